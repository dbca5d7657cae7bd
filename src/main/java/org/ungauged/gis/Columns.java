package org.ungauged.gis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ungauged.gis.Table.Column;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;

/** The input {@code columns}: which of the user's columns stands for one of our names, in all layers or in one. */
public final class Columns {
    private static final Pattern SPACING = Pattern.compile("[\\s\\u00A0\\uFEFF()\\[\\]]++");

    private record Rule(String text, String layer, String name, String source) {}

    private final List<Rule> rules = new ArrayList<>();
    // For each layer, the columns that stand for our names on other grounds than the very words of a rule.
    private final Map<String, Map<String, String>> settled = new HashMap<>();
    private final Set<Map.Entry<Rule, String>> resolved = new HashSet<>();
    private final Set<Rule> met = new HashSet<>();
    private final Set<Rule> found = new HashSet<>();
    private final Set<Rule> used = new HashSet<>();

    /** Reads rules such as {@code id=station_id} and {@code targets.id=Locatin}, given the process's layers. */
    public Columns(List<String> texts, Collection<String> layers) {
        for (String text : rejoined(texts)) {
            String[] sides = text.split("=", 2);
            if (sides.length < 2 || sides[0].isBlank() || sides[1].isBlank()) {
                throw InputException.of(
                        "columns", "%s is not a mapping; write name=column or layer.name=column, as in id=code", text);
            }
            String left = sides[0].strip().toLowerCase(Locale.ROOT);
            int dot = left.indexOf('.');
            var rule = new Rule(text, left.substring(0, Math.max(dot, 0)), left.substring(dot + 1), sides[1].strip());
            if (dot >= 0 && layers.stream().noneMatch(rule.layer()::equalsIgnoreCase)) {
                throw InputException.of(
                        "columns", "%s names no layer of this process; use one of %s", text, String.join(", ", layers));
            }
            if (rule(rule.layer(), rule.name()).isPresent()) {
                throw InputException.of("columns", "%s is mapped twice; keep one mapping", left);
            }
            rules.add(rule);
        }
    }

    /** A list is parted at its commas, and so is a name such as {@code Discharge, mean}. */
    private static List<String> rejoined(List<String> parts) {
        List<String> texts = new ArrayList<>();
        for (String part : parts) {
            boolean rest = !texts.isEmpty() && !part.contains("=");
            texts.add(rest ? texts.remove(texts.size() - 1) + ", " + part : part);
        }
        return texts;
    }

    /** Lets a rule name a column of a layer with other spaces and brackets, or without its unit. */
    public void resolve(String layer, List<String> columns) {
        for (Rule rule : rules) {
            if (ruleFor(layer, rule.name()).equals(Optional.of(rule))
                    && columns.stream().noneMatch(rule.source()::equalsIgnoreCase)) {
                String wanted = squeezed(rule.source());
                List<String> alike = columns.stream()
                        .filter(column -> wanted.equalsIgnoreCase(squeezed(column))
                                || wanted.equalsIgnoreCase(squeezed(Units.split(column)[0])))
                        .toList();
                if (alike.size() == 1) {
                    settle(layer, rule.name(), alike.get(0));
                    resolved.add(Map.entry(rule, layer));
                }
            }
        }
    }

    private static String squeezed(String name) {
        return SPACING.matcher(name).replaceAll("");
    }

    /** Has a column of a layer stand for one of our names from here on. */
    public void settle(String layer, String name, String column) {
        settled.computeIfAbsent(layer, unused -> new LinkedHashMap<>()).put(name.toLowerCase(Locale.ROOT), column);
    }

    private Optional<String> settled(String layer, String name) {
        return Optional.ofNullable(settled.getOrDefault(layer, Map.of()).get(name.toLowerCase(Locale.ROOT)));
    }

    /** Whether a column stands for the name by a rule of the user's, which then counts as used. */
    boolean maps(String layer, String name, List<String> columns) {
        Optional<Rule> rule = ruleFor(layer, name).filter(match -> holds(match, layer, columns));
        rule.ifPresent(used::add);
        return rule.isPresent();
    }

    private boolean holds(Rule rule, String layer, List<String> columns) {
        return resolved.contains(Map.entry(rule, layer)) || columns.stream().anyMatch(rule.source()::equalsIgnoreCase);
    }

    /** No mapping: every column goes by its default name. */
    public static Columns none() {
        return new Columns(List.of(), List.of());
    }

    /** Checks the rules for one layer against its columns, and notes which general rules it can serve. */
    void meet(String layer, List<String> columns) {
        for (Rule rule : rules) {
            boolean present = holds(rule, layer, columns);
            if (rule.layer().equalsIgnoreCase(layer) && !present) {
                throw InputException.of(
                        "columns",
                        "%s has no column %s; its columns are %s",
                        layer,
                        rule.source(),
                        String.join(", ", columns));
            }
            if (rule.layer().isEmpty() || rule.layer().equalsIgnoreCase(layer)) {
                met.add(rule);
                if (present) {
                    found.add(rule);
                }
            }
        }
    }

