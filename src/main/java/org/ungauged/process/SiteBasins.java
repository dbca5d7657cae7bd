package org.ungauged.process;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Excerpt;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.gis.NetworkLayer;
import org.ungauged.gis.Table;
import org.ungauged.run.InputException;
import org.ungauged.stats.Vectors;

/** The sites of a report: where they lie on the rivers, their basins, and what is known of those. */
final class SiteBasins {
    private static final Set<String> NOT_DESCRIPTORS =
            Set.of("id", "down_id", "name", "flags", "x", "y", "snap_m", "area_stated_km2");

    /**
     * One site, in metres.
     *
     * @param reach the river line that it lies on, or −1 on a hillslope
     * @param basin empty where its outline is unknown
     * @param movedM from the user's point to the outlet
     */
    record Place(int reach, Coordinate outlet, Geometry basin, double movedM) {}

    /**
     * The rivers.
     *
     * @param wholeReaches whether a site is the end of its reach, as opposed to a cell of the DEM
     */
    record Rivers(
            MetricFrame frame,
            NetworkLayer network,
            boolean wholeReaches,
            @Nullable Routed dem) {}

    private final Layer points;
    private final Rivers rivers;
    private final List<Place> places;
    private final Layer shapes;
    private final Flags flags;
    private final Flags ofEstimates;
    private final Map<String, double[]> columns = new LinkedHashMap<>();

    /** The shapes are those of the output {@code basins}, in the CRS of the layer that they came from. */
    SiteBasins(Layer points, Rivers rivers, List<Place> places, Layer shapes, Flags flags) {
        this.points = points;
        this.rivers = rivers;
        this.places = places;
        this.shapes = shapes;
        this.flags = flags;
        ofEstimates = new Flags(places.size());
    }

    /** Takes the numbers of each site's row in a layer (−1 for none), where nothing earlier has given them. */
    void describeBy(Layer source, int[] rows, List<String> mapped) {
        for (List<String> names : List.of(mapped, source.names())) {
            for (String name : names) {
                if (!NOT_DESCRIPTORS.contains(name.toLowerCase(Locale.ROOT)) && source.holdsNumbers(name)) {
                    double[] all = source.numbers(name);
                    fill(
                            name.toLowerCase(Locale.ROOT),
                            Arrays.stream(rows)
                                    .mapToDouble(row -> row < 0 ? Double.NaN : all[row])
                                    .toArray());
                }
            }
        }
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
    SimpleFeatureCollection targets() {
        List<String> ids = IntStream.range(0, size()).mapToObj(this::targetId).toList();
        List<Geometry> geometries = places.stream()
                .map(place -> areOutlined()
                        ? place.basin()
                        : Table.NO_GEOMETRY.getFactory().createPoint(place.outlet()))
                .toList();
        FeatureOutput output = Excerpt.of("targets", ids, geometries, rivers.frame(), points)
                .number("x", site -> place(site).outlet().x)
                .number("y", site -> place(site).outlet().y);
        columns.forEach((name, values) -> {
            if (hasCentroidsInFrame() || !(name.equals("xc") || name.equals("yc"))) {
                output.number(name, site -> values[site]);
            }
        });
        return output.build(new Flags(size()));
    }

    /** The columns keep their values when a layer is reprojected. No basin's centroid is further off than this. */
    private boolean hasCentroidsInFrame() {
        double[] x = column("xc");
        double[] y = column("yc");
        double[] areas = column("area_km2");
        return IntStream.range(0, size())
                .allMatch(site -> place(site).outlet().distance(new Coordinate(x[site], y[site]))
                        < 5000 * Math.sqrt(areas[site]));
    }

    SimpleFeatureCollection output() {
        var output = new FeatureOutput("basins", shapes);
        columns.forEach((name, values) -> output.number(name.replaceAll("[^\\w.-]", "_"), site -> values[site]));
        var all = new Flags(size());
        IntStream.range(0, size()).forEach(site -> all.addAll(site, flags.of(site) + ";" + ofEstimates.of(site)));
        return output.build(all);
    }
}
