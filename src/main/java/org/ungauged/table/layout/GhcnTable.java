package org.ungauged.table.layout;

import java.time.LocalDate;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.ungauged.run.Concern;
import org.ungauged.run.Numbers;

/** The rain of GHCN-Daily as a table: with a column PRCP, with a row for each element, or by months as rnoaa saves it. */
final class GhcnTable implements Layout {
    private static final Pattern STATION = Pattern.compile("(GHCND:)?[A-Z]{2}[A-Z\\d]{9}");
    private static final int CONVINCING = 10;

    @Override
    public String name() {
        return "the rain of GHCN-Daily";
    }

    @Override
    public boolean holds(Source source) {
        return (source.has("station", "date") && source.mayRead(source.column("prcp")) && startsWithAStation(source))
                || (source.has("id", "date", "element") && source.mayRead(source.column("datavalue")))
                || (source.has("id", "year", "month", "element", "qflag1") && source.mayRead(source.column("value1")));
    }

    /** NOAA's other summaries and users' own tables have a PRCP too, in other units. */
    private static boolean startsWithAStation(Source source) {
        boolean known = source.next()
                && STATION.matcher(source.cell(source.column("station"))).matches();
        source.rewind();
        return known;
    }

    @Override
    public void read(Source source, Reading into) {
        Sink out = into.sink(Form.SERIES);
        int station = source.ids("station", "id");
        int date = source.columnFor("date");
        int element = source.column("element");
        int depth = source.column("prcp", "datavalue");
        int attributes = source.column("prcpattributes");
        int measurement = source.column("mflag");
        int quality = source.column("qflag");
        Measure measure = element < 0 ? measure(source, depth, out) : Measure.TENTHS;
        while (source.next()) {
            String id = Strings.CS.removeStart(source.cell(station), "GHCND:");
            if (element >= 0 && !GhcnText.isRain(source.cell(element), out)) {
                continue;
            }
            out.attempt(id, () -> {
                if (depth < 0) {
                    month(source, id, out);
                } else {
                    String[] flags = attributes < 0
                            ? new String[] {source.cell(measurement), source.cell(quality)}
                            : StringUtils.splitPreserveAllTokens(source.cell(attributes) + ",", ',');
                    GhcnText.add(id, source.value(date), source.number(depth), flags[0], flags[1], measure, out);
                }
            });
        }
    }

    private static void month(Source source, String id, Sink out) {
        LocalDate first = source.day(
                source.whole(source.cell(source.column("year"))), source.whole(source.cell(source.column("month"))), 1);
        for (int day = 1; day <= first.lengthOfMonth(); day++) {
            GhcnText.add(
                    id,
                    first.withDayOfMonth(day).toString(),
                    source.number(source.column("value" + day)),
                    source.cell(source.column("mflag" + day)),
                    source.cell(source.column("qflag" + day)),
                    Measure.TENTHS,
                    out);
        }
    }

    /** NOAA writes whole tenths of a mm, mm with one decimal or inches with two, all under one header. */
    private static Measure measure(Source source, int depth, Sink out) {
        int wet = 0;
        int decimals = 0;
        while (source.next()) {
            double value = source.value(depth) instanceof Number number
                    ? number.doubleValue()
                    : Numbers.parse(source.cell(depth)).orElse(0);
            wet += value > 0 ? 1 : 0;
            long hundredths = Math.round(100 * value);
            decimals = Math.max(decimals, hundredths % 10 != 0 ? 2 : hundredths % 100 != 0 ? 1 : 0);
        }
        source.rewind();
        Measure measure = List.of(Measure.TENTHS, Measure.MM, Measure.INCHES).get(decimals);
        out.note(
                wet < CONVINCING ? Concern.DOUBTFUL_UNIT : Concern.TABLE_READ,
                "PRCP states no unit, and is taken to be in " + measure.label + " since it has " + decimals
                        + " decimals");
        return measure;
    }
}
