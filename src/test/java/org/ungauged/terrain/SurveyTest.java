package org.ungauged.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.ungauged.Dems;
import org.ungauged.run.Progress;

/** Sums that were passed down the river, against the same quantities counted cell by cell. */
class SurveyTest {
    private static final double CHANNEL = 60_000;

    private static Survey survey(Land land, double channelArea, int... outlets) {
        var parts = new Parts(land.flow(), channelArea, outlets, Progress.NONE);
        var ground = new Ground(land.cells(), land.elevations(), new BitSet(), List.of());
        return Survey.of(parts, outlets, ground, Progress.NONE);
    }

    /** The largest basin, and some cells at random, on channels and off them. */
    private static int[] outlets(Land land, long seed) {
        int[] cells = land.withData();
        int largest = IntStream.of(cells)
                .boxed()
                .max(Comparator.comparingDouble(land.flow()::area))
                .orElseThrow();
        return IntStream.concat(
                        IntStream.of(largest),
                        new Random(seed).ints(12, 0, cells.length).map(i -> cells[i]))
                .distinct()
                .toArray();
    }

    /** Each cell of a basin, with its way down to the outlet. */
    private static Map<Integer, int[]> ways(Land land, int outlet) {
        Map<Integer, int[]> ways = new HashMap<>();
        for (int cell : land.withData()) {
            int[] path = land.path(cell);
            int steps = (int)
                    IntStream.of(path).takeWhile(passed -> passed != outlet).count();
            if (steps < path.length) {
                ways.put(cell, IntStream.of(path).limit(steps + 1L).toArray());
            }
        }
        return ways;
    }

    private static double length(Land land, int[] way) {
        return IntStream.range(1, way.length)
                .mapToDouble(i -> land.distance(way[i - 1], way[i]))
                .sum();
    }

    private static double mean(Land land, int[] cells, IntToDoubleFunction value) {
        return IntStream.of(cells)
                        .mapToDouble(cell -> land.cellArea(cell) * value.applyAsDouble(cell))
                        .sum()
                / IntStream.of(cells).mapToDouble(land::cellArea).sum();
    }

    private static void check(Descriptor descriptor, Basin basin, double expected) {
        assertThat(descriptor.of(basin))
                .as(descriptor.column())
                .isCloseTo(expected, within(1e-5 * (1 + Math.abs(expected))));
    }

    @Property(tries = 40, seed = "3")
    void descriptorsAreThoseOfTheBasinsCells(@ForAll long seed) {
        Land land = Land.widening(Dems.rough(seed));
        int[] outlets = outlets(land, seed);
        Survey survey = survey(land, CHANNEL, outlets);
        for (int i = 0; i < outlets.length; i++) {
            Basin basin = survey.basins().get(i);
            Map<Integer, int[]> ways = ways(land, outlets[i]);
            int[] cells = ways.keySet().stream().mapToInt(Integer::intValue).toArray();
            IntToDoubleFunction km = cell -> length(land, ways.get(cell)) / 1000;
            IntToDoubleFunction height = cell -> land.elevations()[cell];
            double area = IntStream.of(cells).mapToDouble(land::cellArea).sum();
            double meanKm = mean(land, cells, km);
            double variance = mean(land, cells, cell -> Math.pow(km.applyAsDouble(cell) - meanKm, 2));
            check(Descriptor.AREA_KM2, basin, area / 1e6);
            check(Descriptor.XC, basin, mean(land, cells, land.cells()::centreX));
            check(Descriptor.YC, basin, mean(land, cells, land.cells()::centreY));
            check(Descriptor.H_MEAN, basin, mean(land, cells, height));
            check(
                    Descriptor.H_MIN,
                    basin,
                    IntStream.of(cells).mapToDouble(height).min().orElseThrow());
            check(
                    Descriptor.H_MAX,
                    basin,
                    IntStream.of(cells).mapToDouble(height).max().orElseThrow());
            check(
                    Descriptor.LDP_KM,
                    basin,
                    IntStream.of(cells).mapToDouble(km).max().orElseThrow());
            check(Descriptor.WIDTH_MEAN_KM, basin, meanKm);
            check(Descriptor.WIDTH_VAR_KM2, basin, variance);
            if (cells.length > 2) {
                IntToDoubleFunction z = cell -> (km.applyAsDouble(cell) - meanKm) / Math.sqrt(variance);
                check(Descriptor.WIDTH_SKEW, basin, mean(land, cells, cell -> Math.pow(z.applyAsDouble(cell), 3)));
                check(Descriptor.WIDTH_KURT, basin, mean(land, cells, cell -> Math.pow(z.applyAsDouble(cell), 4)));
            }
            // The range is under 256 m, so a bin is at most 1/32 m wide.
            double quartile = Descriptor.H_P25.of(basin);
            assertThat(mean(land, cells, cell -> height.applyAsDouble(cell) < quartile - 0.02 ? 1 : 0))
                    .isLessThan(0.25);
            assertThat(mean(land, cells, cell -> height.applyAsDouble(cell) < quartile + 0.02 ? 1 : 0))
                    .isGreaterThan(0.2499);
            checkChannels(land, basin, ways);
        }
    }

