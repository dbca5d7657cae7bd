package org.ungauged.flood;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.run.Progress;
import org.ungauged.stats.Ace;
import org.ungauged.stats.CanonicalCorrelation;
import org.ungauged.stats.Gls;
import org.ungauged.stats.Vectors;

/**
 * Relates ln(1/b) and c to descriptors, over any subset of the gauges. Ganora and others (2023), section 2.2.
 *
 * @param x a row of descriptors for each gauge, as they enter; it may be empty, which leaves the mean
 * @param y ln(1/b) and c of each gauge
 * @param search how to choose the descriptors of each of the two, or null to use all
 */
public record ReductionFitter(
        Technique technique,
        double[][] x,
        double[][] y,
        @Nullable DescriptorSearch search) {
    private static final double PAIR_LEVEL = 0.05;

    public enum Technique {
        REGRESSION,
        CCA,
        ACE
    }

    /**
     * The two relations.
     *
     * @param terms the descriptors of ln(1/b) and those of c, by index
     * @param mean from a row of all descriptors, in which those not in use may be NaN, to ln(1/b) and c
     * @param figures for each of the two its coefficients, or its R² under ACE; under CCA the correlations, and those of
     *     them in use
     */
    public record Fit(List<int[]> terms, UnaryOperator<double[]> mean, List<double[]> figures, Gls design) {
        /** The descriptors that either uses. */
        public int[] used() {
            return union(terms);
        }

        /** How much the error of the coefficients adds to the variance of a prediction, as a share. */
        double leverage(double[] descriptors) {
            double[] standardised = design.standardise(Ace.withIntercept(Vectors.pick(descriptors, used())));
            return Vectors.dot(standardised, standardised);
        }
    }

    private record Part(ToDoubleFunction<double[]> mean, double[] figures) {}

    /** Empty if a descriptor is constant or redundant over these gauges. */
    Optional<Fit> fit(int[] gauges, Progress progress) {
        List<int[]> terms = List.of(terms(0, gauges, progress), terms(1, gauges, progress));
        int[] used = union(terms);
        Optional<Gls> design = used.length < gauges.length ? design(gauges, used) : Optional.empty();
        if (technique == Technique.CCA && used.length > 0) {
            return design.flatMap(solver -> canonical(gauges, used, solver));
        }
        return design.flatMap(solver -> separate(gauges, terms, solver));
    }

    private Optional<Fit> separate(int[] gauges, List<int[]> terms, Gls design) {
        return part(0, gauges, terms.get(0))
                .flatMap(time -> part(1, gauges, terms.get(1)).map(c -> {
                    UnaryOperator<double[]> mean =
                            row -> new double[] {time.mean.applyAsDouble(row), c.mean.applyAsDouble(row)};
                    return new Fit(terms, mean, List.of(time.figures, c.figures), design);
                }));
    }

    private static int[] union(List<int[]> terms) {
        return terms.stream().flatMapToInt(IntStream::of).distinct().sorted().toArray();
    }

    private int[] terms(int response, int[] gauges, Progress progress) {
        if (search == null || x[0].length == 0) {
            return Vectors.all(x[0].length);
        }
        var sample = new Sample(Vectors.column(y, response), new double[y.length], x);
        return search.choose(sample, Form.LINEAR, gauges, progress);
    }

    private double[][] rows(int[] gauges, int[] terms) {
        return Arrays.stream(gauges).mapToObj(i -> Vectors.pick(x[i], terms)).toArray(double[][]::new);
    }

    private Optional<Gls> design(int[] gauges, int[] terms) {
        return Gls.ordinary(
                Arrays.stream(rows(gauges, terms)).map(Ace::withIntercept).toArray(double[][]::new));
    }

    private Optional<Part> part(int response, int[] gauges, int[] terms) {
        double[] values = Vectors.column(Vectors.pick(y, gauges), response);
        if (technique == Technique.ACE) {
            return Ace.fit(rows(gauges, terms), values)
                    .map(ace -> new Part(row -> ace.predict(Vectors.pick(row, terms)), new double[] {ace.r2()}));
        }
        return design(gauges, terms)
                .map(solver -> solver.coefficients(values))
                .map(beta -> new Part(row -> Vectors.dot(beta, Ace.withIntercept(Vectors.pick(row, terms))), beta));
    }

    /** With both pairs CCA is least squares; what it can gain is to drop a second pair that is noise. */
    private Optional<Fit> canonical(int[] gauges, int[] terms, Gls design) {
        return CanonicalCorrelation.of(rows(gauges, terms), Vectors.pick(y, gauges))
                .map(analysis -> {
                    int pairs = analysis.significantPairs(PAIR_LEVEL);
                    return new Fit(
                            List.of(terms, terms),
                            row -> analysis.predict(Vectors.pick(row, terms), pairs),
                            List.of(analysis.correlations(), Arrays.copyOf(analysis.correlations(), pairs)),
                            design);
                });
    }
}
