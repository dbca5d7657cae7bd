package org.ungauged.flood;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ungauged.run.InputException;
import org.ungauged.run.Progress;
import org.ungauged.stats.BackTransform;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Regression;
import org.ungauged.stats.Vectors;

/** A gauge statistic regressed on basin descriptors, with an intercept. Ganora (2010), chapter 2. */
public final class RegionalModel {
    /** Whether the value and the descriptors enter as logarithms or as they are. */
    public enum Form {
        LOG,
        LINEAR
    }

    /** Gauges' values with their sampling standard deviations, and a row of descriptors for each. */
    public record Sample(double[] values, double[] sds, double[][] descriptors) {
        public int size() {
            return values.length;
        }

        Sample without(int gauge) {
            int[] others = Vectors.allBut(size(), gauge);
            return new Sample(
                    Vectors.pick(values, others), Vectors.pick(sds, others), Vectors.pick(descriptors, others));
        }
    }

    private final Sample sample;
    private final Form form;
    private final Regression regression;
    private final List<DoubleSummaryStatistics> ranges;

    private RegionalModel(Sample sample, Form form, Regression regression) {
        this.sample = sample;
        this.form = form;
        this.regression = regression;
        ranges = IntStream.range(0, sample.descriptors()[0].length)
                .mapToObj(j -> Arrays.stream(sample.descriptors())
                        .mapToDouble(x -> x[j])
                        .summaryStatistics())
                .toList();
    }

    /** The fewest gauges that leave a degree of freedom when one of them is left out. */
    public static int fewestGauges(int descriptors) {
        return descriptors + 3;
    }

    public static RegionalModel fit(Sample sample, Form form) {
        return tryFit(sample, form).orElseThrow(RegionalModel::redundant);
    }

    /** The error for descriptors that cannot be told apart. */
    public static InputException redundant() {
        return new InputException("Input descriptors: over the gauges, one of them is constant or follows exactly from"
                + " the others; leave it out");
    }

    private static Optional<RegionalModel> tryFit(Sample sample, Form form) {
        double[][] design =
                Arrays.stream(sample.descriptors()).map(row -> terms(row, form)).toArray(double[][]::new);
        double[] variances = new double[sample.size()];
        Arrays.setAll(variances, gauge -> samplingVariance(sample, gauge, form));
        double[] response = form == Form.LOG ? Vectors.log(sample.values()) : sample.values();
        return Regression.fit(design, response, variances).map(fit -> new RegionalModel(sample, form, fit));
    }

    static double samplingVariance(Sample sample, int gauge, Form form) {
        double sd = sample.sds()[gauge] / (form == Form.LOG ? sample.values()[gauge] : 1);
        return sd * sd;
    }

    static double[] terms(double[] descriptors, Form form) {
        double[] terms = new double[descriptors.length + 1];
        terms[0] = 1;
        System.arraycopy(form == Form.LOG ? Vectors.log(descriptors) : descriptors, 0, terms, 1, descriptors.length);
        return terms;
    }

    public Regression regression() {
        return regression;
    }

    /** The average variance of prediction over the gauges. */
    public double avp() {
        return Arrays.stream(sample.descriptors())
                .mapToDouble(row -> regression.variance(terms(row, form)))
                .average()
                .orElseThrow();
    }

    public Estimate predict(double[] descriptors, BackTransform back) {
        return predict(descriptors, back, 0);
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

    /** Whether a descriptor lies outside the range that the gauges span. */
    public boolean extrapolates(double[] descriptors) {
        return IntStream.range(0, descriptors.length)
                .anyMatch(j -> descriptors[j] < ranges.get(j).getMin()
                        || descriptors[j] > ranges.get(j).getMax());
    }

    /** The model refitted without one gauge; empty if that gauge alone made a descriptor vary. */
    Optional<RegionalModel> without(int gauge) {
        return tryFit(sample.without(gauge), form);
    }

    /** What a refit without each gauge predicts for its observation, the gauge's sampling error included. */
    public Estimate[] leaveOneOut(BackTransform back, Progress progress) {
        var estimates = new Estimate[sample.size()];
        progress.forEach(estimates.length, gauge -> {
            estimates[gauge] = without(gauge)
                    .map(model ->
                            model.predict(sample.descriptors()[gauge], back, samplingVariance(sample, gauge, form)))
                    .orElse(Estimate.NONE);
        });
        return estimates;
    }
}