    private static void checkChannels(Land land, Basin basin, Map<Integer, int[]> ways) {
        int[] channels = ways.keySet().stream()
                .mapToInt(Integer::intValue)
                .filter(cell -> land.flow().area(cell) >= CHANNEL)
                .toArray();
        if (channels.length == 0) {
            assertThat(Descriptor.STRAHLER.of(basin)).isNaN();
            assertThat(Descriptor.MHL_M.of(basin)).isNaN();
            return;
        }
        long sources = IntStream.of(channels)
                .filter(cell ->
                        IntStream.of(channels).noneMatch(up -> land.flow().next(up) == cell))
                .count();
        check(Descriptor.MAGNITUDE, basin, sources);
        check(Descriptor.STRAHLER, basin, strahler(land, channels, basin.outlet));
        check(
                Descriptor.MSL_KM,
                basin,
                IntStream.of(channels)
                                .mapToDouble(cell -> length(land, ways.get(cell)))
                                .max()
                                .orElseThrow()
                        / 1000);
        check(
                Descriptor.NETWORK_KM,
                basin,
                IntStream.of(channels).mapToDouble(land.flow()::stepOut).sum() / 1000);
        int[] cells = ways.keySet().stream().mapToInt(Integer::intValue).toArray();
        check(Descriptor.MHL_M, basin, mean(land, cells, cell -> {
            long onHill = IntStream.of(ways.get(cell))
                    .filter(passed -> land.flow().area(passed) < CHANNEL)
                    .count();
            return length(land, IntStream.of(ways.get(cell)).limit(onHill + 1).toArray());
        }));
    }

    private static int strahler(Land land, int[] channels, int cell) {
        int[] orders = IntStream.of(channels)
                .filter(up -> land.flow().next(up) == cell)
                .map(up -> strahler(land, channels, up))
                .sorted()
                .toArray();
        int last = orders.length - 1;
        return last < 0 ? 1 : orders[last] + (last > 0 && orders[last - 1] == orders[last] ? 1 : 0);
    }

    @Property(tries = 60, seed = "4")
    void aBasinDoesNotDependOnTheOtherOutlets(@ForAll long seed) {
        Land land = Land.widening(Dems.rough(seed));
        int[] outlets = outlets(land, seed);
        Basin together = survey(land, CHANNEL, outlets).basins().get(0);
        Basin alone = survey(land, CHANNEL, outlets[0]).basins().get(0);
        for (Descriptor descriptor : Descriptor.values()) {
            assertThat(descriptor.of(together)).as(descriptor.column()).isCloseTo(descriptor.of(alone), within(1e-7));
        }
    }

