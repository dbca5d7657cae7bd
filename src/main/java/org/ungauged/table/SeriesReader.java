package org.ungauged.table;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Faults;
import org.ungauged.gis.Layer;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Memory;
import org.ungauged.run.Notices;
import org.ungauged.run.Notices.Mention;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;

/** Sorts the values of a long or a wide table by gauge and by time. */
final class SeriesReader {
    private static final int FEWEST_TO_COMPARE = 100;
    // A row's day and its value as it was read; its time on the clock; a gauge's time and value.
    private static final int ROW_BYTES = 12;
    private static final int CLOCK_BYTES = 12;
    private static final int VALUE_BYTES = 16;

    private final Layer layer;
    private final Quantity quantity;
    private final boolean daily;
    private final Notices notices;
    private final Faults faults;
    private final IntToLongFunction starts;
    private long @Nullable [] clock;
    private final List<String> averaged = new ArrayList<>();
    private final List<Mention> incomplete = new ArrayList<>();

    SeriesReader(Layer layer, Quantity quantity, boolean daily, Notices notices) {
        this.layer = layer;
        this.quantity = quantity;
        this.daily = daily;
        this.notices = notices;
        faults = new Faults(layer);
        Memory.take(layer.name(), (double) ROW_BYTES * layer.size());
        if (daily) {
            int[] days = Days.read(layer, notices);
            starts = row -> (long) days[row] * TimeSeries.DAY_MINUTES;
        } else {
            long[] minutes = clock();
            starts = row -> minutes[row];
        }
    }

    private long[] clock() {
        if (clock == null) {
            Memory.take(layer.name(), (double) CLOCK_BYTES * layer.size());
            clock = Days.minutes(layer, notices);
        }
        return clock;
    }

    List<TimeSeries> all(Runoff runoff, Progress progress) {
        TableReading reading = TableReading.of(layer, quantity);
        Memory.take(
                layer.name(),
                (double) VALUE_BYTES * layer.size() * reading.values().size());
        var amounts = new Amounts(layer, reading, faults, runoff);
        List<TimeSeries> found = new ArrayList<>();
        if (layer.has("id")) {
            double[] values = amounts.of(reading.values().get(0), layer::label);
            Map<String, int[]> waiting = FlowSeries.byId(layer);
            for (String id : List.copyOf(waiting.keySet())) {
                progress.at(0);
                // Its rows make room for its series.
                found.add(gauge(id, Objects.requireNonNull(waiting.remove(id)), values, reading));
            }
        } else {
            int[] rows = Vectors.all(layer.size());
            for (TableReading.Part column : reading.values()) {
                progress.at(0);
                found.add(gauge(column.name(), rows, amounts.of(column, row -> column.name()), reading));
            }
        }
        amounts.report();
        faults.leaveOut(found.size() / 2);
        found.removeIf(gauge -> faults.has(gauge.id()));
        warnOfDays();
        warnOfEmpty(found);
        warnOfSpikes(found);
        return found.stream().filter(gauge -> gauge.size() > 0).toList();
    }

    private void warnOfDays() {
        notices.addRows(
                Concern.VALUE_DERIVED,
                layer.name(),
                averaged,
                "These gauges of the %s have several %ss a day, which were averaged over time from midnight to midnight: %s.",
                layer.name(),
                quantity.noun);
        notices.addRows(
                Concern.ROWS_PASSED_OVER,
                layer.name(),
                incomplete,
                "So many days of the %s have too long a gap between their readings for a mean, and were left out: %s.",
                layer.name());
    }

    private void warnOfEmpty(List<TimeSeries> gauges) {
        List<String> empty = gauges.stream()
                .filter(gauge -> gauge.size() == 0)
                .map(TimeSeries::id)
                .toList();
        if (empty.size() == gauges.size()) {
            throw incomplete.isEmpty()
                    ? InputException.that(
                            layer.name(),
                            "has no %ss; give it id, date and %s, or date and a column for each gauge",
                            quantity.noun,
                            quantity.column)
                    : InputException.that(
                            layer.name(), "has no day whose readings cover it; give whole days, or daily means");
        }
        notices.addRows(
                Concern.ROWS_PASSED_OVER,
                layer.name(),
                empty,
                "These gauges of the %s have no %s %s: %s.",
                layer.name(),
                quantity.noun,
                daily ? "on any day" : "at any time");
    }

