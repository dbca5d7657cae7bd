package org.ungauged.table;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Cells;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Units;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.table.TableReading.Part;
import org.ungauged.table.TableReading.Role;
import org.ungauged.table.Vocabulary.Sign;

/** The rows that hold what is looked for, and their units, as the columns of parameters, units and marks tell them. */
final class RowChoice {
    /** The names of a column that marks the rows to keep. */
    static final String KEPT = "(is)?(valid|accepted|included?)";

    private static final Pattern YES = Pattern.compile("(?i)true|t|yes|y|x|1|ja|oui|si|wahr|vrai");
    private static final Pattern NO = Pattern.compile("(?i)false|f|no|n|0|nein|non|falsch|faux");
    private static final Pattern BAD = Pattern.compile("(?i)rejected|excluded|invalid|missing|bad|erroneous");
    private static final int MOST_KINDS = 1000;

    private final Layer layer;
    private final Quantity quantity;
    // A table that uses our own name for its values has said what they are.
    private final boolean ours;
    private final BitSet skipped = new BitSet();
    private final Map<Units, BitSet> units = new EnumMap<>(Units.class);
    private final Map<String, BitSet> runoff = new LinkedHashMap<>();

    RowChoice(Layer layer, TableReading reading) {
        this.layer = layer;
        quantity = reading.quantity();
        ours = reading.values().stream().allMatch(part -> part.header().equalsIgnoreCase(quantity.column));
        Map<String, Map<String, BitSet>> undecided = new LinkedHashMap<>();
        for (Part column : reading.with(Role.PARAMETER)) {
            Map<String, BitSet> kinds = kinds(column);
            if (!byParameter(column.header(), kinds)) {
                undecided.put(column.header(), kinds);
            }
        }
        reading.with(Role.UNIT).forEach(column -> byUnit(column.header(), kinds(column)));
        undecided.forEach(this::doubtParameters);
        reading.with(Role.REJECTED).forEach(column -> byMark(column.header(), kinds(column)));
        for (Part column : reading.values().size() == 1 ? reading.with(Role.QUALITY) : List.<Part>of()) {
            byQuality(column, reading.values().get(0));
        }
    }

    boolean skips(int row) {
        return skipped.get(row);
    }

    /** The rows of each unit that is stated row by row. */
    Map<Units, BitSet> units() {
        return units;
    }

    /** The rows of each unit of flow per area, such as mm/d. */
    Map<String, BitSet> runoff() {
        return runoff;
    }

    /** The rows of each text of a column, among those that are still in use. A column of free text has none. */
    private Map<String, BitSet> kinds(Part column) {
        List<@Nullable Object> cells = layer.cellsUnder(column.header());
        Map<@Nullable Object, BitSet> byCell = new LinkedHashMap<>();
        for (int row = skipped.nextClearBit(0); row < cells.size(); row = skipped.nextClearBit(row + 1)) {
            byCell.computeIfAbsent(cells.get(row), unused -> new BitSet()).set(row);
            if (byCell.size() > MOST_KINDS) {
                return Map.of();
            }
        }
        Map<String, BitSet> kinds = new LinkedHashMap<>();
        byCell.forEach((cell, rows) -> kinds.computeIfAbsent(
                        Cells.isMissing(cell) ? "" : Ids.text(cell), unused -> new BitSet())
                .or(rows));
        return kinds;
    }

    /** Whether the column told which rows to use. */
    private boolean byParameter(String header, Map<String, BitSet> kinds) {
        // A spreadsheet makes 60 of the code 00060.
        boolean coded = Heading.of(header).key().matches("par(a?m|ameter)(cd|code)");
        Function<String, Heading> named = text -> Heading.ofCode(coded && text.matches("\\d\\d") ? "000" + text : text);
        List<String> own = kinds.keySet().stream()
                .filter(text -> Set.of(Sign.NAMED, Sign.HINTED).contains(Vocabulary.sign(named.apply(text), quantity)))
                .toList();
        List<String> best = own.stream()
                .filter(text -> !Vocabulary.isOtherStatistic(named.apply(text), quantity))
                .toList();
        List<String> kept = best.isEmpty() ? own : best;
        skip(
                header,
                kinds,
                text -> kept.isEmpty()
                        ? Vocabulary.sign(named.apply(text), quantity) == Sign.FOREIGN
                        : !kept.contains(text),
                "hold something else");
        kinds.forEach((text, rows) -> {
            String unit = named.apply(text).unit();
            if (kept.contains(text) && !unit.isEmpty()) {
                state(header, unit, rows);
            }
        });
        return !kept.isEmpty();
    }

