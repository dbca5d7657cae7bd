package org.ungauged.table.layout;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices.Mention;

/**
 * The peak-flow table of the U.S. Geological Survey. It serves as {@code maxima} with its gauged peaks, and as
 * {@code historical} with its historic ones. The survey's other layouts of peaks are brought into its columns.
 */
final class UsgsPeaks implements Layout {
    private static final Pattern DATE = Pattern.compile("(\\d{4})(?:-(0\\d|1[0-2])(?:-.*)?)?");
    private static final int OCTOBER = 10;
    private static final Map<String, String> DOUBTS = Map.of(
            "1", "are daily means",
            "3", "come from a dam failure",
            "4", "were in truth smaller",
            "5", "may be regulated",
            "6", "are regulated",
            "8", "were in truth larger",
            "A", "have an uncertain year",
            "C", "are affected by changes to the catchment");

    @Override
    public String name() {
        return "a USGS peak-flow table, whose years are water years, from October of the year before";
    }

    @Override
    public boolean holds(Source source) {
        return source.has("siteno", "peakdt") && source.mayRead(source.column("peakva"));
    }

    @Override
    public void read(Source source, Reading into) {
        boolean settled = !into.input().isEmpty();
        boolean historical = into.input().equals("historical");
        Sink out = into.sink(settled ? Form.MAXIMA : Form.USGS_PEAKS);
        int site = source.ids("siteno");
        int date = source.column("peakdt");
        int flow = source.column("peakva");
        int code = source.column("peakcd");
        boolean any = false;
        while (source.next()) {
            String id = source.cell(site);
            String day = source.cell(date);
            // A spreadsheet may have made the number 2.6 of the codes 2,6.
            List<String> codes = List.of(StringUtils.split(source.cell(code), ",. "));
            if (!settled) {
                out.attempt(id, () -> Usgs.peak(out, source, id, day, source.number(flow), String.join(",", codes)));
            } else if (isWanted(historical, codes, new Mention(id + " on " + day, id), out)) {
                any = true;
                out.attempt(id, () -> out.add(id, waterYear(source, id, day, out), source.number(flow), Measure.CFS));
            }
        }
        if (settled && !any) {
            throw InputException.that(
                    into.input(),
                    historical
                            ? "has no historic peaks, which have the code 7; leave the input out"
                            : "has no peaks of a gauged record, but only such with the code 7 or O; add some");
        }
    }

    private static boolean isWanted(boolean historical, List<String> codes, Mention peak, Sink out) {
        boolean historic = codes.contains("7");
        if (historical && historic) {
            out.count(Concern.ROWS_PASSED_OVER, "only its historic peaks (code 7) are used");
        } else if (historical) {
            return false;
        } else if (historic || codes.contains("O")) {
            out.note(
                    Concern.UNUSED_DATA,
                    historic
                            ? "these peaks are historic (code 7) and were left out of the gauged years; they count if the table is given as historical too"
                            : "these peaks are from outside the gauged record (code O) and were left out",
                    peak);
            return false;
        }
        codes.stream()
                .filter(DOUBTS::containsKey)
                .forEach(code -> out.note(
                        Concern.DOUBTFUL_VALUE,
                        "these peaks " + DOUBTS.get(code) + " (code " + code + "), and are used as they are",
                        peak));
        return true;
    }

    private static long waterYear(Source source, String id, String day, Sink out) {
        int mapped = source.columnFor("year");
        if (mapped >= 0 && !source.keys().get(mapped).equals("year")) {
            return source.whole(source.cell(mapped));
        }
        Matcher date = DATE.matcher(day);
        if (!date.matches()) {
            throw source.fault(
                    "peak_dt is %s; write it as in 1953-03-21, with 00 for an unknown month or day",
                    day.isEmpty() ? "missing" : day);
        }
        int month = date.group(2) == null ? 0 : Integer.parseInt(date.group(2));
        if (month == 0) {
            out.note(
                    Concern.DATES_READ,
                    "these peaks have no month, so their year is taken as the water year",
                    new Mention(id + " on " + day, id));
        }
        return Long.parseLong(date.group(1)) + (month >= OCTOBER ? 1 : 0);
    }
}
