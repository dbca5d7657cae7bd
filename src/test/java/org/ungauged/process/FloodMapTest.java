package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.ungauged.Rows;
import org.ungauged.Rows.Row;
import org.ungauged.Shared;
import org.ungauged.Tables;
import org.ungauged.host.files.Layers;
import org.ungauged.stats.Distribution;
import org.ungauged.stats.LMoments;

class FloodMapTest {
    private static final SimpleFeatureCollection GAUGES = Tables.example("gauges.geojson");
    private static final SimpleFeatureCollection RIVERS = Tables.example("rivers.geojson");
    private static final Run RUN =
            Run.of("FloodMap").with("gauges", GAUGES).with("rivers", RIVERS).with("returnPeriod", "10,100");
    private static final Run QUICK = RUN.with("gauges", Tables.slice(GAUGES, 20, 40));

    private static Run.Outputs simulated;

    @BeforeAll
    static void run() {
        simulated = RUN.go();
    }

    private static void assertOrdered(Rows reaches) {
        for (Row reach : reaches.all()) {
            assertThat(new double[] {
                        Double.MIN_VALUE, reach.number("q100_lo"), reach.number("q100"), reach.number("q100_hi"), 1e9
                    })
                    .isSorted();
        }
    }

    /** The simulated floods are GEV with an L-CV and L-CA of 0.25, about a known mean. */
    @Test
    void theIntervalsHoldTheTrueFloodsOfTheSimulatedRegion() {
        Map<String, Row> truth = Rows.of(Tables.example("catchments.geojson")).by("id");
        double growth = Distribution.GEV.quantile(new LMoments(1, 0.25, 0.25), 100);
        Rows reaches = simulated.rows("result");
        assertOrdered(reaches);
        long inside = reaches.all().stream()
                .filter(reach -> {
                    double flood = growth * truth.get(reach.text("id")).number("true_q_index");
                    return reach.number("q100_lo") <= flood && flood <= reach.number("q100_hi");
                })
                .count();
        assertThat(inside / 183.0).isBetween(0.8, 0.99);
        assertThat(reaches.all()).allMatch(reach -> reach.number("q10") < reach.number("q100"));
    }

    @Test
    void validationChoosesAndSaysWhy() {
        var chosen = simulated.report().at("/chosen/q_index");
        double best = chosen.get("candidates")
                .valueStream()
                .mapToDouble(tried -> tried.at("/validation/log_score").doubleValue())
                .max()
                .orElseThrow();
        assertThat(simulated.score("log_score")).isGreaterThan(best - 0.03);
        assertThat(chosen.get("why").asText())
                .contains(simulated.report().get("method").asText(), "log score");
        assertThat(simulated.report().get("descriptors").toString()).isEqualTo("[\"area_km2\",\"h_mean\",\"map_mm\"]");
    }

    @Test
    void aGivenMethodGivesWhatItsOwnProcessGives() {
        for (List<String> pair : List.of(
                List.of("REGRESSION", "RegionalRegression"),
                List.of("ALONG_STREAM", "AlongStream"),
                List.of("NETWORK_KRIGING", "NetworkKriging"))) {
            Run.Outputs map = QUICK.with("method", pair.get(0))
                    .with("descriptors", "area_km2,map_mm")
                    .go();
            Run own = Run.of(pair.get(1))
                    .with("gauges", QUICK.inputs().get("gauges"))
                    .with("targets", RIVERS)
                    .with("descriptors", "area_km2,map_mm");
            Run.Outputs expected =
                    (pair.get(1).equals("NetworkKriging") ? own.with("covariance", "CENTROIDS") : own).go();
            assertThat(map.rows("result").numbers("q_index"))
                    .containsExactly(expected.rows("result").numbers("estimate"), within(1e-6));
            assertThat(map.rows("validation").numbers("loo"))
                    .containsExactly(expected.rows("validation").numbers("loo"), within(1e-3));
        }
    }

    @Test
    void itsColumnsGiveTheSameFloodsInFloodQuantiles() {
        Rows again = Run.of("FloodQuantiles")
                .with("sites", simulated.all().get("result"))
                .go()
                .rows("result");
        assertThat(again.numbers("q100"))
                .containsExactly(simulated.rows("result").numbers("q100"), within(1e-6));
    }

