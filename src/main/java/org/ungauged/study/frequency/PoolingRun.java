package org.ungauged.study.frequency;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ungauged.flood.DescriptorSpace;
import org.ungauged.flood.Pool;
import org.ungauged.flood.RegionOfInfluence;
import org.ungauged.flood.RegionOfInfluence.Rule;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.run.Flag;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.HoskingWallis;
import org.ungauged.stats.PoolingGroup;
import org.ungauged.stats.Scores;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Legacy;
import org.ungauged.study.TargetRows;
import org.ungauged.study.Validation;

/** The region of influence on a run's gauges: the pool of each gauge without itself, and then of each target. */
public final class PoolingRun {
    // Layers that are numbered separately share ids by chance. One basin, measured twice, stays within this distance.
    private static final double SAME_BASIN = 0.5;

    private final Legacy call;
    private final PooledGauges gauges;
    private final Rule rule;
    private final DescriptorSpace space;
    private final RegionOfInfluence method;
    private final Pool[] leftOut;

    public PoolingRun(Legacy call, PooledGauges gauges, PoolingDescriptors descriptors, Rule rule, int simulations) {
        this.call = call;
        this.gauges = gauges;
        this.rule = rule;
        descriptors.require(gauges.rows());
        PoolingGroup group = gauges.group(RegionOfInfluence.FEWEST_MEMBERS + 1, "a region of influence");
        space = descriptors.space(gauges.rows());
        method = new RegionOfInfluence(group, space, rule, new HoskingWallis(simulations));
        call.report()
                .put("gauges", group.size())
                .put("descriptors", descriptors.describe(space))
                .put("station_years_sought", rule.neighbours() > 0 ? null : rule.stationYears());
        leftOut = new Pool[group.size()];
        Progress progress = call.progress().task("Validating", 0.05, 0.4);
        progress.forEach(leftOut.length, gauge -> {
            leftOut[gauge] = method.pool(space.gauge(gauge), gauge, () -> progress.at((double) gauge / leftOut.length));
        });
    }

    /** Sets each gauge's own ratios against its pool's, in the columns by which FloodQuantiles chooses between them. */
    public Table validation(double confidence) {
        GaugeRows rows = gauges.rows();
        FeatureOutput output = call.validation(
                rows,
                gauges.moments().lcv(),
                predictions(0),
                confidence,
                "the pool, its tests, its ratios and their errors; the descriptors stay standardised over all gauges."
                        + " The scores are those of L-CV");
        Estimate[] lca = predictions(1);
        double[] observed = gauges.moments().lca();
        call.report().put("validation_lca", Validation.json(Scores.of(rows.pick(observed), lca, confidence)));
        gauges.withStatistics(output);
        for (String name : List.of("lcv", "lca")) {
            List<Estimate> pooled = Arrays.stream(leftOut)
                    .map(pool -> pool.ratios().get(PoolRows.RATIOS.indexOf(name)))
                    .toList();
            double[] values =
                    rows.byRow(pooled.stream().mapToDouble(Estimate::value).toArray());
            double[] sds = rows.byRow(pooled.stream().mapToDouble(Estimate::sd).toArray());
            output.number(name + SiteTable.REGIONAL, row -> values[row]);
            output.number(name + SiteTable.REGIONAL + "_sd", row -> sds[row]);
        }
        return output.build(rows.flags());
    }

    private Estimate[] predictions(int ratio) {
        return IntStream.range(0, leftOut.length)
                .mapToObj(gauge -> method.predictObserved(leftOut[gauge], ratio, gauge))
                .toArray(Estimate[]::new);
    }

    /** The pools of the targets, given a row of descriptors for each. */
    public PoolRows pools(TargetRows targets, double[][] x) {
        var pools = new PoolRows(targets.layer(), targets.flags(), gauges.rows(), rule);
        int[] namesakes = namesakes(targets.layer());
        Progress progress = call.progress().task("Pooling", 0.4, 0.85);
        progress.forEach(x.length, row -> {
            if (!Descriptors.isComplete(x[row])) {
                targets.flags().add(row, Flag.MISSING_INPUT);
                return;
            }
            int namesake = namesakes[row];
            boolean gauged = namesake >= 0 && space.distance(x[row], namesake) <= SAME_BASIN;
            int excluded = gauged ? namesake : RegionOfInfluence.UNGAUGED;
            Pool pool = gauged && Arrays.equals(x[row], space.gauge(namesake))
                    ? leftOut[namesake]
                    : method.pool(x[row], excluded, () -> progress.at((double) row / x.length));
            int[] members = pool.widest().members();
            pools.set(row, pool, space.distance(x[row], members[members.length - 1]));
            targets.flags().addIf(gauged, row, Flag.GAUGED);
            targets.flags().addIf(space.extrapolates(x[row]), row, Flag.EXTRAPOLATED);
        });
        targets.warnOfDescriptors();
        targets.warnOf(Flag.SHORT_POOL, "a smaller pool than was sought, for lack of gauges that fit");
        targets.warnOf(Flag.HETEROGENEOUS, "a pool whose H is above its limit");
        return pools;
    }

    /** For each target, the gauge in use that has its id, or is its very row. */
    private int[] namesakes(Layer targets) {
        Layer layer = gauges.rows().layer();
        int[] rows = gauges.rows().rows();
        int[] namesakes = new int[targets.size()];
        Arrays.fill(namesakes, RegionOfInfluence.UNGAUGED);
        if (call.layer("targets") == null) {
            IntStream.range(0, rows.length).forEach(gauge -> namesakes[rows[gauge]] = gauge);
        } else if (layer.has("id") && targets.has("id")) {
            Map<String, Integer> byId = new HashMap<>();
            IntStream.range(0, rows.length).forEach(gauge -> byId.put(Ids.key(layer.label(rows[gauge])), gauge));
            String[] ids = targets.texts("id");
            Arrays.setAll(namesakes, row -> byId.getOrDefault(Ids.key(ids[row]), RegionOfInfluence.UNGAUGED));
        }
        return namesakes;
    }
}
