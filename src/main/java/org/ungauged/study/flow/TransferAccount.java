package org.ungauged.study.flow;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ungauged.flow.CurveBand;
import org.ungauged.flow.CurveDistance;
import org.ungauged.flow.CurveFormulas;
import org.ungauged.flow.CurveScores;
import org.ungauged.flow.CurveSet;
import org.ungauged.flow.CurveTransfer;
import org.ungauged.flow.ShapeRegression;
import org.ungauged.flow.TransferMethod;
import org.ungauged.flow.TransferValidation;
import org.ungauged.regional.Each;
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

    /**
     * The validation of the method that was asked for. A model stores it, as it would take the whole search to repeat.
     *
     * @param refitted what was fitted again without each gauge
     */
    record Trial(String refitted, double error, List<LeftOut> leftOut) {
        /** The curve that a gauge got from the others. */
        record LeftOut(TransferMethod method, double remoteness, double[] q) {}

        static Trial of(CurveSet curves, TransferValidation validation, TransferMethod asked) {
            String refitted = (asked == TransferMethod.AUTO ? "the choice of the method, " : "")
                    + "the choice and scales of the descriptors, the clusters, the regressions and the width of the band"
                    + (validation.folds().isLeaveOneOut()
                            ? ""
                            : "; each gauge was left out together with a tenth of the others");
            List<LeftOut> leftOut = IntStream.range(0, curves.size())
                    .mapToObj(gauge -> validation.leftOut(asked, gauge))
                    .map(got -> new LeftOut(got.method(), got.remoteness(), curves.curve(got)))
                    .toList();
            return new Trial(refitted, validation.error(asked), leftOut);
        }

        CurveBand band(CurveSet curves) {
            double[][] flows = leftOut.stream().map(LeftOut::q).toArray(double[][]::new);
            double[] remoteness = Each.number(leftOut, LeftOut::remoteness);
            return new CurveBand(curves, flows, Vectors.filled(curves.size(), 1), remoteness);
        }
    }

    TransferAccount {
        if (methods.isEmpty()) {
            throw new IllegalArgumentException("At least one method was validated");
        }
    }

    static MantelTest test(Mantel.Fit fit, List<TraitColumns> sources) {
        List<MantelTerm> terms = new ArrayList<>();
        for (Mantel.Term term : fit.terms()) {
            String name = sources.get(term.column()).name();
            terms.add(new MantelTerm(name, term.coefficient(), term.p(), term.inflation(), term.r(), term.pOfR()));
        }
        return new MantelTest(fit.adjustedR2(), fit.intercept(), terms);
    }

    static MethodScores scores(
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
        TransferMethod best = methods.get(0).method();
        String reason = asked != TransferMethod.AUTO
                ? "it was asked for"
                : transfer.method() == best
                        ? "it has the least error in validation"
                        : best + " has a smaller error in validation, but by less than a standard error";
        boolean formula = transfer.method().isParametric();
        Json chosen = new Json()
                .put("reason", reason)
                .put("descriptors", gauges.names(transfer.terms()))
                .put(
                        formula ? "regressions" : "regions",
                        formula ? regressions(gauges, transfer) : regions(gauges, transfer));
        return new Json()
                .put("distance", distance)
                .put("descriptors", gauges.names(Vectors.all(gauges.candidates())))
                .put("method", transfer.method())
                .put("chosen", chosen)
                .put("methods", methods)
                .put("mantel", mantel.orElse(null));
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
