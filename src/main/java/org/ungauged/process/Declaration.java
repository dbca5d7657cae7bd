package org.ungauged.process;

import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.data.Parameter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.ElevationUnit;
import org.ungauged.gis.Grid;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Raster;
import org.ungauged.gis.RasterOutput;
import org.ungauged.gis.Table;

/**
 * The inputs and outputs of a bean in GeoTools' terms. Every process also takes {@code columns}, {@code crs} and
 * {@code expectedRows} and gives {@code report}, and one with a fit takes and gives {@code model}. One with a
 * {@code dem} takes {@code elevationUnit}.
 */
final class Declaration {
    private static final Map<Class<?>, Class<?>> OFFERED = Map.of(
            Layer.class, SimpleFeatureCollection.class,
            Table.class, SimpleFeatureCollection.class,
            Raster.class, GridCoverage2D.class,
            RasterOutput.class, GridCoverage2D.class,
            Grid.class, ReferencedEnvelope.class);
    private static final String FIT = "fit";
    private static final String DOCUMENT = "document";
    private static final String SINGLE = "single";

    private static final String HOURS = "hours";

    private Declaration() {}

    static Map<String, Parameter<?>> inputs(Method execute) {
        Map<String, Parameter<?>> inputs = new LinkedHashMap<>();
        for (var argument : execute.getParameters()) {
            if (argument.getType() != Call.class) {
                Shared shared = argument.getAnnotation(Shared.class);
                String name = argument.getName();
                Input declared = shared == null ? argument.getAnnotation(Input.class) : shared(shared.value(), name);
                inputs.put(name, input(name, argument.getParameterizedType(), declared));
            }
        }
        if (inputs.values().stream().anyMatch(Declaration::shapesFit)) {
            inputs.put("model", input("model", String.class, shared(SharedInputs.class, "model")));
        }
        if (inputs.containsKey("dem")) {
            inputs.put(
                    "elevationUnit",
                    input("elevationUnit", ElevationUnit.class, shared(SharedInputs.class, "elevationUnit")));
        }
        inputs.put("columns", input("columns", String.class, true, shared(SharedInputs.class, "columns")));
        inputs.put("crs", input("crs", CoordinateReferenceSystem.class, shared(SharedInputs.class, "crs")));
        inputs.put(
                RowCounts.INPUT,
                input(RowCounts.INPUT, String.class, true, shared(SharedInputs.class, RowCounts.INPUT)));
        return inputs;
    }

    static Map<String, Parameter<?>> outputs(Method execute) {
        Map<String, Parameter<?>> outputs = new LinkedHashMap<>();
        for (Output output : execute.getAnnotationsByType(Output.class)) {
            add(outputs, output.name(), output.type(), output.about(), output.document());
        }
        if (inputs(execute).containsKey("model")) {
            add(
                    outputs,
                    "model",
                    String.class,
                    "JSON: the gauges and the fit, to pass back in as the input model",
                    "json");
        }
        add(outputs, "report", String.class, "JSON: the settings, what was found or chosen, and the notices", "json");
        return outputs;
    }

    private static Input shared(Class<?> group, String name) {
        try {
            return group.getDeclaredMethod(name).getAnnotation(Input.class);
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(group.getSimpleName() + " declares no input " + name, e);
        }
    }

    private static Parameter<?> input(String name, Type type, Input input) {
        return type instanceof ParameterizedType list
                ? input(name, (Class<?>) list.getActualTypeArguments()[0], true, input)
                : input(name, (Class<?>) type, false, input);
    }

    private static Parameter<?> input(String name, Class<?> type, boolean repeatable, Input input) {
        Map<String, Object> metadata = new HashMap<>(Map.of(
                Parameter.MIN,
                input.least(),
                Parameter.MAX,
                input.most(),
                FIT,
                List.of("", "optional", "required")
                        .get(List.of(Input.Fit.values()).indexOf(input.fit())),
                DOCUMENT,
                input.document(),
                HOURS,
                input.hours() ? "true" : "",
                SINGLE,
                input.single() ? "true" : ""));
        metadata.values().removeIf(value -> "".equals(value) || (value instanceof Double end && end.isInfinite()));
        int times = repeatable ? input.times() : 1;
        Parameter<?> plain = parameter(name, type, input.value(), input.required(), 1, null, metadata);
        Object standard = input.orElse().isEmpty() ? null : Literals.read(plain, input.orElse());
        return parameter(name, type, input.value(), input.required(), times, standard, metadata);
    }

    private static void add(
            Map<String, Parameter<?>> outputs, String name, Class<?> type, String about, String document) {
        Map<String, Object> metadata = document.isEmpty() ? Map.of() : Map.of(DOCUMENT, document);
        outputs.put(name, parameter(name, type, about, outputs.isEmpty(), 1, null, metadata));
    }

    private static Parameter<?> parameter(
            String name,
            Class<?> type,
            String about,
            boolean required,
            int times,
            @Nullable Object standard,
            Map<String, Object> metadata) {
        var title = new SimpleInternationalString(name);
        var description = new SimpleInternationalString(about);
        @SuppressWarnings("unchecked") // the default was read as this type
        Class<Object> anyType = (Class<Object>) OFFERED.getOrDefault(type, type);
        return new Parameter<>(
                name, anyType, title, description, required, required ? 1 : 0, times, standard, metadata);
    }

    static boolean shapesFit(Parameter<?> parameter) {
        return parameter.metadata.containsKey(FIT);
    }

    static boolean isNeededToFit(Parameter<?> parameter) {
        return "required".equals(parameter.metadata.get(FIT));
    }

    static boolean isDocument(Parameter<?> parameter) {
        return parameter.metadata.containsKey(DOCUMENT);
    }

    static boolean isInHours(Parameter<?> parameter) {
        return parameter.metadata.containsKey(HOURS);
    }

    static boolean isReportedSingly(Parameter<?> parameter) {
        return parameter.metadata.containsKey(SINGLE);
    }
}
