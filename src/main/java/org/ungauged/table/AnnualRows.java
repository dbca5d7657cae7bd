package org.ungauged.table;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices;
import org.ungauged.stats.Vectors;

/** What tables of annual maxima share, of floods or of rain: each row has an id, a year and a value of 0 or more. */
final class AnnualRows {
    /** Takes a sound row of the table, with the index of its site. */
    @FunctionalInterface
    interface Sink {
        void take(int row, int site, int year, double value);
    }

    private AnnualRows() {}

    /**
     * Checks the rows and passes them on. Those without a value or a site are named in a warning.
     *
     * @param values each column of values, which has its own sink
     * @param sites the index of each id's key
     */
    static void read(
            Layer table,
            Quantity quantity,
            double[][] values,
            Map<String, Integer> sites,
            Notices notices,
            IntFunction<Sink> sinks) {
        String[] ids = table.texts("id");
        double[] years = Years.read(table, quantity.column, notices);
        Set<String> unknown = new LinkedHashSet<>();
        int blank = 0;
        for (int row = 0; row < ids.length; row++) {
            double[] own = Vectors.column(values, row);
            if (Arrays.stream(own).allMatch(Double::isNaN)) {
                blank++;
                continue;
            }
            if (ids[row].isEmpty() || years[row] != (int) years[row]) {
                throw table.error(row, "it lacks an id or a whole year; give both");
            }
            Integer index = sites.get(Ids.key(ids[row]));
            if (index == null) {
                unknown.add(ids[row]);
            }
            for (int c = 0; c < own.length; c++) {
                if (index != null && own[c] >= 0) {
                    sinks.apply(c).take(row, index, (int) years[row], own[c]);
                }
            }
        }
        if (blank > 0) {
            notices.add(
                    Concern.ROWS_PASSED_OVER,
                    table.name(),
                    "Rows of the input %s without a %s were passed over: %d.",
                    table.name(),
                    quantity == Quantity.RAIN ? "depth" : "peak",
                    blank);
        }
        notices.addRows(
                Concern.UNMATCHED_IDS,
                table.name(),
                unknown,
                "These ids of the input %s match no %s, and were not used: %s.",
                table.name(),
                quantity == Quantity.RAIN ? "station" : "gauge");
    }
}
