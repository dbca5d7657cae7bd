package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.Test;
import org.ungauged.Tables;

/** What the fit chooses, on simulated stations whose truth is known. */
class RainfallMethodsTest {
    private static final double[] DAY = {24};

    private static void assertTruth(double[] cells, DoubleBinaryOperator truthByU, double percent) {
        for (int cell = 0; cell < cells.length; cell++) {
            assertThat(cells[cell])
                    .as("cell %d", cell)
                    .isCloseTo(truthByU.applyAsDouble(SimulatedRain.u(cell), 0), withinPercentage(percent));
        }
    }

    /** One such region in six fails the test by chance. */
    @Test
    void homogeneousRegionsGetOneGrowthCurve() {
        List<Run> passed = new ArrayList<>();
        for (int years = 38; years < 44; years++) {
            Run run = SimulatedRain.map(SimulatedRain.stations(20, years, DAY, (u, d) -> 40 + 30 * u, u -> 0.18));
            Run.Outputs outputs = run.go();
            if (outputs.report().at("/homogeneity/homogeneous").asBoolean()) {
                passed.add(run);
                assertThat(outputs.report().get("growth_curve").asText()).isEqualTo("regional");
                // 800 years give L-CV to 3 %.
                assertThat(Arrays.stream(outputs.cells("parameters", 3))
                                .distinct()
                                .toArray())
                        .containsExactly(new double[] {0.18}, within(0.018));
            }
        }
        assertThat(passed).hasSizeGreaterThanOrEqualTo(3);
        assertThat(passed.get(0)
                        .with("growthCurve", "VARYING")
                        .go()
                        .report()
                        .get("growth_curve")
                        .asText())
                .isEqualTo("varying");
    }

    @Test
    void aGradientOfLcvFailsTheTestAndIsMapped() {
        Run run = SimulatedRain.map(SimulatedRain.stations(25, 80, DAY, (u, d) -> 50, u -> 0.08 + 0.2 * u));
        Run.Outputs outputs = run.go();
        assertThat(outputs.report().at("/homogeneity/h1").doubleValue()).isGreaterThan(2);
        // One station's 80 years give its 100-year depth to 7 %, and a single curve is 30 % out in the west.
        assertTruth(outputs.cells("result", 0), (u, unused) -> 50 * SimulatedRain.growth(0.08 + 0.2 * u, 0.99), 14);
        Run.Outputs forced = run.with("growthCurve", "REGIONAL").go();
        assertThat(forced.report().get("growth_curve").asText()).isEqualTo("regional");
        assertThat(forced.warnings()).anyMatch(sentence -> sentence.contains("may not share one growth curve"));
    }

    /** Showers fall alike everywhere, and only rains of a day or more grow eastwards. */
    @Test
    void thePatternOfLongRainsIsNotForcedOnShortOnes() {
        DoubleBinaryOperator mean = (u, d) -> 20 * Math.pow(d, 0.35) * (d >= 24 ? 0.8 + 0.7 * u : 1);
        Run run = SimulatedRain.map(
                SimulatedRain.stations(30, 40, new double[] {0.25, 1, 2, 4, 24, 72}, mean, u -> 0.15));
        assertThat(worstRatio(run.with("correction", "NONE"))).isGreaterThan(1.1);
        assertThat(worstRatio(run)).isLessThan(1.05);
    }

    private static double worstRatio(Run run) {
        return run.go()
                .report()
                .get("validation_by_duration")
                .valueStream()
                .mapToDouble(one -> one.get("rmse").doubleValue()
                        / one.get("rmse_regional_mean").doubleValue())
                .max()
                .orElseThrow();
    }

    @Test
    void shortRecordsGiveWiderIntervals() {
        double[] widths = IntStream.of(10, 160)
                .mapToDouble(years -> {
                    Run.Outputs outputs = SimulatedRain.map(
                                    SimulatedRain.stations(6, years, DAY, (u, d) -> 50, u -> 0.18))
                            .go();
                    return Math.log(outputs.cells("upper", 0)[55] / outputs.cells("lower", 0)[55]);
                })
                .toArray();
        // Sampling error alone would make it four times.
        assertThat(widths[0]).isGreaterThan(2 * widths[1]);
    }

    /** A ridge and a trough that five stations cannot map; n varies too. */
    private static double ridge(double u, double hours) {
        double step = (Math.floor(10 * u) + 0.5) / 10;
        return 20 * (1 + 0.4 * Math.sin(9 * step)) * Math.pow(hours, 0.25 + 0.2 * step);
    }

