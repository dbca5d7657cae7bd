package org.ungauged.process;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
        Map<String, Integer> rows = Ids.index(stations);
        String[] ids = table.texts("id");
        double[] years = table.numbers("year");
        double[] depths = table.measurements("depth_mm");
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
        Set<String> unknown = new LinkedHashSet<>();
        for (int row = 0; row < ids.length; row++) {
            Integer station = rows.get(Ids.key(ids[row]));
            if (Double.isNaN(depths[row])) {
                continue;
            }
            check(table, row, ids[row], years[row], hours[row], depths[row]);
            if (station == null) {
                unknown.add(ids[row]);
            } else if (!maxima.get(station)
                    .add((int) years[row], Arrays.binarySearch(durations, hours[row]), depths[row])) {
                throw table.error(
                        row, "%.0f has a second maximum of %s h; keep one", years[row], Numbers.brief(hours[row]));
            }
        }
        long blank = Arrays.stream(depths).filter(Double::isNaN).count();
        if (blank > 0) {
            warnings.add("Rows of the maxima without a depth were passed over: %d.", blank);
        }
        if (!unknown.isEmpty()) {
            warnings.add("The maxima of these ids match no station, and were not used: %s.", Warnings.names(unknown));
        }
        return new MaximaTable(durations, maxima);
    }

    private static void check(Layer table, int row, String id, double year, double hours, double depth) {
        if (id.isEmpty() || year != (int) year || !(hours > 0)) {
            throw table.error(row, "it lacks an id, a whole year or a duration above 0; give all three");
        }
        if (depth < 0) {
            throw table.error(row, "depth_mm is %s; give 0 or more, or leave it empty", Numbers.brief(depth));
        }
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
