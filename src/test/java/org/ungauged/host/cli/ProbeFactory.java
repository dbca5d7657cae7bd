package org.ungauged.host.cli;

import java.awt.RenderingHints;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.InternationalString;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.Process;
import org.geotools.process.ProcessFactory;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;

/** One process, probe:EchoBack, with an input and an output of every kind. A test says what it does. */
final class ProbeFactory implements ProcessFactory {
    enum Form {
        LOG,
        LINEAR
    }

    private final Process body;

    ProbeFactory(Process body) {
        this.body = body;
    }

    private static <T> Parameter<T> declare(
            String key, Class<T> type, int min, int max, @Nullable T sample, Map<String, Object> metadata) {
        return new Parameter<>(key, type, text(key), text("The " + key), min > 0, min, max, sample, metadata);
    }

    private static <T> Parameter<T> optional(String key, Class<T> type, Map<String, Object> metadata) {
        return declare(key, type, 0, 1, null, metadata);
    }

    private static InternationalString text(String text) {
        return new SimpleInternationalString(text);
    }

    private static Map<String, Parameter<?>> byKey(Parameter<?>... parameters) {
        Map<String, Parameter<?>> byKey = new LinkedHashMap<>();
        for (Parameter<?> parameter : parameters) {
            byKey.put(parameter.key, parameter);
        }
        return byKey;
    }

    @Override
    public Map<String, Parameter<?>> getParameterInfo(Name name) {
        return byKey(
                optional("gauges", SimpleFeatureCollection.class, Map.of("fit", "required")),
                declare("value", String.class, 1, 1, null, Map.of()),
                declare("rasters", GridCoverage2D.class, 0, Integer.MAX_VALUE, null, Map.of()),
                declare("returnPeriod", Double.class, 0, Integer.MAX_VALUE, 100.0, Map.of(Parameter.MIN, 1.01)),
                declare("form", Form.class, 0, 1, Form.LOG, Map.of("fit", "optional")),
                optional("neighbours", Integer.class, Map.of(Parameter.MIN, 0.0, Parameter.MAX, 50.0)),
                optional("strict", Boolean.class, Map.of()),
                optional("envelope", ReferencedEnvelope.class, Map.of()),
                optional("model", String.class, Map.of("document", "json")));
    }

    @Override
    public Map<String, Parameter<?>> getResultInfo(Name name, Map<String, Object> inputs) {
        return byKey(
                optional("result", SimpleFeatureCollection.class, Map.of()),
                optional("validation", SimpleFeatureCollection.class, Map.of()),
                optional("depth", GridCoverage2D.class, Map.of()),
                optional("peak", Double.class, Map.of()),
                optional("chart", String.class, Map.of("document", "svg")),
                optional("report", String.class, Map.of("document", "json")));
    }

    @Override
    public Process create(Name name) {
        return body;
    }

    @Override
    public Set<Name> getNames() {
        return Set.of(new NameImpl("probe", "EchoBack"));
    }

    @Override
    public InternationalString getTitle() {
        return text("Probes");
    }

    @Override
    public InternationalString getTitle(Name name) {
        return text("Echo");
    }

    @Override
    public InternationalString getDescription(Name name) {
        return text("Gives back what it is given.");
    }

    @Override
    public boolean supportsProgress(Name name) {
        return true;
    }

    @Override
    public String getVersion(Name name) {
        return "1";
    }

    @Override
    public boolean isAvailable() {
        return true;
    }

    @Override
    public Map<RenderingHints.Key, ?> getImplementationHints() {
        return Map.of();
    }
}
