package org.ungauged.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.AnnualPeaks;
import org.ungauged.flood.Discordancy;
import org.ungauged.gis.Columns;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.stats.Family;
import org.ungauged.stats.Heterogeneity;
import org.ungauged.stats.HoskingWallis;
import org.ungauged.stats.PoolingGroup;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.frequency.GivenCurve;
import org.ungauged.study.frequency.GrowthCurves;
import org.ungauged.study.frequency.PooledGauges;
import org.ungauged.study.frequency.PooledPeriods;
import org.ungauged.study.frequency.RatioDiagram;
import org.ungauged.table.FloodMaxima;
import org.ungauged.table.GaugeMoments;

@DescribeProcess(
        title = "Homogeneity of a region",
        description = "Tests whether a set of gauges shares one growth curve, and which distribution fits it, after"
                + " Hosking and Wallis. Gives the regional growth curves and the L-moment ratio diagram, and checks a"
                + " given curve against the maxima.")
final class HomogeneityProcess {
    private static final int USUAL_WINDOW = 35;
    private static final List<Double> USUAL_PERIODS = List.of(2.0, 5.0, 10.0, 20.0, 50.0, 100.0, 200.0, 500.0, 1000.0);

    private final Call call;

    HomogeneityProcess(Call call) {
        this.call = call;
    }

    @Output(
            name = "result",
            about = "The gauges with discordancy and flags, and with their statistics if those came from maxima")
    @Output(
            name = "curves",
            about = "A row for each growth curve, with its goodness of fit z and its growth factors k2, k100 and so on")
    @Output(name = "chart", type = String.class, document = "svg", about = "SVG: the L-moment ratio diagram")
    @Output(
            name = "growthChart",
            type = String.class,
            document = "svg",
            about = "SVG: the growth curves, with the maxima divided by their means")
    public Map<String, Object> execute(
            @Input("The gauges of the region. Without maxima they need years, lcv, lca and, for H3 and Z, lkur")
                    @Nullable
                    Layer gauges,
            @Input("Annual maximum discharges: a row for each gauge and year, with id, year, q_peak") @Nullable
                    Layer maxima,
            @Input(
                            value = "In years; by default 2, 5, 10, 20, 50, 100, 200, 500 and 1000",
                            least = QuantileColumns.SHORTEST,
                            most = QuantileColumns.LONGEST,
                            times = QuantileColumns.MOST_PERIODS)
                    List<Double> returnPeriod,
            @Input("A column of the gauges, such as area_km2, over which the chart shows moving averages") @Nullable
                    String descriptor,
            @Input(
                            value =
                                    "Gauges in each moving average; by default 35, or half of the gauges if that is less",
                            least = 2)
                    @Nullable
                    Integer window,
            @Input(
                            "A curve to test against the maxima: a distribution with its L-CV and L-CA, as in GEV(0.25,0.2), or a preset, as in TCEV(VENEZIA)")
                    @Nullable
                    String growthCurve,
            @Input("The last year of a sub-period of the maxima; each sub-period is also tested on its own")
                    List<Integer> splitYear,
            @Input(
                            value = "Gauges with fewer annual maxima are left out",
                            orElse = "5",
                            least = PoolingGroup.FEWEST_YEARS,
                            most = 1000)
                    Integer minYears,
            @Input(
                            value =
                                    "Homogeneous groups that are simulated for each test; rounded up to a multiple of 50",
                            orElse = "1000",
                            least = 100,
                            most = 100000)
                    Integer simulations) {
        requireWith("growthCurve", growthCurve != null, "maxima", maxima);
        requireWith("splitYear", !splitYear.isEmpty(), "maxima", maxima);
        requireWith("descriptor", descriptor != null, "gauges", gauges);
        requireWith("window", window != null, "descriptor", descriptor);
        GivenCurve given = growthCurve == null ? null : GivenCurve.parse(growthCurve);
        double[] periods = QuantileColumns.periods(returnPeriod.isEmpty() ? USUAL_PERIODS : returnPeriod);
        List<AnnualPeaks> records = new ArrayList<>();
        PooledGauges pooled = read(minYears, records);
        GaugeRows rows = pooled.rows();
        PoolingGroup group = pooled.group(2, "a test of homogeneity");
        var tester = new HoskingWallis(simulations);
        Heterogeneity test = tester.test(group, call.progress().task("Simulating", 0.05, 0.5));
        report(group, test);
        boolean[] discordant = new boolean[group.size()];
        double[] discordancy = rows.byRow(discordancy(rows, group, discordant));
        var diagram = new RatioDiagram(group, rows::label, discordant, descriptor != null);
        if (descriptor != null) {
            double[] values = rows.pick(rows.layer().measurements(descriptor));
            diagram.addMovingAverages(descriptor, values, window(rows, values, window));
        }
        var curves = new GrowthCurves(test, periods);
        if (maxima != null) {
            List<AnnualPeaks> used =
                    Arrays.stream(rows.rows()).mapToObj(records::get).toList();
            var spans = new PooledPeriods(rows, used, splitYear, minYears);
            spans.addTo(curves);
            call.report().put("periods", spans.test(tester, given, periods, call));
        }
        Optional.ofNullable(given).ifPresent(curves::addGiven);
        FeatureOutput result = pooled.withStatistics(new FeatureOutput("result", rows.layer()));
        return Map.of(
                "result", result.number("discordancy", row -> discordancy[row]).build(rows.flags()),
                "curves", curves.table(call.notices()),
                "chart", diagram.svg(),
                "growthChart", curves.chart());
    }

