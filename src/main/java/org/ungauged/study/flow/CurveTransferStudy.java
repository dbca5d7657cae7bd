package org.ungauged.study.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ungauged.flow.CurveDistance;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurveSet;
import org.ungauged.flow.CurveTransfer;
import org.ungauged.flow.DonorTables;
import org.ungauged.flow.TraitSelection;
import org.ungauged.flow.TransferFitter;
import org.ungauged.flow.TransferMethod;
import org.ungauged.flow.TransferValidation;
import org.ungauged.gis.Layer;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Mantel;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.SuspectGauges;
import org.ungauged.table.GivenCurves;

/** Validates the ways to lend curves to basins that are alike, and fits the one that is taken. */
public final class CurveTransferStudy {
    /** The inputs of FlowCurveTransfer that shape its fit. What is null or empty follows from the data. */
    public record Settings(
            @Nullable CurveKind kind,
            List<String> descriptors,
            TransferMethod method,
            TraitSelection selection,
            int maxTerms,
            int neighbours,
            @Nullable CurveDistance distance) {
        public static final Settings USUAL =
                new Settings(null, List.of(), TransferMethod.AUTO, TraitSelection.AUTO, 3, 5, null);

        public Settings {
            descriptors = List.copyOf(descriptors);
            if (maxTerms < 1 || neighbours < 1) {
                throw InputException.that(maxTerms < 1 ? "maxTerms" : "neighbours", "is below 1; give at least 1");
            }
        }

        public CurveKind kindOf(Layer flows) {
            return kind == null ? GivenCurves.kindOf(flows) : kind;
        }

        /** The distance for a kind of curve, which it and the method have to suit. */
        CurveDistance distanceFor(CurveKind found) {
            if (!method.suits(found)) {
                throw InputException.of("method", "%s is not for kind %s; use another, or leave it out", method, found);
            } else if (distance != null && !distance.suits(found)) {
                throw InputException.of(
                        "distance", "%s is not for kind %s; use another, or leave it out", distance, found);
            }
            return distance != null ? distance : found == CurveKind.REGIME ? CurveDistance.PEAKS : CurveDistance.LOG;
        }
    }

    private CurveTransferStudy() {}

    /**
     * The flows are daily series or finished curves, as {@link GivenCurves#read} takes them. The targets only tell which
     * descriptors ungauged basins have.
     */
    public static CurveTransferModel fit(
            Layer layer, Layer flows, @Nullable Layer targets, Settings settings, Notices notices, Progress progress) {
        CurveDistance distance = settings.distanceFor(settings.kindOf(flows));
        TransferGauges gauges = gather(
                layer.reportingTo(notices), flows, targets, settings, progress.task("Reading the flows", 0, 0.12));
        Progress validating = progress.task("Validating the methods", 0.12, 1);
        var search = new DonorTables.Settings(
                Vectors.all(gauges.candidates()),
                gauges.sources().indexOf(TraitColumns.POSITION),
                settings.selection(),
                settings.maxTerms(),
                settings.neighbours(),
                distance);
        var tables = new DonorTables(gauges.basins(), search, validating.part(0, 0.02));
        TransferMethod asked = settings.method();
        boolean choosing = asked == TransferMethod.AUTO;
        var validation = new TransferValidation(
                tables, methods(tables, gauges, asked, notices), choosing, validating.part(0.02, 0.95));
        Progress finishing = validating.part(0.95, 0.95);
        var fitter = new TransferFitter(tables, Vectors.all(gauges.basins().size()), finishing);
        CurveTransfer transfer = fitter.fit(choosing ? validation.choice() : asked);
        Optional<Mantel.Fit> mantel = fitter.mantel();
        boolean tested = settings.selection() == TraitSelection.MANTEL
                || (settings.selection() == TraitSelection.AUTO && transfer.method() == TransferMethod.CLUSTERS);
        if (tested && mantel.isEmpty() && gauges.candidates() > 0) {
            notices.add(
                    Concern.METHOD_ADJUSTED,
                    "descriptors",
                    "No set of descriptors passes the Mantel test, so they were chosen by their error instead.");
        }
        warn(validation, asked, gauges.basins().size(), notices);
        CurveSet curves = gauges.basins().curves();
        var scores = validation.ranking().stream()
                .map(method -> TransferAccount.scores(curves, validation, method, finishing))
                .toList();
        var account =
                new TransferAccount(distance, scores, mantel.map(fit -> TransferAccount.test(fit, gauges.sources())));
        var trial = TransferAccount.Trial.of(curves, validation, asked);
        return new CurveTransferModel(settings, gauges, transfer, account, trial, trial.band(curves)).checked(notices);
    }