    /** The column of one of our names in a layer. A general rule holds only in layers that have its column. */
    Optional<Column> find(String layer, String ours, Table table, Notices notices) {
        List<String> names = table.names();
        boolean mapped = maps(layer, ours, names);
        String source = settled(layer, ours)
                .filter(names::contains)
                .or(() -> ruleFor(layer, ours).filter(rule -> mapped).map(Rule::source))
                .orElse(ours);
        List<Column> matches = named(source, table.columns());
        Optional<Column> match = matches.stream()
                .filter(column -> matches.size() == 1 || column.name().equals(source))
                .findFirst();
        if (match.isEmpty() && !matches.isEmpty()) {
            throw InputException.that(
                    layer,
                    "has several columns that match %s; pick one with columns=%s.%s=%s",
                    source,
                    layer,
                    ours,
                    matches.get(0).name());
        }
        match.filter(column -> !column.name().strip().equalsIgnoreCase(mapped ? source : ours))
                .ifPresent(column -> notices.add(
                        Concern.COLUMN_MATCHED,
                        layer,
                        "Input %s: column %s is taken as %s.",
                        layer,
                        column.name(),
                        ours));
        return match;
    }

    /** The name that a layer's column stands for: its own, unless it was given another. */
    public String meaning(String layer, String column) {
        Map<String, String> own = settled.getOrDefault(layer, Map.of());
        return Stream.concat(
                        own.entrySet().stream()
                                .filter(entry -> entry.getValue().equals(column))
                                .map(Map.Entry::getKey),
                        rules.stream()
                                .filter(rule -> rule.source().equalsIgnoreCase(column) && !own.containsKey(rule.name()))
                                .filter(rule ->
                                        rule.layer().isEmpty() || rule.layer().equalsIgnoreCase(layer))
                                .map(Rule::name))
                .findFirst()
                .orElse(column);
    }

    /** The column of a layer that has this name, in any letter case or else with other spaces and brackets. */
    static List<Column> named(String name, List<Column> columns) {
        List<Column> exact = columns.stream()
                .filter(column -> column.name().equalsIgnoreCase(name))
                .toList();
        if (!exact.isEmpty()) {
            return exact;
        }
        return columns.stream()
                .filter(column -> SPACING.matcher(column.name()).find())
                .filter(column -> words(column.name()).equalsIgnoreCase(name))
                .toList();
    }

    /** So that {@code Area (km²)} is {@code Area_km2}. */
    public static String words(String header) {
        String spaced = SPACING.matcher(header.replace('\u00B2', '2')).replaceAll(" ");
        return spaced.strip().replace(' ', '_');
    }

    private Optional<Rule> ruleFor(String layer, String name) {
        return rule(layer, name).or(() -> rule("", name));
    }

    private Optional<Rule> rule(String layer, String name) {
        return rules.stream()
                .filter(rule ->
                        rule.layer().equalsIgnoreCase(layer) && rule.name().equalsIgnoreCase(name))
                .findFirst();
    }

    /** Refuses a general rule whose column is in none of the layers met so far. */
    public void requireFound() {
        for (Rule rule : rules) {
            if (met.contains(rule) && !found.contains(rule)) {
                throw InputException.of(
                        "columns", "no layer has a column %s; correct the mapping %s", rule.source(), rule.text());
            }
        }
    }

    /** Warns of rules that the run never needed, which is how a misspelt name shows. */
    public void warnOfUnused(Notices notices) {
        for (Rule rule : rules) {
            if (!used.contains(rule)) {
                notices.add(
                        Concern.UNREAD_COLUMN,
                        "columns",
                        "The column mapping %s was not used by this run; check its left side.",
                        rule.text());
            }
        }
    }

    /** Our names that a rule maps. */
    public List<String> names() {
        return rules.stream().map(Rule::name).toList();
    }

    /** Those of our columns that give the day of a row, if a table has any. Loggers often head the whole stamp time. */
    public static List<String> ofDate(Predicate<String> has) {
        return Stream.of(List.of("date"), List.of("year", "month", "day"), List.of("time"))
                .filter(names -> names.stream().allMatch(has))
                .findFirst()
                .orElse(List.of());
    }

    static InputException missing(String layer, String ours, List<String> columns) {
        String remedy = "Use one of these, or map it with columns=" + layer + "." + ours + "=NAME";
        return InputException.noColumn(layer, "%s; its columns are %s. %s", ours, String.join(", ", columns), remedy)
                .lacking(ours);
    }
}
