package org.ungauged.host.files;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.lang3.StringUtils;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.io.WKTWriter;
import org.ungauged.gis.Packed;
import org.ungauged.run.Memory;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.table.layout.Layouts;
import org.ungauged.table.layout.Reading;

/**
 * Tables as text, perhaps with a column of WKT geometries. They carry no CRS. The separator, the encoding and the
 * agencies' layouts are told from the content.
 */
public final class Csv {
    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    // In the order in which they win a tie: a comma is often part of a cell, and a tab hardly ever.
    private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|');
    private static final Pattern STATED_SEPARATOR = Pattern.compile("(?i)\"?sep=([\t;,|])\"?[\t;,|]*+(?=[\r\n])");
    private static final double CELL_BYTES = 24;
    private static final int SAMPLE_CHARACTERS = 1 << 20;
    // Where a spreadsheet may start a cell, if it parts the lines at another separator than ours, and see a formula.
    private static final String CELL_START = "(?<![^;\t\r\n])";
    private static final String FORMULA = "(?=[ \"']*+[-+=@][^;])";
    private static final Pattern UNGUARDED = Pattern.compile(CELL_START + FORMULA);
    private static final Pattern GUARD = Pattern.compile(CELL_START + "'" + FORMULA);

    private Csv() {}

    public static SimpleFeatureCollection read(InputStream in, String name) {
        SimpleFeatureCollection features;
        try (Memory scratch = Memory.open()) {
            var notes = new Notices();
            var blocks = new TextBlocks(in, name, notes);
            String start = Objects.requireNonNull(blocks.get());
            boolean plain = !Layouts.holdText(start) && !Rdb.holds(start);
            String text = plain ? start : blocks.withRest(start);
            var reading = new Reading(name);
            features = !plain && reading.text(name, text)
                    ? StationFiles.features(reading.table(""), name)
                    : sheet(text, blocks, name, notes, new Packed()).features();
            scratch.requireGranted();
        } catch (UncheckedIOException e) {
            throw Unreadable.because(Objects.requireNonNull(e.getCause()), name, "CSV");
        }
        return TableBuilder.booked(features, name);
    }

    static Sheet sheet(String text, String name, Notices notes, Packed texts) {
        return sheet(text, () -> null, name, notes, texts);
    }

    /** The text is the start of the file, from which its form is told, and the rest follows in blocks. */
    private static Sheet sheet(String text, Supplier<@Nullable String> rest, String name, Notices notes, Packed texts) {
        if (Rdb.holds(text)) {
            bookLongestLine(text, '\t', name);
            return Rdb.read(text, name);
        }
        Matcher stated = STATED_SEPARATOR.matcher(text);
        boolean isStated = stated.lookingAt();
        char separator = isStated ? stated.group(1).charAt(0) : separator(text);
        var sheet = new Sheet(name, separator == ',' ? Sheet.Kind.COMMAS : Sheet.Kind.OTHER_TEXT, notes, texts);
        var lines = new CsvLines(isStated ? text.substring(stated.end()) : text, rest, separator, name);
        for (String[] cells = lines.next(); cells != null; cells = lines.next()) {
            for (int i = 0; i < cells.length; i++) {
                cells[i] = cells[i].indexOf('\'') < 0
                        ? cells[i]
                        : GUARD.matcher(cells[i]).replaceAll("");
            }
            sheet.add(lines.number(), cells);
        }
        return sheet;
    }

    private static CSVFormat.Builder format(char separator) {
        return FORMAT.builder().setDelimiter(separator).setIgnoreSurroundingSpaces(true);
    }

    /** The reader makes all cells of a line before they can be counted. */
    private static void bookLongestLine(String text, char separator, String name) {
        int cells = 0;
        int most = 0;
        boolean quoted = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            quoted ^= c == '"';
            cells = c == separator ? cells + 1 : !quoted && (c == '\n' || c == '\r') ? 0 : cells;
            most = Math.max(most, cells);
        }
        Memory.take(name, CELL_BYTES * most);
    }

    /** The one that gives the most lines one and the same number of cells. */
    private static char separator(String text) {
        String sample = StringUtils.left(text, SAMPLE_CHARACTERS);
        List<CSVRecord> byCommas = sample(sample, ',');
        // The last line of the sample may be cut short.
        if (!byCommas.isEmpty()
                && evenLines(byCommas) >= byCommas.size() - (sample.equals(text) ? 0 : 1)
                && byCommas.get(0).stream().noneMatch(name -> StringUtils.containsAny(name, ';', '\t'))) {
            return ',';
        }
        char best = ',';
        int most = 0;
        for (char separator : SEPARATORS) {
            int lines = sample.indexOf(separator) < 0 ? 0 : evenLines(sample(sample, separator));
            if (lines > most) {
                best = separator;
                most = lines;
            }
        }
        return best;
    }

    private static List<CSVRecord> sample(String text, char separator) {
        CSVFormat lenient =
                format(separator).setTrailingData(true).setLenientEof(true).get();
        try (CSVParser parser = CSVParser.parse(text, lenient)) {
            return parser.stream()
                    .limit(Sheet.SAMPLE)
                    .filter(line -> !line.get(0).startsWith("# "))
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }

    /** How many lines have the commonest number of cells; none if only a minority is parted at all. */
    private static int evenLines(List<CSVRecord> lines) {
        Map<Integer, Integer> counts = new TreeMap<>();
        int whole = 0;
        int parted = 0;
        boolean words = false;
        for (CSVRecord line : lines) {
            if (line.size() > 1) {
                counts.merge(line.size(), 1, Integer::sum);
                parted++;
                words |= line.stream().anyMatch(cell -> cell.chars().anyMatch(Character::isLetter));
            } else if (!line.get(0).startsWith("#") && parted > 0) {
                whole++;
                // What stood above it were titles, whose commas must not outvote the header.
                if (2 * (parted + whole) <= lines.size()) {
                    counts.clear();
                }
            }
        }
        // A single column of numbers with decimal commas has no header with a comma.
        return parted <= whole || !words || counts.isEmpty() ? 0 : Collections.max(counts.values());
    }

    /** Text that a spreadsheet would run as a formula gets an apostrophe, which reading takes off again. */
    private static String guarded(String text) {
        return Numbers.parse(text).isPresent() ? text : UNGUARDED.matcher(text).replaceAll("'");
    }

    /** Writes the geometry last, as a column named WKT in the layer's own coordinates; a missing value is blank. */
    public static void write(SimpleFeatureCollection features, OutputStream out) throws IOException {
        FlatLayer layer = FlatLayer.of(features);
        var wkt = new WKTWriter();
        // The default stops at 16 decimals, which loses digits of coordinates near zero.
        wkt.setPrecisionModel(new PrecisionModel(1e300));
        var csv = new CSVPrinter(new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)), FORMAT);
        for (FlatLayer.Column column : layer.columns()) {
            csv.print(guarded(column.name()));
        }
        if (layer.spatial()) {
            csv.print(layer.freeName("WKT"));
        }
        csv.println();
        for (FlatLayer.Row row : layer.rows()) {
            for (Object value : row.values()) {
                // An empty first cell is quoted, so that a row of one missing value is not a blank line.
                csv.print(value == null ? "" : value instanceof String text ? guarded(text) : value);
            }
            if (layer.spatial()) {
                csv.print(row.geometry() == null ? "" : wkt.write(row.geometry()));
            }
            csv.println();
        }
        csv.flush();
    }
}
