package org.ungauged.flood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.flood.StreamDistance.Site;
import org.ungauged.regional.Predictor;
import org.ungauged.stats.Estimate;

/**
 * Along-stream propagation: a site takes the regional estimate corrected by its best nested gauge, where that is within
 * the limit and promises a smaller error, and the regional estimate itself otherwise. Ganora (2010), chapter 3.
 */
public final class AlongStream {
    /** The donor of an estimate that has none. */
    public static final int NO_DONOR = -1;

    /**
     * The gauges.
     *
     * @param sample their values and sds, and their inputs to the regional baseline
     * @param nested for each gauge, the others on its flow path
     * @param used whether a gauge takes part, as one that validation holds back does not
     */
    public record Donors(Sample sample, List<Site> sites, List<int[]> nested, IntPredicate used) {}

    /** An estimate, with the gauge that it came from and the regional estimate at the same site. */
    public record Result(Estimate estimate, int donor, Estimate regional) {
        public static final Result NONE = new Result(Estimate.NONE, NO_DONOR, Estimate.NONE);
    }

    private final Donors gauges;
    private final Baseline baseline;
    private final StreamDistance distance;
    private final double limit;
    private final Estimate[] regional;

    public AlongStream(Donors gauges, Baseline baseline, StreamDistance distance, double limit) {
        this.gauges = gauges;
        this.baseline = baseline;
        this.distance = distance;
        this.limit = limit;
        regional =
                Arrays.stream(gauges.sample().descriptors()).map(baseline::at).toArray(Estimate[]::new);
    }

    public Baseline baseline() {
        return baseline;
    }

    public GaugePairs pairs() {
        Sample sample = gauges.sample();
        List<GaugePairs.Pair> pairs = new ArrayList<>();
        for (int target = 0; target < sample.size(); target++) {
            for (int donor : gauges.nested().get(target)) {
                if (gauges.used.test(target) && gauges.used.test(donor)) {
                    Transfer transfer = transfer(donor, gauges.sites().get(target), regional[target]);
                    pairs.add(new GaugePairs.Pair(transfer, sample.values()[target], sample.sds()[target]));
                }
            }
        }
        return new GaugePairs(pairs);
    }

    private Transfer transfer(int donor, Site site, Estimate atSite) {
        double ratio = atSite.value() / regional[donor].value();
        return new Transfer(
                donor,
                distance.between(gauges.sites().get(donor), site),
                gauges.sample().values()[donor] * ratio,
                gauges.sample().sds()[donor] * ratio,
                atSite);
    }

    /** The operational estimate of an ungauged site. With an α of NaN it is the regional one. */
    public Result predict(double[] inputs, Site site, int[] nestedGauges, double alpha) {
        Estimate atSite = baseline.at(inputs);
        return Arrays.stream(nestedGauges)
                .filter(gauges.used)
                .mapToObj(donor -> transfer(donor, site, atSite))
                .filter(transfer -> transfer.distance() <= limit && transfer.beatsRegional(alpha))
                .min(Comparator.comparingDouble(transfer -> transfer.sd(alpha)))
                .map(best -> new Result(Estimate.positive(best.value(), best.sd(alpha)), best.donor(), atSite))
                .orElse(new Result(atSite, NO_DONOR, atSite));
    }

    /** At a gauge, the estimate and its sd are the gauge's. */
    public Result atGauge(int gauge) {
        Sample sample = gauges.sample();
        return new Result(Estimate.positive(sample.values()[gauge], sample.sds()[gauge]), gauge, regional[gauge]);
    }

    /**
     * What is predicted for a gauge's observation when all is refitted without it. The gauge's own error is included.
     *
     * @param fixedAlpha α, or NaN to refit it too
     */
    public Result leftOut(int gauge, double fixedAlpha) {
        var kept = new Donors(gauges.sample, gauges.sites, gauges.nested, gauges.used.and(other -> other != gauge));
        return baseline.without(gauge)
                .map(others -> new AlongStream(kept, others, distance, limit).predictGauge(gauge, fixedAlpha))
                .orElse(Result.NONE);
    }

    private Result predictGauge(int gauge, double fixedAlpha) {
        Sample sample = gauges.sample();
        double alpha = Double.isNaN(fixedAlpha) ? pairs().fitAlpha(limit) : fixedAlpha;
        int[] nested = gauges.nested().get(gauge);
        Result result = predict(sample.descriptors()[gauge], gauges.sites().get(gauge), nested, alpha);
        double own = Math.pow(sample.sds()[gauge] / sample.values()[gauge], 2);
        return new Result(
                Predictor.widened(result.estimate, own), result.donor, Predictor.widened(result.regional, own));
    }
}
