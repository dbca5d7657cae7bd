package org.ungauged.study.hydrograph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.DescriptorSearch;
import org.ungauged.flood.ReductionFitter.Technique;
import org.ungauged.flood.ReductionRegion;
import org.ungauged.flood.RegionalModel;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Progress;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Legacy;
import org.ungauged.study.hydrograph.ReductionRegression.Sample;

/** Settles the method and the descriptors for basins without a record, from the gauges alone, and fits them. */
public final class ReductionChoice {
    // With fewer gauges a smoother follows their noise.
    private static final int FEWEST_FOR_ACE = 20;
    // The best of three wins by luck too, so least squares is kept unless it is beaten clearly.
    private static final double REQUIRED_GAIN = 0.05;
    private static final String AREA = "area_km2";

    private final Legacy call;
    private final ReductionGauges gauges;
    private final Form form;
    private final @Nullable DescriptorSearch search;
    private final GaugeRows rows;

    public ReductionChoice(Legacy call, ReductionGauges gauges, Form form, @Nullable DescriptorSearch search) {
        this.call = call;
        this.gauges = gauges;
        this.form = form;
        this.search = search;
        rows = new GaugeRows(gauges.layer());
        if (gauges.gauged().length > 0) {
            rows.leaveOut(
                    "a reduction curve of their own",
                    row -> gauges.rows().get(row).isEmpty());
        }
    }

    public GaugeRows rows() {
        return rows;
    }

    /** The entries {@code method}, {@code why} and {@code descriptors} of a model's fit. */
    public Json choose(ReductionMethod asked, List<String> given) {
        Limits.DESCRIPTORS.check("descriptors", given.size());
        int count = gauges.gauged().length;
        if (asked == ReductionMethod.NW_ITALY || asked == ReductionMethod.CONCENTRATION) {
            if (!given.isEmpty()) {
                call.notices()
                        .add(
                                Concern.UNUSED_INPUT,
                                "descriptors",
                                "Method %s has its own descriptors, so that input was not used.",
                                asked);
            }
            return choice(asked, "It was asked for.", List.of());
        } else if (asked == ReductionMethod.AUTO && given.isEmpty() && count < RegionalModel.fewestGauges(0)) {
            return choice(ReductionMethod.CONCENTRATION, "Fewer than three gauges have a curve.", List.of());
        } else if (count == 0) {
            throw InputException.that("series", "is missing; give it, or gauges with b and c, or a model");
        }
        List<String> names = given.isEmpty() ? usualDescriptors() : given;
        Sample sample = sample(names);
        if (asked == ReductionMethod.ACE) {
            rows.requireAtLeast(FEWEST_FOR_ACE, "method ACE");
        }
        return asked == ReductionMethod.AUTO ? best(sample) : choice(asked, "It was asked for.", names);
    }

    private static Json choice(ReductionMethod method, String why, List<String> descriptors) {
        return new Json().put("method", method).put("why", why).put("descriptors", descriptors);
    }

    private List<String> usualDescriptors() {
        double[] areas = rows.pick(gauges.layer().areasKm2());
        boolean byArea = areas.length >= RegionalModel.fewestGauges(1)
                && Arrays.stream(areas).noneMatch(Double::isNaN)
                && Arrays.stream(areas).distinct().count() > 2;
        call.notices()
                .add(
                        Concern.DESCRIPTORS_CHOSEN,
                        "descriptors",
                        "No descriptors were given, so a basin without a record gets its curve from %s.",
                        byArea ? AREA + " alone" : "the mean of the gauges");
        return byArea ? List.of(AREA) : List.of();
    }

    private Sample sample(List<String> names) {
        Sample sample = Sample.of(gauges, rows, new Descriptors(names, form), search);
        rows.requireAtLeast(RegionalModel.fewestGauges(sample.terms()), "a regression on these descriptors");
        return sample;
    }

    private Json best(Sample sample) {
        List<Technique> tried = new ArrayList<>(List.of(Technique.REGRESSION));
        if (sample.descriptors().names().size() > 1) {
            tried.add(Technique.CCA);
        }
        if (sample.terms() > 0 && sample.rows().length >= FEWEST_FOR_ACE) {
            tried.add(Technique.ACE);
        }
        Progress progress = call.progress().task("Comparing the methods", 0.6, 0.8);
        Technique best = Technique.REGRESSION;
        double least = Double.POSITIVE_INFINITY;
        List<String> scores = new ArrayList<>();
        for (Technique technique : tried) {
            double done = (double) scores.size() / tried.size();
            Optional<ReductionRegression> fitted =
                    ReductionRegression.fit(sample, technique, progress.part(done, done + 1.0 / tried.size()));
            if (fitted.isPresent()) {
                double rmse = ReductionValidation.curveRmse(gauges, fitted.get().leftOut(gauges.layer()));
                scores.add(String.format(Locale.ROOT, "%s %.4f", technique, rmse));
                if (rmse < least) {
                    best = technique;
                    least = technique == Technique.REGRESSION ? (1 - REQUIRED_GAIN) * rmse : rmse;
                }
            }
        }
        return choice(
                ReductionMethod.valueOf(best.name()),
                "Leave-one-out RMSE of the curves: " + String.join(", ", scores) + ". REGRESSION is kept unless"
                        + " another beats it by 5 %. CCA is tried from two descriptors, ACE from 20 gauges.",
                sample.descriptors().names());
    }

    /** Fits and reports what {@link #choose} settled, now or in an earlier run. */
    public ReductionSource open(Json choice) {
        String method = choice.text("method");
        call.report().put("method", method).put("why", choice.text("why"));
        if (method.equals(ReductionMethod.NW_ITALY.name()) || method.equals(ReductionMethod.CONCENTRATION.name())) {
            return new ReductionRule(method.equals(ReductionMethod.NW_ITALY.name()), call.notices());
        }
        Technique technique = Arrays.stream(Technique.values())
                .filter(known -> known.name().equals(method))
                .findFirst()
                .orElseThrow(() -> Json.damaged("it names an unknown method"));
        if (gauges.gauged().length == 0) {
            throw Json.damaged("none of its gauges has a curve");
        }
        Sample sample = sample(
                choice.values("descriptors").stream().map(String::valueOf).toList());
        Progress progress = call.progress().task("Validating", 0.8, 0.9);
        ReductionRegression regression = ReductionRegression.fit(sample, technique, progress)
                .orElseThrow(() -> technique == Technique.CCA
                                && ReductionRegression.fit(sample, Technique.REGRESSION, Progress.NONE)
                                        .isPresent()
                        ? InputException.of("method", "b and c do not vary apart, as CCA needs; use REGRESSION")
                        : RegionalModel.redundant());
        gauges.layer()
                .flag(
                        Arrays.stream(rows.rows())
                                .filter(row -> gauges.own(row).curve().c() > ReductionRegion.MOST_C)
                                .toArray(),
                        rows.flags(),
                        Flag.C_HELD,
                        "have c above 3, and enter the regional model with the nearest curve that has c = 3");
        if (search != null && sample.terms() > 0 && regression.region().fit().used().length == 0) {
            call.notices()
                    .add(
                            Concern.MEAN_ONLY,
                            "descriptors",
                            "No descriptor passes the tests of the search, so the curve is the mean of the gauges.");
        }
        call.report().putAll(regression.describe());
        return regression;
    }
}
