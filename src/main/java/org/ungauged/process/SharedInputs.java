package org.ungauged.process;

import static org.ungauged.process.Input.Fit.NEEDED;
import static org.ungauged.process.Input.Fit.STORED;

import org.ungauged.study.QuantileColumns;
import org.ungauged.study.basin.BasinStudy;
import org.ungauged.study.rain.RainfallGround;
import org.ungauged.table.MaximaTable;

/** The inputs that several processes declare alike, each under its name. A bean refers to one with {@link Shared}. */
interface SharedInputs {
    String VALIDATION =
            "The gauges with observed, and with loo, loo_sd, loo_lower and loo_upper: what the other gauges predict for each";
    String ERROR_SD =
            "Standard deviation of each gauge's value: a column, a number, or a share of the value such as 10%";
    String ERROR_SD_COLUMN = ERROR_SD + ". By default the column named like the value plus _sd";

    @Input(value = "The model output of an earlier run. It replaces the gauges and the fit", document = "json")
    void model();

    @Input(
            "Columns that stand for the default names: id=code for every layer that has such a column, or targets.id=code for one layer")
    void columns();

    @Input("CRS of the inputs that have none, such as EPSG:32632")
    void crs();

    @Input("The unit of the elevations in the dem. By default that which its file states, or else metres")
    void elevationUnit();

    @Input("How many rows a layer has, as in series=21915. The run is refused if another number arrives")
    void expectedRows();

    @Input(
            value = "Probability that the interval from lower to upper holds the true value",
            orElse = "0.9",
            least = 0.5,
            most = 0.999)
    void confidence();

    @Input(value = "Area at which a channel starts, in km2", orElse = "1", least = 0.000001)
    void channelArea();

    @Input("A column name for each of those bands, such as map_mm; by default the raster's own name")
    void rasterNames();

    @Input(value = SharedInputs.ERROR_SD_COLUMN, fit = STORED)
    void errorSd();

    @Input(
            value = "In years. Each gives three columns, such as q100, q100_lo and q100_hi",
            orElse = "100",
            least = QuantileColumns.SHORTEST,
            most = QuantileColumns.LONGEST,
            times = QuantileColumns.MOST_PERIODS)
    void returnPeriod();

    @Input(value = "Column to estimate", orElse = "q_index", fit = STORED)
    void value();

    @Input(value = "Annual maximum discharges: a row for each gauge and year, with id, year, q_peak", fit = STORED)
    void maxima();

    @Input(
            value = "Searches for the best subset of up to this many descriptors; without it, all are used",
            least = 1,
            most = 10,
            fit = STORED)
    void maxTerms();

    @Input("Polygons of whole catchments, or of each reach's own area with id and down_id; by default the gauges")
    void targets();

    @Input(
            value = "Number of gauges that each target uses, nearest by semivariance; 0 for all",
            orElse = "0",
            least = 0,
            fit = STORED)
    void neighbours();

    @Input(value = "Largest sum of absolute weights, at least 1; 0 for none", orElse = "0", least = 0, fit = STORED)
    void weightLimit();

    @Input(
            "Name for the estimate, such as lcv: the columns are then lcv, lcv_sd, lcv_lo and lcv_hi, so that several runs fill one layer for FloodQuantiles")
    void resultColumn();

    @Input(
            value = "Whether an estimate made in logarithms is given as the median or the mean",
            orElse = "MEDIAN",
            fit = STORED)
    void backTransform();

    /** Those of the rainfall processes. */
    interface Rain {
        @Input(
                value =
                        "In m. A place further than this from every station is far; by default twice the usual gap between stations",
                least = 1)
        void maxDistance();

        @Input(
                value = "A year of a series is left out unless this share of its steps has a value",
                orElse = "0.9",
                least = 0.1,
                most = 1,
                fit = STORED)
        void completeness();

        @Input(
                value =
                        "Points with id, and perhaps altitude_m. Without maxima or series, they have a row for each year or maximum, with the columns of the maxima",
                fit = NEEDED)
        void stations();

        @Input(
                value =
                        "Table of annual maxima: id, year, and either depth_mm with duration_h or duration_min, or a column for each duration, such as 10min, 1h and 2d",
                fit = STORED)
        void maxima();

        @Input(
                value =
                        "Daily or finer rain, in place of maxima or beside them: id, date and depth_mm, or date and a column for each station",
                fit = STORED)
        void series();

