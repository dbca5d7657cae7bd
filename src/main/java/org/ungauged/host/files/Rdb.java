package org.ungauged.host.files;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;

/**
 * The tab-separated tables of the U.S. Geological Survey: comments, a header, a line of formats such as {@code 15s},
 * and rows that leave out their last empty cells. Files of flows, whose sites each have their own columns, are a layout.
 */
final class Rdb {
    private static final Pattern FORMATS = Pattern.compile("(?i)\\d{1,3}[sdn](\t\\d{0,3}[sdn])++\t?");

    private final String name;
    private final Sheet sheet;
    private List<String> header = List.of();
    private boolean formatsDue;
    private int line;

    private Rdb(String name) {
        this.name = name;
        sheet = new Sheet(name, Sheet.Kind.COMMAS, new Notices());
    }

    static boolean holds(String text) {
        return text.lines()
                .filter(line -> !line.startsWith("#") && !line.isBlank())
                .skip(1)
                .limit(1)
                .anyMatch(line -> FORMATS.matcher(line).matches());
    }

    static Sheet read(String text, String name) {
        var file = new Rdb(name);
        text.lines().forEach(file::take);
        return file.sheet;
    }

    private void take(String text) {
        line++;
        if (text.startsWith("#") || text.isBlank()) {
            return;
        }
        String[] cells = text.split("\t", -1);
        if (header.isEmpty()) {
            header = List.of(cells);
            sheet.add(line, cells);
            formatsDue = true;
        } else if (cells[0].equals(header.get(0))) {
            if (!List.of(cells).equals(header)) {
                throw new InputException(
                        "%s, line %d starts a table with other columns; give each its own file", name, line);
            }
            formatsDue = true;
        } else if (formatsDue && FORMATS.matcher(text).matches()) {
            formatsDue = false;
        } else {
            String[] row = Arrays.copyOf(cells, Math.max(cells.length, header.size()));
            Arrays.fill(row, cells.length, row.length, "");
            sheet.add(line, row);
        }
    }
}
