package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.Rows;
import org.ungauged.Rows.Row;
import org.ungauged.Shapes;
import org.ungauged.Tables;
import org.ungauged.stats.Vectors;

/** On the simulated region, whose true runoff is known. */
class TopKrigingTest {
    private static final SimpleFeatureCollection GAUGES = Tables.example("gauges.geojson");
    private static final SimpleFeatureCollection CATCHMENTS = Tables.example("catchments.geojson");
    private static final Run FITTED = Run.of("TopKriging")
            .with("gauges", GAUGES)
            .with("targets", CATCHMENTS)
            .with("value", "runoff_mm");
    private static final Run FIXED = FITTED.with("variogram", "Exp(90000,30000,1e9)");

    private static double[] estimates(Run run) {
        return run.go().rows("result").numbers("estimate");
    }

    @Test
    void theDefaultFindsTheSimulatedTruthWithHonestIntervals() {
        Run.Outputs outputs = FITTED.go();
        Rows result = outputs.rows("result");
        double[] truth = result.numbers("true_runoff_mm");
        double squares = result.all().stream()
                .mapToDouble(row -> Math.pow(row.number("estimate") - row.number("true_runoff_mm"), 2))
                .average()
                .orElseThrow();
        long covered = result.all().stream()
                .filter(row -> row.number("lower") <= row.number("true_runoff_mm")
                        && row.number("true_runoff_mm") <= row.number("upper"))
                .count();
        assertThat(1 - squares / StatUtils.variance(truth)).isGreaterThan(0.8);
        // Neighbouring reaches err together, so one region gives coverage only roughly.
        assertThat((double) covered / truth.length).isBetween(0.75, 0.99);
        assertThat(outputs.report().at("/chosen/candidates")).hasSize(4);
        assertThat(outputs.report().at("/chosen/why").asText()).contains("log score");
    }

    @ParameterizedTest
    @CsvSource({"runoff_mm,NONE,NONE", "runoff_mm,NONE,LOG", "q_index,AREA,NONE", "q_index,FITTED,LOG"})
    void aGaugedCatchmentGetsItsValueAndNoError(String value, String scaling, String transform) {
        Map<String, Row> result = FIXED.with("value", value)
                .with("scaling", scaling)
                .with("transform", transform)
                .with("neighbours", 8)
                .with("weightLimit", 1.2)
                .go()
                .rows("result")
                .by("id");
        for (Row gauge : Rows.of(GAUGES).all()) {
            Row row = result.get(gauge.text("id"));
            assertThat(row.number("estimate")).isCloseTo(gauge.number(value), withinPercentage(1e-10));
            assertThat(row.number("sd")).isZero();
            assertThat(row.text("flags")).isEqualTo("gauged");
        }
    }

    @ParameterizedTest
    @CsvSource({"0,0,NONE,0", "6,1.3,NONE,20", "0,1.3,LOG,0"})
    void leaveOneOutIsARunWithoutTheGaugePlusItsError(int neighbours, double limit, String transform, double errorSd) {
        Run run = FIXED.with("neighbours", neighbours)
                .with("weightLimit", limit)
                .with("transform", transform)
                .with("errorSd", String.valueOf(errorSd))
                .with("backTransform", "MEAN");
        Row validated = run.go().rows("validation").get(0);
        Row predicted = run.with("gauges", Tables.slice(GAUGES, 1, 40))
                .with("targets", Tables.slice(GAUGES, 0, 1))
                .go()
                .rows("result")
                .get(0);
        assertThat(validated.number("loo")).isCloseTo(predicted.number("estimate"), withinPercentage(1e-6));
        assertThat(validated.number("loo_sd"))
                .isCloseTo(Math.hypot(predicted.number("sd"), errorSd), withinPercentage(1e-5));
    }

    /** Under a pure nugget, values add like water: by hand, the halves of a gauged square and the rest of one. */
    @Test
    void aPureNuggetGivesTheWaterBalance() {
        Rows result = Run.of("TopKriging")
                .with(
                        "gauges",
                        Tables.csv("z,WKT\n10,\"%s\"\n16,\"%s\""
                                .formatted(Shapes.box(1000, 1000, 4000, 1000), Shapes.box(1000, 1000, 1000, 1000))))
                .with(
                        "targets",
                        Tables.csv("id,WKT\nrest,\"%s\"\naway,\"%s\""
                                .formatted(Shapes.box(2000, 1000, 3000, 1000), Shapes.box(1000, 2000, 1000, 1000))))
                .with("value", "z")
                .with("variogram", "Exp(0,1000,1e6)")
                .go()
                .rows("result");
        assertThat(result.numbers("estimate")).containsExactly(new double[] {8, 10}, within(1e-9));
        assertThat(result.numbers("sd")).containsExactly(new double[] {0, Math.sqrt(1 + 0.25)}, within(1e-6));
    }

    @Test
    void otherTargetsAndTheirOrderChangeNoDigit() {
        double[] together = estimates(FIXED);
        assertThat(estimates(FIXED.with("targets", Tables.slice(CATCHMENTS, 100, 101))))
                .containsExactly(together[100]);
        double[] reversed = estimates(FIXED.with("targets", Tables.edit(CATCHMENTS, Collections::reverse)));
        ArrayUtils.reverse(reversed);
        assertThat(reversed).containsExactly(together);
    }

    static SimpleFeatureCollection ownAreas(SimpleFeatureCollection whole) {
        List<SimpleFeature> all = DataUtilities.list(whole);
        return Tables.edit(
                whole,
                rows -> rows.forEach(row -> all.stream()
                        .filter(up -> row.getAttribute("id").equals(up.getAttribute("down_id")))
                        .forEach(up -> row.setDefaultGeometry(((Geometry) row.getDefaultGeometry())
                                .difference((Geometry) up.getDefaultGeometry())))));
    }

