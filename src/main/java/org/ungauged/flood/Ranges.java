package org.ungauged.flood;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.ungauged.stats.Vectors;

/** The range that each descriptor spans over the gauges. */
public final class Ranges {
    private final List<DoubleSummaryStatistics> ranges;

    public Ranges(double[][] descriptors) {
        ranges = IntStream.range(0, descriptors[0].length)
                .mapToObj(j -> Arrays.stream(Vectors.column(descriptors, j)).summaryStatistics())
                .toList();
    }

    /** Whether one of a site's descriptors lies outside its range. */
    public boolean excludes(double[] descriptors) {
        return IntStream.range(0, descriptors.length)
                .anyMatch(j -> descriptors[j] < ranges.get(j).getMin()
                        || descriptors[j] > ranges.get(j).getMax());
    }
}
