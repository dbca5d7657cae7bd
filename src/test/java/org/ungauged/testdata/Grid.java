package org.ungauged.testdata;

/** Square cells of 250 m, numbered row by row from the south-west corner, which lies at the region's origin. */
record Grid(int columns, int rows) {
    static final int WEST_M = 400_000;
    static final int SOUTH_M = 4_960_000;
    static final int CELL_M = 250;
    static final double CELL_KM2 = CELL_M * CELL_M / 1e6;
    static final Grid REGION = new Grid(240, 192);

    /** Directions run anticlockwise from east, so the odd ones are diagonal. */
    static final int DIRECTIONS = 8;

    private static final int[] EAST = {1, 1, 0, -1, -1, -1, 0, 1};
    private static final int[] NORTH = {0, 1, 1, 1, 0, -1, -1, -1};

    int size() {
        return columns * rows;
    }

    int cell(int column, int row) {
        return row * columns + column;
    }

    int column(int cell) {
        return cell % columns;
    }

    int row(int cell) {
        return cell / columns;
    }

    double x(int cell) {
        return WEST_M + (column(cell) + 0.5) * CELL_M;
    }

    double y(int cell) {
        return SOUTH_M + (row(cell) + 0.5) * CELL_M;
    }

    Position centre(int cell) {
        return new Position(x(cell), y(cell));
    }

    int cellAt(double x, double y) {
        double column = (x - WEST_M) / CELL_M;
        double row = (y - SOUTH_M) / CELL_M;
        if (!(column >= 0 && column < columns && row >= 0 && row < rows)) {
            throw new IllegalArgumentException("(" + x + ", " + y + ") is outside the simulated region");
        }
        return cell((int) column, (int) row);
    }

    /** Zero on the outermost ring of cells. */
    int cellsFromEdge(int cell) {
        int column = column(cell);
        int row = row(cell);
        return Math.min(Math.min(column, columns - 1 - column), Math.min(row, rows - 1 - row));
    }

    /** Meaningful only away from the edge. */
    int neighbour(int cell, int direction) {
        return cell + EAST[direction % DIRECTIONS] + NORTH[direction % DIRECTIONS] * columns;
    }

    /** The distance between two cells that touch. */
    double stepM(int from, int to) {
        int offset = Math.abs(from - to);
        return offset == 1 || offset == columns ? CELL_M : CELL_M * StrictMath.sqrt(2);
    }
}
