package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.Rows;
import org.ungauged.Rows.Row;
import org.ungauged.Shared;
import org.ungauged.host.files.Layers;

/** Against rtop 0.6-9 on its own Austrian example. Tolerances are those of the reference's README. */
class TopKrigingAustriaTest {
    private static final double SD_OF_OBSERVATIONS = 0.004066;

    private static Path file(String name) {
        return Shared.path("reference/topkriging/austria/" + name);
    }

    private static Run austria() {
        return Run.of("TopKriging")
                .with("gauges", Layers.readFeatures(file("observations.geojson")))
                .with("targets", Layers.readFeatures(file("predictionLocations.geojson")))
                .with("value", "obs");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            ex1        | Ex1(1e-5,30000,50,0.1,0.75) | 10 | 1.5 | 0%  | 0.01  | 0.08 | 0.470
            exp        | Exp(2.5e-5,30000,0)         | 10 | 1.5 | 0%  | 0.01  | 0.08 | 0.460
            sph        | Sph(5e-5,160000,0)          | 10 | 1.5 | 0%  | 0.01  | 0.08 | 0.461
            ex1_unc    | Ex1(1e-5,30000,50,0.1,0.75) | 10 | 1.5 | 10% | 0.01  | 0.08 | 0.545
            ex1_global | Ex1(1e-5,30000,50,0.1,0.75) | 0  | 0   | 0%  | 0.005 | 0.02 | 0.630
            """)
    void fixedVariogramMatchesRtop(
            String name,
            String variogram,
            int neighbours,
            double limit,
            String error,
            double rms,
            double max,
            double nse) {
        Run.Outputs outputs = austria()
                .with("variogram", variogram)
                .with("neighbours", neighbours)
                .with("weightLimit", limit)
                .with("errorSd", error)
                .go();
        Map<String, Row> ours = outputs.rows("result").by("ID");
        List<Double> differences = new ArrayList<>();
        List<Double> sdDifferences = new ArrayList<>();
        for (Row theirs :
                Rows.of(file("expected/" + name + "_r1000_predictions.csv")).all()) {
            Row row = ours.get(theirs.text("id"));
            differences.add((row.number("estimate") - theirs.number("prediction")) / SD_OF_OBSERVATIONS);
            // Where its limit acts, rtop reports the variance of weights that it did not use.
            if (theirs.number("clamped") == 0) {
                double sd = Math.sqrt(Math.max(0, theirs.number("variance")));
                sdDifferences.add((row.number("sd") - sd) / SD_OF_OBSERVATIONS);
            }
        }
        System.out.printf(
                "%s: RMS %.4f, max %.4f, max of sd %.4f%n",
                name, rms(differences), largest(differences), largest(sdDifferences));
        assertThat(differences).hasSize(235);
        assertThat(rms(differences)).isLessThanOrEqualTo(rms);
        assertThat(largest(differences)).isLessThanOrEqualTo(max);
        assertThat(largest(sdDifferences)).isLessThanOrEqualTo(0.01);
        assertThat(outputs.score("nse")).isCloseTo(nse, within(0.005));
    }

    private static double rms(List<Double> values) {
        return Math.sqrt(values.stream().mapToDouble(x -> x * x).average().orElseThrow());
    }

    private static double largest(List<Double> values) {
        return values.stream().mapToDouble(Math::abs).max().orElseThrow();
    }

    @Test
    void defaultsBeatRtopAndReachEveryRiver() {
        Run.Outputs outputs = austria()
                .with("rivers", Layers.readFeatures(file("riverNetwork.geojson")))
                .with("columns", "rivers.id=EZGA,targets.id=EZGID,gauges.id=EZGID")
                .go();
        System.out.println(outputs.report().get("chosen").get("why").asText());
        assertThat(outputs.score("nse")).isGreaterThanOrEqualTo(0.62);
        assertThat(outputs.score("mean_z2")).isBetween(0.6, 1.6);
        assertThat(Arrays.stream(outputs.rows("reaches").numbers("estimate")))
                .hasSize(306)
                .allMatch(estimate -> estimate > 0);
        assertThat(outputs.warnings()).noneMatch(sentence -> sentence.contains("discharge"));
    }

    @Test
    void riversFindTheirCatchmentsByPositionToo() {
        Run run = austria()
                .with("variogram", "Exp(2.5e-5,30000,0)")
                .with("rivers", Layers.readFeatures(file("riverNetwork.geojson")));
        Run.Outputs outputs = run.go();
        assertThat(outputs.report().get("reaches_joined_by").asText()).isEqualTo("position");
        assertThat(Arrays.stream(outputs.rows("reaches").numbers("estimate")))
                .hasSize(306)
                .allMatch(x -> x > 0);
    }

    @Test
    void dischargeWithoutScalingIsWarnedOf() {
        Run discharge = austria().without("targets").with("value", "QSUMMER_OB");
        assertThat(discharge.go().warnings()).anyMatch(sentence -> sentence.contains("not scaled by area"));
        assertThat(discharge.with("scaling", "AREA").go().warnings())
                .noneMatch(sentence -> sentence.contains("discharge"));
    }
}
