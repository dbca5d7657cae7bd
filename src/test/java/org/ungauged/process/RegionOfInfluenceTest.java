package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ungauged.process.HomogeneityTest.series;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.Rows;
import org.ungauged.Rows.Row;
import org.ungauged.Tables;

class RegionOfInfluenceTest {
    private static final SimpleFeatureCollection TARGETS = Tables.csv("""
            id,area_km2,map_mm,q_index,q_index_sd
            bridge,120,1100,80.5,20.0
            weir,30,1300,,
            sea,90000,1000,9000.5,
            blank,,1000,5.5,1.0
            """);
    private static final Run RUN = Run.of("RegionOfInfluence")
            .with("gauges", Tables.example("gauges.geojson"))
            .with("maxima", Tables.example("flood-maxima.csv"))
            .with("descriptors", "area_km2,map_mm")
            .with("simulations", 100)
            .with("targets", TARGETS);

    private static final Run SMALL = Run.of("RegionOfInfluence")
            .with("gauges", Tables.csv("""
                    id,years,lcv,lca,lkur,area_km2,wet
                    1,20,0.2,0.1,0.12,1.0,0.5
                    2,20,0.3,0.2,0.15,10.0,0.1
                    3,60,0.2,0.3,0.2,100.0,0.9
                    4,20,0.2,0.1,0.1,1000.0,0.2
                    """))
            .with("descriptors", "area_km2")
            .with("neighbours", 2);

    private static List<String> members(Run run, String targets) {
        return run.with("targets", Tables.csv(targets)).go().rows("result").texts("members");
    }

    @Test
    void theGrowthCurveOfASimulatedRegionIsFound() {
        Run.Outputs outputs =
                RUN.with("returnPeriod", "10,100").with("distribution", "GEV").go();
        Rows result = outputs.rows("result");
        Row bridge = result.get(0);
        assertThat(bridge.number("pool_years")).isBetween(500.0, 559.0);
        // The true curve is a GEV with an L-CV and an L-CA of 0.25.
        assertThat(2.73 * 80.5).isBetween(bridge.number("q100_lo"), bridge.number("q100_hi"));
        assertThat(bridge.number("k100")).isCloseTo(2.73, withinPercentage(10));
        assertThat(bridge.number("q10")).isCloseTo(80.5 * bridge.number("k10"), within(1e-9));
        assertThat(bridge.number("q100_hi")).isGreaterThan(1.4 * bridge.number("q100"));
        assertThat(result.texts("flags")).containsExactly("", "no_index", "extrapolated;partial_band", "missing_input");
        assertThat(result.get(1).number("k100")).isPositive();
        assertThat(result.get(1).number("q100")).isNaN();
        assertThat(outputs.score("coverage")).isGreaterThanOrEqualTo(0.8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"LN3", "KAPPA"})
    void theResultChainsIntoFloodQuantiles(String distribution) {
        for (Run run : List.of(RUN, RUN.without("targets"))) {
            Run.Outputs pooled = run.with("distribution", distribution).go();
            Row chained = Run.of("FloodQuantiles")
                    .with("sites", pooled.all().get("result"))
                    .with("distribution", distribution)
                    .go()
                    .rows("result")
                    .get(0);
            for (String column : List.of("q100", "q100_lo", "q100_hi")) {
                assertThat(chained.number(column))
                        .isCloseTo(pooled.rows("result").get(0).number(column), within(1e-9));
            }
        }
    }

