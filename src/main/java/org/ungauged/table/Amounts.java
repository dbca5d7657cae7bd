package org.ungauged.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Cells;
import org.ungauged.gis.Faults;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Units;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.table.TableReading.Part;

/** The values of a {@link TableReading} in our unit, with NaN for gaps, for faults and for the rows of something else. */
final class Amounts {
    static final String NOT_NEGATIVE = "give 0 or more, or leave a gap empty";

    private final Layer layer;
    private final Quantity quantity;
    private final Faults faults;
    private final RowChoice rows;
    private final Runoff runoff;
    private final String titled;
    private final Map<Units, List<String>> given = new LinkedHashMap<>();
    private final Map<String, List<String>> doubted = new LinkedHashMap<>();
    private final Map<Double, Set<String>> codes = new TreeMap<>();
    private final Set<String> byArea = new TreeSet<>();
    private final List<String> unstated = new ArrayList<>();
    private final List<String> blank = new ArrayList<>();
    private final int columns;

    Amounts(Layer layer, TableReading reading, Faults faults) {
        this(layer, reading, faults, Runoff.AS_GIVEN);
    }

    Amounts(Layer layer, TableReading reading, Faults faults, Runoff runoff) {
        this.runoff = runoff;
        this.layer = layer;
        this.faults = faults;
        quantity = reading.quantity();
        columns = reading.values().size();
        rows = new RowChoice(layer, reading);
        boolean open = rows.units().isEmpty()
                && reading.values().stream().anyMatch(part -> part.unit().isEmpty());
        titled = open ? TitleUnit.of(layer, quantity) : "";
        if (open && titled.isEmpty()) {
            doubtTitles(reading);
        }
        if (quantity.excludes(titled) && !layer.has(quantity.column)) {
            throw InputException.of(
                    layer.name(),
                    "a line above its header states the unit %s; give a table in %s, or name the column with columns=%s.%s=NAME",
                    titled,
                    quantity.unit,
                    layer.name(),
                    quantity.column);
        }
    }

    /** Values that nothing else describes may be what a title speaks of. */
    private void doubtTitles(TableReading reading) {
        boolean described =
                reading.values().stream().anyMatch(part -> Vocabulary.namesQuantity(Heading.words(part.header())));
        List<String> words = described
                ? List.of()
                : Heading.words(String.join(" ", layer.origin().titles()));
        Vocabulary.otherSubject(words, quantity)
                .ifPresent(word -> say(
                        Concern.DOUBTFUL_VALUE,
                        "the lines above its header speak of " + word + ", but its values are taken as "
                                + quantity.column + " in " + quantity.unit));
    }

    /** Reads one column, given the station that a fault in each row is charged to. */
    double[] of(Part column, IntFunction<String> station) {
        String header = column.header();
        List<@Nullable Object> cells = layer.cellsUnder(header);
        if (cells.stream().allMatch(Cells::isMissing)) {
            blank.add(header);
        }
        double[] values = layer.measurementsUnder(header, row -> {
            if (!rows.skips(row)) {
                faults.addNoNumber(station.apply(row), row, header, Cells.text(cells.get(row)));
            }
        });
        for (int row = 0; row < values.length; row++) {
            if (rows.skips(row)) {
                values[row] = Double.NaN;
            } else if (values[row] < 0) {
                if (codes.containsKey(values[row]) || Cells.isGapCode(values[row])) {
                    codes.computeIfAbsent(values[row], unused -> new TreeSet<>())
                            .add(header);
                } else {
                    faults.add(
                            station.apply(row),
                            row,
                            "the " + quantity.noun + " in column " + header + " is " + Numbers.brief(values[row]),
                            NOT_NEGATIVE);
                }
                values[row] = Double.NaN;
            }
        }
        convert(column, values, station);
        return values;
    }

