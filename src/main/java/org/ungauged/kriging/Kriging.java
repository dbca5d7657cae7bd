package org.ungauged.kriging;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ungauged.kriging.KrigingSystem.Solution;
import org.ungauged.run.InputException;
import org.ungauged.stats.Vectors;

/**
 * Kriging weights from semivariances, for points and areas alike: neighbourhoods, the weight limit and leave-one-out.
 * It is immutable, and safe to share between threads.
 */
public final class Kriging {
    /**
     * Which gauges a target uses, and how freely.
     *
     * @param neighbours the number of nearest gauges, or 0 for all
     * @param weightLimit the largest sum of absolute weights, at least 1, or 0 for none
     */
    public record Search(int neighbours, double weightLimit) {
        public static final Search ALL = new Search(0, 0);

        public Search {
            if (weightLimit != 0 && !(weightLimit >= 1)) {
                throw InputException.of(
                        "weightLimit",
                        "weights sum to 1, so %s cannot be met; give at least 1, or 0 for none",
                        weightLimit);
            }
        }
    }

    private static final double ROUNDING = 1e-12;
    // Integration over areas can take a variance that is truly zero below it, by up to this share of the semivariances.
    private static final double NEGATIVE_SHARE = 1e-2;

    private final int size;
    private final double[] gamma;
    private final double[] errors;
    private final double[][] drift;
    private final Search search;
    private final KrigingSystem global;
    private final int[] all;

    private Kriging(double[] gamma, double[] errors, double[][] drift, Search search, KrigingSystem global) {
        this.size = errors.length;
        this.gamma = gamma;
        this.errors = errors;
        this.drift = drift;
        this.search = search;
        this.global = global;
        this.all = IntStream.range(0, size).toArray();
    }

    /** Empty if the equations of these gauges have no solution. */
    static Optional<Kriging> of(double[] gamma, double[] errors, double[][] drift, Search search) {
        return KrigingSystem.of(gamma, errors, drift).map(system -> new Kriging(gamma, errors, drift, search, system));
    }

    /** The drift of ordinary kriging. */
    public static double[][] constantDrift(int size) {
        return IntStream.range(0, size).mapToObj(i -> new double[] {1}).toArray(double[][]::new);
    }

    /** The coefficients of the drift terms after the constant, from all gauges. */
    double[] slopes(double[] values) {
        return global.slopes(values);
    }

    KrigingSystem global() {
        return global;
    }

    boolean usesAll() {
        return search.neighbours() == 0 || search.neighbours() >= size;
    }

    /** The semivariances between one gauge and all. */
    double[] row(int gauge) {
        return Arrays.copyOfRange(gamma, gauge * size, (gauge + 1) * size);
    }

    /** The weights for a target's true value. Its neighbours are the gauges of least remoteness. */
    Weights weights(double[] toGauges, double[] targetDrift, double[] remoteness) {
        if (usesAll()) {
            return finish(all, global.solve(toGauges, targetDrift), toGauges);
        }
        return local(nearest(remoteness), toGauges, targetDrift);
    }

    /** The true values of many targets, whose neighbours are the gauges of least semivariance. */
    Prediction[] predict(double[][] toGauges, double[][] drifts, double[] values) {
        var predictions = new Prediction[toGauges.length];
        if (search.weightLimit() > 0 || (search.neighbours() > 0 && search.neighbours() < size)) {
            Arrays.setAll(predictions, i -> Prediction.of(weights(toGauges[i], drifts[i], toGauges[i]), values));
        } else {
            Prediction[] raw = global.predict(toGauges, drifts, values);
            Arrays.setAll(
                    predictions,
                    i -> new Prediction(
                            raw[i].mean(), checked(raw[i].variance(), toGauges[i]), raw[i].lostVariance(), false));
        }
        return predictions;
    }

    /** The true values of the held gauges from the kept ones; empty if those do not determine them. */
    Optional<Prediction[]> heldOut(int[] kept, int[] held, double[] values) {
        double[][] toKept = Arrays.stream(held)
                .mapToObj(gauge -> Vectors.pick(row(gauge), kept))
                .toArray(double[][]::new);
        return of(Vectors.pickSquare(gamma, size, kept), Vectors.pick(errors, kept), Vectors.pick(drift, kept), search)
                .map(rest -> rest.predict(toKept, Vectors.pick(drift, held), Vectors.pick(values, kept)));
    }

