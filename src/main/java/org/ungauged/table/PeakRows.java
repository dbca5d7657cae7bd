package org.ungauged.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Faults;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Origin;
import org.ungauged.gis.Table;
import org.ungauged.gis.Table.Column;
import org.ungauged.gis.Units;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices;
import org.ungauged.table.TableReading.Part;

/**
 * Flood maxima with a row for each, whether they came so, with a column for each year, or with one for each gauge.
 *
 * @param layer with {@code id}, {@code year} or {@code date}, and {@code q_peak} in m³/s
 * @param source the user's row of each of its rows
 * @param faults of the user's rows, which are yet to be settled
 * @param unit that which the table states, if any
 * @param hint for the refusal of two maxima in one year
 */
record PeakRows(Layer layer, int[] source, Faults faults, Optional<Units> unit, String hint) {
    private static final Pattern YEAR = Pattern.compile(
            "(?i)(?:x|y|wy|year|q|q_?peak|peak|amax)?[_ ]*+((?:1[5-9]|2[01])\\d\\d)(?:[-/_.](\\d\\d|\\d{4}))?");

    static PeakRows of(Layer table) {
        String when = !table.has("year") && table.has(Days.COLUMN) ? Days.COLUMN : "year";
        List<String> years = table.has(when) || table.has("q_peak")
                ? List.of()
                : table.names().stream()
                        .filter(header -> year(Heading.of(header).stem()) > 0)
                        .toList();
        List<@Nullable Object> times = years.isEmpty() ? table.values(when) : List.of();
        TableReading reading =
                years.isEmpty() ? TableReading.of(table, Quantity.PEAK) : TableReading.of(table, Quantity.PEAK, years);
        boolean byRow = !years.isEmpty() || table.has("id");
        String[] ids = byRow ? table.texts("id") : new String[0];
        var faults = new Faults(table);
        var amounts = new Amounts(table, reading, faults);
        List<Column> columns = Stream.of("id", when, "q_peak")
                .map(name -> new Column(name, Object.class, new ArrayList<>()))
                .toList();
        IntStream.Builder rows = IntStream.builder();
        for (Part part : reading.values()) {
            double[] peaks = amounts.of(part, row -> byRow ? ids[row] : part.name());
            long year = year(Heading.of(part.header()).stem());
            for (int row = 0; row < peaks.length; row++) {
                rows.add(row);
                columns.get(0).values().add(byRow ? ids[row] : part.name());
                columns.get(1).values().add(years.isEmpty() ? times.get(row) : (Object) year);
                columns.get(2).values().add(Double.isNaN(peaks[row]) ? null : peaks[row]);
            }
        }
        amounts.report();
        if (!years.isEmpty()) {
            table.notices()
                    .add(
                            Concern.TABLE_READ,
                            table.name(),
                            "Input %s: each of these columns is taken as the peaks of a year: %s.",
                            table.name(),
                            Notices.names(years));
        }
        int[] source = rows.build().toArray();
        Origin origin = table.origin()
                .withLines(Arrays.stream(source).map(table.origin()::line).toArray());
        var made = new Table(columns, Collections.nCopies(source.length, Table.NO_GEOMETRY), null, origin);
        return new PeakRows(
                Layer.of(table.name(), made, table.notices()),
                source,
                faults,
                amounts.unit().or(() -> Optional.of(origin.unit()).filter(unit -> unit != Units.CUMECS)),
                reading.hint(table));
    }

    /** The year that a header such as 1990, X1990 or 1989/90 names, a span for its end; 0 for none. */
    private static int year(String header) {
        Matcher name = YEAR.matcher(header);
        if (!name.matches()) {
            return 0;
        }
        int first = Integer.parseInt(name.group(1));
        if (name.group(2) == null) {
            return first;
        }
        return String.valueOf(first + 1).endsWith(name.group(2)) ? first + 1 : 0;
    }
}