    @Test
    void ownAreasWithLinksGiveWhatWholeCatchmentsGive() {
        Run.Outputs outputs = FIXED.with("targets", ownAreas(CATCHMENTS))
                .with("gauges", ownAreas(GAUGES))
                .go();
        assertThat(outputs.rows("result").numbers("estimate")).containsExactly(estimates(FIXED), within(1e-3));
        assertThat(outputs.warnings()).anyMatch(sentence -> sentence.contains("own area"));
    }

    /** Another plane has another lattice. The error of integration is held to a hundredth of the gauges' sd. */
    @ParameterizedTest
    @CsvSource({"EPSG:4326,EPSG:32632", "urn:ogc:def:crs:EPSG::4326,EPSG:3857", "EPSG:3857,urn:ogc:def:crs:EPSG::3035"})
    void anyCrsGivesTheSameEstimates(String ofGauges, String ofTargets) {
        Run.Outputs outputs = FIXED.with("gauges", Tables.reproject(GAUGES, ofGauges))
                .with("targets", Tables.reproject(CATCHMENTS, ofTargets))
                .go();
        assertThat(outputs.rows("result").numbers("estimate"))
                .containsExactly(
                        estimates(FIXED),
                        within(0.01
                                * Math.sqrt(StatUtils.variance(Rows.of(GAUGES).numbers("runoff_mm")))));
        for (String output : List.of("result", "validation")) {
            var crs = ((SimpleFeatureCollection) outputs.all().get(output))
                    .getSchema()
                    .getCoordinateReferenceSystem();
            assertThat(CRS.getAxisOrder(crs)).isEqualTo(CRS.AxisOrder.EAST_NORTH);
        }
    }

    @Test
    void linesTakeTheirCatchmentsEstimateByIdOrPositionButNeverByAChanceId() {
        SimpleFeatureCollection rivers = Tables.example("rivers.geojson");
        double[] ofCatchments = estimates(FIXED);
        assertThat(FIXED.with("rivers", rivers).go().rows("reaches").numbers("estimate"))
                .containsExactly(ofCatchments);
        SimpleFeatureCollection renumbered = Tables.edit(
                rivers,
                rows -> IntStream.range(0, rows.size())
                        .forEach(i -> rows.get(i).setAttribute("id", "R%03d".formatted(rows.size() - i))));
        Run.Outputs outputs = FIXED.with("rivers", renumbered).go();
        assertThat(outputs.report().get("reaches_joined_by").asText()).isEqualTo("position");
        Rows reaches = outputs.rows("reaches");
        // A reach of a cell or two lies mostly in the next catchment, and is flagged.
        int[] plain = IntStream.range(0, reaches.size())
                .filter(i -> !reaches.get(i).text("flags").contains("shared_catchment"))
                .toArray();
        assertThat(plain).hasSizeGreaterThan(150);
        assertThat(Vectors.pick(reaches.numbers("estimate"), plain)).containsExactly(Vectors.pick(ofCatchments, plain));
    }

    @Test
    void rowsWithGapsStayAndAreNamed() {
        Run.Outputs outputs = FIXED.with(
                        "gauges", Tables.edit(GAUGES, rows -> rows.get(3).setAttribute("runoff_mm", -9999.0)))
                .with("targets", Tables.edit(CATCHMENTS, rows -> rows.get(5).setDefaultGeometry(null)))
                .go();
        Row gauge = outputs.rows("validation").get(3);
        assertThat(List.of(gauge.text("loo"), gauge.text("flags"))).containsExactly("", "left_out");
        Row target = outputs.rows("result").get(5);
        assertThat(List.of(target.text("estimate"), target.text("flags"))).containsExactly("", "missing_input");
        assertThat(String.join(" ", outputs.warnings())).contains(gauge.text("id"), target.text("id"), "-9999");
    }

    @Test
    void twoGaugesOnOneCatchmentNeedAnError() {
        SimpleFeatureCollection twins = Tables.edit(
                Tables.without(GAUGES, "down_id"),
                rows -> rows.get(9).setDefaultGeometry(rows.get(4).getDefaultGeometry()));
        assertThat(FIXED.with("gauges", twins).refusal()).contains("row 10", "same catchment", "errorSd");
        assertThat(FITTED.with("gauges", twins).go().warnings())
                .anyMatch(sentence -> sentence.contains("same catchment"));
    }

    @Test
    void aVariogramTooSmoothToSolveIsHelpedAndSaidSo() {
        Run.Outputs outputs = FITTED.with("variogram", "Gau(90000,200000,0)").go();
        assertThat(outputs.warnings()).anyMatch(sentence -> sentence.contains("cannot tell some gauges apart"));
        assertThat(Arrays.stream(outputs.rows("result").numbers("sd"))).allMatch(Double::isFinite);
        assertThat(FITTED.with("variogram", "Ex1(1,200000,0,1.5,2)").refusal()).contains("variogram", "not valid");
    }

    @Test
    void scalingThatDoesNotSuitTheValueIsWarnedOf() {
        assertThat(FIXED.with("value", "q_index").go().warnings())
                .anyMatch(text -> text.contains("not scaled by area"));
        assertThat(FIXED.with("scaling", "AREA").go().warnings())
                .anyMatch(text -> text.contains("already per unit area"));
        assertThat(FIXED.go().warnings()).noneMatch(text -> text.contains("discharge"));
    }
}
