package org.ungauged.stats;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ungauged.run.Progress;

/**
 * Whether annual maxima could have come from a given growth curve. Their regional L-CV and L-CA are compared with those
 * of groups simulated from the curve, which share the bias of short records.
 *
 * @param zLcv the observed less the simulated L-CV, in standard deviations; above 0, the curve is too flat
 * @param zLca the same for L-CA
 * @param inflation by how much sites that flood in the same years raise the variance of those averages; at least 1
 * @param pValue the share of simulated groups that lie as far from the curve in both ratios together
 * @param observed for each return period, the maxima above the site's mean times the curve's growth factor
 * @param expected their mean number in the simulated groups. It is less than 1 in T, as a large flood raises the mean
 */
public record CurveCheck(double zLcv, double zLca, double inflation, double pValue, int[] observed, double[] expected) {
    /**
     * Checks a curve, given as the growth factor that is exceeded with a probability.
     *
     * @param records as for {@link PoolingGroup#of}
     * @param years the calendar year of each value
     */
    public static CurveCheck of(
            List<double[]> records,
            List<int[]> years,
            DoubleUnaryOperator curve,
            double[] returnPeriods,
            HoskingWallis simulator,
            Progress progress) {
        PoolingGroup group = PoolingGroup.of(records);
        SimulatedGroups simulated = simulator.start(group, curve).finish(progress.part(0, 0.5));
        double inflation = inflation(records, years);
        double[] lcv = simulated.averages(0);
        double[] lca = simulated.averages(1);
        double zLcv = standardise(lcv, group.average().lcv()) / Math.sqrt(inflation);
        double zLca = standardise(lca, group.average().lca()) / Math.sqrt(inflation);
        double rho = Vectors.dot(lcv, lca) / (lcv.length - 1);
        long asFar = IntStream.range(0, lcv.length)
                .filter(i -> distance(lcv[i], lca[i], rho) >= distance(zLcv, zLca, rho))
                .count();
        double[] factors = Arrays.stream(returnPeriods)
                .map(period -> curve.applyAsDouble(1 / period))
                .toArray();
        double[] sample = PoolingGroup.stationYearSample(records);
        int[] observed = Arrays.stream(factors)
                .mapToInt(factor ->
                        (int) Arrays.stream(sample).filter(x -> x > factor).count())
                .toArray();
        double[] expected = simulated.exceedances(factors, progress.part(0.5, 1));
        return new CurveCheck(zLcv, zLca, inflation, (asFar + 1.0) / (lcv.length + 1), observed, expected);
    }

    /** Brings simulated values to mean 0 and variance 1, in place, and gives the observed one on that scale. */
    private static double standardise(double[] simulated, double observed) {
        double mean = Vectors.mean(simulated);
        double sd = Math.sqrt(Vectors.variance(simulated));
        Arrays.setAll(simulated, i -> (simulated[i] - mean) / sd);
        return (observed - mean) / sd;
    }

    /** Rises with the Mahalanobis distance. */
    private static double distance(double x, double y, double rho) {
        return x * x - 2 * rho * x * y + y * y;
    }

    /**
     * The jackknife variance of a regional ratio when each year is dropped at all sites together, over that when each
     * value is dropped alone. Of the two ratios the larger counts.
     */
    private static double inflation(List<double[]> records, List<int[]> years) {
        double largest = 1;
        for (int ratio = 0; ratio < 2; ratio++) {
            Map<Integer, Double> byYear = new HashMap<>();
            double alone = 0;
            for (int site = 0; site < records.size(); site++) {
                double[] influence = influences(records.get(site), ratio);
                alone += Vectors.dot(influence, influence);
                for (int i = 0; i < influence.length; i++) {
                    byYear.merge(years.get(site)[i], influence[i], Double::sum);
                }
            }
            double together =
                    byYear.values().stream().mapToDouble(sum -> sum * sum).sum();
            largest = together > largest * alone ? together / alone : largest;
        }
        return largest;
    }

    /** How the record's weighted ratio changes when each value is left out, about the mean of those changes. */
    private static double[] influences(double[] record, int ratio) {
        double[] without = new double[record.length];
        Arrays.setAll(without, left -> {
            LMoments rest = LMoments.of(Vectors.pick(record, Vectors.allBut(record.length, left)));
            return record.length * (ratio == 0 ? rest.lcv() : rest.lca());
        });
        double mean = Vectors.mean(without);
        return Arrays.stream(without).map(value -> value - mean).toArray();
    }
}
