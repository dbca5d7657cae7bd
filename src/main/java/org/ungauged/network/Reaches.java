package org.ungauged.network;

import static org.ungauged.network.Drainage.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.run.Progress;

/**
 * A linked network on which sites can be placed: of lines, or of catchment polygons. A reach stands for its downstream
 * end. A tributary may enter a line anywhere, so only the sites below that point are on its flow path.
 */
public final class Reaches {
    // An end this near to the head of the next line enters there, whatever the bends of that line.
    private static final double AT_HEAD_M = 10;

    private final List<Geometry> shapes;
    private final List<Course> courses;
    private final Drainage drainage;
    private final double[] areas;
    private final boolean overlapping;
    private final int[][] inflows;
    private final double[] entries;

    private Reaches(
            List<Geometry> shapes, List<Course> courses, Drainage drainage, double[] areas, boolean overlapping) {
        this.shapes = shapes;
        this.courses = courses;
        this.drainage = drainage;
        this.areas = areas.clone();
        this.overlapping = overlapping;
        inflows = Members.of(drainage.links(), drainage.size());
        entries = new double[drainage.size()];
    }

    /** Lines that run downstream, with the areas of their whole catchments in km², NaN where unknown. */
    public static Reaches ofLines(List<Course> courses, Drainage drainage, double[] areasKm2, Progress progress) {
        var reaches = new Reaches(courses.stream().map(Course::geometry).toList(), courses, drainage, areasKm2, false);
        progress.forEach(courses.size(), reach -> reaches.entries[reach] = reaches.findEntry(reach));
        return reaches;
    }

    /** Catchments, whole or as own areas, with the links between them. */
    public static Reaches ofPolygons(Basins basins, Drainage drainage, double[] areasKm2) {
        List<Geometry> shapes = IntStream.range(0, basins.size())
                .mapToObj(basin -> basins.part(basin).geometry())
                .toList();
        return new Reaches(shapes, List.of(), drainage, areasKm2, !basins.areOwnAreas());
    }

    /** Lines whose links are known, each turned towards the next one; an outlet is turned away from its inflows. */
    public static List<Course> downstream(List<Course> drawn, Drainage drainage, Progress progress) {
        List<Course> courses = new ArrayList<>(drawn);
        int[][] inflows = Members.of(drainage.links(), drawn.size());
        progress.forEach(drawn.size(), reach -> {
            Course line = drawn.get(reach);
            int down = drainage.down(reach);
            if (line.isEmpty()) {
                return;
            }
            List<Course> others = IntStream.of(down == NONE ? inflows[reach] : new int[] {down})
                    .mapToObj(drawn::get)
                    .filter(other -> !other.isEmpty())
                    .toList();
            Coordinate meeting = down == NONE ? line.head() : line.tail();
            Coordinate free = down == NONE ? line.tail() : line.head();
            if (!meets(meeting, others) && meets(free, others)) {
                courses.set(reach, line.reversed());
            }
        });
        return courses;
    }

    private static boolean meets(Coordinate end, List<Course> others) {
        return others.stream()
                .anyMatch(other -> end.distance(other.head()) <= AT_HEAD_M
                        || end.distance(other.pointAt(other.positionOf(end))) <= AT_HEAD_M);
    }

    private double findEntry(int reach) {
        int down = drainage.down(reach);
        if (down == NONE || courses.get(reach).isEmpty() || courses.get(down).isEmpty()) {
            return 0;
        }
        Coordinate tail = courses.get(reach).tail();
        Course next = courses.get(down);
        double fromHead = tail.distance(next.head());
        if (fromHead <= AT_HEAD_M) {
            return 0;
        }
        double position = next.positionOf(tail);
        // An end that misses the line by about as much as it misses the head was meant for the head.
        return fromHead <= 2 * tail.distance(next.pointAt(position)) ? 0 : position;
    }

    public int size() {
        return shapes.size();
    }

    public Drainage drainage() {
        return drainage;
    }

    public double areaKm2(int reach) {
        return areas[reach];
    }

    public Geometry shape(int reach) {
        return shapes.get(reach);
    }

    public boolean areLines() {
        return !courses.isEmpty();
    }

    /** Whether these are whole catchments, between which there may be rivers that the network lacks. */
    boolean areWholeCatchments() {
        return overlapping;
    }

    /** For a network of lines. */
    public Course course(int reach) {
        return courses.get(reach);
    }

    /** The spot of a reach's downstream end. */
    public Spot end(int reach) {
        return new Spot(reach, areLines() ? courses.get(reach).length() : 0, 0, Spot.Fit.GOOD);
    }

    /** The reaches that enter one at or above a position. */
    IntStream inflowsAbove(int reach, double position) {
        return IntStream.of(inflows[reach]).filter(inflow -> entries[inflow] <= position);
    }

    /** The least and the greatest area that the river can have at a position, in km². */
    double[] areaRange(int reach, double position) {
        double above = 0;
        double below = 0;
        for (int inflow : inflows[reach]) {
            double area = Double.isNaN(areas[inflow]) ? 0 : areas[inflow];
            above += entries[inflow] <= position ? area : 0;
            below += entries[inflow] <= position ? 0 : area;
        }
        // The arms of a braid may each state the whole river's area, so the inflows can add up to too much.
        double most = below < areas[reach] ? areas[reach] - below : areas[reach];
        return new double[] {Math.min(above, most), most};
    }

    /** The links of the reaches, followed by a node for each site. One that is not placed has no links. */
    public int[] linksWith(List<Spot> spots) {
        int[] down = Arrays.copyOf(drainage.links(), size() + spots.size());
        Arrays.fill(down, size(), down.length, NONE);
        int[][] sites = Members.of(spots.stream().mapToInt(Spot::reach).toArray(), size());
        for (int reach = 0; reach < sites.length; reach++) {
            if (sites[reach].length > 0) {
                insert(reach, sites[reach], spots, down);
            }
        }
        return down;
    }

    /** Walks up a reach, and links each site and inflow to the last site passed. Of equals, the first is upstream. */
    private void insert(int reach, int[] sites, List<Spot> spots, int[] down) {
        List<Integer> nodes = IntStream.concat(
                        IntStream.of(inflows[reach]), IntStream.of(sites).map(i -> size() + i))
                .boxed()
                .sorted(Comparator.comparingDouble(node ->
                        node < size() ? entries[node] : spots.get(node - size()).position()))
                .toList();
        int next = reach;
        for (int i = nodes.size() - 1; i >= 0; i--) {
            int node = nodes.get(i);
            boolean aside = node >= size() && spots.get(node - size()).position() == Spot.ASIDE;
            down[node] = aside ? reach : next;
            next = node < size() || aside ? next : node;
        }
    }
}
