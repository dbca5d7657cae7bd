package org.ungauged.flood;

import java.util.Optional;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.regional.Each;
import org.ungauged.stats.BackTransform;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Regression;

/** Where along-stream propagation gets its regional estimate from. The estimate is lognormal. */
public interface Baseline {
    /** The estimate for a site with these inputs. */
    Estimate at(double[] inputs);

    /** The baseline as it would be without one gauge; empty if it cannot be fitted then. */
    Optional<Baseline> without(int gauge);

    /** A regression in logarithms, whose inputs are the descriptors. */
    record Regressed(RegionalModel model) implements Baseline {
        @Override
        public Estimate at(double[] inputs) {
            return model.predict(inputs, BackTransform.MEDIAN);
        }

        @Override
        public Optional<Baseline> without(int gauge) {
            return model.without(gauge).map(Regressed::new);
        }
    }

    /**
     * The user's own estimate, whose inputs are its value and perhaps its sd. Without an sd, its variance in logarithms
     * is what the gauges' sampling errors leave unexplained of its misses.
     */
    record Given(Sample sample, double logVariance) implements Baseline {
        public static Given of(Sample sample) {
            double[] misses =
                    Each.number(sample.size(), i -> Math.log(sample.values()[i] / sample.descriptors()[i][0]));
            Regression noTerms = Regression.fit(new double[misses.length][0], misses, sample.variances(Form.LOG))
                    .orElseThrow();
            return new Given(sample, noTerms.modelVariance());
        }

        @Override
        public Estimate at(double[] inputs) {
            return inputs.length > 1
                    ? Estimate.positive(inputs[0], inputs[1])
                    : Estimate.logNormal(Math.log(inputs[0]), logVariance);
        }

        @Override
        public Optional<Baseline> without(int gauge) {
            return Optional.of(of(sample.without(gauge)));
        }
    }
}
