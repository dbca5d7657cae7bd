package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.Rows;
import org.ungauged.Rows.Row;
import org.ungauged.Tables;

class AlongStreamTest {
    // U drains to D through the targets near, mid and far. The regional estimate is the area, with an sd of 30 %.
    private static final String GAUGES = """
            id,down_id,area_km2,h_mean,x,y,q_index,q_index_sd,r,r_sd
            U,D,100,2000,500000,5000000,120,6,100,30
            D,,900,1000,520000,5000000,810,81,900,270
            other,,50,500,600000,5000000,60,9,50,15
            """;
    private static final String TARGETS = """
            id,down_id,area_km2,h_mean,x,y,r,r_sd
            U,near,100,2000,500000,5000000,100,30
            near,far,200,1600,503000,5004000,200,60
            far,D,800,1100,519500,5000000,800,240
            brook,far,5,900,519000,5019000,5,1.5
            apart,,100,900,700000,5000000,100,30
            """;
    private static final Run BY_HAND = Run.of("AlongStream")
            .with("gauges", Tables.csv(GAUGES))
            .with("targets", Tables.csv(TARGETS))
            .with("regional", "r")
            .with("regionalSd", "r_sd")
            .with("alpha", 1.0)
            .with("crs", "EPSG:32632");

    private static final Run SIMULATED = Run.of("AlongStream")
            .with("gauges", Tables.example("gauges.geojson"))
            .with("targets", Tables.example("rivers.geojson"))
            .with("descriptors", "area_km2,map_mm");

    @Test
    void eachSiteTakesTheGaugeItsBestDonorOrTheRegion() {
        Rows result = BY_HAND.go().rows("result");
        assertThat(result.texts("method")).containsExactly("gauge", "propagated", "propagated", "regional", "regional");
        assertThat(result.texts("donor")).containsExactly("U", "U", "D", "", "");
        assertThat(result.numbers("estimate")).containsExactly(new double[] {120, 240, 720, 5, 100}, within(1e-9));
        assertThat(result.numbers("sd"))
                .containsExactly(
                        new double[] {6, 12 * (1 + Math.log(2)), 72 * (1 + Math.log(9.0 / 8)), 1.5, 30}, within(1e-9));
    }

    /** From U to near: twice the area, 0.8 of the elevation, 5 km away. */
    @ParameterizedTest
    @CsvSource({"AREA,2", "ELEVATION,1.25", "AREA_ELEVATION,2.5", "EUCLIDEAN,5"})
    void theDistanceIsTheLogarithmOfARatio(String distance, double ratio) {
        Row near = BY_HAND.with("distance", distance).go().rows("result").get(1);
        assertThat(near.number("sd")).isCloseTo(12 * (1 + Math.log(ratio)), within(1e-9));
    }

    @Test
    void withinAKilometreTheEuclideanDistanceIsZero() {
        assertThat(BY_HAND.with("distance", "EUCLIDEAN")
                        .go()
                        .rows("result")
                        .get(2)
                        .number("sd"))
                .isCloseTo(72, within(1e-9));
    }

    @Test
    void aDonorBeyondTheLimitOrWorseThanTheRegionIsNotUsed() {
        assertThat(BY_HAND.with("limit", 0.5).go().rows("result").get(1).text("method"))
                .isEqualTo("regional");
        assertThat(BY_HAND.with("alpha", 8.0).go().rows("result").get(1).text("method"))
                .isEqualTo("regional");
    }

    @Test
    void withoutPairsAlphaIsNotInvented() {
        Run.Outputs outputs = BY_HAND.without("alpha").with("limit", 1.0).go();
        assertThat(outputs.report().get("alpha").isNull()).isTrue();
        assertThat(outputs.rows("result").texts("method")).doesNotContain("propagated");
        assertThat(outputs.warnings()).anyMatch(sentence -> sentence.contains("alpha cannot be fitted"));
    }

    @Test
    void gaugesMayBeLinkedThroughTheTargets() {
        Run run = BY_HAND.with("gauges", Tables.csv(GAUGES.replace("U,D,", "U,near,")));
        assertThat(run.go().report().get("pairs").intValue()).isEqualTo(2);
    }

    @Test
    void anIdSharedByChanceIsRefused() {
        assertThat(BY_HAND.with("targets", Tables.csv(TARGETS.replace("apart", "other")))
                        .refusal())
                .contains("targets, row 5 (id other)", "another area_km2");
    }

    @Test
    void idsWholePolygonsAndOwnAreasNestAlike() {
        Run.Outputs byIds = SIMULATED.go();
        SimpleFeatureCollection catchments = Tables.example("catchments.geojson");
        Run polygons = SIMULATED.with("gauges", Tables.without(Tables.example("gauges.geojson"), "down_id"));
        assertThat(byIds.rows("result").texts("method")).contains("gauge", "propagated", "regional");
        for (SimpleFeatureCollection targets :
                List.of(Tables.without(catchments, "down_id"), TopKrigingTest.ownAreas(catchments))) {
            Run.Outputs outputs = polygons.with("targets", targets).go();
            assertThat(outputs.report().get("nesting").asText()).isEqualTo("polygons");
            assertThat(outputs.rows("result").texts("donor"))
                    .isEqualTo(byIds.rows("result").texts("donor"));
            assertThat(outputs.rows("result").numbers("estimate"))
                    .containsExactly(byIds.rows("result").numbers("estimate"));
        }
    }

    @Test
    void aRegressionChainedInAsAColumnGivesTheSameAlpha() {
        Run regression = Run.of("RegionalRegression")
                .with("gauges", Tables.example("gauges.geojson"))
                .with("descriptors", "area_km2,map_mm");
        Run.Outputs chained = Run.of("AlongStream")
                .with("gauges", regression.go().all().get("result"))
                .with("regional", "estimate")
                .go();
        assertThat(chained.report().get("alpha").doubleValue())
                .isCloseTo(SIMULATED.go().report().get("alpha").doubleValue(), within(1e-6));
        assertThat(chained.warnings())
                .anyMatch(sentence -> sentence.contains("replaces these columns") && sentence.contains("estimate"));
    }

    @Test
    void eachStepOfTheSweepIsARunWithThatLimit() {
        var sweep = SIMULATED.go().report().get("sweep");
        assertThat(sweep.get(sweep.size() - 1).get("share_within").doubleValue())
                .isEqualTo(1);
        var report = SIMULATED
                .with("limit", sweep.get(4).get("limit").doubleValue())
                .go()
                .report();
        sweep.get(4)
                .properties()
                .forEach(entry -> assertThat(report.get(entry.getKey())).isEqualTo(entry.getValue()));
    }
}
