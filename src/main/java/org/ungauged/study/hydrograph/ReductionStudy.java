package org.ungauged.study.hydrograph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.ReductionFitter.Technique;
import org.ungauged.flood.RegionalModel;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.gis.Layer;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.hydrograph.ReductionModel.Choice;
import org.ungauged.study.hydrograph.ReductionRegression.Sample;
import org.ungauged.table.TimeSeries;

/** Finds the gauges' reduction curves, and settles from them alone how a basin without a record gets its own. */
public final class ReductionStudy {
    /** A model holds a table of gauges, so a method that needs none gets one empty row of this id. */
    static final String NO_GAUGE = "none";
    // The best of three wins by luck too, so least squares is kept unless it is beaten clearly.
    private static final double REQUIRED_GAIN = 0.05;
    private static final String AREA = "area_km2";

    /** The inputs of FloodReduction that shape its fit. */
    public record Settings(
            List<String> descriptors,
            ReductionMethod method,
            Form form,
            @Nullable Integer maxTerms,
            int maxDuration,
            int yearStart) {
        public static final Settings USUAL = new Settings(List.of(), ReductionMethod.AUTO, Form.LOG, null, 72, 10);

        public Settings {
            Limits.DESCRIPTORS.check("descriptors", descriptors.size());
            if (maxDuration < 6
                    || maxDuration > 720
                    || yearStart < 1
                    || yearStart > 12
                    || (maxTerms != null && maxTerms < 1)) {
                throw new InputException(
                        "give a maxDuration of 6 to 720, a yearStart of 1 to 12, and maxTerms above 0");
            }
        }

        double[] hours() {
            return IntStream.rangeClosed(1, maxDuration).asDoubleStream().toArray();
        }
    }

    private ReductionStudy() {}

    /** Without series the gauges may bring their curves as columns, and a formula needs neither. */
    public static ReductionModel fit(
            @Nullable Layer series, @Nullable Layer gauges, Settings settings, Notices notices, Progress progress) {
        List<TimeSeries> flows = series == null
                ? List.of()
                : TimeSeries.read(series, "q", notices, progress.task("Reading the series", 0, 0.2));
        List<String> ids = series == null
                ? List.of(NO_GAUGE)
                : flows.stream().map(TimeSeries::id).toList();
        Layer layer = gauges == null ? Layer.ofIds("gauges", ids, notices) : gauges.reportingTo(notices);
        Progress finding = progress.task("Finding the floods", 0.2, 0.7);
        OwnCurves own = series == null
                ? OwnCurves.ofColumns(layer, settings.hours())
                : OwnCurves.ofSeries(layer, flows, settings.yearStart(), settings.hours(), finding);
        Choice choice = choose(own, settings, progress.task("Comparing the methods", 0.7, 0.9));
        return new ReductionModel(settings, choice, own, progress.task("Validating", 0.9, 1));
    }

    private static Choice choose(OwnCurves gauges, Settings settings, Progress progress) {
        ReductionMethod asked = settings.method();
        List<String> given = settings.descriptors();
        int count = gauges.gauged().length;
        if (asked.isFormula()) {
            if (!given.isEmpty()) {
                String words = "Method %s has its own descriptors, so that input was not used.";
                gauges.layer().notices().add(Concern.UNUSED_INPUT, "descriptors", words, asked);
            }
            return new Choice(asked, "It was asked for.", List.of());
        } else if (asked == ReductionMethod.AUTO && given.isEmpty() && count < RegionalModel.fewestGauges(0)) {
            return new Choice(ReductionMethod.CONCENTRATION, "Fewer than three gauges have a curve.", List.of());
        } else if (count == 0) {
            throw InputException.that("series", "is missing; give it, or gauges with b and c, or a model");
        }
        List<String> names = given.isEmpty() ? usualDescriptors(gauges) : given;
        return asked == ReductionMethod.AUTO
                ? best(Sample.of(gauges, gauges.rows(), names, settings), progress)
                : new Choice(asked, "It was asked for.", names);
    }

    private static List<String> usualDescriptors(OwnCurves gauges) {
        double[] areas = Vectors.pick(gauges.layer().areasKm2(), gauges.gauged());
        boolean byArea = areas.length >= RegionalModel.fewestGauges(1)
                && Arrays.stream(areas).noneMatch(Double::isNaN)
                && Arrays.stream(areas).distinct().count() > 2;
        String words = "No descriptors were given, so a basin without a record gets its curve from %s.";
        String source = byArea ? AREA + " alone" : "the mean of the gauges";
        gauges.layer()
                .notices()
                .add(byArea ? Concern.DESCRIPTORS_CHOSEN : Concern.MEAN_ONLY, "descriptors", words, source);
        return byArea ? List.of(AREA) : List.of();
    }

    private static Choice best(Sample sample, Progress progress) {
        List<Technique> tried = new ArrayList<>(List.of(Technique.REGRESSION));
        if (sample.descriptors().names().size() > 1) {
            tried.add(Technique.CCA);
        }
        if (sample.terms() > 0 && sample.x().length >= ReductionRegression.FEWEST_FOR_ACE) {
            tried.add(Technique.ACE);
        }
        Technique best = Technique.REGRESSION;
        double least = Double.POSITIVE_INFINITY;
        List<String> scores = new ArrayList<>();
        for (Technique technique : tried) {
            double done = (double) scores.size() / tried.size();
            Optional<ReductionRegression> fitted =
                    sample.fit(technique, progress.part(done, done + 1.0 / tried.size()));
            if (fitted.isPresent()) {
                OwnCurves gauges = sample.gauges();
                double rmse = gauges.rmse(fitted.get().leftOut(gauges.layer()));
                scores.add(String.format(Locale.ROOT, "%s %.4f", technique, rmse));
                if (rmse < least) {
                    best = technique;
                    least = technique == Technique.REGRESSION ? (1 - REQUIRED_GAIN) * rmse : rmse;
                }
            }
        }
        return new Choice(
                ReductionMethod.valueOf(best.name()),
                "Leave-one-out RMSE of the curves: " + String.join(", ", scores) + ". REGRESSION is kept unless"
                        + " another beats it by 5 %. CCA is tried from two descriptors, ACE from 20 gauges.",
                sample.descriptors().names());
    }
}