    private static void requireWith(String input, boolean given, String other, @Nullable Object value) {
        if (given && value == null) {
            throw InputException.that(input, "needs the input %s; give that too, or leave it out", other);
        }
    }

    /** Also fills the records, one for each row, where maxima are given. */
    private PooledGauges read(int minYears, List<AnnualPeaks> records) {
        Layer maxima = call.layer("maxima");
        Layer layer = call.layer("gauges") == null ? null : call.gauges("gauges");
        if (maxima == null) {
            if (layer == null) {
                throw InputException.that("gauges", "is missing; give gauges with their statistics, or maxima");
            }
            return new PooledGauges(call, new GaugeRows(layer), PooledGauges.columns(layer), minYears);
        }
        FloodMaxima read = FloodMaxima.read(maxima, layer, call.notices());
        records.addAll(read.records());
        return new PooledGauges(
                call, new GaugeRows(layer == null ? named(read.ids()) : layer), GaugeMoments.of(records), minYears);
    }

    /** Gauges of which only the ids are known. */
    private Layer named(List<String> ids) {
        Limits.GAUGES.check("maxima", ids.size());
        var column = new Table.Column("id", String.class, new ArrayList<>(ids));
        var table = new Table(List.of(column), Collections.nCopies(ids.size(), Table.NO_GEOMETRY), null);
        return new Layer("maxima", table, Columns.none(), null, call.notices());
    }

    private void report(PoolingGroup group, Heterogeneity test) {
        var z = new Json();
        Heterogeneity.CANDIDATES.forEach(family -> z.put(family.name(), test.z(family)));
        List<Family> acceptable = Heterogeneity.CANDIDATES.stream()
                .filter(family -> Math.abs(test.z(family)) <= Heterogeneity.Z_LIMIT)
                .toList();
        double h1 = test.h()[0];
        String doubt = h1 < 1 ? "homogeneous" : "possibly heterogeneous";
        call.report()
                .putAll(PooledGauges.describe(group, test))
                .put("verdict", h1 < Heterogeneity.H_LIMIT ? doubt : "heterogeneous")
                .put("v", test.v())
                .put("simulated_from", test.parent())
                .put("z", z)
                .put("acceptable", acceptable)
                .put("best_fit", test.best().orElse(null));
        if (h1 >= Heterogeneity.H_LIMIT) {
            call.notices()
                    .add(
                            Flag.HETEROGENEOUS,
                            "gauges",
                            "The region is heterogeneous (H1 %.1f), so one growth curve does not suit all its gauges"
                                    + " and Z is only a guide; split it, or use RegionOfInfluence.",
                            h1);
        }
        if (acceptable.isEmpty() && test.best().isPresent()) {
            call.notices()
                    .add(
                            Concern.MISFIT,
                            "gauges",
                            "No three-parameter distribution fits the region: every Z is beyond 1.64.");
        }
    }

    /** D of each gauge in use. Marks and flags the discordant ones. */
    private double[] discordancy(GaugeRows rows, PoolingGroup group, boolean[] discordant) {
        Optional<Discordancy> found = Discordancy.of(
                IntStream.range(0, group.size()).mapToObj(group::at).toList());
        if (found.isEmpty()) {
            call.notices()
                    .add(
                            Concern.STATISTIC_UNKNOWN,
                            "gauges",
                            "Discordancy is unknown: it needs %d gauges whose lcv, lca and lkur vary independently.",
                            Discordancy.FEWEST_SITES);
            return Vectors.filled(group.size(), Double.NaN);
        }
        call.report().put("discordancy_critical", found.get().critical());
        for (int gauge = 0; gauge < group.size(); gauge++) {
            discordant[gauge] = found.get().isDiscordant(gauge);
            rows.flags().addIf(discordant[gauge], rows.rows()[gauge], Flag.DISCORDANT);
        }
        int[] flagged = rows.flags().rowsWith(Flag.DISCORDANT);
        rows.layer()
                .warn(
                        Flag.DISCORDANT,
                        flagged,
                        "These gauges are discordant; they were kept, but check their records: %s.");
        return found.get().values();
    }

    /** The size of the moving averages, given the descriptor at the gauges in use. */
    private int window(GaugeRows rows, double[] values, @Nullable Integer asked) {
        int[] lacking = IntStream.range(0, values.length)
                .filter(gauge -> Double.isNaN(values[gauge]))
                .map(gauge -> rows.rows()[gauge])
                .toArray();
        int known = values.length - lacking.length;
        int window = asked == null ? Math.max(2, Math.min(USUAL_WINDOW, known / 2)) : asked;
        if (window > known) {
            throw InputException.of(
                    "window", "%d is more than the %d gauges that have the descriptor; give fewer", window, known);
        }
        rows.layer()
                .warn(
                        Concern.STATISTIC_UNKNOWN,
                        lacking,
                        "The moving averages omit the gauges that lack the descriptor: %s.");
        call.report().put("window", window);
        return window;
    }
}
