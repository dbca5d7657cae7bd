package org.ungauged.stats;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** Bounded minimisation without derivatives and without random draws, so that a fit always gives the same result. */
public final class Minimiser {
    private static final int STARTS_REFINED = 2;
    private static final int MOST_EVALUATIONS = 600;
    private static final int SCAN_STEPS = 24;

    private final ToDoubleFunction<double[]> function;
    private double[] best;
    private double least = Double.POSITIVE_INFINITY;
    private double worst = -Double.MAX_VALUE;

    private Minimiser(ToDoubleFunction<double[]> function, double[] start) {
        this.function = function;
        this.best = start;
    }

    /**
     * Minimises over the unit cube, with Powell's BOBYQA from the best two of some starting points.
     *
     * @param function NaN or infinite where it has no value
     */
    public static double[] inUnitCube(ToDoubleFunction<double[]> function, List<double[]> starts) {
        var search = new Minimiser(function, starts.get(0));
        double[] values = starts.stream().mapToDouble(search::evaluate).toArray();
        if (Double.isFinite(search.least)) {
            Arrays.stream(Vectors.order(values))
                    .limit(STARTS_REFINED)
                    .forEach(i -> search.refine(starts.get(i), 0.1, 1e-4));
        }
        return search.best;
    }

    /** Minimises over the unit cube from the minimum of a function much like this one, in far fewer steps. */
    public static double[] near(ToDoubleFunction<double[]> function, double[] start) {
        var search = new Minimiser(function, start);
        if (Double.isFinite(search.evaluate(start))) {
            search.refine(start, 0.05, 1e-3);
        }
        return search.best;
    }

    private double evaluate(double[] point) {
        double value = function.applyAsDouble(point);
        if (!Double.isFinite(value)) {
            return Double.POSITIVE_INFINITY;
        }
        worst = Math.max(worst, value);
        if (value < least) {
            least = value;
            best = point.clone();
        }
        return value;
    }

    private void refine(double[] start, double firstStep, double lastStep) {
        int size = start.length;
        try {
            new BOBYQAOptimizer(2 * size + 1, firstStep, lastStep)
                    .optimize(
                            new MaxEval(MOST_EVALUATIONS),
                            // BOBYQA fits parabolas, which an infinite value would ruin.
                            new ObjectiveFunction(point -> Math.min(evaluate(point), worst)),
                            GoalType.MINIMIZE,
                            new InitialGuess(start),
                            new SimpleBounds(new double[size], Vectors.filled(size, 1)));
        } catch (MathIllegalStateException stalled) {
            // On a flat ridge the search runs out of steps, and the best point so far is as good as any.
        }
    }

    /** Minimises over an interval: a coarse scan against local minima, then Brent's method. */
    public static double onInterval(DoubleUnaryOperator function, double from, double to) {
        double step = (to - from) / SCAN_STEPS;
        double[] scan = new double[SCAN_STEPS + 1];
        Arrays.setAll(scan, i -> function.applyAsDouble(from + i * step));
        double start = from + Vectors.order(scan)[0] * step;
        double refined = new BrentOptimizer(1e-10, 1e-10)
                .optimize(
                        new MaxEval(MOST_EVALUATIONS),
                        new UnivariateObjectiveFunction(function::applyAsDouble),
                        GoalType.MINIMIZE,
                        new SearchInterval(Math.max(from, start - step), Math.min(to, start + step)))
                .getPoint();
        return function.applyAsDouble(refined) < function.applyAsDouble(start) ? refined : start;
    }
}
