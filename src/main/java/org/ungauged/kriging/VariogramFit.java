package org.ungauged.kriging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ungauged.kriging.PointVariogram.Family;
import org.ungauged.run.Progress;
import org.ungauged.stats.Gls;
import org.ungauged.stats.Minimiser;
import org.ungauged.stats.Vectors;

/**
 * Fits a point variogram to gauges, be they points or catchments. The search runs over a unit cube whose axes are the
 * level, range, shape and nugget, and one more: the size of the gauge errors, or the power of the distance. Level and
 * nugget are measured by the mean semivariance that they cause between the gauges, which is nearly independent of range
 * and shape, whereas sill and range form a long ridge.
 */
public final class VariogramFit {
    /**
     * The gauges' error variances: a known pattern, times a factor that is fitted between two bounds.
     */
    public record Errors(double[] pattern, double leastFactor, double mostFactor) {
        public static Errors known(double[] variances) {
            return new Errors(variances, 1, 1);
        }

        /** One unknown variance for all. Its floor lies above the error of integrating over catchments. */
        static Errors unknown(double[] values) {
            double variance = Vectors.variance(values);
            return new Errors(Vectors.filled(values.length, 1), 1e-4 * variance, variance);
        }
    }

    /** A fitted variogram, and the factor on the pattern of the errors. */
    public record Result(PointVariogram variogram, double errorFactor) {}

    private record Trial(PointVariogram variogram, List<double[]> semivariances) {}

    private final List<Block> blocks;
    private final double[] values;
    private final double variance;
    private final double extent;
    private final double meanNuggetTerm;
    private final Progress progress;

    VariogramFit(List<Block> blocks, double[] values, Progress progress) {
        this.blocks = blocks;
        this.values = values;
        this.progress = progress;
        variance = Vectors.variance(values);
        extent = Math.max(
                1000,
                blocks.stream()
                        .flatMapToDouble(block -> Arrays.stream(block.distances()))
                        .max()
                        .orElseThrow());
        meanNuggetTerm = mean(blocks.stream().map(Block::nuggetTerms).toList());
    }

    /** Restricted maximum likelihood for γ = s (1 − exp(−(h/c)^d)), with a nugget and gauge errors. */
    Result restrictedLikelihood(Errors errors, double[][] drift) {
        Function<double[], Trial> trial = at -> trial(at, 0.1 + 1.4 * at[2], 0);
        boolean known = errors.leastFactor() == errors.mostFactor();
        Function<double[], Double> factor =
                at -> known ? errors.leastFactor() : between(errors.leastFactor(), errors.mostFactor(), at[4]);
        // A term may be constant within one of several blocks, which then has only its mean as a drift.
        List<double[][]> drifts = blocks.stream()
                .map(block -> Vectors.pick(drift, block.gauges()))
                .map(own -> Gls.ordinary(own).isPresent() ? own : Kriging.constantDrift(own.length))
                .toList();
        double[] best = Minimiser.inUnitCube(
                at -> deviance(trial.apply(at), errors.pattern(), factor.apply(at), drifts), starts(known ? 4 : 5));
        return new Result(trial.apply(best).variogram(), factor.apply(best));
    }

    private double deviance(Trial trial, double[] pattern, double factor, List<double[][]> drifts) {
        double sum = 0;
        for (int b = 0; b < blocks.size(); b++) {
            int[] gauges = blocks.get(b).gauges();
            double[] errors =
                    Arrays.stream(gauges).mapToDouble(i -> factor * pattern[i]).toArray();
            sum += KrigingSystem.of(trial.semivariances().get(b), errors, drifts.get(b))
                    .map(system -> system.deviance(Vectors.pick(values, gauges)))
                    .orElse(Double.NaN);
        }
        return sum;
    }

    /** Weighted least squares for γ = a h^b (1 − exp(−(h/c)^d)) with a nugget, where 2b + d ≤ 1 keeps it valid. */
    PointVariogram leastSquares(SampleVariogram sample) {
        Function<double[], Trial> trial = at -> {
            double shape = 0.1 + 0.9 * at[2];
            return trial(at, shape, Math.max(0, at[4] * (1 - shape) / 2));
        };
        double[] best = Minimiser.inUnitCube(at -> sample.misfit(trial.apply(at).semivariances()), starts(5));
        return trial.apply(best).variogram();
    }

    private static List<double[]> starts(int size) {
        List<double[]> starts = new ArrayList<>();
        for (double level : new double[] {0.5, 0.7}) {
            for (double range : new double[] {0.3, 0.55, 0.8}) {
                for (double noise : new double[] {0.25, 0.7}) {
                    starts.add(Arrays.copyOf(new double[] {level, range, 0.55, noise, noise}, size));
                }
            }
        }
        return starts;
    }

    private Trial trial(double[] at, double shape, double power) {
        progress.at(0);
        var unit = new PointVariogram(Family.EX1, 1, between(extent / 300, extent * 10, at[1]), 0, power, shape);
        List<double[]> semivariances =
                blocks.stream().map(block -> block.structure().apply(unit)).toList();
        double sill = ratio(between(variance / 1000, variance * 20, at[0]), mean(semivariances));
        // As a fourth power, the axis reaches a nugget of zero and still resolves a small one.
        double nugget = ratio(1.5 * variance * Math.pow(at[3], 4), meanNuggetTerm);
        for (int b = 0; b < blocks.size(); b++) {
            double[] gamma = semivariances.get(b);
            double[] nuggetTerms = blocks.get(b).nuggetTerms();
            for (int i = 0; i < gamma.length; i++) {
                gamma[i] = sill * gamma[i] + nugget * nuggetTerms[i];
            }
        }
        return new Trial(unit.withVariances(sill, nugget), semivariances);
    }

    /** Gauges that all coincide say nothing about a structure. */
    private static double ratio(double wanted, double unit) {
        return unit > 0 ? wanted / unit : 0;
    }

    private static double between(double least, double most, double fraction) {
        return least * Math.pow(most / least, fraction);
    }

    private static double mean(List<double[]> matrices) {
        return matrices.stream().mapToDouble(Vectors::mean).average().orElseThrow();
    }
}
