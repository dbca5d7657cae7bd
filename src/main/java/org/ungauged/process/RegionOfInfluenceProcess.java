package org.ungauged.process;

import static org.ungauged.process.Input.Fit.NEEDED;
import static org.ungauged.process.Input.Fit.STORED;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.FloodLaw;
import org.ungauged.flood.RegionOfInfluence.Method;
import org.ungauged.flood.RegionOfInfluence.Rule;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.report.Json;
import org.ungauged.run.InputException;
import org.ungauged.stats.PoolingGroup;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.SuspectGauges;
import org.ungauged.study.TargetRows;
import org.ungauged.study.frequency.PoolRows;
import org.ungauged.study.frequency.PooledFloods;
import org.ungauged.study.frequency.PooledGauges;
import org.ungauged.study.frequency.PoolingDescriptors;
import org.ungauged.study.frequency.PoolingRun;
import org.ungauged.table.GaugeMoments;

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

    @Output(
            name = "result",
            about =
                    "The targets with lcv, lca, lkur and their sds, growth factors such as k100, floods such as q100, q100_lo and q100_hi, h1 to h3, members and flags")
    @Output(
            name = "validation",
            about = SharedInputs.VALIDATION
                    + ". These are L-CV; with lcv_reg and lca_reg, FloodQuantiles weighs each record against its pool")
    public Map<String, Object> execute(
            @Input(
                            value = "Gauges with the descriptors and, without maxima, with years, lcv, lca and lkur",
                            fit = NEEDED)
                    @Nullable
                    Layer gauges,
            @Input(value = "Columns by which basins are alike, such as area_km2 and map_mm", fit = NEEDED)
                    List<String> descriptors,
            @Shared @Nullable Layer maxima,
            @Input(
                            "Basins with the descriptors and, for floods, q_index and q_index_sd; by default the gauges. A target that is a gauge is left out of its own pool")
                    @Nullable
                    Layer targets,
            @Shared List<Double> returnPeriod,
            @Input(value = "Of the growth curve; any but LP3 and TCEV", orElse = "LN3") FloodLaw distribution,
            @Input(
                            value =
                                    "One pool for all ratios, or nested pools of once, twice and three times the size for L-CV, L-CA and L-kurtosis",
                            orElse = "PLAIN",
                            fit = STORED)
                    Method method,
            @Input(value = "The descriptors that enter as logarithms, or none; by default area_km2", fit = STORED)
                    List<String> logarithms,
            @Input(value = "The weight of each descriptor in the distance; by default 1", most = 1000000, fit = STORED)
                    List<Double> weights,
            @Input(
                            value =
                                    "Years of record that a pool should reach; by default five times the longest return period",
                            least = 1,
                            most = 1000000,
                            fit = STORED)
                    @Nullable
                    Integer stationYears,
            @Input(
                            value = "Pool this many nearest gauges instead, whatever their years and their H",
                            least = 2,
                            most = 100000,
                            fit = STORED)
                    @Nullable
                    Integer neighbours,
            @Input(value = "A gauge that takes H1 above this is skipped", orElse = "2.5", least = 0, fit = STORED)
                    Double h1Limit,
            @Input(value = "The same for H2", orElse = "2", least = 0, fit = STORED) Double h2Limit,
            @Input(value = "The same for H3, in the hierarchical method", orElse = "2", least = 0, fit = STORED)
                    Double h3Limit,
            @Input(
                            value = "Gauges with fewer annual maxima are left out",
                            orElse = "10",
                            least = PoolingGroup.FEWEST_YEARS,
                            most = 1000,
                            fit = STORED)
                    Integer minYears,
            @Input(
                            value =
                                    "Homogeneous groups that are simulated for each test; rounded up to a multiple of 50",
                            orElse = "500",
                            least = 100,
                            most = 10000,
                            fit = STORED)
                    Integer simulations,
            @Shared(SharedInputs.Floods.class) Double confidence) {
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
        var pooled = new PooledGauges(call, SuspectGauges.screened(layer), moments, minYears);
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

    private static Table finish(FeatureOutput result, TargetRows rows) {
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
        return (maxima == null ? PooledGauges.columns(gauges) : GaugeMoments.of(gauges, maxima, call.notices())).json();
    }
}
