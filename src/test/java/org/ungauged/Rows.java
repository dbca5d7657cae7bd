package org.ungauged;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;

/** A table for assertions, from a plain CSV file or from features. */
public record Rows(List<Row> all) {
    /** One row; a missing number is NaN. */
    public record Row(Map<String, Object> values) {
        public double number(String column) {
            String text = text(column);
            return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
        }

        public String text(String column) {
            if (!values.containsKey(column)) {
                throw new AssertionError("No column " + column + " in " + values.keySet());
            }
            return values.get(column) == null ? "" : values.get(column).toString();
        }
    }

    public static Rows of(Path csv) {
        try {
            List<String> lines = Files.readAllLines(csv).stream()
                    .filter(line -> !line.startsWith("#"))
                    .toList();
            String[] header = lines.get(0).split(",");
            List<Row> rows = new ArrayList<>();
            for (String line : lines.subList(1, lines.size())) {
                String[] cells = line.split(",", -1);
                Map<String, Object> values = new LinkedHashMap<>();
                for (int i = 0; i < header.length; i++) {
                    values.put(header[i], cells[i]);
                }
                rows.add(new Row(values));
            }
            return new Rows(rows);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Rows of(SimpleFeatureCollection features) {
        List<Row> rows = new ArrayList<>();
        for (SimpleFeature feature : DataUtilities.list(features)) {
            Map<String, Object> values = new LinkedHashMap<>();
            feature.getProperties().forEach(cell -> values.put(cell.getName().getLocalPart(), cell.getValue()));
            rows.add(new Row(values));
        }
        return new Rows(rows);
    }

    public int size() {
        return all.size();
    }

    public Row get(int row) {
        return all.get(row);
    }

    public double[] numbers(String column) {
        return all.stream().mapToDouble(row -> row.number(column)).toArray();
    }

    public List<String> texts(String column) {
        return all.stream().map(row -> row.text(column)).toList();
    }

    public Map<String, Row> by(String column) {
        return all.stream().collect(Collectors.toMap(row -> row.text(column), row -> row));
    }
}
