package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.Rows;
import org.ungauged.Rows.Row;
import org.ungauged.Shared;
import org.ungauged.Tables;
import org.ungauged.host.files.Layers;

/** Real DEMs, against GRASS GIS and the published Piedmont areas. The limits are those of the READMEs beside them. */
class TerrainReferenceTest {
    private static Run on(String process, String dem) {
        return Run.of(process).with("dem", Layers.readRaster(Shared.path("reference/" + dem)));
    }

    private static Geometry geometry(Row row) {
        return row.values().values().stream()
                .filter(Geometry.class::isInstance)
                .map(Geometry.class::cast)
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"tujunga, 0.9, 12, 1, 0.98, 4, 5, 6", "pyrenees, 1.27, 11, 3, 0.95, 12, 60, 5"})
    void catchmentsAreThoseOfGrass(
            String name,
            double channelArea,
            int count,
            double areaPct,
            double overlap,
            double meanM,
            double maxM,
            double pathPct) {
        var outlets = Shared.path("reference/terrain/" + name + "_outlets.csv");
        Rows found = on("Catchments", "terrain/" + name + "_dem.tif")
                .with("outlets", Tables.without(Layers.readFeatures(outlets), "area_km2"))
                .with("snapDistance", 0.0)
                .with("voids", "DRAIN")
                .with("channelArea", channelArea)
                .go()
                .rows("result");
        Map<String, Row> polygons = Rows.of(
                        Layers.readFeatures(Shared.path("reference/terrain/" + name + "_catchments.geojson")))
                .by("id");
        Map<String, Row> expected = Rows.of(outlets).by("id");
        assertThat(found.all()).hasSize(count);
        for (Row row : found.all()) {
            Row grass = expected.get(row.text("id"));
            assertThat(row.number("area_km2")).isCloseTo(grass.number("area_km2"), withinPercentage(areaPct));
            assertThat(row.number("h_min")).isCloseTo(grass.number("z_min"), within(1.0));
            assertThat(row.number("h_mean")).isCloseTo(grass.number("z_mean"), within(meanM));
            assertThat(row.number("h_max")).isCloseTo(grass.number("z_max"), within(maxM));
            assertThat(row.number("ldp_km")).isCloseTo(grass.number("longest_path_km"), withinPercentage(pathPct));
            assertThat(row.number("width_mean_km"))
                    .isCloseTo(grass.number("flow_dist_mean_km"), withinPercentage(pathPct));
            assertThat(row.number("network_km")).isCloseTo(grass.number("stream_km"), withinPercentage(5));
            assertThat(row.number("strahler")).isEqualTo(grass.number("strahler"));
            assertThat(row.text("down_id")).isEqualTo(grass.text("inside"));
            assertThat(row.text("flags").contains("cut_by_edge")).isEqualTo(grass.number("touches_nodata") == 1);
            Geometry theirs = geometry(polygons.get(row.text("id")));
            double shared = geometry(row).intersection(theirs).getArea();
            assertThat(shared / (geometry(row).getArea() + theirs.getArea() - shared))
                    .isGreaterThan(overlap);
        }
    }

    @Test
    void riversThatEndInVoidsReachTheBorderByDefault() {
        Run run = on("RiverNetwork", "terrain/pyrenees_dem.tif").with("channelArea", 1000.0);
        double[][] sinks = {{1.3450, 42.2375}, {1.0342, 42.2975}};
        Rows drained = run.with("voids", "DRAIN").go().rows("result");
        Rows mended = run.go().rows("result");
        Map<String, Row> byId = mended.by("id");
        for (double[] sink : sinks) {
            assertThat(near(drained, sink).text("down_id")).isEmpty();
            assertThat(Math.hypot(
                            near(drained, sink).number("x") - sink[0],
                            near(drained, sink).number("y") - sink[1]))
                    .isLessThan(0.01);
            Row reach = near(mended, sink);
            while (!reach.text("down_id").isEmpty()) {
                reach = byId.get(reach.text("down_id"));
            }
            // The tile runs from 1 to 2 degrees east, and from 42 to 43 north.
            assertThat(Math.max(Math.abs(reach.number("x") - 1.5), Math.abs(reach.number("y") - 42.5)))
                    .isCloseTo(0.5, within(1e-6));
            assertThat(reach.number("area_km2"))
                    .isGreaterThan(near(drained, sink).number("area_km2"));
        }
    }

    private static Row near(Rows reaches, double[] place) {
        return reaches.all().stream()
                .filter(row -> geometry(row)
                                .distance(geometry(row).getFactory().createPoint(new Coordinate(place[0], place[1])))
                        < 0.005)
                .findFirst()
                .orElseThrow();
    }

    @Test
    void piedmontGaugesGetTheirPublishedAreasAndNesting() {
        Run.Outputs outputs = on("Catchments", "published/piedmont-dem.tif")
                .with("outlets", Tables.example("piedmont-gauges.csv"))
                .with("snapDistance", 500.0)
                .go();
        Map<String, Row> found = outputs.rows("result").by("id");
        List<Row> checked = Rows.of(Shared.path("reference/published/piedmont-dem-check.csv"))
                .all();
        assertThat(found).hasSize(70);
        assertThat(checked)
                .filteredOn(row ->
                        Math.abs(found.get(row.text("id")).number("area_km2") / row.number("thesis_area_km2") - 1)
                                <= 0.03)
                .hasSizeGreaterThanOrEqualTo(44);
        assertThat(found.get("48").text("flags")).isNotEmpty();
        assertThat(found.get("56").text("flags")).contains("area_mismatch", "cut_by_edge");
        assertThat(found.get("3").text("flags")).isEqualTo("outside_dem");
        assertThat(outputs.report().get("nesting_differences")).isEmpty();
    }
}
