package org.ungauged.testdata;

import java.util.List;
import java.util.Random;
import org.apache.commons.math3.special.Erf;

/** The climate of extreme rainfall: an annual maximum of d hours is a·dⁿ·K, with K from one growth curve. */
final class Storms {
    static final List<Integer> DURATIONS_H = List.of(1, 3, 6, 12, 24);
    static final GrowthCurve GROWTH = GrowthCurve.of(0.2, 0.2);

    /** The correlation of the normal scores proposed for successive durations of one year. */
    private static final double PERSISTENCE = 0.9;

    private final double[] demM;
    private final RandomField intensity;
    private final RandomField endurance;

    Storms(double[] demM, Random random) {
        this.demM = demM;
        intensity = new RandomField(random, 30, 90);
        endurance = new RandomField(random, 30, 90);
    }

    double altitudeM(double x, double y) {
        return demM[Grid.REGION.cellAt(x, y)];
    }

    double meanMm(double x, double y, double durationH) {
        double a = 22.5 + 0.004 * altitudeM(x, y) + 1.8 * intensity.at(x, y);
        return a * StrictMath.pow(durationH, exponent(x, y));
    }

    private double exponent(double x, double y) {
        return 0.295 + 0.00005 * altitudeM(x, y) + 0.014 * endurance.at(x, y);
    }

    /**
     * One year's maxima, for {@link #DURATIONS_H}.
     *
     * <p>Sorting or clipping them into order would bias their distributions. Instead the normal score of K moves from
     * one duration to the next by a reversible step, refused if K would change, either way, by more than the mean
     * grows. As in a Metropolis chain, a symmetric refusal leaves the distribution exactly as it was. Depth therefore
     * never falls with duration and, since n is below 1/2, intensity never rises.
     */
    double[] annualMaximaMm(double x, double y, Random random) {
        double[] depthsMm = new double[DURATIONS_H.size()];
        double score = random.nextGaussian();
        double meanMm = meanMm(x, y, DURATIONS_H.get(0));
        depthsMm[0] = meanMm * growth(score);
        for (int i = 1; i < depthsMm.length; i++) {
            double rise = meanMm(x, y, DURATIONS_H.get(i)) / meanMm;
            double proposed =
                    PERSISTENCE * score + StrictMath.sqrt(1 - PERSISTENCE * PERSISTENCE) * random.nextGaussian();
            double change = growth(proposed) / growth(score);
            if (change < rise && change > 1 / rise) {
                score = proposed;
            }
            meanMm *= rise;
            depthsMm[i] = meanMm * growth(score);
        }
        return depthsMm;
    }

    private static double growth(double normalScore) {
        return GROWTH.quantile(Erf.erfc(-normalScore / StrictMath.sqrt(2)) / 2);
    }
}
