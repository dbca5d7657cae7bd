package org.ungauged.study.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ungauged.flow.CurveFormulas;
import org.ungauged.flow.CurveScores;
import org.ungauged.flow.CurveSet;
import org.ungauged.flow.CurveTransfer;
import org.ungauged.flow.CurveTransfer.Borrowed;
import org.ungauged.flow.CurveTransfer.Region;
import org.ungauged.flow.ShapeRegression;
import org.ungauged.flow.TraitSelection;
import org.ungauged.flow.TransferFitter;
import org.ungauged.flow.TransferMethod;
import org.ungauged.flow.TransferStudy;
import org.ungauged.flow.TransferValidation;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Mantel;
import org.ungauged.stats.Partition;
import org.ungauged.stats.Vectors;

/** Validates the methods of FlowCurveTransfer, fits the one that is taken, and says what was chosen and why. */
public final class TransferChoice {
    private final TransferGauges gauges;
    private final TransferStudy.Settings settings;
    private final TransferMethod asked;
    private final Notices notices;
    private final TransferStudy study;
    private final TransferValidation validation;
    private final Progress progress;

    public TransferChoice(
            TransferGauges gauges,
            TransferStudy.Settings settings,
            TransferMethod asked,
            Notices notices,
            Progress progress) {
        this.gauges = gauges;
        this.settings = settings;
        this.asked = asked;
        this.notices = notices;
        study = new TransferStudy(gauges.basins(), settings, progress.part(0, 0.02));
        validation = new TransferValidation(study, methods(), asked == TransferMethod.AUTO, progress.part(0.02, 0.95));
        this.progress = progress.part(0.95, 0.95);
    }

    private List<TransferMethod> methods() {
        if (!study.lack(asked).isEmpty()) {
            throw InputException.of(
                    "method", "%s needs %s; give them, or use another method", asked, study.lack(asked));
        } else if (asked == TransferMethod.AUTO && gauges.sources().isEmpty()) {
            throw InputException.that(
                    "gauges",
                    "has no descriptor that varies between the gauges and that the targets have too; add"
                            + " one and name it in the input descriptors, or use method MEAN");
        }
        List<TransferMethod> methods = new ArrayList<>();
        for (TransferMethod method : TransferMethod.values()) {
            if (method == TransferMethod.AUTO
                    || !method.suits(gauges.basins().curves().kind())) {
                continue;
            }
            if (study.lack(method).isEmpty()) {
                methods.add(method);
            } else if (asked == TransferMethod.AUTO) {
                notices.add(
                        Concern.METHOD_SKIPPED,
                        "",
                        "Method %s was skipped for lack of %s.",
                        method,
                        study.lack(method));
            }
        }
        return methods;
    }

    /** The entries of a model: the fitted method, each gauge's validation, and the report's account of both. */
    public Json store() {
        TransferMethod method = asked == TransferMethod.AUTO ? validation.choice() : asked;
        var fitter = new TransferFitter(study, Vectors.all(gauges.basins().size()), progress);
        CurveTransfer transfer = fitter.fit(method);
        Optional<Mantel.Fit> mantel = fitter.mantel();
        warn(method, mantel.isPresent());
        Json account = new Json()
                .put("distance", settings.distance())
                .put("descriptors", gauges.names(settings.candidates()))
                .put("method", method)
                .put("chosen", describe(transfer))
                .put("methods", validation.ranking().stream().map(this::scores).toList())
                .put("mantel", mantel.map(this::describe).orElse(null));
        return new Json()
                .put("transfer", TransferModel.json(transfer))
                .put("account", account)
                .put("refitted", refitted())
                .put("error", validation.error(asked))
                .put(
                        "left_out",
                        IntStream.range(0, gauges.basins().size())
                                .mapToObj(gauge -> json(validation.leftOut(asked, gauge)))
                                .toList());
    }

    private Json json(Borrowed borrowed) {
        return new Json()
                .put("method", borrowed.method())
                .put("remoteness", borrowed.remoteness())
                .put("q", gauges.basins().curves().curve(borrowed));
    }

