package org.ungauged.terrain;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ungauged.stats.Regression;

/**
 * The channels of a basin. A stream is a run of links of one Strahler order.
 *
 * @param magnitude the number of sources
 * @param main the longest way along channels from a source to the outlet
 * @param ended for each order from 1, the sums over its streams that end within the basin
 * @param last the stream at the outlet, as far as it has come; the length of that list is its order
 */
record Streams(int magnitude, MainStream main, List<Sums> ended, Sums last) {
    // With two orders, a straight line always fits.
    private static final int FEWEST_ORDERS = 3;

    /** The source cell parts ways that are equally long. */
    record MainStream(double length, int links, int source) {}

    /** Sums over streams. A stream's area is that of its basin, and its length includes the step out of its last cell. */
    record Sums(int count, double length, double drop, double area) {
        static final Sums NONE = new Sums(0, 0, 0, 0);

        Sums plus(Sums other) {
            return new Sums(count + other.count, length + other.length, drop + other.drop, area + other.area);
        }
    }

    /** The channels of a basin whose outlet lies at a distance upstream. */
    record Tributary(Streams streams, double distance) {}

    /** A part's own channel, whose first cell lies at a distance above its outlet, with those that flow into it. */
    static Streams of(Sums own, int firstCell, double firstDistance, List<Tributary> tributaries) {
        if (tributaries.isEmpty()) {
            return new Streams(1, new MainStream(firstDistance, 1, firstCell), List.of(Sums.NONE), own);
        }
        int highest = tributaries.stream()
                .mapToInt(tributary -> tributary.streams.order())
                .max()
                .orElseThrow();
        boolean rises = tributaries.stream()
                        .filter(tributary -> tributary.streams.order() == highest)
                        .count()
                > 1;
        var ended = new Sums[rises ? highest + 1 : highest];
        Arrays.fill(ended, Sums.NONE);
        Sums last = own;
        int magnitude = 0;
        for (Tributary tributary : tributaries) {
            Streams up = tributary.streams;
            magnitude += up.magnitude;
            for (int i = 0; i < up.order(); i++) {
                ended[i] = ended[i].plus(up.ended.get(i));
            }
            if (up.order() == ended.length) {
                last = new Sums(1, own.length + up.last.length, own.drop + up.last.drop, own.area);
            } else {
                ended[up.order() - 1] = ended[up.order() - 1].plus(up.last);
            }
        }
        return new Streams(magnitude, longest(tributaries), List.of(ended), last);
    }

    private static MainStream longest(List<Tributary> tributaries) {
        int newLinks = tributaries.size() > 1 ? 1 : 0;
        return tributaries.stream()
                .map(up -> new MainStream(
                        up.streams.main.length + up.distance, up.streams.main.links + newLinks, up.streams.main.source))
                .max(Comparator.comparingDouble(MainStream::length).thenComparingInt(MainStream::source))
                .orElseThrow();
    }

    int order() {
        return ended.size();
    }

    double length() {
        return last.length + ended.stream().mapToDouble(Sums::length).sum();
    }

    /** The factor by which a quantity grows from one order to the next, by least squares of its logarithm. */
    double hortonRatio(ToDoubleFunction<Sums> quantity) {
        if (order() < FEWEST_ORDERS) {
            return Double.NaN;
        }
        double[] logs = IntStream.range(0, order())
                .mapToDouble(i -> Math.log(quantity.applyAsDouble(i == order() - 1 ? last : ended.get(i))))
                .toArray();
        double[] orders = IntStream.range(0, order()).asDoubleStream().toArray();
        return Arrays.stream(logs).allMatch(Double::isFinite) ? Math.exp(Regression.line(orders, logs)[1]) : Double.NaN;
    }
}
