package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.ungauged.Rows;
import org.ungauged.Rows.Row;
import org.ungauged.Tables;
import org.ungauged.flood.Estimators;
import org.ungauged.regional.Estimator;

class CompareMethodsTest {
    private static final SimpleFeatureCollection PIEDMONT = Tables.example("piedmont-gauges.csv");
    private static final SimpleFeatureCollection SIMULATED = Tables.example("gauges.geojson");
    private static final Run TABLE = Run.of("CompareMethods")
            .with("gauges", Tables.slice(PIEDMONT, 0, 30))
            .with("folds", 3);
    private static final Run POLYGONS = Run.of("CompareMethods")
            .with("gauges", SIMULATED)
            .with("descriptors", List.of("area_km2", "map_mm"))
            .with("folds", 2);
    private static final Run.Outputs ALL_SIX = POLYGONS.go();

    private static SimpleFeatureCollection without(SimpleFeatureCollection gauges, String... columns) {
        SimpleFeatureCollection left = gauges;
        for (String column : columns) {
            left = Tables.without(left, column);
        }
        return left;
    }

    private static List<String> methods(Run.Outputs outputs) {
        return outputs.rows("result").texts("method");
    }

    /** The figures are those of an independent implementation in NumPy, to three decimals. */
    @Test
    void onPiedmontEachMethodHasItsOwnLeaveOneOutFigure() {
        Run.Outputs outputs = Run.of("CompareMethods").with("gauges", PIEDMONT).go();
        Rows result = outputs.rows("result");
        assertThat(methods(outputs))
                .startsWith("NETWORK_KRIGING", "ALONG_STREAM")
                .hasSize(4);
        assertThat(result.numbers("rmse_ln")).isSorted();
        assertThat(result.get(0).number("rmse_ln")).isCloseTo(0.374, within(0.001));
        assertThat(result.get(1).number("rmse_ln")).isCloseTo(0.743, within(0.001));
        assertThat(result.by("method").get("REGRESSION").number("rmse_ln")).isCloseTo(0.939, within(0.001));
        assertThat(outputs.report().at("/next/beyond_chance").asBoolean()).isTrue();
        assertThat(outputs.report().at("/why").asText()).contains("NETWORK_KRIGING", "more than chance");
        assertThat(outputs.warnings())
                .anyMatch(sentence -> sentence.contains("TOP_KRIGING is skipped") && sentence.contains("polygons"));
        assertThat(outputs.rows("experiment").size()).isZero();
        Rows own = Run.of("AlongStream")
                .with("gauges", PIEDMONT)
                .with("descriptors", List.of("area_km2"))
                .go()
                .rows("validation");
        assertThat(outputs.rows("validation").numbers("loo_along_stream"))
                .containsExactly(own.numbers("loo"), within(1e-6));
        assertThat(outputs.rows("validation").numbers("loo_along_stream_sd"))
                .containsExactly(own.numbers("loo_sd"), within(1e-6));
    }

    @Test
    void theTableFollowsFromThePredictions() {
        Rows validation = ALL_SIX.rows("validation");
        Rows result = ALL_SIX.rows("result");
        assertThat(result.size()).isEqualTo(6);
        for (Row method : result.all()) {
            String column = "loo_" + method.text("method").toLowerCase(Locale.ROOT);
            double squares = validation.all().stream()
                    .mapToDouble(row -> Math.pow(Math.log(row.number(column) / row.number("observed")), 2))
                    .average()
                    .orElseThrow();
            assertThat(method.number("rmse_ln")).isCloseTo(Math.sqrt(squares), within(1e-12));
            assertThat(method.number("gap"))
                    .isCloseTo(Math.sqrt(squares) - result.get(0).number("rmse_ln"), within(1e-12));
        }
        assertThat(ALL_SIX.score("rmse_ln")).isEqualTo(result.get(0).number("rmse_ln"));
        assertThat(ALL_SIX.score("coverage")).isEqualTo(result.get(0).number("coverage"));
    }

