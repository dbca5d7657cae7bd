package org.ungauged.study.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ungauged.flow.GaugedCurves;
import org.ungauged.kriging.Kriging;
import org.ungauged.kriging.TopKriging.Observations;
import org.ungauged.kriging.TopKrigingFit;
import org.ungauged.kriging.TopKrigingFit.Candidate;
import org.ungauged.kriging.TopKrigingFit.Method;
import org.ungauged.kriging.TopKrigingFit.Transform;
import org.ungauged.report.Json;
import org.ungauged.report.Records;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.BackTransform;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Validation;
import org.ungauged.study.statistic.TopKrigingChoice;

/** Settles the variograms of TND and of mean flow, in the form that report and model share. */
public final class CurveChoice {
    public static final String SHAPE = "tnd";
    public static final String SCALE = "mean_flow";
    static final int FEW_GAUGES = 15;

    private CurveChoice() {}

    public static Json fixed(String variogram, boolean scaled) {
        Json choice = Records.json(TopKrigingChoice.fixed(variogram, Method.AUTO, Transform.NONE));
        return scaled ? new Json().put(SHAPE, choice).put(SCALE, choice) : new Json().put(SHAPE, choice);
    }

    public static Json fitted(
            GaugedCurves gauges, boolean scaled, Kriging.Search search, Notices notices, Progress progress) {
        if (gauges.size() < FEW_GAUGES) {
            notices.add(
                    Concern.FEW_GAUGES,
                    "gauges",
                    "With only %d gauges the variograms and the band are uncertain.",
                    gauges.size());
        }
        Optional<Json> shape = best(gauges.deviations(), search, progress.part(0, 0.5));
        Optional<Json> scale = scaled ? best(gauges.meanFlows(), search, progress.part(0.5, 1)) : Optional.empty();
        var chosen = new Json().put(SHAPE, shape.orElseGet(CurveChoice::level));
        return scaled ? chosen.put(SCALE, scale.orElseGet(CurveChoice::level)) : chosen;
    }

    private static Json level() {
        return Records.json(TopKrigingChoice.fixed("Fra(1,1,0)", Method.AUTO, Transform.NONE))
                .put("why", "The value is the same at all gauges, so a linear variogram stands in for a fit.");
    }

    /** Empty if the values do not vary. */
    private static Optional<Json> best(Observations observations, Kriging.Search search, Progress progress) {
        double[] values = observations.kriged(false);
        if (!(Math.sqrt(Vectors.variance(values)) > 1e-9 * Math.abs(Vectors.mean(values)))) {
            return Optional.empty();
        }
        Transform transform = Arrays.stream(values).allMatch(value -> value > 0) ? Transform.AUTO : Transform.NONE;
        List<Candidate> ranked = new TopKrigingFit(observations, false, search, BackTransform.MEDIAN)
                .rank(Method.AUTO, transform, progress);
        if (ranked.isEmpty()) {
            throw InputException.of("gauges", "no variogram could be fitted to them; give variogram");
        }
        return Optional.of(json(ranked.get(0))
                .put("why", "Of the fits tried, it predicted left-out gauges best by the log score.")
                .put("candidates", ranked.stream().map(CurveChoice::json).toList()));
    }

    private static Json json(Candidate candidate) {
        return new Json()
                .put("fit", candidate.method())
                .put("transform", candidate.model().logarithmic() ? Transform.LOG : Transform.NONE)
                .put("variogram", candidate.model().variogram().toString())
                .put("gauge_error_variance", candidate.model().gaugeError())
                .put("validation", Validation.json(candidate.scores()));
    }
}
