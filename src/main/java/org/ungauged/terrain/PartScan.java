package org.ungauged.terrain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import org.ungauged.run.Progress;
import org.ungauged.terrain.Basin.Path;

/** Walks up from a part's outlet and measures each of its cells once. Parts can be walked side by side. */
final class PartScan {
    private static final int REPORT_MASK = (1 << 18) - 1;

    /**
     * A cell to visit, with what lies below it.
     *
     * @param slopes summed over the cells between it and the outlet, that one included
     * @param hillslope the distance to the first channel cell
     * @param inDepression whether it or a cell below it lies in one of the {@link Depressions}
     */
    private record Visit(int cell, double distance, double slopes, int below, double hillslope, boolean inDepression) {}

    private final Parts parts;
    private final Flow flow;
    private final Ground ground;
    private final int[] offsets;
    private final Basin basin;
    private final Hypsometry hypsometry;
    private final List<float[]> buffers;
    private final List<Visit> inflows = new ArrayList<>();
    private final double[] fall = new double[2];
    private int firstChannel = Cells.NONE;
    private double firstDistance;

    PartScan(Parts parts, int part, Ground ground, double binWidth) {
        this.parts = parts;
        this.ground = ground;
        flow = parts.flow();
        offsets = ground.cells().offsets();
        basin = new Basin(
                ground.cells(),
                parts.outlet(part),
                ground.overlays().stream().map(Overlay::newSums).toList());
        buffers = ground.overlays().stream().map(Overlay::newBuffer).toList();
        hypsometry = new Hypsometry(binWidth);
    }

    /** Measures the part's own cells, and marks them with a label. */
    void walk(int[] labels, int label, Progress progress) {
        Deque<Visit> stack = new ArrayDeque<>();
        BitSet depressions = flow.depressions().cells();
        stack.push(new Visit(basin.outlet, 0, 0, 0, distanceToChannel(basin.outlet), depressions.get(basin.outlet)));
        for (int done = 1; !stack.isEmpty(); done++) {
            if ((done & REPORT_MASK) == 0) {
                progress.at(0);
            }
            Visit visit = stack.pop();
            labels[visit.cell] = label;
            double slopes = visit.slopes + measure(visit);
            for (int direction = 0; direction < Cells.DIRECTIONS; direction++) {
                int from = flow.inflow(visit.cell, direction);
                if (from != Cells.NONE) {
                    double step = flow.stepOut(from);
                    double hillslope = parts.isChannel(from) ? 0 : visit.hillslope + step;
                    boolean inDepression = visit.inDepression || depressions.get(from);
                    var above =
                            new Visit(from, visit.distance + step, slopes, visit.below + 1, hillslope, inDepression);
                    basin.meetsEdge |= flow.isEdge(from);
                    if (parts.isOutlet(from)) {
                        inflows.add(above);
                    } else {
                        stack.push(above);
                    }
                }
            }
        }
    }

    private double distanceToChannel(int start) {
        double distance = 0;
        for (int cell = start; cell != Cells.NONE && !parts.isChannel(cell); cell = flow.next(cell)) {
            distance += flow.stepOut(cell);
        }
        return distance;
    }

    /** Adds a cell to the sums, and returns its slope. */
    private double measure(Visit visit) {
        int cell = visit.cell;
        int row = cell / ground.cells().width();
        int column = cell - row * ground.cells().width();
        Cells.Size size = ground.cells().size(row);
        double area = size.area();
        double elevation = ground.elevations()[cell];
        ground.fall(cell, flow.isEdge(cell), offsets, size, fall);
        double slope = Math.sqrt(fall[0] * fall[0] + fall[1] * fall[1]);
        double term = area;
        for (int power = 0; power < basin.distances.length; power++) {
            basin.distances[power] += term;
            term *= visit.distance;
        }
        basin.columns += area * column;
        basin.rows += area * row;
        basin.elevations += area * elevation;
        basin.lowest = Math.min(basin.lowest, elevation);
        basin.highest = Math.max(basin.highest, elevation);
        hypsometry.add(elevation, area);
        if (slope != 0) {
            basin.slopes += area * slope;
            basin.facingEast += area * fall[0] / slope;
            basin.facingNorth += area * fall[1] / slope;
        }
        basin.hillslopes += area * visit.hillslope;
        basin.depressionArea += visit.inDepression ? area : 0;
        basin.voidArea += ground.voids().get(cell) ? area : 0;
        if (basin.longest.isShorterThan(visit.distance, cell)) {
            basin.longest = new Path(visit.distance, visit.slopes + slope, visit.below + 1, cell);
        }
        if (parts.isChannel(cell)) {
            // The channel is unbranched, so the walk meets its first cell last.
            firstChannel = cell;
            firstDistance = visit.distance;
        }
        for (int i = 0; i < buffers.size(); i++) {
            ground.overlays().get(i).add(column, row, area, basin.overlays.get(i), buffers.get(i));
        }
        return slope;
    }

    /** Completes the basin with those of the parts just upstream, which must be complete. */
    Basin join(IntFunction<PartScan> upstream) {
        List<Streams.Tributary> tributaries = new ArrayList<>();
        for (Visit inflow : inflows) {
            PartScan up = upstream.apply(parts.endingAt(inflow.cell));
            basin.add(up.basin, new Path(inflow.distance, inflow.slopes, inflow.below, inflow.cell));
            basin.depressionArea += inflow.inDepression ? up.basin.area() : up.basin.depressionArea;
            hypsometry.add(up.hypsometry);
            if (up.basin.streams != null) {
                tributaries.add(new Streams.Tributary(up.basin.streams, inflow.distance));
            }
        }
        basin.percentiles = hypsometry.percentiles(basin.area(), basin.lowest, basin.highest);
        if (firstChannel != Cells.NONE) {
            int next = flow.next(basin.outlet);
            float[] elevations = ground.elevations();
            double drop = (double) elevations[firstChannel] - elevations[next == Cells.NONE ? basin.outlet : next];
            basin.reachLength = firstDistance + flow.stepOut(basin.outlet);
            var own = new Streams.Sums(1, basin.reachLength, drop, basin.area());
            basin.streams = Streams.of(own, firstChannel, firstDistance, tributaries);
        }
        return basin;
    }
}
