package org.ungauged.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.ReferenceSeries;
import org.ungauged.Rows;
import org.ungauged.Rows.Row;
import org.ungauged.Shared;
import org.ungauged.stats.AndersonDarling.Law;

class AndersonDarlingTest {
    private static final Map<String, Law> LAWS = Map.of(
            "NORM",
            Law.NORMAL,
            "LN",
            Law.LN2,
            "EV1",
            Law.GUMBEL,
            "EV2",
            Law.FRECHET,
            "GEV",
            Law.GEV,
            "GAM",
            Law.PE3,
            "LP3",
            Law.LP3);

    /** nsRFA stops its search early, up to 0.23 % from the optimum, which the file gives too. */
    @Test
    void matchesNsRfa() {
        Map<String, double[]> series = ReferenceSeries.all();
        Rows rows = Rows.of(Shared.path("reference/frequency/gof/laio_expected.csv"));
        assertThat(rows.size()).isEqualTo(70);
        for (Row row : rows.all()) {
            Law law = LAWS.get(row.text("dist"));
            double[] sample = series.get(ReferenceSeries.key(row));
            AndersonDarling found = AndersonDarling.of(law, sample);
            if (row.text("status").equals("failed")) {
                assertThat(found).as("%s", row).isEqualTo(AndersonDarling.NONE);
                continue;
            }
            assertThat(found.a2()).as("%s", row).isCloseTo(row.number("A2"), withinPercentage(0.5));
            assertThat(found.onBound()).isEqualTo(row.text("status").equals("nonregular"));
            if (!found.onBound()) {
                assertThat(found.a2()).as("%s", row).isCloseTo(row.number("converged_A2"), withinPercentage(1e-3));
            }
            double[] x = row.text("dist").matches("LN|EV2|LP3") ? Vectors.log(sample) : sample.clone();
            Arrays.sort(x);
            AndersonDarling given = AndersonDarling.test(law, fitOf(law, row), x);
            assertThat(given.a2()).as("%s", row).isCloseTo(row.number("A2"), within(1e-8));
            assertThat(1 - given.p()).as("%s", row).isCloseTo(row.number("P"), within(1e-7));
        }
    }

    private static Fitted fitOf(Law law, Row row) {
        double location = row.number("theta1");
        double scale = row.number("theta2");
        double shape = row.number("theta3");
        return switch (law) {
            case NORMAL, LN2 -> new GeneralisedNormal(location, scale, 0);
            case GUMBEL, FRECHET -> new Kappa(Family.GUMBEL, location, scale, 0, 0);
            case GEV -> new Kappa(Family.GEV, location, scale, shape, 0);
            case PE3, LP3 ->
                new PearsonIII(
                        location + scale * shape,
                        Math.abs(scale) * Math.sqrt(shape),
                        Math.signum(scale) * 2 / Math.sqrt(shape),
                        false);
        };
    }

    /** Laio's critical values, printed to three digits. */
    @ParameterizedTest
    @CsvSource({"0.347,0.1", "0.461,0.05", "0.743,0.01"})
    void omegaHasItsPublishedLevels(double omega, double level) {
        assertThat(AndersonDarling.pValue(omega)).isCloseTo(level, withinPercentage(0.5));
    }

    /** 300 samples give the share of 10 % a standard error of 1.7 %. */
    @ParameterizedTest
    @CsvSource({"NORMAL,LN3,0", "GUMBEL,GUMBEL,0", "GEV,GEV,0.25", "PE3,PE3,0.1"})
    void rejectsATrueLawAsOftenAsItSays(Law law, Family family, double lca) {
        Fitted parent = family.fit(new LMoments(100, 0.2, lca)).orElseThrow();
        var random = new Random(3);
        long rejected = IntStream.range(0, 300)
                .filter(i -> AndersonDarling.of(
                                        law,
                                        random.doubles(60)
                                                .map(parent::exceededWith)
                                                .toArray())
                                .p()
                        < 0.1)
                .count();
        assertThat(rejected).isBetween(15L, 45L);
    }

    /** From R 4.2.2: cor.test(1:12, x, method = "kendall", exact = FALSE, continuity = TRUE). */
    @Test
    void trendMatchesR() {
        Trend trend = Trend.of(new double[] {3, 5, 4, 4, 8, 7, 9, 4, 12, 10, 10, 15});
        assertThat(trend.tau()).isCloseTo(0.687835939429, within(1e-10));
        assertThat(trend.p()).isCloseTo(0.002868273490, within(1e-10));
    }
}
