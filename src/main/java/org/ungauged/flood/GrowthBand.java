package org.ungauged.flood;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * An uncertain growth curve, to be multiplied by lognormal index floods. The band's factors depend only on the index
 * flood's σ, so they are worked out on a grid of σ as it is reached, and interpolated. Safe to share.
 */
final class GrowthBand {
    private static final double STEP = 0.02;
    // Stands for a growth factor of zero or less, which has no logarithm.
    private static final double LEAST_GROWTH = 1e-12;

    private final double[] growth;
    private final double[][] logDraws;
    private final Draws draws;
    private final Map<Long, double[][]> logLimits = new ConcurrentHashMap<>();

    /**
     * Takes the curve and its draws.
     *
     * @param drawn for each return period, the growth factor of each draw; it is overwritten
     */
    GrowthBand(double[] growth, double[][] drawn, Draws draws) {
        this.growth = growth;
        this.draws = draws;
        logDraws = drawn;
        for (double[] factors : drawn) {
            for (int i = 0; i < factors.length; i++) {
                factors[i] = Math.log(Math.max(LEAST_GROWTH, factors[i]));
            }
        }
    }

    Quantiles times(double index, double logSd) {
        long step = (long) (logSd / STEP);
        double share = logSd / STEP - (double) step;
        double[][] below = logLimits.computeIfAbsent(step, this::limits);
        double[][] above = logLimits.computeIfAbsent(step + 1, this::limits);
        double[] values = new double[growth.length];
        double[][] band = new double[2][growth.length];
        for (int period = 0; period < growth.length; period++) {
            values[period] = index * growth[period];
            for (int side = 0; side < 2; side++) {
                double factor = Math.exp((1 - share) * below[period][side] + share * above[period][side]);
                band[side][period] = factor < 2 * LEAST_GROWTH ? 0 : index * factor;
            }
        }
        return Quantiles.ordered(values, band[0], band[1]);
    }

    private double[][] limits(long step) {
        double[][] limits = new double[growth.length][];
        double[] logs = new double[draws.count];
        for (int period = 0; period < growth.length; period++) {
            for (int i = 0; i < logs.length; i++) {
                logs[i] = logDraws[period][i] + STEP * (double) step * draws.index[i];
            }
            limits[period] = draws.limits(logs);
        }
        return limits;
    }
}
