package org.ungauged.study.statistic;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Layer;
import org.ungauged.kriging.Kriging;
import org.ungauged.kriging.Scaling;
import org.ungauged.kriging.TopKriging;
import org.ungauged.kriging.TopKrigingFit;
import org.ungauged.kriging.TopKrigingFit.Method;
import org.ungauged.kriging.TopKrigingFit.Transform;
import org.ungauged.model.Stored;
import org.ungauged.report.Records;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.BackTransform;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Validation;

/** Fits Top-kriging to gauged catchments. */
public final class TopKrigingStudy {
    /** The inputs of {@code hydro:TopKriging} that shape the fit. */
    public record Settings(
            String value,
            Scaling scaling,
            List<String> descriptors,
            Transform transform,
            Method fit,
            @Nullable String variogram,
            @Nullable String errorSd,
            int neighbours,
            double weightLimit,
            BackTransform backTransform)
            implements StatisticModel.Settings {
        public Settings {
            descriptors = List.copyOf(descriptors);
            if (!descriptors.isEmpty() && (neighbours > 0 || weightLimit > 0)) {
                throw InputException.of(
                        "descriptors",
                        "the drift needs all gauges and free weights; leave out neighbours and weightLimit");
            }
        }

        /** The defaults. */
        public static Settings of(String value) {
            return new Settings(
                    value,
                    Scaling.NONE,
                    List.of(),
                    Transform.AUTO,
                    Method.AUTO,
                    null,
                    null,
                    0,
                    0,
                    BackTransform.MEDIAN);
        }

        Kriging.Search search() {
            return new Kriging.Search(neighbours, weightLimit);
        }

        boolean fitsGaugeError() {
            return variogram == null && errorSd == null && fit != Method.LEAST_SQUARES;
        }
    }

    private TopKrigingStudy() {}

    /** Refuses lines as targets, which is best done before the work of a fit. */
    public static void requireAreas(@Nullable Layer sites) {
        if (sites != null && sites.hasDimension(1) && !sites.hasDimension(2)) {
            throw InputException.that(
                    "targets",
                    "holds lines, but Top-kriging estimates for areas; give the lines as"
                            + " rivers and their catchments as targets, such as the output catchments of RiverNetwork");
        }
    }

    public static TopKrigingModel fit(Layer layer, Settings settings, Notices notices, Progress progress) {

        var gauges = TopKrigingGauges.read(layer.reportingTo(notices), settings, progress.part(0, 0.15));
        var fitter = new TopKrigingFit(
                gauges.observations(), settings.errorSd != null, settings.search(), settings.backTransform);
        TopKrigingChoice choice = settings.variogram == null
                ? TopKrigingChoice.fitted(gauges, fitter, settings.fit, settings.transform, progress.part(0.15, 0.85))
                : TopKrigingChoice.fixed(settings.variogram, settings.fit, settings.transform);
        return solve(settings, gauges, choice, progress.part(0.85, 1));
    }

    static TopKrigingModel read(Stored stored, Progress progress) {
        Settings settings = stored.settings(Settings.of(stored.settings().text("value")));
        var gauges = TopKrigingGauges.read(stored.gauges(), settings, progress.part(0, 0.4));
        return solve(settings, gauges, Records.read(stored.fit(), TopKrigingChoice.class), progress.part(0.4, 1));
    }

    private static TopKrigingModel solve(
            Settings settings, TopKrigingGauges gauges, TopKrigingChoice choice, Progress progress) {

        GaugeRows rows = gauges.values().rows();
        Progress relating = progress.task("Relating the gauges", 0, 0.5);
        TopKriging kriging = TopKriging.of(
                        gauges.observations(), choice.model(), settings.search(), settings.backTransform, relating)
                .orElseThrow(() -> InputException.that(
                        "variogram",
                        "is not valid for these catchments; give it a"
                                + " sill above 0 and lower exponents, or leave it out to have one fitted"));
        if (kriging.kriging().ridge() > 0) {
            rows.note(
                    Concern.METHOD_ADJUSTED,
                    "The variogram cannot tell some gauges apart, so each was given an error variance of %s"
                            + " of the mean semivariance. A nugget or errorSd avoids that.",
                    Numbers.brief(kriging.kriging().ridge()));
        }
        var leftOut = TopKrigingValidation.of(kriging, progress.task("Validating", 0.5, 1));
        String refitted = "the weights and the " + (gauges.drift().isEmpty() ? "mean" : "drift")
                + ", but not the variogram, the transform or the area exponent";
        Validation validation = gauges.values().validated(leftOut.one(), refitted);
        return new TopKrigingModel(settings, gauges, choice, kriging, leftOut, validation);
    }
}
