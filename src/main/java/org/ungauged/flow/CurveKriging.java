package org.ungauged.flow;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flow.CurveBand.Band;
import org.ungauged.kriging.AreaKriging.Target;
import org.ungauged.kriging.TopKriging;
import org.ungauged.kriging.Weights;
import org.ungauged.network.Basins;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;

/**
 * Total negative deviation Top-kriging (Pugliese et al. 2014): the weights that krige TND are applied to the gauges'
 * whole dimensionless curves, and the sum is multiplied by the site's reference flow.
 */
public final class CurveKriging {
    private static final double M2_PER_KM2 = 1e6;

    /**
     * The estimate for one catchment.
     *
     * @param target its row, and what kriging has to say of it
     * @param adjusted whether what the weights gave had to be kept from rising or from nearing zero
     */
    public record Site(Target target, Band band, double mean, double tnd, boolean adjusted) {}

    /** A reference flow, with the kriging variance behind it. */
    private record Reference(double flow, double variance, boolean raised) {}

    private final GaugedCurves gauges;
    private final TopKriging shape;
    private final @Nullable TopKriging meanFlow;
    private final double[] areas;
    private final double leastUnitFlow;
    private final double shapeVariance;
    private final double referenceVariance;
    private final double[] leftOutTnd;
    private final CurveBand band;

    /**
     * Validates at once, since the band comes from that.
     *
     * @param meanFlow kriges the references; without it they are known at every site
     */
    public CurveKriging(GaugedCurves gauges, TopKriging shape, @Nullable TopKriging meanFlow, Progress progress) {
        this.gauges = gauges;
        this.shape = shape;
        this.meanFlow = meanFlow;
        areas = gauges.areas().areas();
        leastUnitFlow = Arrays.stream(gauges.meanFlows().kriged(false)).min().orElseThrow();
        int size = gauges.size();
        var references = new Reference[size];
        double[][] flows = new double[size][];
        double[] means = new double[size];
        double[] variances = new double[size];
        leftOutTnd = new double[size];
        progress.forEach(size, gauge -> {
            references[gauge] = meanFlow == null
                    ? new Reference(gauges.references()[gauge], 0, false)
                    : kriged(meanFlow, meanFlow.kriging().leftOut(gauge), areas[gauge]);
            Weights weights = shape.kriging().leftOut(gauge);
            variances[gauge] = weights.variance();
            leftOutTnd[gauge] = weights.apply(gauges.tnd());
            DurationCurve curve =
                    gauges.blend(weights, references[gauge].flow()).curve();
            flows[gauge] = curve.flows();
            means[gauge] = curve.mean();
        });
        shapeVariance = Vectors.mean(variances);
        referenceVariance = Vectors.mean(
                Arrays.stream(references).mapToDouble(Reference::variance).toArray());
        double[] remoteness = new double[size];
        Arrays.setAll(remoteness, gauge -> remoteness(variances[gauge], references[gauge]));
        band = new CurveBand(gauges.curves(), flows, means, remoteness);
    }

    private Reference kriged(TopKriging kriging, Weights weights, double areaM2) {
        double flow = kriging.estimate(weights, areaM2).value();
        double floor = leastUnitFlow / 2 * Math.pow(areaM2 / M2_PER_KM2, gauges.exponent());
        return new Reference(Math.max(flow, floor), weights.variance(), flow < floor);
    }

    /** The kriging variances, as a multiple of those at an average gauge that is left out. */
    private double remoteness(double variance, Reference reference) {
        double ofShape = shapeVariance > 0 ? variance / shapeVariance : 1;
        return referenceVariance > 0 ? (ofShape + reference.variance() / referenceVariance) / 2 : ofShape;
    }

    /** It holds what the other gauges predict for each gauge, its mean flow left out too. */
    public CurveBand band() {
        return band;
    }

    public GaugedCurves gauges() {
        return gauges;
    }

    public double leftOutTnd(int gauge) {
        return leftOutTnd[gauge];
    }

    /**
     * Hands over the estimate of each target that has a polygon and a reference, from several threads.
     *
     * @param known each target's reference flow; unused where mean flow is kriged
     */
    public void forEach(Basins targets, double[] known, double confidence, Progress progress, Consumer<Site> action) {
        CurveBand.Level level = band.at(confidence);
        var references = new Reference[targets.size()];
        TopKriging scale = meanFlow;
        if (scale != null) {
            scale.kriging()
                    .forEach(
                            targets,
                            progress.part(0, 0.5),
                            target -> references[target.index()] =
                                    kriged(scale, target.weights(), targets.area(target.index())));
        }
        shape.kriging().forEach(targets, progress.part(scale == null ? 0 : 0.5, 1), target -> {
            int row = target.index();
            if (target.gauged()) {
                action.accept(measured(target, targets.area(row)));
            } else if (scale != null) {
                action.accept(site(target, references[row], level));
            } else if (!Double.isNaN(known[row])) {
                action.accept(site(target, new Reference(known[row], 0, false), level));
            }
        });
    }

    private Site site(Target target, Reference reference, CurveBand.Level level) {
        Weights weights = target.weights();
        GaugedCurves.Blend blend = gauges.blend(weights, reference.flow());
        DurationCurve curve = blend.curve();
        return new Site(
                target,
                level.around(curve.flows(), curve.mean(), remoteness(weights.variance(), reference), 0),
                curve.mean(),
                Math.max(0, weights.apply(gauges.tnd())),
                blend.adjusted() || reference.raised());
    }

    /** A gauged catchment keeps its own curve, which a fitted gauge error would draw towards its neighbours'. */
    private Site measured(Target target, double areaM2) {
        Weights weights = target.weights();
        int[] donors = weights.gauges();
        Comparator<Integer> sameArea = Comparator.comparing(
                k -> Basins.coincide(areaM2, areas[donors[k]], Math.min(areaM2, areas[donors[k]])));
        int gauge = donors[
                IntStream.range(0, donors.length)
                        .boxed()
                        .max(sameArea.thenComparingDouble(k -> weights.weights()[k]))
                        .orElseThrow()];
        double[] own = gauges.curves().flows()[gauge];
        var exact = new Band(own, new double[own.length], own, own);
        return new Site(target, exact, gauges.means()[gauge], gauges.tnd()[gauge], false);
    }
}
