package org.ungauged.process;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.DesignFloods;
import org.ungauged.flood.DesignFloods.Band;
import org.ungauged.flood.FloodLaw;
import org.ungauged.flood.Tcev;
import org.ungauged.gis.Layer;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Numbers;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.frequency.SiteResults;
import org.ungauged.study.frequency.SiteTable;

@DescribeProcess(
        title = "Flood quantiles",
        description = "Estimates the flood of each return period, with a confidence band, from the index flood, L-CV"
                + " and L-CA of gauges or of ungauged sites.")
final class FloodQuantilesProcess {
    // The presets' printed η are within this share of those that their other parameters give.
    private static final double ETA_TOLERANCE = 0.02;

    private final Call call;

    FloodQuantilesProcess(Call call) {
        this.call = call;
    }

    @Output(name = "result", about = "The sites with q100, q100_lo, q100_hi and so on, the fitted parameters and flags")
    public Map<String, Object> execute(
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
                            least = -SiteTable.LARGEST_SKEW,
                            most = SiteTable.LARGEST_SKEW)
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
        requireUse("tcev", tcev, distribution, distribution == FloodLaw.TCEV, "choose TCEV");
        requireUse(
                "regionalSkew",
                regionalSkew,
                distribution,
                distribution == FloodLaw.LP3,
                "choose LP3, or give regionalLca");
        requireUse(
                "regionalLca",
                regionalLca,
                distribution,
                distribution.needsLca() && distribution != FloodLaw.LP3,
                "for LP3 give regionalSkew");
        double[] periods = QuantileColumns.periods(returnPeriod);
        Tcev curve = distribution == FloodLaw.TCEV ? curve(tcev, periods) : null;
        Layer layer = Objects.requireNonNull(call.layer("sites"));
        var region = new SiteTable.Region(regionalLca, regionalSkew, regionalSkewMse);
        var results = new SiteResults(layer, distribution, new SiteTable(layer, distribution, region, call.notices()));
        var settings = new DesignFloods.Settings(distribution, curve, periods, confidence, band, simulations, seed);
        results.estimate(new DesignFloods(settings), call.progress().task("Simulating", 0.05, 0.95));
        call.report().put("sites", layer.size()).put("estimated", results.estimated());
        return Map.of("result", results.output(periods));
    }

    private static void requireUse(String input, @Nullable Object value, FloodLaw law, boolean used, String remedy) {
        if (value != null && !used) {
            throw InputException.that(input, "has no effect with distribution %s; leave it out, or %s", law, remedy);
        }
    }

    private Tcev curve(@Nullable String text, double[] periods) {
        if (text == null) {
            throw InputException.that("tcev", "is missing; give a preset such as GENOVA, or lambda*,theta*,lambda1");
        }
        Tcev curve;
        try {
            curve = Tcev.parse(text);
        } catch (InputException e) {
            throw e.in("tcev");
        }
        double mean = curve.etaOfUnitMean() / curve.eta();
        if (Math.abs(mean - 1) > ETA_TOLERANCE) {
            call.notices()
                    .add(
                            Concern.BIASED,
                            "eta",
                            "With this eta the TCEV growth curve has a mean of %s, not 1.",
                            Numbers.brief(mean));
        }
        call.notices()
                .add(
                        Concern.PARTIAL_INTERVALS,
                        "",
                        "The TCEV growth curve is taken as exact, so the bands show only the error of the index flood.");
        call.report()
                .put(
                        "tcev",
                        new Json()
                                .put("lambda_star", curve.lambdaStar())
                                .put("theta_star", curve.thetaStar())
                                .put("lambda1", curve.lambda1())
                                .put("eta", curve.eta())
                                .put("return_periods", periods)
                                .put(
                                        "growth",
                                        Arrays.stream(periods)
                                                .map(curve::growth)
                                                .toArray()));
        return curve;
    }
}
