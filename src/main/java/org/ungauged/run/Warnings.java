package org.ungauged.run;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** The sentences that a run has to tell its user, in order and each once. Not for use from several threads. */
public final class Warnings {
    private static final int NAMES_SHOWN = 20;

    private final Set<String> sentences = new LinkedHashSet<>();

    @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a run-time dependency of the plugin
    public void add(String format, Object... arguments) {
        sentences.add(String.format(Locale.ROOT, format, arguments));
    }

    /** Takes back what was said of a step whose output the user never sees. */
    public void withdraw(String start) {
        sentences.removeIf(sentence -> sentence.startsWith(start));
    }

    public List<String> sentences() {
        return List.copyOf(sentences);
    }

    /** Names for a sentence: all of a short list, the start and the count of a long one. */
    public static String names(Collection<?> names) {
        String shown = names.stream().limit(NAMES_SHOWN).map(String::valueOf).collect(Collectors.joining(", "));
        return names.size() <= NAMES_SHOWN ? shown : shown + " and " + (names.size() - NAMES_SHOWN) + " more";
    }
}
