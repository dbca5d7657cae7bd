package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.ungauged.Shared;
import org.ungauged.host.files.Layers;

/** Against the USGS program WREG 2.02 on its 18 example gauges, to the reference's tolerance. */
class WregTest {
    private static final double TOLERANCE = 1e-8;

    private static SimpleFeatureCollection table(String file) {
        return Layers.readFeatures(Shared.path("reference/frequency/wreg/" + file));
    }

    private static Run wreg(int period, String... moreColumns) {
        List<String> columns = Stream.concat(
                        Stream.of("id=station", "x=lon", "y=lat", "log10_sd=S", "log_skew=G", "regional_skew=GR"),
                        Stream.of(moreColumns))
                .toList();
        return Run.of("RegionalRegression")
                .with("gauges", table("sites.csv"))
                .with("concurrent", table("concurrent_years.csv"))
                .with("crs", "EPSG:4326")
                .with("columns", columns)
                .with("value", "Q" + period)
                .with("descriptors", "A,P1006")
                .with("sampling", "LP3");
    }

    private static Run run(JsonNode expected) {
        int period = expected.get("T").intValue();
        String method = expected.get("method").asText();
        Run run = wreg(period, "lp3_k=K" + period).with("method", method.substring(0, 3));
        for (String name : List.of("theta", "alpha")) {
            run = expected.has(name) ? run.with(name, expected.get(name).doubleValue()) : run;
        }
        return expected.has("MSEGR") ? run.with("skewMse", expected.get("MSEGR").doubleValue()) : run;
    }

    private static void assertClose(JsonNode actual, JsonNode expected, String what) {
        assertThat(Reports.numbers(actual)).as(what).containsExactly(Reports.numbers(expected), within(TOLERANCE));
    }

    @Test
    void everyMethodMatchesAtEveryReturnPeriod() throws IOException {
        JsonNode cases = new ObjectMapper()
                .readTree(Shared.path("reference/frequency/wreg/expected.json").toFile());
        assertThat(cases).hasSize(15);
        for (JsonNode expected : cases) {
            String method = expected.get("method").asText();
            String what = method + " " + expected.get("T");
            JsonNode report = run(expected).go().report();
            JsonNode actual = report.get("log10");
            // WREG rounds the model variance of GLS down to a grid, so the reference also has the exact root.
            JsonNode exact = expected.has("exact_root") ? expected.get("exact_root") : expected;
            assertClose(actual.get("coefficients"), exact.get("coefficients"), what);
            assertClose(
                    actual.get("model_variance"),
                    exact.get(method.equals("OLS") ? "MSE" : "model_error_variance"),
                    what);
            if (!method.equals("OLS")) {
                assertClose(actual.get("avp"), exact.get("AVP"), what);
            }
            if (!method.startsWith("GLS")) {
                assertClose(actual.get("standard_errors"), expected.get("standard_errors"), what);
                assertClose(report.get("r2"), expected.get("R2"), what);
            }
            if (method.equals("WLS")) {
                assertClose(report.get("pseudo_r2"), expected.get("pseudo_R2"), what);
                assertClose(report.get("prediction_error_percent"), expected.get("Sp_percent"), what);
            }
        }
    }

    @Test
    void frequencyFactorsFollowFromTheSkewAndAModelNeedsNoTable() {
        Run gls = wreg(100)
                .with("method", "GLS")
                .with("theta", 0.98)
                .with("alpha", 0.01)
                .with("skewMse", 0.303);
        Run.Outputs computed = gls.go();
        Run.Outputs tabled = gls.with(
                        "columns", wreg(100, "lp3_k=K100").inputs().get("columns"))
                .go();
        // The table's factors have four digits.
        assertThat(Reports.numbers(computed.report().get("coefficients")))
                .containsExactly(Reports.numbers(tabled.report().get("coefficients")), within(1e-3));
        Run.Outputs stored =
                Run.of("RegionalRegression").with("model", computed.model()).go();
        assertThat(stored.rows("result").numbers("upper"))
                .containsExactly(computed.rows("result").numbers("upper"));
    }
}
