package org.ungauged.flood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.flood.DesignFloods.Band;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Family;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.PearsonIII;

class DesignFloodsTest {
    private static final double[] PERIODS = {1.1, 2, 100, 10_000};

    /** 500 gauges give a coverage of 90 % a standard error of 1.3 %. */
    @ParameterizedTest
    @CsvSource({"LN3,30", "LN3,100", "GEV,30", "GEV,100"})
    void bandsCoverTheTruthNineTimesInTen(FloodLaw law, int allYears) {
        var experiment = new BandExperiment(Family.GEV, 0.4, 0.35, 30, allYears, 20);
        assertThat(experiment.score(law, Band.CALIBRATED, 100, 500, 300).coverage())
                .isBetween(0.85, 0.95);
    }

    /** Each statistic in turn comes from the region, with a normal error, and the others from a sample. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void soDoBandsFromSampleAndRegionTogether(int regional) {
        var experiment = new BandExperiment(Family.GEV, 0.3, 0.25, 20, 20, 20);
        var floods = new DesignFloods(
                new DesignFloods.Settings(FloodLaw.GEV, null, new double[] {100}, 0.9, Band.CALIBRATED, 300, 1));
        double truth = experiment.parent().quantile(100);
        var random = new Random(2);
        int covered = 0;
        for (int i = 0; i < 500; i++) {
            LMoments m = experiment.gauge(i).gauged().moments();
            Statistic[] three = {
                Statistic.sampled(m.mean(), 0), Statistic.sampled(m.lcv(), 0), Statistic.sampled(m.lca(), 0)
            };
            double value = new double[] {100, 0.3, 0.25}[regional] * (1 + 0.1 * random.nextGaussian());
            three[regional] = Statistic.regional(value, 0.1 * value);
            Quantiles found = floods.at(new FloodSite(three[0], three[1], three[2], Double.NaN, 20, List.of()))
                    .orElseThrow();
            covered += found.lower()[0] <= truth && truth <= found.upper()[0] ? 1 : 0;
        }
        assertThat(covered / 500.0).isBetween(0.85, 0.95);
    }

    @Test
    void withExactRatiosARegionalBandIsTheIndexFloodsOwn() {
        var floods = new DesignFloods(FloodLaw.GEV, new double[] {100}, 0.9);
        Estimate index = Estimate.logNormal(5, 0.31);
        Quantiles found = floods.regional(index, Estimate.normal(0.3, 0), Estimate.normal(0.26, 0))
                .orElseThrow();
        double growth = Family.GEV.fit(new LMoments(1, 0.3, 0.26)).orElseThrow().quantile(100);
        assertThat(found.values()[0]).isCloseTo(index.value() * growth, withinPercentage(1e-9));
        assertThat(found.lower()[0]).isCloseTo(index.bound(-1.644854) * growth, withinPercentage(0.05));
        assertThat(found.upper()[0]).isCloseTo(index.bound(1.644854) * growth, withinPercentage(0.05));
    }

    /** Against 40,000 plain draws, each fitted exactly. Our 2,000 leave a limit about 1.5 % of error. */
    @Test
    void aRegionalBandMatchesPlainMonteCarlo() {
        var random = new Random(9);
        double[] drawn = new double[40_000];
        Arrays.setAll(
                drawn,
                i -> Family.LN3
                        .fit(new LMoments(
                                Math.exp(5 + 0.3 * random.nextGaussian()),
                                0.35 + 0.07 * random.nextGaussian(),
                                0.3 + 0.09 * random.nextGaussian()))
                        .orElseThrow()
                        .quantile(100));
        Arrays.sort(drawn);
        Quantiles found = new DesignFloods(FloodLaw.LN3, new double[] {100}, 0.9)
                .regional(Estimate.logNormal(5, 0.09), Estimate.normal(0.35, 0.0049), Estimate.normal(0.3, 0.0081))
                .orElseThrow();
        assertThat(found.lower()[0]).isCloseTo(drawn[2000], withinPercentage(4));
        assertThat(found.upper()[0]).isCloseTo(drawn[38_000], withinPercentage(4));
    }

