package org.ungauged.study.basin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.Dems;
import org.ungauged.Inputs;
import org.ungauged.Rows;
import org.ungauged.Tables;
import org.ungauged.gis.Raster;
import org.ungauged.gis.Table;
import org.ungauged.report.Json;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.study.basin.BasinStudy.Overlays;
import org.ungauged.study.basin.BasinStudy.Settings;

/**
 * A simulated valley of 21 by 30 cells of a hectare, which falls to the south. Its sides are so steep that each cell
 * drains straight to the river in the middle column, so a basin holds whole rows of cells.
 */
class BasinStudyTest {
    private static final int WIDTH = 21;
    private static final int HEIGHT = 30;
    private static final float[][] VALLEY =
            Dems.of(WIDTH, HEIGHT, (column, row) -> 100 + 20 * Math.abs(column - 10) - row);
    // UTM shrinks lengths by 0.04 % at its central meridian, and areas are true ones.
    private static final double PERCENT = 0.1;

    private static Raster raster(String name, float[][] rows) {
        return new Raster(name, Dems.coverage(name, rows, 100), null);
    }

    private static BasinStudy route(float[][] dem, Overlays overlays, double channelKm2) {
        return BasinStudy.route(
                new DemSource(raster("dem", dem), null),
                null,
                overlays,
                Settings.usual(channelKm2),
                new Notices(),
                Progress.NONE);
    }

    /** On the river in rows 9 and 19, counted from the north, and far off the DEM. */
    private static Rows basins(BasinStudy study) {
        String text = "id,x,y\nupper,501050.0,5002050.0\nlower,501050.0,5001050.0\naway,600000.0,5001050.0";
        OutletBasins basins = study.basins(Inputs.of("outlets", Tables.csv(text)), 10, Progress.NONE);
        return Rows.of(basins.catchments("result", Progress.NONE).features("result"));
    }

    @Test
    void aBasinHoldsTheRowsAboveItsOutlet() {
        Rows basins = basins(route(VALLEY, Overlays.NONE, 0.5));
        assertThat(basins.get(0).number("area_km2")).isCloseTo(10 * WIDTH * 0.01, withinPercentage(PERCENT));
        assertThat(basins.get(1).number("area_km2")).isCloseTo(20 * WIDTH * 0.01, withinPercentage(PERCENT));
        // The mean distance from the river is 110/21 columns, and the mean row of the upper basin 4.5.
        assertThat(basins.get(0).number("h_mean")).isCloseTo(100 + 20 * 110 / 21.0 - 4.5, within(0.01));
        assertThat(basins.texts("down_id")).containsExactly("lower", "", "");
        assertThat(basins.get(2).number("area_km2")).isNaN();
        assertThat(basins.get(2).text("flags")).contains("outside_dem");
    }

    @Test
    void aRasterIsAveragedOverEachBasin() {
        Raster rain = raster("rasters", Dems.of(WIDTH, HEIGHT, (column, row) -> row < 10 ? 1000 : 2000));
        Rows basins = basins(route(VALLEY, Overlays.ofValues(List.of(rain), List.of("rain")), 0.5));
        assertThat(basins.get(0).number("rain")).isCloseTo(1000, within(0.01));
        assertThat(basins.get(1).number("rain")).isCloseTo(1500, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void eachReachDrainsItsOwnCatchmentAndAllThatFlowsIntoIt(long seed) {
        var random = new Random(seed);
        float[][] dem = Dems.of(WIDTH, HEIGHT, (column, row) -> VALLEY[row][column] + 15 * random.nextGaussian());
        DemReaches reaches = route(dem, Overlays.NONE, 0.1).reaches(new Notices(), Progress.NONE);
        Table own = reaches.ownCatchments("catchments", Progress.NONE);
        Rows rows = Rows.of(own.features("catchments"));
        assertThat(rows.size()).isGreaterThan(5);
        for (int reach = 0; reach < rows.size(); reach++) {
            String id = rows.get(reach).text("id");
            double inflowKm2 = rows.all().stream()
                    .filter(row -> row.text("down_id").equals(id))
                    .mapToDouble(row -> row.number("area_km2"))
                    .sum();
            assertThat(rows.get(reach).number("area_km2") - inflowKm2)
                    .isCloseTo(own.geometries().get(reach).getArea() / 1e6, withinPercentage(PERCENT));
        }
    }

    @Test
    void theWholeValleyLeavesByOneMouth() {
        Json report = route(VALLEY, Overlays.NONE, 0.5)
                .reaches(new Notices(), Progress.NONE)
                .report();
        assertThat(report.number("outlets")).isEqualTo(1);
        assertThat(report.number("area_km2")).isCloseTo(WIDTH * HEIGHT * 0.01, withinPercentage(PERCENT));
    }

    @Test
    void aChannelLargerThanTheValleyIsRefused() {
        assertThatThrownBy(() -> route(VALLEY, Overlays.NONE, 7).reaches(new Notices(), Progress.NONE))
                .hasMessageContaining("no cell of the dem drains 7 km2");
    }
}
