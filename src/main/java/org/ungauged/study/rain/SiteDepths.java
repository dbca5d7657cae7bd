package org.ungauged.study.rain;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.rainfall.DepthCurve;
import org.ungauged.rainfall.DepthLaw;
import org.ungauged.rainfall.DesignDepth;
import org.ungauged.rainfall.Hazard;
import org.ungauged.rainfall.Region;
import org.ungauged.regional.Each;
import org.ungauged.report.Axis;
import org.ungauged.report.Chart;
import org.ungauged.report.Ink;
import org.ungauged.report.Json;
import org.ungauged.report.Mark;
import org.ungauged.report.Sheet.Interval;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Vectors;
import org.ungauged.study.LongRows;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.Validation;

/** Rainfall depth by duration and return period at some targets. Both rise, and are counted from 0 as the targets are. */
public final class SiteDepths {
    private static final List<Double> USUAL_PERIODS = List.of(2.0, 5.0, 10.0, 20.0, 50.0, 100.0);
    /** The durations of the power law that flood regressions use. */
    private static final double[] IDF_HOURS = {1, 3, 6, 12, 24};

    private static final int DEPTH = 0;
    private static final int LOWER = 1;
    private static final int UPPER = 2;
    private static final int PARTS = 3;
    private static final int TABLE_COLUMNS = 8;

    private final DesignRain rain;
    private final Layer targets;
    private final double[] periods;
    private final List<DesignDepth> designs;
    private final List<DepthLaw> idfLaws;
    private final RainfallSites sites;
    private final DepthLaw validated;

    SiteDepths(DesignRain rain, Layer targets, List<Double> durations, List<Double> wanted) {
        this.rain = rain;
        this.targets = targets;
        periods = QuantileColumns.periods(wanted.isEmpty() ? USUAL_PERIODS : wanted);
        double[] hours = durations.isEmpty() ? rain.model().region().durations() : QuantileColumns.periods(durations);
        designs = rain.designs(
                Arrays.stream(hours).boxed().toList(),
                Arrays.stream(periods).boxed().toList());
        idfLaws = idfLaws(rain.model().region(), rain.notices());
        double rows = (double) targets.size() * designs.size();
        Limits.ROWS.check("targets, times the durations and return periods", rows);
        Memory.takeFeatures("targets", rows, rows * TABLE_COLUMNS, 0);
        double z = Estimate.variate(rain.confidence());
        sites = new RainfallSites(
                rain,
                targets,
                PARTS * designs.size() + 2,
                (row, place) -> measure(place, z),
                rain.progress().part(0, 0.85));
        validated = rain.law(durations.isEmpty() ? rain.usualHours() : durations.get(0));
        if (sites.areBasins()) {
            rain.notices()
                    .add(
                            Concern.SCOPE,
                            "targets",
                            "A basin's depth is the mean of the depths at its points. No areal reduction is made, so the"
                                    + " rain of that return period over the whole basin is less.");
        }
    }

    /** The laws that give idf_a and idf_n; none where the maxima are of one duration. */
    private List<DepthLaw> idfLaws(Region region, Notices notices) {
        if (!region.hasCurve()) {
            notices.add(
                    Concern.STATISTIC_UNKNOWN,
                    "maxima",
                    "The maxima are of one duration, so idf_a and idf_n are empty.");
            return List.of();
        }
        if (Arrays.stream(IDF_HOURS).anyMatch(hours -> region.nearestCovered(hours) != hours)) {
            notices.add(
                    Concern.BEYOND_DATA,
                    "maxima",
                    "idf_a and idf_n are for 1 to 24 h, which the maxima do not cover, so they are extrapolated.");
        }
        List<DepthLaw> found = Arrays.stream(IDF_HOURS).mapToObj(rain::law).toList();
        if (found.stream().anyMatch(DepthLaw::lacksStations)) {
            notices.add(
                    Concern.FEW_GAUGES,
                    "stations",
                    "The stations with all durations from 1 to 24 h are too few, or too alike, to show how idf_a and idf_n vary over the region.");
        }
        return found;
    }

    private double[] measure(Hazard.Place place, double z) {
        double[] values = new double[PARTS * designs.size() + 2];
        for (int i = 0; i < designs.size(); i++) {
            DesignDepth.Depth depth = designs.get(i).at(place);
            double margin = depth.margin(z);
            values[PARTS * i + DEPTH] = depth.mm();
            values[PARTS * i + LOWER] = depth.mm() / margin;
            values[PARTS * i + UPPER] = depth.mm() * margin;
        }
        DepthCurve curve = idfLaws.isEmpty()
                ? new DepthCurve(Double.NaN, Double.NaN, 0)
                : DepthCurve.fit(IDF_HOURS, Each.number(idfLaws, law -> law.mean(place)), 0);
        values[values.length - 2] = curve.a();
        values[values.length - 1] = curve.n();
        return values;
    }

    public double[] hours() {
        return Each.number(designs.size() / periods.length, d -> law(d).hours());
    }

    private DepthLaw law(int duration) {
        return designs.get(duration * periods.length).law();
    }

