package org.ungauged.flood;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.Vectors;
import org.ungauged.stats.Whitener;

/**
 * How far each site's L-CV, L-CA and L-kurtosis lie from the group's: D = (N/3) uᵀA⁻¹u, with u the ratios less their
 * unweighted mean and A = Σ u uᵀ. Hosking and Wallis (1997), section 3.2.
 *
 * @param values D of each site; NaN for one that lacks a ratio, which takes no part
 * @param critical the D above which a site is discordant, at the 10 % level for the group and at most 3
 */
public record Discordancy(double[] values, double critical) {
    public static final int FEWEST_SITES = 5;
    private static final int RATIOS = 3;

    /** Empty where fewer than five sites have all three ratios, or where those lie in one plane. */
    public static Optional<Discordancy> of(List<LMoments> sites) {
        double[][] ratios = sites.stream()
                .map(site -> new double[] {site.lcv(), site.lca(), site.lkur()})
                .toArray(double[][]::new);
        List<double[]> known = Arrays.stream(ratios)
                .filter(u -> Double.isFinite(u[0] + u[1] + u[2]))
                .toList();
        int count = known.size();
        if (count < FEWEST_SITES) {
            return Optional.empty();
        }
        double[] mean = new double[RATIOS];
        known.forEach(u -> Vectors.addScaled(mean, 1.0 / count, u));
        double[] squares = new double[RATIOS * RATIOS];
        for (double[] u : known) {
            Vectors.addScaled(u, -1, mean);
            Arrays.setAll(squares, i -> squares[i] + u[i / RATIOS] * u[i % RATIOS]);
        }
        return Whitener.of(squares, RATIOS)
                .map(whitener -> Arrays.stream(ratios)
                        .map(whitener::whiten)
                        .mapToDouble(white -> count * Vectors.dot(white, white) / RATIOS)
                        .toArray())
                .map(values -> new Discordancy(values, critical(count)));
    }

    private static double critical(int count) {
        double z = new FDistribution(RATIOS, count - 4).inverseCumulativeProbability(1 - 0.1 / count);
        return Math.min(3, (count - 1) * z / (count - 4 + 3 * z));
    }

    public int[] discordant() {
        return IntStream.range(0, values.length).filter(this::isDiscordant).toArray();
    }

    public boolean isDiscordant(int site) {
        return values[site] > critical;
    }
}
