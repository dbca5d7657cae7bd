package org.ungauged.process;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.geotools.api.data.Parameter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.util.ProgressListener;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Columns;
import org.ungauged.gis.Crss;
import org.ungauged.gis.ElevationUnit;
import org.ungauged.gis.FallbackCrs;
import org.ungauged.gis.Grid;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Overlap;
import org.ungauged.gis.Raster;
import org.ungauged.gis.RasterOutput;
import org.ungauged.gis.Table;
import org.ungauged.model.Model;
import org.ungauged.model.ModelKind;
import org.ungauged.model.Stored;
import org.ungauged.model.StoredModel;
import org.ungauged.report.Json;
import org.ungauged.report.NoticeJson;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notice;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.table.Intake;

/**
 * One run of a process, with what all processes share: checked inputs, {@code columns}, {@code crs}, progress,
 * {@code report} and {@code model}. Only beans see it. Given a model, the inputs that shape a fit are its settings.
 */
final class Call {
    private final String process;
    private final Map<String, Parameter<?>> declared;
    private final Map<String, Object> values = new HashMap<>();
    private final Map<String, Layer> layers = new HashMap<>();
    private final Notices notices = new Notices();
    private final Json report = new Json();

    private final Progress progress;
    private final Columns columns;
    private final @Nullable StoredModel stored;
    private @Nullable Model<?> fitted;

