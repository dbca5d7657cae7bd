package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.ungauged.Rows;
import org.ungauged.Shared;
import org.ungauged.host.files.Layers;

/** Duration curves against those computed in R for 19 French rivers and for 27 gauges in Tyrol. */
class FlowReferenceTest {
    private static final String TYROL = "reference/topkriging/tyrol/";
    // The French file has 12 digits and those of Tyrol 10, in their durations too. These are percentages.
    private static final double FRENCH_ROUNDING = 1e-7;
    private static final double TYROL_ROUNDING = 1e-5;
    // Two gauges tie for its sixth neighbour, to 0.15 % of their semivariance, and the reference takes the other.
    private static final String OTHER_NEIGHBOUR = "212183";

    private static SimpleFeatureCollection layer(String file) {
        return Layers.readFeatures(Shared.path(file));
    }

    private static Rows expected(String name) {
        return Rows.of(Shared.path(TYROL + "expected/" + name + ".csv"));
    }

    private static double[] of(Rows rows, String id, String column) {
        return new Rows(rows.all().stream()
                        .filter(row -> row.text("id").equals(id))
                        .toList())
                .numbers(column);
    }

    private static Run tyrol() {
        return Run.of("FlowCurveKriging")
                .with("gauges", layer(TYROL + "gauged_catchments.geojson"))
                .with("series", layer(TYROL + "daily_discharge.csv"))
                .with("targets", layer(TYROL + "ungauged_catchments.geojson"))
                .with("columns", "id=Cod,targets.id=Locatin");
    }

    @Test
    void frenchCurvesAndRegimes() {
        List<Integer> percents = List.of(1, 5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 95, 99);
        Run run = Run.of("FlowCurves").with("series", layer("reference/frequency/daily/discharge_ls.csv"));
        Rows curves = run.with("exceeded", percents.stream().map(p -> p / 100.0).toList())
                .go()
                .rows("result");
        Run.Outputs monthly = run.with("kind", "REGIME").go();
        Rows regimes = monthly.rows("result");
        Map<String, Rows.Row> statistics = monthly.rows("statistics").by("id");
        assertThat(statistics).hasSize(19);
        var close = withinPercentage(FRENCH_ROUNDING);
        for (Rows.Row river : Rows.of(Shared.path("reference/frequency/daily/expected_fdc_regime.csv"))
                .all()) {
            String id = river.text("station");
            for (int i = 0; i < percents.size(); i++) {
                assertThat(of(curves, id, "q")[i]).isCloseTo(river.number("exceeded_" + percents.get(i)), close);
            }
            for (int month = 1; month <= 12; month++) {
                assertThat(of(regimes, id, "q")[month - 1])
                        .isCloseTo(river.number(String.format(Locale.ROOT, "m%02d", month)), close);
            }
            assertThat(statistics.get(id).number("q_mean")).isCloseTo(river.number("mean"), close);
            assertThat(statistics.get(id).number("q95")).isCloseTo(river.number("exceeded_95"), close);
        }
    }

    @Test
    void tyroleanStatisticsAndCurves() {
        Run.Outputs outputs = Run.of("FlowCurves")
                .with("series", layer(TYROL + "daily_discharge.csv"))
                .with("spacing", "NORMAL")
                .with("points", 100)
                .go();
        Rows curves = outputs.rows("result");
        Rows observed = expected("fdc_observed");
        Map<String, Rows.Row> statistics = outputs.rows("statistics").by("id");
        assertThat(statistics).hasSize(27);
        var close = withinPercentage(TYROL_ROUNDING);
        for (Rows.Row gauge : expected("gauge_statistics").all()) {
            String id = gauge.text("id");
            Rows.Row ours = statistics.get(id);
            assertThat(ours.number("q_mean")).isCloseTo(gauge.number("mean_flow"), close);
            assertThat(ours.number("tnd")).isCloseTo(gauge.number("tnd"), close);
            assertThat(ours.number("q_annual_max")).isCloseTo(gauge.number("mean_annual_max"), close);
            assertThat(of(curves, id, "exceeded")).containsExactly(observed.numbers("duration"), within(1e-9));
            double[] flows = of(curves, id, "q");
            for (int i = 0; i < flows.length; i++) {
                assertThat(flows[i] / ours.number("q_mean"))
                        .isCloseTo(observed.get(i).number(id), close);
            }
        }
    }

