package org.ungauged.process;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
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

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = SimpleFeatureCollection.class,
                description = "The sites with q100, q100_lo, q100_hi and so on, the fitted parameters and flags"),
        @DescribeResult(
                name = "report",
                type = String.class,
                primary = true,
                meta = Declared.JSON,
                description = "JSON: the settings and warnings")
    })
    public Map<String, Object> execute(
            @DescribeParameter(
                            name = "sites",
                            description = "Sites with q_index, lcv and lca: a gauge's with its years, as from"
                                    + " GaugeStatistics, or regional ones with q_index_sd, lcv_sd and lca_sd. Columns"
                                    + " such as lca_reg and lca_reg_sd replace a gauge's value where they are more"
                                    + " precise")
                    SimpleFeatureCollection sites,
            @DescribeParameter(
                            name = "returnPeriod",
                            min = 0,
                            max = QuantileColumns.MOST_PERIODS,
                            collectionType = Double.class,
                            defaultValue = "100",
                            minValue = QuantileColumns.SHORTEST,
                            maxValue = QuantileColumns.LONGEST,
                            description = QuantileColumns.DESCRIPTION)
                    List<Double> returnPeriod,
            @DescribeParameter(
                            name = "distribution",
                            min = 0,
                            defaultValue = "LN3",
                            description = "LN3 is the 3-parameter lognormal, and AVERAGE the mean of the quantiles of"
                                    + " LN3, GEV, GUMBEL, GLO, GPA and PE3")
                    FloodLaw distribution,
            @DescribeParameter(
                            name = "tcev",
                            min = 0,
                            description = "The growth curve for distribution TCEV: GENOVA, PARMA1 to PARMA4, BOLOGNA,"
                                    + " VENEZIA, or lambda*,theta*,lambda1 and optionally eta, as in 0.30,4.90,9.74")
                    @Nullable
                    String tcev,
            @DescribeParameter(
                            name = "regionalLca",
                            min = 0,
                            minValue = -0.9,
                            maxValue = 0.9,
                            description = "An L-CA to impose on all sites that have no lca_reg")
                    @Nullable
                    Double regionalLca,
            @DescribeParameter(
                            name = "regionalSkew",
                            min = 0,
                            minValue = -SiteTable.LARGEST_SKEW,
                            maxValue = SiteTable.LARGEST_SKEW,
                            description = "For LP3, the regional skew of the logarithms at sites that have no skew_reg."
                                    + " It is weighted with the gauge's as in Bulletin 17B")
                    @Nullable
                    Double regionalSkew,
            @DescribeParameter(
                            name = "regionalSkewMse",
                            min = 0,
                            defaultValue = "0.302",
                            minValue = 0,
                            maxValue = 10,
                            description = "Mean square error of the regional skew at sites that have no skew_reg_sd;"
                                    + " 0 imposes that skew")
                    Double regionalSkewMse,
            @DescribeParameter(
                            name = "confidence",
                            min = 0,
                            defaultValue = "0.9",
                            minValue = 0.5,
                            maxValue = 0.999,
                            description = QuantileColumns.CONFIDENCE)
                    Double confidence,
            @DescribeParameter(
                            name = "band",
                            min = 0,
                            defaultValue = "CALIBRATED",
                            description = "Whether a gauge's errors come from simulated records like its own, or from"
                                    + " the published normal distributions, whose upper limit is too low")
                    Band band,
            @DescribeParameter(
                            name = "simulations",
                            min = 0,
                            defaultValue = "" + DesignFloods.SIMULATIONS,
                            minValue = 200,
                            maxValue = 20_000,
                            description = "Monte Carlo draws behind each band")
                    Integer simulations,
            @DescribeParameter(
                            name = "seed",
                            min = 0,
                            defaultValue = "" + DesignFloods.SEED,
                            description = "Seed of the draws")
                    Integer seed,
            @DescribeParameter(name = "columns", min = 0, collectionType = String.class, description = Declared.COLUMNS)
                    List<String> columns,
            @DescribeParameter(name = "crs", min = 0, description = Declared.CRS) @Nullable
                    CoordinateReferenceSystem crs) {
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
