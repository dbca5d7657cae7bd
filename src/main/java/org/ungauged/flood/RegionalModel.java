package org.ungauged.flood;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.ungauged.regional.Each;
import org.ungauged.regional.Gauges;
import org.ungauged.run.InputException;
import org.ungauged.stats.BackTransform;
import org.ungauged.stats.CrossProducts;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Regression;
import org.ungauged.stats.ResidualChecks;
import org.ungauged.stats.Vectors;

/**
 * A gauge statistic regressed on basin descriptors, with an intercept. Ganora (2010), chapter 2.
 *
 * @param gauges those of the whole sample that took part, with their rows of the design and their ranges
 */
public record RegionalModel(
        Sample whole,
        Form form,
        Weighting weighting,
        int[] gauges,
        double[][] design,
        Regression regression,
        Ranges ranges) {
    /** Whether the value and the descriptors enter as logarithms or as they are. */
    public enum Form {
        LOG,
        LINEAR;

        double[] apply(double[] values) {
            return this == LOG ? Vectors.log(values) : values;
        }
    }

    /** Gauges' values with their sampling standard deviations, and a row of descriptors for each. */
    public record Sample(double[] values, double[] sds, double[][] descriptors) {
        /** All the gauges, as a regression in logarithms takes them. */
        static Sample of(Gauges gauges) {
            return new Sample(
                    gauges.positives(), gauges.positiveSds(), gauges.sites().rows());
        }

        public int size() {
            return values.length;
        }

        /** Some of the gauges. */
        public Sample pick(int[] gauges) {
            return new Sample(
                    Vectors.pick(values, gauges), Vectors.pick(sds, gauges), Vectors.pick(descriptors, gauges));
        }

        Sample without(int gauge) {
            return pick(Vectors.allBut(size(), gauge));
        }

        /** The same gauges with some of the descriptors. */
        Sample withTerms(int[] terms) {
            Stream<double[]> rows = Arrays.stream(descriptors).map(row -> Vectors.pick(row, terms));
            return new Sample(values, sds, rows.toArray(double[][]::new));
        }

        /** The sampling variances of the response. */
        double[] variances(Form form) {
            return Each.number(size(), i -> Math.pow(sds[i] / (form == Form.LOG ? values[i] : 1), 2));
        }

        /** Each descriptor as it enters the regression. */
        double[][] columns(Form form) {
            double[][] columns = new double[descriptors[0].length][];
            Arrays.setAll(columns, j -> form.apply(Vectors.column(descriptors, j)));
            return columns;
        }
    }

    /**
     * How closely a model follows the gauges that it was fitted to, on the scale of the regression and unweighted.
     *
     * @param rmse with the number of gauges as its divisor
     * @param rmseLeftOut of the misses when each gauge is left out, under the weights of the whole fit
     */
    public record Closeness(double r2, double r2Adjusted, double rmse, double rmseLeftOut) {}

    /** The fewest gauges that leave a degree of freedom when one of them is left out. */
    public static int fewestGauges(int descriptors) {
        return descriptors + 3;
    }

    /** Iterative weighted least squares on all gauges and descriptors. */
    public static RegionalModel fit(Sample sample, Form form) {
        return tryFit(sample, form, Weighting.independent(sample, form), Vectors.all(sample.size()))
                .orElseThrow(RegionalModel::redundant);
    }

    /** The error for descriptors that cannot be told apart. */
    public static InputException redundant() {
        return InputException.of(
                "descriptors",
                "over the gauges, one of them is constant or follows exactly from the others; leave it out");
    }

    static Optional<RegionalModel> tryFit(Sample sample, Form form, Weighting weighting, int[] gauges) {
        if (gauges.length <= sample.descriptors()[0].length + 1) {
            return Optional.empty();
        }
        double[][] own = Vectors.pick(sample.descriptors(), gauges);
        double[][] design = Arrays.stream(own).map(row -> terms(row, form)).toArray(double[][]::new);
        return weighting
                .fit(gauges, design, form.apply(Vectors.pick(sample.values(), gauges)))
                .map(fit -> new RegionalModel(sample, form, weighting, gauges.clone(), design, fit, new Ranges(own)));
    }

    static double[] terms(double[] descriptors, Form form) {
        double[] terms = new double[descriptors.length + 1];
        terms[0] = 1;
        for (int j = 0; j < descriptors.length; j++) {
            terms[j + 1] = form == Form.LOG ? Math.log(descriptors[j]) : descriptors[j];
        }
        return terms;
    }

    /** The average variance of prediction over the gauges. */
    public double avp() {
        return Arrays.stream(design).mapToDouble(regression::variance).average().orElseThrow();
    }

    public Estimate predict(double[] descriptors, BackTransform back) {
        return predict(descriptors, back, 0);
    }

    /** The observation of a gauge of the whole sample that took no part, its sampling error included. */
    public Estimate atHeldOut(int gauge, BackTransform back) {
        return predict(whole.descriptors()[gauge], back, weighting.variance(gauge));
    }

    private Estimate predict(double[] descriptors, BackTransform back, double samplingVariance) {
        double[] x = terms(descriptors, form);
        double mean = regression.mean(x);
        double variance = regression.variance(x);
        if (form == Form.LINEAR) {
            return Estimate.normal(mean, variance + samplingVariance);
        }
        Estimate median = Estimate.logNormal(mean, variance + samplingVariance);
        return back == BackTransform.MEAN ? median.withValue(Math.exp(mean + variance / 2)) : median;
    }

    /** The model refitted without one gauge of the whole sample; empty if it alone made a descriptor vary. */
    Optional<RegionalModel> without(int gauge) {
        return refit(Each.where(gauges, other -> other != gauge));
    }

    /** The same descriptors fitted to other gauges of the whole sample. */
    Optional<RegionalModel> refit(int[] others) {
        return tryFit(whole, form, weighting, others);
    }

    /** The variance inflation factor of each descriptor. */
    public double[] inflations() {
        double[][] columns = whole.pick(gauges).columns(form);
        return CrossProducts.of(columns, response()).inflations(Vectors.all(columns.length));
    }

    public Closeness closeness() {
        int size = gauges.length;
        double[] residuals = response();
        double variance = Vectors.variance(residuals);
        Vectors.addScaled(residuals, -1, fitted());
        double squares = Vectors.dot(residuals, residuals);
        double[] misses = regression.misses().plain();
        return new Closeness(
                1 - squares / (size - 1) / variance,
                1 - squares / (size - design[0].length) / variance,
                Math.sqrt(squares / size),
                Math.sqrt(Vectors.dot(misses, misses) / size));
    }

    /** The share of the true variance between basins that the descriptors explain; NaN if there is none. */
    public double pseudoR2() {
        return tryFit(whole.withTerms(new int[0]), form, weighting, gauges)
                .map(mean -> 1 - regression.modelVariance() / mean.regression.modelVariance())
                .orElse(Double.NaN);
    }

    public ResidualChecks residualChecks() {
        return ResidualChecks.of(regression.misses().standardised(), fitted());
    }

    private double[] response() {
        return form.apply(Vectors.pick(whole.values(), gauges));
    }

    private double[] fitted() {
        return Arrays.stream(design).mapToDouble(regression::mean).toArray();
    }
}
