package org.ungauged.gis;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.network.Areas;
import org.ungauged.network.Basins;
import org.ungauged.network.CatchmentIndex;
import org.ungauged.network.Clues;
import org.ungauged.network.Course;
import org.ungauged.network.Drainage;
import org.ungauged.network.LineNetwork;
import org.ungauged.network.Outline;
import org.ungauged.network.Placer;
import org.ungauged.network.Reaches;
import org.ungauged.network.Spot;
import org.ungauged.network.Spot.Fit;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.Progress;

/** A layer of lines or catchments as a network, on which the rows of other layers are placed. */
public final class NetworkLayer {
    // Ids count as names of reaches if at least this many are shared, and this share of those is borne out.
    private static final int FEWEST_IDS = 3;
    private static final double SHARE_OF_IDS = 0.9;

    /**
     * The rows of a layer on the network.
     *
     * @param shapes their geometries in metres
     * @param areasKm2 as stated, or else of their polygons; NaN where neither is known
     * @param named whether a row is the very reach that has its id
     */
    public record Sites(List<Spot> spots, Geometry[] shapes, double[] areasKm2, boolean[] named) {}

    private final Layer layer;
    private final MetricFrame frame;
    private final Reaches reaches;
    private final Placer placer;

    public NetworkLayer(Layer layer, MetricFrame frame, Reaches reaches) {
        this.layer = layer;
        this.frame = frame;
        this.reaches = reaches;
        placer = new Placer(reaches);
    }

    /** A network, with the flags that linking raised for its reaches. They are not to be changed. */
    public record Linked(NetworkLayer network, Flags repairs) {}

    /** Lines, linked by {@code down_id} where they have it, and otherwise where they meet. */
    public static NetworkLayer ofLines(Layer layer, MetricFrame frame, Flags flags, Progress progress) {
        List<Course> courses = RiverLayer.courses(layer, frame, RiverLayer.TOLERANCE_M, progress.part(0, 0.1));
        double[] areas = layer.areasKm2();
        Drainage drainage;
        if (isLinked(layer)) {
            drainage = new Links(List.of(layer), layer.notices()).drainage();
            courses = Reaches.downstream(courses, drainage, progress.part(0.1, 0.9));
        } else {
            LineNetwork network = RiverLayer.link(
                    layer, courses, Clues.of(areas), RiverLayer.TOLERANCE_M, flags, progress.part(0.1, 0.9));
            drainage = network.drainage();
            courses = network.courses();
            if (!network.usedAreas()) {
                Arrays.fill(areas, Double.NaN);
            }
            layer.notices()
                    .add(
                            Concern.LINKS_DERIVED,
                            layer.name(),
                            "The %s have no down_id, so they were linked where they meet within %d m; separate"
                                    + " networks found: %d. LinkNetwork shows those links, and takes a tolerance and"
                                    + " a DEM.",
                            layer.name(),
                            RiverLayer.TOLERANCE_M,
                            IntStream.of(drainage.outlets()).distinct().count());
        }
        return new NetworkLayer(layer, frame, Reaches.ofLines(courses, drainage, areas, progress.part(0.9, 1)));
    }

    /** Catchments, linked by {@code down_id} where they have it, and otherwise each to the smallest around it. */
    public static NetworkLayer ofPolygons(Layer layer, MetricFrame frame, Flags flags, Progress progress) {
        Basins basins = CatchmentLayer.read(layer, frame, flags, progress.part(0, 0.5));
        Drainage drainage;
        if (isLinked(layer)) {
            drainage = new Links(List.of(layer), layer.notices()).drainage();
        } else {
            var index = new CatchmentIndex(basins.parts());
            int[] down = new int[basins.size()];
            progress.part(0.5, 1).forEach(down.length, row -> down[row] = index.enclosing(row));
            drainage = new Drainage(down);
        }
        double[] areas = IntStream.range(0, basins.size())
                .mapToDouble(row -> basins.part(row).isEmpty() ? Double.NaN : basins.area(row) / 1e6)
                .toArray();
        return new NetworkLayer(layer, frame, Reaches.ofPolygons(basins, drainage, areas));
    }

    private static boolean isLinked(Layer layer) {
        return layer.has("id") && layer.hasValues("down_id");
    }

    public Layer layer() {
        return layer;
    }

    public Reaches reaches() {
        return reaches;
    }

    /** Places points, lines or whole catchments. What fails or is doubtful is flagged and named in a warning. */
    public Sites place(Layer sites, Flags flags, Progress progress) {
        return place(sites, IntStream.range(0, sites.size()).toArray(), flags, progress);
    }