    @ParameterizedTest
    @EnumSource(names = "TCEV", mode = EnumSource.Mode.EXCLUDE)
    void anySiteGetsOrderedFloodsOrNone(FloodLaw law) {
        var floods = new DesignFloods(new DesignFloods.Settings(law, null, PERIODS, 0.9, Band.CALIBRATED, 200, 1));
        var random = new Random(4);
        int estimated = 0;
        for (int i = 0; i < 80; i++) {
            double lca = random.nextDouble(-0.99, 0.99);
            double[] values = {5, random.nextDouble(), lca};
            Statistic[] three = Arrays.stream(values)
                    .mapToObj(x -> law == FloodLaw.LP3 || random.nextBoolean()
                            ? Statistic.sampled(x, 0.2)
                            : Statistic.regional(x, 0.2))
                    .toArray(Statistic[]::new);
            List<Perception> history = i % 4 == 0 ? List.of(new Perception(1000, random.nextDouble(30))) : List.of();
            var site = new FloodSite(
                    three[0], three[1], three[2], lca * lca + 0.05, i % 5 == 0 ? 900 : 3 + i % 7, history);
            for (Quantiles found : floods.at(site).stream().toList()) {
                estimated++;
                for (int t = 0; t < PERIODS.length; t++) {
                    assertThat(new double[] {0, found.lower()[t], found.values()[t], found.upper()[t], Double.MAX_VALUE
                            })
                            .isSorted();
                }
                List.of(found.lower(), found.values(), found.upper())
                        .forEach(part -> assertThat(part).isSorted());
            }
        }
        assertThat(estimated).isGreaterThan(65);
    }

    /** Persiano's thesis, table 2.1, and an independent inversion with that rounded η. */
    @Test
    void tcevMatchesThePublishedCurve() {
        Tcev genova = Tcev.parse("genova");
        assertThat(Arrays.stream(new double[] {10, 100, 500})
                        .map(genova::growth)
                        .toArray())
                .containsExactly(new double[] {1.8562, 4.6028, 6.5264}, within(5e-5));
        assertThat(Tcev.parse("0.30,4.90,9.74").eta()).isCloseTo(4.11, within(5e-3));
        assertThat(Tcev.parse("VENEZIA").eta()).isEqualTo(4.56);
    }

    @ParameterizedTest
    @ValueSource(strings = {"GENOVA", "PARMA1", "PARMA2", "PARMA3", "PARMA4", "BOLOGNA", "VENEZIA"})
    void etaFollowsItsSeriesAndIsNearThePrintedOne(String preset) {
        Tcev curve = Tcev.parse(preset);
        double eta = Math.log(curve.lambda1()) + Gamma.GAMMA;
        for (int j = 1; j < 60; j++) {
            eta -= Math.pow(-curve.lambdaStar(), j)
                    * Math.exp(Gamma.logGamma(j / curve.thetaStar()) - Gamma.logGamma(j + 1));
        }
        assertThat(curve.etaOfUnitMean()).isCloseTo(eta, within(1e-7)).isCloseTo(curve.eta(), withinPercentage(2));
    }

    /** At 100 years and a skew of 0.5, Bulletin 17B's equation 6 gives 10^(−0.29 − 0.81). */
    @Test
    void skewsAreWeightedByEachOthersError() {
        Statistic weighted = Statistic.weightedSkew(Statistic.sampled(PearsonIII.lca(0.5), 0.05), 100, -0.2, 0.302);
        double mse = Math.pow(10, -1.1);
        assertThat(PearsonIII.skew(weighted.value()))
                .isCloseTo((0.302 * 0.5 - mse * 0.2) / (0.302 + mse), within(1e-7));
    }
}
