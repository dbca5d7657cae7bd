package org.ungauged;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.ungauged.network.Drainage;
import org.ungauged.stats.Vectors;

/**
 * A simulated river basin of square cells, each a reach's own area, with a field of known variogram. The field is a sum
 * of random waves, whose means over a cell have a closed form, so it owes nothing to the integration under test.
 *
 * @param side of a cell, in m
 * @param truth the mean of the field over each reach's whole catchment
 */
public record SimulatedBasin(int width, double side, Drainage drainage, double[] truth) {
    /** The point variogram of the field. */
    public static final String VARIOGRAM = "Exp(1,30000,2e6)";

    private static final double RANGE_M = 30_000;
    private static final double NUGGET_M2 = 2e6;
    private static final double MEAN = 10;
    private static final int WAVES = 400;
    private static final double LEAST_GAUGED_M2 = 1e8;
    // The neighbours to the south, east, north and west, and the corner at which the edge towards each starts.
    private static final int[][] STEPS = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}};
    private static final int[][] CORNERS = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};

    private record Link(int cell, int down, double cost) {}

    public static SimulatedBasin of(int width, int height, double side, Random random) {
        Drainage drainage = cheapestPaths(width, height, random);
        double[] own = new double[width * height];
        Arrays.setAll(own, cell -> MEAN + Math.sqrt(NUGGET_M2) / side * random.nextGaussian());
        for (int wave = 0; wave < WAVES; wave++) {
            // The spectrum of the exponential covariance is the Cauchy distribution of the plane.
            double scale = side / (RANGE_M * Math.abs(random.nextGaussian()));
            double east = scale * random.nextGaussian();
            double north = scale * random.nextGaussian();
            double phase = random.nextDouble(2 * Math.PI);
            double size = Math.sqrt(2.0 / WAVES) * 4 * Math.sin(east / 2) * Math.sin(north / 2) / (east * north);
            for (int cell = 0; cell < own.length; cell++) {
                int row = cell / width;
                own[cell] += size * Math.cos(east * (cell % width) + north * row + phase);
            }
        }
        double[] truth = drainage.accumulate(own);
        double[] cells = drainage.accumulate(Vectors.filled(own.length, 1));
        Arrays.setAll(truth, cell -> truth[cell] / cells[cell]);
        return new SimulatedBasin(width, side, drainage, truth);
    }

    /** Every cell drains to one outlet on the western edge, along the cheapest path over random costs. */
    private static Drainage cheapestPaths(int width, int height, Random random) {
        int[] down = new int[width * height];
        boolean[] reached = new boolean[down.length];
        var front = new PriorityQueue<>(Comparator.comparingDouble(Link::cost));
        front.add(new Link(height / 2 * width, Drainage.NONE, 0));
        while (!front.isEmpty()) {
            Link link = front.poll();
            if (!reached[link.cell()]) {
                reached[link.cell()] = true;
                down[link.cell()] = link.down();
                for (int[] step : STEPS) {
                    int next = neighbour(link.cell(), step, width, height);
                    if (next >= 0) {
                        front.add(new Link(next, link.cell(), link.cost() + Math.pow(random.nextDouble(), 6)));
                    }
                }
            }
        }
        return new Drainage(down);
    }

    private static int neighbour(int cell, int[] step, int width, int height) {
        int x = cell % width + step[0];
        int y = cell / width + step[1];
        return x < 0 || y < 0 || x >= width || y >= height ? -1 : y * width + x;
    }

    /** Every reach's own area, with {@code id}, {@code down_id} and the true {@code value}. */
    public SimpleFeatureCollection reaches() {
        return layer(Vectors.all(truth.length), false);
    }

    /** The whole catchments of some reaches of at least 100 km², with {@code id} and the true {@code value}. */
    public SimpleFeatureCollection catchments(int count, Random random) {
        double[] areas = drainage.accumulate(Vectors.filled(truth.length, side * side));
        List<Integer> large = new ArrayList<>(IntStream.range(0, areas.length)
                .filter(cell -> areas[cell] >= LEAST_GAUGED_M2)
                .boxed()
                .toList());
        Collections.shuffle(large, random);
        return layer(large.subList(0, count).stream().mapToInt(cell -> cell).toArray(), true);
    }

    private SimpleFeatureCollection layer(int[] cells, boolean whole) {
        var builder = new SimpleFeatureTypeBuilder();
        builder.setName("simulated");
        builder.setCRS(null);
        builder.add("the_geom", Polygon.class);
        builder.add("id", String.class);
        builder.add("down_id", String.class);
        builder.add("value", Double.class);
        SimpleFeatureType type = builder.buildFeatureType();
        var features = new ListFeatureCollection(type);
        for (int cell : cells) {
            int down = drainage.down(cell);
            Object[] values = {
                whole ? border(cell) : square(cell),
                "r" + cell,
                whole || down == Drainage.NONE ? null : "r" + down,
                truth[cell]
            };
            features.add(SimpleFeatureBuilder.build(type, values, "r" + cell));
        }
        return features;
    }

    private Polygon square(int cell) {
        return polygon(Arrays.stream(CORNERS).map(at -> corner(cell, at)).toList());
    }

    /** A catchment and the rest of the basin are both connected, so its border is one ring that never touches itself. */
    private Polygon border(int outlet) {
        var next = new TreeMap<Integer, Integer>();
        int[] order = drainage.upstreamFirst();
        for (int i = drainage.rank(outlet); i >= 0 && drainage.drainsThrough(order[i], outlet); i--) {
            for (int edge = 0; edge < STEPS.length; edge++) {
                int beyond = neighbour(order[i], STEPS[edge], width, truth.length / width);
                if (beyond < 0 || !drainage.drainsThrough(beyond, outlet)) {
                    next.put(corner(order[i], CORNERS[edge]), corner(order[i], CORNERS[edge + 1]));
                }
            }
        }
        return polygon(IntStream.iterate(next.firstKey(), next::get)
                .limit(next.size() + 1L)
                .boxed()
                .toList());
    }

    private int corner(int cell, int[] at) {
        return (cell / width + at[1]) * (width + 1) + cell % width + at[0];
    }

    private Polygon polygon(List<Integer> corners) {
        return new GeometryFactory()
                .createPolygon(corners.stream()
                        .map(at -> new Coordinate(side * (at % (width + 1)), side * Math.floorDiv(at, width + 1)))
                        .toArray(Coordinate[]::new));
    }
}
