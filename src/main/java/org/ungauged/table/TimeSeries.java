package org.ungauged.table;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Cells;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Notices;
import org.ungauged.run.Notices.Mention;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;

/**
 * One gauge's flows or rain depths, at any time step. A gap is a time that is not there.
 *
 * @param minutes from 1970-01-01T00:00 on the table's own clock, strictly rising
 * @param values one for each time, finite and not negative
 * @param stepMinutes the commonest interval between values, the shortest of equally common ones; 0 for a single value
 */
public record TimeSeries(String id, long[] minutes, double[] values, long stepMinutes) {
    static final int DAY_MINUTES = 1440;
    private static final int FEWEST_TO_COMPARE = 100;

    /**
     * The gauges that have any value, in the order of the table, which is long ({@code id}, {@code date} and the named
     * column) or wide ({@code date} and a column for each gauge).
     */
    public static List<TimeSeries> read(Layer layer, String column, Notices notices, Progress progress) {
        return new Reader(layer, column, Days.minutes(layer, notices), false, notices).all(progress);
    }

    /** Like {@link #read}, for one value a day: each is put at the start of its day, whatever time it has. */
    public static List<TimeSeries> readDaily(Layer layer, String column, Notices notices, Progress progress) {
        long[] minutes = Arrays.stream(Days.read(layer, notices))
                .mapToLong(day -> (long) day * DAY_MINUTES)
                .toArray();
        return new Reader(layer, column, minutes, true, notices).all(progress);
    }

    /** A column of amounts, with NaN for gaps. */
    public static double[] amounts(Layer layer, String column, String noun) {
        double[] amounts = layer.measurements(column);
        for (int row = 0; row < amounts.length; row++) {
            if (amounts[row] < 0) {
                throw layer.error(
                        row,
                        "the %s in column %s is %s; give 0 or more, or leave a gap empty",
                        noun,
                        column,
                        Numbers.brief(amounts[row]));
            }
        }
        return amounts;
    }

    public static LocalDateTime time(long minute) {
        return LocalDateTime.ofEpochSecond(minute * 60, 0, ZoneOffset.UTC);
    }

    public int size() {
        return values.length;
    }

    /** The day of each value, from 1970-01-01. */
    public int[] days() {
        return Arrays.stream(minutes)
                .mapToInt(minute -> (int) Math.floorDiv(minute, DAY_MINUTES))
                .toArray();
    }

    public static long usualStep(long[] minutes) {
        long[] steps = IntStream.range(1, minutes.length)
                .mapToLong(i -> minutes[i] - minutes[i - 1])
                .sorted()
                .toArray();
        long usual = 0;
        int most = 0;
        int run = 0;
        for (int i = 0; i < steps.length; i++) {
            run = i > 0 && steps[i] == steps[i - 1] ? run + 1 : 1;
            if (run > most) {
                most = run;
                usual = steps[i];
            }
        }
        return usual;
    }

    private record Reader(Layer layer, String column, long[] minutes, boolean daily, Notices notices) {
        private String noun() {
            return column.equals("q") ? "flow" : "value";
        }

        List<TimeSeries> all(Progress progress) {
            List<TimeSeries> found = new ArrayList<>();
            if (layer.has("id")) {
                double[] values = amounts(layer, column, noun());
                FlowSeries.byId(layer).forEach((id, rows) -> {
                    progress.at(0);
                    found.add(gauge(id, rows, values));
                });
            } else {
                int[] rows = Vectors.all(minutes.length);
                List<String> ids = gaugeColumns();
                layer.checkUnits(ids, column);
                for (String id : ids) {
                    progress.at(0);
                    boolean blank = layer.values(id).stream().allMatch(Cells::isMissing);
                    found.add(gauge(
                            id, rows, blank ? Vectors.filled(rows.length, Double.NaN) : amounts(layer, id, noun())));
                }
            }
            List<String> empty = found.stream()
                    .filter(gauge -> gauge.size() == 0)
                    .map(TimeSeries::id)
                    .toList();
            if (empty.size() == found.size()) {
                throw InputException.that(
                        layer.name(),
                        "has no %ss; give it id, date and %s, or date and a column for each gauge",
                        noun(),
                        column);
            } else if (!empty.isEmpty()) {
                notices.addRows(
                        Concern.ROWS_PASSED_OVER,
                        layer.name(),
                        empty,
                        "These gauges of the %s have no %s %s: %s.",
                        layer.name(),
                        noun(),
                        daily ? "on any day" : "at any time");
            }
            warnOfSpikes(found);
            return found.stream().filter(gauge -> gauge.size() > 0).toList();
        }

