package org.ungauged.host.wps;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.feature.type.Name;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.Process;
import org.geotools.process.ProcessFactory;
import org.ungauged.run.Flag;

/** What programs may rely on, as lines such as {@code TopKriging columns result: estimate flags lower sd upper}. */
final class Surface {

    private final Map<String, Set<String>> lines = new TreeMap<>();

    static Surface parse(String text) {
        var surface = new Surface();
        text.lines()
                .map(line -> line.split(": ", 2))
                .forEach(parts -> surface.add(parts[0], List.of(parts[1].split(" "))));
        return surface;
    }

    private synchronized void add(String subject, Collection<String> words) {
        if (!words.isEmpty()) {
            lines.computeIfAbsent(subject, any -> new TreeSet<>()).addAll(words);
        }
    }

    void addAll(Surface other) {
        other.lines.forEach(this::add);
    }

    /** What this has and the other lacks. */
    List<String> beyond(Surface other) {
        List<String> lacking = new ArrayList<>();
        lines.forEach((subject, words) -> words.stream()
                .filter(word -> !other.lines.getOrDefault(subject, Set.of()).contains(word))
                .forEach(word -> lacking.add(subject + ": " + word)));
        return lacking;
    }

    String text() {
        var text = new StringBuilder();
        lines.forEach((subject, words) -> text.append(subject + ": " + String.join(" ", words) + "\n"));
        return text.toString();
    }

    /** Notes what a factory declares, and returns one that also notes what each run gives and shows it to a witness. */
    ProcessFactory watch(ProcessFactory factory, BiConsumer<String, Map<String, Object>> witness) {
        for (Name name : factory.getNames()) {
            String process = name.getLocalPart();
            factory.getParameterInfo(name).forEach((key, input) -> add(process + " input " + key, promises(input)));
            factory.getResultInfo(name, null)
                    .forEach((key, output) -> add(process + " output " + key, List.of(output.type.getSimpleName())));
        }
        return (ProcessFactory) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {ProcessFactory.class},
                (proxy, method, arguments) -> method.getName().equals("create")
                        ? watched(factory, (Name) arguments[0], witness)
                        : method.invoke(factory, arguments));
    }

    private static List<String> promises(Parameter<?> input) {
        List<String> words = new ArrayList<>();
        if (input.type.isEnum()) {
            Arrays.stream(input.type.getEnumConstants()).forEach(choice -> words.add(choice.toString()));
        } else {
            words.add(input.type.getSimpleName());
        }
        if (input.minOccurs == 0) {
            words.add("optional");
        }
        if (input.maxOccurs > 1) {
            words.add("repeatable");
        }
        if (input.sample != null) {
            words.add("default=" + input.sample);
        }
        return words;
    }

    private Process watched(ProcessFactory factory, Name name, BiConsumer<String, Map<String, Object>> witness) {
        return (inputs, listener) -> {
            Map<String, Object> outputs = factory.create(name).execute(inputs, listener);
            outputs.forEach((output, value) -> {
                if (value instanceof SimpleFeatureCollection table) {
                    add(name.getLocalPart() + " columns " + output, ownColumns(table, inputs.values()));
                }
            });
            add(name.getLocalPart() + " keys report", keys((String) outputs.get("report")));
            witness.accept(name.getLocalPart(), outputs);
            return outputs;
        };
    }

    /** Without those of an input that it only passes on. */
    private static Set<String> ownColumns(SimpleFeatureCollection table, Collection<Object> inputs) {
        Set<String> all = columns(table);
        Set<String> own = new HashSet<>(all);
        for (Object input : inputs) {
            if (input instanceof SimpleFeatureCollection given && all.containsAll(columns(given))) {
                columns(given).stream().filter(name -> !name.equals("id")).forEach(own::remove);
            }
        }
        return own;
    }

    private static Set<String> columns(SimpleFeatureCollection table) {
        return new HashSet<>(table.getSchema().getAttributeDescriptors().stream()
                .filter(column -> !(column instanceof GeometryDescriptor))
                .map(column -> column.getLocalName())
                .toList());
    }

    private static List<String> keys(String report) {
        try {
            JsonNode json = new ObjectMapper().readTree(report);
            List<String> keys = new ArrayList<>();
            json.fieldNames().forEachRemaining(keys::add);
            json.path("validation").fieldNames().forEachRemaining(key -> keys.add("validation." + key));
            return keys;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Notes the flags that the manual's tables explain and that the source still names. */
    void addFlags() {
        for (Flag flag : Flag.values()) {
            add("flags " + flag.id().charAt(0), List.of(flag.id()));
        }
    }
}
