package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiFunction;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.Tables;

/** The forms in which annual maxima and series of rain may come. */
class RainRecordsTest {
    private static final String SITES = "a,400000,5000000\nb,410000,5000000\nc,400000,5010000";
    private static final Run RUN = Run.of("RainfallHazard")
            .with("stations", Tables.csv("id,x,y\n" + SITES))
            .with("crs", "EPSG:32632")
            .with("cellSize", 5000.0);
    private static final String LONG = "id,year,duration_min,depth_mm" + rows("%1$s,%4$d,30,%5$s\n%1$s,%4$d,1440,%6$s");
    private static final double[] CLEAN = depths(RUN.with("maxima", Tables.csv(LONG)));

    /** For each station and year: id, x, y, year, and the depths of 30 minutes and of a day. */
    private static String rows(String format) {
        var random = new Random(3);
        var text = new StringBuilder();
        SITES.lines().map(site -> site.split(",")).forEach(site -> {
            for (int year = 2001; year <= 2008; year++) {
                text.append('\n')
                        .append(format.formatted(
                                site[0], site[1], site[2], year, 10.5 + random.nextInt(15), 40.5 + random.nextInt(40)));
            }
        });
        return text.toString();
    }

    private static double[] depths(Run run) {
        return run.with("duration", 2.0).go().cells("upper", 0);
    }

