package org.ungauged.study.rain;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.MetricFrame;
import org.ungauged.rainfall.Depths;
import org.ungauged.rainfall.Hazard;
import org.ungauged.rainfall.Points;
import org.ungauged.rainfall.Region;
import org.ungauged.rainfall.Station;
import org.ungauged.regional.Each;
import org.ungauged.report.Json;
import org.ungauged.report.Records;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.rain.RainfallStudy.Settings;
import org.ungauged.table.RainRecords;

/**
 * Design rainfall over a region. It holds the stations' statistics, not their records.
 *
 * @param stations those in use, with the durations that they measured
 * @param chosen in the order of the region's parameters
 */
public record RainfallModel(
        Settings settings,
        GaugeRows rows,
        MetricFrame frame,
        List<Station> stations,
        Depths depths,
        List<Interpolation> chosen,
        Findings findings) {
    private static final double SAME_GRID = 0.05;

    /** A maximum that looks wrong. */
    public record SuspectRecord(
            String id, int year, double durationH, double depthMm, String reason, boolean leftOut) {}

    /** The test of whether the stations share one growth curve. */
    public record Homogeneity(double h1, double limit, boolean homogeneous, double[] h1ByDuration) {}

    /** What was found in the records. The first models lack the test, and only series have incomplete years. */
    public record Findings(
            List<SuspectRecord> suspectRecords,
            Optional<Homogeneity> homogeneity,
            Optional<List<RainRecords.IncompleteYears>> incompleteYears) {}

    public RainfallModel {
        if (stations.size() != rows.rows().length) {
            throw new IllegalArgumentException("A rainfall model needs a station for each row in use");
        }
    }

    /** Solves the fields and calibrates the durations, alike for a fresh fit and for a stored one. */
    static Depths solve(
            Region region, List<Interpolation> chosen, double correlation, Settings settings, Notices notices) {
        List<Region.Parameter> parameters = region.parameters();
        var hazard =
                new Hazard(region, one -> chosen.get(parameters.indexOf(one)).model(), correlation);
        var depths = new Depths(hazard, settings.correction(), region.weighsSupport());
        if (depths.correctsMeans() || depths.correctsGrowth()) {
            notices.add(
                    Concern.METHOD_ADJUSTED,
                    "",
                    region.hasCurve()
                            ? "One curve does not fit all durations of these maxima, so each is corrected by its"
                                    + " regional statistics. A raster of parameters has the uncorrected curve."
                            : "The map hardly beat the plain mean of the stations, so it is corrected towards that."
                                    + " A raster of parameters has the uncorrected mean.");
        }
        return depths;
    }

    public Hazard hazard() {
        return depths.hazard();
    }

    public Region region() {
        return hazard().region();
    }

    /** One use of the model, on the rasters that it follows. A place further than that many m from every station is far. */
    public DesignRain on(
            RainfallGround ground,
            StationReach.@Nullable Mask mask,
            @Nullable Double maxDistance,
            double confidence,
            Notices notices,
            Progress progress) {
        requireSameGrid(ground);
        var reach = StationReach.of(frame, region().points(), mask, maxDistance);
        return new DesignRain(this, ground, reach, confidence, notices, progress);
    }

    /** Another grid than that of the fit would shift every depth. A resampled part of it passes. */
    private void requireSameGrid(RainfallGround ground) {
        if (!hazard().needsGrid() || ground.gridDurations().length == 0) {
            return;
        }
        Points known = region().points();
        double[] pairs = Each.number(2 * known.size(), i -> (i % 2 == 0 ? known.x() : known.y())[i / 2]);
        double[][] found = ground.sampler(frame).at(pairs, pairs).gridded();
        for (int d = 0; d < known.gridded().length; d++) {
            double[] then = known.gridded()[d];
            double[] now = found[d];
            double[] gaps = IntStream.range(0, then.length)
                    .mapToDouble(station -> Math.abs(Math.log(now[station] / then[station])))
                    .filter(Double::isFinite)
                    .toArray();
            if (Vectors.median(gaps) > SAME_GRID) {
                throw InputException.that(
                        "grid",
                        "has other values at the stations than the one that the model was"
                                + " fitted with; give that one, or fit anew");
            }
        }
    }

    Json report() {
        Region region = region();
        Json report = new Json()
                .put("stations", stations.size())
                .put("crs", frame.name())
                .put("durations_h", region.durations())
                .put("theta_h", region.theta())
                .put("growth_curve", hazard().hasRegionalGrowth() ? "regional" : "varying")
                .put("chosen", Interpolation.json(region.parameters(), chosen))
                .put("mean_factors", depths.factors())
                .put("pattern_weights", depths.weights())
                .put("growth_by_duration", depths.correctsGrowth())
                .putAll(Records.json(findings));
        if (region.grid().exists()) {
            List<Json> slopes = Arrays.stream(region.measured())
                    .filter(region.grid()::covers)
                    .mapToObj(hours -> new Json()
                            .put("duration_h", hours)
                            .put("slope", region.grid().slope(region.meansAt(hours), hours)))
                    .toList();
            report.put("grid_slopes", slopes);
        }
        return report;
    }
}
