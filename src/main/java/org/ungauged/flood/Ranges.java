package org.ungauged.flood;

import java.util.stream.IntStream;

/** The range that each descriptor spans over the gauges. */
public final class Ranges {
    private final double[] least;
    private final double[] most;

    public Ranges(double[][] descriptors) {
        least = descriptors[0].clone();
        most = descriptors[0].clone();
        for (double[] row : descriptors) {
            for (int j = 0; j < row.length; j++) {
                least[j] = Math.min(least[j], row[j]);
                most[j] = Math.max(most[j], row[j]);
            }
        }
    }

    public double least(int descriptor) {
        return least[descriptor];
    }

    public double most(int descriptor) {
        return most[descriptor];
    }

    /** Whether one of a site's descriptors lies outside its range. */
    public boolean excludes(double[] descriptors) {
        return IntStream.range(0, descriptors.length)
                .anyMatch(j -> descriptors[j] < least[j] || descriptors[j] > most[j]);
    }
}
