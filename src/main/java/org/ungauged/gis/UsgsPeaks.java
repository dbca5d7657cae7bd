package org.ungauged.gis;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ungauged.gis.Table.Column;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Notices.Mention;

/**
 * The peak-flow table of the U.S. Geological Survey, known by its columns, so that it may also come from a spreadsheet
 * or a database. It serves as {@code maxima} with its gauged peaks, and as {@code historical} with its historic ones.
 */
final class UsgsPeaks {
    private static final Pattern DATE = Pattern.compile("(\\d{4})(?:-(0\\d|1[0-2])(?:-.*)?)?");
    private static final int OCTOBER = 10;
    private static final Map<String, String> DOUBTS = Collections.unmodifiableMap(new TreeMap<>(Map.of(
            "1", "are daily means",
            "3", "come from a dam failure",
            "4", "were in truth smaller",
            "5", "may be regulated",
            "6", "are regulated",
            "8", "were in truth larger",
            "A", "have an uncertain year",
            "C", "are affected by changes to the catchment")));

    private final Layer layer;
    private final BiConsumer<Concern, String> notes;
    private final String[] dates;
    private final List<List<String>> codes;

    private UsgsPeaks(Layer layer, BiConsumer<Concern, String> notes) {
        this.layer = layer;
        this.notes = notes;
        dates = layer.texts("peak_dt");
        codes = layer.keys("peak_cd").stream()
                .map(text -> List.of(text.split("[,.\\s]+", -1)))
                .toList();
    }

    static boolean areIn(Table table) {
        return List.of("site_no", "peak_dt", "peak_va").stream()
                .allMatch(name -> table.names().stream().anyMatch(name::equalsIgnoreCase));
    }

    /** The columns {@code id}, {@code year} and {@code q_peak}, the last still in cubic feet per second. */
    static Table read(String input, Table table, Notices notices, BiConsumer<Concern, String> notes) {
        var peaks = new UsgsPeaks(new Layer(input, table.withoutGeometry(), Columns.none(), null, notices), notes);
        int[] rows = peaks.rows(input.equals("historical"));
        notes.accept(
                Concern.TABLE_READ,
                "it is a USGS peak-flow table, whose years are water years, from October of the year before");
        peaks.note(
                Concern.DATES_READ,
                rows,
                row -> peaks.date(row).group(2) == null
                        || peaks.date(row).group(2).equals("00"),
                "have no month, so their year is taken as the water year");
        DOUBTS.forEach((code, doubt) -> peaks.note(
                Concern.DOUBTFUL_VALUE,
                rows,
                row -> peaks.codes.get(row).contains(code),
                doubt + " (code " + code + "), and are used as they are"));
        var sites = peaks.layer.values("site_no");
        var flows = peaks.layer.values("peak_va");
        Table kept = table.rows(rows);
        return kept.withColumns(List.of(
                Column.of("id", String.class, rows.length, i -> Ids.text(sites.get(rows[i]))),
                Column.of("year", Long.class, rows.length, i -> peaks.waterYear(rows[i])),
                Column.of("q_peak", String.class, rows.length, i -> Ids.text(flows.get(rows[i])))));
    }

    private int[] rows(boolean historical) {
        int[] all = IntStream.range(0, layer.size()).toArray();
        IntPredicate historic = row -> codes.get(row).contains("7");
        IntPredicate occasional = row -> codes.get(row).contains("O");
        int[] rows = Arrays.stream(all)
                .filter(historical ? historic : historic.or(occasional).negate())
                .toArray();
        if (rows.length == 0) {
            throw InputException.that(
                    layer.name(),
                    historical
                            ? "has no historic peaks, which have the code 7; leave the input out"
                            : "has no peaks of a gauged record, but only such with the code 7 or O; add some");
        }
        if (historical) {
            notes.accept(Concern.ROWS_PASSED_OVER, "only its historic peaks (code 7) are used: " + rows.length);
        } else {
            note(
                    Concern.UNUSED_DATA,
                    all,
                    historic,
                    "are historic (code 7) and were left out of the gauged years; they count if the table is given as historical too");
            note(
                    Concern.ROWS_PASSED_OVER,
                    all,
                    occasional.and(historic.negate()),
                    "are from outside the gauged record (code O) and were left out");
        }
        return rows;
    }

    private void note(Concern code, int[] rows, IntPredicate concerned, String predicate) {
        List<Mention> peaks = Arrays.stream(rows)
                .filter(concerned)
                .mapToObj(row -> {
                    String site = Ids.text(layer.values("site_no").get(row));
                    return new Mention(site + " on " + dates[row], site);
                })
                .toList();
        layer.notices().addRows(code, layer.name(), peaks, "Input %s: these peaks %s: %s.", layer.name(), predicate);
    }

    private Matcher date(int row) {
        Matcher date = DATE.matcher(dates[row]);
        if (!date.matches()) {
            throw layer.error(
                    row,
                    "peak_dt is %s; write it as in 1953-03-21, with 00 for an unknown month or day",
                    dates[row].isEmpty() ? "missing" : dates[row]);
        }
        return date;
    }

    private long waterYear(int row) {
        Matcher date = date(row);
        boolean autumn = date.group(2) != null && Integer.parseInt(date.group(2)) >= OCTOBER;
        return Long.parseLong(date.group(1)) + (autumn ? 1 : 0);
    }
}
