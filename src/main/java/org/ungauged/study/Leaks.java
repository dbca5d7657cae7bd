package org.ungauged.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Plausibility;
import org.ungauged.regional.Each;
import org.ungauged.run.Concern;
import org.ungauged.stats.Gls;
import org.ungauged.stats.Vectors;
import org.ungauged.stats.Whitener;

/**
 * Tells by the data whether a column of the gauges was made from what they measured, as a median flood is. Such a
 * column shares the sampling errors of the value, so beside the area and the L-moment ratios it explains the value more
 * closely than those errors allow. No property of a basin can do that, however well it predicts the true value.
 *
 * <p>A quantile of the same record has sampling errors of its own, and can pass that test. It still shows itself by
 * taking the place of the area. A flood from a rainfall-runoff model would too, so such a column only draws a warning.
 *
 * @param values of the statistic with that name in every row, perhaps NaN
 * @param sds their sampling errors, perhaps 0 or NaN
 * @param earlier the statistics that are tried before this one
 */
public record Leaks(
        Layer gauges,
        String name,
        double[] values,
        double[] sds,
        @Nullable Leaks earlier) {
    // In logarithms. Basins scatter by more than this about any relation, whatever errors their gauges state.
    private static final double NATURAL_SCATTER = 0.08;
    // The same as a share of what the area leaves, for a value that varies little; half of that without logarithms.
    private static final double NATURAL_SHARE = 0.3;
    private static final double MOST_OF_ALLOWED_VARIANCE = 0.5;
    private static final double SIGNIFICANCE = 0.01;
    // Where the stated errors are too large, the area alone passes that test, so the column has to add much to it.
    private static final double MOST_LEFT_UNEXPLAINED = 0.25;
    private static final int FEWEST_FREEDOMS = 3;
    // How far an exponent may lie from 0 or 1 and still count as that.
    private static final double EXPONENT_MARGIN = 0.3;
    private static final double MOST_LEFT_BY_A_DISCHARGE = 0.35;
    // It is strict because a table may have dozens of columns.
    private static final double SIGNIFICANCE_OF_A_DISCHARGE = 0.001;

    public static Leaks of(Layer gauges, String name, double[] values, double[] sds) {
        return new Leaks(gauges, name, values, sds, null);
    }

    /** The same, for a further statistic too. */
    public Leaks and(String other, double[] others, double[] errors) {
        return new Leaks(gauges, other, others, errors, this);
    }

    /** Whether an automatic search has to pass over this column, which a notice then says. */
    public boolean leavesOut(String column) {
        return tell(column, "so it is not used as a descriptor");
    }

    /** Warns if a descriptor that is used all the same is a leak, or may be one. */
    public void warnOf(String column) {
        if (!tell(column, "so validation looks better than the estimates are; leave it out")) {
            suspect(column);
        }
    }

    private void suspect(String column) {
        if (replacesArea(Plausibility.glance(gauges, column))) {
            String words =
                    "The column %s is nearly proportional to the gauges' %s and makes their area needless, as a discharge of the same river would."
                            + " If it comes from the gauges' records, validation looks better than the estimates are and the intervals are too narrow; then leave it out.";
            gauges.notices().add(Concern.POSSIBLE_LEAK, gauges.name(), words, column, name);
        } else if (earlier != null) {
            earlier.suspect(column);
        }
    }

    /** Whether the value grows with the area, until the column comes in with an exponent of 1 and explains far more. */
    private boolean replacesArea(double[] column) {
        double[] areas = Plausibility.glance(gauges, "area_km2");
        int[] rows = Each.where(column.length, row -> column[row] > 0 && values[row] > 0 && areas[row] > 0);
        int freedoms = rows.length - 3;
        if (freedoms < FEWEST_FREEDOMS) {
            return false;
        }
        double[] ones = Vectors.filled(rows.length, 1);
        double[] y = Vectors.log(Vectors.pick(values, rows));
        double[] size = Vectors.log(Vectors.pick(areas, rows));
        List<double[]> without = List.of(ones, size);
        List<double[]> with = List.of(ones, size, Vectors.log(Vectors.pick(column, rows)));
        double left = squares(with, y, ones) / squares(without, y, ones);
        if (!(left < MOST_LEFT_BY_A_DISCHARGE)) {
            return false;
        }
        double[] exponents = coefficients(with, y);
        return coefficients(without, y)[1] > EXPONENT_MARGIN
                && Math.abs(exponents[1]) < EXPONENT_MARGIN
                && Math.abs(exponents[2] - 1) < EXPONENT_MARGIN
                && Beta.regularizedBeta(left, freedoms / 2.0, 0.5) < SIGNIFICANCE_OF_A_DISCHARGE;
    }

    private boolean tell(String column, String consequence) {
        if (earlier != null && earlier.tell(column, consequence)) {
            return true;
        }
        boolean leaks = repeats(Plausibility.glance(gauges, column));
        if (leaks) {
            gauges.notices()
                    .add(
                            Concern.LEAKED_VALUE,
                            gauges.name(),
                            "The column %s follows the gauges' %s more closely than sampling errors and natural scatter allow. It seems"
                                    + " to come from the same records, which an ungauged site lacks, %s.",
                            column,
                            name,
                            consequence);
        }
        return leaks;
    }

    private boolean repeats(double[] column) {
        int[] rows = Each.where(column.length, row -> Double.isFinite(column[row] + values[row]));
        double[] y = Vectors.pick(values, rows);
        double[] x = Vectors.pick(column, rows);
        double[] errors = Vectors.pick(sds, rows);
        if (DoubleStream.concat(Arrays.stream(x), Arrays.stream(y)).anyMatch(value -> value <= 0)) {
            return explains(x, y, errors, rows, false);
        }
        Arrays.setAll(errors, i -> errors[i] / y[i]);
        return explains(Vectors.log(x), Vectors.log(y), errors, rows, true);
    }

    private boolean explains(double[] x, double[] y, double[] errors, int[] rows, boolean logarithms) {
        // The area turns a specific flood into a flood, and the ratios turn a quantile into a mean.
        List<double[]> terms = new ArrayList<>(List.of(Vectors.filled(y.length, 1)));
        for (String other : List.of("area_km2", "lcv", "lca")) {
            double[] given = Vectors.pick(Plausibility.glance(gauges, other), rows);
            double[] all = other.equals("area_km2") ? Vectors.log(given) : given;
            double[] known = Arrays.stream(all).filter(Double::isFinite).toArray();
            if (!other.equalsIgnoreCase(name) && Vectors.variance(known) > 1e-12) {
                double usual = Vectors.mean(known);
                terms.add(Each.number(all.length, i -> Double.isFinite(all[i]) ? all[i] : usual));
            }
        }
        int freedoms = y.length - terms.size() - 1;
        if (freedoms < FEWEST_FREEDOMS) {
            return false;
        }
        double spread = NATURAL_SHARE * Math.sqrt(squares(terms, y, Vectors.filled(y.length, 1)) / (freedoms + 1));
        double least = logarithms ? Math.min(NATURAL_SCATTER, spread) : spread / 2;
        if (!(least > 1e-9 * Math.sqrt(Vectors.variance(y)))) {
            return false;
        }
        double[] allowed = Each.number(y.length, i -> errors[i] > least ? errors[i] * errors[i] : least * least);
        double without = squares(terms, y, allowed);
        terms.add(x);
        double with = squares(terms, y, allowed);
        return with < MOST_LEFT_UNEXPLAINED * without
                && with < MOST_OF_ALLOWED_VARIANCE * freedoms
                && Gamma.regularizedGammaP(freedoms / 2.0, with / 2) < SIGNIFICANCE;
    }

    /** The weighted squares that least squares leaves; NaN if one term follows from the others. */
    private static double squares(List<double[]> terms, double[] y, double[] variances) {
        return fit(terms, variances)
                .map(fit -> fit.whitenedResiduals(y))
                .map(residuals -> Vectors.dot(residuals, residuals))
                .orElse(Double.NaN);
    }

    private static double[] coefficients(List<double[]> terms, double[] y) {
        return fit(terms, Vectors.filled(y.length, 1)).orElseThrow().coefficients(y);
    }

    private static Optional<Gls> fit(List<double[]> terms, double[] variances) {
        return Gls.of(
                Whitener.ofVariances(variances), Each.transposed(terms.toArray(double[][]::new), variances.length));
    }
}