    Call(
            String process,
            Map<String, Parameter<?>> declared,
            Map<String, Object> inputs,
            @Nullable ProgressListener listener) {
        this.process = process;
        this.declared = declared;
        progress = (listener == null ? Progress.NONE : new Progress(new ListenerSink(listener))).timed();
        inputs.forEach((name, value) -> {
            if (!Literals.isBlank(parameter(name), value)) {
                values.put(name, read(parameter(name), value));
            }
        });
        stored = values.get("model") instanceof String text ? StoredModel.of(text, crs()) : null;
        if (stored != null) {
            stored.requireKind(modelKind());
            replaceFitInputs(stored.settings());
        }
        declared.values().forEach(this::applyDefault);
        List<String> layerNames = declared.values().stream()
                .filter(parameter -> parameter.type == SimpleFeatureCollection.class)
                .map(parameter -> parameter.key)
                .toList();
        List<?> rules = values.get("columns") instanceof List<?> given ? given : List.of();
        columns = new Columns(rules.stream().map(Object::toString).toList(), layerNames);
        var counts = new RowCounts(
                values.get(RowCounts.INPUT) instanceof List<?> stated ? stated : List.of(),
                layerNames.stream()
                        .filter(name -> inputs.get(name) instanceof SimpleFeatureCollection)
                        .toList());
        Progress reading = progress.task("Reading the inputs", 0, 0);
        for (String name : layerNames) {
            if (values.get(name) instanceof SimpleFeatureCollection features) {
                Table table = Table.read(name, InputSizes.metered(name, features), reading);
                counts.check(name, table.geometries().size(), notices);
                layers.put(name, Intake.layer(name, table, columns, new FallbackCrs(crs()), notices, reading));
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

    private void replaceFitInputs(Json settings) {
        Stored.requireKnown(settings, declared.keySet());
        List<String> ignored = new ArrayList<>();
        for (Parameter<?> parameter : declared.values()) {
            if (Declaration.shapesFit(parameter)) {
                Object given = values.remove(parameter.key);
                if (settings.has(parameter.key)) {
                    values.put(parameter.key, readStored(parameter, settings));
                } else if (Declaration.isNeededToFit(parameter) && parameter.type == String.class) {
                    throw Json.damaged("its setting " + parameter.key + " is missing");
                }
                if (given != null && !given.equals(values.get(parameter.key))) {
                    ignored.add(parameter.key);
                }
            }
        }
        if (!ignored.isEmpty()) {
            notices.add(
                    Concern.UNUSED_DATA,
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
        } else if (stored == null && Declaration.isNeededToFit(parameter)) {
            throw InputException.that(parameter.key, "is missing; give it, or the model of an earlier run");
        }
    }

    /** The arguments of the bean's {@code execute}. A repeatable input that is absent is an empty list. */
    @Nullable
    Object[] arguments(Method execute) {
        return Arrays.stream(execute.getParameters())
                .map(argument -> argument.getType() == Call.class
                        ? this
                        : plain(
                                argument.getName(),
                                values.getOrDefault(
                                        argument.getName(), argument.getType() == List.class ? List.of() : null)))
                .toArray();
    }

    /** A value without GeoTools' types. */
    private @Nullable Object plain(String input, @Nullable Object value) {
        if (value instanceof SimpleFeatureCollection) {
            return layers.get(input);
        }
        if (value instanceof GridCoverage2D coverage) {
            return new Raster(input, coverage, crs(), (ElevationUnit) values.get("elevationUnit"));
        }
        if (value instanceof ReferencedEnvelope box) {
            return Grid.of(box, crs());
        }
        return value instanceof List<?> several
                ? several.stream().map(one -> plain(input, one)).toList()
                : value;
    }

    Progress progress() {
        return progress;
    }

    Notices notices() {
        return notices;
    }

    /** A refusal has no report, so it tells of stations that were left out, for lack of which it may have come. */
    InputException explained(InputException refusal) {
        String causes = notices.all().stream()
                .filter(notice -> notice.code() == Concern.STATION_LEFT_OUT)
                .map(Notice::text)
                .collect(Collectors.joining(" "));
        return causes.isEmpty() ? refusal : new InputException(refusal, "%s. %s", refusal.getMessage(), causes);
    }

    /** Adds entries to the report. */
    void report(Json entries) {
        report.putAll(entries);
    }

    /** The names that the input {@code columns} maps. */
    List<String> mappedColumns() {
        return columns.names();
    }

    /** The CRS for inputs that have none. */
    private @Nullable CoordinateReferenceSystem crs() {
        return values.get("crs") instanceof CoordinateReferenceSystem crs ? Crss.eastFirst(crs) : null;
    }

    /**
     * The fit of the input {@code model}, or else a new one, which becomes the output {@code model}. That holds the notices
     * of the fit, and those that reading its data raised. Either way it has this share of the progress.
     */
    <M> M fit(ModelKind<M> kind, Progress share, Function<Progress, M> fitting) {
        if (stored != null) {
            Model<M> model = stored.open(kind, share);
            model.notices().forEach(notices::add);
            if (layers.containsKey("targets")) {
                stored.checkOverlap(layers.get("targets"));
            }
            return model.fit();
        }
        List<Notice> unrelated = notices.all().stream()
                .filter(notice -> !isDataOfFit(notice.input()))
                .toList();
        M fit = fitting.apply(share);
        fitted = new Model<>(
                kind,
                fit,
                notices.all().stream()
                        .filter(notice -> !unrelated.contains(notice))
                        .toList());
        return fit;
    }

    /** The gauges' descriptors and altitudes may come from a raster. */
    private boolean isDataOfFit(String input) {
        Parameter<?> parameter = declared.get(input);
        return parameter != null
                && (Declaration.shapesFit(parameter)
                        || List.of("dem", "rasters", "grid").contains(input));
    }

    /** Adds {@code model} and {@code report} to the bean's outputs. */
    Map<String, Object> finish(Map<?, ?> made) {
        Map<String, Object> outputs = new LinkedHashMap<>();
        // GeoServer 2 answers a raw request with the first output, whichever was asked for.
        outputs.put("result", Objects.requireNonNull(made.get("result")));
        made.forEach((name, value) -> outputs.put(name.toString(), value));
        outputs.replaceAll((name, value) -> value instanceof Table table
                ? table.features(name)
                : value instanceof RasterOutput raster ? raster.build() : value);
        if (stored != null) {
            stored.requireUnchanged();
            outputs.put("model", Objects.requireNonNull(values.get("model")));
        } else if (fitted != null) {
            outputs.put("model", fitted.text());
        }
        if (stored == null) {
            columns.warnOfUnused(notices);
        }
        Json whole = new Json()
                .put("process", "hydro:" + process)
                .put("settings", settings())
                .putAll(report);
        outputs.put("report", NoticeJson.putInto(whole, notices.all()).pretty());
        progress.at(1);
        return outputs;
    }

    private Json settings() {
        var settings = new Json();
        for (Parameter<?> parameter : declared.values()) {
            Object value = values.get(parameter.key);
            if (value == null || Declaration.isDocument(parameter)) {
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
                boolean single = Declaration.isReportedSingly(parameter);
                settings.put(
                        parameter.key,
                        single && value instanceof List<?> list && list.size() == 1 ? list.get(0) : value);
            }
        }
        return settings;
    }
}
