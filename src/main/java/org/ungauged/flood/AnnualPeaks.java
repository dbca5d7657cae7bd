package org.ungauged.flood;

import java.util.Arrays;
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
    /** A record of fewer years is short, and is not tested. */
    public static final int ENOUGH_YEARS = 10;

    public static AnnualPeaks of(SortedMap<Integer, Double> peakByYear) {
        return new AnnualPeaks(
                peakByYear.keySet().stream().mapToInt(Integer::intValue).toArray(),
                peakByYear.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    public int size() {
        return peaks.length;
    }

    /** The part from one year to another, both included. */
    public AnnualPeaks within(int from, int to) {
        int start = (int) Arrays.stream(years).filter(year -> year < from).count();
        int end = (int) Arrays.stream(years).filter(year -> year <= to).count();
        return new AnnualPeaks(Arrays.copyOfRange(years, start, end), Arrays.copyOfRange(peaks, start, end));
    }

    public boolean isConstant() {
        return size() > 1 && Arrays.stream(peaks).allMatch(peak -> peak == peaks[0]);
    }

    public boolean hasZeros() {
        return Arrays.stream(peaks).anyMatch(peak -> peak == 0);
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
