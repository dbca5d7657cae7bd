package org.ungauged.benchmark;

import java.util.List;
import java.util.Locale;
import org.ungauged.flood.BandExperiment;
import org.ungauged.flood.DesignFloods;
import org.ungauged.flood.DesignFloods.Band;
import org.ungauged.flood.FloodLaw;
import org.ungauged.flood.HistoricalMethod;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Family;

/** The errors and coverages of docs/validation.md, from simulated gauges. */
public final class FloodBandsBenchmark {
    private static final int GAUGES = 2000;
    private static final int SIMULATIONS = 500;
    private static final int REACHES = 100_000;

    private FloodBandsBenchmark() {}

    public static void main(String[] arguments) {
        var target = new BandExperiment(Family.GEV, 0.4, 0.35, 30, 100, 20);
        List<BandExperiment> histories = List.of(
                target,
                new BandExperiment(Family.GEV, 0.25, 0.25, 30, 100, 20),
                new BandExperiment(Family.GEV, 0.15, 0.1, 30, 100, 20),
                new BandExperiment(Family.LN3, 0.3, 0.3, 15, 300, 100));
        System.out.println("Relative RMSE of the 100-year flood: gauged years alone | WANG | CLIP");
        for (BandExperiment one : histories) {
            System.out.printf(
                    Locale.ROOT,
                    "%s | %.3f | %.3f | %.3f%n",
                    one,
                    one.gaugedOnly().error(HistoricalMethod.CLIP, 100, 10 * GAUGES),
                    one.error(HistoricalMethod.WANG, 100, 10 * GAUGES),
                    one.error(HistoricalMethod.CLIP, 100, 10 * GAUGES));
        }
        System.out.println("Coverage in % (truth above the band): law, period | NORMAL | CALIBRATED");
        for (FloodLaw law : List.of(FloodLaw.LN3, FloodLaw.GEV, FloodLaw.AVERAGE)) {
            cover(target.gaugedOnly(), law, 100);
            cover(target, law, 100);
        }
        histories
                .subList(1, histories.size())
                .forEach(one -> cover(one, FloodLaw.valueOf(one.family().name()), 100));
        for (int years : new int[] {10, 60, 400}) {
            cover(new BandExperiment(Family.GEV, 0.4, 0.35, years, years, 20), FloodLaw.GEV, 100);
        }
        for (double period : new double[] {2, 10, 1000}) {
            cover(target.gaugedOnly(), FloodLaw.GEV, period);
        }
        for (FloodLaw law : FloodLaw.values()) {
            law.family()
                    .filter(family -> family != Family.LP3)
                    .ifPresent(family -> cover(new BandExperiment(family, 0.25, 0.2, 30, 30, 20), law, 100));
        }
        cover(new BandExperiment(Family.LN3, 0.3, 0.27, 30, 30, 20), FloodLaw.LP3, 100);
        cover(new BandExperiment(Family.GLO, 0.25, 0.2, 30, 30, 20), FloodLaw.LN3, 100);
        cover(target.gaugedOnly(), FloodLaw.GUMBEL, 100);
        for (BandExperiment one : List.of(target.gaugedOnly(), target)) {
            System.out.println(one + " with every default: "
                    + one.score(FloodLaw.LN3, Band.CALIBRATED, 100, GAUGES / 2, DesignFloods.SIMULATIONS));
        }
        time("the same ratios", 0);
        time("their own ratios", 1e-6);
    }

    private static void time(String ratios, double lcvStep) {
        Timing timing = Timing.of(0, 1, () -> {
            var floods = new DesignFloods(FloodLaw.LN3, new double[] {100}, 0.9);
            for (int i = 0; i < REACHES; i++) {
                Estimate lcv = Estimate.normal(0.3 + i * lcvStep, 0.005);
                floods.regional(Estimate.logNormal(4, 0.01 + i * 1e-5), lcv, Estimate.normal(0.3, 0.007))
                        .orElseThrow();
            }
        });
        System.out.println(REACHES + " ungauged sites with " + ratios + ": " + timing);
    }

    private static void cover(BandExperiment experiment, FloodLaw law, double period) {
        System.out.printf(
                Locale.ROOT,
                "%s | %s, %.0f | %s | %s%n",
                experiment,
                law,
                period,
                law == FloodLaw.LP3 ? "" : experiment.score(law, Band.NORMAL, period, GAUGES, SIMULATIONS),
                experiment.score(law, Band.CALIBRATED, period, GAUGES, SIMULATIONS));
    }
}
