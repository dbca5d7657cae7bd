package org.ungauged.study.frequency;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.AnnualPeaks;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.CurveCheck;
import org.ungauged.stats.Heterogeneity;
import org.ungauged.stats.HoskingWallis;
import org.ungauged.stats.PoolingGroup;
import org.ungauged.study.GaugeRows;

/**
 * A region's maxima within a span of years, tested on their own. Persiano's thesis, section 3.3.
 *
 * @param peaks of each gauge that can be pooled in this span
 * @param test empty if there is no such gauge
 * @param check of the curve that was given, if any
 */
public record RegionPeriod(
        int from, int to, List<double[]> peaks, Optional<Heterogeneity> test, Optional<CurveCheck> check) {
    private static final int MOST_SPLITS = 10;
    private static final double SIGNIFICANCE = 0.05;

    /** The whole span and then its sub-periods, from a record for each row of the gauges. */
    static List<RegionPeriod> test(
            GaugeRows gauges,
            List<AnnualPeaks> records,
            HomogeneityStudy.Settings settings,
            HoskingWallis tester,
            Progress all) {
        List<int[]> spans = spans(gauges, records, settings.splitYears());
        Notices notices = gauges.layer().notices();
        List<RegionPeriod> periods = new ArrayList<>();
        for (int[] span : spans) {
            List<AnnualPeaks> parts = new ArrayList<>();
            IntStream.Builder leftOut = IntStream.builder();
            for (int row : gauges.rows()) {
                AnnualPeaks part = records.get(row).within(span[0], span[1]);
                if (part.size() >= settings.minYears() && PoolingGroup.hasShape(part.moments())) {
                    parts.add(part);
                } else if (part.size() > 0) {
                    leftOut.add(row);
                }
            }
            double done = periods.size();
            RegionPeriod period =
                    of(span, parts, settings, tester, all.part(done / spans.size(), (done + 1) / spans.size()));
            period.warn(gauges.layer().ids(leftOut.build().toArray()), settings.given(), notices);
            periods.add(period);
        }
        return List.copyOf(periods);
    }

    /** The first and the last year of each. */
    private static List<int[]> spans(GaugeRows gauges, List<AnnualPeaks> records, List<Integer> splitYears) {
        var years = Arrays.stream(gauges.rows())
                .flatMap(row -> Arrays.stream(records.get(row).years()))
                .summaryStatistics();
        int first = years.getMin();
        int last = years.getMax();
        var ends = new TreeSet<>(splitYears);
        List<int[]> spans = new ArrayList<>(List.of(new int[] {first, last}));
        if (ends.isEmpty()) {
            return spans;
        }
        if (ends.size() > MOST_SPLITS || ends.first() < first || ends.last() >= last) {
            throw InputException.of(
                    "splitYear",
                    "the maxima run from %d to %d; give up to %d years from %d to %d",
                    first,
                    last,
                    MOST_SPLITS,
                    first,
                    last - 1);
        }
        ends.add(last);
        ends.forEach(to -> spans.add(new int[] {ends.lower(to) == null ? first : ends.lower(to) + 1, to}));
        return spans;
    }

    private static RegionPeriod of(
            int[] span,
            List<AnnualPeaks> parts,
            HomogeneityStudy.Settings settings,
            HoskingWallis tester,
            Progress progress) {
        List<double[]> peaks = parts.stream().map(AnnualPeaks::peaks).toList();
        if (parts.isEmpty()) {
            return new RegionPeriod(span[0], span[1], peaks, Optional.empty(), Optional.empty());
        }
        Heterogeneity test = tester.test(PoolingGroup.of(peaks), progress.part(0, 0.4));
        List<int[]> years = parts.stream().map(AnnualPeaks::years).toList();
        Optional<CurveCheck> check = Optional.ofNullable(settings.given())
                .map(given -> CurveCheck.of(
                        peaks, years, given.exceededWith(), settings.returnPeriods(), tester, progress.part(0.4, 1)));
        return new RegionPeriod(span[0], span[1], peaks, Optional.of(test), check);
    }

    private void warn(List<String> leftOut, @Nullable GivenCurve given, Notices notices) {
        notices.addRows(
                Concern.ROWS_PASSED_OVER,
                "gauges",
                leftOut,
                "Left out of the period %s for having too few maxima in it, or too few that differ: %s.",
                name());
        if (test.isEmpty()) {
            notices.add(
                    Concern.STATISTIC_UNKNOWN, "splitYear", "The period %s has no record that can be tested.", name());
        }
        double p = check.map(CurveCheck::pValue).orElse(Double.NaN);
        if (given != null && p <= SIGNIFICANCE) {
            notices.add(
                    Concern.MISFIT,
                    "",
                    "The growth curve %s does not fit the maxima of %s (p %.3f).",
                    given.text(),
                    name(),
                    p);
        }
    }

    String name() {
        return from + " to " + to;
    }

    /** All maxima, each divided by its gauge's mean, in rising order. */
    double[] sample() {
        return PoolingGroup.stationYearSample(peaks);
    }

    Json report(double[] returnPeriods) {
        var entry = new Json().put("from", from).put("to", to).put("gauges", peaks.size());
        test.ifPresent(found -> entry.putAll(HomogeneityStudy.report(PoolingGroup.of(peaks), found)));
        check.ifPresent(found -> entry.put("growth_curve", report(found, returnPeriods)));
        return entry;
    }

    private static Json report(CurveCheck check, double[] returnPeriods) {
        List<Json> exceedances = IntStream.range(0, returnPeriods.length)
                .mapToObj(i -> new Json()
                        .put("return_period", returnPeriods[i])
                        .put("observed", check.observed()[i])
                        .put("expected", check.expected()[i]))
                .toList();
        return new Json()
                .put("p_value", check.pValue())
                .put("z_lcv", check.zLcv())
                .put("z_lca", check.zLca())
                .put("variance_inflation", check.inflation())
                .put("exceedances", exceedances);
    }
}
