package org.ungauged.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ungauged.network.Drainage.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.ungauged.SimulatedRivers;
import org.ungauged.network.LineNetwork.Kind;
import org.ungauged.network.LineNetwork.Repair;
import org.ungauged.run.Progress;

class LineNetworkTest {
    private static final GeometryFactory FACTORY = new GeometryFactory();
    private static final double TOLERANCE_M = 10;
    private static final double UNKNOWN = Double.NaN;

    private record Line(Geometry shape, double area, double headM, double tailM) {
        Line reversed() {
            return new Line(shape.reverse(), area, tailM, headM);
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, 12);
    }

    private static LineNetwork link(List<Line> lines) {
        var clues = new Clues(
                lines.stream().mapToDouble(Line::area).toArray(),
                (a, b) -> true,
                lines.stream()
                        .flatMapToDouble(line -> Arrays.stream(new double[] {line.headM(), line.tailM()}))
                        .toArray());
        List<Course> courses =
                lines.stream().map(line -> Course.of(line.shape(), TOLERANCE_M)).toList();
        return LineNetwork.of(courses, clues, row -> "", TOLERANCE_M, Progress.NONE);
    }

    private static LineNetwork link(String... texts) throws ParseException {
        List<Line> lines = new ArrayList<>();
        for (String text : texts) {
            String type = text.startsWith("(") ? "MULTILINESTRING" : "LINESTRING";
            lines.add(new Line(new WKTReader().read(type + "(" + text + ")"), UNKNOWN, UNKNOWN, UNKNOWN));
        }
        return link(lines);
    }

    private static int[] repaired(LineNetwork network, Kind kind) {
        return network.repairs().stream()
                .filter(repair -> repair.kind() == kind)
                .mapToInt(Repair::line)
                .toArray();
    }

    /** Each end moves by up to 3 m on each axis, so two ends of one node stay within the tolerance. */
    private static Geometry jittered(Coordinate[] points, Random random) {
        Coordinate[] moved = CoordinateArrays.copyDeep(points);
        for (Coordinate point : moved) {
            point.x += random.nextDouble(-3, 3);
            point.y += random.nextDouble(-3, 3);
        }
        return FACTORY.createLineString(moved);
    }

