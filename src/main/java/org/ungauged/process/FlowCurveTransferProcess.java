package org.ungauged.process;

import static org.ungauged.process.Input.Fit.NEEDED;
import static org.ungauged.process.Input.Fit.STORED;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.flow.CurveDistance;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.Spacing;
import org.ungauged.flow.TraitSelection;
import org.ungauged.flow.TransferMethod;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.run.Notices;
import org.ungauged.study.flow.CurvePoints;
import org.ungauged.study.flow.CurveTransferKind;
import org.ungauged.study.flow.CurveTransferModel;
import org.ungauged.study.flow.CurveTransferStudy;
import org.ungauged.study.flow.CurveValidation;
import org.ungauged.table.GivenCurves;

@DescribeProcess(
        title = "Flow-curve transfer",
        description = "Gives ungauged basins the flow-duration curves or monthly regimes of gauged ones that are alike."
                + " Validation chooses the descriptors and the method, and gives the band.")
final class FlowCurveTransferProcess {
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
            Call call,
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
        var settings =
                new CurveTransferStudy.Settings(kind, descriptors, method, selection, maxTerms, neighbours, distance);
        var wanted = new CurvePoints(points, spacing, exceeded);
        Notices notices = call.notices();
        CurveTransferModel model =
                call.fit(CurveTransferKind.KIND, call.progress().part(0, 0.85), share -> {
                    Layer gauged = Objects.requireNonNull(gauges);
                    Layer flows = GivenCurves.either(series, curves);
                    wanted.requireFeasible(settings.kindOf(flows), (targets == null ? gauged : targets).size());
                    return CurveTransferStudy.fit(gauged, flows, targets, settings, notices, share);
                });
        var found =
                model.at(targets, wanted, confidence, notices, call.progress().task("Estimating", 0.85, 0.96));
        CurveValidation validation = model.validation(confidence);
        call.report(found.report().putAll(model.report(validation)));
        Table statistics = found.statistics(call.progress().task("Listing the donors", 0.96, 0.98));
        return Map.of("result", found.table(), "statistics", statistics, "validation", validation.table(notices));
    }
}
