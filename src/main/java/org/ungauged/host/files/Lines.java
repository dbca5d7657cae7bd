package org.ungauged.host.files;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Packed;
import org.ungauged.gis.PackedLongs;
import org.ungauged.host.files.Sheet.Line;
import org.ungauged.run.Memory;

/** The lines of a sheet. The first ones are kept as they came, and the others by column, in a few bytes a cell. */
final class Lines extends AbstractList<Line> implements RandomAccess {
    private static final int CELL_BYTES = 56;
    private static final int CELLS_BOOKED_AT_ONCE = 1000;

    private final String name;
    private final Packed texts;
    private final List<Packed> columns = new ArrayList<>();
    private final PackedLongs numbers = new PackedLongs();
    private final PackedLongs widths = new PackedLongs();
    /** The first lines, and any that is wider than all of those. */
    private final Map<Integer, Line> whole = new HashMap<>();

    private long unbookedCells;
    private long booked;

    /** Its columns share their texts with the one that is given. */
    Lines(String name, Packed texts) {
        this.texts = texts;
        this.name = name;
    }

    @Override
    public boolean add(Line line) {
        String[] cells = line.cells();
        if (size() == Sheet.SAMPLE) {
            IntStream.range(0, widest()).forEach(column -> columns.add(new Packed(texts)));
        }
        if (size() < Sheet.SAMPLE || cells.length > columns.size()) {
            long bytes = 2 * CELL_BYTES;
            for (String cell : cells) {
                bytes += cell.isEmpty() ? Integer.BYTES : CELL_BYTES + cell.length();
            }
            Memory.take(name, (double) bytes);
            whole.put(size(), line);
        }
        for (int column = 0; column < columns.size(); column++) {
            columns.get(column).add(line.cell(column));
        }
        // As a rule a line's number is its place and one, which takes no room.
        numbers.add(line.number() - size());
        widths.add(cells.length);
        unbookedCells += columns.size();
        if (unbookedCells >= CELLS_BOOKED_AT_ONCE) {
            // Each column is copied once, when the header has been found, and once more as numbers.
            long bytes = columns.stream().mapToLong(Packed::bytes).sum();
            Memory.take(name, 2.0 * (bytes - booked) + unbookedCells);
            booked = bytes;
            unbookedCells = 0;
        }
        return true;
    }

    private int widest() {
        return IntStream.range(0, size()).map(this::width).max().orElse(0);
    }

    @Override
    public int size() {
        return widths.size();
    }

    int number(int line) {
        return (int) numbers.get(line) + line;
    }

    int width(int line) {
        return (int) widths.get(line);
    }

    @Override
    public Line get(int line) {
        Line kept = whole.get(line);
        if (kept != null) {
            return kept;
        }
        String[] cells = new String[width(line)];
        Arrays.setAll(cells, column -> (String) columns.get(column).get(line - Sheet.SAMPLE));
        return new Line(number(line), cells);
    }

    /** Books the gaps of the columns that only a few long lines reach. */
    void bookColumnsBeyond(int width, int rows) {
        Memory.take(name, (double) Integer.BYTES * Math.max(0, width - columns.size()) * rows);
    }

    /** The cells of a column in some lines, with an empty text where a line has ended. */
    List<@Nullable Object> column(int column, PackedLongs lines) {
        var cells = column < columns.size() ? columns.get(column).emptied() : new Packed();
        for (int i = 0; i < lines.size(); i++) {
            int line = (int) lines.get(i);
            if (line >= Sheet.SAMPLE && column < columns.size()) {
                cells.addFrom(columns.get(column), line - Sheet.SAMPLE);
            } else {
                cells.add(column < width(line) ? get(line).cell(column) : "");
            }
        }
        return cells;
    }
}