    /** The weights for a gauge's true value, from the other gauges. */
    Weights leftOut(int gauge, double[] remoteness) {
        if (search.neighbours() == 0 || search.neighbours() >= size - 1) {
            int[] others = Vectors.allBut(size, gauge);
            Solution observed = global.without(gauge);
            var truth = new Solution(Vectors.pick(observed.weights(), others), observed.variance() - errors[gauge]);
            return finish(others, truth, row(gauge));
        }
        double[] withoutItself = remoteness.clone();
        withoutItself[gauge] = Double.POSITIVE_INFINITY;
        return local(nearest(withoutItself), row(gauge), drift[gauge]);
    }

    /** By insertion, which beats sorting all gauges for the few that are kept. */
    int[] nearest(double[] remoteness) {
        int[] kept = new int[search.neighbours()];
        int count = 0;
        for (int gauge = 0; gauge < size; gauge++) {
            int at = count;
            while (at > 0 && remoteness[kept[at - 1]] > remoteness[gauge]) {
                at--;
            }
            if (at < kept.length) {
                count = Math.min(count + 1, kept.length);
                System.arraycopy(kept, at, kept, at + 1, count - at - 1);
                kept[at] = gauge;
            }
        }
        return kept;
    }

    private Weights local(int[] gauges, double[] toGauges, double[] targetDrift) {
        int count = gauges.length;
        if (count == 1) {
            return finish(
                    gauges, new Solution(new double[] {1}, 2 * toGauges[gauges[0]] + errors[gauges[0]]), toGauges);
        }
        return finish(gauges, system(gauges).solve(Vectors.pick(toGauges, gauges), targetDrift), toGauges);
    }

    /** The equations of some of the gauges. */
    KrigingSystem system(int[] gauges) {
        int count = gauges.length;
        double[] among = new double[count * count];
        Arrays.setAll(among, k -> gamma[gauges[k / count] * size + gauges[k % count]]);
        return KrigingSystem.of(among, Vectors.pick(errors, gauges), Vectors.pick(drift, gauges))
                .orElseThrow(() -> InputException.of(
                        "neighbours", "the %d nearest gauges of a target do not determine it; use more", count));
    }

    private Weights finish(int[] gauges, Solution solution, double[] toGauges) {
        double[] weights = solution.weights();
        double[] toTarget = gauges.length == size ? toGauges : Vectors.pick(toGauges, gauges);
        boolean limited = limit(weights);
        double reach = 2 * Vectors.dot(weights, toTarget);
        double variance = limited ? reach - spread(gauges, weights) : solution.variance();
        return new Weights(gauges, weights, checked(variance, toGauges), reach - variance, limited);
    }

    private static double checked(double variance, double[] toGauges) {
        if (variance < 0 && variance < -NEGATIVE_SHARE * Vectors.mean(toGauges)) {
            throw InputException.that(
                    "variogram",
                    "gives a negative variance, so it is not valid in the plane;"
                            + " lower its exponents, or leave it out to have one fitted");
        }
        return Math.max(0, variance);
    }

    /** Shrinks the weights towards equal ones until their absolute sum meets the limit, in the steps of rtop. */
    private boolean limit(double[] weights) {
        boolean limited = false;
        while (search.weightLimit() > 0) {
            double absolute = Arrays.stream(weights).map(Math::abs).sum();
            if (!(absolute > search.weightLimit() + ROUNDING)) {
                break;
            }
            double factor = search.weightLimit() / (1.01 * absolute);
            Arrays.setAll(weights, i -> weights[i] * factor + (1 - factor) / weights.length);
            limited = true;
        }
        return limited;
    }

    /** λᵀΓλ − Σλ²e. */
    private double spread(int[] gauges, double[] weights) {
        double sum = 0;
        for (int i = 0; i < gauges.length; i++) {
            double row = -weights[i] * errors[gauges[i]];
            for (int j = 0; j < gauges.length; j++) {
                row += weights[j] * gamma[gauges[i] * size + gauges[j]];
            }
            sum += weights[i] * row;
        }
        return sum;
    }
}
