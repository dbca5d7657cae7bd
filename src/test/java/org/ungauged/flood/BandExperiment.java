package org.ungauged.flood;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ungauged.flood.DesignFloods.Band;
import org.ungauged.stats.Family;
import org.ungauged.stats.Fitted;
import org.ungauged.stats.LMoments;

/**
 * Simulates gauges of a known parent, and scores the estimate and the 90 % band of a flood against the truth.
 *
 * @param allYears the gauged years and the historical ones before them
 * @param thresholdPeriod the return period of the perception threshold
 */
public record BandExperiment(Family family, double lcv, double lca, int years, int allYears, double thresholdPeriod) {
    /** The relative root-mean-square error, and the shares of gauges whose band lies below and above the truth. */
    public record Score(double error, double tooLow, double tooHigh) {
        public double coverage() {
            return 1 - tooLow - tooHigh;
        }

        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%.1f (%.1f)", 100 * coverage(), 100 * tooLow);
        }
    }

    public Fitted parent() {
        return family.fit(new LMoments(100, lcv, lca, 0.15)).orElseThrow();
    }

    /** The same gauged years, without the historical ones. */
    public BandExperiment gaugedOnly() {
        return new BandExperiment(family, lcv, lca, years, years, thresholdPeriod);
    }

    public FloodRecord gauge(int number) {
        Fitted parent = parent();
        var random = new Random(new Random(number).nextLong());
        double threshold = parent.quantile(thresholdPeriod);
        var gauged = new TreeMap<Integer, Double>();
        var historical = new TreeMap<Integer, Double>();
        for (int year = 0; year < allYears; year++) {
            double peak = Math.max(0.01, parent.exceededWith(random.nextDouble()));
            if (year < years) {
                gauged.put(2020 - year, peak);
            } else if (peak >= threshold) {
                historical.put(2020 - year, peak);
            }
        }
        var period = new FloodRecord.Period(2021 - allYears, 2020 - years, threshold);
        return new FloodRecord(AnnualPeaks.of(gauged), AnnualPeaks.of(historical), List.of(period));
    }

    /** The relative root-mean-square error of the parent's own family, over the gauges that it fits. */
    public double error(HistoricalMethod method, double period, int gauges) {
        double truth = parent().quantile(period);
        return Math.sqrt(IntStream.range(0, gauges)
                .mapToObj(i -> family.fit(gauge(i).moments(method)))
                .flatMap(fit -> fit.stream())
                .mapToDouble(fit -> Math.pow(fit.quantile(period) / truth - 1, 2))
                .average()
                .orElseThrow());
    }

    public Score score(FloodLaw law, Band band, double period, int gauges, int simulations) {
        var floods = new DesignFloods(
                new DesignFloods.Settings(law, null, new double[] {period}, 0.9, band, simulations, 1));
        double truth = parent().quantile(period);
        List<Quantiles> found = IntStream.range(0, gauges)
                .mapToObj(i -> floods.at(site(gauge(i), law)))
                .flatMap(quantiles -> quantiles.stream())
                .toList();
        double[] sums = new double[3];
        for (Quantiles quantiles : found) {
            sums[0] += Math.pow(quantiles.values()[0] / truth - 1, 2);
            sums[1] += quantiles.upper()[0] < truth ? 1 : 0;
            sums[2] += quantiles.lower()[0] > truth ? 1 : 0;
        }
        Arrays.setAll(sums, i -> sums[i] / found.size());
        return new Score(Math.sqrt(sums[0]), sums[1], sums[2]);
    }

    private FloodSite site(FloodRecord gauge, FloodLaw law) {
        LMoments m = gauge.moments(HistoricalMethod.CLIP);
        double[] values =
                law == FloodLaw.LP3 ? gauge.logMoments().orElseThrow() : new double[] {m.mean(), m.lcv(), m.lca()};
        return new FloodSite(
                Statistic.sampled(values[0], gauge.meanSd(HistoricalMethod.CLIP)),
                Statistic.sampled(values[1], m.lcvSd(years)),
                Statistic.sampled(values[2], m.lcaSd(years)),
                m.lkur(),
                years,
                gauge.perceptions());
    }
}
