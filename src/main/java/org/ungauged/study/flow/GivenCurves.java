package org.ungauged.study.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.ungauged.flow.DailyFlows;
import org.ungauged.flow.DurationCurve;
import org.ungauged.flow.GaugedCurves;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Plausibility;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Legacy;
import org.ungauged.table.FlowSeries;

/** The gauges' duration curves, from the input {@code series} or the input {@code curves}, with their flags. */
public record GivenCurves(String input, List<String> ids, List<DurationCurve> curves, Flags flags) {
    static final String DESCRIPTION = "Duration curves in place of series, such as the result of FlowCurves: id,"
            + " exceeded (a fraction of time), q in m3/s and optionally q_mean";

    // The durations 0 and 1 have no normal variate, so they move in by this much: a day in 27 years.
    private static final double MARGIN = 1e-4;
    // The area under a coarse curve misses its mean, but not by this factor.
    private static final double MEAN_TOLERANCE = 2;
    // A curve has to reach this far towards both floods and droughts.
    private static final double WIDEST_TAIL = 0.1;

    /** Whichever of the inputs {@code series} and {@code curves} was given. */
    public static Layer source(Legacy call) {
        Layer series = call.layer("series");
        Layer table = call.layer("curves");
        if (series != null && table == null) {
            return series;
        } else if (table != null && series == null) {
            return table;
        }
        throw series == null
                ? InputException.that("series", "is missing; give it, or curves, or the model of an earlier run")
                : InputException.that("curves", "has no effect beside series; leave out one of the two");
    }

    public static boolean isSeries(Layer source) {
        return source.name().equals("series");
    }

    public static GivenCurves read(Legacy call, Progress progress) {
        Layer source = source(call);
        if (!isSeries(source)) {
            return read(source, call.notices());
        }
        var read = FlowSeries.read(source, call.notices(), progress);
        return new GivenCurves(
                source.name(),
                read.ids(),
                read.records().stream().map(DailyFlows::curve).toList(),
                read.flags(call.notices()));
    }

    /** For each row of the gauges, the place of its curve. Those without one that can be used are left out. */
    int[] join(GaugeRows rows, Notices notices) {
        int[] places = match(rows, ids, input, flags, notices);
        checkMeans(rows, places, place -> curves.get(place).mean());
        rows.leaveOut("any flow above zero", row -> !(curves.get(places[row]).mean() > 0));
        return places;
    }

    /** Sets the mean flow at each place against its gauge's area. Curves that are divided by their mean have no unit. */
    static void checkMeans(GaugeRows rows, int[] places, IntToDoubleFunction mean) {
        double[] means = Arrays.stream(places)
                .mapToDouble(place -> place < 0 ? Double.NaN : mean.applyAsDouble(place))
                .toArray();
        if (Arrays.stream(means).anyMatch(flow -> Math.abs(flow - 1) > 0.1)) {
            Plausibility.meanFlows(rows.layer(), "the mean flow", means);
        }
    }

    /** Like {@link FlowSeries#match}, but it leaves out the gauges that have no flows or too few. */
    static int[] match(GaugeRows rows, List<String> ids, String input, Flags flags, Notices notices) {
        int[] places = FlowSeries.match(rows.layer(), ids, input, notices);
        rows.leaveOut("flows in the " + input, row -> places[row] < 0);
        rows.leaveOut(DailyFlows.YEAR_DAYS + " days of flows", row -> flags.has(places[row], Flag.SHORT_RECORD));
        return places;
    }

    /** The {@link GaugedCurves#durations} that the curves of all gauges in use span. */
    double[] sharedDurations(GaugeRows rows, int[] places) {
        double first = 0;
        double last = 1;
        for (int row : rows.rows()) {
            DurationCurve curve = curves.get(places[row]);
            if (!curve.covers(WIDEST_TAIL) || !curve.covers(1 - WIDEST_TAIL)) {
                throw InputException.of(
                        "curves",
                        "that of gauge %s does not span exceeded from 0.1 to 0.9; give whole curves",
                        rows.layer().label(row));
            }
            // The durations up to this one, and as many at the other end, are too rare for a series to tell.
            double margin = input.equals("series") ? DailyFlows.rarest(curve.flows().length) : 0;
            first = Math.max(first, Math.max(margin, curve.first()));
            last = Math.min(last, Math.min(1 - margin, curve.last()));
        }
        return GaugedCurves.durations(first, last);
    }

