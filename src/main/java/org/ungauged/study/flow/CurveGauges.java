package org.ungauged.study.flow;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurveSet;
import org.ungauged.gis.Flags;
import org.ungauged.model.Stored;
import org.ungauged.regional.Each;
import org.ungauged.report.Json;
import org.ungauged.study.GaugeRows;

/**
 * The gauges in use, with their curves at the same points, and the entries that both kinds of model have for them.
 *
 * @param flags those that came with each curve
 * @param means the mean flow of each curve, which is 1 for curves that were divided by it
 */
record CurveGauges(GaugeRows rows, Flags flags, CurveSet curves, double[] means) {
    /** With fewer gauges than this, a fit warns. */
    static final int FEW = 15;

    CurveGauges {
        if (curves.size() != rows.rows().length || means.length != curves.size()) {
            throw new IllegalArgumentException("Every gauge in use needs its curve and its mean");
        }
    }

    int size() {
        return means.length;
    }

    List<String> ids(int[] gauges) {
        return IntStream.of(gauges).mapToObj(rows::label).toList();
    }

    /** A model of these gauges, with whatever more there is to store of each, and the method's own entries. */
    Stored write(Record settings, IntFunction<Json> more, Json fit) {
        List<Json> stored = IntStream.range(0, size())
                .mapToObj(gauge -> new Json()
                        .put("row", rows.rows()[gauge])
                        .put("flags", flags.of(gauge))
                        .putAll(more.apply(gauge))
                        .put("q", curves.flows()[gauge]))
                .toList();
        if (curves.kind() == CurveKind.DURATION) {
            fit.put("first", curves.positions()[0]).put("last", curves.last());
        }
        return Stored.of(settings, fit.put("curves", stored), rows.layer());
    }

    /** What {@link #write} wrote. The rows that have no stored curve are left out. */
    static CurveGauges read(GaugeRows rows, Json fit, CurveKind kind, int fewest, ToDoubleFunction<Json> mean) {
        List<Json> stored = fit.objects("curves");
        int[] kept =
                stored.stream().mapToInt(gauge -> (int) gauge.number("row")).toArray();
        Arrays.stream(rows.rows())
                .filter(row -> Arrays.binarySearch(kept, row) < 0)
                .forEach(rows::drop);
        boolean regime = kind == CurveKind.REGIME;
        boolean spans = regime
                || (fit.number("first") > 0 && fit.number("first") < fit.number("last") && fit.number("last") < 1);
        if (!Arrays.equals(kept, rows.rows()) || kept.length < fewest || !spans) {
            throw Json.damaged("its curves do not match its gauges");
        }
        double[] positions = regime ? CurveSet.months() : CurveSet.durations(fit.number("first"), fit.number("last"));
        var flags = new Flags(kept.length);
        double[][] flows = new double[kept.length][];
        double[] means = Each.number(stored, mean);
        for (int gauge = 0; gauge < kept.length; gauge++) {
            flags.addAll(gauge, stored.get(gauge).text("flags"));
            rows.flags().addAll(kept[gauge], flags.of(gauge));
            flows[gauge] = stored.get(gauge).numbers("q", positions.length);
            if (!(means[gauge] > 0) || !Arrays.stream(flows[gauge]).allMatch(flow -> flow >= 0)) {
                throw Json.damaged("one of its curves is out of range");
            }
        }
        return new CurveGauges(rows, flags, new CurveSet(kind, positions, flows), means);
    }
}
