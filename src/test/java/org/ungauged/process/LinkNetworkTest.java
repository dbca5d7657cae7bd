package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.Rows;
import org.ungauged.Rows.Row;
import org.ungauged.Shared;
import org.ungauged.Tables;
import org.ungauged.host.files.Layers;

/** On the simulated region, whose links come from its DEM, and on the Austrian lines. */
class LinkNetworkTest {
    private static final SimpleFeatureCollection RIVERS = Tables.example("rivers.geojson");
    private static final SimpleFeatureCollection CATCHMENTS = Tables.example("catchments.geojson");
    private static final SimpleFeatureCollection UNLINKED = Tables.without(RIVERS, "down_id");
    private static final Rows TRUTH = Rows.of(RIVERS);

    private static Run link(SimpleFeatureCollection rivers) {
        return Run.of("LinkNetwork").with("rivers", rivers);
    }

    private static SimpleFeatureCollection austria(String name) {
        return Layers.readFeatures(Shared.path("reference/topkriging/austria/" + name + ".geojson"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"areas", "catchments", "dem"})
    void linesDrawnUpstreamAreTurnedBack(String evidence) {
        SimpleFeatureCollection drawn = Tables.edit(
                UNLINKED,
                rows -> IntStream.range(0, rows.size())
                        .filter(row -> row % 5 == 2)
                        .mapToObj(rows::get)
                        .forEach(row -> row.setDefaultGeometry(((Geometry) row.getDefaultGeometry()).reverse())));
        Run bare = link(Tables.without(drawn, "area_km2"));
        Run run =
                switch (evidence) {
                    case "areas" -> link(drawn);
                    case "catchments" -> bare.with("catchments", Tables.without(CATCHMENTS, "down_id"));
                    default -> bare.with("dem", Layers.readRaster(Path.of("test-data", "dem.asc")));
                };
        Run.Outputs outputs = run.go();
        Rows result = outputs.rows("result");
        assertThat(result.texts("down_id")).isEqualTo(TRUTH.texts("down_id"));
        assertThat(result.texts("the_geom"))
                .isEqualTo(link(UNLINKED).go().rows("result").texts("the_geom"));
        assertThat(IntStream.range(0, result.size()))
                .allMatch(row -> result.get(row).text("flags").contains("reversed") == (row % 5 == 2));
        assertThat(outputs.report().get("repairs")).hasSize(37);
        assertThat(outputs.report().get("pieces")).hasSize(2);
    }

    @Test
    void noLineIsTurnedWhereBothArmsOfABraidCarryTheWholeArea() {
        Rows lines = link(Layers.readFeatures(Path.of("src/test/resources/cases/braid/rivers.geojson")))
                .go()
                .rows("result");
        assertThat(lines.texts("flags")).noneMatch(flags -> flags.contains("reversed"));
        assertThat(lines.texts("down_id")).containsExactly("above", "arm2", "arm1b", "below", "below", "");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void gaugesGetTheirReachAndTheNextGauge(boolean polygons) {
        SimpleFeatureCollection gauges = Tables.example("gauges.geojson");
        Rows truth = Rows.of(gauges);
        SimpleFeatureCollection unnamed =
                Tables.without(Tables.without(polygons ? gauges : RiverNestingTest.points(gauges), "down_id"), "id");
        Rows found = link(Tables.reproject(UNLINKED, "EPSG:4326"))
                .with("gauges", unnamed)
                .with("crs", "EPSG:32632")
                .go()
                .rows("gauges");
        assertThat(found.texts("reach_id")).isEqualTo(truth.texts("id"));
        assertThat(found.texts("down_id").stream()
                        .map(row -> row.isEmpty()
                                ? ""
                                : truth.get(Integer.parseInt(row) - 1).text("id")))
                .isEqualTo(truth.texts("down_id"));
    }

    @Test
    void ownAreasGetTheirLinksAndLinesTheirWholeAreas() {
        SimpleFeatureCollection own =
                Tables.without(Tables.without(TopKrigingTest.ownAreas(CATCHMENTS), "down_id"), "area_km2");
        Run.Outputs outputs = link(Tables.without(UNLINKED, "area_km2"))
                .with("catchments", own)
                .go();
        assertThat(outputs.rows("catchments").texts("down_id")).isEqualTo(TRUTH.texts("down_id"));
        for (int row = 0; row < TRUTH.size(); row++) {
            assertThat(outputs.rows("result").get(row).number("area_km2"))
                    .isCloseTo(TRUTH.get(row).number("area_km2"), withinPercentage(0.1));
        }
    }

    @Test
    void aGapIsMeasuredUntilTheToleranceClosesIt() {
        Run run = link(Tables.csv("""
                        id,flags,WKT
                        a,old,"LINESTRING(1000 1000, 2000 1000)"
                        a,,"LINESTRING(2025 1000, 5000 1000)"
                        none,,
                        """));
        Run.Outputs apart = run.go();
        assertThat(apart.report().at("/pieces/1/gap_m").doubleValue()).isEqualTo(25);
        assertThat(apart.rows("result").texts("flags")).containsExactly("old;new_id;disconnected", "", "missing_input");
        Rows joined = run.with("tolerance", 30.0).go().rows("result");
        assertThat(joined.texts("id")).containsExactly("a_2", "a", "none");
        assertThat(joined.texts("down_id")).containsExactly("a", "", "");
        assertThat(joined.get(0).text("flags")).isEqualTo("old;snapped;new_id");
    }

    @Test
    void whatIsNoLineIsRefused() {
        assertThat(link(CATCHMENTS).refusal()).contains("rivers, row 1", "give river lines");
    }

    /** The counts are those of the reference's README. */
    @ParameterizedTest
    @ValueSource(strings = {"alone", "by position", "by id"})
    void theAustrianLinesLinkAlikeInAnyOrderAndAreasNeverFall(String catchments) {
        SimpleFeatureCollection rivers = austria("riverNetwork");
        Run run = link(rivers).with("gauges", austria("observations"));
        run = catchments.equals("alone") ? run : run.with("catchments", austria("predictionLocations"));
        run = catchments.equals("by id")
                ? run.with("columns", "rivers.id=EZGA,catchments.id=EZGID,gauges.id=EZGID")
                : run;
        Run.Outputs outputs = run.go();
        assertThat(outputs.report().get("links").intValue()).isEqualTo(249);
        assertThat(outputs.report().get("outlets").intValue()).isEqualTo(57);
        assertThat(outputs.report().get("repairs")).isEmpty();
        Map<Row, Row> links = links(outputs);
        Run.Outputs shuffled = run.with("rivers", Tables.edit(rivers, rows -> Collections.shuffle(rows, new Random(1))))
                .go();
        assertThat(byObjectId(links(shuffled))).hasSize(249).isEqualTo(byObjectId(links));
        Map<Double, Double> areas = new HashMap<>();
        for (String file : List.of("observations", "predictionLocations")) {
            Rows.of(austria(file)).all().forEach(row -> areas.put(row.number("EZGID"), row.number("AREASQKM")));
        }
        links.forEach((up, down) ->
                assertThat(areas.get(up.number("EZGA"))).isLessThanOrEqualTo(areas.get(down.number("EZGA"))));
    }

    private static Map<Row, Row> links(Run.Outputs outputs) {
        Map<String, Row> byId = outputs.rows("result").by("id");
        Map<Row, Row> links = new HashMap<>();
        byId.values().stream()
                .filter(row -> !row.text("down_id").isEmpty())
                .forEach(row -> links.put(row, byId.get(row.text("down_id"))));
        return links;
    }

    private static Map<String, String> byObjectId(Map<Row, Row> links) {
        Map<String, String> named = new HashMap<>();
        links.forEach((up, down) -> named.put(up.text("OBJECTID"), down.text("OBJECTID")));
        return named;
    }
}
