package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.Rows;
import org.ungauged.Rows.Row;
import org.ungauged.Tables;
import org.ungauged.host.files.Layers;

/** RainfallAtSite and RainfallReturnPeriod against the rasters of RainfallHazard, on the simulated region. */
class RainfallSitesTest {
    private static final GridCoverage2D DEM = Layers.readRaster(Path.of("test-data/dem.asc"));
    private static final String MODEL = Run.of("RainfallAtSite")
            .with("stations", Tables.example("rain-stations.geojson"))
            .with("maxima", Tables.example("rain-maxima.csv"))
            .with("dem", DEM)
            .go()
            .model();
    private static final Run MAP = stored("RainfallHazard");
    private static final Run SITE = stored("RainfallAtSite");
    private static final Run STORM = stored("RainfallReturnPeriod").with("duration", 4.5);
    /** The centre of the DEM's cell in row 50 and column 100. */
    private static final String CENTRE = "425125,4995375";

    private static final int CELL = 50 * 240 + 100;

    private static Run stored(String process) {
        return Run.of(process).with("model", MODEL).with("dem", DEM).with("crs", "EPSG:32632");
    }

    private static String box(int west, int east) {
        return "\"POLYGON((%1$d 4980000,%2$d 4980000,%2$d 4995000,%1$d 4995000,%1$d 4980000))\"".formatted(west, east);
    }

    @Test
    void aPointHasTheValuesOfItsCell() {
        Run.Outputs map =
                MAP.with("duration", "1,4.5").with("returnPeriod", "2,100").go();
        Run.Outputs site = SITE.with("targets", Tables.csv("id,x,y\np," + CENTRE))
                .with("duration", "4.5,1")
                .with("returnPeriod", "100,2")
                .go();
        Rows table = site.rows("table");
        assertThat(table.numbers("duration_h")).containsExactly(1, 1, 4.5, 4.5);
        assertThat(table.numbers("period")).containsExactly(2, 100, 2, 100);
        for (int band = 0; band < 4; band++) {
            Row row = table.get(band);
            assertThat((float) row.number("depth_mm")).isEqualTo((float) map.cells("result", band)[CELL]);
            assertThat((float) row.number("lower")).isEqualTo((float) map.cells("lower", band)[CELL]);
            assertThat((float) row.number("upper")).isEqualTo((float) map.cells("upper", band)[CELL]);
            assertThat(row.number("intensity")).isEqualTo(row.number("depth_mm") / row.number("duration_h"));
        }
        assertThat(site.rows("result").get(0).number("idf_a"))
                .isCloseTo(map.cells("parameters", 0)[CELL], within(1e-5));
        assertThat(site.rows("result").get(0).number("idf_n"))
                .isCloseTo(map.cells("parameters", 1)[CELL], within(1e-6));
    }

    @Test
    void aBasinHasTheMeanOfItsCellsAndOwnAreasAddUp() {
        double[] cells = MAP.with("envelope", "410000,4980000,440000,4995000,EPSG:32632")
                .with("cellSize", 250.0)
                .go()
                .cells("result", 0);
        double mean = Arrays.stream(cells).average().orElseThrow();
        Run run = SITE.with("duration", 24.0).with("returnPeriod", 100.0);
        Run.Outputs whole = run.with("targets", Tables.csv("id,WKT\nall," + box(410_000, 440_000)))
                .go();
        // 1,000 points stand for 7,200 cells, whose depths vary by a fifth.
        assertThat(whole.rows("table").get(0).number("depth_mm")).isCloseTo(mean, withinPercentage(0.5));
        assertThat(whole.warnings()).anyMatch(sentence -> sentence.contains("No areal reduction"));
        String parts = "id,down_id,WKT\nup,down," + box(410_000, 417_000) + "\ndown,," + box(417_000, 440_000);
        double[] depths =
                run.with("targets", Tables.csv(parts)).go().rows("table").numbers("depth_mm");
        assertThat(depths[1]).isCloseTo(mean, withinPercentage(0.5));
        assertThat(depths[0]).isNotCloseTo(mean, withinPercentage(2));
    }