    @Test
    void noMethodSeesAnythingThatAHeldGaugeMeasured() {
        SimpleFeatureCollection changed = Tables.edit(SIMULATED, rows -> {
            rows.get(4).setAttribute("q_index", 5000.0);
            rows.get(4).setAttribute("lcv", 0.6);
        });
        Rows before = ALL_SIX.rows("validation");
        Rows after = POLYGONS.with("gauges", changed).go().rows("validation");
        for (Estimator method : Estimators.ALL) {
            String column = "loo_" + method.id().toLowerCase(Locale.ROOT);
            for (int row = 0; row < before.size(); row += 2) {
                assertThat(after.get(row).number(column))
                        .isEqualTo(before.get(row).number(column));
            }
            assertThat(after.numbers(column)).isNotEqualTo(before.numbers(column));
        }
    }

    /** The two searches stop a little apart, and a fold takes its semivariances from histograms. */
    @Test
    void aFoldOfTopKrigingIsARunOfThatProcessOnTheOtherGauges() {
        Run alone = Run.of("TopKriging")
                .with(
                        "gauges",
                        Tables.edit(SIMULATED, rows -> IntStream.range(0, 20).forEach(i -> rows.remove(i))))
                .with("targets", SIMULATED)
                .with("value", "q_index")
                .with("errorSd", "q_index_sd")
                .with("scaling", "FITTED")
                .with("transform", "LOG");
        Rows plain = alone.go().rows("result");
        Rows drift = alone.with("descriptors", List.of("map_mm")).go().rows("result");
        for (int row = 0; row < 40; row += 2) {
            Row compared = ALL_SIX.rows("validation").get(row);
            assertThat(compared.number("fold")).isEqualTo(1);
            assertThat(compared.number("loo_top_kriging"))
                    .isCloseTo(plain.get(row).number("estimate"), withinPercentage(0.5));
            assertThat(compared.number("loo_top_kriging_drift"))
                    .isCloseTo(drift.get(row).number("estimate"), withinPercentage(0.5));
            assertThat(compared.number("loo_top_kriging_sd"))
                    .isGreaterThan(plain.get(row).number("sd"));
        }
    }

    @Test
    void aMethodWithoutItsInputsIsSkippedWithAWarning() {
        SimpleFeatureCollection gauges = Tables.slice(PIEDMONT, 0, 30);
        Run.Outputs unplaced = TABLE.with("gauges", without(gauges, "x", "y", "xc", "yc", "lcv"))
                .go();
        assertThat(methods(unplaced)).containsExactlyInAnyOrder("REGRESSION", "ALONG_STREAM");
        assertThat(unplaced.warnings())
                .anyMatch(sentence -> sentence.contains("NETWORK_KRIGING is skipped") && sentence.contains("positions"))
                .anyMatch(sentence -> sentence.contains("REGION_OF_INFLUENCE is skipped") && sentence.contains("lcv"));
        assertThat(methods(TABLE.with("gauges", without(gauges, "down_id")).go()))
                .containsExactlyInAnyOrder("REGRESSION", "REGION_OF_INFLUENCE");
        assertThat(methods(TABLE.with("gauges", without(gauges, "q_index_sd", "years"))
                        .go()))
                .containsExactlyInAnyOrder("REGRESSION", "NETWORK_KRIGING");
        Run.Outputs alone = TABLE.with("gauges", without(gauges, "area_km2"))
                .with("descriptors", List.of("msl_km"))
                .go();
        assertThat(methods(alone)).containsExactly("REGRESSION");
        assertThat(alone.report().get("skipped")).hasSize(5);
    }

    @Test
    void aGaugeThatOneMethodCannotUseIsInNoScore() {
        Run.Outputs outputs = TABLE.with("gauges", Tables.edit(Tables.slice(PIEDMONT, 0, 30), rows -> {
                    List.of("x", "y", "xc", "yc").forEach(column -> rows.get(2).setAttribute(column, null));
                    rows.get(5).setAttribute("years", 6);
                }))
                .go();
        assertThat(outputs.rows("result").numbers("gauges")).containsOnly(29).hasSize(4);
        Rows validation = outputs.rows("validation");
        assertThat(validation.get(2).text("flags")).contains("left_out");
        assertThat(validation.get(2).number("loo_regression")).isNaN();
        assertThat(validation.get(5).text("flags")).contains("not_pooled");
        assertThat(validation.get(5).number("loo_region_of_influence")).isPositive();
    }

