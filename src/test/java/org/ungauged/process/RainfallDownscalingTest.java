package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.Rows;
import org.ungauged.Shared;
import org.ungauged.Tables;
import org.ungauged.host.files.Layers;
import org.ungauged.testdata.SimulatedRegion;

class RainfallDownscalingTest {
    private static final String HEADER = "id,year,month,depth_mm,wet_days\n";
    private static final Run RUN = Run.of("RainfallDownscaling");
    private static final Run REGION = RUN.with("monthly", Tables.example("monthly-rain.csv"))
            .with("stations", Tables.slice(Tables.example("rain-stations.geojson"), 0, 16))
            .with("series", Tables.example("daily-rain.csv"));

    /** So many years from 2000, with the depth and the wet days of each month counted from 0. */
    private static String months(String id, int years, IntFunction<String> figures) {
        return IntStream.range(0, 12 * years)
                .mapToObj(i -> id + "," + (2000 + i / 12) + "," + (1 + i % 12) + "," + figures.apply(i) + "\n")
                .collect(Collectors.joining());
    }

    private static Run of(String rows) {
        return RUN.with("monthly", Tables.csv(HEADER + rows));
    }

    @Test
    void withoutDailyRecordsTheFactorIsOneAndThereIsNoInterval() {
        Run run = of(months("A", 10, i -> "50.0,5"));
        Run.Outputs outputs = run.go();
        Rows.Row station = outputs.rows("result").get(0);
        // 60 wet days of 10 mm: −10 ln(−ln 0.99 / 60).
        assertThat(station.number("h100")).isCloseTo(86.9449, within(1e-4));
        assertThat(station.number("h100_hi")).isNaN();
        assertThat(station.text("flags")).isEqualTo("uncalibrated");
        assertThat(outputs.warnings()).anyMatch(sentence -> sentence.contains("uncalibrated"));
        assertThat(outputs.cells("depth", 0)).containsExactly(-9999);
        // 24 storms of 25 mm.
        assertThat(run.with("factor", 0.4).go().rows("result").get(0).number("h100"))
                .isCloseTo(194.4551, within(1e-4));
        assertThat(run.with("distribution", "PARETO").go().rows("result").get(0).text("flags"))
                .contains("no_pareto");
    }

    /**
     * The expected values are from a separate program in SciPy: the depth of 100 years, and the factor that gives the
     * mean annual maximum. That of Jena is 35.29 mm, and of Fort Collins 44.62 mm.
     */
    @ParameterizedTest
    @CsvSource({
        "jena, EXPONENTIAL, 184, 30.031, 0.4330, 63.493, 84.68",
        "jena, PARETO, 184, 30.031, 0.4330, 63.493, 84.68",
        "fort_collins, EXPONENTIAL, 100, 42.791, 0.4439, 87.701, 123.46",
        "fort_collins, PARETO, 100, 217.475, 1.5828, 213.388, 123.46"
    })
    void realDailyRainReducedToMonthlyTotals(
            String station, String law, int years, double plain, double factor, double calibrated, double ofGev) {
        var file = Shared.path("reference/rainfall/daily_" + station + ".csv");
        Map<String, double[]> sums = new TreeMap<>();
        for (Rows.Row day : Rows.of(file).all()) {
            double[] month = sums.computeIfAbsent(day.text("date").substring(0, 7), key -> new double[2]);
            month[0] += day.number("depth_mm");
            month[1] += day.number("depth_mm") > 0 ? 1 : 0;
        }
        var text = new StringBuilder("date,depth_mm,wet_days\n");
        sums.forEach(
                (month, sum) -> text.append(month + "," + (Double.isNaN(sum[0]) ? "" : sum[0]) + "," + sum[1] + "\n"));
        Run run = RUN.with("monthly", Tables.csv(text.toString())).with("distribution", law);
        Rows.Row alone = run.go().rows("result").get(0);
        assertThat(alone.number("years")).isEqualTo(years);
        assertThat(alone.number("h100")).isCloseTo(plain, within(1e-3));

        Run.Outputs fitted = run.with("series", Layers.readFeatures(file))
                .with("completeness", 1.0)
                .go();
        Rows.Row result = fitted.rows("result").get(0);
        assertThat(fitted.report().get("factor").doubleValue()).isCloseTo(factor, withinPercentage(0.05));
        assertThat(result.number("h100")).isCloseTo(calibrated, withinPercentage(0.05));
        assertThat(fitted.report().at("/growth_miss/0").doubleValue()).isCloseTo(calibrated / ofGev - 1, within(0.002));
        assertThat(ofGev).isBetween(result.number("h100_lo"), result.number("h100_hi"));
        assertThat(fitted.warnings()).anyMatch(sentence -> sentence.contains("misses that of the daily records"));
    }

