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
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Legacy;

/** What generalised least squares needs beside the gauges' columns. A model stores all of it. */
final class GaugeCorrelation {
    private GaugeCorrelation() {}

    /**
     * Finds the positions, the concurrent years and the cross-correlation.
     *
     * @param records the maxima of every row, or none
     */
    static Json find(GaugeRows rows, List<AnnualPeaks> records, @Nullable CrossCorrelation given, Legacy call) {
        Limits.GLS_GAUGES.check("gauges", rows.layer().size());
        if (given == null && records.isEmpty()) {
            throw InputException.of(
                    "method",
                    "GLS needs the cross-correlation of the gauges; give maxima to have"
                            + " it fitted, or give theta and alpha");
        }
        Progress progress = call.progress().task("Relating the records", 0, 0.1);
        Json found = positions(rows, call, progress.part(0, 0.2));
        double[] miles = miles(rows, found);
        ConcurrentYears years = concurrentYears(rows, records, call);
        int[] unknown = Arrays.stream(rows.rows())
                .filter(row -> years.between(row, row) == 0)
                .toArray();
        rows.layer()
                .warn(
                        Concern.CORRELATION_ASSUMED,
                        unknown,
                        "The years of these gauges are unknown, so their errors are taken as independent: %s.");
        years.store(found);
        CrossCorrelation correlation = given;
        if (correlation == null) {
            List<CrossCorrelation.Pair> pairs = CrossCorrelation.pairs(
                    Arrays.stream(rows.rows()).mapToObj(records::get).toList(), miles, progress.part(0.2, 0.6));
            correlation = CrossCorrelation.fit(pairs, progress.part(0.6, 1))
                    .orElseThrow(() -> InputException.of(
                            "maxima",
                            "under %d pairs of gauges share %d years, too few to fit the"
                                    + " cross-correlation; give theta and alpha, or use method WLS",
                            CrossCorrelation.FEWEST_PAIRS,
                            CrossCorrelation.FEWEST_YEARS));
            found.put("pairs", pairs.size());
        }
        return found.put("theta", correlation.theta()).put("alpha", correlation.alpha());
    }

    private static ConcurrentYears concurrentYears(GaugeRows rows, List<AnnualPeaks> records, Legacy call) {
        Layer table = call.layer("concurrent");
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
        call.notices()
                .add(
                        Concern.CORRELATION_ASSUMED,
                        "gauges",
                        "Neither maxima nor concurrent is given, so of each two records the shorter is taken to lie wholly"
                                + " within the longer. That overstates their correlation.");
        return ConcurrentYears.assumed(SamplingErrors.years(rows.layer()));
    }

    /** The centroids where they are known and else the sites, in degrees unless the gauges have no CRS. */
    private static Json positions(GaugeRows rows, Legacy call, Progress progress) {
        Layer layer = rows.layer();
        MetricFrame frame = Centroids.frame(layer, call.notices());
        Basins polygons = layer.hasDimension(2) ? CatchmentLayer.read(layer, frame, rows.flags(), progress) : null;
        double[] areas = layer.has("area_km2") ? layer.numbers("area_km2") : Vectors.filled(layer.size(), Double.NaN);
        Centroids centroids = Centroids.read(layer, frame, new Centroids.Known(areas, polygons, null));
        Optional<Centroids> degrees = centroids.inDegrees(layer.name(), frame);
        boolean rough = Arrays.stream(rows.rows()).anyMatch(row -> centroids.rough()[row]);
        return new Json()
                .put("between", rough ? "sites, where a centroid is unknown" : "centroids")
                .put("unit", degrees.isPresent() ? "degree" : "metre")
                .put("x", degrees.orElse(centroids).x())
                .put("y", degrees.orElse(centroids).y());
    }

    /** The distances between the gauges in use, once those without a position are left out. */
    private static double[] miles(GaugeRows rows, Json found) {
        double[] x = found.numbers("x", rows.layer().size());
        double[] y = found.numbers("y", x.length);
        boolean degrees = found.text("unit").equals("degree");
        rows.leaveOut("a position", row -> Double.isNaN(x[row] + y[row]));
        int[] used = rows.rows();
        double[] miles = new double[used.length * used.length];
        Arrays.setAll(miles, k -> {
            int a = used[k / used.length];
            int b = used[k % used.length];
            return degrees
                    ? CrossCorrelation.miles(x[a], y[a], x[b], y[b])
                    : Math.hypot(x[a] - x[b], y[a] - y[b]) / CrossCorrelation.M_PER_MILE;
        });
        return miles;
    }

    /** The relations of the gauges in use, from what {@link #find} gave. It also reports them. */
    static Concurrence concurrence(GaugeRows rows, Json found, Legacy call) {
        Limits.GLS_GAUGES.check("gauges", rows.layer().size());
        var correlation = new CrossCorrelation(found.number("theta"), found.number("alpha"));
        double[] correlations =
                Arrays.stream(miles(rows, found)).map(correlation::at).toArray();
        ConcurrentYears years = ConcurrentYears.stored(found, rows.layer().size());
        int[] used = rows.rows();
        int size = used.length;
        double[] overlaps = new double[size * size];
        Arrays.setAll(overlaps, k -> years.overlap(used[k / size], used[k % size]));
        call.report()
                .put(
                        "cross_correlation",
                        new Json()
                                .put("theta", correlation.theta())
                                .put("alpha", correlation.alpha())
                                .put("pairs_fitted", found.has("pairs") ? (int) found.number("pairs") : 0)
                                .put("distances_between", found.text("between"))
                                .put("mean", (Vectors.mean(correlations) * size - 1) / (size - 1)));
        return new Concurrence(size, correlations, overlaps);
    }
}
