package org.ungauged.study.rain;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Raster;
import org.ungauged.rainfall.Depths;
import org.ungauged.rainfall.GrowthChoice.GrowthCurve;
import org.ungauged.stats.Distribution;

/** The inputs of the fit that the rainfall processes share, with their descriptions. Call holds the layers. */
public record RainfallInputs(
        List<Double> fitDurations,
        double completeness,
        double fixedInterval,
        @Nullable Raster dem,
        @Nullable Raster grid,
        List<Double> gridDurations,
        Distribution distribution,
        GrowthCurve growthCurve,
        Suspects suspects,
        Depths.Correction correction) {
    public static final double SHORTEST_H = 0.01;
    public static final double LONGEST_H = 2400;
    public static final int MOST_BANDS = 1000;

    static final String STATIONS = "Points with id, and perhaps altitude_m. Without maxima or series, they have a row"
            + " for each year or maximum, with the columns of the maxima";
    static final String MAXIMA = "Table of annual maxima: id, year, and either depth_mm with duration_h or"
            + " duration_min, or a column for each duration, such as 10min, 1h and 2d";
    static final String SERIES = "Daily or finer rain, in place of maxima or beside them: id, date and depth_mm, or"
            + " date and a column for each station";
    static final String FIT_DURATIONS =
            "The durations to fit, in hours. By default all of the maxima, and from a series"
                    + " the usual ones from 5 minutes to 5 days";
    static final String COMPLETENESS = "A year of a series is left out unless this share of its steps has a value";
    static final String FIXED_INTERVAL = "Factor on a maximum of one step that makes up for readings at fixed times,"
            + " often 1.13; longer ones get less. The step is the station's step_h, or that of its series";
    static final String DEM = "Elevations in m, for a trend with elevation";
    static final String GRID =
            "Gridded annual maxima in mm, or their means, as from a satellite. The stations correct" + " them";
    static final String GRID_DURATIONS = "The duration in hours of each band of the grid, or one for all. Bands of one"
            + " duration are years, and are averaged";
    static final String DISTRIBUTION = "Distribution of the growth curve";
    static final String GROWTH_CURVE = "One for the region, or one that varies with kriged L-CV and L-CA. AUTO decides"
            + " by the homogeneity test and by validation";
    static final String SUSPECTS =
            "What becomes of years and stations that look like a faulty gauge; they are reported either way";
    static final String CORRECTION = "AUTO corrects each duration by its own maxima where one curve cannot serve all;"
            + " with NONE the depth is exactly that of the parameters";
    static final String MAX_DISTANCE = "In m. A place further than this from every station is far; by default twice the"
            + " usual gap between stations";
    static final String MASK =
            "FAR makes the cells far from every station nodata. It is the default if maxDistance is given";
    static final String VALIDATION = "The stations with their own idf_a and idf_n, their mean maximum at the first"
            + " duration as observed, and loo, loo_sd, loo_lower and loo_upper: what the others predict for it";

    /** For reading records and a DEM, with no fit of a hazard. */
    public static RainfallInputs plain(double completeness, @Nullable Raster dem) {
        return new RainfallInputs(
                List.of(),
                completeness,
                1,
                dem,
                null,
                List.of(),
                Distribution.GEV,
                GrowthCurve.AUTO,
                Suspects.KEEP,
                Depths.Correction.NONE);
    }
}
