package org.ungauged.terrain;

import java.util.BitSet;
import org.ungauged.run.Memory;
import org.ungauged.run.Progress;

/** Where each cell drains, and the area that drains through it. It is safe to share between threads. */
public final class Flow {
    // A channel area that is a whole number of cells is reached by that number, whatever the rounding.
    private static final double ROUNDING = 1e-9;
    // Areas, directions and counts; the filled surface and its queue have gone by then.
    private static final double BYTES_PER_CELL = 10;

    private final Cells cells;
    private final int[] offsets;
    private final BitSet edge;
    private final byte[] directions;
    private final double[] areas;
    private final Depressions depressions;

    /** Routes water over a surface, which is left as it is. */
    public Flow(Cells cells, float[] surface, Progress progress) {
        this(cells, surface, surface, progress);
    }

    /** Routes water over a surface that was made by lowering some cells of the ground. */
    public Flow(Cells cells, float[] surface, float[] ground, Progress progress) {
        this(cells, route(cells, surface, ground, progress.part(0, 0.8)), progress.part(0.8, 1));
    }

    private Flow(Cells cells, Routes routes, Progress progress) {
        this.cells = cells;
        offsets = cells.offsets();
        edge = routes.edge;
        directions = routes.directions;
        areas = new double[directions.length];
        accumulate(progress);
        depressions = routes.depressions.sifted(cells, areas);
    }

    private record Routes(byte[] directions, BitSet edge, Depressions depressions) {}

    private static Routes route(Cells cells, float[] surface, float[] ground, Progress progress) {
        Memory.take("dem", BYTES_PER_CELL * surface.length);
        BitSet edge = edge(cells, surface);
        float[] filled = Filling.fill(cells, surface, edge, progress.part(0, 0.6));
        Depressions depressions = Depressions.candidates(cells, ground, filled);
        return new Routes(Directions.of(cells, surface, filled, edge, progress.part(0.6, 1)), edge, depressions);
    }

    /** Follows given directions, as {@link D8Codes} describes them. Their cells that are no land become NaN. */
    public static Flow ofEsriCodes(Cells cells, float[] codes, Progress progress) {
        Memory.take(BYTES_PER_CELL * codes.length);
        byte[] directions = D8Codes.read(cells, codes);
        for (int cell = 0; cell < codes.length; cell++) {
            codes[cell] = directions[cell] == Directions.NO_DATA ? Float.NaN : codes[cell];
        }
        return new Flow(cells, new Routes(directions, edge(cells, codes), Depressions.none()), progress);
    }

    public Depressions depressions() {
        return depressions;
    }

    /** The cells with data that lie on the border, or beside a cell without. */
    static BitSet edge(Cells cells, float[] surface) {
        var edge = new BitSet(surface.length);
        int width = cells.width();
        for (int row = 0; row < cells.height(); row++) {
            boolean borderRow = row == 0 || row == cells.height() - 1;
            for (int column = 0; column < width; column++) {
                if (Float.isNaN(surface[row * width + column])) {
                    markAround(cells, column, row, surface, edge);
                } else if (borderRow || column == 0 || column == width - 1) {
                    edge.set(row * width + column);
                }
            }
        }
        return edge;
    }

    private static void markAround(Cells cells, int column, int row, float[] surface, BitSet edge) {
        for (int direction = 0; direction < Cells.DIRECTIONS; direction++) {
            int next = cells.at(column + Cells.east(direction), row + Cells.south(direction));
            if (next != Cells.NONE && !Float.isNaN(surface[next])) {
                edge.set(next);
            }
        }
    }

    /** From each cell that nothing drains into, follows the water until it meets a cell that still awaits some. */
    private void accumulate(Progress progress) {
        byte[] awaited = new byte[areas.length];
        int width = cells.width();
        for (int row = 0; row < cells.height(); row++) {
            double area = cells.size(row).area();
            for (int cell = row * width; cell < (row + 1) * width; cell++) {
                areas[cell] = directions[cell] == Directions.NO_DATA ? Double.NaN : area;
                int next = next(cell);
                if (next != Cells.NONE) {
                    awaited[next]++;
                }
            }
        }
        for (int row = 0; row < cells.height(); row++) {
            progress.at((double) row / cells.height());
            for (int start = row * width; start < (row + 1) * width; start++) {
                int cell = start;
                while (awaited[cell] == 0) {
                    awaited[cell] = -1;
                    int next = next(cell);
                    if (next != Cells.NONE) {
                        areas[next] += areas[cell];
                        awaited[next]--;
                        cell = next;
                    }
                }
            }
        }
    }

    public Cells cells() {
        return cells;
    }

    /** The cell that takes this one's water; {@link Cells#NONE} where it leaves the data, or there is none. */
    public int next(int cell) {
        int direction = directions[cell];
        return direction >= 0 && direction < Directions.EXIT ? cell + offsets[direction] : Cells.NONE;
    }

    /** The neighbour in a direction if it drains into this cell, and otherwise {@link Cells#NONE}. */
    int inflow(int cell, int direction) {
        int from = cell + offsets[direction];
        return from >= 0 && from < directions.length && directions[from] == Cells.opposite(direction)
                ? from
                : Cells.NONE;
    }

    /** The direction of a cell with data, even if it leads out of the data. */
    int direction(int cell) {
        return directions[cell] % Directions.EXIT;
    }

    /** The direction as ESRI codes it: 1 for east, doubling clockwise to 128. It is 0 at a given end, and NaN without data. */
    public double esriCode(int cell) {
        return directions[cell] == Directions.NO_DATA
                ? Double.NaN
                : directions[cell] >= Directions.END ? 0 : 1 << direction(cell);
    }

    /** The way out of a cell: to the centre of the next one, or to the edge of the data. */
    double stepOut(int cell) {
        return cells.step(cell / cells.width(), direction(cell)) / (directions[cell] < Directions.EXIT ? 1 : 2);
    }

    /** The area that drains through a cell, its own included; NaN without data. */
    public double area(int cell) {
        return areas[cell];
    }

    public boolean isChannel(int cell, double channelArea) {
        return areas[cell] >= channelArea * (1 - ROUNDING);
    }

    boolean isEdge(int cell) {
        return edge.get(cell);
    }
}
