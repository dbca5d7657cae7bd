package org.ungauged.study.statistic;

import java.util.List;
import org.ungauged.gis.CatchmentLayer;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.kriging.GaugedAreas;
import org.ungauged.kriging.Scaling;
import org.ungauged.kriging.TopKriging.Observations;
import org.ungauged.kriging.TopKrigingFit.Transform;
import org.ungauged.network.Basins;
import org.ungauged.network.Outline;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.SuspectGauges;

/**
 * The gauges of Top-kriging, read and checked.
 *
 * @param basins the catchment of every row
 *
 * @param observations the gauges in use
 * @param drift the descriptors of the external drift, perhaps none
 */
record TopKrigingGauges(
        GaugeValues values, MetricFrame frame, Basins basins, Observations observations, TopKrigingDrift drift) {
    // A quantity per unit area may well fall with area, but not as fast as this.
    private static final double SUSPECT_TREND = 0.45;

    static TopKrigingGauges read(Layer layer, TopKrigingStudy.Settings settings, Progress share) {
        Progress progress = share.task("Preparing the gauges", 0, 1);
        String value = settings.value();
        Scaling scaling = settings.scaling();
        boolean logs = settings.transform() == Transform.LOG;
        GaugeRows rows = SuspectGauges.screened(layer);
        double[] observed = rows.require(
                value,
                logs || scaling == Scaling.FITTED
                        ? layer.positives(value, "transform LOG and scaling FITTED need values above 0; use others")
                        : layer.measurements(value));
        String errorSd = settings.errorSd();
        var measured =
                errorSd == null ? GaugeValues.withoutErrors(rows, observed) : GaugeValues.of(rows, observed, errorSd);
        measured.warnOfLeaks(value, settings.descriptors());

        Notices notices = layer.notices();
        MetricFrame frame = MetricFrame.of(layer, notices);
        Basins basins = CatchmentLayer.read(layer, frame, rows.flags(), progress.part(0, 0.5));
        rows.leaveOut("a polygon", row -> basins.part(row).isEmpty());
        rows.requireAtLeast(2, "kriging");
        var drift = TopKrigingDrift.of(settings.descriptors(), scaling, rows, basins);
        List<Outline> whole = basins.outlines(progress.part(0.5, 0.5));
        var areas = new GaugedAreas(rows.pick(whole), progress.part(0.5, 1));
        double[] values = rows.pick(observed);
        double exponent = scaling.exponent(values, areas.areas());
        if (Double.isNaN(exponent)) {
            throw InputException.of("scaling", "the gauges all have one area, so FITTED cannot work; use AREA");
        }
        double trend = Scaling.trend(values, areas.areas());
        if (scaling == Scaling.NONE && trend > SUSPECT_TREND && !(logs && drift.hasArea())) {
            notices.add(
                    Concern.DOUBTFUL_UNIT,
                    "scaling",
                    "Column %s grows as area^%.2f, so it looks like a discharge that is not scaled by area."
                            + " Top-kriging averages, and will be far off for small and large catchments:"
                            + " set scaling to AREA for mean flow, or to FITTED for floods.",
                    value,
                    trend);
        } else if (scaling == Scaling.AREA && trend < SUSPECT_TREND) {
            notices.add(
                    Concern.DOUBTFUL_UNIT,
                    "scaling",
                    "Column %s does not grow with area as a discharge does; if it is already per unit area, set"
                            + " scaling to NONE.",
                    value);
        }
        var observations = new Observations(areas, values, rows.pick(measured.sds()), exponent, drift.atGauges());
        checkDuplicates(rows, observations, settings.fitsGaugeError());
        return new TopKrigingGauges(measured, frame, basins, observations, drift);
    }

    /** Two values for one catchment can only be reconciled by a gauge error. */
    private static void checkDuplicates(GaugeRows rows, Observations observations, boolean errorIsFitted) {
        Layer layer = rows.layer();
        for (int[] pair : observations.areas().duplicates()) {
            if (!errorIsFitted && observations.sds()[pair[0]] + observations.sds()[pair[1]] == 0) {
                throw layer.error(
                        rows.rows()[pair[1]],
                        "gauge %s has the same catchment; keep one of the two, or give errorSd",
                        rows.label(pair[0]));
            }
            rows.warn(
                    Concern.DUPLICATE_SITE,
                    new int[] {rows.rows()[pair[0]], rows.rows()[pair[1]]},
                    "The gauges %s and %s have the same catchment. Both are used, and each flatters the"
                            + " validation of the other.",
                    rows.label(pair[0]),
                    rows.label(pair[1]));
        }
    }
}
