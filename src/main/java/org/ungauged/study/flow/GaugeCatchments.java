package org.ungauged.study.flow;

import java.util.Arrays;
import java.util.List;
import org.ungauged.flow.CurveScaling;
import org.ungauged.flow.GaugedCurves;
import org.ungauged.gis.CatchmentLayer;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.kriging.GaugedAreas;
import org.ungauged.kriging.Scaling;
import org.ungauged.network.Basins;
import org.ungauged.network.Outline;
import org.ungauged.regional.Each;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.SuspectGauges;

/**
 * The catchments of all rows of the gauges whose curves are kriged.
 *
 * @param rainFlows as {@link #rainFlows(Layer, Basins, CurveScaling)} gives them
 */
record GaugeCatchments(GaugeRows rows, MetricFrame frame, Basins basins, CurveScaling scaling, double[] rainFlows) {
    private static final String PRECIPITATION = "map_mm";
    private static final double SECONDS_PER_YEAR = 365.25 * 86400;
    private static final double MM_PER_M = 1000;

    /** Leaves out the gauges that lack a polygon, or the precipitation that the scaling needs. */
    static GaugeCatchments read(Layer layer, CurveScaling scaling, Progress progress) {
        GaugeRows rows = SuspectGauges.screened(layer);
        MetricFrame frame = MetricFrame.of(layer, layer.notices());
        Basins basins = CatchmentLayer.read(layer, frame, rows.flags(), progress);
        rows.leaveOut("a polygon", row -> basins.part(row).isEmpty());
        double[] rainFlows = rainFlows(layer, basins, scaling);
        if (scaling == CurveScaling.PRECIPITATION) {
            rows.require(PRECIPITATION, rainFlows);
        }
        return new GaugeCatchments(rows, frame, basins, scaling, rainFlows);
    }

    /** The precipitation on each catchment in m³/s; NaN where it is unknown or not needed. */
    static double[] rainFlows(Layer layer, Basins catchments, CurveScaling scaling) {
        if (scaling != CurveScaling.PRECIPITATION) {
            return Vectors.filled(layer.size(), Double.NaN);
        }
        double[] depths = layer.positives(PRECIPITATION, "give the catchment's mean annual precipitation in mm");
        return Each.number(depths.length, row -> catchments.area(row) * depths[row] / MM_PER_M / SECONDS_PER_YEAR);
    }

    /** The flow that each gauge's curve is divided by. */
    double[] references(CurveGauges gauges) {
        return scaling == CurveScaling.PRECIPITATION ? rows.pick(rainFlows) : gauges.means();
    }

    /** Relates the catchments of the gauges in use to each other. */
    GaugedCurves relate(CurveGauges gauges, double[] tnd, Progress progress) {
        int[] kept = rows.rows();
        List<Outline> whole = basins.outlines(progress.part(0, 0.2));
        var areas = new GaugedAreas(Arrays.stream(kept).mapToObj(whole::get).toList(), progress.part(0.2, 1));
        List<int[]> twins = areas.duplicates();
        if (!twins.isEmpty()) {
            int[] pair = twins.get(0);
            throw rows.layer()
                    .error(kept[pair[1]], "gauge %s has the same catchment; keep one of the two", rows.label(pair[0]));
        }
        double exponent = exponent(gauges.means(), areas.areas(), rows.layer().notices());
        return new GaugedCurves(areas, gauges.curves(), gauges.means(), references(gauges), tnd, exponent);
    }

    private double exponent(double[] means, double[] areas, Notices notices) {
        // Over a narrow range of areas the slope is noise, which other areas would magnify.
        var range = Arrays.stream(areas).summaryStatistics();
        if (range.getMax() < 2 * range.getMin()) {
            if (scaling == CurveScaling.FITTED) {
                notices.add(
                        Concern.METHOD_ADJUSTED,
                        "gauges",
                        "The gauges' areas are too alike to fit a power, so mean flow is scaled by area.");
            }
            return 1;
        }
        double fitted = Scaling.FITTED.exponent(means, areas);
        if (Math.abs(fitted - 1) > 0.5) {
            notices.add(
                    Concern.DOUBTFUL_UNIT,
                    "gauges",
                    "Mean flow grows as area^%.2f, where about 1 is usual. Check that the flows are in m3/s,"
                            + " not divided by their mean or by the area, and belong to these catchments.",
                    fitted);
        }
        return scaling == CurveScaling.FITTED ? fitted : 1;
    }
}
