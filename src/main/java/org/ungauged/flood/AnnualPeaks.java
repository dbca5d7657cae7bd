package org.ungauged.flood;

import java.util.SortedMap;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.Vectors;

/**
 * A gauge's systematic record. It may be empty.
 *
 * @param years rising, each once, possibly with gaps
 * @param peaks the largest discharge of each of those years, 0 or more
 */
public record AnnualPeaks(int[] years, double[] peaks) {
    public static AnnualPeaks of(SortedMap<Integer, Double> peakByYear) {
        return new AnnualPeaks(
                peakByYear.keySet().stream().mapToInt(Integer::intValue).toArray(),
                peakByYear.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    public int size() {
        return peaks.length;
    }

    /** With NaN for what the record is too short or too constant to give. */
    public LMoments moments() {
        return LMoments.of(peaks);
    }

    /** The standard error of the mean; NaN with fewer than two years. */
    public double meanSd() {
        return Math.sqrt(Vectors.variance(peaks) / peaks.length);
    }
}
