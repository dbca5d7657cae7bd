package org.ungauged.rainfall;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ungauged.regional.Each;
import org.ungauged.stats.Vectors;

/**
 * What a station's annual totals and counts of wet days say of its daily depths, by the moments of a compound sum.
 * Qamar (2015), section 4.3.2, with the mean depth corrected to total over count.
 */
public final class WetDays {
    /** With fewer years a variance means nothing. */
    public static final int FEWEST_YEARS = 5;

    // Less is what rounding leaves of 0.
    private static final double LEAST_CV2 = 1e-9;

    /** The distribution of a storm day's depth. Public for GeoServer, which reads the constants by reflection. */
    public enum Law {
        EXPONENTIAL,
        PARETO
    }

    /** A sample from which a value can be taken without another pass. NaN is no value. */
    private record Sums(int count, double mean, double squares) {
        static Sums of(double[] given) {
            double[] values =
                    Arrays.stream(given).filter(value -> !Double.isNaN(value)).toArray();
            double mean = Arrays.stream(values).average().orElse(Double.NaN);
            return new Sums(
                    values.length,
                    mean,
                    Arrays.stream(values)
                            .map(value -> (value - mean) * (value - mean))
                            .sum());
        }

        Sums without(double value) {
            double gap = value - mean;
            return Double.isNaN(value)
                    ? this
                    : new Sums(count - 1, mean - gap / (count - 1), squares - gap * gap * count / (count - 1));
        }

        double variance() {
            return squares / (count - 1);
        }
    }

    /**
     * All for a factor of 1.
     *
     * @param intensity the mean over the years of total / wet days
     * @param cv2 the squared coefficient of variation of a wet day's depth
     */
    private record Moments(double total, double days, double intensity, double cv2) {
        static Moments of(Sums totals, Sums counts, Sums intensities) {
            double total = totals.mean();
            double days = counts.mean();
            double cv2 = days * totals.variance() / (total * total) - counts.variance() / days;
            return new Moments(total, days, intensities.mean(), cv2);
        }

        /** Scaling every year's count scales both terms of CV² alike. */
        DailyExtremes extremes(Law law, double factor) {
            double lambda = factor * days;
            if (law == Law.EXPONENTIAL || !(cv2 > LEAST_CV2)) {
                return new DailyExtremes(lambda, intensity / factor, 0);
            }
            double k = 1 / (2 * factor * cv2) - 0.5;
            return new DailyExtremes(lambda, total / lambda * (1 + k), k);
        }
    }

    private final Moments whole;
    private final List<Moments> withoutYear;
    private final long rainyYears;

    /** A total in mm and a count for each whole year. */
    public WetDays(double[] totals, double[] counts) {
        double[] intensities =
                Each.number(totals.length, year -> counts[year] > 0 ? totals[year] / counts[year] : Double.NaN);
        Sums ofTotals = Sums.of(totals);
        Sums ofCounts = Sums.of(counts);
        Sums ofIntensities = Sums.of(intensities);
        whole = Moments.of(ofTotals, ofCounts, ofIntensities);
        withoutYear = IntStream.range(0, totals.length)
                .mapToObj(year -> Moments.of(
                        ofTotals.without(totals[year]),
                        ofCounts.without(counts[year]),
                        ofIntensities.without(intensities[year])))
                .toList();
        rainyYears =
                Arrays.stream(intensities).filter(intensity -> intensity > 0).count();
    }

    public int years() {
        return withoutYear.size();
    }

    /** Whether enough years have rain. */
    public boolean isUsable() {
        return rainyYears >= FEWEST_YEARS;
    }

    /** False where the totals vary less than the counts alone explain, which leaves only the exponential. */
    public boolean allowsPareto() {
        return whole.cv2() > LEAST_CV2;
    }

    /** The factor is the share of the wet days that count as storms. */
    DailyExtremes extremes(Law law, double factor) {
        return whole.extremes(law, factor);
    }

    /** The sampling variance of something that follows from the extremes, by the jackknife over the years. */
    double variance(Law law, double factor, ToDoubleFunction<DailyExtremes> quantity) {
        Law used = allowsPareto() ? law : Law.EXPONENTIAL;
        double[] values = Each.number(withoutYear, moments -> quantity.applyAsDouble(moments.extremes(used, factor)));
        return Arrays.stream(values).allMatch(Double::isFinite)
                ? Vectors.variance(values) * (years() - 1) * (years() - 1) / years()
                : Double.NaN;
    }
}
