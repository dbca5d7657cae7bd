package org.ungauged.flood;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.ungauged.flood.NetworkKriging.Basin;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.flood.StreamDistance.Site;
import org.ungauged.run.Progress;
import org.ungauged.stats.BackTransform;
import org.ungauged.stats.Estimate;

/** The methods that need only descriptors, areas, centroids and nesting, each with its defaults. From the simplest. */
public enum SiteMethod {
    REGRESSION,
    ALONG_STREAM,
    NETWORK_KRIGING;

    /** Everything fitted to these gauges alone, given in rising order; empty if a descriptor is redundant over them. */
    public Optional<SiteModel> fit(GaugedBasins all, int[] gauges, Progress progress) {
        Sample sample = all.sample();
        if (this == NETWORK_KRIGING) {
            return new NetworkKriging.Fitter(sample, all.layout(), progress.part(0, 0))
                    .fit(gauges, progress)
                    .map(SiteModel.class::cast);
        }
        return RegionalModel.tryFit(sample, Form.LOG, Weighting.independent(sample, Form.LOG), gauges)
                .map(model -> this == REGRESSION ? new Regressed(model) : new Propagated(all, gauges, model));
    }

    /** Each fold is fitted from scratch, so nothing of a held gauge's value reaches its prediction. */
    public Contender contender(GaugedBasins all) {
        return (kept, held, progress) -> fit(all, kept, progress).map(model -> model.atHeldOut(held));
    }

    /** The same, but a fold's search may start from the fit to all gauges, and so stops a little elsewhere. */
    Contender quickContender(GaugedBasins all) {
        return this == NETWORK_KRIGING
                ? new NetworkKriging.Fitter(all.sample(), all.layout(), Progress.NONE).contender()
                : contender(all);
    }

    private static Estimate[] each(
            int count, IntFunction<Optional<Basin>> basins, Progress progress, Function<Basin, Estimate> estimate) {
        var estimates = new Estimate[count];
        progress.forEach(
                count, row -> estimates[row] = basins.apply(row).map(estimate).orElse(Estimate.NONE));
        return estimates;
    }

    private record Regressed(RegionalModel model) implements SiteModel {
        @Override
        public Estimate[] byCentroids(int count, IntFunction<Optional<Basin>> basins, Progress progress) {
            return each(count, basins, progress, basin -> model.predict(basin.descriptors(), BackTransform.MEDIAN));
        }

        @Override
        public Estimate[] atHeldOut(int[] gauges) {
            return Arrays.stream(gauges)
                    .mapToObj(gauge -> model.atHeldOut(gauge, BackTransform.MEDIAN))
                    .toArray(Estimate[]::new);
        }
    }

    private static final class Propagated implements SiteModel {
        private static final double LIMIT = Math.log(10);

        private final GaugedBasins all;
        private final int[] gauges;
        private final AlongStream method;
        private final double alpha;

        Propagated(GaugedBasins all, int[] gauges, RegionalModel model) {
            this.all = all;
            this.gauges = gauges.clone();
            var own = new AlongStream.Gauges(
                    all.sample().pick(gauges),
                    Arrays.stream(gauges)
                            .mapToObj(gauge -> site(all.areasKm2()[gauge]))
                            .toList(),
                    Arrays.stream(gauges)
                            .mapToObj(gauge -> among(all.nested().get(gauge)))
                            .toList());
            method = new AlongStream(own, new RegionalEstimator.Regressed(model), StreamDistance.AREA, LIMIT);
            alpha = method.pairs().fitAlpha(LIMIT);
        }

        private static Site site(double areaKm2) {
            return new Site(areaKm2, Double.NaN, Double.NaN, Double.NaN);
        }

        /** Those of some gauges that take part, by their place among them. */
        private int[] among(int[] others) {
            return Arrays.stream(others)
                    .map(gauge -> Arrays.binarySearch(gauges, gauge))
                    .filter(place -> place >= 0)
                    .toArray();
        }

        private Estimate at(double[] descriptors, double areaKm2, int[] nested) {
            return method.predict(descriptors, site(areaKm2), among(nested), alpha)
                    .estimate();
        }

        @Override
        public Estimate[] byCentroids(int count, IntFunction<Optional<Basin>> basins, Progress progress) {
            return each(count, basins, progress, basin -> {
                int same = all.layout().isGauge(basin.site())
                        ? Arrays.binarySearch(gauges, basin.site().same())
                        : -1;
                return same >= 0
                        ? method.atGauge(same).estimate()
                        : at(
                                basin.descriptors(),
                                basin.site().areaKm2(),
                                basin.site().nested());
            });
        }

        @Override
        public Estimate[] atHeldOut(int[] held) {
            Sample sample = all.sample();
            double[] errors = sample.variances(Form.LOG);
            return Arrays.stream(held)
                    .mapToObj(gauge -> AlongStream.widen(
                            at(
                                    sample.descriptors()[gauge],
                                    all.areasKm2()[gauge],
                                    all.nested().get(gauge)),
                            errors[gauge]))
                    .toArray(Estimate[]::new);
        }
    }
}