    @Test
    void maximaStandForTheStatistics() {
        SimpleFeatureCollection bare = (SimpleFeatureCollection) QUICK.inputs().get("gauges");
        for (String column : List.of("years", "q_index", "q_index_sd", "lcv", "lca")) {
            bare = Tables.without(bare, column);
        }
        Run run = QUICK.with("method", "REGRESSION");
        Run.Outputs fromMaxima = run.with("gauges", bare)
                .with("maxima", Tables.example("flood-maxima.csv"))
                .go();
        Rows expected = run.go().rows("result");
        for (int row = 0; row < expected.size(); row++) {
            // The columns of the gauges are rounded.
            assertThat(fromMaxima.rows("result").get(row).number("q100"))
                    .isCloseTo(expected.get(row).number("q100"), withinPercentage(1));
        }
        assertThat(Run.of("FloodMap")
                        .with("model", fromMaxima.model())
                        .with("rivers", RIVERS)
                        .go()
                        .rows("result")
                        .numbers("q100_hi"))
                .containsExactly(fromMaxima.rows("result").numbers("q100_hi"));
        assertThat(run.with("gauges", bare).refusal()).contains("no column q_index", "maxima");
    }

    @Test
    void smallBasinsAndFallingFloodsAreFlagged() {
        Run.Outputs outputs = QUICK.without("rivers")
                .with("dem", Layers.readRaster(Path.of("test-data/dem.asc")))
                .go();
        Rows reaches = outputs.rows("result");
        assertOrdered(reaches);
        double smallest = outputs.rows("validation").all().stream()
                .mapToDouble(row -> row.number("area_km2"))
                .min()
                .orElseThrow();
        assertThat(reaches.all())
                .allMatch(reach ->
                        reach.text("flags").contains("small_basin") == reach.number("area_km2") < smallest / 3);
        assertThat(reaches.texts("flags")).anyMatch(flags -> flags.contains("small_basin"));
        Run.Outputs stored = Run.of("FloodMap")
                .with("model", outputs.model())
                .with("dem", Layers.readRaster(Path.of("test-data/dem.asc")))
                .go();
        assertThat(stored.rows("result").numbers("q100_hi")).containsExactly(reaches.numbers("q100_hi"));

        Row mouth = Rows.of(RIVERS).all().stream()
                .filter(row -> row.text("down_id").isEmpty())
                .findFirst()
                .orElseThrow();
        var dry = Tables.edit(
                RIVERS,
                rows -> rows.stream()
                        .filter(row -> row.getAttribute("id").equals(mouth.text("id")))
                        .forEach(row -> row.setAttribute("map_mm", 100.0)));
        Rows edited = QUICK.with("rivers", dry)
                .with("descriptors", "area_km2,map_mm")
                .with("method", "REGRESSION")
                .go()
                .rows("result");
        assertThat(edited.by("id").get(mouth.text("id")).text("flags")).contains("falls_downstream", "extrapolated");
    }

    @Test
    void whatIsMissingIsNamed() {
        assertThat(QUICK.without("rivers").refusal()).contains("dem and rivers");
        assertThat(QUICK.with("rivers", Tables.without(RIVERS, "area_km2")).refusal())
                .contains("lines with area_km2");
        assertThat(QUICK.with("gauges", Tables.slice(GAUGES, 0, 5)).refusal()).contains("too few");
    }

    @Test
    void piedmontFromItsDemAndGauges() {
        Run.Outputs outputs = Run.of("FloodMap")
                .with("dem", Layers.readRaster(Shared.path("reference/published/piedmont-dem.tif")))
                .with("gauges", Tables.example("piedmont-gauges.csv"))
                .with("returnPeriod", 100.0)
                .go();
        assertOrdered(outputs.rows("result"));
        Map<String, Row> gauges = outputs.rows("validation").by("id");
        double meanSquare = Rows.of(Shared.path("reference/published/piedmont-dem-check.csv")).texts("id").stream()
                .map(gauges::get)
                .mapToDouble(gauge -> Math.pow(Math.log(gauge.number("loo") / gauge.number("observed")), 2))
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(meanSquare)).isLessThanOrEqualTo(0.42);
        assertThat(gauges.get("56").text("flags")).contains("own_descriptors");
        assertThat(gauges.get("56").number("area_km2"))
                .isEqualTo(Rows.of(Tables.example("piedmont-gauges.csv"))
                        .by("id")
                        .get("56")
                        .number("area_km2"));
    }
}
