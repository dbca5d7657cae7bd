package org.ungauged.terrain;

import org.ungauged.stats.Vectors;

/** Twelve monthly values, from January. */
public record Regime(double[] months) {
    public static final int MONTHS = 12;

    public double sum() {
        return MONTHS * Vectors.mean(months);
    }

    /** The standard deviation of the twelve, with divisor 12, over their mean. */
    public double cv() {
        return Math.sqrt(Vectors.variance(months) * (MONTHS - 1) / MONTHS) / Math.abs(Vectors.mean(months));
    }

    /** B_k in value(m) = mean + Σ B_k cos(2πkm/12) + C_k sin(2πkm/12), with m = 1 for January. */
    public double cosine(int harmonic) {
        return coefficient(harmonic, 0);
    }

    /** C_k in the same series. */
    public double sine(int harmonic) {
        return coefficient(harmonic, Math.PI / 2);
    }

    private double coefficient(int harmonic, double phase) {
        double sum = 0;
        for (int month = 1; month <= MONTHS; month++) {
            sum += months[month - 1] * Math.cos(2 * Math.PI * harmonic * month / MONTHS - phase);
        }
        return 2 * sum / MONTHS;
    }
}
