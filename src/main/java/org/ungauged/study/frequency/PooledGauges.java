package org.ungauged.study.frequency;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Layer;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Notice;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.stats.PoolingGroup;
import org.ungauged.study.GaugeRows;
import org.ungauged.table.GaugeMoments;

/**
 * The gauges whose records can be pooled. The others keep their rows, with a flag and a warning that say why.
 *
 * @param fromMaxima whether the statistics are those of maxima, and not the gauges' own columns
 */
public record PooledGauges(GaugeRows rows, GaugeMoments moments, boolean fromMaxima) {
    // Longer than any record; it bounds the memory of a simulation.
    private static final int MOST_YEARS = 2000;
    // The L-kurtosis of a sample reaches this with four values.
    private static final double LEAST_LKUR = -1.5;

    static PooledGauges select(GaugeRows rows, GaugeMoments moments, boolean fromMaxima, int minYears) {
        var gauges = new PooledGauges(rows, moments, fromMaxima);
        Layer layer = rows.layer();
        double[] years = moments.years();
        for (int row = 0; row < years.length; row++) {
            if (years[row] > MOST_YEARS) {
                throw layer.error(
                        row, "its record has %s years; give at most %d", Numbers.brief(years[row]), MOST_YEARS);
            }
        }
        rows.require("years", years);
        gauges.leaveOut(
                Flag.SHORT_RECORD,
                "fewer than " + minYears + " years of record (minYears)",
                row -> years[row] < minYears);
        gauges.leaveOut(
                Flag.CONSTANT,
                "maxima that are all equal",
                row -> moments.lcv()[row] <= 0 || moments.qIndex()[row] == 0);
        rows.require("lcv", moments.lcv());
        rows.require("lca", moments.lca());
        gauges.leaveOut(
                Flag.DEGENERATE,
                "maxima that are all equal but one, an L-CA of 1 or -1 that no distribution has",
                row -> !PoolingGroup.hasShape(moments.at(row)));
        if (Arrays.stream(rows.pick(moments.lkur())).allMatch(Double::isNaN)) {
            layer.notices()
                    .add(
                            Concern.STATISTIC_UNKNOWN,
                            "gauges",
                            "The gauges have no lkur, so H3 and Z are unknown and H1 and H2 are simulated from a GEV;"
                                    + " add that column, or give the maxima.");
        } else {
            rows.require("lkur", moments.lkur());
        }
        return gauges;
    }

    /** The statistics in the gauges' own columns. */
    public static GaugeMoments columns(Layer gauges) {
        for (String name : List.of("years", "lcv", "lca")) {
            if (!gauges.has(name)) {
                throw InputException.noColumn(
                        "gauges", "%s; map one with columns=%s=NAME, or give the input maxima", name, name);
            }
        }
        GaugeMoments moments = GaugeMoments.of(gauges, null, gauges.notices());
        GaugeMoments.requireWithin(gauges, "lkur", moments.lkur(), LEAST_LKUR, 1);
        return moments;
    }

    private void leaveOut(Flag flag, String reason, IntPredicate unfit) {
        int[] out = rows.where(unfit);
        for (int row : out) {
            rows.drop(row);
            rows.flags().add(row, flag);
        }
        rows.warn(Flag.LEFT_OUT, out, "Left out of the gauges for having %s: %s.", reason);
    }

    boolean areRowsOf(Layer layer) {
        return layer.isSame(rows.layer());
    }

    /** The gauges in use. A refusal repeats why the others are not, since it comes without the report. */
    PoolingGroup group(int fewest, String purpose) {
        try {
            rows.requireAtLeast(fewest, purpose);
        } catch (InputException e) {
            List<String> reasons = rows.layer().notices().all().stream()
                    .filter(notice -> notice.code() == Flag.LEFT_OUT)
                    .map(Notice::text)
                    .toList();
            throw new InputException(e, "%s", (e.getMessage() + ". " + String.join(" ", reasons)).strip());
        }
        return group(rows, moments);
    }

    /** The statistics of the gauges in use, whether they can be pooled or not. */
    public static PoolingGroup group(GaugeRows rows, GaugeMoments moments) {
        int[] years = Arrays.stream(rows.pick(moments.years()))
                .mapToInt(length -> (int) Math.round(length))
                .toArray();
        return new PoolingGroup(years, rows.pick(moments.lcv()), rows.pick(moments.lca()), rows.pick(moments.lkur()));
    }

    /** Adds the statistics that the gauges do not hold under our names. */
    FeatureOutput withStatistics(FeatureOutput output, Notices notices) {
        Layer layer = rows.layer().reportingTo(notices);
        GaugeMoments.COLUMNS.forEach(name -> addUnlessHeld(output, layer, name, moments.column(name)));
        return output;
    }

    /** Adds a column that the run has used, unless it is empty or the layer has it under that very name. */
    void addUnlessHeld(FeatureOutput output, Layer layer, String name, double[] values) {
        boolean held = !(fromMaxima && areRowsOf(layer))
                && !layer.isMapped(name)
                && layer.has(name)
                && Arrays.equals(layer.numbers(name), values);
        if (held || Arrays.stream(values).allMatch(Double::isNaN)) {
            return;
        }
        if (name.equals("years")) {
            output.count(name, row -> values[row]);
        } else {
            output.number(name, row -> values[row]);
        }
    }
}
