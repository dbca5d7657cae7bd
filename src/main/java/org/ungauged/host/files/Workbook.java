package org.ungauged.host.files;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.InputException;
import org.ungauged.run.Memory;
import org.ungauged.run.Notices;

/** One sheet of an Excel workbook. A formula counts with the value that was saved for it. */
final class Workbook {
    // Quoted text, escaped characters, and colours or locales in brackets.
    private static final Pattern NOT_CODES = Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[[^]]*+]");
    private static final Pattern FAR_COLUMN = Pattern.compile("\\sr\\s*+=\\s*+[\"'][^\"'\\d]{4}");
    private static final Pattern FROM_1904 = Pattern.compile("\\sdate1904\\s*+=\\s*+[\"'](1|true)");
    private static final Pattern OPEN_POINT = Pattern.compile("-?[1-9]\\d{0,2}\\.\\d{3}");
    // Excel counts a 29 February 1900, so its later days count from the 30th of December.
    private static final LocalDateTime EPOCH = LocalDateTime.of(1899, 12, 30, 0, 0);
    private static final LocalDateTime MAC_EPOCH = LocalDateTime.of(1904, 1, 1, 0, 0);
    private static final int FALSE_LEAP_DAY = 60;
    private static final int LAST_DAY = 2_958_465;
    private static final int DAY_SECONDS = 86_400;
    private static final int LONGEST_NUMBER = 40;

    private final String name;
    private final boolean from1904;
    private final Map<String, String> codes = new LinkedHashMap<>();

    private Workbook(String name, boolean from1904) {
        this.name = name;
        this.from1904 = from1904;
    }

    static SimpleFeatureCollection read(InputStream in, String name, @Nullable String chosen) {
        SimpleFeatureCollection features;
        try (Memory scratch = Memory.open()) {
            byte[] bytes = TextFile.bytes(in, name);
            boolean from1904 = screen(bytes, name);
            features = new Workbook(name, from1904)
                    .sheet(StrictXml.transitional(bytes, name), chosen)
                    .features();
            scratch.requireGranted();
        } catch (IOException | RuntimeException e) {
            throw Unreadable.because(e, name, "an Excel workbook");
        }
        return TableBuilder.booked(features, name);
    }

    /**
     * Unpacks every part once, within bounds, before the library takes them on trust.
     *
     * @return whether days count from 1904, which the library misses where Excel writes 1 for true
     */
    private static boolean screen(byte[] bytes, String name) throws IOException {
        if (bytes.length >= Long.BYTES && ReadableWorkbook.isOLE2Header(bytes)) {
            throw new InputException("%s has a password or the old .xls format; save it as a plain .xlsx", name);
        }
        boolean from1904 = false;
        try (var zip = new Archive(bytes, name)) {
            for (ZipArchiveEntry entry : zip.entries()) {
                var part = new ByteArrayOutputStream();
                zip.unpack(entry, part, 3);
                // Without the zero bytes, UTF-16 reads as ASCII does.
                String text = part.toString(StandardCharsets.ISO_8859_1).replace("\0", "");
                from1904 |= FROM_1904.matcher(text).find();
                // The library expands no entities, but makes a cell for every column up to the one that a cell names.
                boolean cells = text.contains("sheetData") || text.contains("<sst");
                if (cells
                        && (text.contains("<!DOCTYPE")
                                || FAR_COLUMN.matcher(text).find())) {
                    throw new InputException(
                            "%s has XML that no spreadsheet writes, in %s; save it again", name, entry.getName());
                }
            }
        }
        return from1904;
    }

    private Sheet sheet(byte[] bytes, @Nullable String chosen) throws IOException {
        try (var book = new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, false))) {
            Map<String, org.dhatim.fastexcel.reader.Sheet> filled = new LinkedHashMap<>();
            for (var sheet : book.getSheets().toList()) {
                if (chosen != null || (sheet.getVisibility() == SheetVisibility.VISIBLE && hasCells(sheet))) {
                    filled.put(sheet.getName(), sheet);
                }
            }
            if (filled.isEmpty()) {
                throw new InputException("%s is empty; give a header line and rows", name);
            }

            var read = new Sheet(name, Sheet.Kind.WORKBOOK, new Notices());
            try (Stream<Row> rows = Objects.requireNonNull(filled.get(LayerChoice.among(filled.keySet(), chosen, name)))
                    .openStream()) {
                rows.forEach(row -> add(row, read));
            }
            return read;
        }
    }

    private static boolean hasCells(org.dhatim.fastexcel.reader.Sheet sheet) throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            return rows.anyMatch(
                    row -> row.stream().anyMatch(cell -> cell != null && cell.getType() != CellType.EMPTY));
        }
    }

    private void add(Row row, Sheet sheet) {
        String[] cells =
                row.stream().map(cell -> cell == null ? "" : text(cell)).toArray(String[]::new);
        int end = cells.length;
        while (end > 0 && cells[end - 1].isEmpty()) {
            end--;
        }
        if (end > 0) {
            sheet.add(row.getRowNum(), Arrays.copyOf(cells, end));
        }
    }

    private String text(Cell cell) {
        if (cell.getValue() instanceof BigDecimal number) {
            return number(number, cell);
        }
        if (cell.getFormula() != null
                && !(cell.getValue() instanceof String)
                && StringUtils.isEmpty(cell.getRawValue())) {
            throw new InputException(
                    "%s, cell %s has a formula without a value; open the file in a spreadsheet and save it",
                    name, cell.getAddress());
        }
        return Objects.toString(cell.getValue() == null ? cell.getRawValue() : cell.getValue(), "")
                .strip();
    }

    private String number(BigDecimal number, Cell cell) {
        double value = number.doubleValue();
        String format = codes.computeIfAbsent(
                Objects.toString(cell.getDataFormatString(), builtIn(cell.getDataFormatId())),
                given -> NOT_CODES.matcher(StringUtils.left(given, 255)).replaceAll(""));
        boolean dated = StringUtils.containsAny(format, "dyDY");
        boolean timed = StringUtils.containsAny(format, "hH");
        if (((dated && value >= 1) || (timed && value >= 0)) && value <= LAST_DAY && (dated || value <= 1)) {
            return stamp(value, dated);
        }
        if (value == Math.rint(value) && Math.abs(value) < Long.MAX_VALUE) {
            // A format such as 00000000 is how a sheet shows the leading zeros of an id.
            int digits = value >= 0 && format.matches("0{2," + LONGEST_NUMBER + "}") ? format.length() : 0;
            return StringUtils.leftPad(String.valueOf((long) value), digits, '0');
        }
        String text = String.valueOf(value);
        // A fourth decimal keeps a true number from being taken for thousands, whatever text stands beside it.
        return OPEN_POINT.matcher(text).matches() ? text + "0" : text;
    }

    /** The dates and times of East Asia and Thailand have only a number, since their pattern depends on the language. */
    private static String builtIn(@Nullable Integer format) {
        int id = format == null ? 0 : format;
        if (id == 32 || id == 33 || id == 75 || id == 76) {
            return "h:mm";
        }
        return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 74) || id == 77 || id == 81
                ? "y-m-d"
                : "";
    }

    /** Without that fourth decimal, which would make another id of the station 2.604. */
    static String unpadded(String cell) {
        String shorter = StringUtils.chop(cell);
        return cell.endsWith("0") && OPEN_POINT.matcher(shorter).matches() && !shorter.endsWith("0") ? shorter : cell;
    }

    private String stamp(double days, boolean dated) {
        long seconds = Math.round((days + (dated && !from1904 && days < FALSE_LEAP_DAY ? 1 : 0)) * DAY_SECONDS);
        LocalDateTime time = (from1904 ? MAC_EPOCH : EPOCH).plusSeconds(seconds);
        if (!dated) {
            return seconds == DAY_SECONDS ? "24:00" : time.toLocalTime().toString();
        }
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }
}
