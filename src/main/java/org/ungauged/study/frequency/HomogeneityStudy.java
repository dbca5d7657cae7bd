package org.ungauged.study.frequency;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.AnnualPeaks;
import org.ungauged.flood.Discordancy;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Family;
import org.ungauged.stats.Heterogeneity;
import org.ungauged.stats.HoskingWallis;
import org.ungauged.stats.PoolingGroup;
import org.ungauged.study.GaugeRows;
import org.ungauged.table.FloodMaxima;
import org.ungauged.table.GaugeMoments;

/** Whether some gauges share one growth curve, and which distribution that has. Hosking and Wallis (1997). */
public final class HomogeneityStudy {
    private static final int USUAL_WINDOW = 35;

    /**
     * What to test and to show.
     *
     * @param returnPeriods of the growth factors, rising; empty for the usual ones
     * @param descriptor a column over which the diagram shows moving averages of {@code window} gauges
     * @param splitYears the last year of each sub-period but the latest
     */
    public record Settings(
            double[] returnPeriods,
            @Nullable String descriptor,
            @Nullable Integer window,
            @Nullable GivenCurve given,
            List<Integer> splitYears,
            int minYears,
            int simulations) {
        public Settings {
            requireWith("window", window != null, "descriptor", descriptor);
            returnPeriods =
                    returnPeriods.length > 0 ? returnPeriods : new double[] {2, 5, 10, 20, 50, 100, 200, 500, 1000};
        }
    }

    private final PooledGauges gauges;
    private final Settings settings;
    private final Notices notices;
    private final PoolingGroup group;
    private final Heterogeneity heterogeneity;
    private final Optional<Discordancy> discordancy;
    private final double[] descriptor;
    private final int window;
    private final List<RegionPeriod> periods;

    /** Tests the gauges, or without them those that the maxima name. Without maxima, their columns are used. */
    public static HomogeneityStudy test(
            @Nullable Layer gauges, @Nullable Layer maxima, Settings settings, Notices notices, Progress progress) {
        requireWith("growthCurve", settings.given != null, "maxima", maxima);
        requireWith("splitYear", !settings.splitYears.isEmpty(), "maxima", maxima);
        requireWith("descriptor", settings.descriptor != null, "gauges", gauges);
        if (maxima != null) {
            FloodMaxima read = FloodMaxima.read(maxima, gauges, notices);
            Layer layer = gauges == null ? Layer.ofIds("maxima", read.ids(), notices) : gauges.reportingTo(notices);
            return new HomogeneityStudy(layer, read.records(), settings, progress);
        }
        if (gauges == null) {
            throw InputException.that("gauges", "is missing; give gauges with their statistics, or maxima");
        }
        return new HomogeneityStudy(gauges.reportingTo(notices), List.of(), settings, progress);
    }

    private static void requireWith(String input, boolean given, String other, @Nullable Object value) {
        if (given && value == null) {
            throw InputException.that(input, "needs the input %s; give that too, or leave it out", other);
        }
    }

    private HomogeneityStudy(Layer layer, List<AnnualPeaks> records, Settings settings, Progress progress) {
        this.settings = settings;
        notices = layer.notices();
        var rows = new GaugeRows(layer);
        GaugeMoments moments = records.isEmpty() ? PooledGauges.columns(layer) : GaugeMoments.of(records);
        gauges = PooledGauges.select(rows, moments, !records.isEmpty(), settings.minYears);
        group = gauges.group(2, "a test of homogeneity");
        var tester = new HoskingWallis(settings.simulations);
        heterogeneity = tester.test(group, progress.task("Simulating", 0, 0.5));
        discordancy = Discordancy.of(
                IntStream.range(0, group.size()).mapToObj(group::at).toList());
        warn();
        descriptor = settings.descriptor == null ? new double[0] : layer.measurements(settings.descriptor);
        window = settings.descriptor == null ? 0 : window(rows, descriptor, settings.window);
        periods = records.isEmpty()
                ? List.of()
                : RegionPeriod.test(rows, records, settings, tester, progress.task("Testing the periods", 0.5, 1));
    }

