package org.ungauged.table;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Cells;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices;

/** The years of a table of maxima: from {@code year}, which may hold 1953, 1952/53 or dates, or else from {@code date}. */
public final class Years {
    private static final String COLUMN = "year";
    private static final Pattern SPAN = Pattern.compile("(\\d{4}) ?[-/\u2013] ?(\\d\\d|\\d{4})");
    private static final Pattern DATE =
            Pattern.compile("(\\d{4})(?:-(0\\d|1[0-2])(?:-(?:[0-2]\\d|3[01])(?:\\D.*)?)?)?");
    private static final Pattern BEFORE_NINE = Pattern.compile("\\d{4}-10-01[T ]0[0-8]:.*");
    private static final int OCTOBER = 10;

    private Years() {}

    /**
     * NaN where one is missing.
     *
     * @param value the column of the maxima
     */
    public static double[] read(Layer table, String value, Notices notices) {
        if (table.has(COLUMN) ? table.holdsNumbers(COLUMN) && !holdsCompactDates(table) : !table.has(Days.COLUMN)) {
            return ofNumbers(table, notices);
        }
        String column = table.has(COLUMN) ? COLUMN : Days.COLUMN;
        String[] texts = table.texts(column);
        if (Arrays.stream(texts).allMatch(text -> Cells.isMissing(text) || end(text) > 0)) {
            notices.add(
                    Concern.DATES_READ,
                    table.name(),
                    "Input %s: a span such as 1952/53 is taken as the year in which it ends.",
                    table.name());
            return Arrays.stream(texts).mapToDouble(Years::end).toArray();
        }
        return ofDates(table, column, value, notices);
    }

    /** Years may simply count from 0 or 1, as those of a simulation do. */
    private static double[] ofNumbers(Layer table, Notices notices) {
        double[] years = table.numbers(COLUMN);
        DoubleSummaryStatistics distinct =
                Arrays.stream(years).filter(Double::isFinite).distinct().summaryStatistics();
        if (distinct.getMax() > distinct.getCount()) {
            Arrays.stream(years)
                    .filter(year -> year < 100 || year > 9999)
                    .findFirst()
                    .ifPresent(year -> notices.add(
                            Concern.DOUBTFUL_DATE,
                            table.name(),
                            "Input %s: the year %.0f is used as it is, but may %s; write years as in 1953.",
                            table.name(),
                            year,
                            year < 100 ? "lack its century" : "be a spreadsheet's count of days"));
        }
        return years;
    }

    private static boolean holdsCompactDates(Layer table) {
        return table.values(COLUMN).stream()
                .filter(year -> !Cells.isMissing(year))
                .limit(1)
                .anyMatch(year -> Ids.text(year).matches("[12]\\d{7}"));
    }

    private static double[] ofDates(Layer table, String column, String value, Notices notices) {
        String[] texts = table.texts(column);
        double[] years = new double[texts.length];
        double[] waterYears = new double[texts.length];
        double[] fromNine = new double[texts.length];
        List<@Nullable Object> dates = DateText.column(table, column, false, notices);
        for (int row = 0; row < years.length; row++) {
            Object given = dates.get(row);
            Matcher date = DATE.matcher(Cells.text(given));
            boolean dated = date.matches();
            if (!dated && !Cells.isMissing(given)) {
                throw table.error(
                        row,
                        "its %s is %s; give a year, or a date as in 1953-03-21, with 00 for an unknown month or day",
                        column,
                        texts[row]);
            }
            years[row] = dated ? Integer.parseInt(date.group(1)) : Double.NaN;
            boolean autumn = dated && date.group(2) != null && Integer.parseInt(date.group(2)) >= OCTOBER;
            waterYears[row] = years[row] + (autumn ? 1 : 0);
            fromNine[row] =
                    waterYears[row] - (BEFORE_NINE.matcher(Cells.text(given)).matches() ? 1 : 0);
        }
        boolean twice = value.equals("q_peak") && clash(table, years, value);
        boolean water = twice && !clash(table, waterYears, value);
        if (twice && !water && isBritish(table, fromNine, column, notices)) {
            return fromNine;
        }
        notices.add(
                Concern.DATES_READ,
                table.name(),
                water
                        ? "Input %s: the dates in column %s give one maximum in each year from October, but not in each calendar year, so they are taken as water years, named for their end."
                        : "Input %s: each maximum is put in the calendar year of its date in column %s.",
                table.name(),
                column);
        return water ? waterYears : years;
    }

    private static boolean isBritish(Layer table, double[] fromNine, String column, Notices notices) {
        if (clash(table, fromNine, "q_peak")) {
            return false;
        }
        notices.add(
                Concern.DATES_READ,
                table.name(),
                "Input %s: the dates in column %s give one maximum in each year from 09:00 on 1 October, so they are taken as the UK's water years, named for their end.",
                table.name(),
                column);
        return true;
    }

    /** The second of two years that follow each other, or NaN. */
    private static double end(String text) {
        Matcher span = SPAN.matcher(text);
        if (!span.matches()) {
            return Double.NaN;
        }
        int end = Integer.parseInt(span.group(1)) + 1;
        return String.valueOf(end).endsWith(span.group(2)) ? end : Double.NaN;
    }

    /** Whether a gauge has two different maxima in one of these years. */
    private static boolean clash(Layer table, double[] years, String value) {
        String[] ids = table.texts("id");
        double[] maxima = table.numbers(value);
        Map<String, Double> seen = new HashMap<>();
        return IntStream.range(0, years.length)
                .filter(row -> !Double.isNaN(maxima[row]))
                .anyMatch(row ->
                        seen.computeIfAbsent(years[row] + " " + Ids.key(ids[row]), key -> maxima[row]) != maxima[row]);
    }
}
