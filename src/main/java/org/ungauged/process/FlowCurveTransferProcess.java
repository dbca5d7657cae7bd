package org.ungauged.process;

import static org.ungauged.process.Input.Fit.NEEDED;
import static org.ungauged.process.Input.Fit.STORED;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.flow.CurveBand;
import org.ungauged.flow.CurveDistance;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurveSet;
import org.ungauged.flow.CurveTransfer;
import org.ungauged.flow.DailyFlows;
import org.ungauged.flow.Spacing;
import org.ungauged.flow.TraitSelection;
import org.ungauged.flow.TransferMethod;
import org.ungauged.flow.TransferStudy;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.report.Json;
import org.ungauged.run.InputException;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.SuspectGauges;
import org.ungauged.study.flow.CurveRows;
import org.ungauged.study.flow.CurveValidation;
import org.ungauged.study.flow.GivenCurves;
import org.ungauged.study.flow.GivenRegimes;
import org.ungauged.study.flow.TransferChoice;
import org.ungauged.study.flow.TransferGauges;
import org.ungauged.study.flow.TransferModel;
import org.ungauged.study.flow.TransferSites;
import org.ungauged.study.flow.TransferTargets;

@DescribeProcess(
        title = "Flow-curve transfer",
        description = "Gives ungauged basins the flow-duration curves or monthly regimes of gauged ones that are alike."
                + " Validation chooses the descriptors and the method, and gives the band.")
final class FlowCurveTransferProcess {
    private final Call call;

    FlowCurveTransferProcess(Call call) {
        this.call = call;
    }

    @Output(
            name = "result",
            about =
                    "A row for each target and point, with id, exceeded or month, q, lower, upper, donors and flags: in m3/s if the targets have q_mean, and else divided by the mean flow")
    @Output(
            name = "statistics",
            about =
                    "The targets with donors, weights, remoteness and flags, and for duration curves q95, q95_lo and q95_hi")
    @Output(
            name = "validation",
            about =
                    "Each gauge's curve over its mean flow, at the months or at 100 durations, with observed, and with loo, loo_sd, loo_lower and loo_upper: what the other gauges predict for it")
    public Map<String, Object> execute(
            @Input(value = "The gauged basins, with id and descriptors, such as the result of Catchments", fit = NEEDED)
                    @Nullable
                    Layer gauges,
            @Shared(SharedInputs.Curves.class) @Nullable Layer series,
            @Input(
                            value =
                                    "Curves in place of series, such as the result of FlowCurves: id, exceeded or month, and q in any unit. Regimes may also be id and twelve columns",
                            fit = STORED)
                    @Nullable
                    Layer curves,
            @Input(
                            value =
                                    "Duration curves or monthly regimes; by default those that curves holds, and DURATION for series",
                            fit = STORED)
                    @Nullable
                    CurveKind kind,
            @Input(
                            value =
                                    "Columns to choose from, and hypsometry, rain_regime or position. By default those that gauges and targets both have",
                            fit = STORED)
                    List<String> descriptors,
            @Input(
                            value =
                                    "How a basin gets its curve; AUTO lets validation choose. FOURIER is for regimes, and those after it are for duration curves",
                            orElse = "AUTO",
                            fit = STORED)
                    TransferMethod method,
            @Input(
                            "Basins with the same descriptors; by default the gauges. With q_mean, and optionally q_mean_sd, their curves are in m3/s")
                    @Nullable
                    Layer targets,
            @Input(
                            value =
                                    "How descriptors are chosen: by leave-one-out ERROR, by regression of distance matrices with the MANTEL test, or not at all. AUTO is MANTEL for CLUSTERS and else ERROR",
                            orElse = "AUTO",
                            fit = STORED)
                    TraitSelection selection,
            @Input(value = "Most descriptors in one set or regression", orElse = "3", least = 1, most = 5, fit = STORED)
                    Integer maxTerms,
            @Input(
                            value = "Number of nearest gauges that lend their curves",
                            orElse = "5",
                            least = 1,
                            most = 30,
                            fit = STORED)
                    Integer neighbours,
            @Input(
                            value =
                                    "The space in which curves are compared and errors measured; by default LOG for duration curves and PEAKS for regimes",
                            fit = STORED)
                    @Nullable
                    CurveDistance distance,
            @Shared(SharedInputs.Curves.class) Integer points,
            @Shared(SharedInputs.Curves.class) Spacing spacing,
            @Shared(SharedInputs.Curves.class) List<Double> exceeded,
            @Shared Double confidence) {
        GaugeRows rows = SuspectGauges.screened(call.gauges("gauges"));
        int durations = exceeded.isEmpty() ? points : exceeded.size();
        Json fit = call.fit(() -> {
            CurveKind found = kind == null ? kindGiven() : kind;
            requireFeasible(found, exceeded, durations);
            return fit(rows, found, descriptors, method, new Choices(selection, maxTerms, neighbours, distance));
        });
        TransferGauges gauged = TransferGauges.load(rows, fit);
        CurveSet known = gauged.basins().curves();
        requireFeasible(known.kind(), exceeded, durations);
        double[] own = known.positions();
        var result = new TransferTargets(
                call,
                gauged,
                known.kind() == CurveKind.REGIME
                        ? own
                        : CurveRows.durations(exceeded, points, spacing, own[0], own[own.length - 1]));
        call.report().put("kind", known.kind()).put("gauges", known.size()).putAll(fit.object("account"));
        CurveBand band = band(known, fit, confidence);
        Table validation = validate(gauged, fit, band);
        CurveTransfer transfer = new TransferModel(gauged.basins()).read(fit.object("transfer"));
        Progress progress = call.progress().task("Estimating", 0.85, 0.98);
        result.estimate(
                transfer,
                new TransferSites(
                        gauged, (int) fit.number("candidates"), transfer.terms(), call, progress.part(0, 0.2)),
                band,
                progress.part(0.2, 1));
        return Map.of(
                "result", result.curves(call.notices()),
                "statistics", result.statistics(call.notices()),
                "validation", validation);
    }

