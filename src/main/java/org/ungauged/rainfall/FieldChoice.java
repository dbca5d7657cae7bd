package org.ungauged.rainfall;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.ungauged.kriging.Kriging;
import org.ungauged.kriging.PointKriging;
import org.ungauged.kriging.PointVariogram;
import org.ungauged.kriging.VariogramFit;
import org.ungauged.rainfall.Field.Method;
import org.ungauged.rainfall.Field.Model;
import org.ungauged.rainfall.Field.Sample;
import org.ungauged.regional.Each;
import org.ungauged.run.Progress;
import org.ungauged.stats.Regression;
import org.ungauged.stats.Vectors;

/**
 * The ways to interpolate one parameter that were tried, and the one that predicts left-out stations best. Kriging can
 * lose to the plain mean.
 */
public record FieldChoice(Model chosen, List<Candidate> candidates, int stations) {
    /** With fewer stations, nothing is kriged. */
    public static final int FEWEST_FOR_KRIGING = 10;

    // The variogram is not refitted without the station, which flatters kriging a little.
    private static final double REQUIRED_GAIN = 0.02;
    private static final double LEAST_ERROR_FACTOR = 0.05;

    /** A fitted method, and by how much it misses the parameter at each station that is left out. */
    public record Candidate(Model model, double[] misses) {
        static Candidate of(Field field, Sample sample) {
            double[] misses = Each.number(
                    sample.values().length, station -> field.without(station).value() - sample.values()[station]);
            return new Candidate(field.model(), misses);
        }

        public double rmse() {
            double rmse = Math.sqrt(Vectors.dot(misses, misses) / misses.length);
            return Double.isNaN(rmse) ? Double.POSITIVE_INFINITY : rmse;
        }
    }

    /** Tries all methods that a sample of two or more stations allows. */
    public static FieldChoice of(Sample sample, boolean withAltitude, Progress progress) {
        List<Method> methods = new ArrayList<>(List.of(Method.MEAN, Method.ORDINARY));
        if (withAltitude) {
            methods.add(Method.ELEVATION_DRIFT);
        }
        if (sample.gridded().length > 0) {
            methods.addAll(List.of(Method.GRID, Method.GRID_KRIGED));
        }
        List<Candidate> candidates = methods.stream()
                .filter(method -> !method.isKriged() || canBeKriged(sample, method))
                .map(method -> method.isKriged() ? kriging(sample, method, progress) : mean(sample, method))
                .flatMap(model -> Field.of(sample, model).stream())
                .map(field -> Candidate.of(field, sample))
                .toList();
        return new FieldChoice(best(candidates), candidates, sample.values().length);
    }

    /** The mean, whatever else would do. */
    public static FieldChoice ofMean(Sample sample) {
        Model mean = mean(sample, Method.MEAN);

        return new FieldChoice(
                mean, List.of(Candidate.of(Field.of(sample, mean).orElseThrow(), sample)), sample.values().length);
    }

    /** The best of some of the candidates, if there are any such. */
    public FieldChoice preferring(Predicate<Method> wanted) {
        List<Candidate> those = candidates.stream()
                .filter(candidate -> wanted.test(candidate.model().method()))
                .toList();
        return those.isEmpty() ? this : new FieldChoice(best(those), candidates, stations);
    }

    /** The chosen method's miss at each station. */
    public double[] misses() {
        return candidates.stream()
                .filter(candidate -> candidate.model().equals(chosen))
                .findFirst()
                .orElseThrow()
                .misses();
    }

    /** Whether validation alone would have made this choice. */
    public boolean isByValidation() {
        return chosen.equals(best(candidates));
    }

    private static Model best(List<Candidate> candidates) {
        Candidate best = candidates.get(0);
        for (Candidate candidate : candidates) {
            best = candidate.rmse() < (1 - REQUIRED_GAIN) * best.rmse() ? candidate : best;
        }
        return best.model();
    }

    private static boolean canBeKriged(Sample sample, Method method) {
        return sample.values().length >= FEWEST_FOR_KRIGING
                && Vectors.variance(sample.residuals(method)) > 1e-12 * Vectors.mean(sample.variances());
    }

    /** The weighted mean, with the scatter that sampling errors leave unexplained as a pure nugget. */
    private static Model mean(Sample sample, Method method) {
        double[] values = sample.residuals(method);
        Regression fit = Regression.fit(Kriging.constantDrift(values.length), values, sample.variances())
                .orElseThrow();
        double squares = 0;
        for (int i = 0; i < values.length; i++) {
            squares += Math.pow(values[i] - fit.coefficients()[0], 2) / sample.variances()[i];
        }
        double factor = Math.max(LEAST_ERROR_FACTOR, Math.min(1, squares / (values.length - 1)));
        var nugget = new PointVariogram(PointVariogram.Family.EXP, 0, 1, fit.modelVariance(), 0, 1);
        return new Model(method, nugget, factor);
    }

    private static Model kriging(Sample sample, Method method, Progress progress) {
        var errors = new VariogramFit.Errors(sample.variances(), LEAST_ERROR_FACTOR, 1);
        VariogramFit.Result fit = PointKriging.fit(sample.sites(method), sample.residuals(method), errors, progress);
        return new Model(method, fit.variogram(), fit.errorFactor());
    }
}
