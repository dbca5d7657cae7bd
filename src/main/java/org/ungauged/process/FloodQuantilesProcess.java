package org.ungauged.process;

import java.util.List;
import java.util.Map;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.DesignFloods;
import org.ungauged.flood.DesignFloods.Band;
import org.ungauged.flood.FloodLaw;
import org.ungauged.flood.Tcev;
import org.ungauged.gis.Layer;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.frequency.GivenCurve;
import org.ungauged.study.frequency.QuantileStudy;

@DescribeProcess(
        title = "Flood quantiles",
        description = "Estimates the flood of each return period, with a confidence band, from the index flood, L-CV"
                + " and L-CA of gauges or of ungauged sites.")
final class FloodQuantilesProcess {
    @Output(name = "result", about = "The sites with q100, q100_lo, q100_hi and so on, the fitted parameters and flags")
    public Map<String, Object> execute(
            Call call,
            @Input(
                            value =
                                    "Sites with q_index, lcv and lca: a gauge's with its years, as from GaugeStatistics, or regional ones with q_index_sd, lcv_sd and lca_sd. Columns such as lca_reg and lca_reg_sd replace a gauge's value where they are more precise",
                            required = true)
                    Layer sites,
            @Shared List<Double> returnPeriod,
            @Input(
                            value =
                                    "LN3 is the 3-parameter lognormal, and AVERAGE the mean of the quantiles of LN3, GEV, GUMBEL, GLO, GPA and PE3",
                            orElse = "LN3")
                    FloodLaw distribution,
            @Input(
                            "The growth curve for distribution TCEV: GENOVA, PARMA1 to PARMA4, BOLOGNA, VENEZIA, or lambda*,theta*,lambda1 and optionally eta, as in 0.30,4.90,9.74")
                    @Nullable
                    String tcev,
            @Input(value = "An L-CA to impose on all sites that have no lca_reg", least = -0.9, most = 0.9) @Nullable
                    Double regionalLca,
            @Input(
                            value =
                                    "For LP3, the regional skew of the logarithms at sites that have no skew_reg. It is weighted with the gauge's as in Bulletin 17B",
                            least = -QuantileStudy.LARGEST_SKEW,
                            most = QuantileStudy.LARGEST_SKEW)
                    @Nullable
                    Double regionalSkew,
            @Input(
                            value =
                                    "Mean square error of the regional skew at sites that have no skew_reg_sd; 0 imposes that skew",
                            orElse = "0.302",
                            least = 0,
                            most = 10)
                    Double regionalSkewMse,
            @Shared(SharedInputs.Floods.class) Double confidence,
            @Input(
                            value =
                                    "Whether a gauge's errors come from simulated records like its own, or from the published normal distributions, whose upper limit is too low",
                            orElse = "CALIBRATED")
                    Band band,
            @Input(
                            value = "Monte Carlo draws behind each band",
                            orElse = "" + DesignFloods.SIMULATIONS,
                            least = 200,
                            most = 20_000)
                    Integer simulations,
            @Input(value = "Seed of the draws", orElse = "" + DesignFloods.SEED) Integer seed) {
        Tcev curve = tcev == null ? null : GivenCurve.tcev("tcev", tcev);
        double[] periods = QuantileColumns.periods(returnPeriod);
        var settings = new QuantileStudy.Settings(
                new DesignFloods.Settings(distribution, curve, periods, confidence, band, simulations, seed),
                new QuantileStudy.Region(regionalLca, regionalSkew, regionalSkewMse));
        QuantileStudy study = QuantileStudy.estimate(
                sites, settings, call.notices(), call.progress().part(0.05, 0.95));
        call.report(study.report());
        return Map.of("result", study.table());
    }
}
