package org.ungauged.process;

import static org.ungauged.process.Input.Fit.NEEDED;
import static org.ungauged.process.Input.Fit.STORED;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.FloodLaw;
import org.ungauged.flood.RegionOfInfluence.Method;
import org.ungauged.gis.Layer;
import org.ungauged.run.Progress;
import org.ungauged.stats.PoolingGroup;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.frequency.PooledFloods;
import org.ungauged.study.frequency.PoolingKind;
import org.ungauged.study.frequency.PoolingSettings;
import org.ungauged.study.frequency.PoolingStudy;

@DescribeProcess(
        title = "Region of influence",
        description = "Pools, for each target, the gauges whose basins are most like its own, for as long as they stay"
                + " homogeneous. Gives its L-moment ratios and growth factors, and its floods where it has an index"
                + " flood.")
final class RegionOfInfluenceProcess {
    @Output(
            name = "result",
            about =
                    "The targets with lcv, lca, lkur and their sds, growth factors such as k100, floods such as q100, q100_lo and q100_hi, h1 to h3, members and flags")
    @Output(
            name = "validation",
            about = SharedInputs.VALIDATION
                    + ". These are L-CV; with lcv_reg and lca_reg, FloodQuantiles weighs each record against its pool")
    public Map<String, Object> execute(
            Call call,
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
                            most = PoolingSettings.MOST_SIMULATIONS,
                            fit = STORED)
                    Integer simulations,
            @Shared(SharedInputs.Floods.class) Double confidence) {
        var settings = new PoolingSettings(
                descriptors,
                method,
                logarithms,
                weights,
                stationYears,
                neighbours,
                h1Limit,
                h2Limit,
                h3Limit,
                minYears,
                simulations);
        var request = new PooledFloods.Request(distribution, QuantileColumns.periods(returnPeriod), confidence);
        Progress progress = call.progress();
        PoolingStudy study = call.fit(
                PoolingKind.KIND,
                progress.part(0, 0.2),
                share -> PoolingStudy.fit(Objects.requireNonNull(gauges), maxima, settings, call.notices(), share));
        PooledFloods floods = study.at(targets, request, call.notices(), progress.part(0.2, 1));
        call.report(floods.report());
        return Map.of("result", floods.table(), "validation", floods.validationTable());
    }
}
