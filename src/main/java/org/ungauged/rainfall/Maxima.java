package org.ungauged.rainfall;

import java.util.Arrays;
import java.util.Collection;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ungauged.regional.Each;
import org.ungauged.stats.Vectors;

/** One station's annual maxima: for each year, a depth by duration. */
public final class Maxima {
    /** A shorter series gives no usable L-moments. */
    public static final int FEWEST_YEARS = 5;

    private final int durations;
    private final NavigableMap<Integer, double[]> years = new TreeMap<>();

    public Maxima(int durations) {
        this.durations = durations;
    }

    /** Sets a depth, and returns the one that its year and duration had before, or NaN. */
    public double add(int year, int duration, double depthMm) {
        double[] depths = years.computeIfAbsent(year, unused -> Vectors.filled(durations, Double.NaN));
        double before = depths[duration];
        depths[duration] = depthMm;
        return before;
    }

    /** Takes one depth. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int year, int duration, double depthMm);
    }

    public void forEach(Visitor visitor) {
        years.forEach((year, depths) -> IntStream.range(0, durations)
                .filter(d -> !Double.isNaN(depths[d]))
                .forEach(d -> visitor.visit(year, d, depths[d])));
    }

    /** The number of depths. */
    public long count() {
        return years.values().stream()
                .flatMapToDouble(Arrays::stream)
                .filter(depth -> !Double.isNaN(depth))
                .count();
    }

    int durations() {
        return durations;
    }

    NavigableMap<Integer, double[]> years() {
        return years;
    }

    double[] series(int duration) {
        return years.values().stream()
                .mapToDouble(depths -> depths[duration])
                .filter(depth -> !Double.isNaN(depth))
                .toArray();
    }

    /** The median by duration; NaN where the series is too short. */
    double[] medians() {
        return Each.number(durations, duration -> {
            double[] series = series(duration);
            return series.length < FEWEST_YEARS ? Double.NaN : Vectors.median(series);
        });
    }

    /** These maxima without some years. */
    public Maxima without(Collection<Integer> dropped) {
        var kept = new Maxima(durations);
        kept.years.putAll(years);
        dropped.forEach(kept.years::remove);
        return kept;
    }
}
