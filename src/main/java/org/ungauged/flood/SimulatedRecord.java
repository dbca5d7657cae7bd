package org.ungauged.flood;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.ungauged.regional.Each;

/**
 * A record like a site's own, held as probabilities, so that it can be read under any curve of a table. The sample
 * L-moments are those of a parent with a mean of 0 and a λ₂ of 1. Not for use from several threads.
 */
final class SimulatedRecord {
    private static final int ORDERS = 3;
    // No population of floods is thought to be more skewed, so a band admits more only where its sample does.
    private static final double LARGEST_LCA = 0.7;
    private static final double BEYOND_SAMPLE = 0.1;
    private static final double LEAST_L2 = 1e-6;

    private final CurveTable table;
    private final Draws draws;
    private final Random random = new Random(0);
    private final double[] gauged;
    private final List<Perception> perceptions;
    private final double shrinkage;
    // λ₁, λ₂ and τ₃ under each curve, worked out when asked for.
    private final double[][] moments = new double[CurveTable.CURVES][ORDERS];
    private final boolean[] known = new boolean[CurveTable.CURVES];
    private double[] points;
    private double[][] weights;

    /**
     * A long record is simulated shorter, and its errors are shrunk with the root of the length.
     *
     * @param perceptions with the log-odds of not reaching a threshold in its place
     */
    SimulatedRecord(CurveTable table, Draws draws, double years, List<Perception> perceptions) {
        this.table = table;
        this.draws = draws;
        double floods = years
                + perceptions.stream()
                        .mapToDouble(period -> period.years() * exceedance(period))
                        .sum();
        double share = Math.min(1, Draws.MOST_YEARS / floods);
        gauged = new double[(int) Math.round(Math.max(Math.min(years, ORDERS), years * share))];
        this.perceptions = perceptions.stream()
                .map(period -> new Perception((int) Math.round(period.years() * share), period.threshold()))
                .toList();
        shrinkage = Math.sqrt(share);
        points = Each.number(gauged.length, i -> i);
        weights = weigh(points, List.of()).weights();
    }

    private static double exceedance(Perception period) {
        return 1 / (1 + Math.exp(period.threshold()));
    }

    /** Takes the record of the next draw. */
    void draw(int draw) {
        draws.sortedLogOdds(draw, gauged);
        double[] logOdds = gauged;
        if (!perceptions.isEmpty()) {
            random.setSeed(draws.seeds[draw]);
            CensoredSample.Weights linear = weigh(gauged, perceptions);
            logOdds = linear.points();
            weights = linear.weights();
            points = new double[logOdds.length];
        }
        for (int i = 0; i < points.length; i++) {
            points[i] = CurveTable.point(logOdds[i]);
        }
        Arrays.fill(known, false);
    }

    /** Adds the floods that reach each period's threshold, skipping from one to the next. */
    private CensoredSample.Weights weigh(double[] sorted, List<Perception> periods) {
        DoubleStream.Builder values = DoubleStream.builder();
        DoubleStream.Builder thresholds = DoubleStream.builder();
        for (double value : sorted) {
            values.add(value);
            thresholds.add(CensoredSample.GAUGED);
        }
        for (Perception period : periods) {
            double chance = exceedance(period);
            for (double year = skip(chance); year < period.years(); year += 1 + skip(chance)) {
                double exceeded = chance * (1 - random.nextDouble());
                values.add(Math.max(period.threshold(), Math.log(1 / exceeded - 1)));
                thresholds.add(period.threshold());
            }
        }
        return new CensoredSample(values.build().toArray(), thresholds.build().toArray(), periods)
                .weights(HistoricalMethod.CLIP, ORDERS);
    }

    private double skip(double chance) {
        return Math.floor(Math.log1p(-random.nextDouble()) / Math.log1p(-chance));
    }

    private double[] under(int curve) {
        double[] found = moments[curve];
        if (!known[curve]) {
            double[] quantiles = table.curve(curve);
            double b0 = 0;
            double b1 = 0;
            double b2 = 0;
            for (int i = 0; i < points.length; i++) {
                int point = (int) points[i];
                double value = quantiles[point] + (points[i] - point) * (quantiles[point + 1] - quantiles[point]);
                b0 += weights[0][i] * value;
                b1 += weights[1][i] * value;
                b2 += weights[2][i] * value;
            }
            double l2 = 2 * b1 - b0;
            double lca = CurveTable.lca(curve);
            // A few values of a very skewed curve can all lie on its bound.
            double t3 = l2 > LEAST_L2 ? (6 * b2 - 6 * b1 + b0) / l2 : Math.signum(lca);
            found[0] = shrinkage * b0;
            found[1] = Math.max(LEAST_L2, 1 + shrinkage * (l2 - 1));
            found[2] = lca + shrinkage * (t3 - lca);
            known[curve] = true;
        }
        return found;
    }

    private double at(double place, int order) {
        int curve = (int) place;
        double low = under(curve)[order];
        return low + (place - curve) * (under(curve + 1)[order] - low);
    }

    double mean(double place) {
        return at(place, 0);
    }

    double l2(double place) {
        return at(place, 1);
    }

    /** The L-CA of the parent under which this record has the given sample L-CA. */
    double parentLca(double sampleLca) {
        int low = (int) CurveTable.place(Math.min(-LARGEST_LCA, sampleLca - BEYOND_SAMPLE));
        int high = (int) CurveTable.place(Math.max(LARGEST_LCA, sampleLca + BEYOND_SAMPLE)) + 1;
        while (high - low > 1) {
            int middle = (low + high) / 2;
            if (under(middle)[2] < sampleLca) {
                low = middle;
            } else {
                high = middle;
            }
        }
        double rise = Math.max(1e-12, under(high)[2] - under(low)[2]);
        return CurveTable.lca(low + Math.max(0, Math.min(1, (sampleLca - under(low)[2]) / rise)));
    }
}
