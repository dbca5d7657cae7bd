package org.ungauged.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Centroids;
import org.ungauged.gis.Excerpt;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.gis.NetworkLayer;
import org.ungauged.gis.Table;
import org.ungauged.network.Course;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.stats.Vectors;
import org.ungauged.study.basin.RoutedDem;

/** The sites of a report: where they lie on the rivers, their basins, and what is known of those. */
final class SiteBasins {
    private static final double ABOVE_CONFLUENCE_M = 30;
    private static final double SAME_VALUE = 0.01;
    private static final Set<String> NOT_DESCRIPTORS =
            Set.of("id", "down_id", "name", "flags", "x", "y", "snap_m", "area_stated_km2");

    /** Flags that stay with the estimates of an earlier run. */
    private static final List<Flag> OF_ESTIMATES = List.of(
            Flag.SMALL_BASIN,
            Flag.EXTRAPOLATED,
            Flag.FAR_FROM_GAUGES,
            Flag.FALLS_DOWNSTREAM,
            Flag.NARROW_INTERVALS,
            Flag.HETEROGENEOUS,
            Flag.SHORT_POOL,
            Flag.PARTIAL_BAND,
            Flag.UNLIKE_GAUGES);

    /**
     * One site, in metres.
     *
     * @param reach the river line that it lies on, or −1 on a hillslope
     * @param basin empty where its outline is unknown
     * @param movedM from the user's point to the outlet
     */
    record Place(int reach, Coordinate outlet, Geometry basin, double movedM) {}

    /** Targets with centroids, and whether each of those is only a stand-in. */
    record Centred(Table targets, boolean[] rough) {
        String flag(int site) {
            return rough[site] ? Flag.NO_CENTROID.id() : "";
        }
    }

    /**
     * The rivers.
     *
     * @param wholeReaches whether a site is the end of its reach, as opposed to a cell of the DEM
     */
    record Rivers(
            MetricFrame frame,
            NetworkLayer network,
            boolean wholeReaches,
            @Nullable RoutedDem dem) {}

    private final Layer points;
    private final Rivers rivers;
    private final List<Place> places;
    private final Layer shapes;
    private final Flags flags;
    private final Flags ofEstimates;
    private final Flags ofGiven;
    private final Map<String, double[]> columns = new LinkedHashMap<>();

    /** The shapes are those of the output {@code basins}, in the CRS of the layer that they came from. */
    SiteBasins(Layer points, Rivers rivers, List<Place> places, Layer shapes, Flags flags) {
        this.points = points;
        this.rivers = rivers;
        this.places = places;
        this.shapes = shapes;
        this.flags = flags;
        ofEstimates = new Flags(places.size());
        ofGiven = new Flags(places.size());
    }

    /**
     * Takes the numbers of each site's row in a layer (−1 for none), where nothing earlier has given them.
     *
     * @return the columns that were passed over for another value
     */
    List<String> describeBy(Layer source, int[] rows, List<String> mapped) {
        inherit(OF_ESTIMATES, source, rows, ofGiven);
        List<String> names = Stream.concat(mapped.stream(), source.names().stream())
                .distinct()
                .filter(name -> !NOT_DESCRIPTORS.contains(name.toLowerCase(Locale.ROOT)) && source.holdsNumbers(name))
                .toList();
        List<String> passedOver = new ArrayList<>();
        for (String name : names) {
            double[] all = source.numbers(name);
            double[] given = Arrays.stream(rows)
                    .mapToDouble(row -> row < 0 ? Double.NaN : all[row])
                    .toArray();
            String ours = name.toLowerCase(Locale.ROOT);
            fill(ours, given);
            double[] used = column(ours);
            if (IntStream.range(0, size()).anyMatch(site -> Math.abs(given[site] / used[site] - 1) > SAME_VALUE)) {
                passedOver.add(ours);
            }
        }
        return passedOver;
    }

    /** Copies some of the flags of each site's row in a layer (−1 for none). */
    static void inherit(List<Flag> words, Layer source, int[] rows, Flags flags) {
        Flags theirs = Flags.of(source);
        for (int site = 0; site < rows.length; site++) {
            for (Flag flag : words) {
                flags.addIf(rows[site] >= 0 && theirs.has(rows[site], flag), site, flag);
            }
        }
    }

    /** The flags of the estimates that the site's reach and point came with. */
    String givenFlags(int site) {
        return ofGiven.of(site);
    }

    /** Drops the quantiles that came with the layers, which would pass for those of a model of floods. */
    void forgetFloods(Set<String> estimated) {
        columns.keySet().removeIf(name -> {
            String stem = name.replaceFirst("_(lo|hi|sd)$", "");
            return stem.matches("q\\d+(_\\d+)?") && !estimated.contains(stem);
        });
    }

    /** Fills the gaps of a column, and says whether that added anything. */
    boolean fill(String column, double[] values) {
        double[] known = column(column);
        int[] gaps = IntStream.range(0, size())
                .filter(site -> Double.isNaN(known[site]) && !Double.isNaN(values[site]))
                .toArray();
        for (int site : gaps) {
            known[site] = values[site];
            columns.put(column, known);
        }
        return gaps.length > 0;
    }

