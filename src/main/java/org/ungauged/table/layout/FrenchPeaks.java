package org.ungauged.table.layout;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.ungauged.gis.Cells;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices.Mention;

/** Annual maxima from France's largest instantaneous flows of each day (QIXnJ) or of each month (QIXM). */
final class FrenchPeaks {
    private static final int SEPTEMBER = 9;
    private static final int MOST_MISSING_DAYS = 30;

    /** What the row at the cursor holds. */
    enum Span {
        DAY,
        MONTH,
        /** It is no maximum. */
        NONE;

        static Span of(String quantity) {
            return quantity.equalsIgnoreCase("QIXnJ") ? DAY : quantity.equalsIgnoreCase("QIXM") ? MONTH : NONE;
        }
    }

    private record Key(String id, int year) {}

    private static final class Year {
        private final BitSet days = new BitSet();
        private double peak = -1;
        private int row;
    }

    private final Source source;
    private final int date;
    private final int value;
    private final Map<Key, Year> years = new LinkedHashMap<>();

    FrenchPeaks(Source source, int date, int value) {
        this.source = source;
        this.date = date;
        this.value = value;
    }

    /** The suppliers answer for the row at the cursor. */
    void read(Supplier<String> ids, Supplier<Span> spans, int quality, Measure measure, Sink out) {
        out.note(Concern.DATES_READ, "its years start on 1 September, and are named for their end");
        source.rewind();
        for (int row = 0; source.next(); row++) {
            int at = row;
            if (spans.get() != Span.NONE) {
                out.attempt(ids.get(), () -> take(ids.get(), spans.get(), at));
            }
        }
        Map<Integer, Key> largest = new HashMap<>();
        years.forEach((key, year) -> {
            if (LocalDate.of(key.year(), 1, 1).lengthOfYear() - year.days.cardinality() <= MOST_MISSING_DAYS) {
                largest.put(year.row, key);
            } else {
                out.note(
                        Concern.ROWS_PASSED_OVER,
                        "years that lack over " + MOST_MISSING_DAYS + " days were left out",
                        new Mention(key.id() + " in " + key.year(), key.id()));
            }
        });
        // Each maximum is added at its own row, from which it takes its line and its place.
        source.rewind();
        for (int row = 0; source.next(); row++) {
            Key key = largest.get(row);
            if (key != null) {
                Hydroportail.noteDoubt(key.id(), source.cell(quality), out);
                out.add(key.id(), (long) key.year(), source.number(value), measure);
            }
        }
    }

    private void take(String id, Span span, int row) {
        double flow = source.number(value);
        if (Double.isNaN(flow)) {
            return;
        } else if (flow < 0) {
            throw source.fault("its value is %s, and only 0 or more can be used", source.cell(value));
        }
        LocalDate first = span == Span.MONTH ? day().withDayOfMonth(1) : day();
        int named = first.getYear() + (first.getMonthValue() >= SEPTEMBER ? 1 : 0);
        Year year = years.computeIfAbsent(new Key(id, named), unused -> new Year());
        int from = (int) ChronoUnit.DAYS.between(LocalDate.of(named - 1, SEPTEMBER, 1), first);
        year.days.set(from, from + (span == Span.MONTH ? first.lengthOfMonth() : 1));
        if (flow > year.peak) {
            year.peak = flow;
            year.row = row;
        }
    }

    private LocalDate day() {
        try {
            return LocalDate.parse(StringUtils.left(Cells.text(source.value(date)), 10));
        } catch (DateTimeParseException none) {
            throw source.fault("its date is not written as in 2020-12-31; give the file as it came");
        }
    }
}
