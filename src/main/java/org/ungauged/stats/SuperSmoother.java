package org.ungauged.stats;

import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * Friedman's (1984) variable-span smoother: running straight lines of three spans, blended at each point by which of
 * them predicts left-out neighbours best.
 */
final class SuperSmoother {
    private static final double[] SPANS = {0.05, 0.2, 0.5};
    // A window whose x spread less than this share of the interquartile range gets a mean, not a line.
    private static final double LEAST_SPREAD = 1e-3;

    private final double[] x;
    private final double bass;
    private final double leastSquares;

    /**
     * For rising x.
     *
     * @param bass up to 10, how strongly the widest span is favoured where it does nearly as well; 0 for not at all
     */
    SuperSmoother(double[] sorted, double bass) {
        this.bass = bass;
        int size = sorted.length;
        double median = sorted[size / 2];
        x = Arrays.stream(sorted).map(value -> value - median).toArray();
        double spread = x[3 * size / 4] - x[size / 4];
        leastSquares = Math.pow(LEAST_SPREAD * (spread > 0 ? spread : x[size - 1] - x[0]), 2);
    }

    double[] smooth(double[] given) {
        // A window can end among equal x, so these are put in an order that does not depend on that of the rows.
        double[] y = given.clone();
        forTies((from, to) -> Arrays.sort(y, from, to));
        double[][] lines = new double[SPANS.length][];
        double[][] errors = new double[SPANS.length][];
        for (int span = 0; span < SPANS.length; span++) {
            Lines running = lines(y, SPANS[span]);
            lines[span] = running.fitted();
            errors[span] = lines(running.misses(), SPANS[1]).fitted();
        }
        double[] best = new double[x.length];
        Arrays.setAll(best, i -> {
            int least = errors[1][i] < errors[0][i] ? 1 : 0;
            double share = errors[least][i] / errors[2][i];
            double pull = bass > 0 && errors[least][i] > 0 ? Math.pow(share, 10 - bass) : 0;
            return errors[2][i] < errors[least][i] ? SPANS[2] : SPANS[least] + pull * (SPANS[2] - SPANS[least]);
        });
        double[] spans = lines(best, SPANS[1]).fitted();
        double[] blended = new double[x.length];
        Arrays.setAll(blended, i -> {
            int other = spans[i] < SPANS[1] ? 0 : 2;
            double share = Math.min(1, (spans[i] - SPANS[1]) / (SPANS[other] - SPANS[1]));
            return lines[1][i] + share * (lines[other][i] - lines[1][i]);
        });
        return lines(blended, SPANS[0]).fitted();
    }

    /** The running lines at each point, and the size of their miss when that point is left out. */
    private record Lines(double[] fitted, double[] misses) {}

    private Lines lines(double[] y, double span) {
        int size = x.length;
        int half = Math.max(2, (int) Math.round(span * size / 2));
        int width = Math.min(size, 2 * half + 1);
        double[][] sums = new double[4][size + 1];
        for (int i = 0; i < size; i++) {
            sums[0][i + 1] = sums[0][i] + x[i];
            sums[1][i + 1] = sums[1][i] + y[i];
            sums[2][i + 1] = sums[2][i] + x[i] * x[i];
            sums[3][i + 1] = sums[3][i] + x[i] * y[i];
        }
        var lines = new Lines(new double[size], new double[size]);
        for (int i = 0; i < size; i++) {
            int from = Math.max(0, Math.min(i - half, size - width));
            double meanX = (sums[0][from + width] - sums[0][from]) / width;
            double meanY = (sums[1][from + width] - sums[1][from]) / width;
            double squares = sums[2][from + width] - sums[2][from] - width * meanX * meanX;
            double products = sums[3][from + width] - sums[3][from] - width * meanX * meanY;
            double lever = squares > leastSquares ? (x[i] - meanX) / squares : 0;
            lines.fitted()[i] = meanY + lever * products;
            double others = 1 - 1.0 / width - lever * (x[i] - meanX);
            // A point that alone tilts its line cannot be left out, and takes its neighbour's miss.
            lines.misses()[i] =
                    others > 1e-9 ? Math.abs(y[i] - lines.fitted()[i]) / others : lines.misses()[Math.max(0, i - 1)];
        }
        forTies((from, to) ->
                Arrays.fill(lines.fitted(), from, to, Vectors.mean(Arrays.copyOfRange(lines.fitted(), from, to))));
        return lines;
    }

    /** Takes each range of equal x. */
    private void forTies(BiConsumer<Integer, Integer> action) {
        int from = 0;
        for (int to = 1; to <= x.length; to++) {
            if (to == x.length || x[to] > x[from]) {
                if (to - from > 1) {
                    action.accept(from, to);
                }
                from = to;
            }
        }
    }
}
