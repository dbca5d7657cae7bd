package org.ungauged.flood;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ungauged.kriging.GaugedAreas;
import org.ungauged.kriging.NetworkLayout;
import org.ungauged.kriging.TopKriging.Observations;
import org.ungauged.kriging.TopKrigingFit;
import org.ungauged.kriging.TopKrigingFit.Method;
import org.ungauged.kriging.TopKrigingFolds;
import org.ungauged.network.Basins;
import org.ungauged.regional.Each;
import org.ungauged.regional.Estimator;
import org.ungauged.regional.Gauges;
import org.ungauged.regional.Need;
import org.ungauged.regional.Predictor;
import org.ungauged.regional.Sites;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;

/**
 * Top-kriging of the value over a fitted power of the area.
 *
 * @param drift whether its mean depends on the descriptors too, with the polygon's area in place of the stated one
 */
record TopKrigingEstimator(boolean drift, Method method) implements Estimator {
    @Override
    public String id() {
        return drift ? "TOP_KRIGING_DRIFT" : "TOP_KRIGING";
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.OUTLINES);
    }

    @Override
    public int fewestGauges(Sites sites) {
        return TopKrigingFit.fewestGauges(terms(sites, 0).length);
    }

    @Override
    public String refitted() {
        return (drift ? "the drift" : "the area exponent")
                + ", the variogram, the choice between its fits, and the weights";
    }

    /** Least squares takes two thirds of the time. */
    @Override
    public Estimator hasty() {
        return new TopKrigingEstimator(drift, Method.REML);
    }

    @Override
    public Optional<Predictor> fit(Gauges gauges, Progress progress) {
        double[][] terms = IntStream.range(0, gauges.size())
                .mapToObj(gauge -> terms(gauges.sites(), gauge))
                .toArray(double[][]::new);
        GaugedAreas catchments = Objects.requireNonNull(gauges.setting().catchments());
        return new TopKrigingFolds(catchments, gauges.positives(), gauges.positiveSds(), terms, method)
                .fit(gauges.used(), progress)
                .map(fold -> new Kriged(this, fold));
    }

    private double[] terms(Sites sites, int site) {
        if (!drift) {
            return new double[0];
        }
        return DoubleStream.concat(
                        IntStream.range(0, sites.names().size())
                                .filter(j -> !sites.isArea(j))
                                .mapToDouble(j -> sites.columns()[j][site]),
                        DoubleStream.of(Objects.requireNonNull(sites.outlines()).area(site)))
                .toArray();
    }

    private record Kriged(TopKrigingEstimator estimator, TopKrigingFolds.Fold fold) implements Predictor {
        @Override
        public Estimate[] at(Sites targets, Progress progress) {
            Estimate[] estimates = Each.withoutEstimate(targets.size());
            Basins basins = Objects.requireNonNull(targets.outlines());
            IntFunction<double[]> drift = site -> Observations.driftTerms(estimator.terms(targets, site));
            fold.kriging().forEach(basins, drift, progress, found -> estimates[found.index()] = found.estimate());
            return estimates;
        }

        /** The catchments of gauges are integrated already. */
        @Override
        public Estimate[] observedAt(Sites held, double[] errors, Progress progress) {
            return fold.observedAt(
                    held.places().stream().mapToInt(NetworkLayout.Site::same).toArray(), errors, progress);
        }
    }
}
