package org.ungauged.process;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.rainfall.Maxima;
import org.ungauged.run.InputException;
import org.ungauged.run.Numbers;
import org.ungauged.run.Warnings;

/**
 * The input {@code maxima}, sorted by station.
 *
 * @param durations in hours, rising
 * @param stations the maxima of each row of the stations
 */
record MaximaTable(double[] durations, List<Maxima> stations) {
    private static final int MOST_DURATIONS = 100;

    static MaximaTable read(Layer table, Layer stations, Warnings warnings) {
        double[] hours = hours(table);
        double[] durations =
                Arrays.stream(hours).filter(h -> h > 0).distinct().sorted().toArray();
        if (durations.length > MOST_DURATIONS) {
            throw new InputException(
                    "Input maxima has %d different durations; give annual maxima of a few fixed ones",
                    durations.length);
        }
        List<Maxima> maxima = Stream.generate(() -> new Maxima(durations.length))
                .limit(stations.size())
                .toList();
        AnnualRows.read(
                table, "depth_mm", "depth", Ids.index(stations), "station", warnings, (row, at, year, depth) -> {
                    if (!(hours[row] > 0)) {
                        throw table.error(row, "it lacks a duration above 0; give one");
                    }
                    if (!maxima.get(at).add(year, Arrays.binarySearch(durations, hours[row]), depth)) {
                        throw table.error(
                                row, "%d has a second maximum of %s h; keep one", year, Numbers.brief(hours[row]));
                    }
                });
        return new MaximaTable(durations, maxima);
    }

    private static double[] hours(Layer table) {
        if (table.isMapped("duration_min") || (!table.has("duration_h") && table.has("duration_min"))) {
            return Arrays.stream(table.numbers("duration_min"))
                    .map(min -> min / 60)
                    .toArray();
        }
        if (!table.has("duration_h")) {
            throw new InputException("Input maxima has no column duration_h or duration_min; add one, or map it with"
                    + " columns=duration_h=NAME");
        }
        return table.numbers("duration_h");
    }
}
