package org.ungauged.terrain;

import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.run.Progress;

/** A small DEM for tests, routed. Its cells are 100 m high, and one unit wide and high in its own coordinates. */
record Land(Cells cells, float[] elevations, Flow flow) {
    /** With cells that widen to the south, as in longitude and latitude. */
    static Land widening(float[][] rows) {
        return of(rows, 60, 0.5);
    }

    static Land square(float[][] rows) {
        return of(rows, 100, 0);
    }

    private static Land of(float[][] rows, double firstWidth, double growth) {
        int width = rows[0].length;
        List<Cells.Size> sizes = IntStream.range(0, rows.length)
                .mapToObj(row -> new Cells.Size(firstWidth + growth * row, 100, 100 * (firstWidth + growth * row)))
                .toList();
        var cells = new Cells(width, new Envelope(0, width, 0, rows.length), sizes);
        float[] elevations = new float[cells.count()];
        IntStream.range(0, rows.length).forEach(row -> System.arraycopy(rows[row], 0, elevations, row * width, width));
        return new Land(cells, elevations, new Flow(cells, elevations, Progress.NONE));
    }

    float[] filled() {
        return Filling.fill(cells, elevations, Flow.edge(cells, elevations), Progress.NONE);
    }

    int[] withData() {
        return IntStream.range(0, cells.count())
                .filter(cell -> !Float.isNaN(elevations[cell]))
                .toArray();
    }

    double cellArea(int cell) {
        return cells.size(cell / cells.width()).area();
    }

    /** The cells from this one down to where the water leaves, or more than there are if it never does. */
    int[] path(int cell) {
        return IntStream.iterate(cell, next -> next != Cells.NONE, flow::next)
                .limit(cells.count() + 1L)
                .toArray();
    }

    /** The distance between the centres of neighbours, by the size of the first. */
    double distance(int from, int to) {
        Cells.Size size = cells.size(from / cells.width());
        int south = to / cells.width() - from / cells.width();
        return Math.hypot((to % cells.width() - from % cells.width()) * size.width(), south * size.height());
    }
}