    private static Run wide(String names) {
        return RUN.with("maxima", Tables.csv("id,year," + names + rows("%1$s,%4$d,%5$s,%6$s")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "30min,24h",
                "0.5 h,1 day",
                "h0_5,H24",
                "depth_30min,depth_1d",
                "min30,1440 min (mm)",
                "_30m,rx1day"
            })
    void aColumnForEachDurationGivesTheLongTablesMap(String names) {
        assertThat(depths(wide(names))).containsExactly(CLEAN);
    }

    @Test
    void columnsThatMayMeanTwoThingsAreNotGuessed() {
        assertThat(wide("30,1440").refusal()).contains("none whose name gives a duration with its unit");
        assertThat(wide("1d,24h").refusal()).contains("1d and 24h are both of 24 h");
        assertThat(wide("d1,24h").go().warnings()).anyMatch(sentence -> sentence.endsWith("10min, 1h or 2d: d1."));
        assertThat(wide("intensity_30min,24h").go().report().get("durations_h")).hasSize(1);
    }

    @Test
    void aGapInAWideTableIsAMissingMaximum() {
        String table = "id,year,30min,24h" + rows("%1$s,%4$d,%5$s,%6$s") + "\na,2009,,61.5";
        assertThat(depths(RUN.with("maxima", Tables.csv(table))))
                .containsExactly(depths(RUN.with("maxima", Tables.csv(LONG + "\na,2009,1440,61.5"))))
                .isNotEqualTo(CLEAN);
    }

    @Test
    void stationsMayCarryTheirMaxima() {
        String wide = "id,x,y,year,30min,24h" + rows("%s,%s,%s,%d,%s,%s");
        assertThat(depths(RUN.with("stations", Tables.csv(wide)))).containsExactly(CLEAN);
        String each = "id,x,y,year,duration_h,depth_mm" + rows("%1$s,%2$s,%3$s,%4$d,0.5,%5$s\n%1$s,,,%4$d,24,%6$s");
        assertThat(depths(RUN.with("stations", Tables.csv(each)))).containsExactly(CLEAN);
        assertThat(RUN.with("stations", Tables.csv(wide + "\na,400500,5000000,2009,12.5,50.5"))
                        .refusal())
                .contains("row 25 (id a)", "elsewhere");
        assertThat(RUN.refusal()).startsWith("Input maxima is missing");
    }

    @Test
    void aYearGivenTwiceCountsOnceOrIsRefused() {
        Run twice = RUN.with(
                "maxima", Tables.csv(LONG + "\n" + LONG.lines().toList().get(1)));
        assertThat(depths(twice)).containsExactly(CLEAN);
        assertThat(twice.go().warnings()).anyMatch(sentence -> sentence.endsWith("counted once: a in 2001."));
        assertThat(RUN.with("maxima", Tables.csv(LONG + "\nb,2003,30,99.5")).refusal())
                .contains("row 49 (id b)", "2003 has a second maximum of 0.5 h, 99.5 mm after");
    }

    @Test
    void fitDurationsKeepsSomeAndRefusesOthers() {
        Run run = RUN.with("maxima", Tables.csv(LONG));
        assertThat(run.with("fitDurations", 24.0).go().rows("statistics").numbers("duration_h"))
                .containsExactly(24, 24, 24);
        assertThat(run.with("fitDurations", "24,6").refusal()).contains("no duration of 6 h");
    }

    /**
     * Steps of 6 hours from 2001 to 2006. Each year has one storm of s, 2s and s mm over midnight, where s is the year
     * less 1991. Station a lacks the first quarter of 2006.
     */
    private static SimpleFeatureCollection series() {
        var text = new StringBuilder("date,a,b,c");
        for (var time = LocalDateTime.of(2001, 1, 1, 0, 0); time.getYear() < 2007; time = time.plusHours(6)) {
            int fromPeak = Math.abs(4 * (time.getDayOfYear() - 200) + time.getHour() / 6);
            double depth = Math.max(0, 2 - fromPeak) * (time.getYear() - 1991.0);
            boolean gap = time.getYear() == 2006 && time.getMonthValue() <= 3;
            text.append('\n')
                    .append(time)
                    .append(',')
                    .append(gap ? "" : depth)
                    .append(',')
                    .append(depth)
                    .append(',')
                    .append(depth);
        }
        return Tables.csv(text.toString());
    }

    @Test
    void aWindowSlidesOverASeriesAndIncompleteYearsAreLeftOut() {
        Run run = RUN.with("series", series()).with("fitDurations", "6,12,24");
        Run.Outputs outputs = run.go();
        // The mean of s is 12 over five years and 12.5 over six.
        assertThat(outputs.rows("statistics").numbers("mean_mm"))
                .containsExactly(new double[] {24, 36, 48, 25, 37.5, 50, 25, 37.5, 50}, within(1e-9));
        assertThat(outputs.report().get("incomplete_years").toString()).isEqualTo("[{\"id\":\"a\",\"years\":[2006]}]");
        assertThat(run.with("completeness", 0.7).go().rows("statistics").numbers("years"))
                .containsOnly(6);
        assertThat(Arrays.copyOf(
                        run.with("fixedInterval", 1.12).go().rows("statistics").numbers("mean_mm"), 3))
                .containsExactly(new double[] {24 * 1.12, 36 * 1.06, 48 * 1.03}, within(1e-9));
        assertThat(run.without("fitDurations").go().report().get("durations_h").toString())
                .isEqualTo("[6.0,12.0,24.0,48.0,72.0,120.0]");
        assertThat(run.with("fitDurations", "3,24").refusal()).contains("no duration of 3 h");
    }

    /** Daily readings with one wet day a year; but 2006 is read every 6 hours, and 2007 too, for a third of the year. */
    @Test
    void aYearWithAFinerStepCountsByThatStep() {
        var text = new StringBuilder("date,a,b,c");
        var time = LocalDateTime.of(1996, 1, 1, 0, 0);
        while (time.isBefore(LocalDateTime.of(2007, 5, 1, 0, 0))) {
            int hours = time.getYear() < 2006 ? 24 : 6;
            double depth = time.getDayOfYear() == 100 ? (time.getYear() - 1966.0) * hours / 24 : 0;
            text.append('\n').append(time).append(("," + depth).repeat(3));
            time = time.plusHours(hours);
        }
        Run.Outputs outputs = RUN.with("series", Tables.csv(text.toString()))
                .with("fitDurations", 24.0)
                .go();
        // The wet days have 30 to 40 mm.
        assertThat(outputs.rows("statistics").numbers("years")).containsOnly(11);
        assertThat(outputs.rows("statistics").numbers("mean_mm"))
                .containsExactly(new double[] {35, 35, 35}, within(1e-9));
    }

    @Test
    void aDurationThatIsRoundedInTwoWaysIsOne() {
        String table = "id,year,duration_h,depth_mm" + rows("%1$s,%4$d,0.1667,%5$s\n%1$s,%4$d,24,%6$s");
        assertThat(depths(RUN.with("maxima", Tables.csv(table.replaceAll("(200[1-4]),0.1667", "$1,0.167")))))
                .containsExactly(depths(RUN.with("maxima", Tables.csv(table))));
    }

    @Test
    void intensitiesAreNotTakenForDepths() {
        assertThat(wide("24h,30min").refusal()).startsWith("Input maxima").contains("as intensities do");
    }

    @Test
    void maximaShorterThanTheStepAreNotCorrected() {
        Run run = RUN.with("maxima", Tables.csv(LONG))
                .with("stations", Tables.csv("id,x,y,step_h\n" + SITES.replace("\n", ",24\n") + ",24"));
        double[] plain = run.go().rows("statistics").numbers("mean_mm");
        assertThat(run.with("fixedInterval", 1.13).go().rows("statistics").numbers("mean_mm"))
                .containsExactly(
                        new double[] {plain[0], 1.13 * plain[1], plain[2], 1.13 * plain[3], plain[4], 1.13 * plain[5]},
                        within(1e-9));
    }

    @Test
    void anAltitudeFarFromTheDemsIsPointedOut() {
        String sites = "id,x,y,altitude_m\na,405000,5005000,520\nb,415000,5005000,1640\nc,405000,5015000,";
        Run run = RUN.with("maxima", Tables.csv(LONG))
                .with("stations", Tables.csv(sites))
                .with("dem", SimulatedRain.raster(1, (u, band) -> 500 + 10 * u));
        assertThat(run.go().warnings()).anyMatch(sentence -> sentence.endsWith("both are in metres: b."));
    }

    @Test
    void theMaximaWinOverTheSeries() {
        Run.Outputs outputs = RUN.with("series", series())
                .with("fitDurations", 24.0)
                .with("maxima", Tables.csv("id,year,24h\na,2006,60.5\nb,2006,66.5"))
                .go();
        assertThat(outputs.rows("statistics").numbers("mean_mm"))
                .containsExactly(new double[] {(240 + 60.5) / 6, (240 + 66.5) / 6, 50}, within(1e-9));
        assertThat(outputs.warnings()).anyMatch(sentence -> sentence.contains("that of the maxima is used"));
    }

    @Test
    void aSeriesOfOnlyTheWetDaysIsRefused() {
        assertThat(RUN.with("series", Tables.csv("date,a\n2001-03-01,4.5\n2001-03-02,1.5\n2002-07-09,8.5"))
                        .refusal())
                .contains("write 0 for dry steps");
    }

    @Test
    void theCorrectionOfATableNeedsTheStationsStep() {
        Run run = RUN.with("maxima", Tables.csv(LONG)).with("fitDurations", 24.0);
        double[] plain = run.go().rows("statistics").numbers("mean_mm");
        Run corrected = run.with("fixedInterval", 1.13);
        assertThat(corrected.refusal()).contains("step_h");
        var stations = Tables.csv("id,x,y,step_h\na,400000,5000000,24\nb,410000,5000000,0\nc,400000,5010000,12");
        assertThat(corrected.with("stations", stations).go().rows("statistics").numbers("mean_mm"))
                .containsExactly(new double[] {1.13 * plain[0], plain[1], 1.065 * plain[2]}, within(1e-9));
    }

    /** Eight years of random daily rain at all stations, which a function may change at the first. */
    private static Run daily(BiFunction<LocalDate, Double, Object> ofFirst) {
        var random = new Random(8);
        var text = new StringBuilder("date,a,b,c");
        LocalDate.of(2001, 1, 1).datesUntil(LocalDate.of(2009, 1, 1)).forEach(day -> {
            double depth = random.nextBoolean() ? 0 : Math.rint(100 * random.nextExponential()) / 10;
            text.append("\n%s,%s,%s,%s".formatted(day, ofFirst.apply(day, depth), depth, depth));
        });
        return RUN.with("series", Tables.csv(text.toString())).with("fitDurations", 24.0);
    }

    @Test
    void monthsThatAreAlwaysMissingAreNamed() {
        assertThat(daily((day, mm) -> day.getMonthValue() == 7 ? "" : mm).go().warnings())
                .anyMatch(sentence -> sentence.endsWith("heavy rain falls then: a (Jul)."));
        assertThat(daily((day, mm) -> day.getMonthValue() == day.getYear() - 2000 ? "" : mm)
                        .go()
                        .warnings())
                .noneMatch(sentence -> sentence.contains("same months") || sentence.contains("after a gap"));
    }

    @Test
    void readingsThatHoldTheRainOfAGapAreNamed() {
        double[] held = {0};
        // Nobody empties the gauge from the 101st to the 130th day of the year.
        Run run = daily((day, mm) -> {
            held[0] = mm + (day.getDayOfYear() > 101 && day.getDayOfYear() <= 131 ? held[0] : 0);
            return day.getDayOfYear() > 100 && day.getDayOfYear() <= 130 ? "" : held[0];
        });
        assertThat(run.go().warnings()).anyMatch(sentence -> sentence.endsWith("so leave it empty: a (8)."));
    }

    @Test
    void runningTotalsAreRefused() {
        double[] total = {0};
        Run run = daily((day, mm) -> {
            total[0] = mm + (day.getDayOfMonth() == 1 ? 0 : total[0]);
            return total[0];
        });
        assertThat(run.refusal()).contains("depths of a rise", "running total");
    }

    @Test
    void aYearWithACoarserStepIsLeftOutHoweverLowTheCompleteness() {
        Run run = daily((day, mm) -> day.getYear() == 2003 && day.getDayOfYear() % 2 == 0 ? "" : mm);
        assertThat(run.with("completeness", 0.4).go().rows("statistics").numbers("years"))
                .containsExactly(7, 8, 8);
    }
}
