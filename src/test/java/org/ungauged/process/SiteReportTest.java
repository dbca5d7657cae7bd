package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.ungauged.Rows;
import org.ungauged.Rows.Row;
import org.ungauged.Tables;
import org.ungauged.host.files.Layers;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

/** A report has to say what the processes behind it say, so those are its reference. */
class SiteReportTest {
    private static final SimpleFeatureCollection RIVERS = Tables.example("rivers.geojson");
    private static final SimpleFeatureCollection CATCHMENTS = Tables.example("catchments.geojson");
    private static final Rows OUTLETS = Rows.of(CATCHMENTS);
    private static final GridCoverage2D DEM = Layers.readRaster(Path.of("test-data/dem.asc"));
    private static final int[] ROWS = {150, 171};

    static String model(String process) {
        try {
            return Files.readString(Path.of("src/test/resources/models/1", process + ".json"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static SimpleFeatureCollection points(Rows outlets, int... rows) {
        var csv = new StringBuilder("id,x,y,area_km2\n");
        for (int row : rows) {
            Row outlet = outlets.get(row);
            csv.append(String.format(
                    Locale.ROOT,
                    "p%d,%f,%f,%f%n",
                    row,
                    outlet.number("x"),
                    outlet.number("y"),
                    outlet.number("area_km2")));
        }
        return Tables.csv(csv.toString());
    }

    /** The first site, with one more column. */
    private static SimpleFeatureCollection pointWith(String column, double value) {
        Row outlet = OUTLETS.get(ROWS[0]);
        return Tables.csv("x,y," + column + "\n" + outlet.number("x") + "," + outlet.number("y") + "," + value);
    }

    private static Run onRivers(String... models) {
        Run run = Run.of("SiteReport")
                .with("points", points(OUTLETS, ROWS))
                .with("crs", "EPSG:32632")
                .with("rivers", RIVERS);
        return models.length == 0 ? run : run.with("models", List.of(models));
    }

    private static JsonNode facts(Run.Outputs outputs) {
        try {
            return new ObjectMapper().readTree((String) outputs.all().get("facts"));
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    static JsonNode section(Run.Outputs outputs, int site, String kind) {
        return facts(outputs)
                .at("/sites/" + site + "/sections")
                .valueStream()
                .filter(section -> section.get("kind").asText().equals(kind))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no " + kind + ": " + outputs.warnings()));
    }

    private static JsonNode row(JsonNode table, String key, double value) {
        return table.valueStream()
                .filter(row -> row.get(key).asDouble() == value)
                .findFirst()
                .orElseThrow();
    }

    private static Document page(Run.Outputs outputs) throws Exception {
        String html = (String) outputs.all().get("result");
        return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(html)));
    }

    @Test
    void aReachHasTheVeryFloodsOfTheMap() {
        Rows map = Run.of("FloodMap")
                .with("model", model("FloodMap"))
                .with("rivers", RIVERS)
                .go()
                .rows("result");
        Run.Outputs report = onRivers(model("FloodMap")).go();
        for (int site = 0; site < ROWS.length; site++) {
            JsonNode floods = section(report, site, "floods");
            JsonNode flood = row(floods.get("quantiles"), "period", 100);
            Row reach = map.get(ROWS[site]);
            assertThat(flood.get("q").asDouble()).isEqualTo(reach.number("q100"));
            assertThat(flood.get("q_hi").asDouble()).isEqualTo(reach.number("q100_hi"));
            assertThat(floods.at("/statistics/q_index").asDouble()).isEqualTo(reach.number("q_index"));
            assertThat(report.rows("basins").get(site).number("q100")).isEqualTo(reach.number("q100"));
        }
    }

    @Test
    void aCellOfTheDemHasTheFloodOfTheReachThatEndsThere() {
        Run.Outputs map = Run.of("FloodMap")
                .with("dem", DEM)
                .with("channelArea", 5.0)
                .with("gauges", Tables.slice(Tables.example("gauges.geojson"), 20, 40))
                .with("method", "NETWORK_KRIGING")
                .with("descriptors", "area_km2,h_mean")
                .go();
        Rows reaches = map.rows("result");
        int[] rows = {reaches.size() / 3, reaches.size() / 2, reaches.size() - 5};
        Run.Outputs report = Run.of("SiteReport")
                .with("points", points(reaches, rows))
                .with("crs", "EPSG:32632")
                .with("dem", DEM)
                .with("channelArea", 5.0)
                .with("models", map.model())
                .go();
        for (int site = 0; site < rows.length; site++) {
            assertThat(report.rows("basins").get(site).number("q100"))
                    .isCloseTo(reaches.get(rows[site]).number("q100"), withinPercentage(1e-4));
        }
        assertThat(report.warnings()).noneMatch(text -> text.startsWith("Output "));
    }

    @Test
    void donorsOnTheRiverAreThoseThatTheLinksName() {
        JsonNode donors = section(onRivers(model("FloodMap")).go(), 1, "floods").get("donors");
        var byId = OUTLETS.by("id");
        String site = OUTLETS.get(ROWS[1]).text("id");
        assertThat(donors).isNotEmpty();
        for (JsonNode donor : donors) {
            String gauge = donor.get("id").asText();
            String expected = gauge.equals(site)
                    ? "here"
                    : flowsTo(byId, gauge, site) ? "upstream" : flowsTo(byId, site, gauge) ? "downstream" : "nearby";
            assertThat(donor.get("relation").asText()).as(gauge).isEqualTo(expected);
        }
    }

    private static boolean flowsTo(Map<String, Row> reaches, String from, String to) {
        String at = from;
        while (reaches.containsKey(at) && !at.equals(to)) {
            at = reaches.get(at).text("down_id");
        }
        return at.equals(to);
    }

    @Test
    void everyOtherModelGivesWhatItsProcessGivesForThatCatchment() {
        List<String> processes = List.of("TopKriging", "RegionalRegression", "AlongStream", "NetworkKriging");
        for (String process : processes) {
            Run own = Run.of(process).with("model", model(process)).with("targets", CATCHMENTS);
            double expected = own.go().rows("result").get(ROWS[0]).number("estimate");
            Run.Outputs report =
                    onRivers(model(process)).with("catchments", CATCHMENTS).go();
            // AlongStream measures from the outlet, which is a cell above the end of the line.
            assertThat(section(report, 0, "estimate").at("/estimate/value").asDouble())
                    .as(process)
                    .isCloseTo(expected, withinPercentage(process.equals("AlongStream") ? 2 : 1e-6));
        }
    }

    @Test
    void theDurationCurveIsThatOfFlowCurveKriging() {
        Rows own = Run.of("FlowCurveKriging")
                .with("model", model("FlowCurveKriging"))
                .with("targets", Tables.slice(CATCHMENTS, ROWS[0], ROWS[0] + 1))
                .go()
                .rows("statistics");
        JsonNode curve = section(
                onRivers(model("FlowCurveKriging"))
                        .with("catchments", CATCHMENTS)
                        .go(),
                0,
                "duration_curve");
        assertThat(row(curve.get("flows"), "exceeded", 0.95).get("q").asDouble())
                .isCloseTo(own.get(0).number("q95"), withinPercentage(1e-6));
    }

    @Test
    void aBorrowedRegimeHasItsDonorsAndTheMeanFlowOfThePoint() {
        Run.Outputs own = Run.of("FlowCurveTransfer")
                .with("gauges", Tables.example("gauges.geojson"))
                .with("series", Tables.example("daily-flows.csv"))
                .with("targets", Tables.slice(CATCHMENTS, ROWS[0], ROWS[0] + 1))
                .with("kind", "REGIME")
                .with("method", "NEIGHBOURS")
                .with("descriptors", "h_mean,map_mm")
                .go();
        Run run = onRivers(own.model()).with("points", pointWith("q_mean", 3));
        JsonNode regime = section(run.go(), 0, "regime");
        assertThat(row(regime.get("flows"), "month", 5).get("q").asDouble())
                .isCloseTo(3 * own.rows("result").get(4).number("q"), withinPercentage(1e-6));
        assertThat(regime.get("notes").toString())
                .contains("mean flow as exact")
                .contains(own.rows("statistics").get(0).text("donors").split(";"));
    }

    @Test
    void aSiteWithoutAMeanFlowHasNoCurveWhereOthersHaveOne() {
        Row outlet = OUTLETS.get(ROWS[0]);
        String at = outlet.number("x") + "," + outlet.number("y");
        Run.Outputs report = onRivers(model("FlowCurveTransfer"))
                .with("points", Tables.csv("id,x,y,q_mean\na," + at + ",3\nb," + at + ","))
                .go();
        assertThat(facts(report).at("/sites/0").toString()).doesNotContain("missing_input");
        assertThat(facts(report).at("/sites/1").toString()).contains("missing_input");
    }

    @Test
    void theRainfallIsThatOfRainfallAtSiteOverTheCatchment() {
        Run.Outputs own = Run.of("RainfallAtSite")
                .with("model", model("RainfallHazard"))
                .with("targets", Tables.slice(CATCHMENTS, ROWS[0], ROWS[0] + 1))
                .with("duration", 6.0)
                .with("returnPeriod", 50.0)
                .go();
        Run.Outputs report =
                onRivers(model("RainfallHazard")).with("catchments", CATCHMENTS).go();
        JsonNode depths = row(section(report, 0, "rainfall").get("depths"), "duration_h", 6);
        assertThat(depths.get("h50").asDouble())
                .isCloseTo(own.rows("table").get(0).number("depth_mm"), withinPercentage(1e-4));
        assertThat(report.rows("basins").get(0).number("idf_n"))
                .isCloseTo(own.rows("result").get(0).number("idf_n"), withinPercentage(1e-4));
    }

    @Test
    void aPoolTakesItsIndexFloodFromAnotherModel() {
        Run.Outputs report = onRivers(model("RegionOfInfluence"), model("RegionalRegression"))
                .go();
        double growth = Run.of("RegionOfInfluence")
                .with("model", model("RegionOfInfluence"))
                .with("targets", CATCHMENTS)
                .go()
                .rows("result")
                .get(ROWS[0])
                .number("k100");
        double index = section(report, 0, "estimate").at("/estimate/value").asDouble();
        JsonNode flood = row(section(report, 0, "floods").get("quantiles"), "period", 100);
        assertThat(flood.get("q").asDouble()).isCloseTo(growth * index, withinPercentage(1e-6));
    }

    @Test
    void theLargestVolumeOfAnHourIsWhatTheReductionCurveSays() {
        String reduction = Run.of("FloodReduction")
                .with("series", Tables.example("hourly-flows.csv"))
                .with("gauges", Tables.example("gauges.geojson"))
                .go()
                .model();
        Run.Outputs report = onRivers(reduction, model("FloodMap")).go();
        Row basin = report.rows("basins").get(0);
        double mean = basin.number("q100") * Math.pow(1 + basin.number("b"), -basin.number("c"));
        JsonNode hour = row(section(report, 0, "hydrograph").get("volumes"), "duration_h", 1);
        assertThat(hour.get("hm3_100").asDouble()).isCloseTo(mean * 3600 / 1e6, withinPercentage(1e-6));
        assertThat(onRivers(reduction).go().warnings()).anyMatch(text -> text.contains("needs its peak"));
    }

    @Test
    void aSiteDoesNotDependOnTheOthersOrOnTheCrs() {
        Run both = onRivers(model("FloodMap"), model("TopKriging")).with("dem", DEM);
        JsonNode alone =
                facts(both.with("points", points(OUTLETS, ROWS[1])).go()).at("/sites/0");
        assertThat(facts(both.go()).at("/sites/1")).isEqualTo(alone);

        Run.Outputs inDegrees =
                both.with("rivers", Tables.reproject(RIVERS, "EPSG:4326")).go();
        assertThat(inDegrees.rows("basins").get(1).number("q100"))
                .isCloseTo(both.go().rows("basins").get(1).number("q100"), withinPercentage(0.1));
    }

    @Test
    void aModelThatCannotServeIsNamedAndTheRestIsReported() {
        Run.Outputs report = onRivers(model("TopKriging"), model("RegionalRegression"), model("RegionOfInfluence"))
                .with("rivers", Tables.without(RIVERS, "map_mm"))
                .go();
        assertThat(report.warnings())
                .anyMatch(text -> text.contains("TopKriging") && text.contains("outline"))
                .anyMatch(text -> text.contains("RegionalRegression") && text.contains("descriptor map_mm"));
        assertThat((String) report.all().get("result")).contains("Not estimated: TopKriging");
        assertThat(section(report, 0, "basin").at("/descriptors/area_km2").asDouble())
                .isEqualTo(OUTLETS.get(ROWS[0]).number("area_km2"));
    }

    private static Run.Outputs regressionOn(String descriptors) {
        return Run.of("FloodMap")
                .with("gauges", Tables.example("gauges.geojson"))
                .with("rivers", RIVERS)
                .with("method", "REGRESSION")
                .with("descriptors", descriptors)
                .go();
    }

    @Test
    void ofTwoFloodMapsTheFirstFillsTheBasinsAndThePageTellsThemApart() {
        Run.Outputs first = regressionOn("area_km2");
        Run.Outputs report = onRivers(first.model(), model("FloodMap"))
                .with("rivers", regressionOn("area_km2,map_mm").all().get("result"))
                .go();
        for (String column : List.of("q_index", "q_index_sd", "q_index_hi", "lcv", "lca", "q100")) {
            assertThat(report.rows("basins").get(0).number(column))
                    .as(column)
                    .isEqualTo(first.rows("result").get(ROWS[0]).number(column));
        }
        assertThat((String) report.all().get("result")).contains("Floods (model 1)", "Floods (model 2)");
    }

    @Test
    void aFloodMapTakesFromThePointWhatTheRiversLack() {
        Run.Outputs map = regressionOn("area_km2,map_mm");
        Run.Outputs report = onRivers(map.model())
                .with("rivers", Tables.without(RIVERS, "map_mm"))
                .with("points", pointWith("map_mm", OUTLETS.get(ROWS[0]).number("map_mm")))
                .go();
        assertThat(section(report, 0, "floods").at("/statistics/q_index").asDouble())
                .isCloseTo(map.rows("result").get(ROWS[0]).number("q_index"), withinPercentage(1e-6));
    }

    @Test
    void aReachWithoutAnAreaSaysWhoseOutlineItHas() {
        Run.Outputs report = onRivers()
                .with("rivers", Tables.edit(RIVERS, lines -> lines.get(ROWS[0]).setAttribute("area_km2", null)))
                .with("catchments", CATCHMENTS)
                .with("points", Tables.csv("x,y\n446663,4993870"))
                .go();
        assertThat(report.rows("basins").get(0).text("flags")).isEqualTo("shared_catchment");
    }

    @Test
    void namesStayTextAndThePageLoadsNothing() throws Exception {
        String gauge = section(onRivers(model("FloodMap")).go(), 0, "floods")
                .at("/donors/0/id")
                .asText();
        Row outlet = OUTLETS.get(ROWS[0]);
        Run.Outputs report = onRivers(model("FloodMap").replace('"' + gauge + '"', "\"<script>\""))
                .with("dem", DEM)
                .with(
                        "points",
                        Tables.csv("id,name,x,y\n=1+1,<script>," + outlet.number("x") + "," + outlet.number("y")))
                .go();
        Document page = page(report);
        assertThat(page.getElementsByTagName("script").getLength()).isZero();
        assertThat(page.getElementsByTagName("h1").item(0).getTextContent()).isEqualTo("<script>");
        assertThat(page.getElementsByTagName("table").item(3).getTextContent()).contains("<script>");
        assertThat((String) report.all().get("result")).doesNotContainPattern("(src|href)=\"(?!data:)");
        assertThat(facts(report).at("/sites/0/id").asText()).isEqualTo("=1+1");
    }

    @Test
    void badInputIsRefusedByName() {
        Run run = onRivers(model("FloodMap"));
        Run away = run.with("points", Tables.csv("id,x,y\nfar,300000,4000000"));
        assertThat(away.refusal()).contains("points", "row 1 (id far)", "no river");
        assertThat(away.without("rivers").with("dem", DEM).refusal()).contains("row 1 (id far)", "dem");
        assertThat(run.with("points", Tables.csv("id,across,up\na,8.3,45.1")).refusal())
                .contains("no position", "points.x=NAME");
        assertThat(run.without("rivers").refusal()).contains("give a dem, or rivers");
        assertThat(run.with("models", List.of(model("FloodMap"), "{}")).refusal())
                .startsWith("Input models, number 2");
        assertThat(run.with("models", model("FloodMap").replace("\"q_index\":{", "\"q\":{"))
                        .refusal())
                .startsWith("Input models, that of FloodMap");
    }

    @Test
    void tooManyValuesAreRefusedWithTheMostThatAreTaken() {
        Run run = onRivers();
        assertThat(run.with("models", Collections.nCopies(31, model("FloodMap")))
                        .refusal())
                .contains("models is given 31 times", "at most 30");
        assertThat(run.with("returnPeriod", "2,3,4,5,6,7,8,9,10,11,12,13,14").refusal())
                .contains("returnPeriod is given 13 times", "at most 12");
    }
}
