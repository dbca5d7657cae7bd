package org.ungauged.host.wps;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.Name;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.util.InternationalString;
import org.geotools.api.util.ProgressListener;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.Process;
import org.geotools.process.ProcessFactory;
import org.geotools.referencing.CRS;
import org.geotools.util.SimpleInternationalString;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;
import org.ungauged.run.InputException;

/** Processes with the names and signatures of those in the recorded GeoServer exchanges. It notes what reaches them. */
class Probe implements ProcessFactory {
    static final String REPORT = "{\"a\": \"<&> ü Ł\",\n \"b\": 1}";

    enum Model {
        EXPONENTIAL,
        GAUSSIAN
    }

    private record Entry(List<Parameter<?>> inputs, List<Parameter<?>> outputs, Process body) {}

    /** Released once by each Slow that has reported its progress. */
    final Semaphore started = new Semaphore(0);
    /** Lets one Slow finish. */
    final Semaphore proceed = new Semaphore(0);
    /** Released once by each Slow that has seen its cancellation. */
    final Semaphore stopped = new Semaphore(0);

    private final Map<String, Entry> entries = new TreeMap<>();
    private volatile Map<String, Object> received = Map.of();

    Probe() {
        List<Parameter<?>> text = List.of(one("result", String.class));
        List<Parameter<?>> features = List.of(one("result", SimpleFeatureCollection.class));
        List<Parameter<?>> raster = List.of(one("result", GridCoverage2D.class));
        Process seen = (in, listener) -> Map.of("result", "seen");
        add("Literals", literals(), text, (in, listener) -> Map.of("result", in.getOrDefault("text", "seen")));
        add("Inspect", List.of(one("features", SimpleFeatureCollection.class)), text, seen);
        add("ReadGrid", List.of(one("coverage", GridCoverage2D.class)), text, seen);
        add(
                "Pass",
                List.of(one("features", SimpleFeatureCollection.class)),
                features,
                (in, listener) -> Map.of("result", in.get("features")));
        add(
                "Make",
                List.of(optional("crs", CoordinateReferenceSystem.class), optional("nan", Boolean.class)),
                features,
                (in, listener) -> Map.of("result", estimates((String) in.getOrDefault("crs", "EPSG:4326"))));
        add("Grid", List.of(optional("nodata", String.class)), raster, (in, listener) -> Map.of("result", grid()));
        add(
                "Multi",
                List.of(optional("x", Integer.class)),
                List.of(
                        one("report", String.class),
                        features.get(0),
                        one("rmse", Double.class),
                        one("absent", String.class)),
                (in, listener) -> Map.of("report", REPORT, "result", estimates("EPSG:4326"), "rmse", 0.25));
        add("Fail", List.of(one("kind", String.class)), text, (in, listener) -> {
            throw switch ((String) in.get("kind")) {
                case "process" -> new InputException("gauge 17: area must be positive");
                case "memory" -> throw new OutOfMemoryError("simulated");
                default -> new IllegalStateException("a bug");
            };
        });
        add("Slow", List.of(one("steps", Integer.class)), text, (in, listener) -> slow(listener));
    }

    /** The inputs of the process that ran last. */
    Map<String, Object> received() {
        return received;
    }

    SimpleFeatureCollection features() {
        return (SimpleFeatureCollection) received.get("features");
    }

    List<Object> column(String name) {
        return DataUtilities.list(features()).stream()
                .map(feature -> feature.getAttribute(name))
                .toList();
    }

    List<String> geometries() {
        return DataUtilities.list(features()).stream()
                .map(feature -> String.valueOf(feature.getDefaultGeometry()))
                .toList();
    }

    static CoordinateReferenceSystem crs(String code) {
        try {
            return CRS.decode(code, true);
        } catch (FactoryException e) {
            throw new IllegalArgumentException(e);
        }
    }

    private static List<Parameter<?>> literals() {
        return List.of(
                parameter("model", Model.class, 1, 1, Model.EXPONENTIAL, Map.of()),
                parameter("p", Double.class, 0, 1, 0.5, Map.of(Parameter.MIN, 0.0, Parameter.MAX, 1.0)),
                optional("n", Integer.class),
                optional("flag", Boolean.class),
                parameter("periods", Double.class, 0, 3, null, Map.of(Parameter.MIN, 1.0)),
                parameter("arr", double.class, 0, Integer.MAX_VALUE, null, Map.of()),
                optional("text", String.class),
                optional("env", ReferencedEnvelope.class),
                optional("crs", CoordinateReferenceSystem.class));
    }