    private void doubtParameters(String header, Map<String, BitSet> kinds) {
        List<String> left = kinds.entrySet().stream()
                .filter(kind ->
                        !kind.getKey().isEmpty() && !kind.getValue().stream().allMatch(skipped::get))
                .map(Map.Entry::getKey)
                .toList();
        if (left.size() > 1 && !ours) {
            throw InputException.of(
                    layer.name(),
                    "column %s holds %s, and nothing tells which of these are the %ss; keep only their rows",
                    header,
                    Notices.names(left),
                    quantity.noun);
        } else if (left.size() > 1 || (left.size() == 1 && units.isEmpty() && !ours)) {
            layer.notices()
                    .add(
                            Concern.DOUBTFUL_VALUE,
                            layer.name(),
                            "Input %s: column %s holds %s, which we do not know; check that all rows are %s.",
                            layer.name(),
                            header,
                            Notices.names(left),
                            quantity == Quantity.RAIN ? "rain" : "discharges");
        }
    }

    private void byUnit(String header, Map<String, BitSet> kinds) {
        boolean any = kinds.keySet().stream()
                .anyMatch(text -> quantity.convertible(text).isPresent());
        skip(
                header,
                kinds,
                text -> quantity.excludes(text)
                        || (any
                                && Units.isUnit(text)
                                && quantity.convertible(text).isEmpty()),
                "are in a unit of something else");
        List<String> stated =
                kinds.keySet().stream().filter(text -> !text.isEmpty()).toList();
        kinds.forEach((text, rows) -> {
            // A sheet may give its one unit only in the first row.
            String unit = text.isEmpty() && stated.size() == 1 ? stated.get(0) : text;
            if (!unit.isEmpty() && !rows.stream().allMatch(skipped::get)) {
                state(header, unit, rows);
            }
        });
    }

    private void state(String header, String text, BitSet rows) {
        Optional<Units> unit = quantity.convertible(text);
        if (unit.isPresent()) {
            units.values().forEach(others -> others.andNot(rows));
            units.computeIfAbsent(unit.get(), unused -> new BitSet()).or(rows);
        } else if (quantity != Quantity.RAIN && Runoff.isUnit(text)) {
            runoff.values().forEach(others -> others.andNot(rows));
            runoff.computeIfAbsent(text, unused -> new BitSet()).or(rows);
        } else if (ours || (Units.isUnit(text) && !Heading.isUnknownFlow(text))) {
            layer.notices()
                    .add(
                            Concern.DOUBTFUL_UNIT,
                            layer.name(),
                            "Input %s: column %s states the unit %s, but the values are taken to be in %s; convert them if need be.",
                            layer.name(),
                            header,
                            text,
                            quantity.unit);
        } else {
            throw layer.error(
                    rows.nextSetBit(0),
                    "column %s holds %s, which is no unit that we know; convert the values to %s, and write that",
                    header,
                    text,
                    quantity.unit);
        }
    }

    private void byMark(String header, Map<String, BitSet> kinds) {
        boolean keeps = Heading.of(header).key().matches(KEPT) && !layer.isMapped("rejected");
        List<String> unclear = kinds.keySet().stream()
                .filter(text -> !text.isEmpty()
                        && Stream.of(YES, NO, BAD)
                                .noneMatch(word -> word.matcher(text).matches()))
                .toList();
        if (!unclear.isEmpty() && !keeps) {
            throw InputException.of(
                    layer.name(),
                    "column %s holds %s; write true for a row to leave out, and false or nothing for the others",
                    header,
                    Notices.names(unclear));
        }
        skip(
                header,
                kinds,
                text -> (keeps ? NO : YES).matcher(text).matches()
                        || BAD.matcher(text).matches(),
                "are rejected");
    }

    /** Each agency has its own codes, so only plain words count. The column may be that of another quantity. */
    private void byQuality(Part column, Part value) {
        List<String> words = Heading.of(column.header()).words();
        if (!Vocabulary.namesQuantity(words)
                || Vocabulary.sign(Heading.of(column.header()), quantity) == Sign.HINTED
                || column.header().startsWith(value.name())) {
            skip(column.header(), kinds(column), BAD.asMatchPredicate(), "are rejected");
        }
    }

    private void skip(String header, Map<String, BitSet> kinds, Predicate<String> unwanted, String reason) {
        List<String> texts = kinds.keySet().stream().filter(unwanted).toList();
        int before = skipped.cardinality();
        texts.forEach(text -> skipped.or(Objects.requireNonNull(kinds.get(text))));
        String shown = Notices.names(
                texts.stream().map(text -> text.isEmpty() ? "nothing" : text).toList());
        if (skipped.cardinality() == layer.size()) {
            throw InputException.of(
                    layer.name(),
                    "all of its rows %s, as column %s holds %s; give a table of %s",
                    reason,
                    header,
                    shown,
                    quantity == Quantity.RAIN ? "rain" : "discharges");
        } else if (!texts.isEmpty()) {
            layer.notices()
                    .add(
                            Concern.ROWS_PASSED_OVER,
                            layer.name(),
                            "Input %s: rows with %s in column %s %s, and were left out: %d.",
                            layer.name(),
                            shown,
                            header,
                            reason,
                            skipped.cardinality() - before);
        }
    }
}
