package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ungauged.SimulatedCurves.join;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.Rows;
import org.ungauged.SimulatedCurves;
import org.ungauged.Tables;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.TransferMethod;
import org.ungauged.stats.Special;
import org.ungauged.stats.Vectors;

/** What FlowCurveTransfer estimates, on simulated basins. */
class FlowCurveTransferTest {
    private static final SimulatedCurves FEW = new SimulatedCurves(12, 3, 1);
    private static final Run REGIMES =
            Run.of("FlowCurveTransfer").with("gauges", FEW.basins()).with("curves", FEW.regimes());

    static Stream<Arguments> methods() {
        return Stream.of(CurveKind.values())
                .flatMap(kind -> CurveChecks.methods(kind).stream().map(method -> Arguments.of(kind, method)));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void everyMethodGivesSoundCurvesWhereRiversRunDryAndAgainFromItsModel(CurveKind kind, TransferMethod method) {
        SimpleFeatureCollection dryMonths = Tables.edit(
                FEW.regimes(),
                rows -> rows.stream()
                        .filter(row -> ((Number) row.getAttribute("q")).doubleValue() < 0.7)
                        .forEach(row -> row.setAttribute("q", 0.0)));
        Run plain = Run.of("FlowCurveTransfer")
                .with("targets", Tables.csv("id,d0,d1,d2\nwet,0,0,0.5\ndry,1,1,0.5\nbeyond,-1.2,90,2\n"))
                .with("columns", "xc=d0,yc=d2")
                .with("crs", "EPSG:4326")
                .with("points", 60);
        Run.Outputs fitted = plain.with("gauges", FEW.basins())
                .with("curves", kind == CurveKind.REGIME ? dryMonths : FEW.durationCurves(1.5))
                .with("descriptors", "d0,d1")
                .with("method", method)
                .go();
        assertThat(fitted.rows("validation").numbers("observed")).contains(0);
        CurveChecks.assertSound(fitted.rows("result"));
        assertThat(fitted.rows("statistics").texts("donors")).allMatch(donors -> donors.matches("b\\d+(;b\\d+)*"));
        assertThat(fitted.rows("statistics").get(2).text("flags")).contains("unlike_gauges", "extrapolated");
        assertThat(plain.with("model", fitted.model()).go().rows("result")).isEqualTo(fitted.rows("result"));
    }

    /** So neither its descriptors, its clusters nor its method were chosen with it. Above 20, gauges go in blocks. */
    @ParameterizedTest
    @ValueSource(ints = {12, 23})
    void aGaugesOwnCurveHasNoSayInItsValidation(int size) {
        var region = new SimulatedCurves(size, 4, 2);
        Run run = REGIMES.with("gauges", region.basins()).with("curves", region.regimes());
        double[] before = run.go().rows("validation").numbers("loo");
        SimpleFeatureCollection spoilt =
                Tables.edit(region.regimes(), rows -> rows.get(10).setAttribute("q", 40.0));
        double[] after = run.with("curves", spoilt).go().rows("validation").numbers("loo");
        assertThat(Arrays.copyOf(after, 12)).containsExactly(Arrays.copyOf(before, 12));
        assertThat(after).isNotEqualTo(before);
    }

    @Test
    void validationForetellsTheErrorAndTheBandAtNewBasins() {
        var gauged = new SimulatedCurves(40, 5, 3);
        var ungauged = new SimulatedCurves(300, 5, 4);
        Run.Outputs outputs = REGIMES.with("gauges", gauged.basins())
                .with("curves", gauged.regimes())
                .with("targets", ungauged.basins())
                .go();
        Rows result = outputs.rows("result");
        double squares = 0;
        double inside = 0;
        for (int row = 0; row < result.size(); row++) {
            double truth = ungauged.regime(row / 12, row % 12 + 1);
            squares += Math.pow(result.get(row).number("q") - truth, 2);
            inside += truth >= result.get(row).number("lower")
                            && truth <= result.get(row).number("upper")
                    ? 1
                    : 0;
        }
        // An error from 40 gauges is itself uncertain by about an eighth.
        assertThat(Math.sqrt(squares / result.size()) / outputs.score("rmse")).isBetween(0.7, 1.3);
        assertThat(inside / result.size()).isBetween(0.84, 0.96);
        assertThat(outputs.rows("statistics").texts("flags"))
                .filteredOn(flags -> flags.contains("unlike"))
                .hasSizeLessThan(15);
        JsonNode methods = outputs.report().get("methods");
        assertThat(methods.valueStream().map(method -> method.get("error").asDouble()))
                .hasSize(7)
                .isSorted();
        assertThat(methods.get(6).get("method").asText()).isEqualTo("MEAN");
        assertThat(outputs.report().at("/mantel/terms").findValuesAsText("descriptor"))
                .containsExactly("d0", "d1");
    }

    static Stream<Arguments> families() {
        DoubleBinaryOperator lognormal =
                (d, p) -> Math.exp((0.5 + d) * (Special.normalExceededWith(p) - (0.5 + d) / 2));
        DoubleBinaryOperator pareto = (d, p) -> 0.2 + 0.8 * (1.1 + d) * (1 - Math.pow(p, 0.1 + d)) / (0.1 + d);
        DoubleBinaryOperator exponential = (d, p) -> 0.5 - d + (0.5 + d) * -Math.log(p);
        // The log-logistic distribution is the Burr with b = 1.
        DoubleBinaryOperator logistic =
                (d, p) -> Math.pow(1 / p - 1, 0.1 + d) * Math.sin(Math.PI * (0.1 + d)) / (Math.PI * (0.1 + d));
        return Stream.of(
                Arguments.of("LOGNORMAL", lognormal),
                Arguments.of("PARETO", pareto),
                Arguments.of("PEARSON", exponential),
                Arguments.of("BURR", logistic));
    }

    @ParameterizedTest
    @MethodSource("families")
    void aFormulaRecoversCurvesOfItsOwnFamily(String method, DoubleBinaryOperator quantile) {
        String curves = join(8 * 101, row -> {
            int gauge = row / 101;
            double exceeded = Special.normalExceedance(4.5 - 0.09 * (row % 101));
            return gauge + "," + exceeded + "," + quantile.applyAsDouble(0.03 * gauge, exceeded) + "\n";
        });
        Rows result = Run.of("FlowCurveTransfer")
                .with("gauges", Tables.csv("id,d\n" + join(8, gauge -> gauge + "," + 0.03 * gauge + "\n")))
                .with("curves", Tables.csv("id,exceeded,q\n" + curves))
                .with("targets", Tables.csv("id,d\nt,0.1\n"))
                .with("method", method)
                .with("exceeded", List.of(0.02, 0.5, 0.9))
                .go()
                .rows("result");
        // The ratios are not quite linear in the descriptor, and the given curves are straight between their points.
        assertThat(result.all())
                .hasSize(3)
                .allSatisfy(row -> assertThat(row.number("q") / quantile.applyAsDouble(0.1, row.number("exceeded")))
                        .isCloseTo(1, within(0.01)));
    }

    @Test
    void validationTakesTheFourierRegimeWhereThatIsExact() {
        DoubleBinaryOperator regime = (d, month) ->
                1 + 0.05 * d * Math.cos(month * Math.PI / 6) + (0.3 - 0.02 * d) * Math.sin(month * Math.PI / 3);
        Run.Outputs outputs = Run.of("FlowCurveTransfer")
                .with("gauges", Tables.csv("id,d\n" + join(12, gauge -> "g" + gauge + "," + gauge + "\n")))
                .with(
                        "curves",
                        Tables.csv("id" + join(12, m -> ",m" + (m + 1))
                                + join(
                                        12,
                                        gauge -> "\ng" + gauge
                                                + join(12, m -> "," + 7 * regime.applyAsDouble(gauge, m + 1)))))
                .with("targets", Tables.csv("id,d\nt,4.5\n"))
                .go();
        assertThat(outputs.report().get("method").asText()).isEqualTo("FOURIER");
        assertThat(outputs.rows("result").numbers("q"))
                .containsExactly(
                        IntStream.rangeClosed(1, 12)
                                .mapToDouble(m -> regime.applyAsDouble(4.5, m))
                                .toArray(),
                        within(1e-9));
    }

    @Test
    void aCurveIsTheWeightedMeanOfItsDonors() {
        Run.Outputs outputs = REGIMES.with("targets", Tables.csv("id,d0,d1,d2\nt,0.4,0.6,0.1\n"))
                .with("method", "ENSEMBLE")
                .go();
        Rows.Row target = outputs.rows("statistics").get(0);
        String[] donors = target.text("donors").split(";", -1);
        String[] weights = target.text("weights").split(";", -1);
        double[] sum = new double[12];
        for (int k = 0; k < donors.length; k++) {
            int basin = Integer.parseInt(donors[k].substring(1));
            Vectors.addScaled(
                    sum,
                    Double.parseDouble(weights[k]),
                    IntStream.rangeClosed(1, 12)
                            .mapToDouble(m -> FEW.regime(basin, m))
                            .toArray());
        }
        // The weights are written with four digits.
        assertThat(outputs.rows("result").numbers("q")).containsExactly(sum, within(5e-4));
        assertThat(target.text("donors"))
                .startsWith(outputs.rows("result").get(0).text("donors"));
    }

    @Test
    void theMeanFlowScalesTheCurveAndItsErrorWidensTheBand() {
        Run run = REGIMES.with("method", "NEIGHBOURS");
        Run.Outputs plain =
                run.with("targets", Tables.csv("id,d0,d1,d2\nt,0.4,0.6,0.1\n")).go();
        Run.Outputs scaled = run.with(
                        "targets",
                        Tables.csv(
                                "id,d0,d1,d2,q_mean,q_mean_sd\nsure,0.4,0.6,0.1,8,0\nunsure,0.4,0.6,0.1,8,2\nnone,0.4,0.6,0.1,,\n"))
                .go();
        Rows result = scaled.rows("result");
        for (int month = 0; month < 12; month++) {
            for (String column : List.of("q", "lower", "upper")) {
                assertThat(result.get(month).number(column))
                        .isEqualTo(8 * plain.rows("result").get(month).number(column));
            }
            assertThat(result.get(12 + month).number("q"))
                    .isEqualTo(result.get(month).number("q"));
            assertThat(result.get(12 + month).number("upper"))
                    .isGreaterThan(result.get(month).number("upper"));
        }
        assertThat(result.get(24).number("q")).isNaN();
        assertThat(result.get(24).text("flags")).isEqualTo("missing_input");
        assertThat(scaled.warnings()).anyMatch(sentence -> sentence.contains("lack of q_mean"));
        assertThat(scaled.rows("validation")).isEqualTo(plain.rows("validation"));
    }

    @Test
    void aBasinFarOutInADescriptorThatWasNotChosenIsFlaggedToo() {
        Run.Outputs outputs = REGIMES.with("method", "NEIGHBOURS")
                .with("maxTerms", 1)
                .with(
                        "targets",
                        Tables.csv("id,d0,d1,d2\nnear,0.5,0.5,1.3\nfar,0.5,0.5,9\ngap,0.5,0.5,\nblank,,,0.5\n"))
                .go();
        assertThat(Reports.texts(outputs.report().at("/chosen/descriptors"))).doesNotContain("d2");
        assertThat(outputs.rows("statistics").texts("flags"))
                .containsExactly("", "unlike_gauges;extrapolated", "", "missing_input");
    }

    @ParameterizedTest
    @ValueSource(strings = {"LINEAR", "LOG", "LOG_NORMAL"})
    void everyDistanceFindsWhatMakesCurvesSteep(String distance) {
        JsonNode report = REGIMES.with("curves", FEW.durationCurves(0))
                .with("distance", distance)
                .with("method", "CLUSTERS")
                .go()
                .report();
        assertThat(report.at("/mantel/terms/0/descriptor").asText()).isEqualTo("d0");
        assertThat(report.at("/mantel/terms/0/p").asDouble()).isLessThan(0.05);
    }
}
