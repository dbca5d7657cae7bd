package org.ungauged.study.rain;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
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
import org.ungauged.report.Axis;
import org.ungauged.report.Chart;
import org.ungauged.report.Ink;
import org.ungauged.report.Mark;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;
import org.ungauged.run.Numbers;
import org.ungauged.stats.Estimate;
import org.ungauged.study.Legacy;

/** The outputs of RainfallAtSite: depth by duration and return period at each target. */
public final class RainfallTables {
    /** The durations of the power law that flood regressions use. */
    private static final double[] IDF_HOURS = {1, 3, 6, 12, 24};

    private static final int DEPTH = 0;
    private static final int LOWER = 1;
    private static final int UPPER = 2;
    private static final int PARTS = 3;
    private static final int TABLE_COLUMNS = 8;

    private final Legacy call;
    private final Layer targets;
    private final RainfallSites sites;
    private final List<DesignDepth> designs;
    private final int periods;
    private final List<DepthLaw> idfLaws;
    private final double confidence;

    /** The designs are by rising duration, and within each by the same rising return periods. */
    public RainfallTables(
            Legacy call,
            Layer targets,
            RainfallSites sites,
            List<DesignDepth> designs,
            List<DepthLaw> idfLaws,
            double confidence) {
        this.call = call;
        this.targets = targets;
        this.sites = sites;
        this.designs = designs;
        this.idfLaws = idfLaws;
        this.confidence = confidence;
        periods = (int)
                designs.stream().mapToDouble(DesignDepth::period).distinct().count();
        double rows = (double) targets.size() * designs.size();
        Limits.ROWS.check("targets, times the durations and return periods", rows);
        Memory.takeFeatures("targets", rows, rows * TABLE_COLUMNS, 0);
        double z = Estimate.variate(confidence);
        sites.evaluate(PARTS * designs.size() + 2, (row, place) -> measure(place, z));
        if (sites.areBasins()) {
            call.notices()
                    .add(
                            Concern.SCOPE,
                            "targets",
                            "A basin's depth is the mean of the depths at its points. No areal reduction is made, so the"
                                    + " rain of that return period over the whole basin is less.");
        }
    }