    @Test
    void aBiasedGridIsCorrectedByFewDailyStationsAndGivesShorterDurations() {
        double[] hours = {3, 6, 24};
        Run run = SimulatedRain.map(SimulatedRain.stations(5, 100, DAY, RainfallMethodsTest::ridge, u -> 0.15))
                .with("grid", SimulatedRain.raster(3, (u, band) -> 0.6 * ridge(u, hours[(int) band])))
                .with("gridDurations", "3,6,24")
                .with("returnPeriod", 10.0)
                .with("duration", "3,24");
        Run.Outputs outputs = run.go();
        // 500 years give the level to 1.3 % and the 10-year growth factor to 1.2 %.
        assertThat(outputs.report().at("/grid_slopes/0/slope").doubleValue()).isCloseTo(1 / 0.6, withinPercentage(4));
        assertTruth(outputs.cells("result", 0), (u, unused) -> ridge(u, 3) * SimulatedRain.growth(0.15, 0.9), 5);
        assertTruth(outputs.cells("result", 1), (u, unused) -> ridge(u, 24) * SimulatedRain.growth(0.15, 0.9), 5);
        assertThat(outputs.report().get("validated_duration_h").doubleValue()).isEqualTo(24);
        assertThat(outputs.warnings()).anyMatch(sentence -> sentence.contains("No station checks that"));

        Run stored = run.without("stations").with("model", outputs.model());
        assertThat(stored.go().cells("upper", 0)).containsExactly(outputs.cells("upper", 0));
        assertThat(stored.without("grid").refusal()).startsWith("Input grid is missing");
        assertThat(stored.with("grid", SimulatedRain.raster(3, (u, band) -> ridge(u, hours[(int) band])))
                        .refusal())
                .startsWith("Input grid has other values");
        assertThat(run.with("gridDurations", "3,6").refusal()).contains("2 values for the 3 bands");
        assertThat(run.with("gridDurations", "1,3,6").refusal()).contains("cannot correct the grid");
    }

    @Test
    void bandsOfOneDurationAreYearsAndAUselessGridIsSetAside() {
        Run run = SimulatedRain.map(SimulatedRain.stations(15, 40, DAY, RainfallMethodsTest::ridge, u -> 0.15))
                .with("gridDurations", 24.0);
        Run.Outputs ofMeans = run.with("grid", SimulatedRain.raster(1, (u, band) -> ridge(u, 24)))
                .go();
        assertThat(ofMeans.report().at("/chosen/long_depth/method").asText()).startsWith("GRID");
        assertThat(run.with("grid", SimulatedRain.raster(3, (u, band) -> ridge(u, 24) + 20 * u * (band - 1)))
                        .go()
                        .cells("result", 0))
                .containsExactly(ofMeans.cells("result", 0), within(1e-3));
        Run.Outputs useless = run.with("grid", SimulatedRain.raster(1, (u, band) -> 1000 / ridge(u, 24)))
                .go();
        assertThat(useless.warnings()).anyMatch(sentence -> sentence.startsWith("The grid was not used"));
        assertThat(useless.cells("result", 0))
                .containsExactly(run.without("gridDurations").go().cells("result", 0));
    }

    @Test
    void aGridOfIntensitiesOrWithItsBandsInAnotherOrderIsRefused() {
        double[] hours = {3, 6, 24};
        Run run = SimulatedRain.map(SimulatedRain.stations(5, 30, DAY, RainfallMethodsTest::ridge, u -> 0.15))
                .with("grid", SimulatedRain.raster(3, (u, band) -> ridge(u, hours[(int) band])));
        assertThat(run.with("gridDurations", "6,3,24").refusal()).contains("less rain in 6 h than in 3 h");
        assertThat(run.with("gridDurations", "3,6,24")
                        .with(
                                "grid",
                                SimulatedRain.raster(3, (u, band) -> ridge(u, hours[(int) band]) / hours[(int) band]))
                        .refusal())
                .contains("mm/h times the hours");
    }

    @Test
    void codesForGapsInAGridAreNoticed() {
        var stations = SimulatedRain.stations(5, 30, DAY, RainfallMethodsTest::ridge, u -> 0.15);
        Run run = SimulatedRain.map(stations).with("gridDurations", 24.0);
        // The code fills one of 30 years in the westernmost column, which has no station.
        DoubleFunction<GridCoverage2D> coded =
                code -> SimulatedRain.raster(30, (u, band) -> u < 0.1 && band == 0 ? code : ridge(u, 24));
        assertThat(run.with("grid", coded.apply(60)).go().warnings())
                .noneMatch(sentence -> sentence.contains("9999") || sentence.contains("maximum of 0"));
        assertThat(run.with("grid", coded.apply(0)).go().warnings())
                .anyMatch(sentence -> sentence.contains("maximum of 0 in some years"));
        Run.Outputs outputs = run.with("grid", coded.apply(9999)).go();
        assertThat(outputs.warnings()).anyMatch(sentence -> sentence.startsWith("In 10 cells the grid has over twice"));
        Run sites = Run.of("RainfallAtSite")
                .with("model", outputs.model())
                .with("grid", coded.apply(9999))
                .with("maxDistance", 1e5)
                .with("crs", SimulatedRain.CRS)
                .with("targets", Tables.csv("id,x,y\nwest,405000,5050000\neast,455000,5050000"));
        assertThat(sites.go().rows("result").texts("flags")).containsExactly("extrapolated", "");
    }
}
