package org.ungauged.flood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.ungauged.regional.Each;
import org.ungauged.run.Progress;
import org.ungauged.stats.Minimiser;
import org.ungauged.stats.Special;
import org.ungauged.stats.Vectors;

/**
 * The correlation between two gauges' maxima of one year, ρ = θ^(d / (1 + αd)). The distance d is in miles, as in
 * Tasker and Stedinger (1989), so that published values of θ and α apply.
 */
public record CrossCorrelation(double theta, double alpha) {
    /** The mile of the USGS program WREG, whose parameters users bring. */
    public static final double M_PER_MILE = 1609;

    /** Pairs with fewer years in common take no part in a fit. */
    public static final int FEWEST_YEARS = 10;

    /** The fewest pairs that a fit needs. */
    public static final int FEWEST_PAIRS = 3;

    private static final double EARTH_RADIUS_M = 6_371_000;

    /** The sample correlation of two gauges' normal scores over the years that they share. */
    public record Pair(double miles, int years, double correlation) {}

    public double at(double miles) {
        return Math.pow(theta, miles / (1 + alpha * miles));
    }

    /** The great-circle distance between two places in degrees. */
    public static double miles(double longitudeA, double latitudeA, double longitudeB, double latitudeB) {
        double north = Math.sin(Math.toRadians(latitudeA - latitudeB) / 2);
        double east = Math.sin(Math.toRadians(longitudeA - longitudeB) / 2);
        double haversine =
                north * north + Math.cos(Math.toRadians(latitudeA)) * Math.cos(Math.toRadians(latitudeB)) * east * east;
        return 2 * EARTH_RADIUS_M / M_PER_MILE * Math.asin(Math.min(1, Math.sqrt(haversine)));
    }

    /** The number of years that two records share. */
    public static int concurrentYears(AnnualPeaks a, AnnualPeaks b) {
        return shared(a, b)[0].length;
    }

    /** The places of the shared years in each of two records. */
    private static int[][] shared(AnnualPeaks a, AnnualPeaks b) {
        int[][] places = new int[2][Math.min(a.size(), b.size())];
        int count = 0;
        int j = 0;
        for (int i = 0; i < a.size(); i++) {
            while (j < b.size() && b.years()[j] < a.years()[i]) {
                j++;
            }
            if (j < b.size() && b.years()[j] == a.years()[i]) {
                places[0][count] = i;
                places[1][count++] = j;
            }
        }
        return new int[][] {Arrays.copyOf(places[0], count), Arrays.copyOf(places[1], count)};
    }

    /** The pairs that share enough years, given the matrix of their distances. */
    public static List<Pair> pairs(List<AnnualPeaks> records, double[] miles, Progress progress) {
        int size = records.size();
        List<double[]> scores =
                records.stream().map(CrossCorrelation::normalScores).toList();
        List<Pair> pairs = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            progress.at((double) i / size);
            for (int j = 0; j < i; j++) {
                int[][] places = shared(records.get(i), records.get(j));
                if (places[0].length >= FEWEST_YEARS) {
                    double correlation = new PearsonsCorrelation()
                            .correlation(
                                    Vectors.pick(scores.get(i), places[0]), Vectors.pick(scores.get(j), places[1]));
                    if (!Double.isNaN(correlation)) {
                        pairs.add(new Pair(miles[i * size + j], places[0].length, correlation));
                    }
                }
            }
        }
        return pairs;
    }

    /** Ranks as normal variates, so that one great flood does not decide a correlation. */
    private static double[] normalScores(AnnualPeaks peaks) {
        if (peaks.size() == 0) {
            return new double[0];
        }
        return Each.number(
                new NaturalRanking().rank(peaks.peaks()),
                rank -> -Special.normalExceededWith((rank - 0.375) / (peaks.size() + 0.25)));
    }

    /** Least squares, each pair weighted by its years; empty with too few pairs. */
    public static Optional<CrossCorrelation> fit(List<Pair> pairs, Progress progress) {
        if (pairs.size() < FEWEST_PAIRS) {
            return Optional.empty();
        }
        List<double[]> starts = new ArrayList<>();
        for (double fall : new double[] {0.25, 0.45, 0.65, 0.85}) {
            for (double levelling : new double[] {0.1, 0.4, 0.7}) {
                starts.add(new double[] {fall, levelling});
            }
        }
        return Optional.of(of(Minimiser.inUnitCube(
                at -> {
                    progress.at(0);
                    return of(at).misfit(pairs);
                },
                starts)));
    }

    /** The axes are −ln θ, from 10⁻⁴ to 10 a mile, and α from 0 to 2 as a fourth power, which resolves a small one. */
    private static CrossCorrelation of(double[] at) {
        return new CrossCorrelation(Math.exp(-1e-4 * Math.pow(1e5, at[0])), 2 * Math.pow(at[1], 4));
    }

    private double misfit(List<Pair> pairs) {
        double sum = 0;
        for (Pair pair : pairs) {
            double miss = pair.correlation() - at(pair.miles());
            sum += pair.years() * miss * miss;
        }
        return sum;
    }
}
