package org.ungauged.study.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurvePeriod;
import org.ungauged.flow.DailyFlows;
import org.ungauged.flow.DurationCurve;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Table;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Notices.Mention;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.table.FlowSeries;

/**
 * The result of FlowCurves.
 *
 * @param positions the durations, or the months
 */
public record RecordCurves(CurveKind kind, CurvePeriod period, double[] positions, int yearStart) {
    private record Curve(int gauge, int year, double[] flows, double mean, DoublePredicate covers) {}

    public Table build(FlowSeries series, Flags flags, Notices notices, Progress progress) {
        List<Curve> curves = new ArrayList<>();
        List<Mention> partial = new ArrayList<>();
        for (int gauge = 0; gauge < series.ids().size(); gauge++) {
            progress.at((double) gauge / series.ids().size());
            DailyFlows record = series.records().get(gauge);
            if (period == CurvePeriod.RECORD) {
                curves.add(curve(gauge, 0, record));
            } else {
                curves.addAll(annual(gauge, series.ids().get(gauge), record.years(yearStart), partial));
            }
            CurveRows.requireRoom("series", curves.size(), positions.length);
        }
        if (curves.isEmpty()) {
            throw InputException.that("series", "has no year with 95 %% of its days; use period RECORD");
        } else if (!partial.isEmpty()) {
            notices.addRows(
                    Concern.ROWS_PASSED_OVER,
                    "series",
                    partial,
                    "These years have under 95 %% of their days, and no curve: %s.");
        }
        List<String> ids =
                curves.stream().map(curve -> series.ids().get(curve.gauge())).toList();
        var rows = new CurveRows("result", ids, positions.length, notices);
        if (period == CurvePeriod.ANNUAL) {
            rows.count("year", (curve, point) -> curves.get(curve).year());
        }
        for (int curve = 0; curve < curves.size(); curve++) {
            for (int point = 0; point < positions.length; point++) {
                if (!curves.get(curve).covers().test(positions[point])) {
                    rows.beyondRecord(curve, point);
                }
            }
        }
        return rows.axis(kind, positions)
                .number("q", (curve, point) -> curves.get(curve).flows()[point])
                .number("q_mean", (curve, point) -> curves.get(curve).mean())
                .build(curves.size(), curve -> flags.of(curves.get(curve).gauge()));
    }

    private List<Curve> annual(int gauge, String id, SortedMap<Integer, DailyFlows> years, List<Mention> partial) {
        List<Curve> curves = new ArrayList<>();
        for (Map.Entry<Integer, DailyFlows> year : years.entrySet()) {
            if (year.getValue().fillsYear()) {
                curves.add(curve(gauge, year.getKey(), year.getValue()));
            } else {
                partial.add(new Mention(year.getKey() + " at " + id, id));
            }
        }
        if (period == CurvePeriod.ANNUAL || curves.isEmpty()) {
            return List.copyOf(curves);
        }
        double[][] flows = curves.stream().map(Curve::flows).toArray(double[][]::new);
        double[] medians = IntStream.range(0, positions.length)
                .mapToDouble(point -> Vectors.median(Vectors.column(flows, point)))
                .toArray();
        double mean = Vectors.median(curves.stream().mapToDouble(Curve::mean).toArray());
        return List.of(new Curve(
                gauge,
                0,
                medians,
                mean,
                at -> curves.stream().anyMatch(year -> year.covers().test(at))));
    }

    private Curve curve(int gauge, int year, DailyFlows record) {
        if (kind == CurveKind.REGIME) {
            return new Curve(gauge, year, record.regime(), Vectors.mean(record.flows()), month -> true);
        }
        DurationCurve curve = record.curve();
        return new Curve(gauge, year, curve.at(positions), curve.mean(), curve::covers);
    }
}
