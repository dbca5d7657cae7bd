package org.ungauged.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.Dems;
import org.ungauged.Rows;
import org.ungauged.Shared;
import org.ungauged.gis.CellSizes;
import org.ungauged.gis.RasterInput;
import org.ungauged.host.files.Layers;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

class FlowTest {
    @ParameterizedTest
    @ValueSource(strings = {"tujunga", "pyrenees"})
    void theFillOfARealDemIsExact(String name) throws Exception {
        var coverage = Layers.readRaster(Shared.path("reference/terrain/" + name + "_dem.tif"));
        var dem = RasterInput.dem(coverage, null, new Notices(), Progress.NONE);
        Cells cells = CellSizes.of(dem.grid(), new Notices());
        var bytes = ByteBuffer.allocate(2 * cells.count()).order(ByteOrder.LITTLE_ENDIAN);
        for (float level : Filling.fill(cells, dem.values(), Flow.edge(cells, dem.values()), Progress.NONE)) {
            bytes.putShort(Float.isNaN(level) ? Short.MIN_VALUE : (short) level);
        }
        Rows sums = Rows.of(Shared.path("reference/terrain/fill_checksums.csv"));
        assertThat(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes.array())))
                .isEqualTo(sums.by("dem").get(name).text("sha256_int16le"));
    }

    /** The definition: flood everything, and let each cell fall to its lowest neighbour until nothing moves. */
    @Property(tries = 150, seed = "1")
    void theFillIsTheLowestSurfaceThatDrains(@ForAll long seed) {
        Land land = Land.widening(Dems.rough(seed));
        float[] ground = land.elevations();
        float[] water = ground.clone();
        int[] inland = IntStream.of(land.withData())
                .filter(cell -> IntStream.range(0, 8)
                        .map(direction -> land.cells().neighbour(cell, direction))
                        .allMatch(next -> next >= 0 && !Float.isNaN(ground[next])))
                .toArray();
        IntStream.of(inland).forEach(cell -> water[cell] = Float.MAX_VALUE);
        for (boolean moved = true; moved; ) {
            moved = false;
            for (int cell : inland) {
                for (int direction = 0; direction < 8; direction++) {
                    float level = Math.max(ground[cell], water[land.cells().neighbour(cell, direction)]);
                    moved |= level < water[cell];
                    water[cell] = Math.min(water[cell], level);
                }
            }
        }
        assertThat(land.filled()).containsExactly(water, within(0f));
    }

    @Property(tries = 150, seed = "2")
    void everyCellDrainsToTheEdgeWithoutCycleOrClimbAndAreasAreConserved(@ForAll long seed) {
        Land land = Land.widening(Dems.rough(seed));
        Flow flow = land.flow();
        float[] filled = land.filled();
        double[] areas = new double[filled.length];
        double total = 0;
        double leaving = 0;
        for (int cell : land.withData()) {
            int[] path = land.path(cell);
            assertThat(path.length).isLessThanOrEqualTo(filled.length);
            assertThat(flow.isEdge(path[path.length - 1])).isTrue();
            IntStream.of(path).forEach(passed -> areas[passed] += land.cellArea(cell));
            total += land.cellArea(cell);
            leaving += path.length == 1 ? flow.area(cell) : 0;
            double fall =
                    path.length == 1 ? 0 : (filled[cell] - (double) filled[path[1]]) / land.distance(cell, path[1]);
            assertThat(fall).isCloseTo(steepest(land, filled, cell), within(1e-6));
        }
        assertThat(leaving).isCloseTo(total, within(1e-3));
        IntStream.of(land.withData())
                .forEach(cell -> assertThat(flow.area(cell)).isCloseTo(areas[cell], within(1e-3)));
    }

    private static double steepest(Land land, float[] filled, int cell) {
        return IntStream.range(0, 8)
                .map(direction -> land.cells().neighbour(cell, direction))
                .filter(next -> next >= 0 && filled[next] < filled[cell])
                .mapToDouble(next -> (filled[cell] - (double) filled[next]) / land.distance(cell, next))
                .max()
                .orElse(0);
    }

    @Example
    void levelGroundIsCrossedByTheShortestWay() {
        // A level floor inside a wall, whose only gap is in row 4 of the west side.
        Land land = Land.square(Dems.of(15, 12, (column, row) -> {
            boolean wall = column == 0 || column == 14 || row == 0 || row == 11;
            return wall && !(column == 0 && row == 4) ? 9 : 1;
        }));
        for (int cell : land.withData()) {
            if (land.elevations()[cell] == 1) {
                int[] path = land.path(cell);
                double length = IntStream.range(1, path.length)
                        .mapToDouble(i -> land.distance(path[i - 1], path[i]))
                        .sum();
                int east = cell % 15;
                int south = Math.abs(cell / 15 - 4);
                assertThat(length)
                        .isCloseTo(100 * (Math.abs(east - south) + Math.sqrt(2) * Math.min(east, south)), within(1e-6));
            }
        }
    }

    @Example
    void aRiverKeepsToItsBedBehindADam() {
        // The bed bends through row 1, though the lake behind the dam in column 1 offers a straight way along row 3.
        Land land = Land.square(new float[][] {
            {9, 9, 9, 9, 9, 9, 9, 9, 9},
            {9, 9, 4, 2, 2, 2, 4, 9, 9},
            {9, 9, 2, 4, 4, 4, 2, 9, 9},
            {0, 5, 2, 4, 4, 4, 3, 6, 9},
            {9, 9, 9, 9, 9, 9, 9, 9, 9}
        });
        assertThat(land.path(3 * 9 + 7)).contains(9 + 4).endsWith(3 * 9);
    }

    @Example
    void holesAreVoidsUnlessTheyReachTheBorderAndAPlaneIsContinuedAcrossThem() {
        Land land = Land.square(Dems.of(30, 20, (column, row) -> {
            boolean hole = column > 10 && column < 25 && row > 3 && row < 15;
            return hole || (column == row && row < 4) ? Double.NaN : 500 + 7 * column - 3 * row;
        }));
        BitSet voids = Voids.find(land.cells(), land.elevations());
        assertThat(voids.cardinality()).isEqualTo(14 * 11);
        Voids.interpolate(land.cells(), land.elevations(), voids, Progress.NONE);
        voids.stream()
                .forEach(cell -> assertThat(land.elevations()[cell])
                        .isCloseTo(500 + 7 * (cell % 30) - 3 * (cell / 30), within(0.05f)));
        assertThat(land.elevations()[3 * 30 + 3]).isNaN();
    }
}