    /** In mm; NaN where the target has no estimate. */
    public Interval depth(int target, int duration, int period) {
        int first = PARTS * (duration * periods.length + period);
        return new Interval(
                sites.value(target, first + DEPTH),
                sites.value(target, first + LOWER),
                sites.value(target, first + UPPER));
    }

    /** The power law of the mean annual maximum from 1 to 24 h. */
    public DepthCurve idf(int target) {
        return new DepthCurve(
                sites.value(target, PARTS * designs.size()), sites.value(target, PARTS * designs.size() + 1), 0);
    }

    /** The words of a column {@code flags}, without those that the target brought along. */
    public String flags(int target, int duration) {
        return sites.flags().of(target) + (law(duration).lacksStations() ? ";" + Flag.FEW_STATIONS.id() : "");
    }

    public Validation validation() {
        return rain.validation(validated);
    }

    public Table validationTable() {
        return rain.validationOutput(validated).build(rain.model().rows().flags());
    }

    public Json report() {
        return rain.report(validated);
    }

    /** A row for each target. */
    public Table result() {
        return new FeatureOutput("result", targets)
                .number("idf_a", row -> idf(row).a())
                .number("idf_n", row -> idf(row).n())
                .number("station_km", row -> sites.distance(row) / 1000)
                .build(sites.flags());
    }

    /** A row for each target, duration and return period. */
    public Table table() {
        Flags given = Flags.of(targets);
        rain.progress().at(0.9);
        LongRows.Cell hours = (target, design) -> designs.get(design).law().hours();
        LongRows.Cell depth = (target, design) -> sites.value(target, PARTS * design + DEPTH);
        return new LongRows("table", targets.ids(Vectors.all(targets.size())), target -> designs.size(), rain.notices())
                .number("duration_h", hours)
                .number("period", (target, design) -> designs.get(design).period())
                .number("depth_mm", depth)
                .number("lower", (target, design) -> sites.value(target, PARTS * design + LOWER))
                .number("upper", (target, design) -> sites.value(target, PARTS * design + UPPER))
                .number("intensity", (target, design) -> depth.at(target, design) / hours.at(target, design))
                .build((target, design) -> given.of(target) + ";" + flags(target, design / periods.length));
    }

    /** SVG of the target of this id, or of the first: against duration, or for a single duration against return period. */
    public String chart(@Nullable String site) {
        int row = IntStream.range(0, targets.size())
                .filter(sites::isEstimated)
                .filter(one -> site == null || Ids.key(targets.label(one)).equals(Ids.key(site)))
                .findFirst()
                .orElseThrow(() -> InputException.of(
                        "site", "no target with an estimate has the id %s; give one that has", String.valueOf(site)));
        String where = (sites.isPoint(row) ? " at site " : " over basin ") + targets.label(row);
        String band = Numbers.brief(100 * rain.confidence()) + " % interval";
        double[] hours = hours();
        if (hours.length == 1) {
            String title = "Rain of " + Numbers.brief(hours[0]) + " h" + where;
            var chart = new Chart(title, Axis.logarithmic("Return period (years)"), Axis.linear("Depth (mm)"));
            var curve = new Curve(periods, period -> depth(row, 0, period), period -> caption(row, 0, period));
            return curve.draw(chart.add(curve.band(band, Ink.series(0))), "Depth", Ink.series(0))
                    .svg();
        }
        var chart = new Chart(
                "Rain" + where + ", with the " + band + "s",
                Axis.logarithmic("Duration (h)"),
                Axis.logarithmic("Depth (mm)"));
        IntFunction<Curve> curves =
                period -> new Curve(hours, d -> depth(row, d, period), d -> caption(row, d, period));
        for (int period = 0; period < periods.length; period++) {
            chart.add(curves.apply(period).band("", ink(period)));
        }
        for (int period = periods.length - 1; period >= 0; period--) {
            curves.apply(period).draw(chart, Numbers.brief(periods[period]) + " years", ink(period));
        }
        return chart.svg();
    }

    Ink ink(int period) {
        return Ink.shade(periods.length == 1 ? 1 : (double) period / (periods.length - 1));
    }

    private String caption(int row, int duration, int period) {
        Interval mm = depth(row, duration, period);
        String when = Numbers.brief(law(duration).hours()) + " h, " + Numbers.brief(periods[period]) + " years";
        return String.format(Locale.ROOT, "%s: %.1f mm (%.1f to %.1f)", when, mm.value(), mm.lower(), mm.upper());
    }

    private record Curve(double[] x, IntFunction<Interval> depths, IntFunction<String> captions) {
        private double[] y(ToDoubleFunction<Interval> part) {
            return IntStream.range(0, x.length)
                    .mapToObj(depths)
                    .mapToDouble(part)
                    .toArray();
        }

        Mark band(String label, Ink ink) {
            return Mark.band(label, ink, x, y(Interval::lower), y(Interval::upper));
        }

        Chart draw(Chart chart, String label, Ink ink) {
            double[] y = y(Interval::value);
            List<Mark.Point> points = IntStream.range(0, x.length)
                    .mapToObj(i -> new Mark.Point(x[i], y[i], captions.apply(i)))
                    .toList();
            return chart.add(Mark.line(label, ink, x, y)).add(Mark.dots("", ink, 2.5, points));
        }
    }
}
