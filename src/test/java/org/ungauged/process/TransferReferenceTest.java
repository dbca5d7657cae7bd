package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.stream.Collectors;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.ungauged.Rows;
import org.ungauged.Shared;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.TransferMethod;
import org.ungauged.host.files.Layers;

/** FlowCurveTransfer on real basins. */
class TransferReferenceTest {
    private static SimpleFeatureCollection read(String file) {
        return Layers.readFeatures(Shared.path("reference/frequency/" + file));
    }

    private static Map<String, Double> errors(Run.Outputs outputs) {
        return outputs.report()
                .get("methods")
                .valueStream()
                .collect(Collectors.toMap(
                        method -> method.get("method").asText(),
                        method -> method.get("error").asDouble()));
    }

    private static Run piedmont() {
        return Run.of("FlowCurveTransfer")
                .with("gauges", read("piedmont/descriptors.csv"))
                .with("curves", read("piedmont/mean_monthly_flows.csv"))
                .with("columns", "id=station,xc=Xbar,yc=Ybar")
                .with("crs", "EPSG:4326")
                .with("descriptors", "Am,S,Hm,Pm,LLDP,PLDP,S2000,EST,NORD,Rc,Xbar,Ybar,IT,IB");
    }

    @Test
    void piedmontRegimesAreWithinTheTargetAndTheBaselinesMatchAnIndependentTrial() {
        Run.Outputs outputs = piedmont().go();
        Rows validation = outputs.rows("validation");
        assertThat(validation.size()).isEqualTo(47 * 12);
        double rmse = Math.sqrt(validation.all().stream()
                .mapToDouble(row -> Math.pow(row.number("loo") - row.number("observed"), 2))
                .average()
                .orElseThrow());
        assertThat(rmse).isLessThanOrEqualTo(0.22).isCloseTo(outputs.score("rmse"), within(1e-12));
        assertThat(outputs.score("coverage")).isBetween(0.85, 0.95);
        // The trial's figures have three decimals.
        assertThat(errors(outputs).get("MEAN")).isCloseTo(0.504, within(5e-4));
        assertThat(errors(outputs).get("NEIGHBOURS")).isCloseTo(0.203, within(5e-4));
        // The trial does not say how it measured distances on the map, which can change a fifth neighbour.
        assertThat(errors(outputs).get("NEAREST")).isCloseTo(0.271, within(5e-3));
    }

    @Test
    void everyMethodGivesSoundDurationCurvesInFrance() {
        SimpleFeatureCollection curves = (SimpleFeatureCollection) Run.of("FlowCurves")
                .with("series", read("daily/discharge_ls.csv"))
                .with("spacing", "NORMAL")
                .go()
                .all()
                .get("result");
        Run run = Run.of("FlowCurveTransfer")
                .with("gauges", read("daily/descriptors.csv"))
                .with("curves", curves)
                .with("columns", "gauges.id=station,x=lon,y=lat")
                .with("crs", "EPSG:4326")
                .with("spacing", "NORMAL")
                .with("points", 40);
        for (TransferMethod method : CurveChecks.methods(CurveKind.DURATION)) {
            Run.Outputs outputs = run.with("method", method).go();
            CurveChecks.assertSound(outputs.rows("result"));
            JsonNode report = outputs.report();
            assertThat(report.get("gauges").asInt()).isEqualTo(19);
            assertThat(Reports.texts(report.get("descriptors")))
                    .contains("precip_mm_yr", "position")
                    .doesNotContain("missing_days", "lon");
            assertThat(errors(outputs)).hasSize(11);
            assertThat(outputs.score("coverage")).isBetween(0.85, 0.95);
        }
    }
}