        @Input("Gridded annual maxima in mm, or their means, as from a satellite. The stations correct them")
        void grid();

        @Input(
                value =
                        "The duration in hours of each band of the grid, or one for all. Bands of one duration are years, and are averaged",
                hours = true,
                least = MaximaTable.SHORTEST_H,
                most = MaximaTable.LONGEST_H,
                times = RainfallGround.MOST_BANDS,
                fit = STORED)
        void gridDurations();

        @Input(
                value =
                        "The durations to fit, in hours. By default all of the maxima, and from a series the usual ones from 5 minutes to 5 days",
                hours = true,
                least = MaximaTable.SHORTEST_H,
                most = MaximaTable.LONGEST_H,
                times = MaximaTable.MOST_DURATIONS,
                fit = STORED)
        void fitDurations();

        @Input(
                value =
                        "Factor on a maximum of one step that makes up for readings at fixed times, often 1.13; longer ones get less. The step is the station's step_h, or that of its series",
                orElse = "1",
                least = 1,
                most = 1.5,
                fit = STORED)
        void fixedInterval();

        @Input(value = "Distribution of the growth curve", orElse = "GEV", fit = STORED)
        void distribution();

        @Input(
                value =
                        "One for the region, or one that varies with kriged L-CV and L-CA. AUTO decides by the homogeneity test and by validation",
                orElse = "AUTO",
                fit = STORED)
        void growthCurve();

        @Input(
                value =
                        "What becomes of years and stations that look like a faulty gauge; they are reported either way",
                orElse = "LEAVE_OUT",
                fit = STORED)
        void suspects();

        @Input(
                value =
                        "AUTO corrects each duration by its own maxima where one curve cannot serve all; with NONE the depth is exactly that of the parameters",
                orElse = "AUTO",
                fit = STORED)
        void correction();

        @Input("FAR makes the cells far from every station nodata. It is the default if maxDistance is given")
        void mask();

        @Input("Elevations in m, for a trend with elevation. Off it, or without it, a point needs altitude_m")
        void dem();
    }

    /** Those of design floods, where the wording differs. */
    interface Floods {
        @Input(
                value = "Probability that the band from _lo to _hi holds the true flood",
                orElse = "0.9",
                least = 0.5,
                most = 0.999)
        void confidence();
    }

    /** Those of duration curves. */
    interface Curves {
        @Input(value = "Number of points on each duration curve", orElse = "365", least = 2, most = 10000)
        void points();

        @Input(
                value =
                        "Whether the points are evenly spaced in frequency, or in its normal variate, which reaches the ends of the shortest record",
                orElse = "FREQUENCY")
        void spacing();

        @Input("Fractions of time, such as 0.95, at which to give the flow, in place of the points")
        void exceeded();

        @Input(
                value =
                        "Daily flows in m3/s: long, with id, date and q, or wide, with date and a column named for each gauge. Dates are best written as in 2020-12-31; an empty or absent day is a gap",
                fit = STORED)
        void series();
    }

    /** Those of routing a DEM. */
    interface Terrain {
        @Input("Elevations, projected or in longitude and latitude. Give this, flowDirection or both")
        void dem();

        @Input(
                "D8 directions in Esri codes, as from HydroSHEDS, MERIT Hydro or RiverNetwork. The water follows them, and a dem then gives only the elevations")
        void flowDirection();

        @Input("Rasters to summarise over each basin, in any CRS and resolution; each band counts as one")
        void rasters();

        @Input(
                "For each band, or once for all: VALUES gives the mean and CV, and CLASSES the share of each class. AUTO is VALUES, and CLASSES too for up to 64 different whole numbers")
        void rasterKinds();

        @Input("Twelve monthly rasters or bands from January, such as of precipitation, for the regime")
        void monthly();

        @Input(
                value = "Whether holes of nodata inside the dem are interpolated, or take water as the sea does",
                orElse = "INTERPOLATE")
        void voids();

        @Input("River lines to burn into the dem, so that the water follows them")
        void rivers();

        @Input(
                value = "How far the cells under those lines are lowered for routing, in m",
                orElse = "" + BasinStudy.USUAL_BURN_DEPTH_M,
                least = 0,
                most = 10000)
        void burnDepth();
    }
}