    /** With areas, or else with altitudes that fall by 5 m a line. */
    private static List<Line> draw(SimulatedRivers truth, boolean areas, Random random) {
        List<Line> lines = new ArrayList<>();
        for (int line = 0; line < truth.size(); line++) {
            double foot = areas ? UNKNOWN : 5 * truth.steps()[line];
            lines.add(new Line(
                    jittered(truth.line(line, 100), random), areas ? truth.areasKm2()[line] : UNKNOWN, foot + 5, foot));
        }
        return lines;
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aTreeIsRecoveredFromJitterReversedLinesAndBraids(int seed) {
        var random = new Random(seed);
        var truth = SimulatedRivers.of(15, random);
        List<Line> lines = draw(truth, seed % 2 == 0, random);
        for (int line = 1; line < truth.size(); line++) {
            if (random.nextDouble() < 0.1) {
                Line main = lines.get(line);
                lines.add(
                        new Line(jittered(truth.line(line, -40), random), main.area() / 3, main.headM(), main.tailM()));
            }
        }
        double share = new double[] {0.05, 0.5, 1}[seed % 3];
        int[] turned = IntStream.range(0, lines.size())
                .filter(line -> random.nextDouble() < share)
                .toArray();
        IntStream.of(turned).forEach(line -> lines.set(line, lines.get(line).reversed()));
        LineNetwork network = link(lines);
        assertThat(Arrays.copyOf(network.drainage().links(), truth.size())).containsExactly(truth.down());
        assertThat(repaired(network, Kind.REVERSED)).containsExactly(turned);
        assertThat(repaired(network, Kind.BRANCH)).isNotEmpty();
        assertThat(Arrays.stream(repaired(network, Kind.BRANCH))).allMatch(line -> line >= truth.size());
        assertThat(network.drainage().outlets()).containsOnly(0);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aSoundRiverIsNotCutByTheNoiseOfADem(int seed) {
        var random = new Random(seed);
        var truth = SimulatedRivers.of(12, random);
        double[] ground = IntStream.of(truth.steps())
                .mapToDouble(steps -> 15 + 2 * steps + random.nextDouble(-6, 6))
                .toArray();
        List<Line> lines = IntStream.range(0, truth.size())
                .mapToObj(line -> new Line(
                        FACTORY.createLineString(truth.line(line, 50)),
                        UNKNOWN,
                        ground[line],
                        line == 0 ? 0 : ground[truth.down()[line]]))
                .toList();
        assertThat(lines).anyMatch(line -> line.tailM() > line.headM() + 3);
        assertThat(link(lines).drainage().links()).containsExactly(truth.down());
    }

    /** Random strokes on a small lattice meet in every way: in rings, twice over, and in mid-line. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aTangleGetsLinksThatTouchAndDoNotDependOnTheOrder(int seed) {
        var random = new Random(seed);
        List<Line> lines = new ArrayList<>();
        for (int line = 0; line < 60; line++) {
            Coordinate[] points = IntStream.range(0, 3)
                    .mapToObj(i -> new Coordinate(100 * random.nextInt(7), 100 * random.nextInt(7)))
                    .toArray(Coordinate[]::new);
            Geometry shape = seed % 2 == 0 ? FACTORY.createLineString(points) : jittered(points, random);
            lines.add(new Line(shape, seed % 3 == 0 ? random.nextDouble() : UNKNOWN, random.nextInt(9), 4));
        }
        List<Line> shuffled = new ArrayList<>(lines);
        Collections.shuffle(shuffled, random);
        LineNetwork network = link(lines);
        Drainage other = link(shuffled).drainage();
        assertThat(Drainage.cycle(network.drainage().links())).isEmpty();
        for (int line = 0; line < lines.size(); line++) {
            int down = network.drainage().down(line);
            int otherDown = other.down(shuffled.indexOf(lines.get(line)));
            assertThat(otherDown == NONE ? NONE : lines.indexOf(shuffled.get(otherDown)))
                    .isEqualTo(down);
            if (down != NONE) {
                var end = FACTORY.createPoint(network.courses().get(line).tail());
                assertThat(end.distance(lines.get(down).shape())).isLessThan(2 * TOLERANCE_M);
            }
        }
    }

    /** Each text is an area, a colon and a line. */
    private static List<Line> withAreas(String... texts) throws ParseException {
        List<Line> lines = new ArrayList<>();
        for (String text : texts) {
            String[] parts = text.split(":", -1);
            Geometry shape = new WKTReader().read("LINESTRING(" + parts[1] + ")");
            lines.add(new Line(shape, Double.parseDouble(parts[0]), UNKNOWN, UNKNOWN));
        }
        return lines;
    }

    @Test
    void theLinesOfABraidAreTurnedJustIfTheyAreDrawnUpstream() throws ParseException {
        // The longer arm carries the whole area, or only its own.
        for (String[] arm : new String[][] {{"50.45", "50.53"}, {"0.1", "0.2"}}) {
            List<Line> sound = withAreas(
                    "50:0 0, 500 0",
                    "50.36:500 0, 1000 0",
                    arm[0] + ":1000 0, 1500 400",
                    arm[1] + ":1500 400, 2000 0",
                    "50.58:1000 0, 1500 -600, 2000 0",
                    "51:2000 0, 2500 0");
            for (int pattern = 0; pattern < 1 << sound.size(); pattern++) {
                int bits = pattern;
                int[] turned = IntStream.range(0, sound.size())
                        .filter(line -> (bits >> line & 1) == 1)
                        .toArray();
                List<Line> lines = new ArrayList<>(sound);
                IntStream.of(turned)
                        .forEach(line -> lines.set(line, sound.get(line).reversed()));
                assertThat(repaired(link(lines), Kind.REVERSED)).containsExactly(turned);
            }
        }
    }

    @Test
    void noArmIsTurnedBesideTributariesCrossChannelsUnsplitStemsOrTheSea() throws ParseException {
        List<List<Line>> rivers = List.of(
                withAreas(
                        "50:0 0, 1000 0",
                        "50.1:1000 0, 1500 400",
                        "2:1500 900, 1500 400",
                        "52.2:1500 400, 2000 400",
                        "52.3:2000 400, 3000 0",
                        "52.25:2000 400, 2000 -400",
                        "58:1000 0, 2000 -400",
                        "60.5:2000 -400, 3000 0",
                        "61:3000 0, 4000 0"),
                withAreas("50:0 0, 1000 0", "50.1:1000 0, 1500 400", "50.2:1500 400, 2000 0", "51:1000 0, 2000 0"),
                withAreas("50:0 0, 1000 0", "50.1:1000 0, 1500 400", "50.2:1500 400, 2000 900", "51:1000 0, 2000 0"),
                withAreas("50:0 0, 1000 0", "50.1:1000 0, 1500 400", "51:1000 0, 2000 0"),
                withAreas("51:0 0, 3000 0", "50.1:1000 0, 1500 400", "50.2:1500 400, 2000 0"));
        assertThat(rivers)
                .allSatisfy(lines ->
                        assertThat(repaired(link(lines), Kind.REVERSED)).isEmpty());
    }

    @Test
    void aVeryLongRiverNeedsNoStack() {
        List<Line> lines = IntStream.range(0, 30_000)
                .mapToObj(i -> new Line(
                        FACTORY.createLineString(
                                new Coordinate[] {new Coordinate(50 * i + 50, 0), new Coordinate(50 * i, 0)}),
                        i + 1,
                        UNKNOWN,
                        UNKNOWN))
                .toList();
        assertThat(link(lines).drainage().outlets()).containsOnly(lines.size() - 1);
    }

    @Test
    void aTributaryJoinsAnUnsplitStemButACrossingDoesNot() throws ParseException {
        LineNetwork network =
                link("0 0, 1000 0", "300 400, 300 6", "600 300, 600 0", "600 0, 600 -300", "800 300, 800 30");
        assertThat(network.drainage().links()).containsExactly(NONE, 0, 3, NONE, NONE);
        assertThat(network.repairs())
                .containsExactly(new Repair(1, Kind.SNAPPED, 6), new Repair(1, Kind.MID_LINE, Double.NaN));
    }

    @Test
    void linesShorterThanTheToleranceKeepTheirPlace() throws ParseException {
        LineNetwork network = link("0 0, 100 0", "100 0, 103 0", "103 0, 107 0", "107 0, 200 0", "200 0, 204 0");
        assertThat(network.drainage().links()).containsExactly(1, 2, 3, 4, NONE);
        assertThat(network.repairs()).isEmpty();
    }

    @Test
    void partsAreChainedInAnyOrderAcrossALakeAndPastABranch() throws ParseException {
        LineNetwork network = link(
                "(700 0, 1000 0), (0 0, 400 0), (500 0, 400 0), (200 50, 200 0)",
                "1000 0, 1500 0",
                "-300 0, 0 0",
                "200 300, 200 50",
                "(1800 0, 2000 0), (1500 0, 1800 0)");
        assertThat(network.drainage().links()).containsExactly(1, 4, 0, 0, NONE);
        assertThat(repaired(network, Kind.MULTI_PART)).containsExactly(0);
    }

    @Test
    void aLoopIsOpenedSoThatAllOfItReachesTheMouth() throws ParseException {
        LineNetwork network = link("0 0, 100 0", "100 0, 200 0", "200 0, 150 900", "150 900, 100 0", "200 0, 300 0");
        assertThat(network.drainage().links()).containsExactly(1, 4, 3, 1, NONE);
        assertThat(repaired(network, Kind.LOOP)).containsExactly(1);
        LineNetwork ring = link("0 0, 100 0", "100 0, 50 80", "50 80, 0 0");
        assertThat(ring.drainage().links()).containsOnlyOnce(NONE);
        assertThat(repaired(ring, Kind.LOOP)).hasSize(1);
    }

    @Test
    void withoutEvidenceADeadEndIsNeitherTurnedNorTaken() throws ParseException {
        LineNetwork network = link("0 0, 500 0", "500 0, 600 0", "600 0, 1500 0", "500 0, 500 300");
        assertThat(network.drainage().links()).containsExactly(1, 2, NONE, NONE);
        assertThat(network.repairs()).containsExactly(new Repair(3, Kind.BRANCH, Double.NaN));
    }

    @Test
    void areasThatAreNotOfWholeCatchmentsAreSetAside() {
        var random = new Random(3);
        var truth = SimulatedRivers.of(10, random);
        LineNetwork network = link(draw(truth, true, random).stream()
                .map(line -> new Line(line.shape(), 1 + random.nextDouble(), UNKNOWN, UNKNOWN))
                .toList());
        assertThat(network.usedAreas()).isFalse();
        assertThat(network.drainage().links()).containsExactly(truth.down());
    }
}
