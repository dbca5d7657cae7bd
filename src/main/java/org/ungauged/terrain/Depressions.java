package org.ungauged.terrain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/**
 * The filled depressions that may be closed basins, from which no water spills. Any DEM also dams the gorges that are
 * narrower than its cells, but such a pool is small, and takes up little of the land that drains to it.
 *
 * @param cells those under their filled surfaces
 * @param all the largest first
 */
public record Depressions(BitSet cells, List<Depression> all) {
    private static final double SHALLOWEST_M = 2;

    /** Its area under the filled surface in m², its depths in m, and its deepest cell. */
    public record Depression(int cells, double area, double meanDepth, double depth, int deepest) {
        private boolean isNotable() {
            return cells >= 200 && area >= 3e6 && meanDepth >= SHALLOWEST_M;
        }

        private boolean mayBeClosed(double catchment) {
            return (cells >= 2000 && area >= (meanDepth >= 10 ? 30e6 : 100e6))
                    || (meanDepth >= 5 && area >= catchment / 4);
        }
    }

    static Depressions none() {
        return new Depressions(new BitSet(), List.of());
    }

    /** Depths are taken to the ground, so that the trench of a burnt river is no depression. */
    static Depressions candidates(Cells grid, float[] ground, float[] filled) {
        var seen = new BitSet();
        var cells = new BitSet();
        var walk = new Walk(grid.offsets(), new CellQueue(), cell -> filled[cell] > ground[cell]);
        List<Depression> all = new ArrayList<>();
        for (int start = 0; start < ground.length; start++) {
            if (filled[start] - ground[start] >= SHALLOWEST_M && !seen.get(start)) {
                var sums = new Sums(grid, ground, filled[start], start);
                walk.from(start, seen, sums::add);
                Depression found = sums.depression();
                if (found.isNotable()) {
                    walk.from(start, cells, cell -> {});
                    all.add(found);
                }
            }
        }
        return new Depressions(cells, all);
    }

    /** Those of the candidates that may be closed, given the area that drains through each cell. */
    Depressions sifted(Cells grid, double[] areas) {
        var walk = new Walk(grid.offsets(), new CellQueue(), cells::get);
        var seen = new BitSet();
        var kept = new BitSet();
        List<Depression> closed = new ArrayList<>();
        for (Depression one : all) {
            var drained = new DoubleSummaryStatistics();
            walk.from(one.deepest, seen, cell -> drained.accept(areas[cell]));
            if (one.mayBeClosed(drained.getMax())) {
                walk.from(one.deepest, kept, cell -> {});
                closed.add(one);
            }
        }
        closed.sort(Comparator.comparingDouble(Depression::area).reversed());
        return new Depressions(kept, List.copyOf(closed));
    }

    /** No cell on the border is ever raised, so a raised one has all its neighbours. */
    private record Walk(int[] offsets, CellQueue queue, IntPredicate raised) {
        void from(int start, BitSet marked, IntConsumer visit) {
            marked.set(start);
            queue.add(start);
            while (!queue.isEmpty()) {
                int cell = queue.poll();
                visit.accept(cell);
                for (int offset : offsets) {
                    if (raised.test(cell + offset) && !marked.get(cell + offset)) {
                        marked.set(cell + offset);
                        queue.add(cell + offset);
                    }
                }
            }
        }
    }

    private static final class Sums {
        private final Cells grid;
        private final float[] ground;
        private final double level;
        private int deepest;
        private int cells;
        private double area;
        private double volume;

        Sums(Cells grid, float[] ground, double level, int first) {
            this.grid = grid;
            this.ground = ground;
            this.level = level;
            deepest = first;
        }

        void add(int cell) {
            double own = grid.size(cell / grid.width()).area();
            cells++;
            area += own;
            volume += own * (level - ground[cell]);
            deepest = ground[cell] < ground[deepest] ? cell : deepest;
        }

        Depression depression() {
            return new Depression(cells, area, volume / area, level - ground[deepest], deepest);
        }
    }
}
