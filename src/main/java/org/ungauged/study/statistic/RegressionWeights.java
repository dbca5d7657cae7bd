package org.ungauged.study.statistic;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.AnnualPeaks;
import org.ungauged.flood.CrossCorrelation;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.flood.Weighting;
import org.ungauged.flood.Weighting.Concurrence;
import org.ungauged.gis.Layer;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Legacy;
import org.ungauged.table.FloodMaxima;

/**
 * The inputs that say how a regression weighs its gauges.
 *
 * @param given the user's own cross-correlation
 */
public record RegressionWeights(
        RegressionMethod method,
        Sampling sampling,
        SamplingErrors errors,
        @Nullable String errorSd,
        @Nullable CrossCorrelation given,
        @Nullable Double skewMse) {
    private static final String CORRELATION = "cross_correlation";
    private static final String PEARSON = "lp3";

    public RegressionWeights {
        if (errorSd != null && (method == RegressionMethod.OLS || sampling == Sampling.LP3)) {
            throw InputException.that(
                    "errorSd",
                    "has no effect with %s; leave out one of the two",
                    method == RegressionMethod.OLS ? "method OLS" : "sampling LP3");
        }
        if (skewMse != null && (method != RegressionMethod.GLS || sampling != Sampling.LP3)) {
            throw InputException.that("skewMse", "has an effect only with method GLS and sampling LP3; leave it out");
        }
    }

    public static @Nullable CrossCorrelation correlation(@Nullable Double theta, @Nullable Double alpha) {
        if ((theta == null) != (alpha == null)) {
            throw new InputException("Inputs theta and alpha: give both, or neither to have them fitted to maxima");
        }
        return theta == null || alpha == null ? null : new CrossCorrelation(theta, alpha);
    }

    boolean isPearson() {
        return sampling == Sampling.LP3 && method != RegressionMethod.OLS;
    }

    /** The sampling sd of every row; zeros where the method has no use for them. */
    double[] sds(GaugeRows rows, double[] observed, Form form, Legacy call) {
        if (isPearson() && form != Form.LOG) {
            throw InputException.of(
                    "form", "sampling LP3 is the error of a logarithm; give the quantile itself," + " with form LOG");
        }
        if (method == RegressionMethod.OLS || isPearson()) {
            call.report().put("sampling_errors", isPearson() ? "log-Pearson III" : "none");
            return new double[observed.length];
        }
        Optional<double[]> sds = errors.read(rows, errorSd, observed, call.progress())
                .map(found -> {
                    call.report().put("sampling_errors", found.source());
                    return found.values();
                });
        if (sds.isEmpty() && method == RegressionMethod.GLS) {
            throw InputException.noColumn(
                    "gauges", "%s_sd, which GLS needs; add it, give errorSd, or set sampling to LP3", errors.value());
        }
        if (sds.isEmpty()) {
            call.report().put("sampling_errors", "none");
            call.notices()
                    .add(
                            Concern.VALUE_DERIVED,
                            "gauges",
                            "The gauges have no column %s_sd and errorSd is not given, so all gauges weigh the same.",
                            errors.value());
        }
        return sds.orElse(new double[observed.length]);
    }

    /** What the weights need from other inputs than the gauges, as a model stores it. */
    Json find(GaugeRows rows, Legacy call) {
        Layer maxima = call.layer("maxima");
        boolean tables = maxima != null || call.layer("concurrent") != null;
        if (method != RegressionMethod.GLS && (given != null || (tables && !isPearson()))) {
            call.notices()
                    .add(
                            Concern.UNUSED_INPUT,
                            "method",
                            "Only method GLS allows for cross-correlation, so the inputs for it were not used.");
        }
        if (sampling == Sampling.LP3 && method == RegressionMethod.OLS) {
            call.notices()
                    .add(
                            Concern.UNUSED_INPUT,
                            "sampling",
                            "Method OLS ignores sampling errors, so sampling LP3 has no effect.");
        }
        var found = new Json();
        if (method != RegressionMethod.GLS && !isPearson()) {
            return found;
        }
        List<AnnualPeaks> records = maxima == null
                ? List.of()
                : FloodMaxima.read(maxima, rows.layer(), call.notices()).records();
        if (isPearson()) {
            Json sites = PearsonSites.find(rows.layer(), records, errors.returnPeriod(), skewMse != null, call);
            PearsonSites.keepComplete(rows, sites);
            found.put(PEARSON, sites);
        }
        return method == RegressionMethod.GLS
                ? found.put(CORRELATION, GaugeCorrelation.find(rows, records, given, call))
                : found;
    }

    /** Leaves out the gauges that lack what was found, and relates the others; null unless the method is GLS. */
    @Nullable
    Concurrence relate(GaugeRows rows, Json found, Legacy call) {
        if (isPearson()) {
            PearsonSites.keepComplete(rows, found.object(PEARSON));
        }
        return method == RegressionMethod.GLS
                ? GaugeCorrelation.concurrence(rows, found.object(CORRELATION), call)
                : null;
    }

    Weighting weighting(GaugeRows rows, Json found, Sample sample, Form form, @Nullable Concurrence concurrence) {
        if (isPearson()) {
            return PearsonSites.weighting(rows, found.object(PEARSON), concurrence, skewMse, errors.returnPeriod());
        }
        return concurrence == null
                ? Weighting.independent(sample, form)
                : Weighting.correlated(sample, form, concurrence, errors.spreadShare());
    }

    /** What validation does not refit, to end a sentence with. */
    String kept() {
        return method == RegressionMethod.GLS && given == null ? ", but not the cross-correlation" : "";
    }
}
