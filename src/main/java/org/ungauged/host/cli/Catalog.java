package org.ungauged.host.cli;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.geotools.process.ProcessFactory;
import org.ungauged.run.InputException;

/** The processes of a factory, found by name as a person types it. */
record Catalog(ProcessFactory factory) {
    /** In alphabetical order. */
    List<Entry> all() {
        return factory.getNames().stream()
                .map(name -> new Entry(factory, name))
                .sorted(Comparator.comparing(Entry::shortName))
                .toList();
    }

    /** With or without its prefix, in any letter case. */
    Entry find(String typed) {
        List<Entry> all = all();
        for (Entry entry : all) {
            if (typed.equalsIgnoreCase(entry.shortName()) || typed.equalsIgnoreCase(entry.fullName())) {
                return entry;
            }
        }
        String wanted = typed.substring(typed.indexOf(':') + 1).toLowerCase(Locale.ROOT);
        Optional<String> nearest = all.stream()
                .map(Entry::shortName)
                .filter(name -> isNear(wanted, name.toLowerCase(Locale.ROOT)))
                .min(Comparator.comparingInt(name -> distance(wanted, name.toLowerCase(Locale.ROOT))));
        throw nearest.isPresent()
                ? new InputException("There is no process %s; did you mean %s?", typed, nearest.get())
                : new InputException(
                        "There is no process %s; choose from %s",
                        typed, all.stream().map(Entry::shortName).collect(Collectors.joining(", ")));
    }

    private static boolean isNear(String typed, String name) {
        // What is left of the distance once the letters that were simply not typed are taken off.
        int slips = distance(typed, name) - Math.max(0, name.length() - typed.length());
        return typed.length() >= 4 && slips <= typed.length() / 4;
    }

    @SuppressWarnings("deprecation") // its successor would be a whole library for one suggestion
    private static int distance(String typed, String name) {
        return StringUtils.getLevenshteinDistance(typed, name);
    }
}
