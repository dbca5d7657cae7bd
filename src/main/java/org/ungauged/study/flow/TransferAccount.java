package org.ungauged.study.flow;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ungauged.flow.CurveDistance;
import org.ungauged.flow.CurveFormulas;
import org.ungauged.flow.CurveScores;
import org.ungauged.flow.CurveSet;
import org.ungauged.flow.CurveTransfer;
import org.ungauged.flow.ShapeRegression;
import org.ungauged.flow.TransferMethod;
import org.ungauged.flow.TransferValidation;
import org.ungauged.report.Json;
import org.ungauged.run.Progress;
import org.ungauged.stats.Mantel;
import org.ungauged.stats.Partition;
import org.ungauged.stats.Vectors;

/**
 * How the methods of FlowCurveTransfer compared. Report and model name the entries as the components do.
 *
 * @param methods by rising error
 */
record TransferAccount(CurveDistance distance, List<MethodScores> methods, Optional<MantelTest> mantel) {
    /** The method's error, and its scores at the points of the output validation. */
    record MethodScores(TransferMethod method, double error, double rmse, double nseMean, double logNseMean) {}

    record MantelTest(double r2Adj, double intercept, List<MantelTerm> terms) {}

    record MantelTerm(String descriptor, double coefficient, double p, double vif, double partialR, double partialRP) {}

    TransferAccount {
        if (methods.isEmpty()) {
            throw new IllegalArgumentException("At least one method was validated");
        }
    }

    static TransferAccount of(
            TransferGauges gauges,
            CurveDistance distance,
            TransferValidation validation,
            Optional<Mantel.Fit> mantel,
            Progress progress) {
        CurveSet curves = gauges.basins().curves();
        List<MethodScores> methods = validation.ranking().stream()
                .map(method -> scores(curves, validation, method, progress))
                .toList();
        return new TransferAccount(distance, methods, mantel.map(fit -> test(fit, gauges.sources())));
    }

    private static MantelTest test(Mantel.Fit fit, List<TraitColumns> sources) {
        List<MantelTerm> terms = fit.terms().stream()
                .map(term -> new MantelTerm(
                        sources.get(term.column()).name(),
                        term.coefficient(),
                        term.p(),
                        term.inflation(),
                        term.r(),
                        term.pOfR()))
                .toList();
        return new MantelTest(fit.adjustedR2(), fit.intercept(), terms);
    }

    private static MethodScores scores(
            CurveSet curves, TransferValidation validation, TransferMethod method, Progress progress) {
        var scores = new CurveScores[curves.size()];
        double[] squares = new double[curves.size()];
        progress.forEach(curves.size(), gauge -> {
            double[] observed = curves.scored(curves.flows()[gauge]);
            double[] estimated = curves.scored(curves.curve(validation.leftOut(method, gauge)));
            scores[gauge] = CurveScores.of(observed, estimated, 1);
            squares[gauge] = Partition.square(observed, estimated) / observed.length;
        });
        double nse = Vectors.mean(CurveValidation.defined(List.of(scores), CurveScores::nse));
        double logNse = Vectors.mean(CurveValidation.defined(List.of(scores), CurveScores::logNse));
        return new MethodScores(method, validation.error(method), Math.sqrt(Vectors.mean(squares)), nse, logNse);
    }

    /** With what was chosen and why. */
    Json json(TransferGauges gauges, CurveTransfer transfer, TransferMethod asked) {
        Json chosen = new Json()
                .put("reason", reason(transfer.method(), asked))
                .put("descriptors", gauges.names(transfer.terms()));
        return new Json()
                .put("distance", distance)
                .put("descriptors", gauges.names(Vectors.all(gauges.candidates())))
                .put("method", transfer.method())
                .put(
                        "chosen",
                        transfer.method().isParametric()
                                ? chosen.put("regressions", regressions(gauges, transfer))
                                : chosen.put("regions", regions(gauges, transfer)))
                .put("methods", methods)
                .put("mantel", mantel.orElse(null));
    }

    private String reason(TransferMethod method, TransferMethod asked) {
        if (asked != TransferMethod.AUTO) {
            return "it was asked for";
        }
        TransferMethod best = methods.get(0).method();
        return method == best
                ? "it has the least error in validation"
                : best + " has a smaller error in validation, but by less than a standard error";
    }

    private static List<Json> regions(TransferGauges gauges, CurveTransfer transfer) {
        // Clusters that have merged share their gauges.
        Map<List<String>, Json> distinct = new LinkedHashMap<>();
        for (CurveTransfer.Region region : transfer.regions()) {
            List<String> ids = gauges.curves().ids(region.members());
            List<String> sets = region.spaces().stream()
                    .map(space -> String.join(", ", gauges.names(space.terms())))
                    .toList();
            distinct.putIfAbsent(ids, new Json().put("gauges", ids).put("sets", sets));
        }
        return List.copyOf(distinct.values());
    }

    private static List<Json> regressions(TransferGauges gauges, CurveTransfer transfer) {
        List<String> parameters = CurveFormulas.parameterNames(transfer.method());
        List<ShapeRegression> fits = transfer.regressions();
        return IntStream.range(0, parameters.size())
                .mapToObj(index -> new Json()
                        .put("parameter", parameters.get(index))
                        .put("descriptors", gauges.names(fits.get(index).terms()))
                        .put("coefficients", fits.get(index).coefficients()))
                .toList();
    }
}
