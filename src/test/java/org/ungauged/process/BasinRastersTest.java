package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.Test;
import org.ungauged.Dems;
import org.ungauged.Rows.Row;

/** The valley is one reach, whose basin is all of its 2100 by 3000 m. */
class BasinRastersTest {
    private static final Run RUN =
            Run.of("RiverNetwork").with("dem", Dems.coverage("dem", RiverNetworkTest.VALLEY, 100));

    private static GridCoverage2D raster(String name, int cell, Dems.Surface surface) {
        return Dems.coverage(name, Dems.of(2100 / cell, 3000 / cell, surface), cell);
    }

    private static Row reach(Run run) {
        return run.go().rows("result").get(0);
    }

    @Test
    void aCoarseRasterGivesItsMeanAndCvUnderItsOwnName() {
        Row reach = reach(RUN.with("rasters", raster("map-mm", 300, (column, row) -> row < 5 ? 800.5 : 1199.5)));
        assertThat(reach.number("map_mm")).isCloseTo(1000, within(1e-9));
        assertThat(reach.number("map_mm_cv")).isCloseTo(0.1995, within(1e-9));
    }

    @Test
    void aFineRasterIsReadInAllItsCells() {
        // No centre of a DEM cell falls on class 7.
        Run run = RUN.with("rasters", raster("x", 20, (column, row) -> column % 5 == 0 ? 7 : -2));
        Row classes = reach(run.with("rasterNames", "cover").with("rasterKinds", "CLASSES"));
        assertThat(classes.number("cover_share_7")).isCloseTo(0.2, within(1e-9));
        assertThat(classes.number("cover_share_m2")).isCloseTo(0.8, within(1e-9));
        assertThat(classes.values()).doesNotContainKey("cover");
        // Its own name is that of a descriptor.
        assertThat(reach(run).values()).containsKeys("raster1", "raster1_share_7");
        assertThat(run.go().warnings()).anyMatch(sentence -> sentence.contains("rasterKinds"));
    }

    @Test
    void aRasterMayBeInAnotherCrs() {
        // The value is the longitude. The centroid is 1050 m east of 9 E, where a degree is 78,620 m on the map.
        float[][] longitudes = Dems.of(500, 500, (column, row) -> 8.99 + 0.0001 * (column + 0.5));
        Row reach = reach(RUN.with("rasters", Dems.coverage("lon", longitudes, "EPSG:4326", 8.99, 45.14, 0.0001)));
        assertThat(reach.number("lon")).isCloseTo(9 + 1050 / 78_590.0, within(2e-5));
    }

    @Test
    void gapsAreFlaggedAndLargeOnesLeaveNoValue() {
        Row reach = reach(RUN.with(
                "rasters",
                List.of(
                        raster("most", 300, (column, row) -> row < 2 ? -9999 : 4.5),
                        raster("little", 300, (column, row) -> row < 6 ? Double.NaN : 4.5))));
        assertThat(reach.number("most")).isCloseTo(4.5, within(1e-9));
        assertThat(reach.number("most_cv")).isZero();
        assertThat(reach.number("little")).isNaN();
        assertThat(reach.text("flags")).contains("raster_gap");
    }

    @Test
    void twelveMonthsGiveTheRegime() {
        List<GridCoverage2D> months = IntStream.rangeClosed(1, 12)
                .mapToObj(month -> raster(
                        "p",
                        300,
                        (column, row) -> 100 + 30 * Math.cos(Math.PI * month / 6) - 40 * Math.sin(Math.PI * month / 3)))
                .toList();
        Row reach = reach(RUN.with("monthly", months));
        assertThat(List.of(
                                "month_12",
                                "regime_sum",
                                "regime_cv",
                                "fourier_b1",
                                "fourier_c1",
                                "fourier_b2",
                                "fourier_c2")
                        .stream()
                        .mapToDouble(reach::number)
                        .toArray())
                .containsExactly(new double[] {130, 1200, 0.5 / Math.sqrt(2), 30, 0, 0, -40}, within(1e-4));
        assertThat(RUN.with("monthly", months.subList(0, 11)).refusal()).contains("has 11 bands");
    }

    @Test
    void rastersThatCannotBeMeantAreRefused() {
        Run run = RUN.with("rasters", raster("rain", 300, (column, row) -> 0.5));
        assertThat(run.with("rasterNames", "a,b").refusal()).contains("2 names for 1 bands");
        assertThat(run.with("rasterNames", "h_mean").refusal()).contains("two columns h_mean");
        assertThat(run.with("rasterNames", "2 a").refusal()).contains("no column name");
        assertThat(run.with("rasterKinds", "CLASSES").refusal()).contains("does not hold classes");
        assertThat(RUN.with("rasters", Dems.coverage("rain", new float[2][2], "EPSG:32632", 3e5, 4e6, 100))
                        .refusal())
                .contains("rain has no value in any basin");
    }
}
