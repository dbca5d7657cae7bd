package org.ungauged.flow;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ungauged.stats.Burr;
import org.ungauged.stats.Family;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.Special;
import org.ungauged.stats.Vectors;

/**
 * Curves with a mean of 1 as formulas. A regime has the coefficients of two harmonics as its parameters, and a duration
 * curve its L-CV and L-CA, whatever the distribution.
 */
public final class CurveFormulas {
    // Every family has a member within these ratios.
    private static final double LEAST_LCV = 1e-4;
    private static final double MOST_RATIO = 0.99;

    private CurveFormulas() {}

    /** The names of a method's parameters; none where it has no formula. */
    public static List<String> parameterNames(TransferMethod method) {
        return switch (method) {
            case FOURIER -> List.of("b1", "c1", "b2", "c2");
            case LOGNORMAL -> List.of("lcv");
            case PARETO, PEARSON, BURR -> List.of("lcv", "lca");
            default -> List.of();
        };
    }

    static double[] parameters(CurveSet curves, int gauge) {
        double[] flows = curves.flows()[gauge];
        return curves.kind() == CurveKind.REGIME ? Trait.harmonics(flows) : ratios(curves.positions(), flows);
    }

    /** From the probability-weighted moments, with each flow holding half-way to the next duration. */
    private static double[] ratios(double[] durations, double[] flows) {
        double[] moments = new double[LMoments.ORDERS];
        double above = 1;
        for (int i = 0; i < flows.length; i++) {
            double below = i + 1 < flows.length ? 1 - (durations[i] + durations[i + 1]) / 2 : 0;
            for (int r = 1; r <= moments.length; r++) {
                moments[r - 1] += flows[i] * (Math.pow(above, r) - Math.pow(below, r)) / r;
            }
            above = below;
        }
        LMoments found = LMoments.ofWeighted(moments, 0);
        return found.lcv() > LEAST_LCV ? new double[] {found.lcv(), found.lca()} : new double[2];
    }

    /** The flows at some durations or months. Those below zero are cut off, and the rest shrink to make up for it. */
    static double[] curve(TransferMethod method, double[] parameters, double[] positions) {
        boolean regime = method == TransferMethod.FOURIER;
        double[] raw = Arrays.stream(positions)
                .map(regime ? month -> waves(parameters, month) : quantiles(method, parameters))
                .toArray();
        double[] cut = Arrays.stream(raw).map(flow -> Math.max(0, -flow)).toArray();
        double mean = 1
                + (regime
                        ? Vectors.mean(cut)
                        : DurationCurve.ofPoints(positions, cut).mean());
        double[] flows =
                Arrays.stream(raw).map(flow -> Math.max(0, flow) / mean).toArray();
        // Where a curve is all but level, rounding could make it rise.
        return regime ? flows : DurationCurve.falling(flows);
    }

    private static double waves(double[] coefficients, double month) {
        double angle = 2 * Math.PI * month / DailyFlows.MONTHS;
        double[] waves = {Math.cos(angle), Math.sin(angle), Math.cos(2 * angle), Math.sin(2 * angle)};
        return 1 + Vectors.dot(coefficients, waves);
    }

    private static DoubleUnaryOperator quantiles(TransferMethod method, double[] parameters) {
        double lcv = Math.max(LEAST_LCV, Math.min(MOST_RATIO, parameters[0]));
        if (method == TransferMethod.LOGNORMAL) {
            double sigma = Math.sqrt(2) * Special.normalExceededWith((1 - lcv) / 2);
            return duration -> Math.exp(sigma * (Special.normalExceededWith(duration) - sigma / 2));
        }
        var moments = new LMoments(1, lcv, Math.max(-MOST_RATIO, Math.min(MOST_RATIO, parameters[1])));
        if (method == TransferMethod.BURR) {
            return Burr.fit(moments).orElseThrow()::exceededWith;
        }
        Family family = method == TransferMethod.PARETO ? Family.GPA : Family.PE3;
        return family.fit(moments).orElseThrow()::exceededWith;
    }
}