    @Test
    void aGaugeThatAloneMakesADescriptorVaryIsNotScored() {
        SimpleFeatureCollection gauges = Tables.edit(Tables.slice(PIEDMONT, 0, 30), rows -> {
            rows.forEach(row -> row.setAttribute("cf", 0.5));
            rows.get(0).setAttribute("cf", 0.7);
        });
        Run.Outputs outputs = TABLE.with("gauges", gauges)
                .with("descriptors", List.of("area_km2", "cf"))
                .go();
        assertThat(outputs.rows("result").numbers("gauges")).containsOnly(20);
        assertThat(outputs.rows("validation").get(3).text("flags")).contains("not_scored");
    }

    @Test
    void maximaGiveTheStatisticsThatTheGaugesLack() {
        SimpleFeatureCollection bare = without(
                SIMULATED,
                "q_index",
                "q_index_sd",
                "lcv",
                "lca",
                "years",
                SIMULATED.getSchema().getGeometryDescriptor().getLocalName());
        Run run = POLYGONS.with("gauges", bare).with("maxima", Tables.example("flood-maxima.csv"));
        Run.Outputs index = run.go();
        assertThat(methods(index)).contains("REGION_OF_INFLUENCE", "ALONG_STREAM");
        assertThat(index.rows("validation").numbers("observed"))
                .containsExactly(Rows.of(SIMULATED).numbers("q_index"), within(0.02));
        Rows statistics = Run.of("FloodQuantiles")
                .with(
                        "sites",
                        Run.of("GaugeStatistics")
                                .with("maxima", Tables.example("flood-maxima.csv"))
                                .with("gauges", bare)
                                .go()
                                .all()
                                .get("result"))
                .with("returnPeriod", List.of(50.0))
                .with("simulations", 200)
                .go()
                .rows("result");
        assertThat(run.with("value", "q50").go().rows("validation").numbers("observed"))
                .containsExactly(statistics.numbers("q50"), within(1e-6));
    }

    @Test
    void theExperimentIsSeededAndScoresEachMethodTwice() {
        Run run = POLYGONS.with("gauges", Tables.slice(SIMULATED, 0, 20))
                .with("realisations", 2)
                .with("correlation", List.of(0.6));
        Rows experiment = run.go().rows("experiment");
        assertThat(experiment.texts("method").stream().distinct())
                .containsExactly("AT_SITE", "GLS_AREA", "GLS", "TOP_KRIGING", "TOP_KRIGING_DRIFT", "NETWORK_KRIGING");
        assertThat(experiment.texts("against"))
                .startsWith("TRUTH", "SAMPLE", "TRUTH")
                .hasSize(11);
        assertThat(experiment.all()).allMatch(row -> row.number("realisations") == 2 && row.number("rmse_ln") > 0);
        Run table = TABLE.with("gauges", without(Tables.slice(PIEDMONT, 0, 30), "down_id"))
                .with("realisations", 3);
        double[] first = table.go().rows("experiment").numbers("rmse_ln");
        assertThat(table.go().rows("experiment").numbers("rmse_ln"))
                .containsExactly(first)
                .hasSize(9);
        assertThat(table.with("seed", 2).go().rows("experiment").numbers("rmse_ln"))
                .doesNotContain(first);
    }

    @Test
    void badInputIsRefusedByName() {
        assertThat(TABLE.with("value", "nothing").refusal()).contains("no column nothing");
        assertThat(TABLE.with("gauges", Tables.slice(PIEDMONT, 0, 3)).refusal()).contains("too few");
        assertThat(TABLE.with("gauges", Tables.slice(PIEDMONT, 0, 4))
                        .with("folds", 2)
                        .refusal())
                .contains("Input folds");
        assertThat(TABLE.with("descriptors", List.of("area_km2", "area_km2")).refusal())
                .contains("Input descriptors");
        assertThat(TABLE.with(
                                "gauges",
                                Tables.edit(PIEDMONT, rows -> rows.get(1).setAttribute("q_index", 0)))
                        .refusal())
                .contains("row 2", "above 0");
        assertThat(TABLE.with("correlation", List.of(0.5)).refusal()).contains("realisations");
        assertThat(TABLE.with("gauges", PIEDMONT)
                        .with("folds", 70)
                        .with("realisations", 1000)
                        .refusal())
                .contains("fewer realisations");
        assertThat(TABLE.with("gauges", without(PIEDMONT, "lcv"))
                        .with("realisations", 2)
                        .refusal())
                .contains("experiment", "lcv");
    }
}
