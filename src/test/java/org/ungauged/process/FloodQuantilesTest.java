package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.ungauged.Rows;
import org.ungauged.Rows.Row;
import org.ungauged.Tables;
import org.ungauged.flood.FloodLaw;

class FloodQuantilesTest {
    private static final Run BASE = Run.of("FloodQuantiles").with("simulations", 200);
    private static final Run GAUGE = sites("id,years,q_index,lcv,lca\nA,30,100.0,0.3,0.25\n");

    private static Run sites(String csv) {
        return BASE.with("sites", Tables.csv(csv));
    }

    private static Run ofPeaks(String peaks, FloodLaw law) {
        Run run = BASE.with("sites", GaugeStatisticsTest.of(peaks).go().all().get("result"))
                .with("distribution", law);
        return law == FloodLaw.TCEV ? run.with("tcev", "GENOVA") : run;
    }

    private static Row first(Run run) {
        return run.go().rows("result").get(0);
    }

    @Test
    void thePiedmontGaugesRunUnmappedAndEachBandIsItsOwn() {
        var gauges = Tables.example("piedmont-gauges.csv");
        Run run = BASE.with("sites", gauges).with("returnPeriod", "100,2.33,100");
        Rows all = run.go().rows("result");
        assertThat(all.all()).hasSize(70).allSatisfy(row -> {
            assertThat(row.number("q100")).isStrictlyBetween(row.number("q100_lo"), row.number("q100_hi"));
            assertThat(row.number("q2_33")).isLessThan(row.number("q100"));
        });
        Run alone = run.with("sites", Tables.slice(gauges, 40, 41)).with("returnPeriod", 100);
        assertThat(first(alone).number("q100_hi")).isEqualTo(all.get(40).number("q100_hi"));
        assertThat(first(alone.with("seed", 2)).number("q100_hi"))
                .isNotEqualTo(all.get(40).number("q100_hi"));
        assertThat(first(alone.with("confidence", 0.5)).number("q100_hi"))
                .isLessThan(all.get(40).number("q100_hi"));
    }

    @Test
    void gumbelFollowsItsFormulaAndAverageIsTheMeanOfSix() {
        double gumbel = 100 + 30 / Math.log(2) * (-Math.log(-Math.log(0.99)) - 0.5772156649);
        assertThat(first(GAUGE.with("distribution", "GUMBEL")).number("q100")).isCloseTo(gumbel, within(1e-6));
        double sum = Stream.of("LN3", "GEV", "GUMBEL", "GLO", "GPA", "PE3")
                .mapToDouble(law -> first(GAUGE.with("distribution", law)).number("q100"))
                .sum();
        assertThat(first(GAUGE.with("distribution", "AVERAGE")).number("q100")).isCloseTo(sum / 6, within(1e-9));
        assertThat(first(GAUGE.with("distribution", "GLO")).number("fit_k")).isEqualTo(-0.25);
        assertThat(first(GAUGE.with("distribution", "TCEV").with("tcev", "0.30,4.90,9.74,4.11"))
                        .number("q100"))
                .isCloseTo(460.28, within(5e-3));
    }

    /** Logarithms of 1, 2 and 3 have λ₂ = 2/3 and no skew, so they are fitted by a normal law of sd √π λ₂. */
    @Test
    void logPearsonWorksOnTheLogarithmsAndTakesARegionalSkew() {
        Run run = ofPeaks(Math.exp(1) + " " + Math.exp(2) + " " + Math.exp(3), FloodLaw.LP3);
        assertThat(first(run).number("q100"))
                .isCloseTo(Math.exp(2 + 2.326347874 * Math.sqrt(Math.PI) * 2 / 3), withinPercentage(1e-6));
        Row weighted = first(run.with("regionalSkew", 0.4));
        double mse = Math.pow(10, -0.33 - 0.94 * Math.log10(0.3));
        assertThat(weighted.number("fit_skew")).isCloseTo(0.4 * mse / (mse + 0.302), within(1e-7));
        assertThat(weighted.text("from_region")).isEqualTo("skew");
        assertThat(first(run.with("regionalSkew", 0.4).with("regionalSkewMse", 0))
                        .number("fit_skew"))
                .isCloseTo(0.4, within(1e-7));
    }

