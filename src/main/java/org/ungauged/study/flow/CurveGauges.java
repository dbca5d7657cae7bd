package org.ungauged.study.flow;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurveSet;
import org.ungauged.flow.GaugedCurves;
import org.ungauged.report.Json;
import org.ungauged.study.GaugeRows;

/**
 * The gauges in use, with their curves at the same points, and the entries that both kinds of model have for them.
 *
 * @param flags those that came with each curve
 * @param means the mean flow of each curve, which is 1 for curves that were divided by it
 */
public record CurveGauges(GaugeRows rows, List<String> flags, CurveSet curves, double[] means) {
    /** With fewer gauges than this, a fit warns. */
    static final int FEW = 15;

    public CurveGauges {
        if (IntStream.of(flags.size(), curves.size(), means.length).anyMatch(size -> size != rows.rows().length)) {
            throw new IllegalArgumentException("Every gauge in use needs its flags, its curve and its mean");
        }
    }

    /** Gives the rows the flags of their curves. */
    static CurveGauges of(GaugeRows rows, List<String> flags, CurveSet curves, double[] means) {
        IntStream.range(0, means.length).forEach(gauge -> rows.flags().addAll(rows.rows()[gauge], flags.get(gauge)));
        return new CurveGauges(rows, flags, curves, means);
    }

    public int size() {
        return means.length;
    }

    List<String> ids(int[] gauges) {
        return IntStream.of(gauges).mapToObj(rows::label).toList();
    }

    /** The entries of a model, with whatever more there is to store of each gauge. */
    Json write(IntFunction<Json> more) {
        List<Json> stored = IntStream.range(0, size())
                .mapToObj(gauge -> new Json()
                        .put("row", rows.rows()[gauge])
                        .put("flags", flags.get(gauge))
                        .putAll(more.apply(gauge))
                        .put("q", curves.flows()[gauge]))
                .toList();
        double[] at = curves.positions();
        Json fit = new Json().put("curves", stored);
        return curves.kind() == CurveKind.REGIME ? fit : fit.put("first", at[0]).put("last", at[at.length - 1]);
    }

    /** What {@link #write} wrote. The rows that have no stored curve are left out. */
    static CurveGauges read(GaugeRows rows, Json fit, CurveKind kind, int fewest, ToDoubleFunction<Json> mean) {
        List<Json> stored = fit.objects("curves");
        int[] kept =
                stored.stream().mapToInt(gauge -> (int) gauge.number("row")).toArray();
        Arrays.stream(rows.rows())
                .filter(row -> Arrays.binarySearch(kept, row) < 0)
                .forEach(rows::drop);
        if (!Arrays.equals(kept, rows.rows()) || kept.length < fewest) {
            throw Json.damaged("its curves do not match its gauges");
        }
        double[] positions = kind == CurveKind.REGIME ? CurveSet.months() : durations(fit);
        double[][] flows = stored.stream()
                .map(gauge -> gauge.numbers("q", positions.length))
                .toArray(double[][]::new);
        double[] means = stored.stream().mapToDouble(mean).toArray();
        if (!Arrays.stream(means).allMatch(flow -> flow > 0)
                || !Arrays.stream(flows).flatMapToDouble(Arrays::stream).allMatch(flow -> flow >= 0)) {
            throw Json.damaged("one of its curves is out of range");
        }
        return of(
                rows,
                stored.stream().map(gauge -> gauge.text("flags")).toList(),
                new CurveSet(kind, positions, flows),
                means);
    }

    private static double[] durations(Json fit) {
        double first = fit.number("first");
        double last = fit.number("last");
        if (!(first > 0 && first < last && last < 1)) {
            throw Json.damaged("its curves do not match its gauges");
        }
        return GaugedCurves.durations(first, last);
    }
}
