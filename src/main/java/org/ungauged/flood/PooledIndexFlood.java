package org.ungauged.flood;

import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.regional.Each;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.RandomEffects;
import org.ungauged.stats.Regression;
import org.ungauged.stats.Vectors;

/**
 * The index flood from a pool: each member's is scaled to the target's area by Q ∝ A^β, and they are averaged in
 * logarithms. β comes from all the gauges, since a pool's basins are alike in area and cannot tell it.
 */
public final class PooledIndexFlood {
    // In ln Q. Wide: at that scatter, basins of one pool would differ by a factor of e.
    private static final double PRIOR_SD = 1;

    private final double[] logAreas;
    private final double[] logFloods;
    private final double[] samplingVariances;
    private final double exponent;
    private final double exponentSd;

    /** Takes the gauges of the {@link RegionOfInfluence} in their order: three or more, not all of one area. */
    public PooledIndexFlood(double[] areas, double[] indexFloods, double[] sds) {
        logAreas = Vectors.log(areas);
        logFloods = Vectors.log(indexFloods);
        var sample = new Sample(indexFloods, sds, Each.transposed(new double[][] {areas}, areas.length));
        samplingVariances = sample.variances(Form.LOG);
        Regression scaling = RegionalModel.fit(sample, Form.LOG).regression();
        exponent = scaling.coefficients()[1];
        exponentSd = scaling.standardErrors()[1];
    }

    /** The median, with the scatter among the members, the error of their mean and that of β in its variance. */
    public Estimate estimate(Pool pool, double area) {
        int[] members = pool.levels().get(0).members();
        double[] steps = Each.number(members.length, i -> Math.log(area) - logAreas[members[i]]);
        double[] scaled = Vectors.pick(logFloods, members);
        Vectors.addScaled(scaled, exponent, steps);
        RandomEffects scatter = RandomEffects.fit(scaled, Vectors.pick(samplingVariances, members), PRIOR_SD);
        double scalingError = exponentSd * Vectors.dot(scatter.weights(), steps);
        return Estimate.logNormal(scatter.mean(), scatter.squaredError(scatter.mean()) + scalingError * scalingError);
    }
}