    private void warn(TransferMethod method, boolean significant) {
        boolean tested = settings.selection() == TraitSelection.MANTEL
                || (settings.selection() == TraitSelection.AUTO && method == TransferMethod.CLUSTERS);
        if (tested && !significant && settings.candidates().length > 0) {
            notices.add(
                    Concern.METHOD_ADJUSTED,
                    "descriptors",
                    "No set of descriptors passes the Mantel test, so they were chosen by their error instead.");
        }
        if (gauges.basins().size() < CurveChoice.FEW_GAUGES) {
            notices.add(
                    Concern.FEW_GAUGES,
                    "gauges",
                    "With only %d gauges the scores are uncertain, and the band may be too narrow.",
                    gauges.basins().size());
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

    private String refitted() {
        return (asked == TransferMethod.AUTO ? "the choice of the method, " : "")
                + "the choice and scales of the descriptors, the clusters, the regressions and the width of the band"
                + (validation.folds().isLeaveOneOut()
                        ? ""
                        : "; each gauge was left out together with a tenth of the others");
    }

    /** The method's error, and its scores at the points of the output validation. */
    private Json scores(TransferMethod method) {
        CurveSet curves = gauges.basins().curves();
        var scores = new CurveScores[curves.size()];
        double[] squares = new double[curves.size()];
        progress.forEach(curves.size(), gauge -> {
            double[] observed = curves.scored(curves.flows()[gauge]);
            double[] estimated = curves.scored(curves.curve(validation.leftOut(method, gauge)));
            scores[gauge] = CurveScores.of(observed, estimated, 1);
            squares[gauge] = Partition.square(observed, estimated) / observed.length;
        });
        return new Json()
                .put("method", method)
                .put("error", validation.error(method))
                .put("rmse", Math.sqrt(Vectors.mean(squares)))
                .putAll(CurveValidation.means(Arrays.asList(scores)));
    }

    private String reason(TransferMethod method) {
        if (asked != TransferMethod.AUTO) {
            return "it was asked for";
        }
        TransferMethod best = validation.ranking().get(0);
        return method == best
                ? "it has the least error in validation"
                : best + " has a smaller error in validation, but by less than a standard error";
    }

    private Json describe(CurveTransfer transfer) {
        var chosen =
                new Json().put("reason", reason(transfer.method())).put("descriptors", gauges.names(transfer.terms()));
        if (!transfer.method().isParametric()) {
            // Clusters that have merged share their gauges.
            List<Region> regions = new ArrayList<>();
            for (Region region : transfer.regions()) {
                if (regions.stream().noneMatch(known -> Arrays.equals(known.members(), region.members()))) {
                    regions.add(region);
                }
            }
            return chosen.put("regions", regions.stream().map(this::describe).toList());
        }
        List<String> parameters = CurveFormulas.parameterNames(transfer.method());
        return chosen.put(
                "regressions",
                IntStream.range(0, parameters.size())
                        .mapToObj(index -> describe(
                                parameters.get(index), transfer.regressions().get(index)))
                        .toList());
    }

    private Json describe(Region region) {
        return new Json()
                .put("gauges", gauges.ids(region.members()))
                .put(
                        "sets",
                        region.spaces().stream()
                                .map(space -> String.join(", ", gauges.names(space.terms())))
                                .toList());
    }

    private Json describe(String parameter, ShapeRegression regression) {
        return new Json()
                .put("parameter", parameter)
                .put("descriptors", gauges.names(regression.terms()))
                .put("coefficients", regression.coefficients());
    }

    private Json describe(Mantel.Fit fit) {
        return new Json()
                .put("r2_adj", fit.adjustedR2())
                .put("intercept", fit.intercept())
                .put(
                        "terms",
                        fit.terms().stream()
                                .map(term -> new Json()
                                        .put(
                                                "descriptor",
                                                gauges.sources()
                                                        .get(settings.candidates()[term.column()])
                                                        .name())
                                        .put("coefficient", term.coefficient())
                                        .put("p", term.p())
                                        .put("vif", term.inflation())
                                        .put("partial_r", term.r())
                                        .put("partial_r_p", term.pOfR()))
                                .toList());
    }
}
