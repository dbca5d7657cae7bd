package org.ungauged.gis;

import java.util.List;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

/** A raster input whose cells have not been read yet. */
public final class Raster {
    private final String input;
    private final GridCoverage2D coverage;
    private final @Nullable CoordinateReferenceSystem fallbackCrs;
    private final @Nullable ElevationUnit unit;

    public Raster(String input, GridCoverage2D coverage, @Nullable CoordinateReferenceSystem fallbackCrs) {
        this(input, coverage, fallbackCrs, null);
    }

    /** With the unit that the user states for elevations, which overrules that of the file. */
    public Raster(
            String input,
            GridCoverage2D coverage,
            @Nullable CoordinateReferenceSystem fallbackCrs,
            @Nullable ElevationUnit unit) {
        this.unit = unit;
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
        RasterInput dem = elevationsWithFill(notices, progress);
        Fills.warnOfDem(dem.values(), dem.grid().width(), notices);
        return dem;
    }

    /** For a caller that takes out the sea before it calls {@link Fills#warnOfDem}. */
    public RasterInput elevationsWithFill(Notices notices, Progress progress) {
        return Elevations.read(onlyBand(notices, progress), coverage, unit, notices);
    }

    public RasterInput onlyBand(Notices notices, Progress progress) {
        if (bands() != 1) {
            throw InputException.that(input, "has %d bands; give a raster with one", bands());
        }
        if (coverage.getProperty(RasterInput.HOLES) instanceof List<?> holes && !holes.isEmpty()) {
            notices.add(
                    Concern.MISSING_TILES,
                    input,
                    "No tile of the %s covers these places, which are nodata: %s. Add the tiles, unless they are sea or"
                            + " lie outside your basins.",
                    input,
                    Notices.names(holes));
        }
        return band(0, progress);
    }
}
