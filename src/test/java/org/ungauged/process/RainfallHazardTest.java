package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.geotools.api.referencing.FactoryException;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.Tables;
import org.ungauged.host.files.Layers;
import org.ungauged.stats.Distribution;
import org.ungauged.stats.LMoments;
import org.ungauged.testdata.SimulatedRegion;

/** On the simulated region, whose true depths are known. */
class RainfallHazardTest {
    private static final SimpleFeatureCollection MAXIMA = Tables.example("rain-maxima.csv");
    private static final GridCoverage2D DEM = Layers.readRaster(Path.of("test-data/dem.asc"));
    private static final Run RUN = Run.of("RainfallHazard")
            .with("stations", Tables.example("rain-stations.geojson"))
            .with("maxima", MAXIMA)
            .with("cellSize", 3000.0);
    private static final Run STORED = Run.of("RainfallHazard")
            .with("model", RUN.with("dem", DEM).go().model())
            .with("dem", DEM);

    @ParameterizedTest
    @CsvSource({"1,10", "4.5,2", "24,100"})
    void theMapFindsTheSimulatedTruthAndItsIntervalHoldsIt(double hours, double period) {
        Run.Outputs outputs =
                STORED.with("duration", hours).with("returnPeriod", period).go();
        double[] depth = outputs.cells("result", 0);
        double[] lower = outputs.cells("lower", 0);
        double[] upper = outputs.cells("upper", 0);
        assertThat(depth).hasSize(240 * 192);
        var errors = new SummaryStatistics();
        int covered = 0;
        for (int cell = 0; cell < depth.length; cell += 37) {
            int row = cell / 240;
            double truth =
                    SimulatedRegion.trueDepthMm(400_125 + 250 * (cell % 240), 5_007_875 - 250 * row, hours, period);
            errors.addValue(Math.log(depth[cell] / truth));
            covered += lower[cell] <= truth && truth <= upper[cell] ? 1 : 0;
        }
        // A single station's 30 years give its mean to 7 % and its 100-year depth to 15 %; the map must do better.
        assertThat(errors.getQuadraticMean()).isLessThan(0.07);
        assertThat((double) covered / errors.getN()).isGreaterThan(0.8);
    }

    /** With 40 stations, an honest mean z² has a standard error of 0.22. */
    @Test
    void theSpreadInValidationIsHonestAtTheEndsOfTheDurationsToo() {
        assertThat(STORED.with("cellSize", 30_000.0).go().report().get("validation_by_duration"))
                .hasSize(5)
                .allMatch(scores -> Math.abs(scores.get("mean_z2").doubleValue() - 1) < 0.4);
    }

    @Test
    void whereOneCurveFitsTheDepthIsThatOfTheParameters() {
        Run.Outputs outputs =
                STORED.with("cellSize", 6000.0).with("duration", 6.0).go();
        double[] depth = outputs.cells("result", 0);
        assertThat(depth).hasSize(80);
        for (int cell = 0; cell < depth.length; cell++) {
            double mean = outputs.cells("parameters", 0)[cell] * Math.pow(6, outputs.cells("parameters", 1)[cell]);
            var moments =
                    new LMoments(mean, outputs.cells("parameters", 3)[cell], outputs.cells("parameters", 4)[cell]);
            assertThat(depth[cell]).isCloseTo(Distribution.GEV.quantile(moments, 100), withinPercentage(1e-3));
        }
    }

    @Test
    void aWindowHasTheCellsOfTheWholeMap() {
        double[] whole = STORED.go().cells("result", 0);
        Run.Outputs window = STORED.with("envelope", "410000,5007000,410500,5007500,EPSG:32632")
                .with("cellSize", 250.0)
                .go();
        assertThat(window.cells("result", 0))
                .containsExactly(whole[2 * 240 + 40], whole[2 * 240 + 41], whole[3 * 240 + 40], whole[3 * 240 + 41]);
    }

