package org.ungauged.terrain;

import java.util.Optional;

/**
 * The cell that an outlet stands for.
 *
 * @param distance from the given point to the cell's centre, in m
 * @param largestArea the largest area that drains through any cell within reach, in m²
 */
public record Snap(int cell, double distance, double largestArea) {
    /**
     * Among the point's own cell and those whose centres are within a distance, the one whose area is nearest in ratio
     * to the stated one. Where that is NaN, the nearest channel, or failing that the nearest cell. Empty if the point
     * is off the grid, or no cell within reach has data.
     */
    public static Optional<Snap> of(
            Flow flow, double x, double y, double reach, double statedArea, double channelArea) {
        Cells cells = flow.cells();
        double columns = cells.columns(x);
        double rows = cells.rows(y);
        int own = cells.at((int) Math.floor(columns), (int) Math.floor(rows));
        if (own == Cells.NONE || Double.isNaN(columns + rows)) {
            return Optional.empty();
        }
        Cells.Size size = cells.size((int) rows);
        int lastRow = (int) Math.min(cells.height() - 1, rows + reach / size.height());
        int lastColumn = (int) Math.min(cells.width() - 1, columns + reach / size.width());
        int best = Cells.NONE;
        double bestMisfit = Double.POSITIVE_INFINITY;
        double bestDistance = 0;
        double largest = 0;
        for (int row = (int) Math.max(0, rows - reach / size.height()); row <= lastRow; row++) {
            for (int column = (int) Math.max(0, columns - reach / size.width()); column <= lastColumn; column++) {
                int cell = cells.at(column, row);
                double east = (column + 0.5 - columns) * size.width();
                double south = (row + 0.5 - rows) * size.height();
                double distance = Math.sqrt(east * east + south * south);
                if ((distance > reach && cell != own) || Double.isNaN(flow.area(cell))) {
                    continue;
                }
                largest = Math.max(largest, flow.area(cell));
                double misfit = misfit(flow, cell, statedArea, channelArea);
                if (misfit < bestMisfit || (misfit == bestMisfit && distance < bestDistance)) {
                    best = cell;
                    bestMisfit = misfit;
                    bestDistance = distance;
                }
            }
        }
        return best == Cells.NONE ? Optional.empty() : Optional.of(new Snap(best, bestDistance, largest));
    }

    private static double misfit(Flow flow, int cell, double statedArea, double channelArea) {
        if (Double.isNaN(statedArea)) {
            return flow.isChannel(cell, channelArea) ? 0 : 1;
        }
        return Math.max(flow.area(cell) / statedArea, statedArea / flow.area(cell));
    }
}
