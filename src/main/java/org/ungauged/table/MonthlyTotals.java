package org.ungauged.table;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ungauged.gis.Layer;
import org.ungauged.rainfall.Screening;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices;
import org.ungauged.run.Notices.Mention;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;

/**
 * One station of the input {@code monthly}, summed over each calendar year that has all twelve months.
 *
 * @param totals in mm, by year
 * @param wetDays by year
 */
public record MonthlyTotals(String id, NavigableMap<Integer, Double> totals, NavigableMap<Integer, Double> wetDays) {
    private static final int MONTHS = 12;
    // Days under the threshold of a wet one can add up to this, and traces on fewer days can round to nothing.
    private static final double MOST_DRIZZLE_MM = 30;
    private static final double MOST_TRACE_DAYS = 5;
    private static final Pattern MONTH = Pattern.compile("\\d{4}-(0[1-9]|1[0-2])");

    /** A table without ids is of one station, which gets the sole id. */
    public static List<MonthlyTotals> read(Layer table, String soleId, Notices notices, Progress progress) {
        List<YearMonth> months = months(table, notices);
        double[] depths = TimeSeries.amounts(table, "depth_mm", "total");
        double[] days = table.numbers("wet_days");
        for (int row = 0; row < days.length; row++) {
            if (days[row] < 0 || days[row] > months.get(row).lengthOfMonth()) {
                throw table.error(
                        row,
                        "wet_days is %s; give the count of that one month, or leave it empty",
                        Numbers.brief(days[row]));
            }
        }
        warnOfZeros(depths, days, notices);
        Map<String, int[]> stations =
                table.has("id") ? FlowSeries.byId(table) : Map.of(soleId, Vectors.all(days.length));
        List<MonthlyTotals> found = new ArrayList<>();
        List<Mention> gappy = new ArrayList<>();
        List<Mention> suspects = new ArrayList<>();
        stations.forEach((id, rows) -> {
            progress.at((double) found.size() / stations.size());
            var station = new MonthlyTotals(id, new TreeMap<>(), new TreeMap<>());
            Map<Integer, int[]> years = byYear(table, months, rows);
            Map<Integer, Double> wettest = new TreeMap<>();
            years.forEach((year, own) -> {
                if (Arrays.stream(own).allMatch(row -> row >= 0 && !Double.isNaN(depths[row] + days[row]))) {
                    wettest.put(
                            year, Arrays.stream(Vectors.pick(depths, own)).max().orElseThrow());
                    station.totals.put(
                            year, Arrays.stream(Vectors.pick(depths, own)).sum());
                    station.wetDays.put(
                            year, Arrays.stream(Vectors.pick(days, own)).sum());
                }
            });
            if (station.totals.size() < years.size()) {
                gappy.add(new Mention(id + " (" + (years.size() - station.totals.size()) + ")", id));
            }
            suspects.addAll(suspects(id, wettest));
            found.add(station);
        });
        warnOfSuspects("monthly", suspects, "wettest month", notices);
        notices.addRows(
                Concern.ROWS_PASSED_OVER,
                "monthly",
                gappy,
                "Years that lack a month's depth_mm or wet_days were left out, so many at: %s.");
        return found;
    }

    /** The amounts alone, in the order of their years. */
    public static double[] amounts(Map<Integer, Double> byYear) {
        return byYear.values().stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Names the years whose largest depth is far above the station's usual one, as a gap written as 9999 is. */
    static List<Mention> suspects(String id, Map<Integer, Double> largestByYear) {
        double median = Vectors.median(amounts(largestByYear));
        return largestByYear.entrySet().stream()
                .filter(year -> median > 0 && year.getValue() > Screening.FAULTY_RATIO * median)
                .map(year ->
                        new Mention(id + " in " + year.getKey() + " (" + Numbers.brief(year.getValue()) + " mm)", id))
                .toList();
    }

    /** They are kept, since in a dry climate they may be real. */
    static void warnOfSuspects(String input, List<Mention> suspects, String what, Notices notices) {
        notices.addRows(
                Concern.DOUBTFUL_VALUE,
                input,
                suspects,
                "The %s of these years is over %.0f times the station's median, and is used as it is; if it stands for a gap, leave it empty: %s.",
                what,
                Screening.FAULTY_RATIO);
    }

    /** A gap that is written as 0 would change the mean depth of a wet day. */
    private static void warnOfZeros(double[] depths, double[] days, Notices notices) {
        List<String> rows = IntStream.range(0, days.length)
                .filter(row -> (days[row] == 0 && depths[row] > MOST_DRIZZLE_MM)
                        || (depths[row] == 0 && days[row] > MOST_TRACE_DAYS))
                .mapToObj(row -> String.valueOf(row + 1))
                .toList();
        notices.addRows(
                Concern.DOUBTFUL_VALUE,
                "monthly",
                rows,
                "These rows of the input monthly have rain but no wet day, or wet days but no rain, and are used as"
                        + " they are; leave a gap empty, not 0: %s.");
    }

    /** The row of each month, or −1. */
    private static Map<Integer, int[]> byYear(Layer table, List<YearMonth> months, int[] rows) {
        Map<Integer, int[]> years = new TreeMap<>();
        for (int row : rows) {
            int[] own = years.computeIfAbsent(months.get(row).getYear(), year -> {
                int[] none = new int[MONTHS];
                Arrays.fill(none, -1);
                return none;
            });
            int month = months.get(row).getMonthValue() - 1;
            if (own[month] >= 0) {
                throw table.error(
                        row,
                        "row %d is of %s too; give one row for each station and month, with the station in column id",
                        own[month] + 1,
                        months.get(row));
            }
            own[month] = row;
        }
        return years;
    }

    private static List<YearMonth> months(Layer table, Notices notices) {
        if (table.has(Days.COLUMN) && !(table.has("year") && table.has("month"))) {
            String[] texts = table.texts(Days.COLUMN);
            if (Arrays.stream(texts).allMatch(MONTH.asMatchPredicate())) {
                return Arrays.stream(texts).map(YearMonth::parse).toList();
            }
            return Arrays.stream(Days.read(table, notices))
                    .mapToObj(day -> YearMonth.from(LocalDate.ofEpochDay(day)))
                    .toList();
        }
        double[] years = table.numbers("year");
        double[] numbers = table.numbers("month");
        List<YearMonth> months = new ArrayList<>();
        for (int row = 0; row < years.length; row++) {
            if (!isWhole(years[row], 9999) || !isWhole(numbers[row], MONTHS)) {
                throw table.error(
                        row,
                        "year is %s and month is %s; give a year from 1 to 9999 and a month from 1 to 12",
                        Numbers.brief(years[row]),
                        Numbers.brief(numbers[row]));
            }
            months.add(YearMonth.of((int) years[row], (int) numbers[row]));
        }
        return months;
    }

    private static boolean isWhole(double value, int most) {
        return value >= 1 && value <= most && value == Math.rint(value);
    }
}
