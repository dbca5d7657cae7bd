package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.Rows;
import org.ungauged.Rows.Row;
import org.ungauged.Tables;

class TopKrigingDriftTest {
    private static final SimpleFeatureCollection GAUGES = Tables.example("gauges.geojson");
    private static final SimpleFeatureCollection CATCHMENTS = Tables.example("catchments.geojson");
    private static final Run FITTED = Run.of("TopKriging")
            .with("gauges", GAUGES)
            .with("targets", CATCHMENTS)
            .with("value", "q_index")
            .with("scaling", "FITTED")
            .with("transform", "LOG")
            .with("errorSd", "q_index_sd")
            .with("descriptors", List.of("map_mm"));
    private static final Run FIXED = FITTED.with("variogram", "Exp(0.2,20000,0)");

    private static double law(SimpleFeature basin) {
        double km2 = ((Geometry) basin.getDefaultGeometry()).getArea() / 1e6;
        return 0.002 * Math.pow(km2, 0.7) * Math.pow(((Number) basin.getAttribute("map_mm")).doubleValue(), 1.3);
    }

    private static SimpleFeatureCollection lawful(SimpleFeatureCollection basins, String column) {
        return Tables.edit(basins, rows -> rows.forEach(row -> row.setAttribute(column, law(row))));
    }

    @Test
    void aPowerLawInTheDescriptorsIsMetExactly() {
        Run.Outputs outputs = FIXED.with("gauges", lawful(GAUGES, "q_index"))
                .with("targets", lawful(CATCHMENTS, "true_q_index"))
                .go();
        for (Row row : outputs.rows("result").all()) {
            assertThat(row.number("estimate")).isCloseTo(row.number("true_q_index"), withinPercentage(1e-6));
        }
        assertThat(outputs.report().at("/drift/coefficients/0").asDouble()).isCloseTo(1.3, within(1e-8));
        assertThat(outputs.report().at("/drift/coefficients/1").asDouble()
                        + outputs.report().at("/area_exponent").asDouble())
                .isCloseTo(0.7, within(1e-8));
    }

    @Test
    void leaveOneOutRefitsTheDrift() {
        Row alone = FIXED.with("gauges", Tables.slice(GAUGES, 0, 39))
                .with("targets", Tables.slice(GAUGES, 39, 40))
                .go()
                .rows("result")
                .get(0);
        assertThat(FIXED.without("targets").go().rows("validation").get(39).number("loo"))
                .isCloseTo(alone.number("estimate"), withinPercentage(1e-3));
    }

    @Test
    void aFitCoversTheSimulatedTruthAndItsModelGivesTheSameDigits() {
        Run.Outputs fitted = FITTED.with("fit", "REML").go();
        Rows result = fitted.rows("result");
        long covered = result.all().stream()
                .filter(row -> row.number("lower") <= row.number("true_q_index")
                        && row.number("true_q_index") <= row.number("upper"))
                .count();
        assertThat((double) covered / result.size()).isBetween(0.75, 0.99);
        Rows again = Run.of("TopKriging")
                .with("model", fitted.model())
                .with("targets", CATCHMENTS)
                .go()
                .rows("result");
        assertThat(again.numbers("estimate")).containsExactly(result.numbers("estimate"));
        assertThat(again.numbers("sd")).containsExactly(result.numbers("sd"));
    }

    @Test
    void missingAndExtrapolatedDescriptorsAreFlagged() {
        Run.Outputs outputs = FIXED.with(
                        "gauges", Tables.edit(GAUGES, rows -> rows.get(3).setAttribute("map_mm", null)))
                .with("targets", Tables.edit(Tables.slice(CATCHMENTS, 0, 3), rows -> {
                    rows.get(1).setAttribute("map_mm", null);
                    rows.get(2).setAttribute("map_mm", 9000.0);
                }))
                .go();
        Rows result = outputs.rows("result");
        assertThat(result.get(0).text("flags")).doesNotContain("extrapolated", "missing_input");
        assertThat(result.get(1).text("flags")).isEqualTo("missing_input");
        assertThat(result.get(1).number("estimate")).isNaN();
        assertThat(result.get(2).text("flags")).contains("extrapolated");
        assertThat(outputs.rows("validation").get(3).text("flags")).contains("left_out");
    }

    @Test
    void whatADriftCannotDoIsRefused() {
        assertThat(FIXED.with("neighbours", 6).refusal()).contains("descriptors", "neighbours");
        assertThat(FIXED.with("descriptors", List.of("map_mm", "map_mm")).refusal())
                .contains("follows exactly");
        assertThat(FIXED.with("gauges", Tables.slice(GAUGES, 0, 4)).refusal()).contains("too few");
        assertThat(FIXED.with("targets", Tables.without(CATCHMENTS, "map_mm")).refusal())
                .contains("targets", "map_mm");
    }
}
