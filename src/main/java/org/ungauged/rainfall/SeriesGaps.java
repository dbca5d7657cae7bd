package org.ungauged.rainfall;

import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Gamma;

/** Where the gaps lie in the years of a series that count. A few gaps bias the maxima if they are not at random. */
public final class SeriesGaps {
    private static final double CHANCE = 0.01;

    private final long[] minutes;
    private final double[] depths;
    private final double shortestMinutes;
    private final int[] yearsWithoutMonth = new int[Month.values().length];
    private int years;
    private int largestAfterGap;
    private double expectedAfterGap;

    SeriesGaps(long[] minutes, double[] depths, double[] durationsH) {
        this.minutes = minutes;
        this.depths = depths;
        shortestMinutes = 60 * Arrays.stream(durationsH).min().orElse(0);
    }

    /** Takes the readings of one year. */
    void add(LocalDate newYear, int from, int to, long stepMinutes) {
        years++;
        for (int month = 0; month < yearsWithoutMonth.length; month++) {
            long start = SeriesMaxima.minute(newYear.plusMonths(month));
            long end = SeriesMaxima.minute(newYear.plusMonths(month + 1L));
            long covered =
                    stepMinutes * (SeriesMaxima.firstFrom(minutes, end) - SeriesMaxima.firstFrom(minutes, start));
            yearsWithoutMonth[month] += 2 * covered < end - start ? 1 : 0;
        }
        double longest = Math.max(1.5 * stepMinutes, shortestMinutes);
        int largest = from;
        int gaps = 0;
        for (int i = from; i < to; i++) {
            largest = depths[i] > depths[largest] ? i : largest;
            gaps += followsGap(i, longest) ? 1 : 0;
        }
        largestAfterGap += depths[largest] > 0 && followsGap(largest, longest) ? 1 : 0;
        expectedAfterGap += (double) gaps / (to - from);
    }

    private boolean followsGap(int reading, double longestMinutes) {
        return reading > 0 && minutes[reading] - minutes[reading - 1] > longestMinutes;
    }

    /** The months that are mostly missing in half of the years or more. */
    public List<Month> missingMonths() {
        return Arrays.stream(Month.values())
                .filter(month -> years > 0 && 2 * yearsWithoutMonth[month.getValue() - 1] >= years)
                .toList();
    }

    /**
     * The number of years whose largest reading is the first after a gap, as when it holds the rain of the gap. It is 0
     * where a Poisson count of such coincidences explains them.
     */
    public int accumulatedYears() {
        return largestAfterGap > 0 && Gamma.regularizedGammaP(largestAfterGap, expectedAfterGap) < CHANCE
                ? largestAfterGap
                : 0;
    }
}
