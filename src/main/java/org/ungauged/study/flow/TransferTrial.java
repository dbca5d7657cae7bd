package org.ungauged.study.flow;

import java.util.List;
import java.util.stream.IntStream;
import org.ungauged.flow.CurveBand;
import org.ungauged.flow.CurveSet;
import org.ungauged.flow.TransferMethod;
import org.ungauged.flow.TransferValidation;
import org.ungauged.stats.Vectors;

/**
 * The validation of the method that was asked for. A model stores it, as it would take the whole search to repeat.
 *
 * @param refitted what was fitted again without each gauge
 */
record TransferTrial(String refitted, double error, List<LeftOut> leftOut) {
    /** The curve that a gauge got from the others. */
    record LeftOut(TransferMethod method, double remoteness, double[] q) {}

    static TransferTrial of(CurveSet curves, TransferValidation validation, TransferMethod asked) {
        String refitted = (asked == TransferMethod.AUTO ? "the choice of the method, " : "")
                + "the choice and scales of the descriptors, the clusters, the regressions and the width of the band"
                + (validation.folds().isLeaveOneOut()
                        ? ""
                        : "; each gauge was left out together with a tenth of the others");
        List<LeftOut> leftOut = IntStream.range(0, curves.size())
                .mapToObj(gauge -> validation.leftOut(asked, gauge))
                .map(got -> new LeftOut(got.method(), got.remoteness(), curves.curve(got)))
                .toList();
        return new TransferTrial(refitted, validation.error(asked), leftOut);
    }

    CurveBand band(CurveSet curves) {
        double[][] flows = leftOut.stream().map(LeftOut::q).toArray(double[][]::new);
        double[] remoteness = leftOut.stream().mapToDouble(LeftOut::remoteness).toArray();
        return new CurveBand(curves.kind(), curves.flows(), flows, Vectors.filled(curves.size(), 1), remoteness);
    }
}
