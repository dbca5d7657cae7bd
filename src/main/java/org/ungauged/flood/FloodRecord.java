package org.ungauged.flood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ungauged.regional.Each;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.Vectors;

/** All that is known of a gauge's floods: its gauged years, and historical floods with the periods that they cover. */
public final class FloodRecord {
    /** Years, both ends included, in which every flood of at least the threshold would have been noted. */
    public record Period(int from, int to, double threshold) {
        public boolean holds(int year) {
            return year >= from && year <= to;
        }
    }

    /** What a flood is to the record. Only the first two count. */
    public enum Use {
        GAUGED,
        HISTORICAL,
        /** Others of its size may have gone unnoted, so it says only that its year stayed below the threshold. */
        BELOW_THRESHOLD,
        OUTSIDE_PERIODS,
        IN_GAUGED_YEAR;

        public boolean counts() {
            return this == GAUGED || this == HISTORICAL;
        }
    }

    /** One flood, with the threshold of its period where it has one. */
    public record Flood(int year, double peak, double threshold, Use use) {}

    private final AnnualPeaks gauged;
    private final List<Flood> floods = new ArrayList<>();
    private final List<Perception> perceptions = new ArrayList<>();

    /**
     * Sorts the historical floods into their periods. A gauged year is never counted as a historical one too.
     *
     * @param periods that do not overlap; none unless there are gauged years
     */
    public FloodRecord(AnnualPeaks gauged, AnnualPeaks historical, List<Period> periods) {
        this.gauged = gauged;
        for (int i = 0; i < gauged.size(); i++) {
            floods.add(new Flood(gauged.years()[i], gauged.peaks()[i], CensoredSample.GAUGED, Use.GAUGED));
        }
        for (int i = 0; i < historical.size(); i++) {
            floods.add(classify(historical.years()[i], historical.peaks()[i], periods));
        }
        for (Period period : periods) {
            int overlap =
                    (int) Arrays.stream(gauged.years()).filter(period::holds).count();
            int years = period.to - period.from + 1 - overlap;
            if (years > 0) {
                perceptions.add(new Perception(years, period.threshold));
            }
        }
    }

    private Flood classify(int year, double peak, List<Period> periods) {
        if (Arrays.binarySearch(gauged.years(), year) >= 0) {
            return new Flood(year, peak, Double.NaN, Use.IN_GAUGED_YEAR);
        }
        return periods.stream()
                .filter(period -> period.holds(year))
                .findFirst()
                .map(period -> new Flood(
                        year, peak, period.threshold, peak < period.threshold ? Use.BELOW_THRESHOLD : Use.HISTORICAL))
                .orElseGet(() -> new Flood(year, peak, Double.NaN, Use.OUTSIDE_PERIODS));
    }

    public AnnualPeaks gauged() {
        return gauged;
    }

    /** The gauged floods, then the historical ones, each by year. */
    public List<Flood> floods() {
        return List.copyOf(floods);
    }

    public List<Flood> floods(Use use) {
        return floods.stream().filter(flood -> flood.use == use).toList();
    }

    public List<Perception> perceptions() {
        return List.copyOf(perceptions);
    }

    /** The gauged years and the historical ones. */
    public int allYears() {
        return gauged.size() + perceptions.stream().mapToInt(Perception::years).sum();
    }

    public LMoments moments(HistoricalMethod method) {
        return perceptions.isEmpty() ? gauged.moments() : sample(false).moments(method);
    }

    /** The standard error of the mean; NaN with fewer than two gauged years. */
    public double meanSd(HistoricalMethod method) {
        return perceptions.isEmpty() ? gauged.meanSd() : sample(false).meanSd(method);
    }

    /**
     * λ₁, λ₂ and τ₃ of the natural logarithms, unless a peak is zero. They are always clipped, since setting a logarithm
     * to zero would make them depend on the unit.
     */
    public Optional<double[]> logMoments() {
        if (gauged.size() == 0 || gauged.hasZeros()) {
            return Optional.empty();
        }
        CensoredSample logs = sample(true);
        double[] b = logs.weighted(HistoricalMethod.CLIP, logs.least());
        return Optional.of(new double[] {
            logs.least() + b[0], 2 * b[1] - b[0], LMoments.ofWeighted(b, 0).lca()
        });
    }

    /** The probability of exceedance of each of {@link #floods()}; NaN for one that does not count. */
    public double[] positions() {
        double[] counted = sample(false).positions();
        double[] positions = Vectors.filled(floods.size(), Double.NaN);
        int[] rows = Each.where(floods.size(), i -> floods.get(i).use.counts());
        IntStream.range(0, rows.length).forEach(i -> positions[rows[i]] = counted[i]);
        return positions;
    }

    private CensoredSample sample(boolean logarithms) {
        DoubleUnaryOperator scale = x -> logarithms && x != CensoredSample.GAUGED ? Math.log(x) : x;
        List<Flood> counted =
                floods.stream().filter(flood -> flood.use.counts()).toList();
        return new CensoredSample(
                counted.stream().mapToDouble(Flood::peak).map(scale).toArray(),
                counted.stream().mapToDouble(Flood::threshold).map(scale).toArray(),
                perceptions.stream()
                        .map(period -> new Perception(period.years(), scale.applyAsDouble(period.threshold())))
                        .toList());
    }
}