    /** Sets an estimate, which later models may need, in the place of any that the rivers had and of its errors. */
    void set(String column, double[] values) {
        List.of("_sd", "_lo", "_hi").forEach(error -> columns.remove(column + error));
        columns.put(column, values.clone());
    }

    /** NaN where it is unknown. */
    double[] column(String name) {
        return columns.getOrDefault(name, Vectors.filled(size(), Double.NaN)).clone();
    }

    boolean has(String column) {
        return columns.containsKey(column);
    }

    int size() {
        return places.size();
    }

    Layer points() {
        return points;
    }

    Rivers rivers() {
        return rivers;
    }

    Place place(int site) {
        return places.get(site);
    }

    String flags(int site) {
        return flags.of(site);
    }

    /** Keeps the flags of an estimate, so that the output has them beside its number. */
    void flagEstimate(int site, String words) {
        ofEstimates.addAll(site, words);
    }

    boolean areOutlined() {
        return places.stream().anyMatch(place -> !place.basin().isEmpty());
    }

    void requireOutlines() {
        if (!areOutlined()) {
            throw new InputException("It needs the outline of the basin; give a dem or catchments");
        }
    }

    /** A bare number could be the id of a gauge, which a model would take for that very site. */
    String targetId(int site) {
        return "site " + points.label(site);
    }

    /** The sites as another process takes them: basins where those are known, and else outlets. */
    Table targets() {
        return targets(centroids()).build(new Flags(size()));
    }

    /**
     * The same, for a model that measures between centroids. Without an outline, a site has the centroid that its reach
     * has among the rivers, as an outlet can lie far from it.
     */
    Centred centred() {
        Centroids centroids = centroids();
        if (!areOutlined()) {
            Layer lines = rivers.network().layer();
            Centroids ofLines =
                    Centroids.read(lines, rivers.frame(), new Centroids.Known(lines.areasKm2(), null, null));
            for (int site = 0; site < size(); site++) {
                if (Double.isNaN(centroids.x()[site])) {
                    centroids.x()[site] = ofLines.x()[place(site).reach()];
                    centroids.y()[site] = ofLines.y()[place(site).reach()];
                    centroids.rough()[site] = ofLines.rough()[place(site).reach()];
                }
            }
        }
        return new Centred(targets(centroids).build(new Flags(size())), centroids.rough());
    }

    private FeatureOutput targets(Centroids centroids) {
        List<String> ids = IntStream.range(0, size()).mapToObj(this::targetId).toList();
        List<Coordinate> outlets = places.stream().map(this::position).toList();
        List<Geometry> geometries = IntStream.range(0, size())
                .mapToObj(site -> areOutlined()
                        ? place(site).basin()
                        : Table.NO_GEOMETRY.getFactory().createPoint(outlets.get(site)))
                .toList();
        FeatureOutput output = Excerpt.of("targets", ids, geometries, rivers.frame(), points)
                .number("x", site -> outlets.get(site).x)
                .number("y", site -> outlets.get(site).y);
        columns.forEach((name, values) -> {
            if (!(name.equals("xc") || name.equals("yc"))) {
                output.number(name, site -> values[site]);
            }
        });
        return Arrays.stream(centroids.x()).allMatch(Double::isNaN)
                ? output
                : output.number("xc", site -> centroids.x()[site])
                        .number("yc", site -> centroids.y()[site]);
    }

    /**
     * Where another process is to find a site. A line ends in a confluence, which is on the other river too, and outside
     * the basin, where x and y pass for those of another CRS.
     */
    private Coordinate position(Place place) {
        Coordinate at = place.outlet();
        if (rivers.wholeReaches()) {
            Course course = rivers.network().reaches().course(place.reach());
            at = course.pointAt(course.length() - Math.min(ABOVE_CONFLUENCE_M, course.length() / 2));
        }
        Envelope box = place.basin().getEnvelopeInternal();
        return box.isNull()
                ? at
                : new Coordinate(
                        Math.max(box.getMinX(), Math.min(box.getMaxX(), at.x)),
                        Math.max(box.getMinY(), Math.min(box.getMaxY(), at.y)));
    }

    /** The columns keep their values when a layer is reprojected. No basin's centroid is further off than this. */
    private Centroids centroids() {
        double[] x = column("xc");
        double[] y = column("yc");
        double[] areas = column("area_km2");
        for (int site = 0; site < size(); site++) {
            if (!(place(site).outlet().distance(new Coordinate(x[site], y[site])) < 5000 * Math.sqrt(areas[site]))) {
                x[site] = Double.NaN;
                y[site] = Double.NaN;
            }
        }
        return new Centroids(x, y, new boolean[size()]);
    }

    Table output() {
        var output = new FeatureOutput("basins", shapes);
        columns.forEach((name, values) -> output.number(name.replaceAll("[^\\w.-]", "_"), site -> values[site]));
        var all = new Flags(size());
        IntStream.range(0, size()).forEach(site -> all.addAll(site, flags.of(site) + ";" + ofEstimates.of(site)));
        return output.build(all);
    }
}
