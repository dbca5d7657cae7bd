package org.ungauged.study.frequency;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.Pool;
import org.ungauged.flood.RegionOfInfluence.Method;
import org.ungauged.flood.RegionOfInfluence.Rule;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.run.Flag;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Family;
import org.ungauged.study.GaugeRows;

/** The pool of each row of a layer, as columns. Different rows may be filled from different threads. */
public final class PoolRows {
    static final List<String> RATIOS = List.of("lcv", "lca", "lkur");

    /** What is shown of a pool, which holds far more. */
    private record Row(List<Estimate> ratios, double[] h, List<String> members, double[] sizes, String bestFit) {}

    private static final List<String> COUNTS = List.of("pool_size", "pool_years", "skipped");

    private final GaugeRows gauges;
    private final Rule rule;
    private final Flags flags;
    private final @Nullable Row[] rows;

    public PoolRows(Layer layer, Flags flags, GaugeRows gauges, Rule rule) {
        this.gauges = gauges;
        this.rule = rule;
        this.flags = flags;
        rows = new Row[layer.size()];
    }

    /** Fills a row, given the distance of the pool's farthest member. */
    void set(int row, Pool pool, double distance) {
        boolean nested = rule.method() == Method.HIERARCHICAL;
        Pool.Level widest = pool.widest();
        int size = widest.members().length;
        double[] h = {pool.h(0), pool.h(1), pool.h(2)};
        rows[row] = new Row(
                pool.ratios(),
                h,
                pool.levels().stream()
                        .limit(nested ? RATIOS.size() : 1)
                        .map(this::members)
                        .toList(),
                new double[] {size, widest.stationYears(), widest.examined().length - size, distance},
                widest.test().best().map(Family::name).orElse(""));
        flags.addIf(!widest.complete(), row, Flag.SHORT_POOL);
        double[] limits = rule.limits();
        flags.addIf(h[0] > limits[0] || h[1] > limits[1] || (nested && h[2] > limits[2]), row, Flag.HETEROGENEOUS);
    }

    private String members(Pool.Level level) {
        return Arrays.stream(level.members()).mapToObj(gauges::label).collect(Collectors.joining(";"));
    }

    /** L-CV, L-CA or L-kurtosis, by its number. */
    Estimate ratio(int row, int ratio) {
        Row found = rows[row];
        return found == null ? Estimate.NONE : found.ratios.get(ratio);
    }

    private double number(int row, ToDoubleFunction<Row> value) {
        Row found = rows[row];
        return found == null ? Double.NaN : value.applyAsDouble(found);
    }

    private String text(int row, Function<Row, String> value) {
        Row found = rows[row];
        return found == null ? "" : value.apply(found);
    }

    public void addRatios(FeatureOutput output) {
        for (String name : RATIOS) {
            int ratio = RATIOS.indexOf(name);
            output.number(name, row -> ratio(row, ratio).value());
            output.number(name + "_sd", row -> ratio(row, ratio).sd());
        }
    }

    public void addGroups(FeatureOutput output) {
        IntStream.range(0, RATIOS.size())
                .forEach(r -> output.number("h" + (r + 1), row -> number(row, found -> found.h[r])));
        output.text("best_fit", row -> text(row, Row::bestFit));
        for (String name : COUNTS) {
            output.count(name, row -> number(row, found -> found.sizes[COUNTS.indexOf(name)]));
        }
        output.number("distance", row -> number(row, found -> found.sizes[COUNTS.size()]));
        output.text("members", row -> text(row, found -> found.members.get(found.members.size() - 1)));
        if (rule.method() == Method.HIERARCHICAL) {
            output.text("lcv_pool", row -> text(row, found -> found.members.get(0)));
            output.text("lca_pool", row -> text(row, found -> found.members.get(1)));
        }
    }
}
