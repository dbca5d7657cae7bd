package org.ungauged.table;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ungauged.gis.Faults;
import org.ungauged.gis.Layer;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;

/**
 * One gauge's flows or rain depths, at any time step. A gap is a time that is not there.
 *
 * @param minutes from 1970-01-01T00:00 on the table's own clock, strictly rising
 * @param values one for each time, finite and not negative
 * @param stepMinutes the commonest interval between values, the shortest of equally common ones; 0 for a single value
 */
public record TimeSeries(String id, long[] minutes, double[] values, long stepMinutes) {
    static final int DAY_MINUTES = 1440;

    /**
     * The gauges that have any value, in the order of the table, which is long ({@code id}, {@code date} and the named
     * column) or wide ({@code date} and a column for each gauge).
     */
    public static List<TimeSeries> read(Layer layer, String column, Notices notices, Progress progress) {
        return read(layer, column, Runoff.AS_GIVEN, notices, progress);
    }

    /** The same, with a way to take flows that are depths. */
    public static List<TimeSeries> read(Layer layer, String column, Runoff runoff, Notices notices, Progress progress) {
        return new SeriesReader(layer, Quantity.of(column), false, notices).all(runoff, progress);
    }

    /** Like {@link #read}, for one value a day, which is put at its start. Finer values are averaged. */
    public static List<TimeSeries> readDaily(Layer layer, String column, Notices notices, Progress progress) {
        return new SeriesReader(layer, Quantity.of(column), true, notices).all(new Runoff(null, false), progress);
    }

    /** A column of amounts, with NaN for gaps. */
    public static double[] amounts(Layer layer, String column, String noun) {
        double[] amounts = layer.measurements(column);
        var faults = new Faults(layer);
        for (int row = 0; row < amounts.length; row++) {
            if (amounts[row] < 0) {
                faults.add(
                        "",
                        row,
                        "the " + noun + " in column " + column + " is " + Numbers.brief(amounts[row]),
                        Amounts.NOT_NEGATIVE);
            }
        }
        faults.refuse();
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
}
