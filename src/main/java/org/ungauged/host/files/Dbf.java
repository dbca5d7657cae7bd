package org.ungauged.host.files;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.h2gis.functions.io.dbf.internal.DbaseFileHeader;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.run.InputException;
import org.ungauged.run.Memory;
import org.ungauged.run.Numbers;

/**
 * The columns of a shapefile. H2GIS reads the header; the records are read here, because its reader turns dates and
 * unreadable numbers into nulls and returns deleted rows.
 */
final class Dbf {
    private static final byte DELETED = '*';

    private Dbf() {}

    static TableBuilder read(Path dbf, String codePage, List<@Nullable Geometry> shapes, String name)
            throws IOException {
        var header = new DbaseFileHeader();
        try (FileChannel channel = FileChannel.open(dbf)) {
            header.readHeader(
                    channel, codePage.isEmpty() ? null : charset(codePage, name).name());
        }
        if (header.getNumRecords() != shapes.size()) {
            throw new InputException(
                    "%s has %d shapes but its .dbf has %d rows; export the layer again",
                    name, shapes.size(), header.getNumRecords());
        }
        TableBuilder.requireRoom(name, shapes.size(), (double) shapes.size() * header.getNumFields(), 0);
        Memory.take(name, (double) Files.size(dbf));
        byte[] bytes = Files.readAllBytes(dbf);
        if (bytes.length < header.getHeaderLength() + (long) shapes.size() * header.getRecordLength()) {
            throw new InputException("%s: its .dbf is cut short; export the layer again", name);
        }
        Charset charset = Charset.forName(header.getFileEncoding());
        var table = new TableBuilder(name);
        for (int i = 0; i < header.getNumFields(); i++) {
            table.column(header.getFieldName(i));
        }
        for (int row = 0; row < shapes.size(); row++) {
            int at = header.getHeaderLength() + row * header.getRecordLength();
            if (bytes[at++] == DELETED) {
                table.note("rows that the .dbf marks as deleted were left out");
                continue;
            }
            for (int i = 0; i < header.getNumFields(); i++) {
                try {
                    String text = text(ByteBuffer.wrap(bytes, at, header.getFieldLength(i)), charset, codePage, table);
                    table.set(header.getFieldName(i), value(text, header, i));
                } catch (InputException e) {
                    throw new InputException(
                            e,
                            "%s, row %d, column %s: %s",
                            name,
                            row + 1,
                            header.getFieldName(i),
                            Unreadable.reason(e));
                }
                at += header.getFieldLength(i);
            }
            table.endRow(shapes.get(row));
        }
        return table;
    }

    /** A .cpg holds a charset's name, or a bare number such as 1252 or 88591. */
    private static Charset charset(String codePage, String name) {
        String spelling = codePage.toUpperCase(Locale.ROOT)
                .replaceFirst("^(ANSI|OEM) ", "")
                .replaceFirst("^65001$", "UTF-8")
                .replaceFirst("^(?:ISO )?8859-?(\\d+)$", "ISO-8859-$1")
                .replaceFirst("^(\\d+)$", "CP$1");
        try {
            return Charset.forName(spelling);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    e, "%s: its .cpg names the unknown encoding %s; put one such as UTF-8 in it", name, codePage);
        }
    }

    private static String text(ByteBuffer field, Charset charset, String codePage, TableBuilder table) {
        String text;
        try {
            text = charset.newDecoder().decode(field.duplicate()).toString();
        } catch (CharacterCodingException e) {
            if (!codePage.isEmpty()) {
                throw new InputException("the text is not in %s; name its true encoding in the .cpg", charset);
            }
            // With no .cpg, what is not UTF-8 is in the format's own default.
            table.note("the shapefile has no .cpg, and text that is not in " + charset + " was read as Latin-1");
            text = StandardCharsets.ISO_8859_1.decode(field).toString();
        }
        return text.replace('\0', ' ').strip();
    }

    private static @Nullable Object value(String text, DbaseFileHeader header, int field) {
        if (text.isEmpty()) {
            return null;
        }
        return switch (Character.toUpperCase(header.getFieldType(field))) {
            case 'C' -> text;
            case 'N', 'F' -> text.startsWith("*") ? null : number(text, header.getFieldDecimalCount(field));
            case 'L' -> text.equals("?") ? null : "TtYy".contains(text);
            case 'D' -> text.equals("00000000") ? null : text.replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3");
            default ->
                throw new InputException(
                        "its type %s is not text, a number, a date or a flag; remove the column",
                        header.getFieldType(field));
        };
    }

    private static @Nullable Object number(String text, int decimals) {
        if (text.equalsIgnoreCase("nan")) {
            return null;
        }
        if (decimals == 0 && text.matches("[+-]?\\d+")) {
            var whole = new BigInteger(text);
            return whole.bitLength() < Long.SIZE ? whole.longValue() : text;
        }
        return Numbers.parse(text)
                .orElseThrow(() -> new InputException("%s is not a number; correct it or leave it empty", text));
    }
}
