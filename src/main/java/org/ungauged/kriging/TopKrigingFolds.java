package org.ungauged.kriging;

import java.util.Arrays;
import java.util.Optional;
import org.ungauged.kriging.TopKriging.Model;
import org.ungauged.kriging.TopKriging.Observations;
import org.ungauged.kriging.TopKrigingFit.Method;
import org.ungauged.kriging.TopKrigingFit.Transform;
import org.ungauged.run.Progress;
import org.ungauged.stats.BackTransform;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Gls;
import org.ungauged.stats.Vectors;

/**
 * Top-kriging of a positive value in logarithms, with the area exponent, the drift, the variogram and the choice
 * between its fits all found from some of the gauges. It is immutable, and safe to share between threads.
 *
 * @param areas {@link GaugedAreas#integrated}, or else each fit integrates them again
 * @param sds all zero if they are unknown; one error for all gauges is then fitted
 * @param descriptors of the external drift, a row for each gauge; the rows may be empty
 */
public record TopKrigingFolds(GaugedAreas areas, double[] values, double[] sds, double[][] descriptors, Method fit) {
    /**
     * Predicts the observations of the held gauges, their errors included; empty if nothing can be fitted.
     *
     * @param kept in rising order
     */
    public Optional<Estimate[]> predict(int[] kept, int[] held, Progress progress) {
        double[] errors = Arrays.stream(held)
                .mapToDouble(gauge -> Math.pow(sds[gauge] / values[gauge], 2))
                .toArray();
        return fit(kept, progress).map(fold -> fold.observedAt(held, errors, progress));
    }

    /** The fit to some of the gauges, given in rising order; empty if there is none. */
    public Optional<Fold> fit(int[] kept, Progress progress) {
        GaugedAreas own = areas.pick(kept);
        double[] known = Vectors.pick(values, kept);
        double exponent = Scaling.FITTED.exponent(known, own.areas());
        double[][] drift = Arrays.stream(kept)
                .mapToObj(gauge -> Observations.driftTerms(descriptors[gauge]))
                .toArray(double[][]::new);
        if (Double.isNaN(exponent) || Gls.ordinary(drift).isEmpty()) {
            return Optional.empty();
        }
        var observations = new Observations(own, known, Vectors.pick(sds, kept), exponent, drift);
        if (!(Vectors.variance(observations.detrended(true)) > 0)) {
            return Optional.empty();
        }
        boolean errorsKnown = Arrays.stream(sds).anyMatch(sd -> sd > 0);
        return new TopKrigingFit(observations, errorsKnown, Kriging.Search.ALL, BackTransform.MEDIAN)
                .rank(fit, Transform.LOG, progress).stream()
                        .findFirst()
                        .flatMap(best -> TopKriging.of(
                                        observations, best.model(), Kriging.Search.ALL, BackTransform.MEDIAN, progress)
                                .map(kriging -> new Fold(this, kriging, best.model(), kept)));
    }

    /** Top-kriging from the kept gauges. */
    public record Fold(TopKrigingFolds all, TopKriging kriging, Model model, int[] kept) {
        /** The observations of other gauges, given their sampling variances in logarithms. */
        public Estimate[] observedAt(int[] held, double[] errors, Progress progress) {
            double[] gamma = all.areas.semivariances(model.variogram(), progress);
            double[] sizes = all.areas.areas();
            var estimates = new Estimate[held.length];
            Arrays.setAll(estimates, i -> {
                double[] toKept = Arrays.stream(kept)
                        .mapToDouble(other -> gamma[held[i] * sizes.length + other])
                        .toArray();
                Weights weights = kriging.kriging().weights(toKept, Observations.driftTerms(all.descriptors[held[i]]));
                return kriging.estimate(weights, sizes[held[i]], errors[i] + model.gaugeError());
            });
            return estimates;
        }
    }
}
