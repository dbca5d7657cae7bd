package org.ungauged.table.layout;

import java.time.LocalDate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices.Mention;

/**
 * The rain of GHCN-Daily in tenths of a mm, from NOAA's files without a header: .dly, with a line of fixed columns for
 * each month and element, and the CSV with a line for each day and element.
 */
final class GhcnText implements Layout {
    private static final Pattern MONTHS = Pattern.compile("[A-Z]{2}\\w{9}\\d{6}[A-Z][A-Z\\d]{3}[ \\d-]{5}");
    private static final Pattern DAYS = Pattern.compile("[A-Z]{2}\\w{9},\\d{8},[A-Z][A-Z\\d]{3},");
    private static final int FIRST_DAY = 21;
    private static final int DAY_WIDTH = 8;

    @Override
    public String name() {
        return "the rain of GHCN-Daily";
    }

    @Override
    public boolean holds(Source source) {
        return MONTHS.matcher(source.head()).lookingAt()
                || DAYS.matcher(source.head()).lookingAt();
    }

    @Override
    public void read(Source source, Reading into) {
        Sink out = into.sink(Form.SERIES);
        boolean byMonth = MONTHS.matcher(source.head()).lookingAt();
        while (source.next()) {
            String id = source.field(0, 11);
            if (!isRain(byMonth ? source.field(17, 21) : source.field(21, 25), out)) {
                continue;
            }
            out.attempt(id, () -> {
                if (byMonth) {
                    LocalDate first =
                            source.day(source.whole(source.field(11, 15)), source.whole(source.field(15, 17)), 1);
                    for (int day = 0; day < first.lengthOfMonth(); day++) {
                        int at = FIRST_DAY + DAY_WIDTH * day;
                        add(
                                id,
                                first.plusDays(day).toString(),
                                source.number(source.field(at, at + 5)),
                                source.field(at + 5, at + 6),
                                source.field(at + 6, at + 7),
                                Measure.TENTHS,
                                out);
                    }
                } else {
                    String[] cells = source.split(',', 6);
                    add(id, source.stamp(cells[1]), source.number(cells[3]), cells[4], cells[5], Measure.TENTHS, out);
                }
            });
        }
    }

    static boolean isRain(String element, Sink out) {
        if (!element.equals("PRCP")) {
            out.passOver("other elements than PRCP");
        }
        return element.equals("PRCP");
    }

    /** Any flag of quality says that the value failed a check, and the flag of measurement P that its 0 is presumed. */
    static void add(
            String id,
            @Nullable Object date,
            double depth,
            String measurement,
            String quality,
            Measure measure,
            Sink out) {
        boolean failed = !quality.isBlank() && depth != -9999;
        if (failed) {
            out.note(
                    Concern.DOUBTFUL_VALUE,
                    "depths that failed NOAA's checks of quality are taken as gaps",
                    new Mention(id + " on " + date, id));
        } else if (measurement.equals("P")) {
            out.note(Concern.MISSING_CODE, "missing days that NOAA presumes dry count as 0 at", id);
        }
        out.add(id, date, failed ? Double.NaN : depth, measure);
    }
}