    /** The true 100-year depth of the simulated region's daily rain: 45 exponential storms a year. */
    private static double truth(double x, double y) {
        double scale = SimulatedRegion.trueMeanDepthMm(x, y, 24) / (Math.log(45) + 0.5772);
        return -scale * Math.log(-Math.log(0.99) / 45);
    }

    @Test
    void theMapOfTheSimulatedRegionIsNearTheTruth() {
        Run.Outputs outputs = REGION.with("dem", Layers.readRaster(Path.of("test-data/dem.asc")))
                .with("returnPeriod", "100,2")
                .go();
        double[] depths = outputs.cells("depth", 1);
        double[] lower = outputs.cells("lower", 1);
        double[] upper = outputs.cells("upper", 1);
        double[] common = outputs.cells("depth", 0);
        var box = outputs.coverage("depth").getEnvelope2D();
        double squares = 0;
        int inside = 0;
        for (int cell = 0; cell < depths.length; cell++) {
            int row = cell / 240;
            double truth = truth(box.getMinX() + 250 * (cell % 240 + 0.5), box.getMaxY() - 250 * (row + 0.5));
            squares += Math.pow(Math.log(depths[cell] / truth), 2);
            inside += lower[cell] < truth && truth < upper[cell] && common[cell] < depths[cell] ? 1 : 0;
        }
        // The factor rests on 40 annual maxima, which alone leaves an error of 5 %.
        assertThat(Math.sqrt(squares / depths.length)).isLessThan(0.12);
        assertThat((double) inside / depths.length).isGreaterThan(0.9);
        assertThat(outputs.report().at("/chosen/mean/method").asText()).isEqualTo("ELEVATION_DRIFT");
        assertThat(RUN.with("model", outputs.model()).refusal()).startsWith("Input dem is missing");
    }

    @Test
    void alikeStationsGiveTheirOwnDepthInEveryCell() {
        var random = new Random(4);
        List<String> figures = IntStream.range(0, 240)
                .mapToObj(i -> (10 + 150 * random.nextDouble()) + ",6")
                .toList();
        String rows = IntStream.range(0, 3)
                .mapToObj(s -> months(s + "," + (4e5 + 1e4 * s) + "," + (5e6 + 3e3 * s * s), 20, figures::get))
                .collect(Collectors.joining());
        Run.Outputs outputs = RUN.with("monthly", Tables.csv(HEADER.replace("id,", "id,x,y,") + rows))
                .with("crs", "EPSG:32632")
                .with("distribution", "PARETO")
                .with("factor", 0.8)
                .with("cellSize", 5000.0)
                .go();
        Rows.Row station = outputs.rows("result").get(0);
        assertThat(station.number("k")).isNotZero();
        assertThat(Arrays.stream(outputs.cells("depth", 0)).boxed())
                .hasSizeGreaterThan(10)
                .allMatch(mm -> Math.abs(mm / station.number("h100") - 1) < 1e-6);
    }

