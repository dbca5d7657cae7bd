package org.ungauged.study.rain;

import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Grid;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;

/** The inputs that say which cells to map. A width and a height are those of a tile of a web map. */
public record MapExtent(
        @Nullable Grid envelope,
        @Nullable Double cellSize,
        @Nullable Integer width,
        @Nullable Integer height) {
    public MapExtent {
        if ((width == null) != (height == null)) {
            throw InputException.that(width == null ? "width" : "height", "is missing; give both width and height");
        }
        if (width != null && cellSize != null) {
            throw InputException.of("cellSize", "width and height fix the cells already; leave it out");
        }
    }

    public boolean isTile() {
        return width != null;
    }

    /** By default the cells of a raster input, or else some around the stations. */
    Grid grid(@Nullable Grid given, Layer stations, MetricFrame frame) {
        Grid extent = envelope != null ? envelope : given != null ? given : Grid.around(stations);
        if (width != null && height != null) {
            Limits.CELLS.check("width", (double) width * height);
            return new Grid(extent.input(), width, height, extent.extent(), extent.crs());
        }
        return envelope == null && given != null && cellSize == null ? given : extent.withCells(cellSize, frame);
    }
}
