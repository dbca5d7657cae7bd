package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.ungauged.Rows;
import org.ungauged.Rows.Row;
import org.ungauged.Tables;

class RegionalRegressionTest {
    // In logarithms to base 2 the points are (0, 0), (1, 2), (2, 2), (3, 4): slope 1.2, intercept 0.2, s² = 0.4.
    private static final Run RUN = Run.of("RegionalRegression")
            .with("gauges", Tables.csv("id,a,q_index\n1,1,1\n2,2,4\n3,4,4\n4,8,16"))
            .with("targets", Tables.csv("Name,A,100 y\nin,4,x\nout,64,y\nblank,,z"))
            .with("descriptors", "a");

    @Test
    void estimatesFollowTheLognormalFormulas() {
        double variance = 0.4 * (1 + 1.0 / 4 + 0.25 / 5) * Math.log(2) * Math.log(2);
        double median = Math.pow(2, 2.6);
        Row row = RUN.with("confidence", 0.95).go().rows("result").get(0);
        assertThat(row.number("estimate")).isCloseTo(median, within(1e-9));
        assertThat(row.number("sd"))
                .isCloseTo(median * Math.sqrt(Math.exp(variance) * Math.expm1(variance)), within(1e-9));
        assertThat(row.number("upper")).isCloseTo(median * Math.exp(1.959964 * Math.sqrt(variance)), within(1e-5));
        assertThat(RUN.with("backTransform", "mean").go().rows("result").get(0).number("estimate"))
                .isCloseTo(median * Math.exp(variance / 2), within(1e-9));
    }

    @Test
    void theLinearFormTakesValuesAsTheyAre() {
        Run linear = RUN.with("form", "LINEAR").with("gauges", Tables.csv("a,q_index\n0,0\n1,2\n2,2\n3,4"));
        assertThat(linear.go().rows("result").get(0).number("estimate")).isCloseTo(5, within(1e-9));
        assertThat(linear.with("form", "LOG").refusal()).startsWith("Input gauges, row 1: q_index is 0");
    }

    @Test
    void targetsKeepTheirRowsAndColumnsAndAreFlagged() {
        Run.Outputs outputs = RUN.go();
        Rows result = outputs.rows("result");
        assertThat(result.get(0).values().keySet())
                .containsExactly("Name", "A", "_100_y", "id", "estimate", "sd", "lower", "upper", "flags");
        assertThat(result.texts("flags")).containsExactly("", "extrapolated", "missing_input");
        assertThat(result.get(2).values().get("estimate")).isNull();
        assertThat(String.join(" ", outputs.warnings())).contains("weigh the same", "_100_y");
    }

    @Test
    void descriptorsThatSayTheSameAreRefused() {
        assertThat(RUN.with("gauges", Tables.example("piedmont-gauges.csv"))
                        .without("targets")
                        .with("descriptors", "area_km2,area_km2")
                        .refusal())
                .startsWith("Input descriptors");
    }
}