    @Test
    void anEnvelopeMayComeLatitudeFirstAndCellsOffTheDemAreNodata() throws FactoryException {
        var latitudeFirst = new ReferencedEnvelope(44.9, 45.1, 8.2, 8.8, CRS.decode("urn:ogc:def:crs:EPSG::4326"));
        Run run = STORED.with("cellSize", 2000.0);
        Run.Outputs outputs = run.with("envelope", latitudeFirst).go();
        double[] depth = outputs.cells("result", 0);
        assertThat(depth)
                .containsExactly(
                        run.with("envelope", "8.2,44.9,8.8,45.1,EPSG:4326").go().cells("result", 0));
        // 0.6° by 0.2° is 47.3 by 22.2 km here.
        assertThat(depth).hasSize(24 * 12);
        assertThat(depth[0]).isPositive();
        assertThat(depth[23]).isEqualTo(-9999);
        assertThat(outputs.coverage("result").getSampleDimension(0).getNoDataValues())
                .containsExactly(-9999);
    }

    @Test
    void maximaOfOneDurationServeOnlyThatOne() {
        Run hourly = RUN.with(
                "maxima",
                Tables.edit(
                        MAXIMA,
                        rows -> rows.removeIf(row -> ((Number) row.getAttribute("duration_h")).intValue() != 3)));
        assertThat(hourly.go().report().get("duration_h").doubleValue()).isEqualTo(3);
        assertThat(hourly.with("duration", 24.0).refusal()).startsWith("Input duration: the maxima are of 3 h only");
    }

    @Test
    void aDurationBeyondTheMaximaIsWarnedOf() {
        assertThat(RUN.with("duration", 72.0).go().warnings())
                .anyMatch(sentence -> sentence.contains("72 h is extrapolated"));
    }

    @Test
    void aFaultyYearIsReportedAndLeavesTheMapAsWithoutIt() {
        Run faulty = RUN.with("maxima", Tables.edit(MAXIMA, rows -> rows.get(4).setAttribute("depth_mm", 2000.0)));
        Run.Outputs outputs = faulty.go();
        assertThat(outputs.cells("result", 0))
                .containsExactly(RUN.with("maxima", Tables.slice(MAXIMA, 5, MAXIMA.size()))
                        .go()
                        .cells("result", 0));
        assertThat(outputs.rows("validation").get(0).text("flags")).isEqualTo("suspect");
        assertThat(outputs.report().at("/suspect_records/0/depth_mm").doubleValue())
                .isEqualTo(2000);
        assertThat(faulty.with("suspects", "KEEP")
                        .go()
                        .rows("validation")
                        .get(0)
                        .number("observed"))
                .isGreaterThan(outputs.rows("validation").get(0).number("observed") + 30);
    }

    @Test
    void aStationWithFaultsIsLeftOutAndNamed() {
        assertThat(RUN.with("maxima", Tables.edit(MAXIMA, rows -> rows.get(1).setAttribute("duration_h", 1)))
                        .go()
                        .warnings())
                .anySatisfy(text -> assertThat(text)
                        .contains("Input maxima, row 2 (id P01)", "second maximum of 1 h", "left out: P01"));
        var outputs = RUN.with("maxima", Tables.edit(MAXIMA, rows -> rows.get(1).setAttribute("depth_mm", -3.0)))
                .go();
        assertThat(outputs.warnings())
                .anySatisfy(text ->
                        assertThat(text).contains("Input maxima, row 2 (id P01)", "depth_mm is -3", "left out: P01"));
        assertThat(outputs.rows("validation").numbers("observed")[0]).isNaN();
    }

    @Test
    void faultsOfTheGridAreRefused() {
        assertThat(STORED.with("cellSize", 1.0).refusal()).contains("cellSize", "ungauged.max.cells");
        assertThat(STORED.without("dem").refusal()).startsWith("Input dem is missing");
    }
}
