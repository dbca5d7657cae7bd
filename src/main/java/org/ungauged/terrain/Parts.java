package org.ungauged.terrain;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.ungauged.network.Drainage;
import org.ungauged.run.Progress;

/**
 * The land divided at outlet cells: a part is all that drains to its outlet and to no other on the way. There is an
 * outlet above each confluence, at each river's end and at any further cells, so a part holds at most one unbranched
 * channel. Without further cells, the parts are the reaches.
 */
public final class Parts {
    private final Flow flow;
    private final double channelArea;
    private final BitSet isOutlet;
    private final int[] outlets;
    private final Drainage drainage;

    public Parts(Flow flow, double channelArea, int[] furtherOutlets, Progress progress) {
        this.flow = flow;
        this.channelArea = channelArea;
        Cells cells = flow.cells();
        isOutlet = new BitSet(cells.count());
        IntStream.of(furtherOutlets).forEach(isOutlet::set);
        for (int row = 0; row < cells.height(); row++) {
            progress.at((double) row / cells.height());
            for (int cell = row * cells.width(); cell < (row + 1) * cells.width(); cell++) {
                if (isChannel(cell) && (flow.next(cell) == Cells.NONE || channelInflows(flow.next(cell)) > 1)) {
                    isOutlet.set(cell);
                }
            }
        }
        outlets = isOutlet.stream().toArray();
        drainage = new Drainage(IntStream.of(outlets).map(this::partBelow).toArray());
    }

    private int channelInflows(int cell) {
        int count = 0;
        for (int direction = 0; direction < Cells.DIRECTIONS; direction++) {
            int from = flow.inflow(cell, direction);
            count += from != Cells.NONE && isChannel(from) ? 1 : 0;
        }
        return count;
    }

    private int partBelow(int outlet) {
        int cell = flow.next(outlet);
        while (cell != Cells.NONE && !isOutlet.get(cell)) {
            cell = flow.next(cell);
        }
        return cell == Cells.NONE ? Drainage.NONE : endingAt(cell);
    }

    public int size() {
        return outlets.length;
    }

    public int outlet(int part) {
        return outlets[part];
    }

    public Drainage drainage() {
        return drainage;
    }

    Flow flow() {
        return flow;
    }

    /** The part of an outlet cell. */
    int endingAt(int outlet) {
        return Arrays.binarySearch(outlets, outlet);
    }

    boolean isOutlet(int cell) {
        return isOutlet.get(cell);
    }

    boolean isChannel(int cell) {
        return flow.isChannel(cell, channelArea);
    }

    /** A reach's channel, drawn downstream through cell centres to the start of the next one or the edge of the data. */
    public LineString line(int reach, GeometryFactory factory) {
        Cells cells = flow.cells();
        int outlet = outlets[reach];
        int next = flow.next(outlet);
        int leaving = flow.direction(outlet);
        int row = outlet / cells.width();
        var points = new CoordinateList();
        points.add(
                next == Cells.NONE
                        ? new Coordinate(
                                cells.x(outlet % cells.width() + 0.5 + 0.5 * Cells.east(leaving)),
                                cells.y(row + 0.5 + 0.5 * Cells.south(leaving)))
                        : centre(next),
                true);
        for (int cell = outlet; cell != Cells.NONE; ) {
            int above = channelAbove(cell);
            if (above == Cells.NONE || flow.direction(above) != flow.direction(cell)) {
                points.add(centre(cell), true);
            }
            cell = above;
        }
        return factory.createLineString(points.toCoordinateArray(false));
    }

    private Coordinate centre(int cell) {
        return new Coordinate(flow.cells().centreX(cell), flow.cells().centreY(cell));
    }

    private int channelAbove(int cell) {
        for (int direction = 0; direction < Cells.DIRECTIONS; direction++) {
            int from = flow.inflow(cell, direction);
            if (from != Cells.NONE && isChannel(from) && !isOutlet(from)) {
                return from;
            }
        }
        return Cells.NONE;
    }
}