    /** The same, with flags and warnings only for the rows that matter. */
    public Sites place(Layer sites, int[] rows, Flags flags, Progress progress) {
        Geometry[] shapes = frame.project(sites);
        double[] areas = sites.areasKm2();
        List<Outline> catchments = sites.hasDimension(2)
                ? CatchmentLayer.read(sites, frame, flags, progress.part(0, 0.2))
                        .outlines(progress.part(0.2, 0.2))
                : List.of();
        for (int row = 0; row < catchments.size(); row++) {
            shapes[row] = catchments.get(row).geometry();
            // A stated area may be a reach's own, or wrong; the polygon is what is placed.
            double drawn = catchments.get(row).area() / 1e6;
            areas[row] = drawn == 0 || Areas.agree(areas[row], drawn) ? areas[row] : drawn;
        }
        int[] named = named(sites, shapes, areas);
        var spots = new Spot[shapes.length];
        boolean[] byId = new boolean[shapes.length];
        progress.part(0.2, 1).forEach(shapes.length, row -> {
            byId[row] = named[row] >= 0;
            if (byId[row]) {
                spots[row] = reaches.end(named[row]);
            } else if (shapes[row].isEmpty()) {
                spots[row] = Spot.nowhere(Fit.TOO_FAR);
            } else {
                spots[row] = catchments.isEmpty()
                        ? place(shapes[row], areas[row])
                        : placer.place(catchments.get(row), areas[row]);
            }
        });
        flag(
                sites,
                test -> IntStream.of(rows).filter(row -> test.test(spots[row])).toArray(),
                flags);
        return new Sites(List.of(spots), shapes, areas, byId);
    }

    private Spot place(Geometry shape, double areaKm2) {
        return shape.getDimension() == 1 && shape.getNumGeometries() <= Course.MOST_PARTS
                ? placer.place(Course.of(shape, RiverLayer.TOLERANCE_M), areaKm2)
                : placer.place(shape.getCoordinate(), areaKm2);
    }

    /** The reach that has each site's id, or −1. Numbers that two layers share by chance name nothing. */
    private int[] named(Layer sites, Geometry[] shapes, double[] areas) {
        List<String> keys = layer.keys("id");
        Map<String, Integer> byId = new HashMap<>();
        // Of lines that share an id, the last one downstream stays.
        IntStream.of(reaches.drainage().upstreamFirst()).forEach(reach -> byId.put(keys.get(reach), reach));
        byId.remove("");
        int[] named = sites.keys("id").stream()
                .mapToInt(key -> byId.getOrDefault(key, -1))
                .toArray();
        long shared = IntStream.of(named).filter(reach -> reach >= 0).count();
        boolean mapped = layer.isMapped("id");
        Arrays.parallelSetAll(named, row -> {
            int reach = named[row];
            if (reach < 0) {
                return reach;
            }
            boolean unknown = Double.isNaN(areas[row] + reaches.areaKm2(reach));
            boolean fits = unknown ? mapped : Areas.agree(areas[row], reaches.areaKm2(reach));
            return fits
                            && (shapes[row].isEmpty()
                                    || shapes[row].isWithinDistance(reaches.shape(reach), Placer.SEARCH_M))
                    ? reach
                    : -1;
        });
        long borneOut = IntStream.of(named).filter(reach -> reach >= 0).count();
        if (shared < FEWEST_IDS || borneOut < SHARE_OF_IDS * shared) {
            Arrays.fill(named, -1);
        }
        return named;
    }

    private void flag(Layer sites, Function<Predicate<Spot>, int[]> rows, Flags flags) {
        String on = "the " + layer.name();
        sites.flag(
                rows.apply(spot -> spot.fit() == Fit.TOO_FAR),
                flags,
                Flag.OFF_NETWORK,
                "have no position within 1 km of " + on + ", so they are not placed there");
        int[] misfits = rows.apply(spot -> spot.fit() == Fit.NO_SUCH_AREA);
        sites.flag(
                misfits,
                flags,
                Flag.OFF_NETWORK,
                "fit the area of none of " + on + " nearby, so they are not placed there");
        sites.flag(
                rows.apply(spot -> spot.fit() == Fit.OTHER_AREA),
                flags,
                Flag.AREA_MISMATCH,
                "are placed on one of " + on + " whose area differs from theirs by over 10 %");
        sites.flag(
                rows.apply(spot -> spot.fit() == Fit.AMBIGUOUS),
                flags,
                Flag.AMBIGUOUS_REACH,
                "may lie on another river than the one that they are placed on");
        sites.flag(
                rows.apply(spot -> spot.distanceM() > Placer.NEAR_M),
                flags,
                Flag.LONG_SNAP,
                "lie over 500 m from the river that they are placed on");
    }
}
