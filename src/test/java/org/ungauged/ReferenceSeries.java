package org.ungauged;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.ungauged.Rows.Row;

/** The annual series behind the expected values in {@code reference/frequency}. */
public final class ReferenceSeries {
    private ReferenceSeries() {}

    /** By {@link #key}. */
    public static Map<String, double[]> all() {
        Map<String, double[]> series = new HashMap<>();
        add(series, "feh", "annual_maxima.csv", "peak_m3s");
        add(series, "ardeche", "systematic.csv", "peak_m3s");
        add(series, "piedmont", "annual_flows.csv", "flow_mm");
        return series;
    }

    /** Of a row with the columns dataset and station. */
    public static String key(Row row) {
        return row.text("dataset") + "/" + row.text("station");
    }

    private static void add(Map<String, double[]> series, String dataset, String file, String column) {
        Rows.of(Shared.path("reference/frequency/" + dataset + "/" + file)).all().stream()
                .collect(Collectors.groupingBy(row -> dataset + "/" + row.text("station")))
                .forEach((key, rows) -> series.put(key, new Rows(rows).numbers(column)));
    }
}
