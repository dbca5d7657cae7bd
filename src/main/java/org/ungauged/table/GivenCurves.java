package org.ungauged.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurveSet;
import org.ungauged.flow.DailyFlows;
import org.ungauged.flow.DurationCurve;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;

/** The gauges' duration curves or monthly regimes with their flags, from the input {@code series} or {@code curves}. */
public record GivenCurves(String input, CurveKind kind, List<String> ids, List<Curve> curves, Flags flags) {
    // The durations 0 and 1 have no normal variate, so they move in by this much: a day in 27 years.
    private static final double MARGIN = 1e-4;
    // The area under a coarse curve misses its mean, but not by this factor.
    private static final double MEAN_TOLERANCE = 2;

    /**
     * One gauge's flows, at durations or at the months from January. A month may be NaN.
     *
     * @param meanGuessed whether the mean flow is only the area under a table's points
     */
    public record Curve(double[] positions, double[] flows, double mean, boolean meanGuessed) {
        public DurationCurve duration() {
            return new DurationCurve(positions, flows, mean);
        }
    }

    /** Whichever of the inputs {@code series} and {@code curves} was given. */
    public static Layer either(@Nullable Layer series, @Nullable Layer table) {
        if (series != null && table == null) {
            return series;
        } else if (table != null && series == null) {
            return table;
        }
        throw series == null
                ? InputException.that("series", "is missing; give it, or curves, or the model of an earlier run")
                : InputException.that("curves", "has no effect beside series; leave out one of the two");
    }

    /** What an input holds. A table with q but no month is a duration curve that lacks its axis. */
    public static CurveKind kindOf(Layer flows) {
        boolean regimes = !isSeries(flows.name()) && !flows.has("exceeded") && (flows.has("month") || !flows.has("q"));
        return regimes ? CurveKind.REGIME : CurveKind.DURATION;
    }

    private static boolean isSeries(String input) {
        return input.equals("series");
    }

    /** Reads daily flows from a layer that is named {@code series}, and finished curves from any other. */
    public static GivenCurves read(Layer flows, Layer gauges, CurveKind kind, Notices notices, Progress progress) {
        if (!isSeries(flows.name())) {
            return kind == CurveKind.REGIME ? regimes(flows, notices) : durations(flows, notices);
        }
        var series = FlowSeries.readDischarges(flows, gauges, notices, progress);
        List<Curve> curves = series.records().stream()
                .map(days -> kind == CurveKind.REGIME ? regime(days.regime()) : measured(days.curve()))
                .toList();
        return new GivenCurves(flows.name(), kind, series.ids(), curves, series.flags(notices));
    }

    private static Curve regime(double[] flows) {
        return new Curve(CurveSet.months(), flows, Vectors.mean(flows), false);
    }

    private static Curve measured(DurationCurve curve) {
        return new Curve(curve.exceeded(), curve.flows(), curve.mean(), false);
    }

    /** The durations up to this one, and as many at the other end, are too rare for a curve's series to tell. */
    public double rarest(DurationCurve curve) {
        return isSeries(input) ? DailyFlows.rarest(curve.flows().length) : 0;
    }

    private static GivenCurves regimes(Layer table, Notices notices) {
        if (table.has("exceeded") && !table.has("month")) {
            throw InputException.that("curves", "holds duration curves; give monthly regimes, or use kind DURATION");
        }
        var groups = FlowSeries.byId(table);
        List<int[]> rows = List.copyOf(groups.values());
        Flags given = Flags.of(table);
        var flags = new Flags(rows.size());
        IntStream.range(0, rows.size()).forEach(place -> flags.addAll(place, given.of(rows.get(place)[0])));
        List<double[]> regimes =
                table.has("month") ? RegimeTable.fromLong(table, rows) : RegimeTable.fromWide(table, rows, notices);
        List<Curve> curves = regimes.stream().map(GivenCurves::regime).toList();
        return new GivenCurves(table.name(), CurveKind.REGIME, List.copyOf(groups.keySet()), curves, flags);
    }

    private static GivenCurves durations(Layer table, Notices notices) {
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
        List<Curve> curves = new ArrayList<>();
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
                curves.add(duration(table, rows, exceeded, flows, means[rows[0]]));
            }
        });
        if (ids.isEmpty()) {
            throw InputException.that("curves", "has no row within its record; give curves of longer series");
        }
        return new GivenCurves(table.name(), CurveKind.DURATION, ids, curves, flags);
    }

    private static Curve duration(Layer table, int[] rows, double[] exceeded, double[] flows, double mean) {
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
        return new Curve(durations, curve.flows(), Double.isNaN(mean) ? curve.mean() : mean, Double.isNaN(mean));
    }
}
