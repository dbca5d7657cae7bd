package org.ungauged.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a run has to tell its user, in order and each sentence once. Several threads may add to it. */
@SuppressWarnings("AnnotateFormatMethod") // the annotation would be a run-time dependency of the plugin
public final class Notices {
    private static final int NAMES_SHOWN = 20;

    /** A row that lies in the wrong place trips one of these after the other. */
    private static final Set<Code> MISPLACED =
            Set.of(Flag.OUTSIDE_DEM, Flag.AREA_MISMATCH, Flag.CUT_BY_EDGE, Flag.OFF_NETWORK);

    private final Map<String, Notice> byText = new LinkedHashMap<>();
    private boolean closed;

    /** The words by which a sentence names a row or a pair of rows, as with a year. */
    public record Mention(String text, List<String> ids) {
        public Mention(String text, String... ids) {
            this(text, List.of(ids));
        }

        @Override
        public String toString() {
            return text;
        }
    }

    /** Adds a notice. One about misplaced rows that have all been warned of already is only a note. */
    public synchronized void add(Notice given) {
        Notice notice = isEcho(given)
                ? new Notice(given.code(), Severity.NOTE, given.input(), given.ids(), given.text())
                : given;
        if (closed) {
            assert byText.containsKey(notice.text()) : "Nobody would read this: " + notice.text();
            return;
        }
        byText.merge(notice.text(), notice, (first, next) -> first.code() == Concern.STORED_WARNING ? next : first);
    }

    private boolean isEcho(Notice notice) {
        return MISPLACED.contains(notice.code())
                && !notice.ids().isEmpty()
                && byText.values().stream()
                        .filter(earlier -> MISPLACED.contains(earlier.code())
                                && !earlier.isRoutine()
                                && earlier.input().equals(notice.input()))
                        .anyMatch(earlier -> Set.copyOf(earlier.ids()).containsAll(notice.ids()));
    }

    /** Adds a notice about an input as a whole, or with an empty name about none. */
    public void add(Code code, String input, String format, Object... arguments) {
        add(new Notice(code, input, List.of(), String.format(Locale.ROOT, format, arguments)));
    }

    /**
     * Adds a notice about some rows, unless there are none. Their names follow the arguments, for a last {@code %s}.
     *
     * @param ids labels or {@link Mention}s
     */
    public void addRows(Code code, String input, Collection<?> ids, String format, Object... arguments) {
        if (!ids.isEmpty()) {
            List<Object> all = new ArrayList<>(Arrays.asList(arguments));
            all.add(names(ids));
            List<String> labels = ids.stream()
                    .flatMap(id -> id instanceof Mention rows ? rows.ids().stream() : Stream.of(id.toString()))
                    .toList();
            add(new Notice(code, input, labels, String.format(Locale.ROOT, format, all.toArray())));
        }
    }

    /** Takes back what was said of a step whose output the user never sees. */
    public synchronized void withdraw(Code code) {
        byText.values().removeIf(notice -> notice.code().equals(code));
    }

    public synchronized List<Notice> all() {
        return List.copyOf(byText.values());
    }

    public synchronized List<String> texts() {
        return List.copyOf(byText.keySet());
    }

    /** The one line that stands for routine notices, given the id of the code of each. */
    public static String folded(List<String> codes) {
        return codes.size()
                + (codes.size() == 1 ? " routine note: " : " routine notes: ")
                + names(codes.stream().distinct().toList());
    }

    /** Names for a sentence: all of a short list, the start and the count of a long one. */
    public static String names(Collection<?> names) {
        String shown = names.stream().limit(NAMES_SHOWN).map(String::valueOf).collect(Collectors.joining(", "));
        return names.size() <= NAMES_SHOWN ? shown : shown + " and " + (names.size() - NAMES_SHOWN) + " more";
    }

    /** Ends those of something that outlives its run. Later runs work on views that report to their own. */
    public synchronized List<Notice> close() {
        closed = true;
        return all();
    }
}
