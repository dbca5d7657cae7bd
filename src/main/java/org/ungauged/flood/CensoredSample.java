package org.ungauged.flood;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ungauged.regional.Each;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.Vectors;

/**
 * Gauged years together with years of which only the floods above a threshold are known. The thresholds cut the values
 * into bands, and each band is estimated from the years in which it was perceptible.
 */
final class CensoredSample {
    /** The threshold of a gauged year. */
    static final double GAUGED = Double.NEGATIVE_INFINITY;

    /** The probability-weighted moment b_r is the sum of weights[r][i] · points[i]. */
    record Weights(double[] points, double[][] weights) {}

    private final double[] values;
    private final double[] thresholds;
    private final int[] rising;
    // Band j reaches from edges[j] up to edges[j + 1], and was perceptible in years[j] years.
    private final double[] edges;
    private final double[] years;

    /**
     * Takes every known flood, gauged or not.
     *
     * @param thresholds for each value, that of its year, which it reaches
     */
    CensoredSample(double[] values, double[] thresholds, List<Perception> periods) {
        this.values = values;
        this.thresholds = thresholds;
        rising = Vectors.order(values);
        edges = DoubleStream.concat(
                        DoubleStream.of(GAUGED, Double.POSITIVE_INFINITY),
                        periods.stream().mapToDouble(Perception::threshold))
                .sorted()
                .distinct()
                .toArray();
        years = Vectors.filled(edges.length - 1, (double)
                Arrays.stream(thresholds).filter(x -> x == GAUGED).count());
        for (Perception period : periods) {
            for (int band = 0; band < years.length; band++) {
                years[band] += period.threshold() <= edges[band] ? period.years() : 0;
            }
        }
    }

    /** The floods in a band or above it that belong to its years, largest first. */
    private int[] reaching(int band) {
        int[] floods = new int[values.length];
        int count = 0;
        for (int rank = rising.length - 1; rank >= 0 && values[rising[rank]] >= edges[band]; rank--) {
            if (thresholds[rising[rank]] <= edges[band]) {
                floods[count++] = rising[rank];
            }
        }
        return Arrays.copyOf(floods, count);
    }

    /** The points are the values and then the thresholds, which carry weight only when values are clipped to them. */
    Weights weights(HistoricalMethod method, int orders) {
        double[] points = Arrays.copyOf(values, values.length + years.length - 1);
        System.arraycopy(edges, 1, points, values.length, years.length - 1);
        double[][] weights = new double[orders][points.length];
        boolean clip = method == HistoricalMethod.CLIP;
        for (int band = 0; band < years.length; band++) {
            double rank = years[band];
            for (int flood : reaching(band)) {
                rank--;
                double weight = 1 / years[band];
                for (int r = 0; r < orders; r++) {
                    if (values[flood] < edges[band + 1]) {
                        weights[r][flood] = weight;
                    } else if (clip) {
                        weights[r][values.length + band] += weight;
                    }
                    if (clip && band > 0) {
                        weights[r][values.length + band - 1] -= weight;
                    }
                    weight *= (rank - r) / (years[band] - 1 - r);
                }
            }
        }
        return new Weights(points, weights);
    }

    double least() {
        return values[rising[0]];
    }

    /** The probability-weighted moments of x − origin; NaN for an order that the gauged years are too few for. */
    double[] weighted(HistoricalMethod method, double origin) {
        Weights linear = weights(method, LMoments.ORDERS);
        double[] points = Arrays.stream(linear.points).map(x -> x - origin).toArray();
        return Each.number(LMoments.ORDERS, r -> r < years[0] ? Vectors.dot(linear.weights[r], points) : Double.NaN);
    }

    LMoments moments(HistoricalMethod method) {
        // Clipping gives the same from any origin, and from this one a constant sample has an L-CV of exactly zero.
        double origin = method == HistoricalMethod.CLIP ? least() : 0;
        return LMoments.ofWeighted(weighted(method, origin), origin);
    }

    /** The years of a band include those of the bands below, so two bands' means have covariance cov / (more years). */
    double meanSd(HistoricalMethod method) {
        boolean clip = method == HistoricalMethod.CLIP;
        double variance = 0;
        // What the lower bands hold, less their means, in a year whose flood is above them.
        double below = 0;
        for (int band = 0; band < years.length; band++) {
            double floor = clip && band > 0 ? edges[band] : 0;
            double full = clip ? edges[band + 1] - floor : 0;
            double sum = 0;
            double squares = 0;
            for (int flood : reaching(band)) {
                double part = values[flood] < edges[band + 1] ? values[flood] - floor : full;
                sum += part;
                squares += part * part;
            }
            double mean = sum / years[band];
            variance += (Math.max(0, squares - sum * mean) / (years[band] - 1) + 2 * below * mean) / years[band];
            below += full - mean;
        }
        return Math.sqrt(variance);
    }

    /** Each value's probability of being exceeded: Hazen's position within its band. Hirsch (1987). */
    double[] positions() {
        double[] positions = new double[values.length];
        double above = 0;
        for (int band = years.length - 1; band >= 0; band--) {
            double top = edges[band + 1];
            int[] floods = reaching(band);
            int[] inside = Arrays.stream(floods).filter(i -> values[i] < top).toArray();
            double each = (1 - above) / Math.max(1, years[band] - floods.length + inside.length);
            for (int i = 0; i < inside.length; i++) {
                positions[inside[i]] = above + (i + 0.5) * each;
            }
            above += inside.length * each;
        }
        return positions;
    }
}
