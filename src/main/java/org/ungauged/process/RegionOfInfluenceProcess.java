package org.ungauged.process;

import static org.ungauged.process.Declared.FIT;
import static org.ungauged.process.Declared.FIT_REQUIRED;
import static org.ungauged.process.Declared.JSON;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.FloodLaw;
import org.ungauged.flood.RegionOfInfluence.Method;
import org.ungauged.flood.RegionOfInfluence.Rule;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Layer;
import org.ungauged.report.Json;
import org.ungauged.run.InputException;
import org.ungauged.stats.PoolingGroup;

@DescribeProcess(
        title = "Region of influence",
        description = "Pools, for each target, the gauges whose basins are most like its own, for as long as they stay"
                + " homogeneous. Gives its L-moment ratios and growth factors, and its floods where it has an index"
                + " flood.")
final class RegionOfInfluenceProcess {
    private final Call call;

    RegionOfInfluenceProcess(Call call) {
        this.call = call;
    }

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = SimpleFeatureCollection.class,
                description =
                        "The targets with lcv, lca, lkur and their sds, growth factors such as k100, floods such as q100, q100_lo and q100_hi, h1 to h3, members and flags"),
        @DescribeResult(
                name = "validation",
                type = SimpleFeatureCollection.class,
                primary = true,
                description =
                        Declared.VALIDATION
                                + ". These are L-CV; with lcv_reg and lca_reg, FloodQuantiles weighs each record against its pool"),
        @DescribeResult(
                name = "model",
                type = String.class,
                primary = true,
                meta = JSON,
                description = Declared.MODEL_OUT),
        @DescribeResult(
                name = "report",
                type = String.class,
                primary = true,
                meta = JSON,
                description = Declared.REPORT)
    })
    public Map<String, Object> execute(
            @DescribeParameter(
                            name = "gauges",
                            min = 0,
                            meta = FIT_REQUIRED,
                            description =
                                    "Gauges with the descriptors and, without maxima, with years, lcv, lca and lkur")
                    @Nullable
                    SimpleFeatureCollection gauges,
            @DescribeParameter(
                            name = "descriptors",
                            min = 0,
                            collectionType = String.class,
                            meta = FIT_REQUIRED,
                            description = "Columns by which basins are alike, such as area_km2 and map_mm")
                    List<String> descriptors,
            @DescribeParameter(name = "maxima", min = 0, meta = FIT, description = FloodMaxima.DESCRIPTION) @Nullable
                    SimpleFeatureCollection maxima,
            @DescribeParameter(
                            name = "targets",
                            min = 0,
                            description =
                                    "Basins with the descriptors and, for floods, q_index and q_index_sd; by default the gauges. A target that is a gauge is left out of its own pool")
                    @Nullable
                    SimpleFeatureCollection targets,
            @DescribeParameter(
                            name = "returnPeriod",
                            min = 0,
                            collectionType = Double.class,
                            max = QuantileColumns.MOST_PERIODS,
                            minValue = QuantileColumns.SHORTEST,
                            maxValue = QuantileColumns.LONGEST,
                            defaultValue = "100",
                            description = QuantileColumns.DESCRIPTION)
                    List<Double> returnPeriod,
            @DescribeParameter(
                            name = "distribution",
                            min = 0,
                            defaultValue = "LN3",
                            description = "Of the growth curve; any but LP3 and TCEV")
                    FloodLaw distribution,
            @DescribeParameter(
                            name = "method",
                            min = 0,
                            defaultValue = "PLAIN",
                            meta = FIT,
                            description =
                                    "One pool for all ratios, or nested pools of once, twice and three times the size for L-CV, L-CA and L-kurtosis")
                    Method method,
            @DescribeParameter(
                            name = "logarithms",
                            min = 0,
                            collectionType = String.class,
                            meta = FIT,
                            description = "The descriptors that enter as logarithms, or none; by default area_km2")
                    List<String> logarithms,
            @DescribeParameter(
                            name = "weights",
                            min = 0,
                            collectionType = Double.class,
                            maxValue = 1000000,
                            meta = FIT,
                            description = "The weight of each descriptor in the distance; by default 1")
                    List<Double> weights,
            @DescribeParameter(
                            name = "stationYears",
                            min = 0,
                            minValue = 1,
                            maxValue = 1000000,
                            meta = FIT,
                            description =
                                    "Years of record that a pool should reach; by default five times the longest return period")
                    @Nullable
                    Integer stationYears,
            @DescribeParameter(
                            name = "neighbours",
                            min = 0,
                            minValue = 2,
                            maxValue = 100000,
                            meta = FIT,
                            description = "Pool this many nearest gauges instead, whatever their years and their H")
                    @Nullable
                    Integer neighbours,
            @DescribeParameter(
                            name = "h1Limit",
                            min = 0,
                            defaultValue = "2.5",
                            minValue = 0,
                            meta = FIT,
                            description = "A gauge that takes H1 above this is skipped")
                    Double h1Limit,
            @DescribeParameter(
                            name = "h2Limit",
                            min = 0,
                            defaultValue = "2",
                            minValue = 0,
                            meta = FIT,
                            description = "The same for H2")
                    Double h2Limit,
            @DescribeParameter(
                            name = "h3Limit",
                            min = 0,
                            defaultValue = "2",
                            minValue = 0,
                            meta = FIT,
                            description = "The same for H3, in the hierarchical method")
                    Double h3Limit,
            @DescribeParameter(
                            name = "minYears",
                            min = 0,
                            defaultValue = "10",
                            minValue = PoolingGroup.FEWEST_YEARS,
                            maxValue = 1000,
                            meta = FIT,
                            description = PooledGauges.MIN_YEARS)
                    Integer minYears,
            @DescribeParameter(
                            name = "simulations",
                            min = 0,
                            defaultValue = "500",
                            minValue = 100,
                            maxValue = 10000,
                            meta = FIT,
                            description = PooledGauges.SIMULATIONS)
                    Integer simulations,
            @DescribeParameter(
                            name = "confidence",
                            min = 0,
                            defaultValue = "0.9",
                            minValue = 0.5,
                            maxValue = 0.999,
                            description = QuantileColumns.CONFIDENCE)
                    Double confidence,
            @DescribeParameter(name = "model", min = 0, meta = JSON, description = Declared.MODEL_IN) @Nullable
                    String model,
            @DescribeParameter(name = "columns", min = 0, collectionType = String.class, description = Declared.COLUMNS)
                    List<String> columns,
            @DescribeParameter(name = "crs", min = 0, description = Declared.CRS) @Nullable
                    CoordinateReferenceSystem crs) {
        if (neighbours != null && stationYears != null) {
            throw InputException.that("stationYears", "has no effect with neighbours; leave out one of the two");
        }
        var terms = new PoolingDescriptors(descriptors, logarithms, weights);
        double[] periods = QuantileColumns.periods(returnPeriod);
        var floods = new PooledFloods(distribution, periods, confidence);
        var rule = new Rule(
                method,
                stationYears == null ? Rule.stationYearsFor(periods[periods.length - 1]) : stationYears,
                neighbours == null ? 0 : neighbours,
                new double[] {h1Limit, h2Limit, h3Limit});
        Layer layer = call.gauges("gauges");
        GaugeMoments moments = GaugeMoments.of(call.fit(() -> statistics(layer)), layer.size());
        if (distribution == FloodLaw.KAPPA && Arrays.stream(moments.lkur()).allMatch(Double::isNaN)) {
            throw InputException.of("distribution", "KAPPA needs the column lkur; add it, or give the maxima");
        }
        var pooled = new PooledGauges(call, SuspectGauges.screened(call, layer), moments, minYears);
        TargetRows rows = TargetRows.of(call.targets());
        // The targets are read first, so that a fault in them is found before the long work.
        double[][] x = terms.read(rows.layer());
        double[] index = ofTargets("q_index", moments);
        double[] indexSd = ofTargets("q_index_sd", moments);
        var run = new PoolingRun(call, pooled, terms, rule, simulations);
        PoolRows pools = run.pools(rows, x);
        floods.estimate(rows, pools, index, indexSd, call);
        var result = new FeatureOutput("result", rows.layer());
        pooled.addUnlessHeld(result, rows.layer(), "q_index", index);
        pooled.addUnlessHeld(result, rows.layer(), "q_index_sd", indexSd);
        pools.addRatios(result);
        floods.addTo(result);
        pools.addGroups(result);
        return Map.of("result", finish(result, rows), "validation", run.validation(confidence));
    }

    private double[] ofTargets(String column, GaugeMoments gauges) {
        Layer targets = call.layer("targets");
        if (targets == null) {
            return gauges.column(column);
        }
        double[] values = GaugeMoments.optional(targets, column);
        GaugeMoments.requireWithin(targets, column, values, 0, Double.MAX_VALUE);
        return values;
    }

    private static SimpleFeatureCollection finish(FeatureOutput result, TargetRows rows) {
        if (rows.layer().has("years")) {
            // Left as it is, it would tell FloodQuantiles that the pooled ratios come from a record of that length.
            result.count("years", row -> Double.NaN);
        }
        if (rows.layer().has("flags")) {
            // What was doubtful in an index flood is so in the floods.
            String[] earlier = rows.layer().texts("flags");
            IntStream.range(0, earlier.length).forEach(row -> rows.flags().addAll(row, earlier[row]));
        }
        return result.build(rows.flags());
    }

    /** Pools are formed anew for each target, so all that a model keeps of the fit is the gauges' statistics. */
    private Json statistics(Layer gauges) {
        Layer maxima = call.layer("maxima");
        return (maxima == null ? PooledGauges.columns(call, gauges) : GaugeMoments.of(gauges, maxima, call.notices()))
                .json();
    }
}
