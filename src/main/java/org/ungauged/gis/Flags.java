package org.ungauged.gis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ungauged.run.Warnings;

/** The column {@code flags}: for each row, the words that say what to beware of, separated by semicolons. */
public final class Flags {
    static final String COLUMN = "flags";

    private final String[] rows;

    public Flags(int size) {
        rows = new String[size];
        Arrays.fill(rows, "");
    }

    /** The flags that a layer's rows bring along from an earlier process. */
    public static Flags of(Layer layer) {
        var flags = new Flags(layer.size());
        if (layer.has(COLUMN)) {
            String[] texts = layer.texts(COLUMN);
            IntStream.range(0, texts.length).forEach(row -> flags.addAll(row, texts[row]));
        }
        return flags;
    }

    /** Flags a row. Different rows may be flagged from different threads. */
    public void add(int row, String flag) {
        if (!flag.isEmpty() && !has(row, flag)) {
            rows[row] = rows[row].isEmpty() ? flag : rows[row] + ";" + flag;
        }
    }

    public void addIf(boolean condition, int row, String flag) {
        if (condition) {
            add(row, flag);
        }
    }

    /** Adds all the flags of a row elsewhere. */
    public void addAll(int row, String flags) {
        words(flags).forEach(flag -> add(row, flag));
    }

    /** Repeats a flag for those who read only the report: These gauges {@code have what is said} (flag x): 1, 2. */
    public static void warn(Warnings warnings, String things, String predicate, String flag, List<String> labels) {
        if (!labels.isEmpty()) {
            warnings.add("These %s %s (flag %s): %s.", things, predicate, flag, Warnings.names(labels));
        }
    }

    public String of(int row) {
        return rows[row];
    }

    public int[] rowsWith(String flag) {
        return IntStream.range(0, rows.length).filter(row -> has(row, flag)).toArray();
    }

    public boolean has(int row, String flag) {
        return words(rows[row]).contains(flag);
    }

    private static List<String> words(String flags) {
        return List.of(flags.split(";", -1));
    }
}
