package org.ungauged.host.files;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;

/**
 * Parts text into lines of cells as RFC 4180 has it, but for spaces round a cell and empty lines, which are passed over.
 * A country's daily flows come through here, so it works on whole blocks of text and not on a stream of characters.
 */
final class CsvLines {
    private static final int END = -1;

    private final Supplier<@Nullable String> blocks;
    private final char separator;
    private final String name;
    private final int mostColumns = Limits.COLUMNS.most();
    private String text;
    private int at;
    private int line = 1;
    private int lastLine;

    /** Each block but the last has to end with a line. Null follows the last. */
    CsvLines(String first, Supplier<@Nullable String> blocks, char separator, String name) {
        text = first;
        this.blocks = blocks;
        this.separator = separator;
        this.name = name;
    }

    /** The number of the line on which the cells that were read last ended. */
    int number() {
        return lastLine;
    }

    /** The cells of the next line, or null after the last. */
    String @Nullable [] next() {
        while (isBreak(peek())) {
            passBreak();
        }
        if (peek() == END) {
            return null;
        }
        List<String> cells = new ArrayList<>();
        cells.add(cell());
        while (peek() == separator) {
            at++;
            cells.add(cell());
            if (cells.size() > mostColumns) {
                throw Limits.COLUMNS.exceeded().in(name);
            }
        }
        lastLine = line;
        return cells.toArray(new String[0]);
    }

    private int peek() {
        while (at == text.length()) {
            String more = blocks.get();
            if (more == null) {
                return END;
            }
            text = more;
            at = 0;
        }
        return text.charAt(at);
    }

    private static boolean isBreak(int c) {
        return c == '\n' || c == '\r';
    }

    private boolean endsCell(int c) {
        return c == separator || isBreak(c) || c == END;
    }

    private String passBreak() {
        line++;
        if (text.charAt(at++) == '\n') {
            return "\n";
        } else if (peek() != '\n') {
            return "\r";
        }
        at++;
        return "\r\n";
    }

    private void passSpaces() {
        while (!endsCell(peek()) && Character.isWhitespace(peek())) {
            at++;
        }
    }

    private String cell() {
        passSpaces();
        if (peek() == '"') {
            return quoted();
        }
        int start = at;
        while (at < text.length() && !endsCell(text.charAt(at))) {
            at++;
        }
        return text.substring(start, at).stripTrailing();
    }

    private String quoted() {
        var cell = new StringBuilder();
        at++;
        for (int c = peek(); c != END; c = peek()) {
            if (isBreak(c)) {
                String end = passBreak();
                // A quotation mark that is never closed makes one cell of the rest of the file.
                Memory.check(4.0 * cell.length());
                cell.append(end);
                continue;
            }
            at++;
            if (c == '"' && peek() != '"') {
                passSpaces();
                if (endsCell(peek())) {
                    return cell.toString();
                }
                break;
            }
            at += c == '"' ? 1 : 0;
            cell.append((char) c);
        }
        throw new InputException(
                "%s, line %d has a stray quotation mark; close it, or double it within text", name, lastLine + 1);
    }
}
