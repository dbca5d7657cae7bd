package org.ungauged.flood;

import java.util.Arrays;
import java.util.List;
import org.ungauged.stats.AndersonDarling;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.Trend;
import org.ungauged.stats.Vectors;

/**
 * A gauge's statistics, with NaN for what its record cannot give. The tests use the gauged years alone.
 *
 * @param logMoments λ₁, λ₂ and τ₃ of ln x
 * @param tests one for each {@link AndersonDarling.Law}
 * @param impossible whether the ratios were withheld, as no distribution has them
 */
public record GaugeSummary(
        FloodRecord floods,
        LMoments moments,
        double meanSd,
        double[] logMoments,
        Trend trend,
        List<AndersonDarling> tests,
        boolean impossible) {
    private static final double TREND_LEVEL = 0.05;
    private static final double MANY_REPEATS = 1.0 / 3;

    public static GaugeSummary of(FloodRecord floods, HistoricalMethod method) {
        double[] peaks = floods.gauged().peaks();
        boolean tested =
                peaks.length >= AnnualPeaks.ENOUGH_YEARS && !floods.gauged().isConstant();
        LMoments moments = floods.moments(method);
        // Only Wang's estimator can leave these bounds by more than rounding.
        boolean impossible = moments.lcv() < 0 || moments.lcv() > 1 + 1e-9 || Math.abs(moments.lca()) > 1 + 1e-9;
        return new GaugeSummary(
                floods,
                impossible ? new LMoments(moments.mean(), Double.NaN, Double.NaN) : moments,
                floods.meanSd(method),
                floods.logMoments().orElseGet(() -> Vectors.filled(3, Double.NaN)),
                tested ? Trend.of(peaks) : Trend.NONE,
                Arrays.stream(AndersonDarling.Law.values())
                        .map(law -> tested ? AndersonDarling.of(law, peaks) : AndersonDarling.NONE)
                        .toList(),
                impossible);
    }

    public int years() {
        return floods.gauged().size();
    }

    public AndersonDarling test(AndersonDarling.Law law) {
        return tests.get(List.of(AndersonDarling.Law.values()).indexOf(law));
    }

    public boolean hasTrend() {
        return trend.p() < TREND_LEVEL;
    }

    /** Whether over a third of the peaks repeat an earlier one. */
    public boolean hasManyTies() {
        long repeats =
                years() - Arrays.stream(floods.gauged().peaks()).distinct().count();
        return !floods.gauged().isConstant() && (double) repeats > MANY_REPEATS * years();
    }
}