    @Test
    void annualMaximaCalibrateAsTheirSeriesDoAndValidationLeavesEachOut() {
        var text = new StringBuilder("id,year,duration_h,depth_mm\n");
        Rows days = Rows.of(Tables.example("daily-rain.csv"));
        for (String id : List.of("P02", "P03", "P04")) {
            for (int year = 2011; year <= 2020; year++) {
                String prefix = String.valueOf(year);
                double most = days.all().stream()
                        .filter(day -> day.text("date").startsWith(prefix))
                        .mapToDouble(day -> day.number(id))
                        .max()
                        .orElseThrow();
                text.append(id + "," + year + ",24," + most + "\n");
            }
        }
        Run run = REGION.with("cellSize", 9000.0);
        Rows others = run.without("series")
                .with("maxima", Tables.csv(text.toString()))
                .go()
                .rows("result");
        assertThat(run.go().rows("validation").get(0).number("loo"))
                .isCloseTo(others.get(0).number("mean_mm"), withinPercentage(1e-6));
    }

    @Test
    void incompleteYearsAndStationsAreNamed() {
        Run.Outputs outputs = of(months("A", 7, i -> i == 14 ? ",5" : "50.0,5")
                        + months("B", 4, i -> "50.0,5")
                        + months("dry", 9, i -> "0.0,0"))
                .go();
        assertThat(outputs.rows("result").numbers("years")).containsExactly(6, 4, 9);
        assertThat(outputs.rows("result").texts("flags"))
                .containsExactly("short_record;uncalibrated", "left_out", "left_out");
        assertThat(outputs.warnings())
                .anyMatch(sentence -> sentence.endsWith(": A (1)."))
                .anyMatch(sentence -> sentence.endsWith(": B, dry."));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A,2001,2,50.0,29  | row 61 (id A): wet_days is 29
            A,2010,13,50.0,5  | month is 13
            A,2010,1,-5.0,5   | give 0 or more
            A,2001,2,50.0,5   | row 14 is of 2001-02 too
            """)
    void aBadRowIsRefused(String row, String message) {
        assertThat(of(months("A", 5, i -> "50.0,5") + row).refusal()).contains(message);
    }

    @Test
    void gapsThatAreWrittenAsZeroArePointedOut() {
        List<String> first = List.of("80.0,0", "0.0,9", "0.0,0", "2.5,0", "0.0,1");
        assertThat(of(months("A", 5, i -> i < first.size() ? first.get(i) : "50.0,5"))
                        .go()
                        .warnings())
                .anyMatch(sentence -> sentence.endsWith("leave a gap empty, not 0: 1, 2."));
    }

    @Test
    void gapsThatAreWrittenAsNinesArePointedOut() {
        String maxima = "id,year,1d\nA,2000,31\nA,2001,48\nA,2002,999.9\nA,2003,40\nA,2004,150";
        assertThat(of(months("A", 5, i -> i == 14 ? "9999.0,5" : i == 30 ? "300.0,9" : "50.0,5"))
                        .with("maxima", Tables.csv(maxima))
                        .go()
                        .warnings())
                .anyMatch(sentence -> sentence.matches("The wettest month .*: A in 2001 \\([0-9]+ mm\\)\\."))
                .anyMatch(sentence -> sentence.matches("The wettest day .*: A in 2002 \\([0-9.]+ mm\\)\\."));
    }

    @Test
    void whatCannotBeDoneIsRefused() {
        Run run = of(months("A", 5, i -> "50.0,5"));
        SimpleFeatureCollection hourly = Tables.csv("id,year,duration_h,depth_mm\nA,2000,1,20.5");
        assertThat(of(months("A", 4, i -> "50.0,5")).refusal())
                .startsWith("Input monthly: no station has 5 calendar years");
        assertThat(run.with("cellSize", 1000.0).refusal()).startsWith("Input stations: a map needs 3");
        assertThat(run.with("maxima", hourly).refusal()).contains("no maxima of 24 hours");
        assertThat(run.with("maxima", Tables.csv("id,year,duration_h,depth_mm\nA,2000,24,20.5"))
                        .refusal())
                .contains("no station has 5 years of both");
    }

    @Test
    void aFactorThatIsFittedForTheParetoIsDoubted() {
        Run pareto = REGION.with("distribution", "PARETO");
        assertThat(pareto.go().warnings()).anyMatch(sentence -> sentence.startsWith("With PARETO the factor"));
        assertThat(pareto.with("factor", 0.8).go().warnings())
                .noneMatch(sentence -> sentence.startsWith("With PARETO the factor"));
    }
}