    private record Choices(
            TraitSelection selection,
            int maxTerms,
            int neighbours,
            @Nullable CurveDistance distance) {}

    private CurveKind kindGiven() {
        Layer source = GivenCurves.source(call);
        return !GivenCurves.isSeries(source) && GivenRegimes.areIn(source) ? CurveKind.REGIME : CurveKind.DURATION;
    }

    private void requireFeasible(CurveKind kind, List<Double> exceeded, int durations) {
        CurveRows.refuseForRegime(kind, exceeded);
        CurveRows.requireRoom(
                "targets", call.targets().size(), kind == CurveKind.REGIME ? DailyFlows.MONTHS : durations);
    }

    private Json fit(GaugeRows rows, CurveKind kind, List<String> names, TransferMethod method, Choices choices) {
        CurveDistance distance = choices.distance();
        if (distance == null) {
            distance = kind == CurveKind.REGIME ? CurveDistance.PEAKS : CurveDistance.LOG;
        }
        if (!method.suits(kind)) {
            throw InputException.of("method", "%s is not for kind %s; use another, or leave it out", method, kind);
        } else if (!distance.suits(kind)) {
            throw InputException.of("distance", "%s is not for kind %s; use another, or leave it out", distance, kind);
        }
        Json fit = TransferGauges.store(
                call,
                rows,
                kind,
                names,
                method == TransferMethod.NEAREST,
                call.progress().task("Reading the flows", 0, 0.1));
        TransferGauges gauged = TransferGauges.load(rows, fit);
        // A model may come back without targets, and its gauges then need their mean flows.
        TransferTargets.keepMeans(rows.layer());
        var settings = new TransferStudy.Settings(
                Vectors.all((int) fit.number("candidates")),
                gauged.position(),
                choices.selection(),
                choices.maxTerms(),
                choices.neighbours(),
                distance);
        Progress progress = call.progress().task("Validating the methods", 0.1, 0.85);
        return fit.putAll(new TransferChoice(gauged, settings, method, call.notices(), progress).store());
    }

    private static CurveBand band(CurveSet curves, Json fit, double confidence) {
        List<Json> stored = fit.objects("left_out");
        double[] remoteness =
                stored.stream().mapToDouble(gauge -> gauge.number("remoteness")).toArray();
        if (stored.size() != curves.size() || Arrays.stream(remoteness).anyMatch(own -> own < 0)) {
            throw Json.damaged("its validation does not match its gauges");
        }
        double[][] leftOut = stored.stream()
                .map(gauge -> TransferModel.amounts(gauge, "q", curves.positions().length))
                .toArray(double[][]::new);
        return new CurveBand(
                curves.kind(), curves.flows(), leftOut, Vectors.filled(curves.size(), 1), remoteness, confidence);
    }

    private Table validate(TransferGauges gauged, Json fit, CurveBand band) {
        List<Json> stored = fit.objects("left_out");
        var validation = new CurveValidation(
                gauged.rows(),
                gauged.basins().curves(),
                Vectors.filled(stored.size(), 1),
                IntStream.range(0, stored.size()).mapToObj(band::aroundLeftOut).toList());
        validation.report(
                call,
                fit.text("refitted"),
                new Json().put("error", fit.number("error")),
                gauge -> new Json().put("method", stored.get(gauge).text("method")));
        return validation.output(call.notices());
    }
}
