package org.ungauged.terrain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.RayCrossingCounter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.impl.PackedCoordinateSequenceFactory;

/**
 * Makes valid polygons of borders that run along cell sides with the land on their left. Water can leave a hollow in a
 * basin through a corner, and the border then touches itself; such a loop is cut off as a hole.
 */
final class Rings {
    // Packed, a vertex takes 16 bytes and not 40.
    private static final GeometryFactory FACTORY = new GeometryFactory(PackedCoordinateSequenceFactory.DOUBLE_FACTORY);

    private record Corner(int column, int row) {}

    private record Shell(LinearRing ring, List<LinearRing> holes) {}

    private record Hole(LinearRing ring, Coordinate beside) {}

    private final Cells cells;
    private final List<Corner> path = new ArrayList<>();
    private final Map<Corner, Integer> passed = new HashMap<>();
    private final List<Shell> shells = new ArrayList<>();
    private final List<Hole> holes = new ArrayList<>();

    Rings(Cells cells) {
        this.cells = cells;
    }

    /** Takes the next corner at which the border turns. */
    void turnAt(int column, int row) {
        var corner = new Corner(column, row);
        Integer earlier = passed.get(corner);
        if (earlier != null) {
            cutFrom(earlier);
        }
        passed.put(corner, path.size());
        path.add(corner);
    }

    /** Ends a border, which returns to its first corner. */
    void close() {
        cutFrom(0);
    }

    private void cutFrom(int start) {
        List<Corner> loop = path.subList(start, path.size());
        var points = new Coordinate[loop.size() + 1];
        for (int i = 0; i < points.length; i++) {
            Corner corner = loop.get(i % loop.size());
            points[i] = new Coordinate(cells.x(corner.column), cells.y(corner.row));
        }
        LinearRing ring = FACTORY.createLinearRing(points);
        if (Orientation.isCCWArea(points)) {
            shells.add(new Shell(ring, new ArrayList<>()));
        } else {
            holes.add(new Hole(ring, landBeside(loop.get(0), loop.get(1))));
        }
        loop.forEach(passed::remove);
        loop.clear();
    }

    /** The centre of the first cell on the left of a stretch of border. */
    private Coordinate landBeside(Corner from, Corner to) {
        int east = Integer.signum(to.column - from.column);
        int south = Integer.signum(to.row - from.row);
        return new Coordinate(cells.x(from.column + (east + south) / 2.0), cells.y(from.row + (south - east) / 2.0));
    }

    MultiPolygon polygons() {
        // Smallest first, since an island can lie in a hole and have holes itself.
        shells.sort(Comparator.comparingDouble(shell -> Area.ofRing(shell.ring.getCoordinateSequence())));
        for (Hole hole : holes) {
            Shell largest = shells.get(shells.size() - 1);
            shells.stream()
                    .limit(shells.size() - 1L)
                    .filter(shell -> shell.ring.getEnvelopeInternal().contains(hole.beside))
                    .filter(shell ->
                            RayCrossingCounter.locatePointInRing(hole.beside, shell.ring.getCoordinateSequence())
                                    == Location.INTERIOR)
                    .findFirst()
                    .orElse(largest)
                    .holes
                    .add(hole.ring);
        }
        var polygons = new Polygon[shells.size()];
        for (int i = 0; i < polygons.length; i++) {
            Shell shell = shells.get(polygons.length - 1 - i);
            polygons[i] = FACTORY.createPolygon(shell.ring, shell.holes.toArray(LinearRing[]::new));
        }
        return FACTORY.createMultiPolygon(polygons);
    }
}