    @Test
    void doubtfulTargetsAreFlaggedAndChangeNoOther() {
        String rows = "id,x,y,altitude_m\np," + CENTRE
                + ",\nfar,600000,4990000,500\noff,600000,4990000,\nhigh,399000,4990000,4000\nnone,,,";
        Run.Outputs outputs = SITE.with("targets", Tables.csv(rows)).go();
        assertThat(outputs.rows("result").texts("flags"))
                .containsExactly("", "far_from_gauges", "missing_input", "extrapolated", "missing_input");
        assertThat(outputs.rows("table").numbers("upper"))
                .hasSize(5 * 5 * 6)
                .startsWith(SITE.with("targets", Tables.csv("id,x,y\np," + CENTRE))
                        .go()
                        .rows("table")
                        .numbers("upper"));
        assertThat(SITE.with("targets", Tables.csv("id,WKT\nb," + box(390_000, 410_000)))
                        .go()
                        .rows("result")
                        .get(0)
                        .text("flags"))
                .contains("raster_gap");
        assertThat(SITE.with("targets", Tables.example("rivers.geojson")).refusal())
                .contains("give a point or a polygon");
        assertThat(SITE.with("targets", Tables.csv("id,x,y\np," + CENTRE))
                        .without("dem")
                        .refusal())
                .startsWith("Input dem is missing");
    }

    @Test
    void theChartIsOfTheChosenSiteAndItsNameStaysText() {
        Run run = SITE.with("targets", Tables.csv("id,x,y\nfirst,430000,4990000\n<script>," + CENTRE));
        assertThat((String) run.go().all().get("chart")).contains("site first", ">100 years<", ">2 years<");
        assertThat((String) run.with("site", "<script>").go().all().get("chart"))
                .contains("site &#60;script&#62;")
                .doesNotContain("<script");
        assertThat((String) run.with("duration", 6.0).go().all().get("chart")).contains("Return period (years)");
        assertThat(run.with("site", "third").refusal()).startsWith("Input site");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.02, 2, 10, 100, 500, 20_000})
    void theMapOfAReturnPeriodGivesItBack(double period) {
        GridCoverage2D storm = MAP.with("duration", 4.5)
                .with("returnPeriod", period)
                .with("cellSize", 3000.0)
                .go()
                .coverage("result");
        Run.Outputs outputs = STORM.with("storm", storm).go();
        for (int cell = 0; cell < 20 * 16; cell++) {
            assertThat(outputs.cells("result", 0)[cell]).isCloseTo(period, withinPercentage(0.1));
            assertThat(period).isStrictlyBetween(outputs.cells("lower", 0)[cell], outputs.cells("upper", 0)[cell]);
        }
    }

    @Test
    void theCellsOfAStormThatLieOffTheDemAreCounted() {
        // The DEM has 6 of the 100 cells of 10 km.
        Run.Outputs outputs =
                STORM.with("storm", SimulatedRain.raster(1, (u, band) -> 60)).go();
        assertThat(outputs.warnings()).anyMatch(sentence -> sentence.endsWith("the dem or the grid are nodata: 94."));
    }

    @Test
    void pointsGetTheirReturnPeriodFromTheirDepthOrFromTheStorm() {
        Run.Outputs map = MAP.with("duration", 4.5).with("returnPeriod", 50.0).go();
        String rows = "id,x,y,depth_mm\nrare,%1$s,%2$s\ndry,430000,4990000,0\nblank,%1$s,\nwild,440000,4990000,9000"
                .formatted(CENTRE, map.cells("result", 0)[CELL]);
        Run.Outputs outputs = STORM.with("points", Tables.csv(rows)).go();
        Rows points = outputs.rows("points");
        assertThat(points.get(0).number("period")).isCloseTo(50, withinPercentage(0.1));
        assertThat(points.texts("period")).endsWith("1.0", "", "100000.0");
        assertThat(points.texts("flags")).containsExactly("", "", "missing_input", "beyond_range");
        assertThat(Arrays.stream(outputs.cells("result", 0))
                        .filter(cell -> cell > 0)
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {1, 50, 100_000}, within(0.05));
        Run sampled = STORM.with("storm", map.coverage("result")).with("points", Tables.csv("id,x,y\np," + CENTRE));
        assertThat(sampled.go().rows("points").get(0).number("period")).isCloseTo(50, withinPercentage(0.1));
        assertThat(STORM.refusal()).startsWith("Input storm is missing");
        assertThat(STORM.with("storm", map.coverage("parameters")).refusal()).startsWith("Input storm has 5 bands");
        assertThat(STORM.with("points", Tables.csv("id,x,y,depth_mm\np," + CENTRE + ",-4.5"))
                        .refusal())
                .contains("row 1 (id p)", "-4.5");
    }

    @Test
    void aStormInMetresIsDoubted() {
        assertThat(STORM.with("storm", SimulatedRain.raster(1, (u, band) -> 0.09))
                        .go()
                        .warnings())
                .anyMatch(sentence -> sentence.startsWith("The storm is nowhere above"));
        assertThat(STORM.with("storm", SimulatedRain.raster(1, (u, band) -> 90))
                        .go()
                        .warnings())
                .noneMatch(sentence -> sentence.startsWith("The storm is nowhere above"));
    }
}
