package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.Rows;
import org.ungauged.Tables;

/** However the sites of the simulated region are given, they must get the donors that their true ids give them. */
class RiverNestingTest {
    private static final SimpleFeatureCollection GAUGES = Tables.example("gauges.geojson");
    private static final SimpleFeatureCollection RIVERS = Tables.example("rivers.geojson");
    private static final SimpleFeatureCollection CATCHMENTS = Tables.example("catchments.geojson");
    private static final SimpleFeatureCollection OWN_AREAS = TopKrigingTest.ownAreas(CATCHMENTS);
    private static final Run BASE =
            Run.of("AlongStream").with("descriptors", "area_km2,map_mm").with("crs", "EPSG:32632");
    private static final Rows TRUTH =
            BASE.with("gauges", GAUGES).with("targets", RIVERS).go().rows("result");

    // The stem runs east. A tributary of 300 km2 enters it at x = 505000, without splitting it.
    private static final String STEM = """
            id,area_km2,r,r_sd,WKT
            1,1000,1000,900,"LINESTRING(500000 5000000, 510000 5000000)"
            2,300,300,270,"LINESTRING(505000 5004000, 505000 5000000)"
            3,500,500,450,"LINESTRING(495000 5000000, 500000 5000000)"
            """;

    /** The rows as a plain table, whose x and y make points. */
    static SimpleFeatureCollection points(SimpleFeatureCollection features) {
        Rows rows = Rows.of(features);
        List<String> columns =
                List.of("id", "down_id", "x", "y", "area_km2", "map_mm", "q_index", "q_index_sd").stream()
                        .filter(rows.get(0).values()::containsKey)
                        .toList();
        return Tables.csv(String.join(",", columns) + "\n"
                + rows.all().stream()
                        .map(row -> columns.stream().map(row::text).collect(Collectors.joining(",")))
                        .collect(Collectors.joining("\n")));
    }

    /** Numbered from 1, as a network made from a DEM is, so that the ids of two layers collide. */
    private static SimpleFeatureCollection numbered(SimpleFeatureCollection features) {
        return Tables.edit(features, rows -> {
            Map<Object, String> numbers = new HashMap<>();
            rows.forEach(row -> numbers.put(row.getAttribute("id"), String.valueOf(numbers.size() + 1)));
            rows.forEach(row -> List.of("id", "down_id")
                    .forEach(column -> row.setAttribute(column, numbers.get(row.getAttribute(column)))));
        });
    }

    private static SimpleFeatureCollection layer(String kind) {
        return switch (kind) {
            case "polygons" -> Tables.reproject(numbered(GAUGES), "EPSG:4326");
            case "points" -> points(numbered(GAUGES));
            case "bare points" -> Tables.without(points(numbered(GAUGES)), "down_id");
            case "lines" -> Tables.reproject(numbered(RIVERS), "EPSG:4326");
            case "plain lines" -> Tables.without(Tables.without(RIVERS, "id"), "down_id");
            case "own areas" -> numbered(OWN_AREAS);
            case "catchments" -> Tables.without(numbered(CATCHMENTS), "down_id");
            case "sites" -> Tables.without(points(numbered(CATCHMENTS)), "down_id");
            default -> throw new IllegalArgumentException(kind);
        };
    }

    private static void assertTrueDonors(Rows result) {
        List<String> ids = Rows.of(GAUGES).texts("id");
        assertThat(result.texts("donor").stream().map(id -> id.isEmpty() ? "" : ids.get(Integer.parseInt(id) - 1)))
                .isEqualTo(TRUTH.texts("donor"));
    }

    @ParameterizedTest(name = "{0} to {1} on {2}")
    @CsvSource({
        "polygons,lines,",
        "polygons,own areas,",
        "points,lines,",
        "bare points,lines,",
        "bare points,plain lines,",
        "bare points,own areas,",
        "bare points,own areas,lines",
        "bare points,catchments,plain lines",
        "bare points,plain lines,lines",
        "bare points,sites,plain lines",
        "polygons,sites,plain lines"
    })
    void sitesFindTheirDonorsThoughIdsCollide(String gauges, String targets, String rivers) {
        Run run = BASE.with("gauges", layer(gauges)).with("targets", layer(targets));
        Run.Outputs outputs = (rivers == null ? run : run.with("rivers", layer(rivers))).go();
        assertTrueDonors(outputs.rows("result"));
        assertThat(outputs.rows("result").numbers("estimate")).containsExactly(TRUTH.numbers("estimate"));
    }

    @Test
    void riversAreEstimatedIfTheyHaveTheDescriptorsAndTheResultStaysTheGauges() {
        Run run = BASE.with("gauges", layer("bare points"));
        Run.Outputs outputs = run.with("rivers", layer("plain lines")).go();
        assertTrueDonors(outputs.rows("reaches"));
        assertThat(outputs.rows("result").texts("method")).hasSize(40).containsOnly("gauge");
        Run.Outputs bare = run.with("rivers", Tables.without(layer("plain lines"), "map_mm"))
                .go();
        assertThat(bare.rows("reaches").size()).isZero();
        assertThat(bare.warnings()).anyMatch(sentence -> sentence.contains("no map_mm"));
        assertThat(run.refusal()).contains("the input rivers");
    }

