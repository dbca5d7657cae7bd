package org.ungauged.study.hydrograph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.ungauged.flood.CurveGuess;
import org.ungauged.flood.FloodYears;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.regional.Each;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Notices.Mention;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.table.FlowSeries;
import org.ungauged.table.TimeSeries;

/** The reduction curve of each row of the gauges, from its series or its columns, at every whole hour. */
public record OwnCurves(Layer layer, double[] hours, List<OwnCurve> curves) {
    // A flow that falls by less than this over the longest duration has no flood.
    private static final double FLAT = 1e-6;
    private static final int FEWEST_YEARS = 5;
    // The root mean square miss of a gauge's ratios; the curve usually follows them within 0.02.
    private static final double POOR_FIT = 0.05;
    private static final double NOTABLE_LOSS = 0.05;

    public OwnCurves {
        if (curves.size() != layer.size()) {
            throw Json.damaged("its fit does not match its gauges");
        }
    }

    static OwnCurves ofSeries(
            Layer gauges, List<TimeSeries> series, int firstMonth, double[] hours, Progress progress) {
        int[] places =
                FlowSeries.match(gauges, series.stream().map(TimeSeries::id).toList(), "series", gauges.notices());
        var found = new OwnCurve[gauges.size()];
        Arrays.fill(found, OwnCurve.none(hours));
        var dropped = new Mention[gauges.size()];
        progress.forEach(found.length, row -> {
            if (places[row] >= 0) {
                TimeSeries own = series.get(places[row]);
                double done = (double) row / found.length;
                var years =
                        FloodYears.of(own.minutes(), own.values(), firstMonth, hours.length, progress.part(done, done));
                if (!years.dropped().isEmpty()) {
                    dropped[row] = new Mention(
                            gauges.label(row) + " (" + Notices.names(years.dropped()) + ")", gauges.label(row));
                }
                if (!years.used().isEmpty() && years.ratios()[hours.length - 1] < 1 - FLAT) {
                    found[row] = OwnCurve.of(own, years, hours);
                }
            }
        });
        String rule = "flows an hour or less apart that cover 70 % of it and hold a flood";
        if (Arrays.stream(found).noneMatch(OwnCurve::exists)) {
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
        String words = "A year needs %s, and 90 %% of it within the record. These were left out: %s.";
        gauges.notices().addRows(Concern.ROWS_PASSED_OVER, "series", lost, words, rule);
        return new OwnCurves(gauges, hours, List.of(found));
    }

    /** For gauges that may bring {@code b}, {@code c} and {@code r}. */
    static OwnCurves ofColumns(Layer gauges, double[] hours) {
        List<OwnCurve> found = new ArrayList<>(Collections.nCopies(gauges.size(), OwnCurve.none(hours)));
        if (gauges.has("b") && gauges.has("c")) {
            double[] b = gauges.positives("b", "give a value above 0");
            double[] c = gauges.positives("c", "give a value above 0");
            double[] r = gauges.has("r") ? gauges.numbers("r") : Vectors.filled(b.length, Double.NaN);
            for (int row = 0; row < b.length; row++) {
                if (r[row] < 0 || r[row] > 1) {
                    throw gauges.error(row, "r is %s; give a share from 0 to 1", Numbers.brief(r[row]));
                } else if (!Double.isNaN(b[row] + c[row])) {
                    found.set(row, OwnCurve.of(b[row], c[row], r[row], hours));
                }
            }
        }
        return new OwnCurves(gauges, hours, List.copyOf(found));
    }

    public OwnCurve own(int row) {
        return curves.get(row);
    }

    /** The rows that have a curve. */
    int[] gauged() {
        return Each.where(curves.size(), row -> own(row).exists());
    }

    /** The gauges that can teach a method, if any can. */
    GaugeRows rows() {
        var rows = new GaugeRows(layer);
        if (gauged().length > 0) {
            rows.leaveOut("a reduction curve of their own", row -> !own(row).exists());
        }
        return rows;
    }

    /** The root mean square miss of a guess for each row, over all durations of the gauges that have both curves. */
    double rmse(List<CurveGuess> guesses) {
        double meanSquares = Arrays.stream(gauged())
                .filter(row -> guesses.get(row).exists())
                .mapToDouble(row -> guesses.get(row).curve().squares(hours, own(row).ratios()))
                .average()
                .orElse(Double.NaN);
        return Math.sqrt(meanSquares / hours.length);
    }

    /** Flags and names the gauges whose curves need care. */
    Flags doubts() {
        var flags = new Flags(layer.size()).among(gauged().length);
        flags.where(layer, row -> own(row).years() < FEWEST_YEARS, Flag.SHORT_RECORD, "have under 5 years of series");
        flags.where(
                layer,
                row -> Math.sqrt(own(row).curve().squares(hours, own(row).ratios()) / hours.length) > POOR_FIT,
                Flag.POOR_FIT,
                "have ratios that the curve misses by over 0.05; check their series for spikes");
        flags.where(
                layer,
                row -> own(row).lostToGaps() > NOTABLE_LOSS,
                Flag.GAPS_IN_FLOODS,
                "have gaps in their floods that make the volume of the longest duration over 5 % too low; fill the short gaps of their series");
        flags.where(
                layer,
                row -> own(row).curve().isExponential(),
                Flag.EXPONENTIAL,
                "have the limit curve exp(-bcD) of a slow river, in which only the product of b and c has a meaning");
        return flags;
    }
}
