package org.ungauged.study.statistic;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.AlongStream;
import org.ungauged.flood.AlongStream.Result;
import org.ungauged.flood.Baseline;
import org.ungauged.flood.GaugePairs;
import org.ungauged.flood.GaugePairs.Summary;
import org.ungauged.flood.RegionalModel;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.flood.StreamDistance;
import org.ungauged.flood.StreamDistance.Site;
import org.ungauged.gis.Layer;
import org.ungauged.model.Stored;
import org.ungauged.regional.CrossValidation;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Folds;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Leaks;
import org.ungauged.study.Nesting;
import org.ungauged.study.SuspectGauges;
import org.ungauged.study.Validation;

/** Fits the regional estimate and the growth of the error along the stream. Both are quick, so a model stores only the nesting. */
public final class AlongStreamStudy {
    private static final int FEW_PAIRS = 10;
    private static final Settings ABSENT =
            new Settings(List.of(), null, null, "q_index", null, StreamDistance.AREA, Math.log(10), null);

    /** The inputs of {@code hydro:AlongStream} that shape the fit. */
    public record Settings(
            List<String> descriptors,
            @Nullable String regional,
            @Nullable String regionalSd,
            String value,
            @Nullable String errorSd,
            StreamDistance distance,
            double limit,
            @Nullable Double alpha)
            implements StatisticModel.Settings {
        /** The columns that the regional estimate comes from, which have to be given in one of the two ways. */
        Descriptors terms() {
            if (descriptors.isEmpty() == (regional == null)) {
                throw new InputException(
                        "Inputs descriptors and regional: give exactly one of the two, the first to fit a"
                                + " regression, or the second to name a column that holds your own regional estimate");
            }
            if (regional == null && regionalSd != null) {
                throw InputException.that("regionalSd", "has no effect without regional; leave it out");
            }
            List<String> given =
                    Stream.of(regional, regionalSd).filter(Objects::nonNull).toList();
            return new Descriptors(regional == null ? descriptors : given, Form.LOG);
        }
    }

    private AlongStreamStudy() {}

    /** The rivers and the targets serve only to nest gauges that cannot be nested by themselves. */
    public static AlongStreamModel fit(
            Layer gauges,
            @Nullable Layer targets,
            @Nullable Layer rivers,
            Settings settings,
            Notices notices,
            Progress progress) {
        Progress nesting = progress.task("Nesting the gauges", 0, 0.4);
        return fit(
                gauges.reportingTo(notices),
                settings,
                rows -> NestedGauges.of(new Nesting(rows, rivers).amongGauges(targets, nesting), rows),
                progress.part(0.4, 1));
    }

    static AlongStreamModel read(Stored stored, Progress progress) {
        return fit(
                stored.gauges(),
                stored.settings(ABSENT),
                rows -> NestedGauges.read(stored.fit(), rows.rows().length),
                progress);
    }

    private static AlongStreamModel fit(
            Layer layer, Settings settings, Function<GaugeRows, NestedGauges> nest, Progress progress) {
        Descriptors terms = settings.terms();
        GaugeRows rows = SuspectGauges.screened(layer);
        double[] observed = rows.require(settings.value, terms.column(layer, settings.value));
        var places = StreamPlaces.of(settings.distance, layer);
        List<Site> sites = places.read(layer);
        double[] sds = rows.errors(Objects.requireNonNullElse(settings.errorSd, settings.value + "_sd"), observed);
        double[][] inputs = terms.read(rows);
        terms.names().forEach(Leaks.of(layer, settings.value, observed, sds)::warnOf);
        rows.leaveOut("what the distance " + settings.distance + " needs", row -> !places.isComplete(sites.get(row)));
        rows.requireAtLeast(RegionalModel.fewestGauges(settings.descriptors.size()), "the regional estimate");
        for (int row : rows.rows()) {
            if (sds[row] == 0) {
                throw rows.layer()
                        .error(row, "its sd is 0, which would make it a perfect donor; give its sampling error");
            }
        }
        var sample = new Sample(rows.pick(observed), rows.pick(sds), Vectors.pick(inputs, rows.rows()));
        NestedGauges nesting = nest.apply(rows);
        var gauges = new AlongStream.Donors(
                sample, Arrays.stream(rows.rows()).mapToObj(sites::get).toList(), nesting.nested());
        Baseline baseline = baseline(sample, settings, layer.notices());
        var method = new AlongStream(gauges, baseline, settings.distance, settings.limit);
        GaugePairs pairs = method.pairs();
        Summary chosen = chooseAlpha(pairs, settings, layer.notices());

        double alpha = settings.alpha == null ? Double.NaN : settings.alpha;
        List<Optional<Result>> leftOut = CrossValidation.each(
                new Folds(sample.size(), sample.size()),
                progress.task("Validating", 0, 1),
                (kept, held, share) -> Optional.of(gauge -> method.leftOut(gauge, alpha)));
        Estimate[] operational =
                leftOut.stream().map(one -> one.orElseThrow().estimate()).toArray(Estimate[]::new);
        Estimate[] regional =
                leftOut.stream().map(one -> one.orElseThrow().regional()).toArray(Estimate[]::new);
        String refitted = (settings.alpha == null ? "alpha and " : "")
                + (settings.regional == null ? "the regression" : "the regional error, but not the regional estimate");
        var validation = new Validation(rows, observed, operational, refitted).check(layer.notices());
        return new AlongStreamModel(
                settings, places, nesting, baseline, method, chosen, pairs.sweep(), validation, regional);
    }

    private static Baseline baseline(Sample sample, Settings settings, Notices notices) {
        if (settings.regional == null) {
            return new Baseline.Regressed(RegionalModel.fit(sample, Form.LOG));
        }
        if (settings.regionalSd == null) {
            notices.add(
                    Concern.UNKNOWN_ERRORS,
                    "regionalSd",
                    "No regionalSd was given, so the error of the regional estimate is taken from its misses at"
                            + " the gauges. That is too small if it was fitted to them.");
        }
        return Baseline.Given.of(sample);
    }

    private static Summary chooseAlpha(GaugePairs pairs, Settings settings, Notices notices) {
        double alpha = settings.alpha == null ? pairs.fitAlpha(settings.limit) : settings.alpha;
        Summary summary = pairs.summary(settings.limit, alpha);
        if (Double.isNaN(alpha)) {
            notices.add(
                    Concern.NO_NESTING,
                    "gauges",
                    "No two nested gauges lie within the limit, so alpha cannot be fitted and every ungauged"
                            + " site has the regional estimate. Raise limit, or give alpha.");
        } else if (settings.alpha == null && summary.pairs() < FEW_PAIRS) {
            notices.add(
                    Concern.FEW_GAUGES,
                    "gauges",
                    "Alpha rests on only %d pairs of gauges, and is uncertain.",
                    summary.pairs() / 2);
        }
        return summary;
    }
}
