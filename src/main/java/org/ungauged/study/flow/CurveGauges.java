package org.ungauged.study.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ungauged.flow.CurveScaling;
import org.ungauged.flow.DurationCurve;
import org.ungauged.flow.GaugedCurves;
import org.ungauged.flow.Spacing;
import org.ungauged.gis.CatchmentLayer;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.kriging.GaugedAreas;
import org.ungauged.kriging.Scaling;
import org.ungauged.network.Basins;
import org.ungauged.network.Outline;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Legacy;
import org.ungauged.study.SuspectGauges;

/** The gauges of FlowCurveKriging: their catchments, and their curves in the form that a model stores. */
public final class CurveGauges {
    private static final String PRECIPITATION = "map_mm";
    private static final double SECONDS_PER_YEAR = 365.25 * 86400;
    private static final double MM_PER_M = 1000;

    private final Legacy call;
    private final CurveScaling scaling;
    private final GaugeRows rows;
    private final MetricFrame frame;
    private final Basins basins;
    private final double[] rainFlows;

    public CurveGauges(Legacy call, CurveScaling scaling, Progress progress) {
        this.call = call;
        this.scaling = scaling;
        Layer layer = call.gauges("gauges");
        rows = SuspectGauges.screened(layer);
        frame = MetricFrame.of(layer, call.notices());
        basins = CatchmentLayer.read(layer, frame, rows.flags(), progress);
        rows.leaveOut("a polygon", row -> basins.part(row).isEmpty());
        rainFlows = rainFlows(layer, basins);
        if (scaling == CurveScaling.PRECIPITATION) {
            rows.require(PRECIPITATION, rainFlows);
        }
    }

    public GaugeRows rows() {
        return rows;
    }

    public MetricFrame frame() {
        return frame;
    }

    public Basins basins() {
        return basins;
    }

    /** The precipitation on each catchment in m³/s; NaN where it is unknown or not needed. */
    public double[] rainFlows(Layer layer, Basins catchments) {
        if (scaling != CurveScaling.PRECIPITATION) {
            return Vectors.filled(layer.size(), Double.NaN);
        }
        double[] depths = layer.positives(PRECIPITATION, "give the catchment's mean annual precipitation in mm");
        return IntStream.range(0, depths.length)
                .mapToDouble(row -> catchments.area(row) * depths[row] / MM_PER_M / SECONDS_PER_YEAR)
                .toArray();
    }

    /** Joins the curves to the gauges, and brings them to the durations that all of them span. */
    public Json store(GivenCurves given, Spacing axis) {
        int[] places = given.join(rows, call.notices());
        rows.requireAtLeast(3, "kriging curves");
        double[] durations = given.sharedDurations(rows, places);
        double first = durations[0];
        double last = durations[durations.length - 1];
        List<Json> stored = new ArrayList<>();
        for (int row : rows.rows()) {
            DurationCurve curve = given.curves().get(places[row]);
            stored.add(new Json()
                    .put("row", row)
                    .put("flags", given.flags().of(places[row]))
                    .put("q_mean", curve.mean())
                    .put("tnd", curve.tnd(reference(row, curve), last, axis))
                    .put("q", curve.at(durations)));
        }
        return new Json().put("first", first).put("last", last).put("curves", stored);
    }

    private double reference(int row, DurationCurve curve) {
        return scaling == CurveScaling.PRECIPITATION ? rainFlows[row] : curve.mean();
    }

    /** The gauges in use, from what {@link #store} gave. */
    public GaugedCurves load(Json fit, Progress progress) {
        List<Json> stored = fit.objects("curves");
        int[] kept = keep(rows, stored, 3);
        double[] durations = durations(fit);
        List<DurationCurve> curves =
                stored.stream().map(gauge -> curve(gauge, durations)).toList();
        double[] references = new double[kept.length];
        for (int gauge = 0; gauge < kept.length; gauge++) {
            references[gauge] = reference(kept[gauge], curves.get(gauge));
        }
        List<Outline> whole = basins.outlines(progress.part(0, 0.2));
        var areas = new GaugedAreas(Arrays.stream(kept).mapToObj(whole::get).toList(), progress.part(0.2, 1));
        List<int[]> twins = areas.duplicates();
        if (!twins.isEmpty()) {
            throw rows.layer()
                    .error(
                            kept[twins.get(0)[1]],
                            "gauge %s has the same catchment; keep one of the two",
                            rows.label(twins.get(0)[0]));
        }
        double[] tnd = stored.stream().mapToDouble(gauge -> gauge.number("tnd")).toArray();
        return new GaugedCurves(areas, curves, references, tnd, exponent(curves, areas.areas()));
    }

    /** Leaves out the rows that have no stored curve, gives the others their flags, and returns those rows. */
    static int[] keep(GaugeRows rows, List<Json> stored, int fewest) {
        int[] kept =
                stored.stream().mapToInt(gauge -> (int) gauge.number("row")).toArray();
        Arrays.stream(rows.rows())
                .filter(row -> Arrays.binarySearch(kept, row) < 0)
                .forEach(rows::drop);
        if (!Arrays.equals(kept, rows.rows()) || kept.length < fewest) {
            throw Json.damaged("its curves do not match its gauges");
        }
        IntStream.range(0, kept.length)
                .forEach(gauge ->
                        rows.flags().addAll(kept[gauge], stored.get(gauge).text("flags")));
        return kept;
    }

    /** The durations of the stored curves. */
    public static double[] durations(Json fit) {
        double first = fit.number("first");
        double last = fit.number("last");
        if (!(first > 0 && first < last && last < 1)) {
            throw Json.damaged("its curves do not match its gauges");
        }
        return GaugedCurves.durations(first, last);
    }

    private static DurationCurve curve(Json gauge, double[] durations) {
        var curve = new DurationCurve(durations, gauge.numbers("q", durations.length), gauge.number("q_mean"));
        if (!(curve.mean() > 0) || !Arrays.stream(curve.flows()).allMatch(flow -> flow >= 0)) {
            throw Json.damaged("one of its curves is out of range");
        }
        return curve;
    }

    private double exponent(List<DurationCurve> curves, double[] areas) {
        double[] means = curves.stream().mapToDouble(DurationCurve::mean).toArray();
        // Over a narrow range of areas the slope is noise, which other areas would magnify.
        var range = Arrays.stream(areas).summaryStatistics();
        if (range.getMax() < 2 * range.getMin()) {
            if (scaling == CurveScaling.FITTED) {
                call.notices()
                        .add(
                                Concern.METHOD_ADJUSTED,
                                "gauges",
                                "The gauges' areas are too alike to fit a power, so mean flow is scaled by area.");
            }
            return 1;
        }
        double fitted = Scaling.FITTED.exponent(means, areas);
        if (Math.abs(fitted - 1) > 0.5) {
            call.notices()
                    .add(
                            Concern.DOUBTFUL_UNIT,
                            "gauges",
                            "Mean flow grows as area^%.2f, where about 1 is usual. Check that the flows are in m3/s,"
                                    + " not divided by their mean or by the area, and belong to these catchments.",
                            fitted);
        }
        return scaling == CurveScaling.FITTED ? fitted : 1;
    }
}
