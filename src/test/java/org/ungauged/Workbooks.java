package org.ungauged;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes the least that makes an .xlsx (ECMA-376), with numbers and dates stored as a spreadsheet stores them. */
public final class Workbooks {
    public static final String SHEET = "xl/worksheets/sheet1.xml";

    private static final String OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private Workbooks() {}

    /** The parts of a workbook of one sheet, by their names. */
    public static Map<String, byte[]> parts(List<List<String>> rows) {
        var cells = new StringBuilder();
        for (int row = 1; row <= rows.size(); row++) {
            cells.append("<row r='").append(row).append("'>");
            for (int column = 0; column < rows.get(row - 1).size(); column++) {
                String letters =
                        (column < 26 ? "" : Character.toString('A' + column / 26 - 1)) + (char) ('A' + column % 26);
                cells.append(cell(letters + row, rows.get(row - 1).get(column)));
            }
            cells.append("</row>");
        }
        Map<String, byte[]> parts = new LinkedHashMap<>();
        parts.put(
                "[Content_Types].xml",
                ("<Types><Override PartName='/xl/workbook.xml' ContentType='" + TYPE + "sheet.main+xml'/>"
                                + "<Override PartName='/xl/styles.xml' ContentType='" + TYPE + "styles+xml'/></Types>")
                        .getBytes(UTF_8));
        parts.put(
                "xl/workbook.xml",
                ("<workbook xmlns:r='" + OFFICE
                                + "'><sheets><sheet name='Data' sheetId='1' r:id='rId1'/></sheets></workbook>")
                        .getBytes(UTF_8));
        parts.put(
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='rId1' Target='worksheets/sheet1.xml'/></Relationships>"
                        .getBytes(UTF_8));
        parts.put(
                "xl/styles.xml",
                "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></styleSheet>".getBytes(UTF_8));
        parts.put(SHEET, ("<worksheet><sheetData>" + cells + "</sheetData></worksheet>").getBytes(UTF_8));
        return parts;
    }

    private static String cell(String address, String text) {
        if (text.matches("\\d{4}-\\d\\d-\\d\\d(T.*)?")) {
            var time = LocalDateTime.parse(text.contains("T") ? text : text + "T00:00");
            double days =
                    Duration.between(LocalDateTime.of(1899, 12, 30, 0, 0), time).toMinutes() / 1440.0;
            return "<c r='" + address + "' s='1'><v>" + days + "</v></c>";
        } else if (text.matches("-?(0|[1-9]\\d*)(\\.\\d+)?(E-?\\d+)?")) {
            return "<c r='" + address + "'><v>" + text + "</v></c>";
        }
        return text.isEmpty() ? "" : "<c r='" + address + "' t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    public static byte[] zip(Map<String, byte[]> parts) {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            for (var part : parts.entrySet()) {
                var entry = new ZipEntry(part.getKey());
                entry.setTime(1_000_000_000_000L);
                zip.putNextEntry(entry);
                zip.write(part.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
