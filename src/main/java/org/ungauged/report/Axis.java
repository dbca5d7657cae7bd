package org.ungauged.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** An axis of a {@link Chart}: its title, its scale, and the range that it shows, which is NaN until it is known. */
public record Axis(String title, boolean isLogarithmic, double from, double to) {
    private static final int MOST_STEPS = 8;
    private static final int[] ROUND = {1, 2, 5};
    // Keeps a tick that misses the end of the range only by rounding.
    private static final double SLACK = 1e-9;

    public static Axis linear(String title) {
        return new Axis(title, false, Double.NaN, Double.NaN);
    }

    /** Values of zero or less have no place on it, and are not drawn. */
    public static Axis logarithmic(String title) {
        return new Axis(title, true, Double.NaN, Double.NaN);
    }

    /** The axis from the round number below these values to the one above. By default it covers all that is drawn. */
    public Axis covering(double... values) {
        DoubleSummaryStatistics range =
                DoubleStream.of(values).filter(this::holds).summaryStatistics();
        double low = range.getCount() == 0 ? 1 : range.getMin();
        double high = range.getCount() == 0 ? 1 : range.getMax();
        if (high - low <= SLACK * Math.abs(high)) {
            double margin = high == 0 ? 1 : Math.abs(high) / 10;
            low -= margin;
            high += margin;
        }
        if (isLogarithmic) {
            return new Axis(title, true, roundDown(low), roundUp(high));
        }
        double step = roundUp((high - low) / MOST_STEPS);
        return new Axis(title, false, Math.floor(low / step + SLACK) * step, Math.ceil(high / step - SLACK) * step);
    }

    /** This axis if it has a range, or else one that covers the values. */
    Axis orCovering(DoubleStream values) {
        return Double.isNaN(from) ? covering(values.toArray()) : this;
    }

    boolean holds(double value) {
        return Double.isFinite(value) && (!isLogarithmic || value > 0);
    }

    /** Where a value lies, from 0 at the start of the axis to 1 at its end. */
    double share(double value) {
        return isLogarithmic ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from);
    }

    /** Round values within the range. */
    List<Double> ticks() {
        List<Double> ticks = new ArrayList<>();
        if (isLogarithmic) {
            double decades = Math.log10(to) - Math.log10(from);
            int stride = (int) Math.ceil(decades / MOST_STEPS);
            for (int power = (int) Math.floor(Math.log10(from)); power <= Math.log10(to) + SLACK; power += stride) {
                for (int digit = 0; digit < (decades > 4 ? 1 : ROUND.length); digit++) {
                    ticks.add(ROUND[digit] * Math.pow(10, power));
                }
            }
        } else {
            // Rounding the ends outwards may have added two steps.
            double step = roundUp((to - from) / (MOST_STEPS + 2));
            for (long i = (long) Math.floor(from / step); i * step <= to + step; i++) {
                ticks.add(i * step);
            }
        }
        return ticks.stream()
                .filter(tick -> share(tick) > -1e-6 && share(tick) < 1 + 1e-6)
                .toList();
    }

    static String label(double tick) {
        BigDecimal rounded = BigDecimal.valueOf(tick).round(new MathContext(12)).stripTrailingZeros();
        return Math.abs(rounded.scale()) < 7 ? rounded.toPlainString() : rounded.toString();
    }

    /** The least of 1, 2 or 5 times a power of ten that reaches a positive value. */
    private static double roundUp(double value) {
        double decade = Math.pow(10, Math.floor(Math.log10(value)));
        for (int digit : ROUND) {
            if (digit * decade >= value * (1 - SLACK)) {
                return digit * decade;
            }
        }
        return 10 * decade;
    }

    private static double roundDown(double value) {
        return 1 / roundUp(1 / value);
    }
}
