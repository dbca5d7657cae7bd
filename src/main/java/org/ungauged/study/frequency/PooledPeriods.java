package org.ungauged.study.frequency;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.AnnualPeaks;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Progress;
import org.ungauged.stats.CurveCheck;
import org.ungauged.stats.HoskingWallis;
import org.ungauged.stats.PoolingGroup;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Legacy;

/** A region's maxima, whole and by sub-period, each tested on its own. Persiano's thesis, section 3.3. */
public final class PooledPeriods {
    private static final int MOST_SPLITS = 10;
    private static final double SIGNIFICANCE = 0.05;

    /**
     * The records within a span of years that can be pooled.
     *
     * @param leftOut the gauges that have maxima in the span, but too few or too alike
     */
    private record Period(int from, int to, List<AnnualPeaks> records, List<String> leftOut) {
        List<double[]> peaks() {
            return records.stream().map(AnnualPeaks::peaks).toList();
        }

        String name() {
            return from + " to " + to;
        }
    }

    private final List<Period> periods = new ArrayList<>();

    /** Takes the records of the gauges in use, and the last year of each sub-period but the latest. */
    public PooledPeriods(GaugeRows gauges, List<AnnualPeaks> records, List<Integer> splitYears, int minYears) {
        IntSummaryStatistics span = records.stream()
                .flatMapToInt(record -> Arrays.stream(record.years()))
                .summaryStatistics();
        periods.add(new Period(span.getMin(), span.getMax(), records, List.of()));
        List<Integer> ends =
                new ArrayList<>(splitYears.stream().distinct().sorted().toList());
        if (ends.isEmpty()) {
            return;
        }
        if (ends.size() > MOST_SPLITS || ends.get(0) < span.getMin() || ends.get(ends.size() - 1) >= span.getMax()) {
            throw InputException.of(
                    "splitYear",
                    "the maxima run from %d to %d; give up to %d years from %d to %d",
                    span.getMin(),
                    span.getMax(),
                    MOST_SPLITS,
                    span.getMin(),
                    span.getMax() - 1);
        }
        ends.add(span.getMax());
        int from = span.getMin();
        for (int to : ends) {
            var period = new Period(from, to, new ArrayList<>(), new ArrayList<>());
            for (int gauge = 0; gauge < records.size(); gauge++) {
                AnnualPeaks part = within(records.get(gauge), from, to);
                if (part.size() >= minYears && PoolingGroup.hasShape(part.moments())) {
                    period.records.add(part);
                } else if (part.size() > 0) {
                    period.leftOut.add(gauges.label(gauge));
                }
            }
            periods.add(period);
            from = to + 1;
        }
    }

    private static AnnualPeaks within(AnnualPeaks record, int from, int to) {
        int[] kept = IntStream.range(0, record.size())
                .filter(i -> record.years()[i] >= from && record.years()[i] <= to)
                .toArray();
        return new AnnualPeaks(
                Arrays.stream(kept).map(i -> record.years()[i]).toArray(), Vectors.pick(record.peaks(), kept));
    }

    public void addTo(GrowthCurves curves) {
        curves.addStationYear(PoolingGroup.stationYearSample(periods.get(0).peaks()));
        periods.forEach(
                period -> curves.addSample("Maxima, " + period.name(), PoolingGroup.stationYearSample(period.peaks())));
    }

    /** The report's entry for each period, the whole first. */
    public List<Json> test(HoskingWallis tester, @Nullable GivenCurve given, double[] returnPeriods, Legacy call) {
        Progress all = call.progress().task("Testing the periods", 0.5, 0.9);
        List<Json> entries = new ArrayList<>();
        for (Period period : periods) {
            double done = entries.size();
            Progress progress = all.part(done / periods.size(), (done + 1) / periods.size());
            var entry = new Json().put("from", period.from).put("to", period.to);
            entries.add(entry);
            call.notices()
                    .addRows(
                            Concern.ROWS_PASSED_OVER,
                            "gauges",
                            period.leftOut,
                            "Left out of the period %s for having too few maxima in it, or too few that differ: %s.",
                            period.name());
            if (period.records.isEmpty()) {
                call.notices()
                        .add(
                                Concern.STATISTIC_UNKNOWN,
                                "periods",
                                "The period %s has no record that can be tested.",
                                period.name());
                entry.put("gauges", 0);
                continue;
            }
            PoolingGroup group = PoolingGroup.of(period.peaks());
            entry.putAll(PooledGauges.describe(group, tester.test(group, progress.part(0, 0.4))));
            if (given != null) {
                List<int[]> years =
                        period.records.stream().map(AnnualPeaks::years).toList();
                CurveCheck check = CurveCheck.of(
                        period.peaks(), years, given.exceededWith(), returnPeriods, tester, progress.part(0.4, 1));
                entry.put("growth_curve", describe(check, returnPeriods));
                if (check.pValue() <= SIGNIFICANCE) {
                    call.notices()
                            .add(
                                    Concern.MISFIT,
                                    "",
                                    "The growth curve %s does not fit the maxima of %s (p %.3f).",
                                    given.text(),
                                    period.name(),
                                    check.pValue());
                }
            }
        }
        return entries;
    }

    private static Json describe(CurveCheck check, double[] returnPeriods) {
        return new Json()
                .put("p_value", check.pValue())
                .put("z_lcv", check.zLcv())
                .put("z_lca", check.zLca())
                .put("variance_inflation", check.inflation())
                .put(
                        "exceedances",
                        IntStream.range(0, returnPeriods.length)
                                .mapToObj(i -> new Json()
                                        .put("return_period", returnPeriods[i])
                                        .put("observed", check.observed()[i])
                                        .put("expected", check.expected()[i]))
                                .toList());
    }
}
