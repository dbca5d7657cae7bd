package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.Rows;
import org.ungauged.Tables;

class FlowCurveKrigingTest {
    private static final SimpleFeatureCollection GAUGES = Tables.slice(Tables.example("gauges.geojson"), 22, 40);
    private static final SimpleFeatureCollection SERIES = Tables.example("daily-flows.csv");
    private static final SimpleFeatureCollection TARGETS = Tables.slice(Tables.example("catchments.geojson"), 140, 183);
    private static final Run BASE = Run.of("FlowCurveKriging")
            .with("gauges", GAUGES)
            .with("targets", TARGETS)
            .with("points", 20);
    private static final Run FIXED = BASE.with("variogram", "Exp(1,30000,0)");

    private static double areaKm2(SimpleFeature site) {
        return ((Geometry) site.getDefaultGeometry()).getArea() / 1e6;
    }

    /** A curve of 21 points for each gauge. */
    private static SimpleFeatureCollection curves(ToDoubleBiFunction<SimpleFeature, Double> flow) {
        var text = new StringBuilder("id,exceeded,q\n");
        for (SimpleFeature gauge : DataUtilities.list(GAUGES)) {
            for (int i = 0; i <= 20; i++) {
                text.append(
                        gauge.getAttribute("id") + "," + i / 20.0 + "," + flow.applyAsDouble(gauge, i / 20.0) + "\n");
            }
        }
        return Tables.csv(text.toString());
    }

    @ParameterizedTest
    @CsvSource({"FITTED", "AREA", "PRECIPITATION"})
    void aShapeThatAllGaugesShareIsFoundEverywhere(String scaling) {
        ToDoubleBiFunction<SimpleFeature, Double> truth = (site, exceeded) -> areaKm2(site)
                * (1 - exceeded)
                * (scaling.equals("PRECIPITATION") ? (Double) site.getAttribute("map_mm") / 5e4 : 0.03);
        Rows result = BASE.with("curves", curves(truth))
                .with("scaling", scaling)
                .with("exceeded", 0.3)
                .go()
                .rows("result");
        List<SimpleFeature> targets = DataUtilities.list(TARGETS);
        for (int row = 0; row < targets.size(); row++) {
            // The projection's scale differs from 1 by less than this, and alike for all.
            assertThat(result.get(row).number("q"))
                    .isCloseTo(truth.applyAsDouble(targets.get(row), 0.3), withinPercentage(0.01));
        }
    }

    @Test
    void curvesNeverRiseOrGoNegativeAmongRiversThatRunDry() {
        Run.Outputs outputs = BASE.with("variogram", "Gau(1,30000,0)")
                .with("curves", curves((gauge, exceeded) -> {
                    var random = new Random(31L * gauge.getAttribute("id").hashCode() << 20);
                    double dry = 0.3 + random.nextDouble();
                    return areaKm2(gauge) * Math.pow(Math.max(0, 1 - exceeded / dry), 0.3 + 5 * random.nextDouble());
                }))
                .go();
        Rows result = outputs.rows("result");
        assertThat(result.texts("flags")).anyMatch(flags -> flags.contains("adjusted"));
        for (int i = 0; i < result.size(); i++) {
            Rows.Row row = result.get(i);
            assertThat(new double[] {0, row.number("lower"), row.number("q"), row.number("upper")})
                    .isSorted();
            for (String column : i % 20 == 0 ? List.<String>of() : List.of("lower", "q", "upper")) {
                assertThat(row.number(column))
                        .isLessThanOrEqualTo(result.get(i - 1).number(column));
            }
        }
        assertThat(outputs.report().get("log_nse_mean").isNumber()).isTrue();
        assertThat(outputs.warnings()).anyMatch(sentence -> sentence.contains("have zeros"));
    }