    @Test
    void eachStatisticComesFromWhereItsVarianceIsSmaller() {
        // With 25 years the sample's L-CV and L-CA have sds of 0.054 and 0.12.
        Rows rows = sites("""
                id,years,q_index,q_index_sd,lcv,lca,q_index_reg,q_index_reg_sd,lcv_reg,lcv_reg_sd,lca_reg,lca_reg_sd
                A,25,100.0,12.0,0.3,0.25,150.0,40.0,0.4,0.055,0.35,0.11
                B,25,100.0,12.0,0.3,0.25,150.0,11.0,0.4,0.053,0.35,0.13
                C,,,,,,150.0,11.0,0.4,0.053,0.35,0.13
                a,,100.0,,0.3,0.35,,,,,,
                b,,150.0,15.0,0.4,0.25,,,,,,
                """).go().rows("result");
        assertThat(rows.texts("from_region")).startsWith("lca", "q_index;lcv", "q_index;lcv;lca");
        assertThat(rows.get(0).number("q100")).isCloseTo(rows.get(3).number("q100"), within(1e-9));
        assertThat(rows.get(1).number("q100")).isCloseTo(rows.get(4).number("q100"), within(1e-9));
        assertThat(rows.texts("flags")).containsExactly("", "", "", "no_band", "partial_band");
        assertThat(rows.get(3).number("q100_hi")).isNaN();
        assertThat(first(GAUGE.with("regionalLca", 0.35)).number("q100"))
                .isCloseTo(rows.get(3).number("q100"), within(1e-9));
    }

    @Test
    void historyNarrowsABandAndAStatedErrorWidensIt() {
        double[] upper = sites("""
                id,years,perception,q_index,q_index_sd,lcv,lca
                A,30,200@250,100.0,,0.3,0.25
                B,30,,100.0,,0.3,0.25
                C,30,,100.0,60.0,0.3,0.25
                """).go().rows("result").numbers("q100_hi");
        assertThat(upper[0]).isLessThan(0.9 * upper[1]);
        assertThat(upper[2]).isGreaterThan(1.2 * upper[1]);
    }

    @ParameterizedTest
    @CsvSource({
        "7 7 7 7 7 7 7 7 7 7 7,LN3,constant,false",
        "0 0 0 0 0,GEV,constant,false",
        "0 0 0 0 12,LN3,no_fit,false",
        "0 0 0 0 12,GEV,no_fit,false",
        "5 20 21 22 23 24 45,KAPPA,kappa_as_glo,true",
        "0 3 8 5 12,LP3,no_logarithms,false",
        "10 14,LN3,too_few_years,false",
        "10 14,GUMBEL,short_record,true"
    })
    void anAwkwardSeriesIsToldItsCause(String peaks, FloodLaw law, String flag, boolean estimated) {
        Run.Outputs outputs = ofPeaks(peaks, law).go();
        assertThat(outputs.rows("result").get(0).text("flags")).contains(flag);
        assertThat(outputs.warnings()).anyMatch(sentence -> sentence.contains("(flag " + flag + "): A"));
        assertThat(Double.isFinite(outputs.rows("result").get(0).number("q100_hi")))
                .isEqualTo(estimated);
    }

    @ParameterizedTest
    @EnumSource
    void everyLawGivesAwkwardSeriesASoundResultOrAWarning(FloodLaw law) {
        for (String peaks :
                new String[] {"5", "7 7 7", "0 0 0 0 12", "5 20 21 22 23 24 45", "10 14", "0 0 0 0 0 0 0 0 0 0 1 12"}) {
            Run.Outputs outputs = ofPeaks(peaks, law).go();
            Row row = outputs.rows("result").get(0);
            if (row.text("q100").isEmpty()) {
                assertThat(outputs.warnings()).anyMatch(sentence -> sentence.contains("no quantiles"));
            } else if (!row.text("flags").contains("no_band")) {
                assertThat(row.number("q100")).isBetween(row.number("q100_lo"), row.number("q100_hi"));
            }
        }
    }

    @Test
    void faultyInputsAreRefused() {
        assertThat(sites("id,q_index,lcv,lca\nA,100.0,30.0,0.2\n").refusal()).contains("row 1", "not a percentage");
        assertThat(sites("id,q_index,lcv\nA,100.0,0.3\n").refusal()).contains("no column lca");
        assertThat(sites("id,q_index,lcv,lca,perception\nA,100.0,0.3,0.2,high\n")
                        .refusal())
                .contains("years@threshold");
        assertThat(GAUGE.with("distribution", "LP3").refusal()).contains("log_mean");
        assertThat(GAUGE.with("distribution", "TCEV").refusal()).contains("tcev is missing");
        assertThat(GAUGE.with("distribution", "TCEV").with("tcev", "ROMA").refusal())
                .contains("Input tcev", "GENOVA");
        assertThat(GAUGE.with("tcev", "GENOVA").refusal()).contains("no effect");
        assertThat(GAUGE.with("returnPeriod", 1).refusal()).contains("too small");
    }
}
