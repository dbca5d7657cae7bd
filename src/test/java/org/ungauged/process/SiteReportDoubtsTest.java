package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.ungauged.Rows;
import org.ungauged.Tables;
import org.ungauged.host.files.Layers;

/** A report has the numbers of the process where a site is hard to place, and loses none of its doubts. */
class SiteReportDoubtsTest {
    private static final SimpleFeatureCollection RIVERS = Tables.example("rivers.geojson");
    private static final SimpleFeatureCollection CATCHMENTS = Tables.example("catchments.geojson");
    private static final SimpleFeatureCollection GAUGES = Tables.example("gauges.geojson");
    private static final Rows OUTLETS = Rows.of(CATCHMENTS);
    private static final GridCoverage2D DEM = Layers.readRaster(Path.of("test-data/dem.asc"));

    private static Run report(SimpleFeatureCollection rivers, List<String> models, int... rows) {
        return Run.of("SiteReport")
                .with("points", SiteReportTest.points(OUTLETS, rows))
                .with("crs", "EPSG:32632")
                .with("rivers", rivers)
                .with("models", models);
    }

    private static String reduction() {
        return Run.of("FloodReduction")
                .with("series", Tables.example("hourly-flows.csv"))
                .with("gauges", GAUGES)
                .go()
                .model();
    }

    private static SimpleFeatureCollection scaled(SimpleFeatureCollection lines, String column, double factor) {
        return Tables.edit(
                lines,
                all -> all.forEach(line ->
                        line.setAttribute(column, factor * ((Number) line.getAttribute(column)).doubleValue())));
    }

    private static Run.Outputs regression(SimpleFeatureCollection rivers) {
        return Run.of("FloodMap")
                .with("gauges", GAUGES)
                .with("rivers", rivers)
                .with("method", "REGRESSION")
                .with("descriptors", "area_km2,map_mm")
                .with("returnPeriod", "100,1000")
                .with("confidence", 0.5)
                .go();
    }

    @Test
    void withoutAnOutlineEveryReachIsKrigedAsAmongTheRivers() {
        Run.Outputs own = Run.of("NetworkKriging")
                .with("gauges", GAUGES)
                .with("rivers", RIVERS)
                .with("descriptors", "area_km2")
                .go();
        int[] all = IntStream.range(0, OUTLETS.size()).toArray();
        Rows basins = report(RIVERS, List.of(own.model()), all).go().rows("basins");
        Rows reaches = own.rows("reaches");
        for (int row : all) {
            // Among the rivers a gauge's reach has the gauge's polygon, which the report lacks and says so.
            if (reaches.get(row).text("flags").contains("gauged")) {
                assertThat(basins.get(row).text("flags")).isEqualTo("gauged;by_centroid");
                continue;
            }
            assertThat(basins.get(row).number("q_index"))
                    .isCloseTo(reaches.get(row).number("estimate"), withinPercentage(1e-6));
            assertThat(basins.get(row).text("flags")).contains("no_centroid");
        }
    }

    @Test
    void aPointSuppliesWhatTheRiversLackAndIsToldWhereTheyHaveIt() {
        Run.Outputs own = Run.of("NetworkKriging")
                .with("gauges", Tables.example("piedmont-gauges.csv"))
                .with("crs", "EPSG:32632")
                .with("rivers", RIVERS)
                .with("descriptors", "area_km2,map_mm")
                .go();
        Run run = report(RIVERS, List.of(own.model()), 150);
        Run.Outputs supplied = run.with("rivers", Tables.without(RIVERS, "map_mm"))
                .with("points", Tables.csv("x,y,map_mm\n446663,4993870,991.2"))
                .go();
        assertThat(supplied.rows("basins").get(0).number("q_index"))
                .isCloseTo(own.rows("reaches").get(150).number("estimate"), withinPercentage(1e-6));
        assertThat(supplied.warnings()).noneMatch(text -> text.contains("were not used"));
        assertThat(run.with("points", Tables.csv("x,y,map_mm\n446663,4993870,2000"))
                        .go()
                        .warnings())
                .anyMatch(text -> text.contains("were not used") && text.contains("map_mm"));
    }

    @Test
    void aSiteStaysOnItsOwnRiverAtAConfluence() {
        int[] all = IntStream.range(0, OUTLETS.size()).toArray();
        Run.Outputs report = report(RIVERS, List.of(SiteReportTest.model("AlongStream")), all)
                .go();
        for (int site : all) {
            if (SiteReportTest.section(report, site, "basin").get("flags").isEmpty()) {
                assertThat(SiteReportTest.section(report, site, "estimate")
                                .get("flags")
                                .toString())
                        .doesNotContain("ambiguous_reach");
            }
        }
    }

    @Test
    void aLineThatEndsOutsideItsCatchmentIsStillEstimated() {
        for (int row : new int[] {150, 171}) {
            Run.Outputs report = report(RIVERS, List.of(SiteReportTest.model("AlongStream")), row)
                    .with("catchments", CATCHMENTS)
                    .go();
            assertThat(report.warnings()).noneMatch(text -> text.contains("not applied"));
        }
    }

    @Test
    void aSiteWithoutAnOutlineAmongOthersSaysWhatThatCosts() {
        Run.Outputs report = report(
                        Tables.edit(RIVERS, lines -> lines.get(150).setAttribute("area_km2", 102.0)),
                        List.of(SiteReportTest.model("RainfallHazard")),
                        150,
                        171)
                .with(
                        "points",
                        Tables.csv("x,y\n446663,4993870\n" + OUTLETS.get(171).number("x") + ","
                                + OUTLETS.get(171).number("y")))
                .with("dem", DEM)
                .go();
        assertThat(SiteReportTest.section(report, 0, "basin").get("warnings").toString())
                .contains("Report it alone");
        assertThat(SiteReportTest.section(report, 1, "basin").get("warnings")).isEmpty();
    }

