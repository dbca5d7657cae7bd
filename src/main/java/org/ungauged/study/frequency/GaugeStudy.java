package org.ungauged.study.frequency;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.AnnualPeaks;
import org.ungauged.flood.Discordancy;
import org.ungauged.flood.FloodRecord;
import org.ungauged.flood.FloodRecord.Flood;
import org.ungauged.flood.FloodRecord.Use;
import org.ungauged.flood.GaugeSummary;
import org.ungauged.flood.HistoricalMethod;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.regional.Each;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.Notices;
import org.ungauged.run.Notices.Mention;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.AndersonDarling;
import org.ungauged.stats.AndersonDarling.Law;
import org.ungauged.table.FloodMaxima;
import org.ungauged.table.HistoricalTables;
import org.ungauged.table.PerceptionColumn;

/**
 * What the record of each gauge says on its own: its statistics, their errors, and tests of trend and fit.
 *
 * @param summaries one for each row of the gauges
 */
public record GaugeStudy(
        Layer gauges,
        List<GaugeSummary> summaries,
        HistoricalMethod method,
        Optional<Discordancy> discordancy,
        Flags flags) {
    private static final int LAWS_OF_LOGARITHMS = 3;

    /** Without a layer of gauges, they are those that the maxima name. */
    public static GaugeStudy summarise(
            Layer maxima,
            @Nullable Layer gauges,
            @Nullable Layer historical,
            @Nullable Layer thresholds,
            HistoricalMethod method,
            Notices notices,
            Progress progress) {
        FloodMaxima peaks = FloodMaxima.read(maxima, gauges, notices);
        List<FloodRecord> records = HistoricalTables.read(peaks, historical, thresholds, notices);
        var summaries = new GaugeSummary[records.size()];
        progress.task("Fitting and testing", 0, 1)
                .forEach(summaries.length, i -> summaries[i] = GaugeSummary.of(records.get(i), method));
        Layer rows = gauges == null ? Layer.ofIds("gauges", peaks.ids(), notices) : gauges.reportingTo(notices);
        var discordancy =
                Discordancy.of(Stream.of(summaries).map(GaugeSummary::moments).toList());
        var study = new GaugeStudy(rows, List.of(summaries), method, discordancy, new Flags(rows.size()));
        study.flagRecords(peaks);
        return study;
    }

    public Table table() {
        var output = new FeatureOutput("result", gauges)
                .count("years", row -> summaries.get(row).years())
                .count("years_equiv", row -> summaries.get(row).floods().allYears())
                .text(PerceptionColumn.NAME, this::perception);
        add(output, "q_index", gauge -> gauge.moments().mean());
        add(output, "q_index_sd", GaugeSummary::meanSd);
        add(output, "lcv", gauge -> gauge.moments().lcv());
        add(output, "lcv_sd", gauge -> gauge.moments().lcvSd(gauge.years()));
        add(output, "lca", gauge -> gauge.moments().lca());
        add(output, "lca_sd", gauge -> gauge.moments().lcaSd(gauge.years()));
        add(output, "lkur", gauge -> gauge.moments().lkur());
        add(output, "t5", gauge -> gauge.moments().t5());
        for (String name : SiteStatistics.LOG_COLUMNS) {
            add(output, name, gauge -> gauge.logMoments()[SiteStatistics.LOG_COLUMNS.indexOf(name)]);
        }
        output.number(
                "discordancy", row -> discordancy.map(d -> d.values()[row]).orElse(Double.NaN));
        add(output, "trend_tau", gauge -> gauge.trend().tau());
        add(output, "trend_p", gauge -> gauge.trend().p());
        for (Law law : Law.values()) {
            add(output, "a2_" + word(law), gauge -> gauge.test(law).a2());
            add(output, "p_" + word(law), gauge -> gauge.test(law).p());
        }
        return output.build(flags);
    }

    /** A band simulates clipping, so it must not take credit for historical years that entered otherwise. */
    private String perception(int row) {
        return method == HistoricalMethod.CLIP
                ? PerceptionColumn.text(summaries.get(row).floods().perceptions())
                : "";
    }

    private static Flag flagOf(Use use) {
        return Flag.valueOf(use.name());
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private void add(FeatureOutput output, String column, ToDoubleFunction<GaugeSummary> value) {
        output.number(column, row -> value.applyAsDouble(summaries.get(row)));
    }

    private void flagRecords(FloodMaxima maxima) {
        flag(Flag.NO_MAXIMA, "no annual maxima", gauge -> gauge.years() == 0);
        flag(
                Flag.SHORT_RECORD,
                "under " + AnnualPeaks.ENOUGH_YEARS + " years, too short a record to test or to trust alone; L-CV"
                        + " needs 2 years, L-CA 3 and L-kurtosis 4",
                gauge -> gauge.years() > 0 && gauge.years() < AnnualPeaks.ENOUGH_YEARS);
        maxima.doubt(flags, gauges.notices());
        flag(
                Flag.TIES,
                "over a third of their peaks repeated, which makes the tests of fit too strict",
                GaugeSummary::hasManyTies);
        flag(
                Flag.TREND,
                "a trend at the 5 % level of the Mann-Kendall test, while the statistics assume none",
                GaugeSummary::hasTrend);
        flag(
                Flag.NO_TEST,
                "no test of a three-parameter law, whose likelihood has no maximum for these peaks",
                GaugeStudy::lacksTest);
        flag(
                Flag.IMPOSSIBLE_RATIOS,
                "no L-moment ratios, as those of historicalMethod WANG were out of range; use CLIP",
                GaugeSummary::impossible);
        IntPredicate discordant =
                row -> discordancy.isPresent() && discordancy.get().isDiscordant(row);
        flags.where(
                gauges,
                discordant,
                Flag.DISCORDANT,
                "have L-moment ratios far from those of the others; check their data");
        if (discordancy.isEmpty() && gauges.size() > 1) {
            gauges.notices()
                    .add(
                            Concern.STATISTIC_UNKNOWN,
                            "gauges",
                            "There is no discordancy: it needs %d gauges that differ in L-CV, L-CA and L-kurtosis.",
                            Discordancy.FEWEST_SITES);
        }
        gauges.warn(
                Concern.WEAK_DIAGNOSTIC,
                where(gauge -> gauge.tests().stream().anyMatch(AndersonDarling::onBound)),
                "At these gauges the fit of PE3 or LP3 has a peak on its bound, so p_pe3 or p_lp3 is too small: %s.");
        reportUnused(Use.BELOW_THRESHOLD, "lie below their period's threshold, so their years count only as below it");
        reportUnused(Use.OUTSIDE_PERIODS, "lie in no period that has a threshold, and were not used");
        reportUnused(Use.IN_GAUGED_YEAR, "lie in gauged years, whose gauged peak was used");
    }

    private static boolean lacksTest(GaugeSummary gauge) {
        long missing =
                gauge.tests().stream().filter(test -> Double.isNaN(test.p())).count();
        return !Double.isNaN(gauge.trend().p())
                && missing > (gauge.floods().gauged().hasZeros() ? LAWS_OF_LOGARITHMS : 0);
    }

    private int[] where(Predicate<GaugeSummary> applies) {
        return Each.where(gauges.size(), row -> applies.test(summaries.get(row)));
    }

    private void flag(Flag flag, String meaning, Predicate<GaugeSummary> applies) {
        gauges.flag(where(applies), flags, flag, "have " + meaning);
    }

    private void reportUnused(Use use, String meaning) {
        List<Mention> names = new ArrayList<>();
        for (int row = 0; row < gauges.size(); row++) {
            for (Flood flood : summaries.get(row).floods().floods(use)) {
                flags.add(row, flagOf(use));
                names.add(new Mention(
                        gauges.label(row) + " " + flood.year() + " (" + Numbers.brief(flood.peak()) + ")",
                        gauges.label(row)));
            }
        }
        gauges.notices()
                .addRows(
                        flagOf(use),
                        "historical",
                        names,
                        "Historical floods that %s (flag %s): %d, namely %s.",
                        meaning,
                        word(use),
                        names.size());
    }

    /** A row for each flood, with its plotting position. */
    public Table positions() {
        List<String> ids = new ArrayList<>();
        List<Flood> floods = new ArrayList<>();
        List<Double> positions = new ArrayList<>();
        for (int row = 0; row < gauges.size(); row++) {
            FloodRecord known = summaries.get(row).floods();
            floods.addAll(known.floods());
            for (double position : known.positions()) {
                ids.add(gauges.label(row));
                positions.add(position);
            }
        }
        var uses = new Flags(ids.size());
        IntStream.range(0, ids.size())
                .filter(i -> floods.get(i).use() != Use.GAUGED)
                .forEach(i -> uses.add(i, flagOf(floods.get(i).use())));
        return FeatureOutput.table("positions", ids, gauges.notices())
                .count("year", i -> floods.get(i).year())
                .number("q_peak", i -> floods.get(i).peak())
                .number("exceeded", positions::get)
                .number("return_period", i -> 1 / positions.get(i))
                .build(uses);
    }

    public Json report() {
        List<Json> histories = new ArrayList<>();
        for (int row = 0; row < gauges.size(); row++) {
            FloodRecord known = summaries.get(row).floods();
            if (known.allYears() > known.gauged().size()
                    || known.floods().size() > known.gauged().size()) {
                var history = new Json()
                        .put("id", gauges.label(row))
                        .put("years", known.allYears() - known.gauged().size());
                history.put("floods_used", known.floods(Use.HISTORICAL).size());
                for (Use use : List.of(Use.BELOW_THRESHOLD, Use.OUTSIDE_PERIODS, Use.IN_GAUGED_YEAR)) {
                    history.put(
                            word(use),
                            known.floods(use).stream().map(Flood::year).toList());
                }
                histories.add(history);
            }
        }
        int stationYears = summaries.stream().mapToInt(GaugeSummary::years).sum();
        double critical = discordancy.map(Discordancy::critical).orElse(Double.NaN);
        return new Json()
                .put("gauges", gauges.size())
                .put("station_years", stationYears)
                .put("discordancy_critical", critical)
                .put("historical", histories);
    }
}
