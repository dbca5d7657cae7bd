package org.ungauged.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.AnnualPeaks;
import org.ungauged.gis.Faults;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Plausibility;
import org.ungauged.gis.Units;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Notices.Mention;
import org.ungauged.run.Numbers;
import org.ungauged.stats.Vectors;

/**
 * A table of annual flood maxima, with {@code id}, {@code year} and {@code q_peak}, sorted by gauge.
 *
 * @param records one for each id; empty for a gauge without maxima
 * @param unit that in which the table gave the peaks, which are in m³/s here
 */
public record FloodMaxima(List<String> ids, List<AnnualPeaks> records, Units unit) {
    static final int SLIP = 15;
    private static final int FEWEST_TO_COMPARE = 5;

    /**
     * A record for each row of the gauges, with a warning for maxima of other ids. Without gauges, one for each id in
     * the order in which the table first names it.
     */
    public static FloodMaxima read(Layer table, @Nullable Layer gauges, Notices notices) {
        var rows = PeakRows.of(table);
        FloodMaxima maxima = gauges == null ? ofOwnIds(rows, notices) : ofGauges(rows, gauges, notices);
        maxima.doubt(new Flags(maxima.ids.size()), notices);
        return maxima;
    }

    private static FloodMaxima ofOwnIds(PeakRows rows, Notices notices) {
        List<String> ids = new ArrayList<>();
        Map<String, Integer> gauges = new HashMap<>();
        for (String id : rows.layer().texts("id")) {
            if (!id.isEmpty() && gauges.putIfAbsent(Ids.key(id), ids.size()) == null) {
                ids.add(id);
            }
        }
        return read(rows, ids, gauges, notices);
    }

    private static FloodMaxima ofGauges(PeakRows rows, Layer gauges, Notices notices) {
        Layer table = rows.layer();
        FloodMaxima maxima = read(rows, List.of(gauges.texts("id")), Ids.index(gauges), notices);
        if (maxima.records.stream().allMatch(peaks -> peaks.size() == 0)) {
            throw InputException.of(
                    table.name(),
                    "none of its ids is an id of the %s; map the columns that match, as in columns=id=NAME",
                    gauges.name());
        }
        Plausibility.floods(
                gauges,
                "the mean of the " + table.name(),
                maxima.records.stream()
                        .mapToDouble(peaks -> peaks.size() == 0 ? Double.NaN : Vectors.mean(peaks.peaks()))
                        .toArray());
        return maxima;
    }

    /** Flags and names the gauges whose statistics may be wrong, whichever study uses them. */
    public void doubt(Flags flags, Notices notices) {
        doubt(Layer.ofIds("gauges", ids, notices), where(AnnualPeaks::isConstant), where(AnnualPeaks::hasZeros), flags);
    }

    /** Says the same of gauges that bring these flags along with their statistics. */
    public static void repeatDoubts(Layer gauges) {
        Flags given = Flags.of(gauges);
        doubt(gauges, given.rowsWith(Flag.CONSTANT), given.rowsWith(Flag.ZEROS), given);
    }

    private static void doubt(Layer gauges, int[] constant, int[] zeros, Flags flags) {
        gauges.flag(constant, flags, Flag.CONSTANT, "have a constant series, which has no L-CA and no tests");
        gauges.flag(
                zeros,
                flags,
                Flag.ZEROS,
                "have a peak of zero, which counts as a value but has no logarithm; if it means missing, leave it empty");
    }

    private int[] where(Predicate<AnnualPeaks> applies) {
        return IntStream.range(0, ids.size())
                .filter(row -> applies.test(records.get(row)))
                .toArray();
    }

    /** A record for each of these ids, given the index of each one's key. */
    static FloodMaxima read(PeakRows rows, List<String> ids, Map<String, Integer> gauges, Notices notices) {
        Layer table = rows.layer();
        Faults faults = rows.faults();
        double[][] values = {table.numbers("q_peak")};
        List<TreeMap<Integer, Double>> peaks =
                Stream.generate(TreeMap<Integer, Double>::new).limit(ids.size()).toList();
        List<Mention> repeated = new ArrayList<>();
        AnnualRows.read(table, Quantity.PEAK, values, gauges, notices, only -> (row, gauge, year, peak) -> {
            Double earlier = peaks.get(gauge).put(year, peak);
            if (earlier != null && earlier != peak) {
                faults.add(
                        ids.get(gauge),
                        rows.source()[row],
                        year + " has a second maximum",
                        "keep one, or map year to the water year" + rows.hint());
            } else if (earlier != null) {
                repeated.add(new Mention(ids.get(gauge) + " in " + year, ids.get(gauge)));
            }
        });
        faults.leaveOut((Set.copyOf(table.keys("id")).size() - 1) / 2);
        IntStream.range(0, ids.size())
                .filter(gauge -> faults.has(ids.get(gauge)))
                .forEach(gauge -> peaks.get(gauge).clear());
        notices.addRows(
                Concern.REPEATED_ROWS,
                table.name(),
                repeated,
                "Maxima that the input %s repeats were counted once: %s.",
                table.name());
        warnOfSlips(table, ids, peaks, notices);
        return new FloodMaxima(
                List.copyOf(ids),
                peaks.stream().map(AnnualPeaks::of).toList(),
                rows.unit().orElse(Units.CUMECS));
    }

    /** A lost decimal mark, or one year in another unit, stands far above all other floods of its gauge. */
    private static void warnOfSlips(
            Layer table, List<String> ids, List<TreeMap<Integer, Double>> peaks, Notices notices) {
        List<Mention> slips = new ArrayList<>();
        for (int gauge = 0; gauge < ids.size(); gauge++) {
            var largest = peaks.get(gauge).entrySet().stream()
                    .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
                    .limit(2)
                    .toList();
            if (peaks.get(gauge).size() >= FEWEST_TO_COMPARE
                    && largest.get(0).getValue() > SLIP * largest.get(1).getValue()) {
                slips.add(new Mention(
                        Numbers.brief(largest.get(0).getValue()) + " at " + ids.get(gauge) + " in "
                                + largest.get(0).getKey(),
                        ids.get(gauge)));
            }
        }
        notices.addRows(
                Concern.DOUBTFUL_VALUE,
                table.name(),
                slips,
                "These %s are over %d times the next largest of their gauge; check their decimal marks and units: %s.",
                table.name(),
                SLIP);
    }
}