    @Test
    void aCellOfTheDemFallsDownstreamWhereTheMapDoes() {
        Run.Outputs map = Run.of("FloodMap")
                .with("dem", DEM)
                .with("channelArea", 5.0)
                .with("gauges", GAUGES)
                .with("method", "ALONG_STREAM")
                .with("descriptors", "area_km2")
                .go();
        Rows reaches = map.rows("result");
        int[] rows = IntStream.range(0, reaches.size())
                .filter(row -> row % 10 == 0 || reaches.get(row).text("flags").contains("falls_downstream"))
                .toArray();
        Rows basins = Run.of("SiteReport")
                .with("points", SiteReportTest.points(reaches, rows))
                .with("crs", "EPSG:32632")
                .with("dem", DEM)
                .with("channelArea", 5.0)
                .with("models", map.model())
                .go()
                .rows("basins");
        assertThat(basins.texts("flags")).anyMatch(flags -> flags.contains("falls_downstream"));
        for (int site = 0; site < rows.length; site++) {
            assertThat(basins.get(site).text("flags").contains("falls_downstream"))
                    .isEqualTo(reaches.get(rows[site]).text("flags").contains("falls_downstream"));
        }
    }

    @Test
    void descriptorsThatAreMeasuredOtherwiseAreFlagged() {
        List<String> model = List.of(regression(RIVERS).model());
        Run.Outputs report = report(scaled(RIVERS, "map_mm", 0.9), model, 150).go();
        assertThat(report.rows("basins").get(0).text("flags")).contains("other_descriptors");
        assertThat(report.warnings()).anyMatch(text -> text.contains("map_mm is here typically 0.90 times"));
        assertThat(report(RIVERS, model, 150).go().warnings()).noneMatch(text -> text.contains("other_descriptors"));
    }

    @Test
    void theMapFlagsSuchDescriptorsToo() {
        Run.Outputs map = regression(scaled(RIVERS, "map_mm", 0.9));
        assertThat(map.rows("result").texts("flags")).allMatch(flags -> flags.contains("other_descriptors"));
        assertThat(map.warnings()).anyMatch(text -> text.contains("map_mm is here typically 0.90 times"));
        assertThat(regression(RIVERS).rows("result").texts("flags")).noneMatch(flags -> flags.contains("other_"));
    }

    @Test
    void aPeakFromTheRiversKeepsItsFlagsAndItsOwnConfidence() {
        var map = (SimpleFeatureCollection)
                regression(scaled(RIVERS, "map_mm", 3)).all().get("result");
        Run.Outputs report = report(map, List.of(reduction()), 150).go();
        JsonNode hydrograph = SiteReportTest.section(report, 0, "hydrograph");
        assertThat(hydrograph.get("flags").toString()).contains("extrapolated");
        assertThat(hydrograph.get("notes").toString()).contains("not that of this page");
        assertThat(report.rows("basins").get(0).text("flags")).contains("extrapolated");
    }

    @Test
    void theBasinsHoldNoFloodOfAnEarlierMapBesideThoseOfTheModel() {
        var map = (SimpleFeatureCollection) regression(RIVERS).all().get("result");
        Rows basins =
                report(map, List.of(SiteReportTest.model("FloodMap")), 150).go().rows("basins");
        assertThat(basins.get(0).values()).containsKey("q100").doesNotContainKeys("q1000", "q1000_hi");
    }

    @Test
    void theBasinsCarryTheFlagsAndBoundsOfTheirEstimates() {
        Run.Outputs report = report(RIVERS, List.of(SiteReportTest.model("RegionalRegression")), 150)
                .with("rivers", Tables.without(RIVERS, "map_mm"))
                .with("points", Tables.csv("x,y,map_mm,q_index_hi\n446663,4993870,4000,1"))
                .go();
        Rows.Row basin = report.rows("basins").get(0);
        assertThat(basin.text("flags")).contains("extrapolated");
        assertThat(basin.number("q_index_hi")).isGreaterThan(basin.number("q_index"));
    }

    @Test
    void aPoolHasTheDoubtsOfItsIndexFlood() {
        Run.Outputs index = Run.of("RegionalRegression")
                .with("gauges", GAUGES)
                .with("descriptors", "area_km2,map_mm")
                .go();
        Run.Outputs pool = Run.of("RegionOfInfluence")
                .with("gauges", GAUGES)
                .with("descriptors", "area_km2")
                .with("targets", Tables.slice(CATCHMENTS, 150, 151))
                .go();
        Run.Outputs report = report(scaled(RIVERS, "map_mm", 3), List.of(index.model(), pool.model()), 150)
                .go();
        JsonNode floods = SiteReportTest.section(report, 0, "floods");
        assertThat(floods.get("flags").toString()).contains("extrapolated");
        assertThat(floods.get("notes").toString()).contains("that of RegionalRegression");
    }

    @Test
    void aDoubtAboutTheBasinMarksItsFloods() {
        var map = (SimpleFeatureCollection) regression(RIVERS).all().get("result");
        Run run = report(map, List.of(SiteReportTest.model("FloodMap")), 150);
        assertThat((String) run.go().all().get("result")).doesNotContain("Flagged");
        String page = (String) run.with(
                        "rivers", Tables.edit(map, lines -> lines.get(150).setAttribute("flags", "cut_by_edge")))
                .go()
                .all()
                .get("result");
        assertThat(page.substring(page.indexOf("100-year flood"), page.indexOf("</dl>")))
                .contains("Flagged");
    }
}
