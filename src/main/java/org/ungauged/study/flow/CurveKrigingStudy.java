package org.ungauged.study.flow;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurveScaling;
import org.ungauged.flow.GaugedCurves;
import org.ungauged.flow.Spacing;
import org.ungauged.gis.Layer;
import org.ungauged.kriging.Kriging;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.study.GaugeRows;
import org.ungauged.table.GivenCurves;

/** Fits the Top-kriging of whole duration curves (TNDTK) to gauged catchments. */
public final class CurveKrigingStudy {
    static final int FEWEST_GAUGES = 3;

    /** The inputs of FlowCurveKriging that shape its fit. Without a variogram, one is fitted to each quantity. */
    public record Settings(
            CurveScaling scaling, @Nullable String variogram, int neighbours, double weightLimit, Spacing tndAxis) {
        public static final Settings USUAL = new Settings(CurveScaling.FITTED, null, 0, 0, Spacing.NORMAL);

        public Settings {
            if (new Kriging.Search(neighbours, weightLimit).neighbours() < 0) {
                throw InputException.of("neighbours", "%d is negative; give 0 or more", neighbours);
            }
        }

        Kriging.Search search() {
            return new Kriging.Search(neighbours, weightLimit);
        }

        boolean krigesMeanFlow() {
            return scaling != CurveScaling.PRECIPITATION;
        }
    }

    private CurveKrigingStudy() {}

    /** The flows are daily series or finished curves, as {@link GivenCurves#read} takes them. */
    public static CurveKrigingModel fit(
            Layer layer, Layer flows, Settings settings, Notices notices, Progress progress) {
        var catchments =
                GaugeCatchments.read(layer, settings.scaling(), notices, progress.task("Preparing the gauges", 0, 0.1));
        GaugeRows rows = catchments.rows();
        var given = GivenCurves.read(flows, CurveKind.DURATION, notices, progress.task("Reading the flows", 0.1, 0.2));
        var joined = JoinedCurves.of(rows, given, notices);
        rows.requireAtLeast(FEWEST_GAUGES, "kriging curves");
        CurveGauges gauges = joined.settle(false);
        joined.warnOfGuessedMeans(
                "the estimates of q_mean and tnd are off in a way that validation does not show; add q_mean.");
        double[] durations = gauges.curves().positions();
        double[] references = catchments.references(gauges);
        double[] tnd = new double[gauges.size()];
        Arrays.setAll(
                tnd,
                gauge -> joined.curve(rows.rows()[gauge])
                        .duration()
                        .tnd(references[gauge], durations[durations.length - 1], settings.tndAxis()));
        GaugedCurves gauged = catchments.relate(gauges, tnd, notices, progress.task("Preparing the gauges", 0.2, 0.25));
        var variograms = CurveVariograms.choose(
                rows, gauged, settings, notices, progress.task("Fitting the variograms", 0.25, 0.85));
        return new CurveKrigingModel(settings, catchments, gauges, gauged, variograms, notices, progress.part(0.85, 1));
    }
}