    @Property(tries = 80, seed = "5")
    void polygonsAreValidAndHoldExactlyTheirCells(@ForAll long seed) {
        Land land = Land.widening(Dems.rough(seed));
        int[] outlets = outlets(land, seed);
        Survey survey = survey(land, CHANNEL, outlets);
        double[] own = new double[outlets.length];
        Divides divides = survey.divides().apply(Progress.NONE);
        for (int i = 0; i < outlets.length; i++) {
            assertThat(divides.own(i).isValid()).isTrue();
            own[i] = divides.own(i).getArea();
        }
        for (int i = 0; i < outlets.length; i++) {
            Geometry whole = divides.whole(i);
            var cells = ways(land, outlets[i]).keySet();
            var locator = new IndexedPointInAreaLocator(whole);
            assertThat(whole.isValid()).isTrue();
            assertThat(whole.getArea()).isCloseTo(cells.size(), within(1e-6));
            assertThat(survey.drainage().accumulate(own)[i]).isCloseTo(cells.size(), within(1e-6));
            assertThat(cells)
                    .allMatch(cell -> locator.locate(new Coordinate(
                                    land.cells().centreX(cell), land.cells().centreY(cell)))
                            == Location.INTERIOR);
        }
    }

    @Example
    void aRoundBasinHasTheShapeOfACircle() {
        // A cone that drains to the south end of a disc with a radius of 40 cells.
        Land land = Land.square(Dems.of(
                83,
                83,
                (column, row) -> Math.hypot(column - 41, row - 41) > 40.2
                        ? Double.NaN
                        : 10 * Math.hypot(column - 41, row - 81)));
        Basin basin = survey(land, 1e6, 81 * 83 + 41).basins().get(0);
        assertThat(Descriptor.PERIMETER_KM.of(basin)).isCloseTo(2 * Math.PI * 4.02, withinPercentage(1));
        assertThat(Descriptor.CIRCULARITY.of(basin)).isCloseTo(1, withinPercentage(2));
        assertThat(Descriptor.COMPACTNESS.of(basin)).isCloseTo(Math.PI, withinPercentage(1));
        assertThat(Descriptor.ELONGATION.of(basin)).isCloseTo(1, withinPercentage(4));
        assertThat(Descriptor.SHAPE_FACTOR.of(basin)).isCloseTo(Math.PI / 4, withinPercentage(8));
        assertThat(Descriptor.SLOPE_PCT.of(basin)).isCloseTo(10, withinPercentage(1));
        check(Descriptor.ORIENTATION_KM, basin, 4);
        check(Descriptor.ORIENTATION_DEG, basin, 180);
        check(Descriptor.ASPECT_DEG, basin, 180);
    }

    @Example
    void aPlaneHasItsSlopeAndAspectUpToTheEdge() {
        // It falls 3 % to the east and 4 % to the north, so water runs north-east along the diagonal.
        Land land = Land.square(Dems.of(12, 12, (column, row) -> 100 - 3 * column + 4 * row));
        Basin basin = survey(land, 1e9, 2 * 12 + 5).basins().get(0);
        check(Descriptor.SLOPE_PCT, basin, 5);
        check(Descriptor.LDP_CELL_SLOPE_PCT, basin, 5);
        check(Descriptor.LDP_SLOPE_PCT, basin, 7 / Math.sqrt(2));
        check(Descriptor.ASPECT_DEG, basin, Math.toDegrees(Math.atan2(3, 4)));
        check(Descriptor.SLOPE_LARGE_PCT, basin, 100 * 2 * 17.5 / Math.sqrt(60_000));
        assertThat(basin.meetsEdge()).isTrue();
    }

    @Example
    void hortonRatiosOfARegularTree() {
        // Each order has a third as many streams as the one before, twice as long, half as steep, on four times the
        // area.
        Streams streams = Streams.of(new Streams.Sums(1, 100, 10, 1), 0, 100, List.of());
        for (int order = 2; order <= 4; order++) {
            var tributary = new Streams.Tributary(streams, 100 << (order - 1));
            var own = new Streams.Sums(1, 100 << (order - 1), 10, Math.pow(4, order - 1));
            streams = Streams.of(own, 0, 0, List.of(tributary, tributary, tributary));
        }
        var basin = new Basin(Land.square(new float[1][1]).cells(), 0, List.of());
        basin.streams = streams;
        check(Descriptor.HORTON_RB, basin, 3);
        check(Descriptor.HORTON_RL, basin, 2);
        check(Descriptor.HORTON_RA, basin, 4);
        check(Descriptor.HORTON_RS, basin, 2);
        check(Descriptor.TOPO_DIAMETER, basin, 4);
        check(Descriptor.MAGNITUDE, basin, 27);
    }
}
