package org.ungauged.study.statistic;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.AnnualPeaks;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.flood.Weighting;
import org.ungauged.flood.Weighting.Concurrence;
import org.ungauged.gis.Layer;
import org.ungauged.report.Json;
import org.ungauged.report.Records;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.statistic.RegressionStudy.Settings;
import org.ungauged.table.FloodMaxima;

/** What the weights of a regression need from other inputs than the gauges, which a model therefore stores. */
record RegressionWeights(Optional<PearsonSites> lp3, Optional<GaugeCorrelation> crossCorrelation) {
    /** The values with their sampling errors, which are zero where the method has no use for them. */
    static GaugeValues withErrors(GaugeRows rows, double[] observed, Settings settings, Progress progress) {
        if (settings.isPearson()) {
            return new GaugeValues(rows, observed, new double[observed.length], "log-Pearson III");
        }
        if (settings.method() == RegressionMethod.OLS) {
            return GaugeValues.withoutErrors(rows, observed);
        }
        Optional<GaugeValues> read = settings.errors().read(rows, settings.errorSd(), observed, progress);
        if (read.isEmpty() && settings.method() == RegressionMethod.GLS) {
            throw InputException.noColumn(
                    "gauges", "%s_sd, which GLS needs; add it, give errorSd, or set sampling to LP3", settings.value());
        }
        return read.orElseGet(() -> GaugeValues.alike(rows, observed, settings.value(), Concern.VALUE_DERIVED));
    }

    static RegressionWeights find(
            GaugeRows rows, @Nullable Layer maxima, @Nullable Layer concurrent, Settings settings, Progress progress) {
        Notices notices = rows.layer().notices();
        boolean gls = settings.method() == RegressionMethod.GLS;
        boolean tables = maxima != null || concurrent != null;
        if (!gls && (settings.theta() != null || (tables && !settings.isPearson()))) {
            notices.add(
                    Concern.UNUSED_DATA,
                    "method",
                    "Only method GLS allows for cross-correlation, so the inputs for it were not used.");
        }
        if (settings.sampling() == Sampling.LP3 && !settings.isPearson()) {
            notices.add(
                    Concern.UNUSED_INPUT,
                    "sampling",
                    "Method OLS ignores sampling errors, so sampling LP3 has no effect.");
        }
        List<AnnualPeaks> records = maxima == null || !(gls || settings.isPearson())
                ? List.of()
                : FloodMaxima.read(maxima, rows.layer(), notices).records();
        PearsonSites lp3 = null;
        if (settings.isPearson()) {
            double period = settings.errors().returnPeriod();
            lp3 = PearsonSites.find(rows.layer(), records, concurrent, period, settings.skewMse() != null);
            lp3.keepComplete(rows);
        }
        var correlation =
                gls ? GaugeCorrelation.find(rows, records, concurrent, settings.givenCorrelation(), progress) : null;
        return new RegressionWeights(Optional.ofNullable(lp3), Optional.ofNullable(correlation));
    }

    /** From the fit of a model whose gauges have this many rows. */
    static RegressionWeights read(Json fit, Settings settings, int size) {
        RegressionWeights read = Records.read(fit, RegressionWeights.class);
        boolean regional = settings.skewMse() != null;
        if (read.lp3.isPresent() != settings.isPearson()
                || read.crossCorrelation.isPresent() != (settings.method() == RegressionMethod.GLS)
                || read.lp3.stream()
                        .anyMatch(sites -> sites.years().length != size
                                || sites.regionalSkew().isPresent() != regional)
                || read.crossCorrelation.stream().anyMatch(found -> found.x().length != size)) {
            throw Json.damaged("its weights do not fit its settings and its gauges");
        }
        return read;
    }

    /** Leaves out the gauges that lack what was found. */
    void keepComplete(GaugeRows rows) {
        lp3.ifPresent(sites -> sites.keepComplete(rows));
        crossCorrelation.ifPresent(found -> GaugeCorrelation.keepLocated(rows, found.x(), found.y()));
    }

    Weighting weighting(GaugeRows rows, Sample sample, Settings settings) {
        Concurrence concurrence =
                crossCorrelation.map(found -> found.concurrence(rows)).orElse(null);
        SamplingErrors errors = settings.errors();
        if (lp3.isPresent()) {
            return lp3.get().weighting(rows, concurrence, settings.skewMse(), errors.returnPeriod());
        }
        return concurrence == null
                ? Weighting.independent(sample, settings.form())
                : Weighting.correlated(sample, settings.form(), concurrence, errors.spreadShare());
    }
}