    private void warn() {
        if (heterogeneity.h()[0] >= Heterogeneity.H_LIMIT) {
            notices.add(
                    Flag.HETEROGENEOUS,
                    "gauges",
                    "The region is heterogeneous (H1 %.1f), so one growth curve does not suit all its gauges"
                            + " and Z is only a guide; split it, or use RegionOfInfluence.",
                    heterogeneity.h()[0]);
        }
        if (acceptable().isEmpty() && heterogeneity.best().isPresent()) {
            notices.add(
                    Concern.MISFIT,
                    "gauges",
                    "No three-parameter distribution fits the region: every Z is beyond 1.64.");
        }
        if (discordancy.isEmpty()) {
            notices.add(
                    Concern.STATISTIC_UNKNOWN,
                    "gauges",
                    "Discordancy is unknown: it needs %d gauges whose lcv, lca and lkur vary independently.",
                    Discordancy.FEWEST_SITES);
            return;
        }
        GaugeRows rows = gauges.rows();
        int[] odd = rows.rowsOf(discordancy.get()::isDiscordant);
        Arrays.stream(odd).forEach(row -> rows.flags().add(row, Flag.DISCORDANT));
        rows.warn(Flag.DISCORDANT, odd, "These gauges are discordant; they were kept, but check their records: %s.");
    }

    /** The size of the moving averages, given the descriptor of each row. */
    private static int window(GaugeRows rows, double[] values, @Nullable Integer asked) {
        int[] lacking = rows.where(row -> Double.isNaN(values[row]));
        int known = rows.size() - lacking.length;
        int window = asked == null ? Math.max(2, Math.min(USUAL_WINDOW, known / 2)) : asked;
        if (window > known) {
            throw InputException.of(
                    "window", "%d is more than the %d gauges that have the descriptor; give fewer", window, known);
        }
        rows.warn(
                Concern.STATISTIC_UNKNOWN,
                lacking,
                "The moving averages omit the gauges that lack the descriptor: %s.");
        return window;
    }

    public Heterogeneity heterogeneity() {
        return heterogeneity;
    }

    /** The distributions that Z does not reject. */
    public List<Family> acceptable() {
        return Heterogeneity.CANDIDATES.stream()
                .filter(family -> Math.abs(heterogeneity.z(family)) <= Heterogeneity.Z_LIMIT)
                .toList();
    }

    /** The whole span of the maxima, then each sub-period; none without maxima. */
    public List<RegionPeriod> periods() {
        return periods;
    }

    public Table table() {
        GaugeRows rows = gauges.rows();
        FeatureOutput output = gauges.withStatistics(new FeatureOutput("result", rows.layer()), notices);
        IntToDoubleFunction d =
                gauge -> discordancy.map(found -> found.values()[gauge]).orElse(Double.NaN);
        return output.number("discordancy", rows.column(d)).build(rows.flags());
    }

    public Table curves() {
        return new GrowthCurves(heterogeneity, periods, settings).table(notices);
    }

    public String growthChart() {
        return new GrowthCurves(heterogeneity, periods, settings).chart();
    }

    public String diagram() {
        GaugeRows rows = gauges.rows();
        IntPredicate discordant = gauge -> rows.flags().has(rows.rows()[gauge], Flag.DISCORDANT);
        var diagram = new RatioDiagram(group, rows::label, discordant, settings.descriptor != null);
        if (settings.descriptor != null) {
            diagram.addMovingAverages(settings.descriptor, rows.pick(descriptor), window);
        }
        return diagram.svg();
    }

    public Json report() {
        var z = new Json();
        Heterogeneity.CANDIDATES.forEach(family -> z.put(family.name(), heterogeneity.z(family)));
        double h1 = heterogeneity.h()[0];
        String doubt = h1 < 1 ? "homogeneous" : "possibly heterogeneous";
        Json report = report(group, heterogeneity)
                .put("verdict", h1 < Heterogeneity.H_LIMIT ? doubt : "heterogeneous")
                .put("v", heterogeneity.v())
                .put("simulated_from", heterogeneity.parent())
                .put("z", z)
                .put("acceptable", acceptable())
                .put("best_fit", heterogeneity.best().orElse(null));
        discordancy.ifPresent(found -> report.put("discordancy_critical", found.critical()));
        if (settings.descriptor != null) {
            report.put("window", window);
        }
        List<Json> entries = periods.stream()
                .map(period -> period.report(settings.returnPeriods))
                .toList();
        return entries.isEmpty() ? report : report.put("periods", entries);
    }

    static Json report(PoolingGroup group, Heterogeneity test) {
        return new Json()
                .put("gauges", group.size())
                .put("station_years", group.stationYears())
                .put("lcv", test.average().lcv())
                .put("lca", test.average().lca())
                .put("lkur", test.average().lkur())
                .put("h1", test.h()[0])
                .put("h2", test.h()[1])
                .put("h3", test.h()[2]);
    }
}