    @Test
    void theValidationLetsFloodQuantilesWeighEachRecordAgainstItsPool() {
        Rows chained = Run.of("FloodQuantiles")
                .with("sites", RUN.go().all().get("validation"))
                .go()
                .rows("result");
        // In a homogeneous region, 500 years tell the skewness better than a gauge's own 12 to 60.
        assertThat(chained.texts("from_region")).allMatch(names -> names.contains("lca") && !names.contains("q_index"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"PLAIN", "HIERARCHICAL"})
    void neitherAModelNorOtherTargetsNorThreadsChangeADigit(String method) throws Exception {
        Run run = RUN.with("method", method).with("stationYears", 200).with("weights", "2,1");
        Run.Outputs fitted = run.go();
        Run stored = Run.of("RegionOfInfluence").with("model", fitted.model());
        Run.Outputs reversed = stored.with("targets", Tables.edit(TARGETS, Collections::reverse))
                .go();
        assertThat(reversed.rows("result").by("id"))
                .isEqualTo(fitted.rows("result").by("id"));
        assertThat(reversed.rows("validation").numbers("loo_sd"))
                .containsExactly(fitted.rows("validation").numbers("loo_sd"));
        var oneThread = new ForkJoinPool(1);
        try {
            Run.Outputs alone = oneThread
                    .submit(() ->
                            run.with("targets", Tables.slice(TARGETS, 0, 1)).go())
                    .get();
            assertThat(alone.rows("result").get(0))
                    .isEqualTo(fitted.rows("result").get(0));
        } finally {
            oneThread.shutdown();
        }
    }

    @Test
    void logarithmsAndWeightsDecideWhichGaugesAreNear() {
        String target = "id,area_km2,wet\nt,400.0,0.5";
        assertThat(members(SMALL, target)).containsExactly("4;3");
        assertThat(members(SMALL.with("logarithms", "none"), target)).containsExactly("3;2");
        assertThat(members(SMALL.with("descriptors", "area_km2,wet").with("weights", "0.001,1"), target))
                .containsExactly("1;4");
    }

    @Test
    void aGaugeIsLeftOutOfItsOwnPoolButNotOfANamesakes() {
        assertThat(members(SMALL, "id,area_km2\n2,11.0\n4,900.0\n1,1.0")).containsExactly("3;1", "3;2", "2;3");
        assertThat(members(SMALL, "id,area_km2\n2,90.0")).containsExactly("3;2");
        Row first = SMALL.go().rows("validation").get(0);
        assertThat(first.number("loo")).isCloseTo((20 * 0.3 + 60 * 0.2) / 80, within(1e-12));
        assertThat(first.number("lca_reg")).isCloseTo((20 * 0.2 + 60 * 0.3) / 80, within(1e-12));
    }

    @Test
    void aPoolThatIsTooSmallOrHeterogeneousIsFlagged() {
        assertThat(SMALL.without("neighbours").go().rows("result").texts("flags"))
                .allMatch(flags -> flags.contains("short_pool"));
        assertThat(SMALL.with("h1Limit", 0).go().rows("result").get(0).text("flags"))
                .contains("heterogeneous");
    }

    @Test
    void awkwardSeriesAreFlaggedAndStillGetAPool() {
        String maxima = "id,year,q_peak\n" + series("flat", 7, 7, 7, 7, 7) + series("dry", 0, 0, 0, 0, 0)
                + series("once", 0, 0, 0, 0, 12) + series("two", 3, 4) + series("a", 5, 20, 21, 22, 23, 24, 45)
                + series("b", 0, 0, 4, 9, 30, 8) + series("c", 3, 1, 4, 1, 5) + series("d", 2, 7, 1, 8, 2);
        Run.Outputs outputs = Run.of("RegionOfInfluence")
                .with("gauges", Tables.csv("id,area_km2\nflat,1\ndry,2\nonce,3\ntwo,4\na,5\nb,6\nc,7\nd,8"))
                .with("maxima", Tables.csv(maxima))
                .with("descriptors", "area_km2")
                .with("minYears", 5)
                .go();
        assertThat(outputs.rows("validation").texts("flags"))
                .startsWith(
                        "left_out;constant", "left_out;constant", "left_out;degenerate", "left_out;short_record", "");
        assertThat(outputs.rows("result").all())
                .allSatisfy(row -> assertThat(row.number("k100")).isGreaterThan(1));
        assertThat(outputs.rows("result").get(1).text("flags")).contains("no_index");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            logarithms   | wet               | wet is not among the descriptors
            weights      | 1,2               | for each of the 1 descriptors
            weights      | 0                 | a number above 0
            descriptors  | area_km2,AREA_KM2 | names a column twice
            stationYears | 100               | no effect with neighbours
            minYears     | 30                | fewer than 30 years of record (minYears): 1, 2, 4.
            distribution | LP3               | Input distribution
            """)
    void badInputIsRefused(String input, String value, String message) {
        assertThat(SMALL.with(input, value).refusal()).contains(message);
    }
}
