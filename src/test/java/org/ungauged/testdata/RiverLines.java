package org.ungauged.testdata;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Draws the reaches as smooth lines with one vertex in each of their cells and one between every two. */
final class RiverLines {
    // Together these move a vertex too little to take it out of its cell or over a divide.
    private static final double SMOOTHING = 0.3;
    private static final double WANDER_M = 15;

    private final Drainage drainage;
    private final Position[] vertices;
    /** The neighbour upstream with the largest catchment, so that a main stem runs smoothly through a confluence. */
    private final int[] mainDonor;

    RiverLines(Drainage drainage, Random random) {
        this.drainage = drainage;
        Grid grid = drainage.grid();
        double[] areasKm2 = drainage.areasKm2();
        mainDonor = new int[grid.size()];
        for (int cell : drainage.order()) {
            mainDonor[cell] = cell;
            int below = drainage.receiver()[cell];
            if (mainDonor[below] == below || areasKm2[cell] > areasKm2[mainDonor[below]]) {
                mainDonor[below] = cell;
            }
        }
        vertices = new Position[grid.size()];
        for (int cell = 0; cell < grid.size(); cell++) {
            Position smooth =
                    grid.centre(cell).towards(grid.centre(mainDonor[cell]), grid.centre(below(cell)), SMOOTHING);
            vertices[cell] = new Position(
                            smooth.x() + WANDER_M * (2 * random.nextDouble() - 1),
                            smooth.y() + WANDER_M * (2 * random.nextDouble() - 1))
                    .rounded();
        }
    }

    Position outlet(Reach reach) {
        return vertices[reach.outlet()];
    }

    /** Goes one step past the outlet where there is a reach downstream, to end on that one's first vertex. */
    List<Position> line(Reach reach) {
        List<Position> line = new ArrayList<>(List.of(vertices[reach.cells().get(0)]));
        for (int cell : reach.cells()) {
            if (cell != reach.outlet() || reach.down() != Reach.NONE) {
                line.add(halfwayDown(cell));
                line.add(vertices[below(cell)]);
            }
        }
        return line;
    }

    /** The midpoint of the cubic through four successive vertices. */
    private Position halfwayDown(int cell) {
        int next = below(cell);
        return vertices[cell]
                .towards(vertices[cell], vertices[next], 1)
                .towards(vertices[mainDonor[cell]], vertices[below(next)], -0.125)
                .rounded();
    }

    private int below(int cell) {
        return drainage.receiver()[cell];
    }
}
