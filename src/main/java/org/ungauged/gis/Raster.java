package org.ungauged.gis;

import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

/** A raster input whose cells have not been read yet. */
public final class Raster {
    private final String input;
    private final GridCoverage2D coverage;
    private final @Nullable CoordinateReferenceSystem fallbackCrs;

    public Raster(String input, GridCoverage2D coverage, @Nullable CoordinateReferenceSystem fallbackCrs) {
        this.input = input;
        this.coverage = coverage;
        this.fallbackCrs = fallbackCrs;
    }

    /** Its own name, such as that of its file. */
    public String name() {
        return String.valueOf(coverage.getName());
    }

    public int bands() {
        return coverage.getNumSampleDimensions();
    }

    /** The cells of one band. */
    public double cells() {
        return (double) coverage.getRenderedImage().getWidth()
                * coverage.getRenderedImage().getHeight();
    }

    public RasterInput band(int band, Progress progress) {
        return new RasterInput(input, coverage, band, fallbackCrs, progress);
    }

    /** Its only band, checked as elevations in m. */
    public RasterInput elevations(Notices notices, Progress progress) {
        return RasterInput.dem(coverage, fallbackCrs, notices, progress);
    }
}