    @Test
    void aGaugesOwnFlowsHaveNoPartInItsValidation() {
        String id = Rows.of(GAUGES).get(0).text("id");
        Run run = FIXED.with("scaling", "AREA");
        Rows plain = run.with("curves", curves((gauge, exceeded) -> areaKm2(gauge) * (2 - exceeded)))
                .go()
                .rows("validation");
        Rows changed = run.with(
                        "curves",
                        curves((gauge, exceeded) ->
                                areaKm2(gauge) * Math.pow(2 - exceeded, id.equals(gauge.getAttribute("id")) ? 3 : 1)))
                .go()
                .rows("validation");
        assertThat(changed.get(10).number("observed"))
                .isGreaterThan(plain.get(10).number("observed"));
        assertThat(changed.get(10).number("loo")).isCloseTo(plain.get(10).number("loo"), withinPercentage(1e-9));
    }

    @Test
    void aModelGivesTheSameDigitsForAnyTargetsAndAGaugeKeepsItsCurve() {
        Run.Outputs fitted = BASE.with("series", SERIES).go();
        Run stored = Run.of("FlowCurveKriging").with("model", fitted.model()).with("points", 20);
        Run.Outputs again = stored.with("targets", TARGETS).go();
        assertThat(again.rows("result")).isEqualTo(fitted.rows("result"));
        assertThat(again.rows("validation")).isEqualTo(fitted.rows("validation"));
        assertThat(again.warnings()).containsExactlyInAnyOrderElementsOf(fitted.warnings());
        assertThat(fitted.rows("result").numbers("upper"))
                .startsWith(stored.with("targets", Tables.slice(TARGETS, 0, 1))
                        .go()
                        .rows("result")
                        .numbers("upper"));

        Rows.Row kept = stored.go().rows("statistics").get(0);
        Rows.Row measured = Run.of("FlowCurves")
                .with("series", SERIES)
                .go()
                .rows("statistics")
                .by("id")
                .get(kept.text("id"));
        assertThat(kept.text("flags")).isEqualTo("gauged");
        assertThat(kept.number("q_mean")).isEqualTo(measured.number("q_mean"));
        assertThat(kept.number("tnd")).isCloseTo(measured.number("tnd"), within(1e-12));
        assertThat(stored.with("model", fitted.model().replace("\"row\":0", "\"row\":99"))
                        .refusal())
                .contains("do not match its gauges");
    }

    @Test
    void theResultOfFlowCurvesChainsIn() {
        Object curves = Run.of("FlowCurves").with("series", SERIES).go().all().get("result");
        double[] direct = FIXED.with("series", SERIES).go().rows("result").numbers("q");
        double[] chained = FIXED.with("curves", curves).go().rows("result").numbers("q");
        assertThat(chained).hasSameSizeAs(direct);
        for (int i = 0; i < direct.length; i++) {
            // Both are interpolated, from different points.
            assertThat(chained[i]).isCloseTo(direct[i], withinPercentage(1));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id,exceeded,q;R094,5,3;R094,50,2;R094,95,1    | not a percentage
            id,exceeded,q;R094,0.1,1;R094,0.5,2           | q rises with exceeded
            id,exceeded,q;R094,0.1,2;R094,0.1,1           | not one for each year
            id,month,q;R094,1,2                           | holds monthly regimes
            id,exceeded,q;X,0.1,3;X,0.5,2;X,0.9,1         | none of its ids
            id,exceeded,q;R094,0.1,3;R094,0.5,2;R094,1,1  | too few for kriging curves
            """)
    void badCurvesAreRefused(String csv, String message) {
        assertThat(FIXED.with("curves", Tables.csv(csv.replace(';', '\n'))).refusal())
                .contains(message);
    }

    @Test
    void theFlowsComeFromOneInputAndTheResultIsBounded() {
        assertThat(FIXED.refusal()).startsWith("Input series is missing");
        assertThat(FIXED.with("series", SERIES).with("curves", SERIES).refusal())
                .contains("leave out one of the two");
        assertThat(FIXED.with("series", SERIES)
                        .with("targets", Tables.csv("id\n" + "A\n".repeat(201)))
                        .with("points", 10000)
                        .refusal())
                .contains("201 curves of 10000 points", "ungauged.max.rows");
    }
}