    private static SimpleFeatureCollection estimates(String code) {
        var type = new SimpleFeatureTypeBuilder();
        type.setName("estimates");
        type.add("geom", Point.class, crs(code));
        type.add("name", String.class);
        List.of("q100", "kriging_variance", "kriging_value").forEach(column -> type.add(column, Double.class));
        type.add("ok", Boolean.class);
        SimpleFeatureType schema = type.buildFeatureType();
        var features = new ListFeatureCollection(schema);
        for (int i = 0; i < 2; i++) {
            var at = code.equals("EPSG:4326")
                    ? new Coordinate(14.123456789 + i, 48.5)
                    : new Coordinate(500_000 + 1000 * i, 5_300_000);
            Point point = new GeometryFactory().createPoint(at);
            Object[] values = i == 0
                    ? new Object[] {point, "Mühl, Ł 0", 123.456789012345, Double.NaN, 1.5e10, true}
                    : new Object[] {point, "Mühl, Ł 1", null, 1.234e-9, Double.POSITIVE_INFINITY, true};
            features.add(SimpleFeatureBuilder.build(schema, values, "e." + i));
        }
        return features;
    }

    static GridCoverage2D grid() {
        float[][] cells = {{1, 2, 3}, {4, 5, 6.5f}};
        return new GridCoverageFactory()
                .create("rain", cells, new ReferencedEnvelope(14, 17, 47, 49, crs("EPSG:4326")));
    }

    private Map<String, Object> slow(ProgressListener listener) {
        listener.setTask(new SimpleInternationalString("step 14"));
        listener.progress(47);
        // As a thread that lags behind would.
        listener.progress(40);
        started.release();
        while (!proceed.tryAcquire()) {
            if (listener.isCanceled()) {
                stopped.release();
                throw new CancellationException();
            }
            java.util.concurrent.locks.LockSupport.parkNanos(1_000_000);
        }
        return Map.of("result", "done");
    }

    private void add(String name, List<Parameter<?>> inputs, List<Parameter<?>> outputs, Process body) {
        entries.put(name, new Entry(inputs, outputs, body));
    }

    private static Parameter<?> one(String key, Class<?> type) {
        return parameter(key, type, 1, 1, null, Map.of());
    }

    private static Parameter<?> optional(String key, Class<?> type) {
        return parameter(key, type, 0, 1, null, Map.of());
    }

    private static <T> Parameter<T> parameter(
            String key, Class<T> type, int min, int max, T sample, Map<String, Object> metadata) {
        var text = new SimpleInternationalString(key);
        return new Parameter<>(key, type, text, text, min > 0, min, max, sample, metadata);
    }

    private static Map<String, Parameter<?>> byKey(List<Parameter<?>> parameters) {
        var map = new LinkedHashMap<String, Parameter<?>>();
        parameters.forEach(parameter -> map.put(parameter.key, parameter));
        return map;
    }

    @Override
    public Process create(Name name) {
        return (inputs, listener) -> {
            received = inputs;
            return entries.get(name.getLocalPart()).body().execute(inputs, listener);
        };
    }

    @Override
    public Set<Name> getNames() {
        return entries.keySet().stream()
                .map(name -> new NameImpl("probe", name))
                .collect(Collectors.toSet());
    }

    @Override
    public Map<String, Parameter<?>> getParameterInfo(Name name) {
        return byKey(entries.get(name.getLocalPart()).inputs());
    }

    @Override
    public Map<String, Parameter<?>> getResultInfo(Name name, Map<String, Object> inputs) {
        return byKey(entries.get(name.getLocalPart()).outputs());
    }

    @Override
    public InternationalString getTitle() {
        return new SimpleInternationalString("Probe");
    }

    @Override
    public InternationalString getTitle(Name name) {
        return new SimpleInternationalString(name.getLocalPart());
    }

    @Override
    public InternationalString getDescription(Name name) {
        return new SimpleInternationalString("Probe " + name.getLocalPart());
    }

    @Override
    public boolean supportsProgress(Name name) {
        return true;
    }

    @Override
    public String getVersion(Name name) {
        return "1.0.0";
    }

    @Override
    public boolean isAvailable() {
        return true;
    }
}