        /** A lost decimal mark, or a code such as 9999 for a gap, which may come many times. */
        private void warnOfSpikes(List<TimeSeries> gauges) {
            List<Mention> spikes = new ArrayList<>();
            for (TimeSeries gauge : gauges) {
                int top = 0;
                double next = 0;
                int wet = 0;
                for (int i = 0; i < gauge.size(); i++) {
                    double value = gauge.values[i];
                    wet += value > 0 ? 1 : 0;
                    if (value != gauge.values[top]) {
                        next = Math.max(next, Math.min(value, gauge.values[top]));
                        top = value > gauge.values[top] ? i : top;
                    }
                }
                if (wet >= FEWEST_TO_COMPARE && next > 0 && gauge.values[top] > FloodMaxima.SLIP * next) {
                    spikes.add(new Mention(
                            Numbers.brief(gauge.values[top]) + " at " + gauge.id + " on "
                                    + time(gauge.minutes[top]).toLocalDate(),
                            gauge.id));
                }
            }
            notices.addRows(
                    Concern.DOUBTFUL_VALUE,
                    layer.name(),
                    spikes,
                    "These %ss of the %s are over %d times the next largest of their gauge; check their decimal marks, and leave a gap empty: %s.",
                    noun(),
                    layer.name(),
                    FloodMaxima.SLIP);
        }

        /** Remarks, or the row numbers that R, pandas, a GeoPackage or a GIS add. */
        private boolean isNoGauge(String name) {
            List<@Nullable Object> cells = layer.values(name);
            return name.matches("(?i)column_1|Unnamed: 0|field_1|(ogc_)?fid|objectid|oid_?")
                    || (!cells.stream().allMatch(Cells::isMissing)
                            && cells.stream().allMatch(Reader::isWords));
        }

        private static boolean isWords(@Nullable Object cell) {
            return Cells.isMissing(cell) || Character.isLetter(Cells.text(cell).charAt(0));
        }

        private List<String> gaugeColumns() {
            Limits.GAUGES.check(layer.name(), layer.names().size() - 1);

            List<String> names = new ArrayList<>(layer.names());
            names.removeAll(DateText.columns(layer).stream().map(layer::header).toList());
            List<String> others = names.stream().filter(this::isNoGauge).toList();
            if (!others.isEmpty()) {
                names.removeAll(others);
                notices.add(
                        Concern.COLUMN_MATCHED,
                        layer.name(),
                        "These columns of the %s hold row numbers or no number, and are taken for no gauge: %s.",
                        layer.name(),
                        Notices.names(others));
            }
            if (names.stream().map(Ids::key).distinct().count() < names.size()) {
                throw InputException.that(layer.name(), "has two columns for one gauge, such as 76 and 076; keep one");
            }
            if (names.size() > 1 && names.stream().anyMatch(column::equalsIgnoreCase)) {
                throw InputException.that(
                        layer.name(),
                        "has a column %s but no id; name the column of the gauges with columns=%s.id=NAME",
                        column,
                        layer.name());
            }
            return names;
        }

        private TimeSeries gauge(String id, int[] rows, double[] values) {
            int[] order = Arrays.stream(rows)
                    .filter(row -> !Double.isNaN(values[row]))
                    .toArray();
            order = inTimeOrder(order);
            int count = 0;
            for (int row : order) {
                int previous = count == 0 ? -1 : order[count - 1];
                if (previous < 0 || minutes[previous] != minutes[row]) {
                    order[count++] = row;
                } else if (values[previous] != values[row]) {
                    throw clash(id, previous, row);
                }
            }
            if (count < order.length) {
                notices.add(
                        Concern.REPEATED_ROWS,
                        layer.name(),
                        "%s that the %s repeat with the same %s were counted once.",
                        daily ? "Days" : "Times",
                        layer.name(),
                        noun());
            }
            long[] times = Arrays.stream(order, 0, count)
                    .mapToLong(row -> minutes[row])
                    .toArray();
            double[] kept = Arrays.stream(order, 0, count)
                    .mapToDouble(row -> values[row])
                    .toArray();
            return new TimeSeries(id, times, kept, usualStep(times));
        }

        private int[] inTimeOrder(int[] rows) {
            if (IntStream.range(1, rows.length).allMatch(i -> minutes[rows[i - 1]] <= minutes[rows[i]])) {
                return rows;
            }
            return Arrays.stream(rows)
                    .boxed()
                    .sorted(Comparator.comparingLong(row -> minutes[row]))
                    .mapToInt(Integer::intValue)
                    .toArray();
        }

        private InputException clash(String id, int earlier, int row) {
            LocalDateTime time = time(minutes[row]);
            return layer.error(
                    row,
                    "row %d has another %s for gauge %s %s; give one %s for each %s",
                    earlier + 1,
                    noun(),
                    id,
                    daily ? "on " + time.toLocalDate() : "at " + time,
                    daily && column.equals("q") ? "mean flow" : noun(),
                    daily ? "day" : "time, on a clock without summer time or with its offset from UTC");
        }
    }
}
