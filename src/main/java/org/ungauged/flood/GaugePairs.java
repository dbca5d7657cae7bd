package org.ungauged.flood;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ungauged.stats.Minimiser;

/** Transfers between nested gauges, taken both ways, where the target's own value shows how good each one is. */
public record GaugePairs(List<Pair> pairs) {
    private static final double LARGEST_ALPHA = 1000;
    private static final int SWEEP_STEPS = 20;

    record Pair(Transfer transfer, double observed, double observedSd) {}

    /**
     * How propagation does over the pairs within a limit.
     *
     * @param shareWithin of all nested pairs, those within the limit
     * @param shareBetter of these, the ones where sd P ≤ sd R
     * @param errorOperational the mean of |error| / sd S_t, as are the next two
     */
    public record Summary(
            double limit,
            double alpha,
            int pairs,
            double shareWithin,
            double shareBetter,
            double errorOperational,
            double errorPropagated,
            double errorRegional,
            double rmseOperational,
            double rmsePropagated,
            double rmseRegional) {}

    private List<Pair> within(double limit) {
        return pairs.stream()
                .filter(pair -> pair.transfer().distance() <= limit)
                .toList();
    }

    /** The α ≥ 0 that maximises the normal likelihood of P_t − S_t; NaN if no pair says anything about it. */
    public double fitAlpha(double limit) {
        List<Pair> near = within(limit);
        if (near.stream().allMatch(pair -> pair.transfer().distance() == 0)) {
            return Double.NaN;
        }
        return Math.expm1(Minimiser.onInterval(u -> deviance(near, Math.expm1(u)), 0, Math.log1p(LARGEST_ALPHA)));
    }

    private static double deviance(List<Pair> pairs, double alpha) {
        double sum = 0;
        for (Pair pair : pairs) {
            double sd = pair.transfer().sd(alpha);
            double variance = sd * sd + pair.observedSd() * pair.observedSd();
            double error = pair.transfer().value() - pair.observed();
            sum += Math.log(variance) + error * error / variance;
        }
        return sum;
    }

    public Summary summary(double limit, double alpha) {
        List<Pair> near = within(limit);
        double better = near.stream()
                .filter(pair -> pair.transfer().beatsRegional(alpha))
                .count();
        ToDoubleFunction<Transfer> regional = to -> to.regional().value();
        double[] ofOperational = errors(near, to -> to.beatsRegional(alpha) ? to.value() : regional.applyAsDouble(to));
        double[] ofPropagated = errors(near, Transfer::value);
        double[] ofRegional = errors(near, regional);
        return new Summary(
                limit,
                alpha,
                near.size(),
                (double) near.size() / pairs.size(),
                better / near.size(),
                ofOperational[0],
                ofPropagated[0],
                ofRegional[0],
                ofOperational[1],
                ofPropagated[1],
                ofRegional[1]);
    }

    /** The mean scaled error, and the RMSE. */
    private static double[] errors(List<Pair> pairs, ToDoubleFunction<Transfer> estimate) {
        double scaled = 0;
        double squares = 0;
        for (Pair pair : pairs) {
            double error = estimate.applyAsDouble(pair.transfer()) - pair.observed();
            scaled += Math.abs(error) / pair.observedSd();
            squares += error * error;
        }
        return new double[] {scaled / pairs.size(), Math.sqrt(squares / pairs.size())};
    }

    /** Summaries at even steps of the limit up to the longest pair, each with its own α. */
    public List<Summary> sweep() {
        double longest = pairs.stream()
                .mapToDouble(pair -> pair.transfer().distance())
                .max()
                .orElse(0);
        return IntStream.rangeClosed(1, SWEEP_STEPS)
                .mapToDouble(step -> Math.ceil(1000 * longest * step / SWEEP_STEPS) / 1000)
                .distinct()
                .mapToObj(limit -> summary(limit, fitAlpha(limit)))
                .filter(summary -> !Double.isNaN(summary.alpha()))
                .toList();
    }
}