    /** A lost decimal mark, or a code such as 9999 for a gap, which may come many times. */
    private void warnOfSpikes(List<TimeSeries> gauges) {
        List<Mention> spikes = new ArrayList<>();
        for (TimeSeries gauge : gauges) {
            int top = 0;
            double next = 0;
            int wet = 0;
            for (int i = 0; i < gauge.size(); i++) {
                double value = gauge.values()[i];
                wet += value > 0 ? 1 : 0;
                if (value != gauge.values()[top]) {
                    next = Math.max(next, Math.min(value, gauge.values()[top]));
                    top = value > gauge.values()[top] ? i : top;
                }
            }
            if (wet >= FEWEST_TO_COMPARE && next > 0 && gauge.values()[top] > FloodMaxima.SLIP * next) {
                spikes.add(new Mention(
                        Numbers.brief(gauge.values()[top]) + " at " + gauge.id() + " on "
                                + TimeSeries.time(gauge.minutes()[top]).toLocalDate(),
                        gauge.id()));
            }
        }
        notices.addRows(
                Concern.DOUBTFUL_VALUE,
                layer.name(),
                spikes,
                "These %ss of the %s are over %d times the next largest of their gauge; check their decimal marks, and leave a gap empty: %s.",
                quantity.noun,
                layer.name(),
                FloodMaxima.SLIP);
    }

    private TimeSeries gauge(String id, int[] rows, double[] values, TableReading reading) {
        int[] order = inTimeOrder(
                Arrays.stream(rows).filter(row -> !Double.isNaN(values[row])).toArray(), starts);
        boolean finer = daily && hasTimesOfDay(order);
        boolean ofDay = daily && !finer;
        IntToLongFunction minutes = finer ? row -> clock()[row] : starts;
        order = finer ? inTimeOrder(order, minutes) : order;
        int count = 0;
        for (int row : order) {
            int previous = count == 0 ? -1 : order[count - 1];
            if (previous < 0 || minutes.applyAsLong(previous) != minutes.applyAsLong(row)) {
                order[count++] = row;
            } else if (values[previous] != values[row]) {
                faults.add(id, row, clash(id, previous, minutes.applyAsLong(row), ofDay), remedy(ofDay, reading));
                break;
            }
        }
        if (count < order.length && !faults.has(id)) {
            notices.add(
                    Concern.REPEATED_ROWS,
                    layer.name(),
                    "%s that the %s repeat with the same %s were counted once.",
                    ofDay ? "Days" : "Times",
                    layer.name(),
                    quantity.noun);
        }
        long[] times = Arrays.stream(order, 0, count).mapToLong(minutes).toArray();
        double[] kept =
                Arrays.stream(order, 0, count).mapToDouble(row -> values[row]).toArray();
        var series = new TimeSeries(id, times, kept, TimeSeries.usualStep(times));
        return finer && !faults.has(id) ? averaged(series) : series;
    }

    /** Whether two of these rows, in the order of their days, are at different times of one day. */
    private boolean hasTimesOfDay(int[] order) {
        return IntStream.range(1, order.length)
                .anyMatch(i -> starts.applyAsLong(order[i - 1]) == starts.applyAsLong(order[i])
                        && clock()[order[i - 1]] != clock()[order[i]]);
    }

    private TimeSeries averaged(TimeSeries series) {
        DailyMeans means = DailyMeans.of(series);
        averaged.add(series.id());
        if (means.incomplete() > 0) {
            incomplete.add(new Mention(series.id() + " (" + means.incomplete() + ")", series.id()));
        }
        return means.days();
    }

    private static int[] inTimeOrder(int[] rows, IntToLongFunction minutes) {
        if (IntStream.range(1, rows.length)
                .allMatch(i -> minutes.applyAsLong(rows[i - 1]) <= minutes.applyAsLong(rows[i]))) {
            return rows;
        }
        return Arrays.stream(rows)
                .boxed()
                .sorted(Comparator.comparingLong(minutes::applyAsLong))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private String clash(String id, int earlier, long minute, boolean ofDay) {
        LocalDateTime time = TimeSeries.time(minute);
        return "row " + (earlier + 1) + " has another " + quantity.noun + " for gauge " + id
                + (ofDay ? " on " + time.toLocalDate() : " at " + time);
    }

    private String remedy(boolean ofDay, TableReading reading) {
        return "give one " + (ofDay && quantity == Quantity.FLOW ? "mean flow" : quantity.noun) + " for each "
                + (ofDay ? "day" : "time, on a clock without summer time or with its offset from UTC")
                + reading.hint(layer);
    }
}
