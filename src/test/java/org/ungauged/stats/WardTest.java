package org.ungauged.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WardTest {
    private static final double EXACT = 1e-9;

    private static double[] standardised(String name) {
        double[] values = PiedmontBasins.descriptor(name);
        return Arrays.stream(values)
                .map(x -> (x - Vectors.mean(values)) / Math.sqrt(Vectors.variance(values)))
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"descriptors", "regimes"})
    void clustersAndBothReallocationsMatchR(String kind) throws IOException {
        JsonNode expected = PiedmontBasins.expected("ward_expected.json").required(kind);
        double[][] axes = {standardised("Hm"), standardised("Ybar")};
        double[][] points = kind.equals("regimes")
                ? PiedmontBasins.regimes()
                : IntStream.range(0, 47)
                        .mapToObj(row -> Vectors.column(axes, row))
                        .toArray(double[][]::new);
        Ward tree = Ward.of(points);
        assertThat(tree.heights())
                .containsExactly(
                        expected.get("ward_heights")
                                .valueStream()
                                .mapToDouble(JsonNode::asDouble)
                                .toArray(),
                        within(EXACT));
        // nsRFA starts from Ward's update of distances that are not squared.
        var unsquared = new Ward(Arrays.stream(points)
                .map(a -> Arrays.stream(points)
                        .mapToDouble(b -> Math.sqrt(Partition.square(a, b)))
                        .toArray())
                .toArray(double[][]::new));
        assertThat(expected.get("partitions")).hasSize(5);
        for (JsonNode each : expected.get("partitions")) {
            var ward = new Partition(points, tree.cut(each.get("k").asInt()));
            var start = new Partition(points, unsquared.cut(each.get("k").asInt()));
            assertSame(ward, each.get("ward"));
            assertSame(ward.settled(), each.get("ward_then_lloyd"));
            assertSame(start, each.get("ward_unsquared"));
            assertSame(start.exchanged(), each.get("traceWminim"));
        }
    }

    private static void assertSame(Partition found, JsonNode expected) {
        assertThat(found.within()).isCloseTo(expected.get("within_ss").asDouble(), within(EXACT));
        for (int cluster = 0; cluster < found.centres().length; cluster++) {
            int[] members = found.members(cluster);
            JsonNode labels = expected.get("labels");
            assertThat(members)
                    .containsExactly(IntStream.range(0, labels.size())
                            .filter(point -> labels.get(point).equals(labels.get(members[0])))
                            .toArray());
        }
    }

    private static double[][] cloud(long seed) {
        var random = new Random(seed);
        return Stream.generate(() -> random.doubles(3).toArray()).limit(14).toArray(double[][]::new);
    }

    @Property(tries = 20, seed = "11")
    void eachMergeAddsTheLeastSquaresOfAnyPair(@ForAll long seed) {
        double[][] points = cloud(seed);
        Ward tree = Ward.of(points);
        for (int count = 2; count <= points.length; count++) {
            int[] labels = tree.cut(count);
            double least = Double.POSITIVE_INFINITY;
            for (int gone = 1; gone < count; gone++) {
                for (int kept = 0; kept < gone; kept++) {
                    least = Math.min(least, new Partition(points, merged(labels, kept, gone)).within());
                }
            }
            assertThat(new Partition(points, tree.cut(count - 1)).within()).isCloseTo(least, within(EXACT));
        }
    }

    private static int[] merged(int[] labels, int kept, int gone) {
        return Arrays.stream(labels)
                .map(label -> label == gone ? kept : label - (label > gone ? 1 : 0))
                .toArray();
    }

    @Property(tries = 50, seed = "11")
    void reallocationLeavesEveryPointAtItsNearestCentre(@ForAll long seed) {
        double[][] points = cloud(seed);
        var start = new Partition(points, Ward.of(points).cut(3));
        Partition end = start.exchanged().settled();
        assertThat(end.within()).isLessThanOrEqualTo(start.within());
        for (int cluster : List.of(0, 1, 2)) {
            assertThat(Arrays.stream(end.members(cluster))
                            .map(point -> Partition.nearest(end.centres(), points[point])))
                    .containsOnly(cluster);
        }
    }

    @Test
    void identicalPointsStillGiveTheClustersAskedFor() {
        double[][] points = new double[9][2];
        Partition found =
                new Partition(points, Ward.of(points).cut(3)).exchanged().settled();
        assertThat(found.centres()).hasNumberOfRows(3);
        assertThat(found.smallest()).isPositive();
    }
}