    private void convert(Part column, double[] values, IntFunction<String> station) {
        String stated = column.unit().isEmpty() ? titled : column.unit();
        Optional<Units> own = quantity.convertible(stated);
        if (own.isPresent()) {
            requireAgreement(column, own.get());
            given.computeIfAbsent(own.get(), unused -> new ArrayList<>());
            if (layer.statedUnit(column.header())
                    .filter(Units.Stated::converted)
                    .isEmpty()) {
                convert(column, values, own.get(), IntStream.range(0, values.length));
            }
        } else if (!rows.units().isEmpty()) {
            var known = new BitSet();
            rows.units().forEach((unit, those) -> {
                convert(column, values, unit, those.stream());
                known.or(those);
            });
            IntStream.range(0, values.length)
                    .filter(row -> !known.get(row) && !Double.isNaN(values[row]))
                    .forEach(row -> faults.add(
                            station.apply(row),
                            row,
                            "it states no unit that we know, though other rows do",
                            "give each row its unit"));
        } else if (quantity != Quantity.RAIN && Runoff.isUnit(stated)) {
            convertRunoff(column, values, stated, IntStream.range(0, values.length), station);
        } else if (!rows.runoff().isEmpty()) {
            rows.runoff().forEach((unit, those) -> convertRunoff(column, values, unit, those.stream(), station));
        } else {
            leave(
                    column,
                    stated.isEmpty() ? Vocabulary.unknownUnit(column.header()).orElse("") : stated);
        }
    }

    private void convertRunoff(
            Part column, double[] values, String unit, IntStream those, IntFunction<String> station) {
        if (runoff.convert(layer, unit, values, those, station, faults)) {
            byArea.add(unit);
        } else {
            leave(column, unit);
        }
    }

    /** Values that are not converted are refused or doubted, if anything states their unit. */
    private void leave(Part column, String stated) {
        boolean foreign = Heading.isUnknownFlow(stated) || (quantity == Quantity.PEAK && Runoff.isUnit(stated));
        if (foreign && !layer.has(quantity.column)) {
            throw InputException.of(
                    layer.name(),
                    "column %s is in %s, which is not converted; give it in %s",
                    column.header(),
                    stated,
                    quantity.unit);
        } else if (!Cells.isMissing(stated)) {
            doubted.computeIfAbsent(stated, unused -> new ArrayList<>()).add(column.header());
        } else {
            unstated.add(column.header());
        }
    }

    private void requireAgreement(Part column, Units own) {
        rows.units().forEach((unit, those) -> {
            if (unit != own && !those.isEmpty() && columns == 1) {
                throw layer.error(
                        those.nextSetBit(0),
                        "it states the unit %s, but column %s is headed as in %s; keep the right one",
                        unit,
                        column.header(),
                        own);
            }
        });
    }

    private void convert(Part column, double[] values, Units from, IntStream those) {
        List<String> headers = given.computeIfAbsent(from, unused -> new ArrayList<>());
        if (from != quantity.unit) {
            headers.add(column.header());
            those.filter(row -> !Double.isNaN(values[row]))
                    .forEach(row -> values[row] = from.to(quantity.unit, values[row]));
        }
    }

    /** The first unit that the table stated for the values read so far. */
    Optional<Units> unit() {
        return given.keySet().stream().findFirst();
    }

    /** Says what was done to all columns, once they are read. A table whose one column is empty is refused. */
    void report() {
        if (columns == 1 && blank.size() == 1 && layer.has("id")) {
            layer.measurements(blank.get(0));
        }
        given.forEach((unit, headers) -> {
            if (!headers.isEmpty()) {
                say(
                        Concern.UNIT_CONVERTED,
                        unit + " were converted to " + quantity.unit + " in the columns: " + Notices.names(headers));
            }
        });
        byArea.forEach(
                unit -> say(Concern.UNIT_CONVERTED, unit + " were converted to m3/s with the area of each gauge"));
        if (!unstated.isEmpty() && !given.isEmpty() && !given.containsKey(quantity.unit)) {
            say(
                    Concern.DOUBTFUL_UNIT,
                    "other columns are in " + Notices.names(given.keySet())
                            + ", but these state no unit, and are taken to be in " + quantity.unit + ": "
                            + Notices.names(unstated));
        }
        doubted.forEach((unit, headers) -> say(Concern.DOUBTFUL_UNIT, quantity.unit.inPlaceOf(unit, headers)));
        codes.forEach((code, headers) -> say(
                Concern.MISSING_CODE,
                Ids.text(code) + " in column " + Notices.names(headers) + " is taken as a missing value"));
    }

    private void say(Concern code, String clause) {
        layer.notices().add(code, layer.name(), "Input %s: %s.", layer.name(), clause);
    }
}
