package org.ungauged.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.ReferenceSeries;
import org.ungauged.Rows;
import org.ungauged.Rows.Row;
import org.ungauged.Shared;

class FamilyTest {
    private static final int[] PERIODS = {2, 5, 10, 20, 50, 100, 200, 500, 1000};
    private static final Map<String, Family> FAMILIES = Map.of(
            "gum",
            Family.GUMBEL,
            "gev",
            Family.GEV,
            "glo",
            Family.GLO,
            "gpa",
            Family.GPA,
            "gno",
            Family.LN3,
            "ln3",
            Family.LN3,
            "pe3",
            Family.PE3,
            "lp3",
            Family.LP3,
            "kap",
            Family.KAPPA);

    private static List<Row> reference(String file) {
        return Rows.of(Shared.path("reference/frequency/lmoments/" + file)).all();
    }

    @Test
    void sampleLMomentsMatchLmom() {
        Map<String, double[]> series = ReferenceSeries.all();
        List<Row> rows = reference("sample_lmoments.csv");
        assertThat(rows).hasSize(652);
        for (Row row : rows) {
            LMoments found = LMoments.of(series.get(ReferenceSeries.key(row)));
            Map.of("l1", found.mean(), "l2", found.l2(), "t3", found.lca(), "t4", found.lkur(), "t5", found.t5())
                    .forEach((name, value) -> assertThat(value)
                            .as("%s of %s", name, row)
                            .isCloseTo(row.number(name), within(1e-9 * (name.startsWith("l") ? found.mean() : 1))));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"fits_grid.csv", "fits_kappa.csv"})
    void fitsMatchLmom(String file) {
        for (Row row : reference(file)) {
            double lkur = file.contains("kappa") ? row.number("t4") : Double.NaN;
            compare(row, new LMoments(row.number("mean"), row.number("lcv"), row.number("t3"), lkur));
        }
    }

    @Test
    void fitsToRealSeriesMatchLmom() {
        Map<String, double[]> series = ReferenceSeries.all();
        for (Row row : reference("fits_series.csv")) {
            double[] values = series.get(ReferenceSeries.key(row));
            compare(row, LMoments.of(row.text("dist").equals("lp3") ? Vectors.log(values) : values));
        }
    }

    /** lmom's rational approximations are good to 2e-5 of the larger of the quantile and λ₂, its kappa to 1e-4. */
    private static void compare(Row row, LMoments moments) {
        Family family = FAMILIES.get(row.text("dist"));
        Optional<Fitted> fit = family.fit(moments);
        if (!row.text("status").equals("ok")) {
            // lmom's ln3 has no negative skew, which the generalised normal form has.
            if (!row.text("dist").equals("ln3")) {
                assertThat(fit.isPresent())
                        .as("%s", row)
                        .isEqualTo(row.text("status").equals("peer_fails"));
            }
            return;
        }
        double tolerance = family == Family.KAPPA ? 1e-4 : 2e-5;
        assertThat(fit).as("%s", row).isPresent();
        for (int period : PERIODS) {
            double expected = row.number("q" + period);
            assertThat(fit.get().quantile(period))
                    .as("%d years, %s", period, row)
                    .isCloseTo(expected, within(tolerance * Math.max(Math.abs(expected), moments.l2())));
        }
        if (!row.text("tau4").isEmpty()) {
            assertThat(fit.get().tau4()).as("%s", row).isCloseTo(row.number("tau4"), within(tolerance));
        }
        if (!row.text("dist").equals("ln3") && Math.abs(moments.lca()) <= 0.7) {
            double[] parameters = fit.get().parameters();
            for (int i = 0; i < parameters.length; i++) {
                double expected = row.number("p" + (i + 1));
                double size = Math.max(Math.abs(expected), i < 2 ? moments.l2() : 1);
                assertThat(parameters[i]).as("%s", row).isCloseTo(expected, within(1e-3 * size));
            }
        }
    }

    @Test
    void kappaAtTheGumbelPointIsGumbel() {
        double lca = Math.log(9.0 / 8) / Math.log(2);
        var moments = new LMoments(1, 0.25, lca, 16 - 10 * Math.log(3) / Math.log(2));
        double scale = 0.25 / Math.log(2);
        assertThat(Family.KAPPA.fit(moments).orElseThrow().parameters())
                .containsExactly(new double[] {1 - 0.5772156649015329 * scale, scale, 0, 0}, within(1e-9));
    }

    /** The quantile function's own L-moments, by the midpoint rule in the log-odds, are those it was fitted to. */
    @ParameterizedTest
    @EnumSource(names = {"GEV", "GLO", "GPA", "LN3", "PE3", "KAPPA"})
    void hasTheLMomentsThatItWasFittedTo(Family family) {
        for (double lca : new double[] {-0.3, -0.004, 0, 0.006, 0.169925, 1.0 / 3}) {
            Fitted fit = family.fit(new LMoments(50, 0.25, lca, 0.12)).orElseThrow();
            double[] l = new double[4];
            for (int i = -300; i < 340; i++) {
                double exceeded = 1 / (1 + Math.exp((i + 0.5) * 0.1));
                double u = 1 - 2 * exceeded;
                double[] legendre = {1, u, 1.5 * u * u - 0.5, (2.5 * u * u - 1.5) * u};
                Vectors.addScaled(l, fit.exceededWith(exceeded) * (1 - exceeded) * exceeded * 0.1, legendre);
            }
            assertThat(new double[] {l[0] / 50, l[1] / l[0], l[2] / l[1], l[3] / l[1]})
                    .as("L-CA %s", lca)
                    .containsExactly(
                            new double[] {1, 0.25, lca, family == Family.KAPPA ? 0.12 : fit.tau4()}, within(1e-7));
        }
    }

    @ParameterizedTest
    @EnumSource
    void anyRatiosGiveRisingQuantilesOrNoFit(Family family) {
        var random = new Random(7);
        int fitted = 0;
        for (int i = 0; i < 1000; i++) {
            double lca = random.nextDouble(-1, 1);
            Optional<Fitted> fit =
                    family.fit(1, 0.1, lca, random.nextDouble(1.25 * lca * lca - 0.26, 0.17 + lca * lca));
            if (fit.isPresent()) {
                fitted++;
                double[] q =
                        Arrays.stream(PERIODS).mapToDouble(fit.get()::quantile).toArray();
                assertThat(q).as("L-CA %s", lca).isSorted().doesNotContain(Double.NaN, Double.POSITIVE_INFINITY);
                if (Math.abs(lca) < 0.3 && family != Family.KAPPA) {
                    assertThat(fit.get().exceedance(q[5])).isCloseTo(0.01, within(1e-8));
                }
            }
        }
        assertThat(fitted).isGreaterThan(600);
    }

    @Test
    void shortAndConstantSamplesLackTheirHigherRatios() {
        assertThat(LMoments.of(new double[] {4, 2})).isEqualTo(new LMoments(3, 1.0 / 3, Double.NaN));
        LMoments constant = LMoments.of(Vectors.filled(7, 0.1));
        assertThat(constant).isEqualTo(new LMoments(0.1, 0, Double.NaN));
        assertThat(Family.GUMBEL.fit(constant)).isEmpty();
    }
}
