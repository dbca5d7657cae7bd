package org.ungauged;

import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.ungauged.stats.Special;

/**
 * Simulated basins whose curves follow from their descriptors d0 and d1, and from a noise that no descriptor shows. The
 * other descriptors mean nothing. All lie between 0 and 1.
 */
public final class SimulatedCurves {
    private static final int POINTS = 99;

    private final double[][] descriptors;
    private final double[][] noise;

    public SimulatedCurves(int basins, int count, long seed) {
        var random = new Random(seed);
        descriptors = Stream.generate(() -> random.doubles(count).toArray())
                .limit(basins)
                .toArray(double[][]::new);
        noise = Stream.generate(() -> new double[] {random.nextGaussian(), random.nextGaussian()})
                .limit(basins)
                .toArray(double[][]::new);
    }

    /** With the ids b0, b1 and so on. */
    public SimpleFeatureCollection basins() {
        int count = descriptors[0].length;
        return table(
                "id" + join(count, j -> ",d" + j),
                basin -> "b" + basin + join(count, j -> "," + descriptors[basin][j]) + "\n");
    }

    /** A yearly wave, whose height follows d0 and whose peak comes later with d1. */
    public double regime(int basin, int month) {
        double height = 0.2 + 0.6 * descriptors[basin][0] + 0.03 * noise[basin][0];
        double peak = 3 + 4 * descriptors[basin][1] + 0.2 * noise[basin][1];
        return 1 + height * Math.cos((month - peak) * Math.PI / 6);
    }

    public SimpleFeatureCollection regimes() {
        return table(
                "id,month,q", basin -> join(12, m -> "b" + basin + "," + (m + 1) + "," + regime(basin, m + 1) + "\n"));
    }

    /** Lognormal curves, steeper with d0, less a loss that grows with d1. With a loss of 1, most rivers run dry. */
    public SimpleFeatureCollection durationCurves(double loss) {
        return table(
                "id,exceeded,q",
                basin -> join(POINTS, point -> {
                    double exceeded = (point + 1.0) / (POINTS + 1);
                    double sigma = (0.5 + descriptors[basin][0]) * Math.exp(0.05 * noise[basin][0]);
                    double flow = Math.exp(sigma * Special.normalExceededWith(exceeded)) - loss * descriptors[basin][1];
                    return "b" + basin + "," + exceeded + "," + Math.max(0, flow) + "\n";
                }));
    }

    private SimpleFeatureCollection table(String header, IntFunction<String> ofBasin) {
        return Tables.csv(header + "\n" + join(descriptors.length, ofBasin));
    }

    public static String join(int count, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining());
    }
}
