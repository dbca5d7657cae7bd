package org.ungauged.host.files;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.lang3.StringUtils;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.io.WKTWriter;
import org.ungauged.run.InputException;

/** Comma-separated tables in UTF-8, with a header and perhaps a column of WKT geometries. They carry no CRS. */
public final class Csv {
    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    private static final Pattern GEOMETRY_NAME = Pattern.compile("(?i)(wkt|geometry|geom|the_geom)_*");
    private static final Pattern WKT_START =
            Pattern.compile("(?i)\\s*((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)[\\sZM]*(\\(|EMPTY)");

    private Csv() {}

    public static SimpleFeatureCollection read(InputStream in, String name) {
        String text = decode(in, name);
        requireCommas(text, name);
        List<List<String>> columns = columns(text, name);
        int rows = columns.get(0).size() - 1;
        var table = new TableBuilder(name);
        Map<String, List<@Nullable Object>> values = new LinkedHashMap<>();
        List<String> shapes = List.of();
        for (int i = 0; i < columns.size(); i++) {
            // R and pandas leave the column of row names unnamed.
            String header = StringUtils.defaultIfBlank(columns.get(i).get(0).strip(), "column_" + (i + 1));
            List<String> cells = columns.get(i).subList(1, rows + 1);
            if (shapes.isEmpty() && holdsGeometry(header, cells)) {
                shapes = cells;
            } else {
                table.column(header);
                values.put(header, Cells.typed(cells));
            }
        }
        for (int row = 0; row < rows; row++) {
            values.forEach((header, column) -> table.set(header, column.get(table.rowCount())));
            table.endRow(shapes.isEmpty() ? null : geometry(shapes.get(row), name, row));
        }
        return table.build(null);
    }

    private static String decode(InputStream in, String name) {
        byte[] bytes;
        try {
            bytes = in.readAllBytes();
        } catch (IOException e) {
            throw Unreadable.because(e, name, "CSV");
        }
        CharBuffer text = CharBuffer.allocate(bytes.length);
        boolean failed = StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(bytes), text, true)
                .isError();
        String decoded = text.flip().toString();
        if (failed) {
            throw new InputException(
                    "%s, line %d is not in UTF-8; save the file as CSV UTF-8",
                    name, StringUtils.countMatches(decoded, '\n') + 1);
        }
        return StringUtils.removeStart(decoded, '\uFEFF');
    }

    private static void requireCommas(String text, String name) {
        String header = text.stripLeading()
                .lines()
                .findFirst()
                .orElseThrow(() -> new InputException("%s is empty; give a header line and rows", name))
                .replaceAll("\"[^\"]*+(\"|$)", "");
        int semicolons = StringUtils.countMatches(header, ';');
        int tabs = StringUtils.countMatches(header, '\t');
        if (Math.max(semicolons, tabs) > StringUtils.countMatches(header, ',')) {
            throw new InputException(
                    "%s separates its columns with %s; save it with commas between columns and points as decimal marks",
                    name, semicolons >= tabs ? "semicolons" : "tabs");
        }
    }

    /** Each column's cells, its header first. */
    private static List<List<String>> columns(String text, String name) {
        List<List<String>> columns = new ArrayList<>();
        long line = 0;
        try (CSVParser parser = CSVParser.parse(text, FORMAT)) {
            for (CSVRecord row : parser) {
                line = parser.getCurrentLineNumber();
                if (columns.isEmpty()) {
                    row.forEach(header -> columns.add(new ArrayList<>()));
                }
                if (row.size() != columns.size()) {
                    throw new InputException(
                            "%s, line %d has %d cells but the header has %d; give every row a cell for each column,"
                                    + " with points as decimal marks and quotes around text that holds a comma",
                            name, line, row.size(), columns.size());
                }
                for (int i = 0; i < row.size(); i++) {
                    columns.get(i).add(row.get(i));
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(
                    e, "%s, line %d has a stray quotation mark; close it, or double it within text", name, line + 1);
        }
        return columns;
    }

    private static boolean holdsGeometry(String header, List<String> cells) {
        return GEOMETRY_NAME.matcher(header).matches()
                && cells.stream().anyMatch(cell -> WKT_START.matcher(cell).lookingAt());
    }

    private static @Nullable Geometry geometry(String wkt, String name, int row) {
        try {
            return wkt.isBlank() ? null : new WKTReader().read(wkt);
        } catch (ParseException | IllegalArgumentException e) {
            throw new InputException(
                    e,
                    "%s, row %d: its geometry is not valid WKT (%s); correct it",
                    name,
                    row + 1,
                    Unreadable.reason(e));
        }
    }

    /** Writes the geometry last, as a column named WKT in the layer's own coordinates; a missing value is blank. */
    public static void write(SimpleFeatureCollection features, OutputStream out) throws IOException {
        FlatLayer layer = FlatLayer.of(features);
        var wkt = new WKTWriter();
        // The default stops at 16 decimals, which loses digits of coordinates near zero.
        wkt.setPrecisionModel(new PrecisionModel(1e300));
        var csv = new CSVPrinter(new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)), FORMAT);
        for (FlatLayer.Column column : layer.columns()) {
            csv.print(column.name());
        }
        if (layer.spatial()) {
            csv.print(layer.freeName("WKT"));
        }
        csv.println();
        for (FlatLayer.Row row : layer.rows()) {
            for (Object value : row.values()) {
                // An empty first cell is quoted, so that a row of one missing value is not a blank line.
                csv.print(value == null ? "" : value);
            }
            if (layer.spatial()) {
                csv.print(row.geometry() == null ? "" : wkt.write(row.geometry()));
            }
            csv.println();
        }
        csv.flush();
    }
}
