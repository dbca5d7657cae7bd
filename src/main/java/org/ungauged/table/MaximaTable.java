package org.ungauged.table;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ungauged.gis.Faults;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.rainfall.Maxima;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Notices.Mention;
import org.ungauged.run.Numbers;

/**
 * Annual maxima of rain, sorted by station.
 *
 * @param durations in hours, rising
 * @param stations the maxima of each row of the stations
 */
public record MaximaTable(double[] durations, List<Maxima> stations) {
    public static final int MOST_DURATIONS = 100;
    public static final double SHORTEST_H = 0.01;
    public static final double LONGEST_H = 2400;

    // 10 minutes are written as 0.167 h.
    private static final double SAME_DURATION = 0.005;

    static MaximaTable empty(double[] durations, int stations) {
        if (durations.length > MOST_DURATIONS) {
            throw InputException.that(
                    "maxima", "has %d different durations; give annual maxima of a few fixed ones", durations.length);
        }
        return new MaximaTable(
                durations,
                Stream.generate(() -> new Maxima(durations.length))
                        .limit(stations)
                        .toList());
    }

    /** The index of a duration that may have been rounded, or -1. */
    static int indexOf(double[] durations, double hours) {
        int exact = Arrays.binarySearch(durations, hours);
        return exact >= 0
                ? exact
                : IntStream.range(0, durations.length)
                        .filter(d -> Math.abs(hours / durations[d] - 1) < SAME_DURATION)
                        .findFirst()
                        .orElse(-1);
    }

    /** The one of the durations that a rounded one stands for, or else that itself. */
    public static double snap(double[] durations, double hours) {
        int same = indexOf(durations, hours);
        return same < 0 ? hours : durations[same];
    }

    /** From a table with a row for each maximum, or with a column for each duration. */
    public static MaximaTable read(Layer table, Layer stations, Notices notices) {
        if (table.has("depth_mm")
                || ((table.has("duration_h") || table.has("duration_min")) && !DurationColumns.areIn(table))) {
            double[] hours = hours(table);
            double[] durations = distinct(hours);
            return empty(durations, stations.size())
                    .fill(table, TableReading.of(table, Quantity.RAIN), stations, notices, (row, column) -> {
                        if (!(hours[row] > 0)) {
                            throw table.error(row, "it lacks a duration above 0; give one");
                        }
                        return indexOf(durations, hours[row]);
                    });
        }
        NavigableMap<Double, String> columns = DurationColumns.find(table, notices);
        double[] durations =
                columns.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        List<String> rising = List.copyOf(columns.values());
        TableReading reading = TableReading.of(table, Quantity.RAIN, rising);
        int[] places = reading.values().stream()
                .mapToInt(part -> rising.indexOf(part.header()))
                .toArray();
        return empty(durations, stations.size())
                .fill(table, reading, stations, notices, (row, column) -> places[column]);
    }

    /** Rising. Tables that were joined may round one duration in two ways, as 0.1667 and 0.167. */
    private static double[] distinct(double[] hours) {
        DoubleStream.Builder kept = DoubleStream.builder();
        double last = 0;
        for (double next :
                Arrays.stream(hours).filter(h -> h > 0).distinct().sorted().toArray()) {
            if (next / last - 1 >= SAME_DURATION) {
                kept.add(next);
                last = next;
            }
        }
        return kept.build().toArray();
    }

    private MaximaTable fill(
            Layer table, TableReading reading, Layer sites, Notices notices, IntBinaryOperator durationOf) {
        Set<Mention> repeated = new LinkedHashSet<>();
        var faults = new Faults(table);
        var amounts = new Amounts(table, reading, faults);
        double[][] depths = reading.values().stream()
                .map(column -> amounts.of(column, table::label))
                .toArray(double[][]::new);
        amounts.report();
        AnnualRows.read(table, Quantity.RAIN, depths, Ids.index(sites), notices, column -> (row, at, year, mm) -> {
            int duration = durationOf.applyAsInt(row, column);
            double before = stations.get(at).add(year, duration, mm);
            if (before == mm) {
                repeated.add(new Mention(sites.label(at) + " in " + year, sites.label(at)));
            } else if (!Double.isNaN(before)) {
                faults.add(
                        table.label(row),
                        row,
                        year + " has a second maximum of " + Numbers.brief(durations[duration]) + " h, "
                                + Numbers.brief(mm) + " mm after " + Numbers.brief(before) + " mm",
                        "keep one");
            }
        });
        notices.addRows(
                Concern.REPEATED_ROWS,
                table.name(),
                repeated,
                "Maxima that the input %s repeats with the same depth were counted once: %s.",
                table.name());
        faults.leaveOut((Set.copyOf(table.keys("id")).size() - 1) / 2);
        return new MaximaTable(
                durations,
                IntStream.range(0, stations.size())
                        .mapToObj(at -> faults.has(sites.label(at)) ? new Maxima(durations.length) : stations.get(at))
                        .toList());
    }

    private static double[] hours(Layer table) {
        if (table.isMapped("duration_min") || (!table.has("duration_h") && table.has("duration_min"))) {
            return Arrays.stream(table.numbers("duration_min"))
                    .map(min -> min / 60)
                    .toArray();
        }
        if (!table.has("duration_h")) {
            throw InputException.noColumn(
                    table.name(), "duration_h or duration_min; add one, or map it with columns=duration_h=NAME");
        }
        return table.numbers("duration_h");
    }

    /** Only some of the durations. */
    MaximaTable keeping(double[] wanted) {
        return into(empty(
                Arrays.stream(durations)
                        .filter(hours -> indexOf(wanted, hours) >= 0)
                        .toArray(),
                stations.size()));
    }

    /** These maxima, and those of another table where these have none. */
    MaximaTable over(MaximaTable other, Notices notices) {
        DoubleStream further = Arrays.stream(other.durations).filter(hours -> indexOf(durations, hours) < 0);
        double[] all =
                DoubleStream.concat(Arrays.stream(durations), further).sorted().toArray();
        MaximaTable both = into(other.into(empty(all, stations.size())));
        long replaced = count() + other.count() - both.count();
        if (replaced > 0) {
            notices.add(
                    Concern.REPEATED_ROWS,
                    "series",
                    "Where both the maxima and the series give a year's maximum, that of the maxima is used: %d times.",
                    replaced);
        }
        return both;
    }

    private long count() {
        return stations.stream().mapToLong(Maxima::count).sum();
    }

    private MaximaTable into(MaximaTable target) {
        int[] places = Arrays.stream(durations)
                .mapToInt(hours -> indexOf(target.durations, hours))
                .toArray();
        for (int row = 0; row < stations.size(); row++) {
            Maxima own = target.stations.get(row);
            stations.get(row).forEach((year, duration, mm) -> {
                if (places[duration] >= 0) {
                    own.add(year, places[duration], mm);
                }
            });
        }
        return target;
    }
}
