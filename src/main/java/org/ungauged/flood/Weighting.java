package org.ungauged.flood;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.stats.Regression;
import org.ungauged.stats.SamplingCovariance;
import org.ungauged.stats.Vectors;

/** The sampling errors of a regression's response. Gauges are named by their index in the whole sample. */
public interface Weighting {
    /**
     * How the records of each two gauges are related, as flat matrices.
     *
     * @param correlations between their maxima of one year
     * @param overlaps their concurrent years, over the root of the product of their lengths
     */
    record Concurrence(int size, double[] correlations, double[] overlaps) {
        double correlation(int a, int b) {
            return correlations[a * size + b];
        }

        double overlap(int a, int b) {
            return overlaps[a * size + b];
        }
    }

    /** The fit to some of the gauges, given their rows of the design and the response; empty if there is none. */
    Optional<Regression> fit(int[] gauges, double[][] design, double[] y);

    /** The sampling variance of one gauge's response. */
    double variance(int gauge);

    /** Whether a fit factors a full matrix, and so is slow for many gauges. */
    boolean isCorrelated();

    /** Iterative weighted least squares on the sample's sds; with sds of zero, ordinary least squares. */
    static Weighting independent(Sample sample, Form form) {
        return new Stated(sample.variances(form), null, 0);
    }

    /**
     * Generalised least squares on the sample's sds. The errors of two means are correlated as the maxima are, and
     * those of two spreads or skews as its square.
     *
     * @param spreadShare the share of the statistic's sampling variance that comes from spread and skew
     */
    static Weighting correlated(Sample sample, Form form, Concurrence concurrence, double spreadShare) {
        return new Stated(sample.variances(form), concurrence, spreadShare);
    }

    /** Errors that are correlated through the years that two records share, or without a concurrence independent. */
    record Stated(double[] variances, @Nullable Concurrence concurrence, double spreadShare) implements Weighting {
        @Override
        public Optional<Regression> fit(int[] gauges, double[][] design, double[] y) {
            double[] own = Vectors.pick(variances, gauges);
            if (concurrence == null) {
                return Regression.fit(design, y, own);
            }
            double[] sds = Arrays.stream(own).map(Math::sqrt).toArray();
            return Regression.fit(design, y, SamplingCovariance.correlated(own, (i, j) -> {
                double rho = concurrence.correlation(gauges[i], gauges[j]);
                double ofErrors = rho * (1 - spreadShare + spreadShare * rho);
                return sds[i] * sds[j] * ofErrors * concurrence.overlap(gauges[i], gauges[j]);
            }));
        }

        @Override
        public double variance(int gauge) {
            return variances[gauge];
        }

        @Override
        public boolean isCorrelated() {
            return concurrence != null;
        }
    }
}
