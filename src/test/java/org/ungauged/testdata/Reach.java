package org.ungauged.testdata;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * A stretch of river from a source or confluence to the cell above the next confluence.
 *
 * @param index its place in the network's list, which is after the reach downstream
 * @param down the index of the reach downstream, or {@link #NONE}
 * @param cells from upstream to downstream
 */
record Reach(int index, int down, List<Integer> cells) {
    static final int NONE = -1;

    private static final double CHANNEL_KM2 = 5;
    private static final double SMALLEST_BASIN_KM2 = 100;

    String id() {
        return String.format(Locale.ROOT, "R%03d", index + 1);
    }

    int outlet() {
        return cells.get(cells.size() - 1);
    }

    /** The reaches of the large basins that keep clear of the grid's edge, main stems first. */
    static List<Reach> network(Drainage drainage) {
        Grid grid = drainage.grid();
        double[] areasKm2 = drainage.areasKm2();
        // A catchment that holds a cell next to the edge might go on beyond it.
        double[] cellsAtEdge = drainage.accumulate(IntStream.range(0, grid.size())
                .mapToDouble(cell -> grid.cellsFromEdge(cell) < 2 ? 1 : 0)
                .toArray());
        List<Reach> reaches = new ArrayList<>();
        IntStream.range(0, grid.size())
                .filter(cell -> areasKm2[cell] >= SMALLEST_BASIN_KM2)
                .filter(cell -> cellsAtEdge[cell] == 0 && cellsAtEdge[drainage.receiver()[cell]] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> -areasKm2[cell]))
                .forEachOrdered(mouth -> climb(drainage, areasKm2, mouth, NONE, reaches));
        return List.copyOf(reaches);
    }

    private static void climb(Drainage drainage, double[] areasKm2, int outlet, int down, List<Reach> reaches) {
        List<Integer> cells = new ArrayList<>();
        List<Integer> above = List.of(outlet);
        while (above.size() == 1) {
            int cell = above.get(0);
            cells.add(0, cell);
            above = IntStream.range(0, Grid.DIRECTIONS)
                    .mapToObj(direction -> drainage.grid().neighbour(cell, direction))
                    .filter(next -> drainage.receiver()[next] == cell && areasKm2[next] >= CHANNEL_KM2)
                    .sorted(Comparator.comparingDouble(next -> -areasKm2[next]))
                    .toList();
        }
        var reach = new Reach(reaches.size(), down, List.copyOf(cells));
        reaches.add(reach);
        for (int branch : above) {
            climb(drainage, areasKm2, branch, reach.index(), reaches);
        }
    }
}