    @Test
    void theFixedVariogramAgreesWithRtop() {
        Run.Outputs outputs = tyrol().with("variogram", "Exp(0.1,30000,0)")
                .with("neighbours", 6)
                .with("weightLimit", 1.0)
                .with("spacing", "NORMAL")
                .with("points", 100)
                .go();
        Rows curves = expected("fixed_fdc");
        Rows validation = outputs.rows("validation");
        Map<String, Rows.Row> targets = outputs.rows("statistics").by("id");
        List<JsonNode> gauges =
                outputs.report().at("/validation/by_gauge").valueStream().toList();
        double[] worst = new double[3];
        for (Rows.Row site : expected("fixed_predictions").all()) {
            String id = site.text("id");
            if (id.equals(OTHER_NEIGHBOUR)) {
                continue;
            }
            JsonNode gauge = gauges.stream()
                    .filter(entry -> entry.get("id").asText().equals(id))
                    .findFirst()
                    .orElse(null);
            double tnd = gauge == null
                    ? targets.get(id).number("tnd")
                    : gauge.get("tnd_loo").doubleValue();
            double mean = gauge == null
                    ? targets.get(id).number("q_mean")
                    : gauge.get("q_mean_loo").doubleValue();
            double[] flows = gauge == null ? of(outputs.rows("result"), id, "q") : of(validation, id, "loo");
            assertThat(flows).hasSize(100);
            worst[0] = Math.max(worst[0], Math.abs(tnd - site.number("tnd")));
            worst[1] = Math.max(worst[1], Math.abs(mean / site.number("mean_flow") - 1));
            for (int i = 0; i < flows.length; i++) {
                worst[2] = Math.max(
                        worst[2], Math.abs(flows[i] / mean / curves.get(i).number(id) - 1));
            }
        }
        // Another discretisation may move a value by 0.08 of the gauges' SD: 0.4 for TND, about 30 % for the others.
        assertThat(worst[0]).isLessThan(0.08 * 0.4);
        assertThat(worst[1]).isLessThan(0.08 * 0.3);
        assertThat(worst[2]).isLessThan(0.08 * 0.3);
        assertThat(outputs.report().get("area_exponent").doubleValue()).isCloseTo(0.9444845, within(1e-4));
        Rows.Row skill = expected("loo_skill").by("run").get("fixed");
        assertThat(outputs.score("nse_mean")).isCloseTo(skill.number("fdc_nse_mean"), within(0.005));
        assertThat(outputs.score("log_nse_mean")).isCloseTo(skill.number("fdc_lnse_mean"), within(0.002));
    }

    @Test
    void theDefaultsValidateWell() {
        Run.Outputs outputs = tyrol().go();
        Rows validation = outputs.rows("validation");
        assertThat(validation.size()).isEqualTo(2700);
        assertThat(outputs.report().get("nse_mean").doubleValue())
                .isCloseTo(meanNse(validation, flow -> flow), within(1e-9))
                .isGreaterThanOrEqualTo(0.80);
        assertThat(outputs.report().get("log_nse_mean").doubleValue())
                .isCloseTo(meanNse(validation, Math::log), within(1e-9))
                .isGreaterThanOrEqualTo(0.93);
        assertThat(outputs.score("coverage")).isBetween(0.85, 0.95);
    }

    private static double meanNse(Rows validation, DoubleUnaryOperator scale) {
        double sum = 0;
        List<String> ids = validation.texts("id").stream().distinct().toList();
        for (String id : ids) {
            double[] observed =
                    Arrays.stream(of(validation, id, "observed")).map(scale).toArray();
            double[] loo = Arrays.stream(of(validation, id, "loo")).map(scale).toArray();
            double mean = Arrays.stream(observed).average().orElseThrow();
            double errors = 0;
            double spread = 0;
            for (int i = 0; i < observed.length; i++) {
                errors += Math.pow(loo[i] - observed[i], 2);
                spread += Math.pow(observed[i] - mean, 2);
            }
            sum += 1 - errors / spread;
        }
        return sum / ids.size();
    }
}