    @Test
    void theOutputsOfLinkNetworkAndAStoredModelServeUnchanged() {
        Map<String, Object> linked = Run.of("LinkNetwork")
                .with("rivers", layer("plain lines"))
                .with("gauges", layer("bare points"))
                .with("crs", "EPSG:32632")
                .go()
                .all();
        String model = BASE.with("gauges", linked.get("gauges")).go().model();
        assertTrueDonors(Run.of("AlongStream")
                .with("model", model)
                .with("targets", linked.get("result"))
                .go()
                .rows("result"));
    }

    private static Run.Outputs onStem(String gauge) {
        String gauges = """
                id,down_id,x,y,area_km2,q_index,q_index_sd,r,r_sd,flags
                %s,100,1,100,30,
                2,,700000,5000000,50,60,9,50,15,cut_by_edge
                beyond,,530000,5000000,2000,2000,200,2000,600,
                """;
        return Run.of("AlongStream")
                .with("gauges", Tables.csv(gauges.formatted(gauge)))
                .with("rivers", Tables.csv(STEM))
                .with("regional", "r")
                .with("regionalSd", "r_sd")
                .with("alpha", 1.0)
                .with("crs", "EPSG:32632")
                .go();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            g,,503000,5000050,600       | g,,g      |
            g,,507000,5000050,900       | g,g,g     |
            g,,504950,5000020,290       | g,g,      |
            g,,504990,5000060,650       | g,,g      |
            g,,503000,5000700,600       | g,,g      | long_snap
            g,,503000,5000050,400       | g,,g      | area_mismatch
            g,,503000,5000050,20        | ,,        | off_network
            g,,503000,5003000,600       | ,,        | off_network
            g,beyond,503000,5000050,600 | g,beyond,g |
            """)
    void areaAndPositionDecideWhichBranchesAGaugeServes(String gauge, String donors, String flag) {
        Run.Outputs outputs = onStem(gauge);
        assertThat(String.join(",", outputs.rows("reaches").texts("donor"))).isEqualTo(donors);
        assertThat(outputs.rows("validation").texts("flags"))
                .containsExactly(flag == null ? "" : flag, "cut_by_edge;off_network", "off_network");
        assertThat(outputs.warnings()).anyMatch(sentence -> sentence.contains("came with the flag cut_by_edge"));
    }

    @Test
    void aBrookTakenToTheStemOfPlainLinesIsFlagged() {
        Rows result = BASE.with("gauges", layer("bare points"))
                .with("rivers", Tables.without(layer("plain lines"), "area_km2"))
                .with(
                        "targets",
                        Tables.csv("id,x,y,area_km2,map_mm\nbrook,457635,4967400,3,900\nstem,457635,4967400,1750,900"))
                .go()
                .rows("result");
        assertThat(result.get(0).text("flags")).contains("area_falls");
        assertThat(result.get(1).text("flags")).doesNotContain("area_falls");
    }

    @Test
    void distancesSurviveColumnsXAndYThatStayInAnotherCrs() {
        Run run = BASE.with("distance", "EUCLIDEAN").with("targets", layer("lines"));
        List<String> donors =
                run.with("gauges", layer("points")).go().rows("result").texts("donor");
        Run polygons = run.with("gauges", layer("polygons"));
        assertThat(polygons.go().rows("result").texts("donor")).isEqualTo(donors);
        assertThat(polygons.with("crs", "EPSG:32633").refusal()).contains("x and y", "crs");
    }

    @Test
    void pointsThatShareOnlyAnIdAreRefusedWithoutRivers() {
        SimpleFeatureCollection moved = Tables.edit(
                Tables.without(layer("points"), "down_id"), rows -> rows.get(2).setAttribute("x", 400_000));
        assertThat(BASE.with("gauges", layer("points")).with("targets", moved).refusal())
                .contains("targets, row 3", "lies elsewhere", "rivers");
    }

    @Test
    void topKrigingTakesNumberedOwnAreasAndLinesButNoLinesAsTargets() {
        Run run = Run.of("TopKriging")
                .with("gauges", numbered(GAUGES))
                .with("value", "runoff_mm")
                .with("variogram", "Exp(90000,30000,1e9)");
        Run.Outputs outputs = run.with("targets", layer("own areas"))
                .with("rivers", layer("lines"))
                .go();
        Rows reaches = outputs.rows("reaches");
        assertThat(reaches.numbers("estimate"))
                .containsExactly(outputs.rows("result").numbers("estimate"));
        assertThat(IntStream.range(0, reaches.size()))
                .allMatch(row -> reaches.get(row).text("flags").contains("gauged")
                        == TRUTH.get(row).text("method").equals("gauge"));
        assertThat(run.with("targets", RIVERS).refusal()).contains("holds lines", "as rivers");
    }
}
