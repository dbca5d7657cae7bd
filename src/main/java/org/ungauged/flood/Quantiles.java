package org.ungauged.flood;

import java.util.stream.IntStream;
import org.ungauged.stats.Vectors;

/** A site's floods and their band, one for each return period, with 0 ≤ lower ≤ value ≤ upper. */
public record Quantiles(double[] values, double[] lower, double[] upper) {
    /** Cuts at zero, and widens a band that misses its value, as one from a very skewed few years can. */
    static Quantiles ordered(double[] values, double[] lower, double[] upper) {
        var ordered = new Quantiles(new double[values.length], new double[values.length], new double[values.length]);
        for (int i = 0; i < values.length; i++) {
            ordered.values[i] = Math.max(0, values[i]);
            ordered.lower[i] = Math.max(0, Math.min(lower[i], values[i]));
            ordered.upper[i] = Math.max(upper[i], ordered.values[i]);
        }
        return ordered;
    }

    /** With NaN for the band, where no error is known. */
    public Quantiles withoutBand() {
        double[] none = Vectors.filled(values.length, Double.NaN);
        return new Quantiles(values, none, none);
    }

    boolean isFinite() {
        return IntStream.range(0, values.length).allMatch(i -> Double.isFinite(lower[i] + upper[i]));
    }
}
