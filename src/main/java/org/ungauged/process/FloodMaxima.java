package org.ungauged.process;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ungauged.flood.AnnualPeaks;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.run.InputException;
import org.ungauged.run.Warnings;

/**
 * A table of annual flood maxima, with {@code id}, {@code year} and {@code q_peak}, sorted by gauge.
 *
 * @param records one for each id; empty for a gauge without maxima
 */
record FloodMaxima(List<String> ids, List<AnnualPeaks> records) {
    static final String DESCRIPTION = "Annual maximum discharges: a row for each gauge and year, with id, year, q_peak";

    /** The gauges that the table names, in the order in which it first does. */
    static FloodMaxima read(Layer table, Warnings warnings) {
        List<String> ids = new ArrayList<>();
        Map<String, Integer> gauges = new HashMap<>();
        for (String id : table.texts("id")) {
            if (!id.isEmpty() && gauges.putIfAbsent(Ids.key(id), ids.size()) == null) {
                ids.add(id);
            }
        }
        return read(table, ids, gauges, warnings);
    }

    /** A record for each row of the gauges. Maxima of other ids are named in a warning. */
    static FloodMaxima read(Layer table, Layer gauges, Warnings warnings) {
        FloodMaxima maxima = read(table, List.of(gauges.texts("id")), Ids.index(gauges), warnings);
        if (maxima.records.stream().allMatch(peaks -> peaks.size() == 0)) {
            throw new InputException(
                    "Input %s: none of its ids is an id of the %s; map the columns that match, as in columns=id=NAME",
                    table.name(), gauges.name());
        }
        return maxima;
    }

    /** A record for each of these ids, given the index of each one's key. */
    static FloodMaxima read(Layer table, List<String> ids, Map<String, Integer> gauges, Warnings warnings) {
        List<TreeMap<Integer, Double>> peaks =
                Stream.generate(TreeMap<Integer, Double>::new).limit(ids.size()).toList();
        AnnualRows.read(table, "q_peak", "peak", gauges, "gauge", warnings, (row, gauge, year, peak) -> {
            if (peaks.get(gauge).put(year, peak) != null) {
                throw table.error(row, "%d has a second maximum; keep one, or map year to the water year", year);
            }
        });
        return new FloodMaxima(
                List.copyOf(ids), peaks.stream().map(AnnualPeaks::of).toList());
    }
}
