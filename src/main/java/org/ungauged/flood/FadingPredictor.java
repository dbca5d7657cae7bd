package org.ungauged.flood;

import org.ungauged.regional.Each;
import org.ungauged.regional.Predictor;
import org.ungauged.regional.Sites;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Vectors;

/**
 * A predictor whose searched descriptors count only within the range of the gauges. A search finds what holds among
 * mountain gauges, say, and nothing shows that it holds on the plain. Beyond the range such a descriptor is held at the
 * edge, and the estimate fades to one without it, wholly at twice the highest or half the lowest value. The gap between
 * the two is added to the error.
 *
 * @param fallback the predictor on the first descriptors alone
 * @param fixed the number of those; the others came from the search, and may be zero or less at a target
 */
public record FadingPredictor(Predictor full, Predictor fallback, int fixed, Ranges ranges) implements Predictor {
    private static final double FULL_HANDOVER = Math.log(2);

    @Override
    public Estimate[] at(Sites targets, Progress progress) {
        double[][] held = targets.columns().clone();
        double[] shares = new double[targets.size()];
        for (int j = fixed; j < held.length; j++) {
            double[] given = held[j];
            held[j] = new double[given.length];
            for (int site = 0; site < given.length; site++) {
                held[j][site] = Math.max(ranges.least(j), Math.min(ranges.most(j), given[site]));
                double beyond = Math.abs(Math.log(Math.max(0, given[site]) / held[j][site]));
                shares[site] = Math.max(shares[site], Math.min(1, beyond / FULL_HANDOVER));
            }
        }
        Estimate[] estimates = full.at(targets.with(targets.names(), held), progress.part(0, 0.6));
        int[] fading = Each.where(shares.length, site -> shares[site] > 0);
        Estimate[] simpler = fallback.at(targets.withTerms(Vectors.all(fixed)).pick(fading), progress.part(0.6, 1));
        for (int i = 0; i < fading.length; i++) {
            Estimate own = estimates[fading[i]];
            double share = shares[fading[i]];
            double gap = simpler[i].centre() - own.centre();
            estimates[fading[i]] = Estimate.logNormal(
                    own.centre() + share * gap,
                    (1 - share) * own.variance() + share * (simpler[i].variance() + gap * gap));
        }
        return estimates;
    }
}
