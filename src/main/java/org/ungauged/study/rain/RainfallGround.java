package org.ungauged.study.rain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.ungauged.gis.FrameWindow;
import org.ungauged.gis.Grid;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.gis.Raster;
import org.ungauged.gis.RasterInput;
import org.ungauged.rainfall.Points;
import org.ungauged.regional.Each;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.QuantileColumns;

/** The rasters that rainfall may follow: the inputs {@code dem} and {@code grid}. */
public final class RainfallGround {
    public static final int MOST_BANDS = 1000;

    private static final double NOTABLE_GAP_M = 400;

    private final @Nullable RasterInput dem;
    private final double[] gridDurations;
    private final List<RasterInput> means = new ArrayList<>();

    /** Reads both. The grid comes with the duration in hours of each of its bands, or with one for all. */
    public RainfallGround(
            @Nullable Raster elevations, @Nullable Raster grid, List<Double> ofBands, Notices notices, Progress share) {
        Progress progress = share.task("Reading the rasters", 0, 1);
        dem = elevations == null ? null : elevations.elevations(notices, progress);
        gridDurations = grid == null ? new double[0] : QuantileColumns.periods(ofBands);
        if (grid == null) {
            return;
        }
        int bands = grid.bands();
        if (ofBands.size() != 1 && ofBands.size() != bands) {
            throw InputException.that(
                    "gridDurations",
                    "has %d values for the %d bands of the grid; give the duration of each band, or"
                            + " one for all. A model that was fitted without a grid takes none",
                    ofBands.size(),
                    bands);
        }
        for (double hours : gridDurations) {
            int[] years = Each.where(bands, band -> ofBands.size() == 1 || ofBands.get(band) == hours);
            means.add(mean(grid, years, notices, progress));
        }
    }

    /** The mean of some bands, in each cell over those that have a value. */
    private static RasterInput mean(Raster grid, int[] bands, Notices notices, Progress progress) {
        var first = grid.band(bands[0], progress);
        float[] mean = first.values();
        short[] counts = new short[mean.length];
        int negative = 0;
        var dry = new BitSet();
        for (int band : bands) {
            RasterInput year = band == bands[0] ? first : grid.band(band, progress);
            negative += year.discard(value -> value < 0 || Double.isInfinite(value));
            float[] values = year.values();
            for (int cell = 0; cell < mean.length; cell++) {
                if (!Float.isNaN(values[cell])) {
                    counts[cell]++;
                    if (values[cell] == 0) {
                        dry.set(cell);
                    }
                    mean[cell] =
                            counts[cell] == 1 ? values[cell] : mean[cell] + (values[cell] - mean[cell]) / counts[cell];
                }
            }
        }
        if (negative + first.discard(value -> value == 0) > 0) {
            notices.add(
                    Concern.MISSING_CODE, "grid", "Values of the grid below 0, and means of 0, are taken as nodata.");
        }
        if (dry.stream().anyMatch(cell -> mean[cell] > 0)) {
            notices.add(
                    Concern.DOUBTFUL_VALUE,
                    "grid",
                    "Cells of the grid have an annual maximum of 0 in some years, which lowers their mean; if 0"
                            + " stands for a gap, declare it as nodata.");
        }
        return first;
    }

    boolean hasDem() {
        return dem != null;
    }

    /** The frame in which stations are mapped: that of the DEM, if there is one. */
    MetricFrame frame(Layer stations) {
        return dem == null
                ? MetricFrame.of(stations, stations.notices())
                : MetricFrame.of(dem.grid(), stations.notices());
    }

    /** The places of some rows of the stations. One has its own altitude where it has one, but without a DEM none is of use. */
    Points locate(Layer stations, int[] rows, MetricFrame frame, IntFunction<Coordinate> position) {
        double[] pairs = Arrays.stream(rows)
                .mapToObj(position)
                .flatMapToDouble(at -> DoubleStream.of(at.x, at.y))
                .toArray();
        Points points = sampler(frame).at(pairs, pairs);
        if (dem == null || !stations.has("altitude_m")) {
            return points;
        }
        double[] altitudes = points.altitudes();
        double[] own = Vectors.pick(stations.numbers("altitude_m"), rows);
        int[] apart = IntStream.range(0, rows.length)
                .filter(i -> Math.abs(own[i] - altitudes[i]) > NOTABLE_GAP_M)
                .map(i -> rows[i])
                .toArray();
        stations.warn(
                Concern.DOUBTFUL_VALUE,
                apart,
                "The altitude_m of these stations is over %.0f m from the dem's, which can bend a trend with"
                        + " elevation; check their positions, and that both are in metres: %s.",
                NOTABLE_GAP_M);
        Arrays.setAll(altitudes, i -> Double.isNaN(own[i]) ? altitudes[i] : own[i]);
        return points;
    }

    /** Rising; none without a grid. */
    double[] gridDurations() {
        return gridDurations;
    }

    /** The cells of the DEM, or else those of the gridded maxima. */
    @Nullable
    Grid cells() {
        if (dem != null) {
            return dem.grid();
        }
        return means.isEmpty() ? null : means.get(0).grid();
    }

    /** Refuses to go on without a raster that a hazard follows. */
    void require(boolean needsDem, boolean needsGrid) {
        if (dem == null && needsDem) {
            throw InputException.that("dem", "is missing; this model has a trend with elevation, so give one");
        }
        if (means.isEmpty() && needsGrid) {
            throw InputException.that("grid", "is missing; this model follows gridded maxima, so give them again");
        }
    }

    /** Looks up points. It may be used from several threads. */
    @FunctionalInterface
    interface Sampler {
        /** From x, y pairs in metres, and the same pairs in the CRS that the sampler was made for. */
        Points at(double[] metres, double[] own);
    }

    Sampler sampler(MetricFrame frame) {
        return sampler(raster -> raster.sampler(frame));
    }

    Sampler sampler(Grid grid) {
        return sampler(raster -> raster.sampler(grid));
    }

    private Sampler sampler(Function<RasterInput, UnaryOperator<double[]>> of) {
        UnaryOperator<double[]> altitudes =
                dem == null ? pairs -> Vectors.filled(pairs.length / 2, Double.NaN) : of.apply(dem);
        List<UnaryOperator<double[]>> grids = means.stream().map(of).toList();
        return (metres, own) -> {
            double[] x = new double[metres.length / 2];
            double[] y = new double[x.length];
            for (int i = 0; i < x.length; i++) {
                x[i] = metres[2 * i];
                y[i] = metres[2 * i + 1];
            }
            double[][] gridded = new double[grids.size()][];
            Arrays.setAll(gridded, d -> FrameWindow.whereDefined(grids.get(d), own, 1));
            return new Points(x, y, FrameWindow.whereDefined(altitudes, own, 1), gridded);
        };
    }
}
