package org.ungauged.rainfall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ungauged.kriging.Kriging;
import org.ungauged.kriging.PointKriging;
import org.ungauged.kriging.PointVariogram;
import org.ungauged.kriging.VariogramFit;
import org.ungauged.rainfall.Field.Method;
import org.ungauged.rainfall.Field.Model;
import org.ungauged.rainfall.Field.Sample;
import org.ungauged.run.InputException;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Regression;
import org.ungauged.stats.Scores;
import org.ungauged.stats.Vectors;

/**
 * The ways to interpolate one parameter that were tried, and the one that predicts left-out stations best. Kriging can
 * lose to the plain mean.
 */
public record FieldChoice(Model chosen, List<Candidate> candidates, int stations) {
    /** With fewer stations, only the mean is tried. */
    public static final int FEWEST_FOR_KRIGING = 10;

    // The variogram is not refitted without the station, which flatters kriging a little.
    private static final double REQUIRED_GAIN = 0.02;
    private static final double LEAST_ERROR_FACTOR = 0.05;

    /** A fitted method, and its leave-one-out RMSE in the parameter. */
    public record Candidate(Model model, double rmse) {}

    public static FieldChoice of(Region region, Region.Parameter parameter, boolean withAltitude, Progress progress) {
        Sample sample = Sample.of(region, parameter);
        if (sample.members().length < 2) {
            throw new InputException("Input maxima: only one station has the shorter or the longer half of the"
                    + " durations, too few to map them; leave those durations out, or add stations");
        }
        List<Model> models = new ArrayList<>(List.of(mean(sample)));
        boolean varies = Vectors.variance(sample.values()) > 1e-12 * Vectors.mean(sample.variances());
        if (sample.members().length >= FEWEST_FOR_KRIGING && varies) {
            models.add(kriging(sample, Method.ORDINARY, progress.part(0, 0)));
            if (withAltitude) {
                models.add(kriging(sample, Method.ELEVATION_DRIFT, progress.part(0.5, 0.5)));
            }
        }
        List<Candidate> candidates = models.stream()
                .flatMap(model -> Field.of(sample, model).stream())
                .map(field -> new Candidate(field.model(), rmse(field, sample)))
                .toList();
        Candidate best = candidates.get(0);
        for (Candidate candidate : candidates) {
            best = candidate.rmse() < (1 - REQUIRED_GAIN) * best.rmse() ? candidate : best;
        }
        return new FieldChoice(best.model(), candidates, sample.members().length);
    }

    /** The weighted mean, with the scatter that sampling errors leave unexplained as a pure nugget. */
    private static Model mean(Sample sample) {
        double[] values = sample.values();
        Regression fit = Regression.fit(Kriging.constantDrift(values.length), values, sample.variances())
                .orElseThrow();
        double squares = 0;
        for (int i = 0; i < values.length; i++) {
            squares += Math.pow(values[i] - fit.coefficients()[0], 2) / sample.variances()[i];
        }
        double factor = Math.max(LEAST_ERROR_FACTOR, Math.min(1, squares / (values.length - 1)));
        var nugget = new PointVariogram(PointVariogram.Family.EXP, 0, 1, fit.modelVariance(), 0, 1);
        return new Model(Method.MEAN, nugget, factor);
    }

    private static Model kriging(Sample sample, Method method, Progress progress) {
        var errors = new VariogramFit.Errors(sample.variances(), LEAST_ERROR_FACTOR, 1);
        VariogramFit.Result fit = PointKriging.fit(sample.sites(method), sample.values(), errors, progress);
        return new Model(method, fit.variogram(), fit.errorFactor());
    }

    private static double rmse(Field field, Sample sample) {
        Estimate[] leftOut =
                Arrays.stream(sample.members()).mapToObj(field::without).toArray(Estimate[]::new);
        double rmse = Scores.of(sample.values(), leftOut, 0.9).rmse();
        return Double.isNaN(rmse) ? Double.POSITIVE_INFINITY : rmse;
    }
}
