package org.ungauged.flood;

import java.util.List;
import java.util.Optional;
import org.ungauged.flood.CurveGuess.Errors;
import org.ungauged.flood.ReductionFitter.Fit;
import org.ungauged.regional.CrossValidation;
import org.ungauged.run.Progress;
import org.ungauged.stats.Folds;
import org.ungauged.stats.Vectors;

/**
 * A regional model of the reduction curve with its validation. Its errors are those that it makes at gauges left out,
 * which unlike residuals hold for a smoother or a search too.
 *
 * @param sum of the misses that are held, of which there are {@code count}
 */
public record ReductionRegion(Fit fit, boolean isLeaveOneOut, List<Optional<Held>> held, Errors sum, int count) {
    /**
     * Towards the limit of slow rivers b and c run off together, and one such gauge would decide a regression. With c
     * held here, its curve is nearly the same.
     */
    public static final double MOST_C = 3;

    private static final int FEWEST_FREEDOMS = 3;

    /** What the other gauges predict for one, and its miss as products, freed of the leverage. */
    record Held(double[] mean, double leverage, Errors miss) {}

    /** Empty if the descriptors are redundant, or under CCA if ln(1/b) and c are. */
    public static Optional<ReductionRegion> of(ReductionFitter fitter, Progress progress) {
        int size = fitter.y().length;
        Folds folds = Folds.affordable(size);
        CrossValidation.Fold<Held> fold = (kept, held, share) ->
                fitter.fit(kept, share).map(others -> gauge -> hold(others, fitter.x()[gauge], fitter.y()[gauge]));
        return fitter.fit(Vectors.all(size), progress.part(0, 0)).map(whole -> {
            List<Optional<Held>> held = CrossValidation.each(folds, progress, fold);
            List<Held> known = held.stream().flatMap(Optional::stream).toList();
            Errors sum = known.stream().map(Held::miss).reduce(Errors.ZERO, (total, miss) -> total.plus(1, miss));
            return new ReductionRegion(whole, folds.isLeaveOneOut(), held, sum, known.size());
        });
    }

    private static Held hold(Fit others, double[] x, double[] y) {
        double[] mean = others.mean().apply(x);
        double leverage = others.leverage(x);
        double time = mean[0] - y[0];
        double c = mean[1] - y[1];
        return new Held(mean, leverage, Errors.ZERO.plus(1 / (1 + leverage), new Errors(time * time, c * c, time * c)));
    }

    public CurveGuess predict(double[] descriptors) {
        return guess(fit.mean().apply(descriptors), fit.leverage(descriptors), sum, count);
    }

    /** What the other gauges predict for one; empty if it alone makes a descriptor vary. */
    public Optional<CurveGuess> leftOut(int gauge) {
        return held.get(gauge).map(own -> guess(own.mean(), own.leverage(), sum.plus(-1, own.miss()), count - 1));
    }

    /** The variance is that of Student's t, since a few gauges tell the errors only roughly. */
    private CurveGuess guess(double[] mean, double leverage, Errors misses, int gauges) {
        double freedoms = Math.max(FEWEST_FREEDOMS, gauges - fit.used().length - 1);
        double factor = (1 + leverage) / gauges * freedoms / (freedoms - 2);
        return new CurveGuess(mean[0], mean[1], Errors.ZERO.plus(factor, misses));
    }
}
