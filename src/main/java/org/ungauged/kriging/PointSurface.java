package org.ungauged.kriging;

import java.util.Arrays;
import org.ungauged.stats.Gls;
import org.ungauged.stats.Vectors;

/**
 * One set of values kriged to many points. It works across the points, so that the processor takes several at once, and
 * never forms their weights. No point's digits depend on the others. It is safe to share between threads.
 */
public final class PointSurface {
    private static final int LANES = 256;

    /**
     * For each point, the prediction of its true value and the variance of that.
     *
     * @param slopes the coefficient there of the last drift term
     */
    public record Values(double[] means, double[] variances, double[] slopes) {
        public Values(int count) {
            this(new double[count], new double[count], new double[count]);
        }
    }

    private record Points(double[] x, double[] y, double[][] drift, Values found) {}

    private final PointKriging.Sites sites;
    private final Kriging kriging;
    private final VariogramTable variogram;
    private final double[] values;
    private final Solved global;

    PointSurface(PointKriging.Sites sites, PointVariogram variogram, Kriging kriging, double[] values) {
        this.sites = sites;
        this.kriging = kriging;
        this.variogram = new VariogramTable(variogram);
        this.values = values;
        global = new Solved(Vectors.all(values.length), kriging.global());
    }

    /** Predicts points. {@code drift} has an array for each term after the constant. */
    public Values at(double[] x, double[] y, double[]... drift) {
        var points = new Points(x, y, drift, new Values(x.length));
        if (kriging.usesAll()) {
            global.predict(points, 0, x.length);
            return points.found();
        }
        // Cells in a row mostly have the same neighbours, and then share one system.
        int from = 0;
        int[] current = new int[0];
        for (int point = 0; point <= x.length; point++) {
            int[] next = point < x.length ? nearest(x[point], y[point], current) : new int[0];
            if (!Arrays.equals(next, current)) {
                if (point > from) {
                    new Solved(current, kriging.system(current)).predict(points, from, point);
                }
                from = point;
                current = next;
            }
        }
        return points.found();
    }

    /** The nearest stations, in their order. Testing a guess at them costs far less than a search. */
    private int[] nearest(double x, double y, int[] guess) {
        double[] distances = sites.distancesFrom(x, y);
        double furthest = -1;
        for (int station : guess) {
            furthest = Math.max(furthest, distances[station]);
        }
        int within = 0;
        for (double distance : distances) {
            within += distance <= furthest ? 1 : 0;
        }
        if (within > 0 && within == guess.length) {
            return guess;
        }
        int[] found = kriging.nearest(distances);
        Arrays.sort(found);
        return found;
    }

    /** With L, Q and R as in {@link Gls} and w = L⁻¹k, the prediction is w·L⁻¹(z − Xβ) + x·β. */
    private final class Solved {
        private final int[] stations;
        private final Gls solver;
        private final double[] shifts;
        private final double shift;
        private final double[] residuals;
        private final double[] coefficients;
        private final double[][] basis;
        private final double[][] standardised;

        Solved(int[] stations, KrigingSystem system) {
            this.stations = stations;
            solver = system.solver();
            shifts = system.shifts();
            shift = Vectors.mean(shifts);
            double[] own = Vectors.pick(values, stations);
            residuals = solver.whitenedResiduals(own);
            coefficients = solver.coefficients(own);
            basis = new double[coefficients.length][];
            standardised = new double[coefficients.length][];
            for (int term = 0; term < coefficients.length; term++) {
                double[] unit = new double[coefficients.length];
                unit[term] = 1;
                basis[term] = solver.expand(unit);
                standardised[term] = solver.standardise(unit);
            }
        }

        void predict(Points points, int from, int to) {
            int width = Math.min(LANES, to - from);
            double[][] lanes = new double[stations.length][width];
            for (int start = from; start < to; start += width) {
                double[] x = Arrays.copyOfRange(points.x(), start, start + width);
                double[] y = Arrays.copyOfRange(points.y(), start, start + width);
                for (int i = 0; i < stations.length; i++) {
                    squaredDistances(x, y, sites.x()[stations[i]], sites.y()[stations[i]], lanes[i]);
                    variogram.subtractFrom(shifts[i] + shift, lanes[i]);
                }
                solver.whitener().whitenAcross(lanes);
                finish(lanes, points, start, Math.min(width, to - start));
            }
        }

        private void finish(double[][] lanes, Points points, int start, int count) {
            int terms = coefficients.length;
            double[] means = combine(lanes, residuals);
            double[] explained = new double[means.length];
            for (double[] lane : lanes) {
                addSquares(explained, lane);
            }
            double[][] met = new double[terms][];
            Arrays.setAll(met, term -> combine(lanes, basis[term]));
            for (int v = 0; v < count; v++) {
                double mean = means[v] + coefficients[0];
                double variance = 2 * shift - explained[v];
                for (int term = 0; term < terms; term++) {
                    double unmet = standardised[0][term] - met[term][v];
                    for (int other = 1; other <= term; other++) {
                        unmet += standardised[other][term] * points.drift()[other - 1][start + v];
                    }
                    variance += unmet * unmet;
                    mean += term == 0 ? 0 : coefficients[term] * points.drift()[term - 1][start + v];
                }
                points.found().means()[start + v] = mean;
                points.found().variances()[start + v] = Math.max(0, variance);
                points.found().slopes()[start + v] = coefficients[terms - 1];
            }
        }
    }

    private static void squaredDistances(double[] x, double[] y, double east, double north, double[] squares) {
        for (int v = 0; v < squares.length; v++) {
            squares[v] = (x[v] - east) * (x[v] - east) + (y[v] - north) * (y[v] - north);
        }
    }

    private static double[] combine(double[][] lanes, double[] factors) {
        double[] sums = new double[lanes[0].length];
        for (int i = 0; i < lanes.length; i++) {
            Vectors.addScaled(sums, factors[i], lanes[i]);
        }
        return sums;
    }

    private static void addSquares(double[] sums, double[] lane) {
        for (int v = 0; v < sums.length; v++) {
            sums[v] += lane[v] * lane[v];
        }
    }
}
