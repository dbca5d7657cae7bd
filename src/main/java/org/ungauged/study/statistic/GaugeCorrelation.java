package org.ungauged.study.statistic;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.AnnualPeaks;
import org.ungauged.flood.CrossCorrelation;
import org.ungauged.flood.Weighting.Concurrence;
import org.ungauged.gis.CatchmentLayer;
import org.ungauged.gis.Centroids;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.network.Basins;
import org.ungauged.regional.Each;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;

/**
 * What generalised least squares needs beside the gauges' columns. A model stores all of it.
 *
 * @param between in words, what the positions are
 * @param unit of the positions: degree, or metre for gauges without a CRS
 * @param x of every row, as is {@code y}
 * @param concurrentYears the triangle of {@link ConcurrentYears}
 * @param pairs the number that theta and alpha were fitted to; empty if they were given
 */
record GaugeCorrelation(
        String between,
        String unit,
        double[] x,
        double[] y,
        int[] concurrentYears,
        Optional<Integer> pairs,
        double theta,
        double alpha) {
    private static final String DEGREE = "degree";

    GaugeCorrelation {
        if (y.length != x.length
                || concurrentYears.length != x.length * (x.length + 1L) / 2
                || Double.isNaN(theta + alpha)) {
            throw new IllegalArgumentException("The positions, the years and the correlation do not fit together");
        }
    }

    /**
     * Finds the positions, the concurrent years and the cross-correlation.
     *
     * @param records the maxima of every row, or none
     */
    static GaugeCorrelation find(
            GaugeRows rows,
            List<AnnualPeaks> records,
            @Nullable Layer concurrent,
            @Nullable CrossCorrelation given,
            Progress share) {
        Limits.GLS_GAUGES.check("gauges", rows.layer().size());
        if (given == null && records.isEmpty()) {
            throw InputException.of(
                    "method",
                    "GLS needs the cross-correlation of the gauges; give maxima to have"
                            + " it fitted, or give theta and alpha");
        }
        Progress progress = share.task("Relating the records", 0, 1);
        MetricFrame frame = Centroids.frame(rows.layer(), rows.layer().notices());
        Centroids centroids = centroids(rows, frame, progress.part(0, 0.2));
        boolean rough = Arrays.stream(rows.rows()).anyMatch(row -> centroids.rough()[row]);
        Optional<Centroids> degrees = centroids.inDegrees(rows.layer().name(), frame);
        double[] x = degrees.orElse(centroids).x();
        double[] y = degrees.orElse(centroids).y();
        keepLocated(rows, x, y);
        ConcurrentYears years = concurrentYears(rows, records, concurrent);
        rows.warn(
                Concern.PARTIAL_INTERVALS,
                rows.where(row -> years.between(row, row) == 0),
                "The years of these gauges are unknown, so their errors are taken as independent: %s.");
        Optional<Integer> fittedTo = Optional.empty();
        CrossCorrelation correlation = given;
        if (correlation == null) {
            double[] miles = miles(rows, x, y, degrees.isPresent());
            var pairs = CrossCorrelation.pairs(rows.pick(records), miles, progress.part(0.2, 0.6));
            correlation = CrossCorrelation.fit(pairs, progress.part(0.6, 1))
                    .orElseThrow(() -> InputException.of(
                            "maxima",
                            "under %d pairs of gauges share %d years, too few to fit the"
                                    + " cross-correlation; give theta and alpha, or use method WLS",
                            CrossCorrelation.FEWEST_PAIRS,
                            CrossCorrelation.FEWEST_YEARS));
            fittedTo = Optional.of(pairs.size());
        }
        return new GaugeCorrelation(
                rough ? "sites, where a centroid is unknown" : "centroids",
                degrees.isPresent() ? DEGREE : "metre",
                x,
                y,
                years.triangle(),
                fittedTo,
                correlation.theta(),
                correlation.alpha());
    }

    private static ConcurrentYears concurrentYears(GaugeRows rows, List<AnnualPeaks> records, @Nullable Layer table) {
        if (table != null) {
            return ConcurrentYears.read(table, rows.layer());
        }
        if (!records.isEmpty()) {
            return ConcurrentYears.of(records);
        }
        if (!rows.layer().has("years")) {
            throw InputException.of(
                    "method",
                    "GLS needs the years that the gauges share; give maxima or"
                            + " concurrent, or at least the column years");
        }
        rows.note(
                Concern.CORRELATION_ASSUMED,
                "Neither maxima nor concurrent is given, so of each two records the shorter is taken to lie wholly"
                        + " within the longer. That overstates their correlation.");
        return ConcurrentYears.assumed(SamplingErrors.years(rows.layer()));
    }

    /** The centroids where they are known, and else the sites. */
    private static Centroids centroids(GaugeRows rows, MetricFrame frame, Progress progress) {
        Layer layer = rows.layer();
        Basins polygons = layer.hasDimension(2) ? CatchmentLayer.read(layer, frame, rows.flags(), progress) : null;
        double[] areas = layer.has("area_km2") ? layer.numbers("area_km2") : Vectors.filled(layer.size(), Double.NaN);
        return Centroids.read(layer, frame, new Centroids.Known(areas, polygons, null));
    }

    static void keepLocated(GaugeRows rows, double[] x, double[] y) {
        rows.leaveOut("a position", row -> Double.isNaN(x[row] + y[row]));
    }

    /** The distances between the gauges in use. */
    private static double[] miles(GaugeRows rows, double[] x, double[] y, boolean degrees) {
        int[] used = rows.rows();
        return Each.number(used.length * used.length, k -> {
            int a = used[k / used.length];
            int b = used[k % used.length];
            return degrees
                    ? CrossCorrelation.miles(x[a], y[a], x[b], y[b])
                    : Math.hypot(x[a] - x[b], y[a] - y[b]) / CrossCorrelation.M_PER_MILE;
        });
    }

    private double[] correlations(GaugeRows rows) {
        return Each.number(miles(rows, x, y, unit.equals(DEGREE)), new CrossCorrelation(theta, alpha)::at);
    }

    /** The relations of the gauges in use. */
    Concurrence concurrence(GaugeRows rows) {
        Limits.GLS_GAUGES.check("gauges", rows.layer().size());
        var years = new ConcurrentYears(concurrentYears);
        int[] used = rows.rows();
        int size = used.length;
        double[] overlaps = Each.number(size * size, k -> years.overlap(used[k / size], used[k % size]));
        return new Concurrence(size, correlations(rows), overlaps);
    }

    Json report(GaugeRows rows) {
        int size = rows.size();
        return new Json()
                .put("theta", theta)
                .put("alpha", alpha)
                .put("pairs_fitted", pairs.orElse(0))
                .put("distances_between", between)
                .put("mean", (Vectors.mean(correlations(rows)) * size - 1) / (size - 1));
    }
}
