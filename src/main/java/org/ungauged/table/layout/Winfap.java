package org.ungauged.table.layout;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.ungauged.run.Concern;

/** What the NRFA's peak-flow files share: sections in brackets, and years that turn at 09:00. */
final class Winfap {
    static final int OCTOBER = 10;

    private static final String MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";
    private static final Pattern NAMED = Pattern.compile("(\\d\\d?)[ -]([A-Za-z]{3})[ -](\\d{4})(?: (\\d\\d):.*)?");
    private static final Pattern ISO = Pattern.compile("(\\d{4})-(\\d\\d)-(\\d\\d)(?:[ T](\\d\\d):.*)?");
    private static final int FIRST_HOUR = 9;

    private Winfap() {}

    /** The hour is −1 where the file gives none. */
    record Peak(LocalDate day, int hour, double flow) {
        static Peak of(Source source, String[] cells) {
            Matcher named = NAMED.matcher(cells[0]);
            Matcher date = named.matches() ? named : ISO.matcher(cells[0]);
            if (!date.matches()) {
                throw source.fault("%s is no date such as 21 Mar 1953; give the file as it came", cells[0]);
            }
            LocalDate day = named.matches()
                    ? source.day(source.whole(date.group(3)), month(date.group(2), source), source.whole(date.group(1)))
                    : source.day(source.whole(date.group(1)), source.whole(date.group(2)), source.whole(date.group(3)));
            return new Peak(day, date.group(4) == null ? -1 : source.whole(date.group(4)), source.number(cells[1]));
        }

        /** The calendar year in which its year ends, if that starts with this month. */
        int year(int start) {
            LocalDate waterDay = start > 1 && hour >= 0 && hour < FIRST_HOUR ? day.minusDays(1) : day;
            return waterDay.getYear() + (start > 1 && waterDay.getMonthValue() >= start ? 1 : 0);
        }
    }

    static int month(String name, Source source) {
        int at = MONTHS.indexOf(StringUtils.left(name, 3).toLowerCase(Locale.ROOT));
        if (at < 0 || at % 3 != 0 || name.length() < 3) {
            throw source.fault("%s is no month; give the file as it came", name);
        }
        return at / 3 + 1;
    }

    static boolean has(Source source, String section) {
        return source.head().startsWith("[") && Strings.CI.contains(source.text(), "[" + section + "]");
    }

    /** Passes on each line's cells with the key of its section, and gives the number of the station. */
    static String read(Source source, BiConsumer<String, String[]> lines) {
        String section = "";
        String id = "";
        while (source.next()) {
            String[] cells = source.split(',', 4);
            if (cells[0].startsWith("[")) {
                section = Source.key(cells[0]);
            } else if (!section.equals("stationnumber")) {
                lines.accept(section, cells);
            } else if (id.isEmpty()) {
                id = cells[0];
            } else {
                throw source.fault("a second station starts; give a folder or zip with a file for each");
            }
        }
        return id.isEmpty() ? source.stem() : id;
    }

    /** One maximum for each year. Without an hour, a peak on the first day belongs to whichever year lacks one. */
    static Map<Integer, Double> byYear(List<Peak> peaks, int start, Source source, Sink out) {
        noteYears(start, out);
        Map<Integer, Double> years = new TreeMap<>();
        List<Peak> latestFirst = peaks.stream()
                .sorted(Comparator.comparing(Peak::day)
                        .thenComparing(Peak::hour)
                        .reversed())
                .toList();
        for (Peak peak : latestFirst) {
            int year = peak.year(start);
            boolean onTurn = peak.day().getMonthValue() == start && peak.day().getDayOfMonth() == 1;
            year -= onTurn && years.containsKey(year) && peak.hour() < 0 ? 1 : 0;
            if (years.put(year, peak.flow()) != null) {
                throw source.fault("it has two maxima in the year that ends in %d; keep one", year);
            }
        }
        return years;
    }

    static void noteYears(int start, Sink out) {
        if (start > 1) {
            out.note(
                    Concern.DATES_READ,
                    "a water year starts at 09:00 on the first day of month " + start
                            + " and is named for its end, though the NRFA names it for its start");
        }
    }
}
