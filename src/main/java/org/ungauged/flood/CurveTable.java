package org.ungauged.flood;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.ungauged.regional.Each;

/**
 * A law's quantile function with a mean of 0 and a λ₂ of 1, tabulated over L-CA and probability, so that a simulation
 * costs the same for every law. A place is a position among the tabulated L-CAs, whole or not. Safe to share.
 */
final class CurveTable {
    static final int CURVES = 63;
    static final double LOG_ODDS_REACH = 14;
    private static final double LCA_STEP = 0.03;
    private static final int MIDDLE = CURVES / 2;
    private static final int POINTS = 561;
    private static final double LOG_ODDS_STEP = 2 * LOG_ODDS_REACH / (POINTS - 1);

    private final DoubleUnaryOperator[] functions = new DoubleUnaryOperator[CURVES];
    private final double[][] atPeriods = new double[CURVES][];
    private final AtomicReferenceArray<double[]> curves = new AtomicReferenceArray<>(CURVES);

    /**
     * Fits the curves.
     *
     * @param law the quantile function that has an L-CA; where there is none, the next one up stands in
     * @param last the function that stands in at the upper end
     */
    CurveTable(DoubleFunction<Optional<DoubleUnaryOperator>> law, DoubleUnaryOperator last, double[] returnPeriods) {
        DoubleUnaryOperator above = last;
        for (int curve = CURVES - 1; curve >= 0; curve--) {
            DoubleUnaryOperator function = law.apply(lca(curve)).orElse(above);
            functions[curve] = function;
            atPeriods[curve] = Each.number(returnPeriods, period -> function.applyAsDouble(1 / period));
            above = function;
        }
    }

    static double lca(double place) {
        return (place - MIDDLE) * LCA_STEP;
    }

    /** Short of the last curve, so that there is always a next one. */
    static double place(double lca) {
        return Math.max(0, Math.min(CURVES - 1 - 1e-9, MIDDLE + lca / LCA_STEP));
    }

    /** The position of a probability among the points of a curve, likewise short of the last. */
    static double point(double logOdds) {
        return Math.max(0, Math.min(POINTS - 1 - 1e-9, (logOdds + LOG_ODDS_REACH) / LOG_ODDS_STEP));
    }

    double quantile(double place, int period) {
        int curve = (int) place;
        return atPeriods[curve][period] + (place - curve) * (atPeriods[curve + 1][period] - atPeriods[curve][period]);
    }

    /** The quantiles at evenly spaced log-odds. Two threads may both fill them in, with the same numbers. */
    double[] curve(int curve) {
        double[] values = curves.get(curve);
        if (values == null) {
            values = new double[POINTS];
            Arrays.setAll(
                    values,
                    i -> functions[curve].applyAsDouble(1 / (1 + Math.exp(i * LOG_ODDS_STEP - LOG_ODDS_REACH))));
            curves.set(curve, values);
        }
        return values;
    }

    /** The log-odds of not exceeding a standardised value, to the nearest tabulated curve and point. */
    double logOdds(double lca, double value) {
        int found = Arrays.binarySearch(curve((int) Math.round(place(lca))), value);
        return (found < 0 ? -found - 1.5 : found) * LOG_ODDS_STEP - LOG_ODDS_REACH;
    }
}
