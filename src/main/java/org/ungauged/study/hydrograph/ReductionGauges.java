package org.ungauged.study.hydrograph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ungauged.flood.FloodYears;
import org.ungauged.flood.MeanWave;
import org.ungauged.flood.ReductionCurve;
import org.ungauged.gis.Layer;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Notices.Mention;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Legacy;
import org.ungauged.table.FlowSeries;
import org.ungauged.table.TimeSeries;

/** The reduction curve of each gauge that has one: from its series or its columns, and to and from a model. */
public record ReductionGauges(Layer layer, double[] hours, List<Optional<Own>> rows) {
    // A flow that falls by less than this over the longest duration has no flood.
    private static final double FLAT = 1e-6;
    private static final String LOST = "lost_to_gaps";

    /**
     * One gauge's own curve.
     *
     * @param r NaN where it is unknown, as are years and events without a series
     * @param ratios observed at each of the hours
     * @param errors the standard errors of those
     * @param lostToGaps the share of the last ratio that gaps in the series cost
     */
    record Own(
            ReductionCurve curve,
            double r,
            double years,
            double events,
            double[] ratios,
            double[] errors,
            double lostToGaps) {}

    static double[] hours(int longest) {
        return IntStream.rangeClosed(1, longest).asDoubleStream().toArray();
    }

    /** What a model stores of each row of the gauges. */
    public static List<Json> ofSeries(Legacy call, Layer gauges, List<TimeSeries> series, int firstMonth, int longest) {
        int[] places =
                FlowSeries.match(gauges, series.stream().map(TimeSeries::id).toList(), "series", call.notices());
        var found = new Json[gauges.size()];
        Arrays.setAll(found, row -> new Json());
        var dropped = new Mention[gauges.size()];
        Progress progress = call.progress().task("Finding the floods", 0.2, 0.6);
        progress.forEach(found.length, row -> {
            if (places[row] >= 0) {
                TimeSeries own = series.get(places[row]);
                double done = (double) row / found.length;
                var years = FloodYears.of(own.minutes(), own.values(), firstMonth, longest, progress.part(done, done));
                if (!years.dropped().isEmpty()) {
                    dropped[row] = new Mention(
                            gauges.label(row) + " (" + Notices.names(years.dropped()) + ")", gauges.label(row));
                }
                if (!years.used().isEmpty() && years.ratios()[longest - 1] < 1 - FLAT) {
                    found[row] = analyse(own, years, longest);
                }
            }
        });
        String rule = "flows an hour or less apart that cover 70 % of it and hold a flood";
        if (Arrays.stream(found).noneMatch(json -> json.has("b"))) {
            throw InputException.of(
                    "series",
                    "no gauge has a year with %s. The step of gauge %s is %d minutes, and years start"
                            + " in month %d; give longer or finer series, or set yearStart",
                    rule,
                    series.get(0).id(),
                    series.get(0).stepMinutes(),
                    firstMonth);
        }
        List<Mention> lost = Arrays.stream(dropped).filter(Objects::nonNull).toList();
        call.notices()
                .addRows(
                        Concern.ROWS_PASSED_OVER,
                        "series",
                        lost,
                        "A year needs %s, and 90 %% of it within the record. These were left out: %s.",
                        rule);
        return List.of(found);
    }

    private static Json analyse(TimeSeries series, FloodYears years, int longest) {
        ReductionCurve curve = ReductionCurve.fit(hours(longest), years.ratios());
        MeanWave wave = MeanWave.of(series.minutes(), series.values(), years, longest / 2);
        return write(curve, wave.peakPosition(curve))
                .put("years", years.used().size())
                .put("events", wave.events())
                .put("ratios", years.ratios())
                .put("errors", years.errors())
                .put(LOST, years.lostToGaps());
    }

    private static Json write(ReductionCurve curve, double r) {
        return new Json().put("b", curve.b()).put("c", curve.c()).put("r", r);
    }

    /** Like {@link #ofSeries}, for gauges that bring {@code b}, {@code c} and perhaps {@code r}. */
    public static List<Json> ofColumns(Layer gauges) {
        double[] b = gauges.positives("b", "give a value above 0");
        double[] c = gauges.positives("c", "give a value above 0");
        double[] r = gauges.has("r") ? gauges.numbers("r") : Vectors.filled(b.length, Double.NaN);
        List<Json> found = new ArrayList<>();
        for (int row = 0; row < b.length; row++) {
            if (r[row] < 0 || r[row] > 1) {
                throw gauges.error(row, "r is %s; give a share from 0 to 1", Numbers.brief(r[row]));
            }
            found.add(Double.isNaN(b[row] + c[row]) ? new Json() : write(new ReductionCurve(b[row], c[row]), r[row]));
        }
        return found;
    }

    public static ReductionGauges open(Layer layer, List<Json> stored, int longest) {
        if (stored.size() != layer.size()) {
            throw Json.damaged("its fit does not match its gauges");
        }
        double[] hours = hours(longest);
        return new ReductionGauges(
                layer,
                hours,
                stored.stream()
                        .map(json -> json.has("b") ? Optional.of(own(json, hours)) : Optional.<Own>empty())
                        .toList());
    }

    private static Own own(Json json, double[] hours) {
        var curve = new ReductionCurve(json.number("b"), json.number("c"));
        double r = json.has("r") ? json.number("r") : Double.NaN;
        if (!(curve.b() > 0 && curve.c() > 0) || r < 0 || r > 1) {
            throw Json.damaged("one of its curves is out of range");
        } else if (!json.has("years")) {
            double[] ratios = Arrays.stream(hours).map(curve::ratio).toArray();
            return new Own(curve, r, Double.NaN, Double.NaN, ratios, Vectors.filled(hours.length, Double.NaN), 0);
        }
        return new Own(
                curve,
                r,
                json.number("years"),
                json.number("events"),
                json.numbers("ratios", hours.length),
                json.numbers("errors", hours.length),
                json.has(LOST) ? json.number(LOST) : 0);
    }

    /** The rows that have a curve. */
    public int[] gauged() {
        return IntStream.range(0, rows.size())
                .filter(row -> rows.get(row).isPresent())
                .toArray();
    }

    public Own own(int row) {
        return rows.get(row).orElseThrow();
    }

    /** NaN for a row without a curve. */
    public double value(int row, ToDoubleFunction<Own> part) {
        return rows.get(row).map(part::applyAsDouble).orElse(Double.NaN);
    }
}