    private static GivenCurves read(Layer table, Notices notices) {
        if (table.has("month") && !table.has("exceeded")) {
            throw InputException.that("curves", "holds monthly regimes; give duration curves, of kind DURATION");
        }
        double[] exceeded = table.numbers("exceeded");
        double[] flows = FlowSeries.flows(table, "q");
        double[] means = table.has("q_mean") ? table.numbers("q_mean") : Vectors.filled(table.size(), Double.NaN);
        var groups = FlowSeries.byId(table);
        Flags given = Flags.of(table);
        var flags = new Flags(groups.size());
        List<String> ids = new ArrayList<>();
        List<DurationCurve> curves = new ArrayList<>();
        groups.forEach((id, all) -> {
            int[] rows = Arrays.stream(all)
                    .filter(row -> !Double.isNaN(flows[row]) && !given.has(row, Flag.BEYOND_RECORD))
                    .boxed()
                    .sorted(Comparator.comparingDouble(row -> exceeded[row]))
                    .mapToInt(Integer::intValue)
                    .toArray();
            if (rows.length < all.length) {
                notices.add(
                        Concern.ROWS_PASSED_OVER,
                        "curves",
                        "Rows of the curves without a flow, or beyond their record, were passed over.");
            }
            if (rows.length > 0) {
                flags.addAll(ids.size(), given.of(rows[0]));
                ids.add(id);
                curves.add(curve(table, rows, exceeded, flows, means[rows[0]]));
            }
        });
        if (ids.isEmpty()) {
            throw InputException.that("curves", "has no row within its record; give curves of longer series");
        }
        return new GivenCurves(table.name(), ids, curves, flags);
    }

    private static DurationCurve curve(Layer table, int[] rows, double[] exceeded, double[] flows, double mean) {
        for (int i = 0; i < rows.length; i++) {
            int row = rows[i];
            if (!(exceeded[row] >= 0 && exceeded[row] <= 1)) {
                throw table.error(
                        row,
                        "exceeded is %s; give a fraction of time from 0 to 1, not a percentage or days",
                        Double.isNaN(exceeded[row]) ? "missing" : Numbers.brief(exceeded[row]));
            } else if (i > 0 && exceeded[row] == exceeded[rows[i - 1]]) {
                throw table.error(
                        row,
                        "row %d has the same id and exceeded; give one curve for each gauge, not one for each year",
                        rows[i - 1] + 1);
            } else if (i > 0 && flows[row] > flows[rows[i - 1]]) {
                throw table.error(
                        row, "q rises with exceeded; give the fraction of time for which the flow is higher than q");
            }
        }
        if (rows.length < 3) {
            throw table.error(rows[0], "its curve has fewer than 3 points; give more");
        }
        double[] durations = Vectors.pick(exceeded, rows);
        int last = rows.length - 1;
        durations[0] = durations[0] > 0 ? durations[0] : Math.min(MARGIN, durations[1] / 2);
        durations[last] = durations[last] < 1 ? durations[last] : Math.max(1 - MARGIN, (1 + durations[last - 1]) / 2);
        var curve = DurationCurve.ofPoints(durations, Vectors.pick(flows, rows));
        if (mean < curve.mean() / MEAN_TOLERANCE || (curve.mean() > 0 && mean > curve.flows()[0] * MEAN_TOLERANCE)) {
            throw table.error(rows[0], "q_mean cannot be the mean of its curve; give both in m3/s, or leave it out");
        }
        return Double.isNaN(mean) ? curve : new DurationCurve(durations, curve.flows(), mean);
    }
}
