package org.ungauged.study.statistic;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ungauged.kriging.TopKriging;
import org.ungauged.regional.Each;
import org.ungauged.report.Json;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Scores;
import org.ungauged.stats.Skill;
import org.ungauged.study.Validation;

/**
 * What the other gauges predict for each gauge, with one, a third and a half of them left out.
 *
 * @param third an estimate of every gauge for each random split in turn; so too {@code half}
 */
record TopKrigingValidation(Estimate[] one, Estimate[] third, Estimate[] half) {
    private static final long SEED = 2006;
    // Few gauges need several splits for steady scores, and many cannot afford them.
    private static final int MOST_SPLITS = 10;
    private static final int ENOUGH_ESTIMATES = 500;

    static TopKrigingValidation of(TopKriging kriging, Progress progress) {
        Estimate[] one = kriging.leaveOneOut(progress.part(0, 0.4));
        int splits = Math.min(MOST_SPLITS, (ENOUGH_ESTIMATES + one.length - 1) / one.length);
        return new TopKrigingValidation(
                one,
                leaveOut(kriging, 3, splits, progress.part(0.4, 0.8)),
                leaveOut(kriging, 2, splits, progress.part(0.8, 1)));
    }

    private static Estimate[] leaveOut(TopKriging kriging, int folds, int splits, Progress progress) {
        var random = new Random(SEED);
        return IntStream.range(0, splits)
                .mapToObj(split -> kriging.leaveFoldsOut(
                        folds, random, progress.part((double) split / splits, (split + 1.0) / splits)))
                .flatMap(Arrays::stream)
                .toArray(Estimate[]::new);
    }

    /** The report's entry {@code left_out}. */
    Json json(double[] observed, double confidence, String refitted) {
        return new Json()
                .put("one", scores(observed, one, confidence))
                .put("third", scores(observed, third, confidence))
                .put("half", scores(observed, half, confidence))
                .put("splits", half.length / one.length)
                .put("refitted", refitted);
    }

    private static Json scores(double[] observed, Estimate[] estimates, double confidence) {
        double[] repeated = Each.number(estimates.length, i -> observed[i % observed.length]);
        Skill skill = Skill.of(repeated, estimates);
        return Validation.json(Scores.of(repeated, estimates, confidence))
                .put("nse_ln", skill.nseLn())
                .put("relative_bias", skill.relativeBias())
                .put("rms_normalised_error", skill.rmsNormalisedError())
                .put("relative_nse", skill.relativeNse());
    }
}
