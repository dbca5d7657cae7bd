package org.ungauged.rainfall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ungauged.run.Numbers;
import org.ungauged.stats.Vectors;

/**
 * Finds annual maxima that are probably not rain. Dropping a real storm would lower the design depth, so only what is
 * all but impossible counts as a fault; what is merely rare is doubted and kept.
 */
public final class Screening {
    /** A year's maximum over the median of its station, beyond which it is hardly rain. */
    public static final double FAULTY_RATIO = 8;

    private static final double DOUBTFUL_RATIO = 4;
    private static final double STATION_RATIO = 5;
    private static final int MOST_IMPOSSIBLE_YEARS = 2;
    // A jammed recorder reports one intensity for hours on end, which no storm keeps up.
    private static final double STEADY_SHARE = 0.98;
    private static final double STEADY_SPAN = 3;
    private static final double STEADY_HOURS = 12;

    /** How bad a year is, from least to worst. */
    public enum Verdict {
        DOUBTFUL,
        JAMMED,
        IMPOSSIBLE
    }

    /** The worst thing about one year of one station. */
    public record Suspect(int year, double durationH, double depthMm, Verdict verdict, String reason) {
        public boolean isFault() {
            return verdict != Verdict.DOUBTFUL;
        }
    }

    /** A station's suspect years, and the reason to distrust all of its record, if there is one. */
    public record Findings(List<Suspect> suspects, Optional<String> distrust) {}

    private final double[] durations;
    private final double[] regionalMedians;

    public Screening(double[] durations, List<Maxima> stations) {
        this.durations = durations;
        List<double[]> medians = stations.stream().map(Maxima::medians).toList();
        regionalMedians = new double[durations.length];
        Arrays.setAll(
                regionalMedians,
                d -> Vectors.median(medians.stream()
                        .mapToDouble(station -> station[d])
                        .filter(median -> median > 0)
                        .toArray()));
    }

    public Findings screen(Maxima station) {
        double[] medians = station.medians();
        List<Suspect> suspects = new ArrayList<>();
        station.years()
                .forEach((year, depths) -> IntStream.range(0, depths.length)
                        .filter(d -> !Double.isNaN(depths[d]))
                        .mapToObj(d -> judge(year, depths, d, medians[d]))
                        .flatMap(Optional::stream)
                        .max(Comparator.comparing(Suspect::verdict))
                        .ifPresent(suspects::add));
        return new Findings(suspects, distrust(suspects, medians));
    }

    private Optional<Suspect> judge(int year, double[] depths, int d, double median) {
        double depth = depths[d];
        BiFunction<Verdict, String, Optional<Suspect>> suspect =
                (verdict, reason) -> Optional.of(new Suspect(year, durations[d], depth, verdict, reason));
        double ratio = median > 0 ? depth / median : 1;
        String times = String.format(Locale.ROOT, "%.1f times the median of the station", ratio);
        if (ratio > FAULTY_RATIO) {
            return suspect.apply(Verdict.IMPOSSIBLE, times);
        }
        for (int shorter = 0; shorter < d; shorter++) {
            double span = durations[d] / durations[shorter];
            if (span >= STEADY_SPAN && durations[d] >= STEADY_HOURS && depth > STEADY_SHARE * span * depths[shorter]) {
                return suspect.apply(
                        Verdict.JAMMED, "as intense as the maximum of " + Numbers.brief(durations[shorter]) + " h");
            }
        }
        if (ratio > DOUBTFUL_RATIO) {
            return suspect.apply(Verdict.DOUBTFUL, times);
        }
        if (depth == 0) {
            return suspect.apply(Verdict.DOUBTFUL, "no rain in a whole year");
        }
        boolean falls = IntStream.range(0, d).anyMatch(shorter -> depth < 0.95 * depths[shorter]);
        return falls
                ? suspect.apply(Verdict.DOUBTFUL, "less than the maximum of a shorter duration")
                : Optional.empty();
    }

    private Optional<String> distrust(List<Suspect> suspects, double[] medians) {
        long impossible = suspects.stream()
                .filter(suspect -> suspect.verdict() == Verdict.IMPOSSIBLE)
                .count();
        if (impossible > MOST_IMPOSSIBLE_YEARS) {
            return Optional.of(impossible + " of its years have maxima over 8 times its median");
        }
        double ratio = Vectors.median(IntStream.range(0, medians.length)
                .mapToDouble(d -> medians[d] / regionalMedians[d])
                .filter(Double::isFinite)
                .toArray());
        return ratio > STATION_RATIO || ratio < 1 / STATION_RATIO
                ? Optional.of("its maxima are " + Numbers.brief(ratio) + " times those of the region; check their unit")
                : Optional.empty();
    }
}
