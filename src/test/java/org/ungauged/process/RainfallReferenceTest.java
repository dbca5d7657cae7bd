package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.ungauged.Rows;
import org.ungauged.Shared;
import org.ungauged.Tables;
import org.ungauged.host.files.Layers;

/** On the Swiss and Wupper records, as the files stand. */
class RainfallReferenceTest {
    private static Run run(String stations, String maxima) {
        return Run.of("RainfallHazard")
                .with("stations", Layers.readFeatures(Shared.path("reference/rainfall/" + stations)))
                .with("maxima", Layers.readFeatures(Shared.path("reference/rainfall/" + maxima)))
                .with("columns", "id=station_id");
    }

    private static Run wupper() {
        return run("wupper_stations.geojson", "wupper_annual_maxima.csv").with("cellSize", 2000.0);
    }

    @Test
    void theSwissMeansAreMetAsWellAsByGstatWithDrift() {
        Run.Outputs outputs = run("swiss_stations.geojson", "swiss_summer_maxima.csv")
                .with("dem", Layers.readRaster(Shared.path("reference/rainfall/swiss_dem_2km.tif")))
                .go();
        assertThat(outputs.rows("validation").numbers("observed"))
                .containsExactly(
                        Rows.of(Shared.path("reference/rainfall/swiss_lmoments.csv"))
                                .numbers("mean_mm"),
                        within(1e-7));
        assertThat(outputs.score("rmse")).isLessThanOrEqualTo(2.45);
        assertThat(outputs.report().at("/chosen/long_depth/method").asText()).isEqualTo("ELEVATION_DRIFT");
    }

    @Test
    void wuppersBadStationsAreNamedAndDoNotTouchTheMap() {
        Run run = wupper();
        Run.Outputs outputs = run.go();
        assertThat(outputs.warnings())
                .anyMatch(sentence -> sentence.startsWith("Station 85 is suspect"))
                .anyMatch(sentence -> sentence.endsWith("position: 102."));
        SimpleFeatureCollection clean = Tables.edit(
                (SimpleFeatureCollection) run.inputs().get("maxima"),
                rows -> rows.removeIf(row -> List.of("85", "102")
                        .contains(row.getAttribute("station_id").toString())));
        assertThat(outputs.cells("result", 0))
                .containsExactly(run.with("maxima", clean).go().cells("result", 0));
    }

    @Test
    void inNoCellOfWupperDoesDepthFall() {
        Run stored =
                Run.of("RainfallHazard").with("model", wupper().go().model()).with("cellSize", 4000.0);
        double[][] shorter = null;
        for (double hours : new double[] {1 / 60.0, 0.1, 0.5, 1, 3, 8, 16, 20, 24, 48, 120, 200}) {
            double[][] maps = DoubleStream.of(2, 20, 1000)
                    .mapToObj(period -> stored.with("duration", hours)
                            .with("returnPeriod", period)
                            .go()
                            .cells("result", 0))
                    .toArray(double[][]::new);
            for (int cell = 0; cell < maps[0].length; cell++) {
                assertThat(new double[] {0.1, maps[0][cell], maps[1][cell], maps[2][cell]})
                        .isSorted();
                for (int period = 0; shorter != null && period < 3; period++) {
                    assertThat(maps[period][cell]).isGreaterThanOrEqualTo(shorter[period][cell]);
                }
            }
            shorter = maps;
        }
    }

    /** One curve for all durations misses the five-day means by a sixth. */
    @Test
    void theCorrectionRemovesTheBiasOfOneCurve() {
        Run fiveDays = wupper().with("duration", 120.0);
        assertThat(Math.abs(fiveDays.go().score("bias"))).isLessThan(3);
        assertThat(fiveDays.with("correction", "NONE").go().warnings())
                .anyMatch(sentence -> sentence.contains("miss the mean maxima"));
    }
}
