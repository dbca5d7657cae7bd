package org.ungauged.process;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.geotools.api.data.Parameter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Columns;
import org.ungauged.gis.Crss;
import org.ungauged.gis.Grid;
import org.ungauged.gis.Intake;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Overlap;
import org.ungauged.gis.Table;
import org.ungauged.report.Json;
import org.ungauged.report.NoticeJson;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

/**
 * One run of a process, with what all processes share: checked inputs, {@code columns}, {@code crs}, progress,
 * {@code report} and {@code model}. Given a model, it supplies the stored settings, gauges and fit in place of the
 * inputs, so a bean has one path for both cases and both give the same numbers.
 */
final class Call {
    private final String process;
    private final Map<String, Parameter<?>> declared;
    private final Map<String, Object> values = new HashMap<>();
    private final Map<String, Layer> layers = new HashMap<>();
    private final Notices notices = new Notices();
    private final Json report = new Json();
    private final LineNetworks networks = new LineNetworks();
    private final Progress progress;
    private final Columns columns;
    private final @Nullable ModelDocument stored;
    private @Nullable Layer gauges;
    private @Nullable Json fit;
    private List<String> fitWarnings = List.of();

    Call(
            String process,
            Map<String, Parameter<?>> declared,
            Map<String, Object> inputs,
            @Nullable ProgressListener listener) {
        this.process = process;
        this.declared = declared;
        progress = (listener == null ? Progress.NONE : new Progress(new ListenerSink(listener))).timed();
        inputs.forEach((name, value) -> values.put(name, read(parameter(name), value)));
        stored = values.get("model") instanceof String text ? ModelDocument.parse(text, modelKind()) : null;
        if (stored != null) {
            replaceFitInputs(stored.settings());
        }
        declared.values().forEach(this::applyDefault);
        List<String> layerNames = declared.values().stream()
                .filter(parameter -> parameter.type == SimpleFeatureCollection.class)
                .map(parameter -> parameter.key)
                .toList();
        List<?> rules = values.get("columns") instanceof List<?> given ? given : List.of();
        columns = new Columns(rules.stream().map(Object::toString).toList(), layerNames);
        Progress reading = progress.task("Reading the inputs", 0, 0);
        for (String name : layerNames) {
            if (values.get(name) instanceof SimpleFeatureCollection features) {
                Table table = Table.read(name, InputSizes.metered(name, features), reading);
                layers.put(name, Intake.layer(name, table, columns, crs(), notices, reading));
            }
        }
        Overlap.check(
                layerNames.stream().filter(layers::containsKey).map(layers::get).toList());
        if (stored == null) {
            columns.requireFound();
        }
    }

    private Parameter<?> parameter(String name) {
        Parameter<?> parameter = declared.get(name);
        if (parameter == null) {
            throw InputException.that(name, "is unknown; %s takes %s", process, String.join(", ", declared.keySet()));
        }
        return parameter;
    }

    private static Object read(Parameter<?> parameter, @Nullable Object given) {
        InputSizes.checkGiven(parameter, given);
        Object value = Literals.read(parameter, given);
        InputSizes.checkRead(parameter.key, value);
        return value;
    }

    private static Object readStored(Parameter<?> parameter, Json settings) {
        Object value = settings.value(parameter.key);
        try {
            return read(parameter, value);
        } catch (InputException e) {
            throw new InputException(e, "Input model has a setting that is refused. %s", e.getMessage()).about("model");
        }
    }

    /** The rainfall processes share one kind of model. */
    private String modelKind() {
        return process.equals("RainfallAtSite") || process.equals("RainfallReturnPeriod") ? "RainfallHazard" : process;
    }

    private static boolean shapesFit(Parameter<?> parameter) {
        return parameter.metadata.containsKey(Declared.FIT_KEY);
    }

    private static boolean isRequiredToFit(Parameter<?> parameter) {
        return "required".equals(parameter.metadata.get(Declared.FIT_KEY));
    }

    private void replaceFitInputs(Json settings) {
        for (String name : settings.keys()) {
            // A setting of a later release may change the numbers, so it cannot be passed over.
            if (!declared.containsKey(name)) {
                throw InputException.that(
                        "model", "has the unknown setting %s; open it with the release that made it", name);
            }
        }
        List<String> ignored = new ArrayList<>();
        for (Parameter<?> parameter : declared.values()) {
            if (shapesFit(parameter)) {
                Object given = values.remove(parameter.key);
                if (settings.has(parameter.key)) {
                    values.put(parameter.key, readStored(parameter, settings));
                } else if (isRequiredToFit(parameter) && parameter.type == String.class) {
                    throw Json.damaged("its setting " + parameter.key + " is missing");
                }
                if (given != null && !given.equals(values.get(parameter.key))) {
                    ignored.add(parameter.key);
                }
            }
        }
        if (!ignored.isEmpty()) {
            notices.add(
                    Concern.UNUSED_INPUT,
                    "model",
                    "The model replaces the gauges and the fit, so these inputs were not used: %s.",
                    String.join(", ", ignored));
        }
    }

    private void applyDefault(Parameter<?> parameter) {
        if (values.containsKey(parameter.key)) {
            return;
        }
        if (parameter.sample != null) {
            values.put(parameter.key, Literals.read(parameter, parameter.sample));
        } else if (parameter.required) {
            throw InputException.that(parameter.key, "is missing; give it");
        } else if (stored == null && isRequiredToFit(parameter)) {
            throw InputException.that(parameter.key, "is missing; give it, or the model of an earlier run");
        }
    }

