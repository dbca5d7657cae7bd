package org.ungauged.process;

import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.util.ProgressListener;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.ungauged.Rows;

/** A call of a process through the factory. Each change makes a new one, so tests can share a base. */
record Run(String process, Map<String, Object> inputs) {
    static Run of(String process) {
        return new Run(process, Map.of());
    }

    Run with(String input, Object value) {
        Map<String, Object> changed = new HashMap<>(inputs);
        changed.put(input, value);
        return new Run(process, changed);
    }

    Run without(String input) {
        Map<String, Object> changed = new HashMap<>(inputs);
        changed.remove(input);
        return new Run(process, changed);
    }

    @Override
    public String toString() {
        return process;
    }

    Outputs go() {
        return go(null);
    }

    Outputs go(ProgressListener listener) {
        return new Outputs(
                new HydroProcessFactory().create(new NameImpl("hydro", process)).execute(inputs, listener));
    }

    /** The message with which the run is refused. */
    String refusal() {
        return assertThrows(InputRefusedException.class, this::go).getMessage();
    }

    record Outputs(Map<String, Object> all) {
        Rows rows(String output) {
            return Rows.of((SimpleFeatureCollection) all.get(output));
        }

        GridCoverage2D coverage(String output) {
            return (GridCoverage2D) all.get(output);
        }

        double[] cells(String output, int band) {
            var raster = coverage(output).getRenderedImage().getData();
            return raster.getSamples(0, 0, raster.getWidth(), raster.getHeight(), band, (double[]) null);
        }

        String model() {
            return (String) all.get("model");
        }

        JsonNode report() {
            try {
                return new ObjectMapper().readTree((String) all.get("report"));
            } catch (JsonProcessingException e) {
                throw new AssertionError(e);
            }
        }

        double score(String name) {
            return report().required("validation").required(name).doubleValue();
        }

        List<String> warnings() {
            return report().get("warnings").valueStream().map(JsonNode::asText).toList();
        }
    }
}
