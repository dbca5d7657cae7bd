package org.ungauged.process;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.ungauged.Workbooks;
import org.ungauged.host.files.Layers;

/** Ways in which one table gets saved. Each makes several changes that real files have together. */
enum TableForm {
    CLEAN(""),
    /** Semicolons, decimal commas, points between thousands, day first, Windows-1252, CR LF, and a title. */
    GERMAN_EXCEL("Windows-1252"),
    /** Tabs, UTF-16, CR, no-break spaces between thousands, and a row of units. */
    FRENCH_TEXT("holds units"),
    /** A BOM, commas between thousands, month first, capitals, -9999, blank rows and totals. */
    AMERICAN_EXCEL("totals"),
    /** Comments, stray spaces, NA, names of months, a repeated header and no last line end. */
    TYPED("repeat the header"),
    /** True numbers and dates, below a title. */
    WORKBOOK("Export of 2020"),
    /** Every cell as text, with decimal commas and -999, as GeoServer hands over GML or a database's text columns. */
    TEXT_OVER_WPS("holds units");

    private static final String NUMBER = "-?(0|[1-9]\\d*)(\\.\\d+)?(E-?\\d+)?";

    /** A part of a warning that the form must raise. */
    final String warning;

    TableForm(String warning) {
        this.warning = warning;
    }

    /** The table, whose first row is its header and whose first column is never a measurement, in this form. */
    SimpleFeatureCollection of(List<List<String>> table, Path folder) {
        List<String> blank = Collections.nCopies(table.get(0).size(), "");
        List<String> units = with(Collections.nCopies(blank.size(), "-"), "");
        return switch (this) {
            case CLEAN -> file(folder, "t.csv", text(table, ",", "\n").getBytes(UTF_8));
            case GERMAN_EXCEL -> {
                var rows = spelt(table, ".", ',', "dd.MM.yyyy", "");
                rows.addAll(0, List.of(with(blank, "Abflüsse, Stand 2020"), blank));
                yield file(folder, "t.csv", text(rows, ";", "\r\n").getBytes(Charset.forName("windows-1252")));
            }
            case FRENCH_TEXT -> {
                var rows = spelt(table, "\u00A0", ',', "dd/MM/yyyy", "");
                rows.add(1, units);
                yield file(folder, "t.txt", text(rows, "\t", "\r").getBytes(UTF_16));
            }
            case AMERICAN_EXCEL -> {
                var rows = spelt(table, ",", '.', "M/d/yyyy", "-9999");
                rows.set(
                        0,
                        table.get(0).stream()
                                .map(name -> name.matches("[a-z_2]+") ? name.toUpperCase(Locale.ROOT) : name)
                                .toList());
                rows.add(2, blank);
                rows.addAll(List.of(with(Collections.nCopies(blank.size(), ""), "Total"), blank));
                yield file(
                        folder,
                        "t.csv",
                        ("\uFEFF" + text(each(rows, cell -> '"' + cell + '"'), ",", "\r\n")).getBytes(UTF_8));
            }
            case TYPED -> {
                var rows = spelt(table, "", '.', "d MMM yyyy", "NA");
                rows.add(2, rows.get(0));
                yield file(
                        folder,
                        "t.csv",
                        ("# Source: an agency\n\n" + text(rows, " , ", "\n"))
                                .strip()
                                .getBytes(UTF_8));
            }
            case WORKBOOK -> {
                List<List<String>> rows = new ArrayList<>(List.of(List.of("Export of 2020"), blank));
                rows.addAll(table);
                yield file(folder, "t.xlsx", Workbooks.zip(Workbooks.parts(rows)));
            }
            case TEXT_OVER_WPS -> {
                var rows = spelt(table, " ", ',', "yyyy/MM/dd", "-999");
                rows.add(1, units);
                yield asText(rows);
            }
        };
    }

    static SimpleFeatureCollection asText(List<List<String>> rows) {
        var type = new SimpleFeatureTypeBuilder();
        type.setName("table");
        rows.get(0).forEach(name -> type.add(name, String.class));
        var features = new ListFeatureCollection(type.buildFeatureType());
        rows.stream()
                .skip(1)
                .forEach(row ->
                        features.add(SimpleFeatureBuilder.build(features.getSchema(), row.toArray(), "table.1")));
        return features;
    }

    private static List<String> with(List<String> row, String first) {
        List<String> changed = new ArrayList<>(row);
        changed.set(0, first);
        return changed;
    }

    private static List<List<String>> each(List<List<String>> rows, UnaryOperator<String> change) {
        return rows.stream().map(row -> row.stream().map(change).toList()).collect(Collectors.toList());
    }

    private static List<List<String>> spelt(
            List<List<String>> table, String thousands, char decimal, String dates, String missing) {
        var format = DateTimeFormatter.ofPattern(dates, Locale.ENGLISH);
        List<List<String>> rows = each(table, cell -> {
            if (cell.matches("\\d{4}-\\d\\d-\\d\\d.*")) {
                return LocalDate.parse(cell.substring(0, 10)).format(format)
                        + cell.substring(10).replace('T', ' ');
            } else if (!cell.matches(NUMBER) || cell.matches("\\d{4}")) {
                return cell.isEmpty() ? missing : cell;
            }
            String[] parts = cell.split("\\.");
            return parts[0].replaceAll("(?<=\\d)(?=(\\d{3})+$)", thousands)
                    + (parts.length == 1 ? "" : decimal + parts[1]);
        });
        rows.set(0, table.get(0));
        return rows;
    }

    private static String text(List<List<String>> rows, String separator, String lineEnd) {
        return rows.stream().map(row -> String.join(separator, row) + lineEnd).collect(Collectors.joining());
    }

    static SimpleFeatureCollection file(Path folder, String name, byte[] bytes) {
        try {
            return Layers.readFeatures(Files.write(folder.resolve(name), bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
