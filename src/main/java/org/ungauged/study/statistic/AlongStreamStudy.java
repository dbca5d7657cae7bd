package org.ungauged.study.statistic;

import java.util.List;
import java.util.Objects;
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
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugePlacements;
import org.ungauged.study.GaugeRows;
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
            GaugePlacements placements,
            Settings settings,
            Notices notices,
            Progress progress) {
        Progress nesting = progress.task("Nesting the gauges", 0, 0.4);
        return fit(
                gauges.reportingTo(notices),
                settings,
                rows -> NestedGauges.of(new Nesting(rows, placements).amongGauges(targets, nesting), rows),
                progress.part(0.4, 1));
    }

    static AlongStreamModel read(Stored stored, Progress progress) {
        return fit(
                stored.gauges(),
                stored.settings(ABSENT),
                rows -> NestedGauges.read(stored.fit(), rows.size()),
                progress);
    }

    private static AlongStreamModel fit(
            Layer layer, Settings settings, Function<GaugeRows, NestedGauges> nest, Progress progress) {
        Descriptors terms = settings.terms();
        GaugeRows rows = SuspectGauges.screened(layer);
        double[] observed = rows.require(settings.value, terms.column(layer, settings.value));
        var places = StreamPlaces.of(settings.distance, layer);
        List<Site> sites = places.read(layer);
        var values =
                GaugeValues.of(rows, observed, Objects.requireNonNullElse(settings.errorSd, settings.value + "_sd"));
        double[][] inputs = terms.read(rows);
        values.warnOfLeaks(settings.value, terms.names());
        rows.leaveOut("what the distance " + settings.distance + " needs", row -> !places.isComplete(sites.get(row)));
        rows.requireAtLeast(RegionalModel.fewestGauges(settings.descriptors.size()), "the regional estimate");
        for (int row : rows.rows()) {
            if (values.sds()[row] == 0) {
                throw layer.error(row, "its sd is 0, which would make it a perfect donor; give its sampling error");
            }
        }
        Sample sample = values.sample(inputs);
        NestedGauges nesting = nest.apply(rows);
        var gauges = new AlongStream.Donors(sample, rows.pick(sites), nesting.nested(), gauge -> true);
        Baseline baseline = baseline(sample, settings, layer.notices());
        var method = new AlongStream(gauges, baseline, settings.distance, settings.limit);
        GaugePairs pairs = method.pairs();
        Summary chosen = chooseAlpha(pairs, settings, rows);

        double alpha = settings.alpha == null ? Double.NaN : settings.alpha;
        List<Result> leftOut = CrossValidation.leaveOneOut(
                rows.size(), progress.task("Validating", 0, 1), (gauge, share) -> method.leftOut(gauge, alpha));
        Estimate[] operational = leftOut.stream().map(Result::estimate).toArray(Estimate[]::new);
        Estimate[] regional = leftOut.stream().map(Result::regional).toArray(Estimate[]::new);
        String refitted = (settings.alpha == null ? "alpha and " : "")
                + (settings.regional == null ? "the regression" : "the regional error, but not the regional estimate");
        Validation validation = values.validated(operational, refitted);
        return new AlongStreamModel(settings, places, nesting, method, chosen, pairs.sweep(), validation, regional);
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

    private static Summary chooseAlpha(GaugePairs pairs, Settings settings, GaugeRows rows) {
        double alpha = settings.alpha == null ? pairs.fitAlpha(settings.limit) : settings.alpha;
        Summary summary = pairs.summary(settings.limit, alpha);
        if (Double.isNaN(alpha)) {
            rows.note(
                    Concern.NO_NESTING,
                    "No two nested gauges lie within the limit, so alpha cannot be fitted and every ungauged"
                            + " site has the regional estimate. Raise limit, or give alpha.");
        } else if (settings.alpha == null && summary.pairs() < FEW_PAIRS) {
            rows.note(
                    Concern.FEW_GAUGES,
                    "Alpha rests on only %d pairs of gauges, and is uncertain.",
                    summary.pairs() / 2);
        }
        return summary;
    }
}
