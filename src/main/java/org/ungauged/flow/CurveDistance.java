package org.ungauged.flow;

import java.util.Arrays;

/**
 * How far apart two curves are, each divided by its mean: Σ|q₁ − q₂| in some space. Ganora (2010), section 4.2.1, and
 * Qamar (2015), section 2.2. Logarithms are of q + 0.01, so a dry river has the floor ln 0.01.
 */
public enum CurveDistance {
    /** Flows, at durations evenly spaced in frequency or at the months. */
    LINEAR,
    /** Their logarithms. */
    LOG,
    /** Logarithms at durations evenly spaced in the normal variate. */
    LOG_NORMAL,
    /** For regimes: LINEAR, plus the gaps in height and in time between their peaks. */
    PEAKS;

    private static final int MONTHS = DailyFlows.MONTHS;
    private static final double PEAK_SHARE = 0.8;

    public boolean suits(CurveKind kind) {
        return this != (kind == CurveKind.REGIME ? LOG_NORMAL : PEAKS);
    }

    Spacing spacing() {
        return this == LOG_NORMAL ? Spacing.NORMAL : Spacing.FREQUENCY;
    }

    /** The flows in this space. */
    double[] transform(double[] flows) {
        return this == LOG || this == LOG_NORMAL ? CurveScores.logs(flows, CurveScores.SHIFT) : flows;
    }

    /** Between two curves that are in this space. */
    double between(double[] a, double[] b) {
        if (this == PEAKS) {
            return withPeaks(a, b);
        }
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += Math.abs(a[i] - b[i]);
        }
        return sum;
    }

    private static double withPeaks(double[] a, double[] b) {
        double highA = Arrays.stream(a).max().orElseThrow();
        double highB = Arrays.stream(b).max().orElseThrow();
        int peaksA = peaks(a, highA);
        int peaksB = peaks(b, highB);
        double plain = shifted(a, b, 0);
        if ((peaksA & peaksB) != 0) {
            return plain;
        }
        int forward = monthsToMeet(peaksA, peaksB);
        int backward = monthsToMeet(peaksB, peaksA);
        // Where both ways are as short, the lesser sum keeps the distance symmetric.
        double lateral = Math.min(
                forward <= backward ? changes(a, b, forward) : Double.POSITIVE_INFINITY,
                backward <= forward ? changes(b, a, backward) : Double.POSITIVE_INFINITY);
        return plain + Math.abs(highA - highB) + lateral;
    }

    /** A bit for each month that is a peak. */
    private static int peaks(double[] regime, double highest) {
        int peaks = 0;
        for (int month = 0; month < MONTHS; month++) {
            peaks |= regime[month] >= PEAK_SHARE * highest ? 1 << month : 0;
        }
        return peaks;
    }

    private static int monthsToMeet(int fixed, int moved) {
        int twoYears = moved | moved << MONTHS;
        int shift = 1;
        while (shift < MONTHS && (fixed & twoYears >> shift) == 0) {
            shift++;
        }
        return shift;
    }

    private static double changes(double[] fixed, double[] moved, int months) {
        double sum = 0;
        double before = shifted(fixed, moved, 0);
        for (int shift = 1; shift <= months; shift++) {
            double after = shifted(fixed, moved, shift);
            sum += Math.abs(after - before);
            before = after;
        }
        return sum;
    }

    private static double shifted(double[] fixed, double[] moved, int shift) {
        double sum = 0;
        for (int month = 0; month < MONTHS; month++) {
            sum += Math.abs(fixed[month] - moved[(month + shift) % MONTHS]);
        }
        return sum;
    }
}
