package org.ungauged.gis;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ungauged.run.Flag;
import org.ungauged.run.Notice;
import org.ungauged.run.Notices;
import org.ungauged.run.Severity;

/** The column {@code flags}: for each row, the words that say what to beware of, separated by semicolons. */
public final class Flags {
    static final String COLUMN = "flags";

    private static final double NEARLY_ALL = 0.9;

    private final String[] rows;
    private int candidates = Integer.MAX_VALUE;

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
    public void add(int row, Flag flag) {
        addWord(row, flag.id());
    }

    private void addWord(int row, String word) {
        if (!word.isEmpty() && !words(rows[row]).contains(word)) {
            rows[row] = rows[row].isEmpty() ? word : rows[row] + ";" + word;
        }
    }

    public void addIf(boolean condition, int row, Flag flag) {
        if (condition) {
            add(row, flag);
        }
    }

    /** Says how many rows can have a flag at all, where the others have no data. */
    public Flags among(int count) {
        candidates = count;
        return this;
    }

    /** Flags the rows of a layer that pass a test, and names them in a warning. */
    public void where(Layer layer, IntPredicate test, Flag flag, String predicate) {
        layer.flag(IntStream.range(0, rows.length).filter(test).toArray(), this, flag, predicate);
    }

    /** Adds all the flags of a row elsewhere, which may be words of the user's own. */
    public void addAll(int row, String flags) {
        words(flags).forEach(word -> addWord(row, word));
    }

    /** Adds the flags of the same rows from elsewhere. */
    public Flags addAll(Flags others) {
        IntStream.range(0, rows.length).forEach(row -> addAll(row, others.of(row)));
        return this;
    }

    /**
     * Repeats a flag for those who read only the report: These gauges {@code have what is said} (flag x): 1, 2. Even a
     * routine doubt is a warning if it spares hardly a row.
     */
    public void warn(Notices notices, String things, String predicate, Flag flag, List<String> labels) {
        if (!labels.isEmpty()) {
            boolean few = labels.size() < NEARLY_ALL * Math.min(candidates, rows.length);
            Severity severity = flag.isRoutine() && few ? Severity.NOTE : flag.severity();
            String text =
                    "These " + things + " " + predicate + " (flag " + flag.id() + "): " + Notices.names(labels) + ".";
            notices.add(new Notice(flag, severity, things, labels, text));
        }
    }

    public String of(int row) {
        return rows[row];
    }

    public int[] rowsWith(Flag flag) {
        return IntStream.range(0, rows.length).filter(row -> has(row, flag)).toArray();
    }

    public boolean has(int row, Flag flag) {
        return words(rows[row]).contains(flag.id());
    }

    private static List<String> words(String flags) {
        return List.of(flags.split(";", -1));
    }
}