    /** Joins curves and descriptors to the gauges. Without named descriptors, it finds those that it knows. */
    private static TransferGauges gather(
            Layer layer, Layer flows, @Nullable Layer targets, Settings settings, Progress progress) {
        GaugeRows rows = SuspectGauges.screened(layer);
        List<TraitColumns> named = settings.descriptors().stream()
                .map(name -> TraitColumns.named(name, layer))
                .toList();
        var descriptors = new TransferDescriptors(rows, targets);
        boolean placed = settings.method() == TransferMethod.NEAREST || named.contains(TraitColumns.POSITION);
        descriptors.locate(placed, progress.part(0, 0.2));
        descriptors.take(named);
        var joined = JoinedCurves.read(rows, flows, settings.kindOf(flows), progress.part(0.2, 1));
        if (named.isEmpty()) {
            descriptors.find(flows, joined);
        }
        rows.requireAtLeast(TransferValidation.FEWEST_GAUGES, "transferring curves");
        CurveGauges gauges = joined.settle(
                true,
                "every result is off by a factor that neither validation nor the band shows; add"
                        + " q_mean, which is 1 for curves over their mean.");
        // A model may come back without targets, and its gauges then need their mean flows.
        List.of(CurveTransferModel.MEAN, CurveTransferModel.MEAN_SD).forEach(layer::has);
        return descriptors.settle(gauges);
    }

    private static List<TransferMethod> methods(
            DonorTables tables, TransferGauges gauges, TransferMethod asked, Notices notices) {
        if (!tables.lack(asked).isEmpty()) {
            throw InputException.of(
                    "method", "%s needs %s; give them, or use another method", asked, tables.lack(asked));
        } else if (asked == TransferMethod.AUTO && gauges.sources().isEmpty()) {
            throw InputException.that(
                    "gauges",
                    "has no descriptor that varies between the gauges and that the targets have too; add"
                            + " one and name it in the input descriptors, or use method MEAN");
        }
        List<TransferMethod> methods = new ArrayList<>();
        for (TransferMethod method : TransferMethod.values()) {
            boolean suits = method != TransferMethod.AUTO
                    && method.suits(gauges.basins().curves().kind());
            String lack = tables.lack(method);
            if (suits && lack.isEmpty()) {
                methods.add(method);
            } else if (suits && asked == TransferMethod.AUTO) {
                notices.add(Concern.METHOD_SKIPPED, "", "Method %s was skipped for lack of %s.", method, lack);
            }
        }
        return methods;
    }

    private static void warn(TransferValidation validation, TransferMethod asked, int gauges, Notices notices) {
        if (gauges < CurveGauges.FEW) {
            notices.add(
                    Concern.FEW_GAUGES,
                    "gauges",
                    "With only %d gauges the scores are uncertain, and the band may be too narrow.",
                    gauges);
        }
        double plain = validation.error(TransferMethod.MEAN);
        if (asked != TransferMethod.MEAN && validation.error(asked) >= plain) {
            notices.add(
                    Concern.POOR_VALIDATION,
                    "gauges",
                    "In validation the curves are no better than the mean curve of the gauges (error %.3f against"
                            + " %.3f); more gauges, or descriptors of climate and geology, may help.",
                    validation.error(asked),
                    plain);
        }
    }
}
