package org.ungauged.study.frequency;

import static org.ungauged.flood.RegionOfInfluence.UNGAUGED;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.DescriptorSpace;
import org.ungauged.flood.FloodLaw;
import org.ungauged.flood.Pool;
import org.ungauged.flood.RegionOfInfluence;
import org.ungauged.flood.RegionOfInfluence.Rule;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.regional.CrossValidation;
import org.ungauged.regional.Each;
import org.ungauged.report.Json;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.HoskingWallis;
import org.ungauged.stats.PoolingGroup;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.SuspectGauges;
import org.ungauged.study.Validation;
import org.ungauged.table.GaugeMoments;

/** Gauges that are ready to be pooled for any basin, by the method of the region of influence. */
public final class PoolingStudy {
    // Layers that are numbered separately share ids by chance. One basin, measured twice, stays within this distance.
    private static final double SAME_BASIN = 0.5;
    private static final int MOST_SIZES_KEPT = 8;
    private static final String REFITTED =
            "the pool, its tests, its ratios and their errors; the descriptors stay standardised over all gauges."
                    + " The scores are those of L-CV";

    /** The method at one size of pool, with the pool that each gauge in use has without itself. */
    record Sized(Rule rule, RegionOfInfluence method, List<Pool> leftOut) {
        /** The pool of a basin, without the gauge that it is, if any. */
        Pool pool(double[] x, int gauge, Runnable alive) {
            boolean known = gauge != UNGAUGED && Arrays.equals(x, method.space().gauge(gauge));
            return known ? leftOut.get(gauge) : method.pool(x, gauge, alive);
        }
    }

    private final PoolingSettings settings;
    private final PooledGauges gauges;
    private final PoolingGroup group;
    private final DescriptorSpace space;
    private final HoskingWallis tester;
    private final Map<String, Integer> gaugeById = new HashMap<>();
    // The size may be left to each run. What follows from a size is the same whoever asks, so it is found once.
    private final Map<Double, Sized> bySize = new ConcurrentHashMap<>();

    /** Takes the gauges' statistics from the maxima, or without those from their own columns. */
    public static PoolingStudy fit(
            Layer gauges, @Nullable Layer maxima, PoolingSettings settings, Notices notices, Progress progress) {
        Layer layer = gauges.reportingTo(notices);
        GaugeMoments moments = maxima == null ? PooledGauges.columns(layer) : GaugeMoments.of(layer, maxima, notices);
        return new PoolingStudy(layer, moments, maxima != null, settings, progress);
    }

    PoolingStudy(Layer layer, GaugeMoments moments, boolean fromMaxima, PoolingSettings settings, Progress progress) {
        this.settings = settings;
        GaugeRows rows = SuspectGauges.screened(layer);
        gauges = PooledGauges.select(rows, moments, fromMaxima, settings.minYears());
        List<String> names = settings.names();
        names.forEach(name -> rows.require(name, settings.column(layer, name)));
        group = gauges.group(RegionOfInfluence.FEWEST_MEMBERS + 1, "a region of influence");
        double[] weights = Each.number(names.size(), settings::weight);
        space = new DescriptorSpace(Vectors.pick(settings.read(layer), rows.rows()), weights);
        for (int j = 0; j < names.size(); j++) {
            if (space.sds()[j] == 0) {
                throw InputException.of("descriptors", "%s is the same at all gauges; leave it out", names.get(j));
            }
        }
        if (layer.has("id")) {
            IntStream.range(0, group.size()).forEach(gauge -> gaugeById.put(Ids.key(rows.label(gauge)), gauge));
        }
        tester = new HoskingWallis(settings.simulations());
        if (!settings.isSizedByPeriod()) {
            validation(sized(0, progress), 0).check(layer.notices());
        }
    }

    PoolingSettings settings() {
        return settings;
    }

    PooledGauges gauges() {
        return gauges;
    }

    Sized sized(double longestPeriod, Progress progress) {
        // Any period will do for a size that is fixed.
        Rule rule = settings.rule(settings.isSizedByPeriod() ? longestPeriod : 0);
        Sized known = bySize.get(rule.stationYears());
        if (known != null) {
            return known;
        }
        var method = new RegionOfInfluence(group, space, rule, tester);
        List<Pool> leftOut = CrossValidation.leaveOneOut(
                group.size(),
                progress.task("Validating", 0, 1),
                (gauge, here) -> method.pool(space.gauge(gauge), gauge, () -> here.at(0)));
        var sized = new Sized(rule, method, leftOut);
        if (bySize.size() >= MOST_SIZES_KEPT) {
            bySize.clear();
        }
        bySize.put(rule.stationYears(), sized);
        return sized;
    }

    /** What the pool of each gauge predicts for its L-CV (ratio 0) or its L-CA (ratio 1). */
    Validation validation(Sized sized, int ratio) {
        var predicted = new Estimate[group.size()];
        Arrays.setAll(predicted, gauge -> sized.method.predictObserved(sized.leftOut.get(gauge), ratio, gauge));
        return new Validation(
                gauges.rows(), gauges.moments().column(GaugeMoments.RATIOS.get(ratio)), predicted, REFITTED);
    }

    /** The pools and floods of some basins, by default of the gauges. One that is a gauge is left out of its own pool. */
    public PooledFloods at(@Nullable Layer targets, PooledFloods.Request request, Notices notices, Progress progress) {
        if (request.law() == FloodLaw.KAPPA
                && Arrays.stream(gauges.moments().lkur()).allMatch(Double::isNaN)) {
            throw InputException.of("distribution", "KAPPA needs the column lkur; add it, or give the maxima");
        }
        return new PooledFloods(
                this, (targets == null ? gauges.rows().layer() : targets).reportingTo(notices), request, progress);
    }

    /** For each target, the gauge in use that it is: one with its id or its very row, and with much the same descriptors. */
    int[] identify(Layer targets, double[][] x) {
        List<String> keys = gaugeById.isEmpty() ? Collections.nCopies(x.length, "") : targets.keys("id");
        return IntStream.range(0, x.length)
                .map(row -> {
                    int gauge = gauges.areRowsOf(targets)
                            ? gauges.rows().gaugeOf(row)
                            : gaugeById.getOrDefault(keys.get(row), UNGAUGED);
                    return gauge >= 0 && space.distance(x[row], gauge) <= SAME_BASIN ? gauge : UNGAUGED;
                })
                .toArray();
    }

    /** The entries of the report that do not depend on the targets. */
    Json report(Sized sized, double confidence) {
        List<String> names = settings.names();
        List<Json> descriptors = IntStream.range(0, names.size())
                .mapToObj(j -> new Json()
                        .put("name", names.get(j))
                        .put("logarithm", settings.isLogarithm(names.get(j)))
                        .put("weight", settings.weight(j))
                        .put("sd", space.sds()[j]))
                .toList();
        return new Json()
                .put("gauges", group.size())
                .put("descriptors", descriptors)
                .put("station_years_sought", sized.rule.neighbours() > 0 ? null : sized.rule.stationYears())
                .put("validation", validation(sized, 0).json(confidence))
                .put("validation_lca", validation(sized, 1).scores(confidence));
    }
}
