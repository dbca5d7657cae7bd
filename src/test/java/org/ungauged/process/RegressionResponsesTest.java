package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.Rows;
import org.ungauged.Tables;

/** Other responses than the index flood, and generalised least squares, through the process. */
class RegressionResponsesTest {
    private static final Run PIEDMONT =
            Run.of("RegionalRegression").with("gauges", Tables.example("piedmont-gauges.csv"));
    private static final Run SIMULATED = Run.of("RegionalRegression")
            .with("gauges", Tables.example("gauges.geojson"))
            .with("descriptors", "area_km2,map_mm");
    private static final Run GLS = SIMULATED.with("method", "GLS").with("maxima", Tables.example("flood-maxima.csv"));

    private static double[] coefficients(Run run) {
        return Reports.numbers(run.go().report().get("coefficients"));
    }

    /** The models LCV2 and LCA2 of Ganora (2010), with an independent implementation's three digits. */
    @ParameterizedTest
    @CsvSource({"lcv,xc,0.00507", "lca,idf_a,0.00706"})
    void ratiosTakeTheirSamplingErrorsFromTheYears(String value, String first, double modelVariance) {
        Run.Outputs outputs = PIEDMONT.with("value", value)
                .with("form", "LINEAR")
                .with("descriptors", List.of(first, "perimeter_km", "h_min"))
                .go();
        assertThat(outputs.report().get("model_variance").doubleValue()).isCloseTo(modelVariance, within(5e-6));
        assertThat(outputs.report().get("sampling_errors").asText()).isEqualTo("from " + value + " and years");
    }

    @Test
    void aQuantileTakesItsErrorFromItsBandOrFromTheRatios() {
        String rows =
                "1,10,50,40,60,.3,.2,40\n2,20,70,35,105,.3,.2,8\n3,40,190,171,209,.2,.1,90\n4,80,210,126,294,.4,.3,20\n"
                        + "5,160,600,540,660,.2,.2,70\n6,320,700,280,1120,.4,.4,10";
        Run run = Run.of("RegionalRegression").with("value", "q100").with("descriptors", "a");
        Run banded = run.with("gauges", Tables.csv("id,a,q100,q100_lo,q100_hi,lcv,lca,years\n" + rows));
        String stated = rows.lines()
                .map(line -> line.split(","))
                .map(cells -> cells[1] + "," + cells[2] + ","
                        + (Double.parseDouble(cells[2]) - Double.parseDouble(cells[3])) / 1.6448536270)
                .collect(Collectors.joining("\n"));
        assertThat(coefficients(banded))
                .containsExactly(
                        coefficients(run.with("gauges", Tables.csv("a,q100,q100_sd\n" + stated))), within(1e-8));
        Run.Outputs derived = run.with("gauges", Tables.csv("id,a,q100,b,c,lcv,lca,years\n" + rows))
                .go();
        assertThat(derived.report().get("sampling_errors").asText()).isEqualTo("from lcv, lca and years");
    }

    @Test
    void threeRunsFillOneLayerAndKeepTheirFlags() {
        SimpleFeatureCollection sites = Tables.csv("id,area_km2,h_min\nsmall,1.0,500.0\nusual,100.0,500.0");
        for (String value : List.of("q_index", "lcv", "lca")) {
            boolean flood = value.equals("q_index");
            sites = (SimpleFeatureCollection) PIEDMONT.with("targets", sites)
                    .with("value", value)
                    .with("resultColumn", value)
                    .with("descriptors", flood ? "area_km2" : "h_min")
                    .with("form", flood ? "LOG" : "LINEAR")
                    .go()
                    .all()
                    .get("result");
        }
        Rows rows = Rows.of(sites);
        assertThat(rows.get(0).values()).containsKeys("q_index_sd", "lcv", "lcv_sd", "lca", "lca_sd", "lca_hi");
        assertThat(rows.get(1).number("q_index")).isCloseTo(59.504, within(0.01));
        assertThat(rows.texts("flags")).containsExactly("extrapolated", "");
    }

    @Test
    void independentRecordsAreFoundToBeSoAndGlsThenEqualsWls() {
        Run.Outputs fitted = GLS.go();
        assertThat(fitted.report().at("/cross_correlation/mean").doubleValue()).isLessThan(0.03);
        assertThat(fitted.report().at("/validation/refitted").asText()).endsWith("not the cross-correlation");
        assertThat(coefficients(GLS.with("theta", 0.0).with("alpha", 0.0)))
                .containsExactly(coefficients(SIMULATED), within(1e-9));
    }

    @Test
    void aModelHoldsAllThatGlsAndTheSearchNeed() {
        Run.Outputs fitted = GLS.with("theta", 0.98)
                .with("alpha", 0.01)
                .with("descriptors", "h_mean,area_km2,map_mm")
                .with("maxTerms", 2)
                .go();
        Run.Outputs stored =
                Run.of("RegionalRegression").with("model", fitted.model()).go();
        assertThat(stored.rows("result").numbers("upper"))
                .containsExactly(fitted.rows("result").numbers("upper"));
        for (String entry : List.of("search", "validation", "cross_correlation")) {
            assertThat(stored.report().get(entry)).isEqualTo(fitted.report().required(entry));
        }
    }

    @Test
    void whatGlsLacksIsNamed() {
        Run given = GLS.without("maxima").with("theta", 0.98).with("alpha", 0.01);
        assertThat(GLS.without("maxima").refusal()).contains("give maxima", "theta and alpha");
        assertThat(given.without("alpha").refusal()).startsWith("Inputs theta and alpha");
        assertThat(given.with("value", "runoff_mm").refusal()).contains("runoff_mm_sd");
        assertThat(given.go().warnings()).anyMatch(sentence -> sentence.contains("wholly within the longer"));
        assertThat(given.with("concurrent", Tables.csv("id,R001\nR001,-3")).refusal())
                .startsWith("Input concurrent, row 1");
        assertThat(GLS.with("sampling", "LP3").refusal()).startsWith("Input returnPeriod");
    }

    @Test
    void pearsonStatisticsComeFromTheMaxima() {
        Run pearson = GLS.with("sampling", "LP3").with("returnPeriod", 2.33);
        // The mean annual flood is about the 2.33-year flood, so both kinds of weights give nearly one model.
        assertThat(coefficients(pearson)[1]).isCloseTo(coefficients(GLS)[1], within(0.01));
    }

    @Test
    void residualsThatBreakTheAssumptionsAreReported() {
        String rows = IntStream.rangeClosed(1, 60)
                .mapToObj(i -> i + ".0," + (100 * i + (i % 2 == 0 ? 1 : -1) * Math.pow(i / 20.0, 5)))
                .collect(Collectors.joining("\n"));
        Run run = Run.of("RegionalRegression").with("gauges", Tables.csv("a,q_index\n" + rows));
        assertThat(String.join(
                        " ",
                        run.with("descriptors", "a").with("form", "LINEAR").go().warnings()))
                .contains("not normal", "scatter of the residuals changes");
    }
}
