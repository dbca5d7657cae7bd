package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.Rows.Row;
import org.ungauged.SimulatedBasin;
import org.ungauged.Tables;

/** On fields that are simulated from a known variogram. */
class TopKrigingSimulatedTest {
    private static final double CELL_M = 11_000;

    private static Run simulated(int seed, int gauges) {
        var random = new Random(seed);
        var basin = SimulatedBasin.of(16, 12, CELL_M, random);
        return Run.of("TopKriging")
                .with("gauges", basin.catchments(gauges, random))
                .with("targets", basin.catchments(150, random))
                .with("value", "value");
    }

    private static List<Row> result(Run run) {
        return run.go().rows("result").all();
    }

    /** Neighbouring reaches err together, so it takes several fields to tell the coverage within a few per cent. */
    @ParameterizedTest(name = "fitted: {0}")
    @ValueSource(booleans = {false, true})
    void ninetyPerCentIntervalsCoverTheTruthAsOftenAsTheySay(boolean fitted) {
        List<Row> rows = new ArrayList<>();
        for (int seed = 1; seed <= 8; seed++) {
            Run run = simulated(seed, 60);
            rows.addAll(result(fitted ? run : run.with("variogram", SimulatedBasin.VARIOGRAM)));
        }
        rows.removeIf(row -> row.text("flags").contains("gauged"));
        double covered = rows.stream()
                .filter(row -> row.number("lower") <= row.number("value") && row.number("value") <= row.number("upper"))
                .count();
        System.out.printf("Variogram fitted: %s; %.3f of %d covered%n", fitted, covered / rows.size(), rows.size());
        assertThat(covered / rows.size()).isBetween(0.85, 0.95);
    }

    @ParameterizedTest(name = "{0} neighbours")
    @ValueSource(ints = {0, 6})
    void neitherSplittingTheTargetsNorTheThreadsChangeADigit(int neighbours) {
        Run run = simulated(9, 30).with("neighbours", neighbours);
        Run.Outputs whole = run.go();
        var targets = (SimpleFeatureCollection) run.inputs().get("targets");
        Run stored = Run.of("TopKriging").with("model", whole.model());
        List<Row> pieces = new ArrayList<>();
        for (int[] piece : new int[][] {{0, 1}, {1, 20}, {20, 150}}) {
            pieces.addAll(result(stored.with("targets", Tables.slice(targets, piece[0], piece[1]))));
        }
        assertThat(pieces).isEqualTo(whole.rows("result").all());

        var oneThread = new ForkJoinPool(1);
        Run.Outputs alone = oneThread.submit(() -> run.go()).join();
        oneThread.shutdown();
        assertThat(alone.rows("result").all()).isEqualTo(pieces);
        assertThat(alone.report()).isEqualTo(whole.report());
    }

    @Test
    void modelsThatDifferInOneSettingAreNotTakenForEachOther() {
        Run run = simulated(10, 20).with("variogram", SimulatedBasin.VARIOGRAM);
        for (Run variant : List.of(run, run.with("neighbours", 3), run)) {
            Run.Outputs fitted = variant.go();
            Run.Outputs stored = variant.with("model", fitted.model()).go();
            assertThat(stored.rows("result").all())
                    .isEqualTo(fitted.rows("result").all());
            assertThat(stored.report().get("left_out"))
                    .isEqualTo(fitted.report().get("left_out"));
        }
    }

    @Test
    void fewerGaugesPredictWorseAndSaySo() {
        Run.Outputs outputs = simulated(11, 120)
                .without("targets")
                .with("variogram", SimulatedBasin.VARIOGRAM)
                .go();
        JsonNode leftOut = outputs.report().get("left_out");
        assertThat(leftOut.at("/one/nse").asDouble()).isEqualTo(outputs.score("nse"));
        assertThat(leftOut.at("/third/rmse").asDouble())
                .isStrictlyBetween(
                        leftOut.at("/one/rmse").asDouble(),
                        leftOut.at("/half/rmse").asDouble());
        for (String share : List.of("third", "half")) {
            assertThat(leftOut.get(share).get("count").asInt())
                    .isEqualTo(120 * leftOut.get("splits").asInt());
            // Three standard errors of a mean of 120 squared normal variates.
            assertThat(leftOut.get(share).get("mean_z2").asDouble()).isCloseTo(1, within(0.4));
        }
    }

    /** Of three gauges a third is one, which the closed form of leave-one-out finds by other algebra. */
    @Test
    void aThirdOfThreeGaugesIsLeaveOneOut() {
        JsonNode leftOut = simulated(12, 3)
                .without("targets")
                .with("variogram", "Exp(0.01,30000,2e4)")
                .with("transform", "LOG")
                .with("backTransform", "MEAN")
                .with("errorSd", "2%")
                .go()
                .report()
                .get("left_out");
        for (String score : List.of("nse_ln", "relative_bias", "rms_normalised_error", "relative_nse", "mean_z2")) {
            assertThat(leftOut.get("third").required(score).asDouble())
                    .isCloseTo(leftOut.get("one").required(score).asDouble(), within(1e-9));
        }
    }
}
