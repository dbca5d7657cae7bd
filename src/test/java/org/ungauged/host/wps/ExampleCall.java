package org.ungauged.host.wps;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.ProgressListener;
import org.geotools.feature.NameImpl;
import org.geotools.process.Process;
import org.geotools.process.ProcessFactory;
import org.ungauged.process.HydroProcessFactory;

/** A process with the inputs that its Execute document in wps-config gives it. Each change makes a new one. */
public record ExampleCall(String process, Map<String, Object> inputs) {
    private static final HydroProcessFactory FACTORY = new HydroProcessFactory();
    private static final Map<String, ExampleCall> KNOWN = new LinkedHashMap<>();

    /** One for every process that the factory has. */
    public static List<ExampleCall> all() {
        return FACTORY.getNames().stream()
                .map(Name::getLocalPart)
                .sorted()
                .map(ExampleCall::of)
                .toList();
    }

    public static synchronized ExampleCall of(String process) {
        return KNOWN.computeIfAbsent(process, unknown -> {
            try {
                return read(process);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /** From the document that is named after the process, or else the first that gives it a layer. */
    private static ExampleCall read(String process) throws IOException {
        var noted = new LinkedHashMap<String, Object>();
        Process noting = (inputs, listener) -> {
            noted.putAll(inputs);
            return Map.of();
        };
        InvocationHandler handler =
                (proxy, method, arguments) -> method.getName().equals("create")
                                && ((Name) arguments[0]).getLocalPart().equals(process)
                        ? noting
                        : method.invoke(FACTORY, arguments);
        var offerings = new Offerings((ProcessFactory) Proxy.newProxyInstance(
                ExampleCall.class.getClassLoader(), new Class<?>[] {ProcessFactory.class}, handler));
        List<String> files = new ArrayList<>(ExamplesTest.examples());
        files.sort(Comparator.comparing(file -> !file.replace("-", "").equalsIgnoreCase(process + ".xml")));
        for (String file : files) {
            ExecuteRequest request =
                    ExecuteXml.parse(Xml.parse(ExamplesTest.request(file).body()), offerings);
            if (request.process().name().getLocalPart().equals(process)) {
                new Execution(offerings, new DataFolder(Path.of("test-data")), new JobProgress()).run(request);
                if (noted.values().stream().anyMatch(value -> !(value instanceof String || value instanceof List))) {
                    return new ExampleCall(process, noted);
                }
                noted.clear();
            }
        }
        throw new AssertionError("wps-config has no document for " + process);
    }

    public Map<String, Parameter<?>> declared() {
        return FACTORY.getParameterInfo(new NameImpl("hydro", process));
    }

    public ExampleCall with(String input, Object value) {
        var changed = new LinkedHashMap<>(inputs);
        changed.put(input, value);
        return new ExampleCall(process, changed);
    }

    public ExampleCall without(String... names) {
        var changed = new LinkedHashMap<>(inputs);
        changed.keySet().removeAll(List.of(names));
        return new ExampleCall(process, changed);
    }

    /** With a model in place of all that shapes the fit. */
    public ExampleCall withModel(Object model) {
        Map<String, Parameter<?>> declared = declared();
        return without(inputs.keySet().stream()
                        .filter(input -> declared.get(input).metadata.containsKey("fit"))
                        .toArray(String[]::new))
                .with("model", model);
    }

    public Map<String, Object> execute(ProgressListener listener) {
        return FACTORY.create(new NameImpl("hydro", process)).execute(inputs, listener);
    }

    @Override
    public String toString() {
        return process;
    }
}
