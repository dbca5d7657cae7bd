package org.ungauged.study.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurveKriging;
import org.ungauged.flow.CurveScaling;
import org.ungauged.flow.DurationCurve;
import org.ungauged.flow.GaugedCurves;
import org.ungauged.flow.Spacing;
import org.ungauged.gis.Layer;
import org.ungauged.kriging.Kriging;
import org.ungauged.kriging.PointVariogram;
import org.ungauged.kriging.TopKriging;
import org.ungauged.kriging.TopKriging.Observations;
import org.ungauged.kriging.TopKrigingFit;
import org.ungauged.kriging.TopKrigingFit.Candidate;
import org.ungauged.kriging.TopKrigingFit.Method;
import org.ungauged.kriging.TopKrigingFit.Transform;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.BackTransform;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.statistic.TopKrigingChoice;
import org.ungauged.study.statistic.TopKrigingChoice.Tried;
import org.ungauged.table.GivenCurves;

/** Fits the Top-kriging of whole duration curves (TNDTK) to gauged catchments. */
public final class CurveKrigingStudy {
    static final int FEWEST_GAUGES = 3;
    static final String SHAPE = "tnd";
    static final String SCALE = "mean_flow";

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

        /** What is kriged, by its name in report and model. */
        List<String> quantities() {
            return scaling == CurveScaling.PRECIPITATION ? List.of(SHAPE) : List.of(SHAPE, SCALE);
        }
    }

    private CurveKrigingStudy() {}

    /** The flows are daily series or finished curves, as {@link GivenCurves#read} takes them. */
    public static CurveKrigingModel fit(
            Layer layer, Layer flows, Settings settings, Notices notices, Progress progress) {
        Progress preparing = progress.task("Preparing the gauges", 0, 0.1);
        var catchments = GaugeCatchments.read(layer.reportingTo(notices), settings.scaling(), preparing);
        GaugeRows rows = catchments.rows();
        var joined = JoinedCurves.read(rows, flows, CurveKind.DURATION, progress.task("Reading the flows", 0.1, 0.2));
        rows.requireAtLeast(FEWEST_GAUGES, "kriging curves");
        CurveGauges gauges = joined.settle(
                false, "the estimates of q_mean and tnd are off in a way that validation does not show; add q_mean.");
        double[] references = catchments.references(gauges);
        double[] tnd = new double[gauges.size()];
        for (int gauge = 0; gauge < tnd.length; gauge++) {
            DurationCurve curve = joined.curve(rows.rows()[gauge]).duration();
            tnd[gauge] = curve.tnd(references[gauge], gauges.curves().last(), settings.tndAxis());
        }
        GaugedCurves gauged = catchments.relate(gauges, tnd, progress.task("Preparing the gauges", 0.2, 0.25));
        var chosen = choose(rows, gauged, settings, progress.task("Fitting the variograms", 0.25, 0.85));
        CurveKriging kriging = solve(gauged, chosen, settings, notices, progress.part(0.85, 1));
        return new CurveKrigingModel(settings, catchments, gauges, chosen, kriging).checked(notices);
    }

    /** A variogram for each of the {@link Settings#quantities}. */
    private static List<TopKrigingChoice> choose(
            GaugeRows rows, GaugedCurves gauges, Settings settings, Progress progress) {
        int count = settings.quantities().size();
        String given = settings.variogram();
        if (given != null) {
            return Collections.nCopies(count, TopKrigingChoice.fixed(given, Method.AUTO, Transform.NONE));
        }
        rows.requireAtLeast(TopKrigingFit.fewestGauges(0), "fitting a variogram");
        if (gauges.size() < CurveGauges.FEW) {
            String sentence = "With only %d gauges the variograms and the band are uncertain.";
            rows.layer().notices().add(Concern.FEW_GAUGES, "gauges", sentence, gauges.size());
        }
        TopKrigingChoice shape = best(gauges.deviations(), settings.search(), progress.part(0, 0.5));
        return count == 1
                ? List.of(shape)
                : List.of(shape, best(gauges.meanFlows(), settings.search(), progress.part(0.5, 1)));
    }

    private static TopKrigingChoice best(Observations observations, Kriging.Search search, Progress progress) {
        double[] values = observations.kriged(false);
        if (!(Math.sqrt(Vectors.variance(values)) > 1e-9 * Math.abs(Vectors.mean(values)))) {
            String why = "The value is the same at all gauges, so a linear variogram stands in for a fit.";
            String linear = PointVariogram.parse("Fra(1,1,0)").toString();
            return new TopKrigingChoice("FIXED", Transform.NONE, linear, 0, why, Optional.empty());
        }
        Transform transform = Arrays.stream(values).allMatch(value -> value > 0) ? Transform.AUTO : Transform.NONE;
        List<Candidate> ranked = new TopKrigingFit(observations, false, search, BackTransform.MEDIAN)
                .rank(Method.AUTO, transform, progress);
        if (ranked.isEmpty()) {
            throw InputException.of("gauges", "no variogram could be fitted to them; give variogram");
        }
        List<Tried> all = ranked.stream().map(Tried::of).toList();
        Tried best = all.get(0);
        String why = "Of the fits tried, it predicted left-out gauges best by the log score.";
        return new TopKrigingChoice(
                best.fit(), best.transform(), best.variogram(), best.gaugeErrorVariance(), why, Optional.of(all));
    }

    static CurveKriging solve(
            GaugedCurves gauges, List<TopKrigingChoice> chosen, Settings settings, Notices notices, Progress progress) {
        List<TopKriging> solved = new ArrayList<>();
        for (int k = 0; k < chosen.size(); k++) {
            Observations values = k == 0 ? gauges.deviations() : gauges.meanFlows();
            Progress share = progress.task("Relating the gauges", k / 4.0, (k + 1) / 4.0);
            solved.add(TopKriging.of(values, chosen.get(k).model(), settings.search(), BackTransform.MEDIAN, share)
                    .orElseThrow(() -> InputException.that(
                            "variogram",
                            "cannot be solved for these catchments; give it a"
                                    + " sill above 0 and lower exponents, or leave it out")));
        }
        if (solved.stream().anyMatch(each -> each.kriging().ridge() > 0)) {
            notices.add(
                    Concern.METHOD_ADJUSTED,
                    "gauges",
                    "A variogram cannot tell some gauges apart, so each was given a small error.");
        }
        TopKriging scale = solved.size() > 1 ? solved.get(1) : null;
        return new CurveKriging(gauges, solved.get(0), scale, progress.task("Validating", 0.5, 1));
    }
}