    /** The laws that give idf_a and idf_n; none where the maxima are of one duration. */
    public static List<DepthLaw> idfLaws(RainfallLaws laws, Region region, Legacy call) {
        if (!region.hasCurve()) {
            call.notices()
                    .add(
                            Concern.STATISTIC_UNKNOWN,
                            "maxima",
                            "The maxima are of one duration, so idf_a and idf_n are empty.");
            return List.of();
        }
        if (Arrays.stream(IDF_HOURS).anyMatch(hours -> region.nearestCovered(hours) != hours)) {
            call.notices()
                    .add(
                            Concern.BEYOND_DATA,
                            "maxima",
                            "idf_a and idf_n are for 1 to 24 h, which the maxima do not cover, so they are extrapolated.");
        }
        List<DepthLaw> found = Arrays.stream(IDF_HOURS).mapToObj(laws::of).toList();
        if (found.stream().anyMatch(DepthLaw::lacksStations)) {
            call.notices()
                    .add(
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
                : DepthCurve.fit(
                        IDF_HOURS,
                        idfLaws.stream().mapToDouble(law -> law.mean(place)).toArray(),
                        0);
        values[values.length - 2] = curve.a();
        values[values.length - 1] = curve.n();
        return values;
    }

    private double value(int row, int design, int part) {
        return sites.value(row, PARTS * design + part);
    }

    public Map<String, Object> outputs(@Nullable String site) {
        int idf = PARTS * designs.size();
        Table result = new FeatureOutput("result", targets)
                .number("idf_a", row -> sites.value(row, idf))
                .number("idf_n", row -> sites.value(row, idf + 1))
                .number("station_km", row -> sites.distance(row) / 1000)
                .build(sites.flags());
        return Map.of("result", result, "table", table(), "chart", chart(charted(site)));
    }

    private Table table() {
        int each = designs.size();
        int rows = targets.size() * each;
        Flags given = Flags.of(targets);
        var flags = new Flags(rows);
        for (int row = 0; row < rows; row++) {
            flags.addAll(row, given.of(row / each));
            flags.addAll(row, sites.flags().of(row / each));
            flags.addIf(designs.get(row % each).law().lacksStations(), row, Flag.FEW_STATIONS);
        }
        call.progress().at(0.95);
        IntToDoubleFunction hours = row -> designs.get(row % each).law().hours();
        List<String> ids = IntStream.range(0, rows)
                .mapToObj(row -> targets.label(row / each))
                .toList();
        return FeatureOutput.table("table", ids, call.notices())
                .number("duration_h", hours)
                .number("period", row -> designs.get(row % each).period())
                .number("depth_mm", row -> value(row / each, row % each, DEPTH))
                .number("lower", row -> value(row / each, row % each, LOWER))
                .number("upper", row -> value(row / each, row % each, UPPER))
                .number("intensity", row -> value(row / each, row % each, DEPTH) / hours.applyAsDouble(row))
                .build(flags);
    }

    private int charted(@Nullable String site) {
        return IntStream.range(0, targets.size())
                .filter(sites::isEstimated)
                .filter(row -> site == null || Ids.key(targets.label(row)).equals(Ids.key(site)))
                .findFirst()
                .orElseThrow(() -> InputException.of(
                        "site", "no target with an estimate has the id %s; give one that has", String.valueOf(site)));
    }

    /** Against duration, or for a single duration against return period. */
    private String chart(int row) {
        String where = (sites.areBasins() ? " over basin " : " at site ") + targets.label(row);
        String band = Numbers.brief(100 * confidence) + " % interval";
        if (designs.size() == periods) {
            String title = "Rain of " + Numbers.brief(designs.get(0).law().hours()) + " h" + where;
            var chart = new Chart(title, Axis.logarithmic("Return period (years)"), Axis.linear("Depth (mm)"));
            int[] all = IntStream.range(0, periods).toArray();
            double[] x = designs.stream().mapToDouble(DesignDepth::period).toArray();
            chart.add(Mark.band(band, Ink.series(0), x, values(row, all, LOWER), values(row, all, UPPER)));
            return curve(chart, "Depth", Ink.series(0), x, row, all).svg();
        }
        var chart = new Chart(
                "Rain" + where + ", with the " + band + "s",
                Axis.logarithmic("Duration (h)"),
                Axis.logarithmic("Depth (mm)"));
        double[] x = Arrays.stream(ofPeriod(0))
                .mapToDouble(i -> designs.get(i).law().hours())
                .toArray();
        for (int period = 0; period < periods; period++) {
            int[] own = ofPeriod(period);
            chart.add(Mark.band("", ink(period), x, values(row, own, LOWER), values(row, own, UPPER)));
        }
        for (int period = periods - 1; period >= 0; period--) {
            curve(chart, Numbers.brief(designs.get(period).period()) + " years", ink(period), x, row, ofPeriod(period));
        }
        return chart.svg();
    }

    private int[] ofPeriod(int period) {
        return IntStream.iterate(period, i -> i < designs.size(), i -> i + periods)
                .toArray();
    }

    private Ink ink(int period) {
        return Ink.shade(periods == 1 ? 1 : (double) period / (periods - 1));
    }

    private Chart curve(Chart chart, String label, Ink ink, double[] x, int row, int[] own) {
        List<Mark.Point> points = IntStream.range(0, own.length)
                .mapToObj(i -> new Mark.Point(x[i], value(row, own[i], DEPTH), caption(row, own[i])))
                .toList();
        return chart.add(Mark.line(label, ink, x, values(row, own, DEPTH))).add(Mark.dots("", ink, 2.5, points));
    }

    private String caption(int row, int design) {
        return String.format(
                Locale.ROOT,
                "%s h, %s years: %.1f mm (%.1f to %.1f)",
                Numbers.brief(designs.get(design).law().hours()),
                Numbers.brief(designs.get(design).period()),
                value(row, design, DEPTH),
                value(row, design, LOWER),
                value(row, design, UPPER));
    }

    private double[] values(int row, int[] own, int part) {
        return Arrays.stream(own)
                .mapToDouble(design -> value(row, design, part))
                .toArray();
    }
}
