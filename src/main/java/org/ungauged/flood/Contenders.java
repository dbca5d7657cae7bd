package org.ungauged.flood;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.kriging.GaugedAreas;
import org.ungauged.kriging.TopKrigingFit.Method;
import org.ungauged.kriging.TopKrigingFolds;
import org.ungauged.stats.BackTransform;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Vectors;

/** The methods of a comparison that need more than a {@link SiteMethod} does. */
public final class Contenders {
    private Contenders() {}

    /** A regression in logarithms on all the descriptors. */
    public static Contender regression(Sample sample, Weighting weighting) {
        return (kept, held, progress) -> RegionalModel.tryFit(sample, Form.LOG, weighting, kept)
                .map(model -> Arrays.stream(held)
                        .mapToObj(gauge -> model.atHeldOut(gauge, BackTransform.MEDIAN))
                        .toArray(Estimate[]::new));
    }

    /** Top-kriging of the value over a fitted power of the area. */
    public static Contender topKriging(Sample sample, GaugedAreas areas, Method fit) {
        return new TopKrigingFolds(areas, sample.values(), sample.sds(), new double[sample.size()][0], fit)::predict;
    }

    /** The same with an external drift in the polygon's area and in some of the descriptors. */
    public static Contender topKrigingWithDrift(Sample sample, GaugedAreas areas, int[] terms, Method fit) {
        double[] sizes = areas.areas();
        double[][] descriptors = IntStream.range(0, sizes.length)
                .mapToObj(gauge -> DoubleStream.concat(
                                Arrays.stream(Vectors.pick(sample.descriptors()[gauge], terms)),
                                DoubleStream.of(sizes[gauge]))
                        .toArray())
                .toArray(double[][]::new);
        return new TopKrigingFolds(areas, sample.values(), sample.sds(), descriptors, fit)::predict;
    }

    /**
     * The values of a gauge's region of influence, each scaled to its area.
     *
     * @param method on all gauges of the sample
     * @param poolable the gauges whose records may join a pool; the others are only predicted
     */
    public static Contender regionOfInfluence(
            Sample sample, double[] areas, RegionOfInfluence method, IntPredicate poolable) {
        double[] errors = sample.variances(Form.LOG);
        return (kept, held, progress) -> {
            int[] donors = Arrays.stream(kept).filter(poolable).toArray();
            double[] sizes = Vectors.pick(areas, donors);
            if (donors.length < RegionOfInfluence.FEWEST_MEMBERS
                    || Arrays.stream(sizes).distinct().count() < 2) {
                return Optional.empty();
            }
            RegionOfInfluence own = method.pick(donors);
            Sample known = sample.pick(donors);
            var scaled = new PooledIndexFlood(sizes, known.values(), known.sds());
            return Optional.of(Arrays.stream(held)
                    .mapToObj(gauge -> scaled.estimate(
                            own.pool(method.space().gauge(gauge), RegionOfInfluence.UNGAUGED, () -> progress.at(0)),
                            areas[gauge],
                            errors[gauge]))
                    .toArray(Estimate[]::new));
        };
    }
}