    /** The arguments of the bean's {@code execute}. A repeatable input that is absent is an empty list. */
    @Nullable
    Object[] arguments() {
        return declared.values().stream()
                .map(parameter -> values.getOrDefault(parameter.key, parameter.maxOccurs > 1 ? List.of() : null))
                .toArray();
    }

    Progress progress() {
        return progress;
    }

    Notices notices() {
        return notices;
    }

    /** The process's own entries of the report. */
    Json report() {
        return report;
    }

    LineNetworks networks() {
        return networks;
    }

    /** The CRS for inputs that have none. */
    @Nullable
    CoordinateReferenceSystem crs() {
        return values.get("crs") instanceof CoordinateReferenceSystem crs ? Crss.eastFirst(crs) : null;
    }

    /** A feature input, if it was given. */
    @Nullable
    Layer layer(String name) {
        return layers.get(name);
    }

    /** A layer that the run has made, whose columns have the default names. */
    Layer read(String name, SimpleFeatureCollection made) {
        return new Layer(name, Table.read(name, made, Progress.NONE), Columns.none(), crs(), notices);
    }

    /** Puts a layer that the run has derived in the place of an input, before anything has used that. */
    void replace(String name, Layer derived) {
        layers.put(name, derived);
    }

    /** The layer that a model stores: the named input, or the model's copy of it. */
    Layer gauges(String name) {
        if (gauges == null) {
            gauges = stored == null
                    ? Objects.requireNonNull(layers.get(name))
                    : new Layer(name, stored.gauges(), Columns.none(), crs(), notices);
            InputSizes.checkGauges(name, gauges.size());
            if (stored != null && layers.containsKey("targets")) {
                Overlap.check(List.of(gauges, layers.get("targets")));
            }
        }
        return gauges;
    }

    /** The input {@code targets}, or else the gauges. */
    Layer targets() {
        return layers.getOrDefault("targets", gauges("gauges"));
    }

    /** What the fit found: from the model, or computed now and stored with the warnings that it raised. */
    Json fit(Supplier<Json> fitting) {
        if (stored != null) {
            fit = stored.fit();
            stored.warnings().forEach(sentence -> notices.add(Concern.STORED_WARNING, "model", "%s", sentence));
        } else {
            int before = notices.texts().size();
            fit = fitting.get();
            List<String> sentences = notices.texts();
            fitWarnings = sentences.subList(before, sentences.size());
        }
        return fit;
    }

    /**
     * Something costly that follows from the model alone, which later runs with that model may get without the work.
     * It must be immutable, the only one of its type in the process, and made without a warning or a flag.
     */
    <T> T derived(Class<T> type, Supplier<T> making) {
        if (!(values.get("model") instanceof String model)) {
            return making.get();
        }
        CoordinateReferenceSystem crs = crs();
        Map<Class<?>, Object> known = RecentModels.derived(model, crs == null ? "" : Crss.text(crs));
        T thing = type.cast(known.get(type));
        if (thing == null) {
            thing = making.get();
            known.put(type, thing);
        }
        return thing;
    }

    /** Adds {@code model} and {@code report} to the bean's outputs. */
    Map<String, Object> finish(Map<?, ?> made) {
        Map<String, Object> outputs = new LinkedHashMap<>();
        // GeoServer 2 answers a raw request with the first output, whichever was asked for.
        outputs.put("result", Objects.requireNonNull(made.get("result")));
        made.forEach((name, value) -> outputs.put(name.toString(), value));
        if (stored != null) {
            stored.requireUnchanged();
            outputs.put("model", Objects.requireNonNull(values.get("model")));
        } else if (gauges != null && fit != null) {
            outputs.put(
                    "model",
                    new ModelDocument(modelKind(), settings(true), gauges.used(), fit, fitWarnings, false).text());
        }
        if (stored == null) {
            columns.warnOfUnused(notices);
        }
        Json whole = new Json()
                .put("process", "hydro:" + process)
                .put("settings", settings(false))
                .putAll(report);
        outputs.put("report", NoticeJson.putInto(whole, notices.all()).pretty());
        progress.at(1);
        return outputs;
    }

    private Json settings(boolean onlyOfFit) {
        var settings = new Json();
        for (Parameter<?> parameter : declared.values()) {
            Object value = values.get(parameter.key);
            if (value == null || Declared.isDocument(parameter) || (onlyOfFit && !shapesFit(parameter))) {
                continue;
            }
            if (value instanceof CoordinateReferenceSystem crs) {
                settings.put(parameter.key, Crss.name(crs));
            } else if (value instanceof ReferencedEnvelope box) {
                settings.put(parameter.key, Grid.of(box, crs()).envelopeText());
            } else if (parameter.type.isEnum()
                    || parameter.type == String.class
                    || Number.class.isAssignableFrom(parameter.type)) {
                // An input that has become repeatable is still reported as the one value that it used to be.
                boolean single = parameter.metadata.containsKey("single");
                settings.put(
                        parameter.key,
                        single && value instanceof List<?> list && list.size() == 1 ? list.get(0) : value);
            }
        }
        return settings;
    }
}
