package org.ungauged.gis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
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
    private final Set<Rule> met = new HashSet<>();
    private final Set<Rule> found = new HashSet<>();
    private final Set<Rule> used = new HashSet<>();

    /** Reads rules such as {@code id=station_id} and {@code targets.id=Locatin}, given the process's layers. */
    public Columns(List<String> texts, Collection<String> layers) {
        for (String text : texts) {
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

    /** No mapping: every column goes by its default name. */
    public static Columns none() {
        return new Columns(List.of(), List.of());
    }

    /** Checks the rules for one layer against its columns, and notes which general rules it can serve. */
    void meet(String layer, List<String> columns) {
        for (Rule rule : rules) {
            boolean present = columns.stream().anyMatch(rule.source()::equalsIgnoreCase);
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

    /** The column that a rule puts in place of a name. A general rule holds only in layers that have its column. */
    Optional<String> source(String layer, String name, List<String> columns) {
        Optional<Rule> rule = rule(layer, name)
                .or(() -> rule("", name))
                .filter(match -> columns.stream().anyMatch(match.source()::equalsIgnoreCase));
        rule.ifPresent(used::add);
        return rule.map(Rule::source);
    }

    /** The name that a layer's column stands for: its own, unless a rule gives it another. */
    public String meaning(String layer, String column) {
        List<String> names = rules.stream()
                .filter(rule -> rule.source().equalsIgnoreCase(column))
                .filter(rule -> rule.layer().isEmpty() || rule.layer().equalsIgnoreCase(layer))
                .map(Rule::name)
                .toList();
        return names.isEmpty() ? column : names.get(0);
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
