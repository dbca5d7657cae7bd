package org.ungauged.study.rain;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.MetricFrame;
import org.ungauged.rainfall.Points;
import org.ungauged.rainfall.Vicinity;
import org.ungauged.run.Numbers;

/**
 * How far the stations speak for the places around them, across the map and in altitude.
 *
 * @param masks whether cells beyond the vicinity are nodata
 */
public record StationReach(MetricFrame frame, Vicinity vicinity, boolean masks, DoubleSummaryStatistics altitudes) {
    /** Which cells are nodata although they have an estimate. */
    public enum Mask {
        NONE,
        FAR
    }

    static StationReach of(MetricFrame frame, Points stations, @Nullable Mask mask, @Nullable Double maxDistance) {
        boolean masks = mask == null ? maxDistance != null : mask == Mask.FAR;
        var altitudes = Arrays.stream(stations.altitudes()).summaryStatistics();
        return new StationReach(frame, new Vicinity(stations, maxDistance), masks, altitudes);
    }

    boolean isBeyond(double altitude) {
        return altitude < altitudes.getMin() || altitude > altitudes.getMax();
    }

    String kilometres() {
        return Numbers.brief(Math.rint(vicinity.radius() / 10) / 100);
    }
}
