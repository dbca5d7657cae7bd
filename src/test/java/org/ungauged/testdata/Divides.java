package org.ungauged.testdata;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The outlines of whole catchments.
 *
 * <p>An outline along the cells' sides would touch itself wherever water flows diagonally. So the cell centres are
 * joined into triangles whose sides include every flow link, and divides run from the centre of one triangle to the
 * next. All outlines share these nodes, so they still fit each other exactly after smoothing and thinning.
 */
final class Divides {
    private static final int SMOOTHING_PASSES = 4;
    private static final double NEGLIGIBLE_M2 = 4000;

    private final Drainage drainage;
    private final Grid grid;
    private final Map<Integer, Position> positions = new HashMap<>();
    private final Map<Integer, TreeSet<Integer>> links = new TreeMap<>();

    private final Set<Integer> riverCells = new HashSet<>();
    /** Nodes beside a river, which smoothing or thinning could pull across it. */
    private final Set<Integer> pinned = new HashSet<>();

    private Divides(Drainage drainage, List<Reach> reaches) {
        reaches.forEach(reach -> riverCells.addAll(reach.cells()));
        this.drainage = drainage;
        this.grid = drainage.grid();
    }

    /** One anticlockwise ring for each reach, in whole metres, without the closing vertex. */
    static List<List<Position>> outlines(Drainage drainage, List<Reach> reaches) {
        var divides = new Divides(drainage, reaches);
        List<List<Integer>> rings =
                reaches.stream().map(reach -> divides.trace(reach.outlet())).toList();
        for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
            divides.smooth();
        }
        divides.thin(NEGLIGIBLE_M2 / 3);
        divides.thin(NEGLIGIBLE_M2);
        return rings.stream()
                .map(ring -> ring.stream()
                        .filter(divides.positions::containsKey)
                        .map(node -> divides.positions.get(node).rounded())
                        .toList())
                .toList();
    }

    static double areaKm2(List<Position> ring) {
        double areaM2 = 0;
        for (int i = 2; i < ring.size(); i++) {
            areaM2 += ring.get(0).triangleM2(ring.get(i - 1), ring.get(i));
        }
        return areaM2 / 1e6;
    }

    /** Walks round the catchment astride the divide, with one cell inside and one outside. */
    private List<Integer> trace(int outlet) {
        boolean[] catchment = drainage.catchment(outlet);
        List<Integer> ring = new ArrayList<>();
        int inside = outlet;
        int outside = drainage.receiver()[outlet];
        do {
            int ahead = apex(inside, outside);
            ring.add(node(inside, outside, ahead));
            if (catchment[ahead]) {
                inside = ahead;
            } else {
                outside = ahead;
            }
        } while (inside != outlet || outside != drainage.receiver()[outlet]);
        for (int i = 0; i < ring.size(); i++) {
            int next = ring.get((i + 1) % ring.size());
            links.get(ring.get(i)).add(next);
            links.get(next).add(ring.get(i));
        }
        return ring;
    }

    /** The third corner of the triangle to the left of a side. */
    private int apex(int from, int to) {
        int direction = 0;
        while (grid.neighbour(from, direction) != to) {
            direction++;
        }
        int next = grid.neighbour(from, direction + 1);
        if (direction % 2 == 1) {
            return next;
        }
        int across = grid.neighbour(from, direction + 2);
        // Of a square's two diagonals take the one that water follows; steepest descent never uses both.
        boolean rising = Math.abs(next - from) == grid.columns() + 1;
        return flows(from, next) || (rising && !flows(to, across)) ? next : across;
    }

    private boolean flows(int first, int second) {
        return drainage.receiver()[first] == second || drainage.receiver()[second] == first;
    }

    private int node(int a, int b, int c) {
        int node = (grid.row(a) + grid.row(b) + grid.row(c)) * 3 * grid.columns()
                + grid.column(a)
                + grid.column(b)
                + grid.column(c);
        positions.put(
                node, new Position((grid.x(a) + grid.x(b) + grid.x(c)) / 3, (grid.y(a) + grid.y(b) + grid.y(c)) / 3));
        links.putIfAbsent(node, new TreeSet<>());
        if (riverCells.contains(a) || riverCells.contains(b) || riverCells.contains(c)) {
            pinned.add(node);
        }
        return node;
    }

    /** A node where three divides meet has to stay too. */
    private boolean isFree(int node) {
        return links.get(node).size() == 2 && !pinned.contains(node);
    }

    private void smooth() {
        Map<Integer, Position> before = new HashMap<>(positions);
        links.forEach((node, ends) -> {
            if (isFree(node)) {
                positions.put(node, before.get(node).towards(before.get(ends.first()), before.get(ends.last()), 0.5));
            }
        });
    }

    /** Drops the nodes that hardly bend their divide, since a main divide is written once for each reach below it. */
    private void thin(double negligibleM2) {
        links.forEach((node, ends) -> {
            if (isFree(node) && Math.abs(bendM2(node, ends)) < negligibleM2) {
                Set<Integer> first = links.get(ends.first());
                Set<Integer> last = links.get(ends.last());
                first.remove(node);
                last.remove(node);
                first.add(ends.last());
                last.add(ends.first());
                ends.clear();
                positions.remove(node);
            }
        });
    }

    private double bendM2(int node, TreeSet<Integer> ends) {
        return positions.get(node).triangleM2(positions.get(ends.first()), positions.get(ends.last()));
    }
}
