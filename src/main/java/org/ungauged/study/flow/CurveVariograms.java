package org.ungauged.study.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ungauged.flow.GaugedCurves;
import org.ungauged.kriging.Kriging;
import org.ungauged.kriging.PointVariogram;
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
import org.ungauged.study.GaugeRows;
import org.ungauged.study.statistic.TopKrigingChoice;
import org.ungauged.study.statistic.TopKrigingChoice.Tried;

/** The variograms of TND and of mean flow, and why they were taken. */
record CurveVariograms(TopKrigingChoice tnd, Optional<TopKrigingChoice> meanFlow) {
    static CurveVariograms choose(
            GaugeRows rows,
            GaugedCurves gauges,
            CurveKrigingStudy.Settings settings,
            Notices notices,
            Progress progress) {
        String given = settings.variogram();
        if (given != null) {
            var fixed = TopKrigingChoice.fixed(given, Method.AUTO, Transform.NONE);
            return new CurveVariograms(fixed, settings.krigesMeanFlow() ? Optional.of(fixed) : Optional.empty());
        }
        rows.requireAtLeast(TopKrigingFit.fewestGauges(0), "fitting a variogram");
        if (gauges.size() < CurveGauges.FEW) {
            notices.add(
                    Concern.FEW_GAUGES,
                    "gauges",
                    "With only %d gauges the variograms and the band are uncertain.",
                    gauges.size());
        }
        return new CurveVariograms(
                best(gauges.deviations(), settings.search(), progress.part(0, 0.5)),
                settings.krigesMeanFlow()
                        ? Optional.of(best(gauges.meanFlows(), settings.search(), progress.part(0.5, 1)))
                        : Optional.empty());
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

    /** As report and model have it, where a fitted variogram repeats the scores of the best candidate. */
    Json json() {
        Json json = new Json().put("tnd", json(tnd));
        return meanFlow.map(choice -> json.put("mean_flow", json(choice))).orElse(json);
    }

    private static Json json(TopKrigingChoice choice) {
        Json json = Records.json(choice);
        choice.candidates()
                .flatMap(all -> all.stream().findFirst())
                .ifPresent(best -> json.put("validation", best.validation()));
        return json;
    }
}
