package org.ungauged.study.hydrograph;

import static java.lang.Double.NaN;

import java.util.Arrays;
import org.ungauged.flood.FloodYears;
import org.ungauged.flood.MeanWave;
import org.ungauged.flood.ReductionCurve;
import org.ungauged.stats.Vectors;
import org.ungauged.table.TimeSeries;

/**
 * One gauge's own reduction curve. Whatever is unknown is NaN, as are the years and events without a series.
 *
 * @param ratios observed at each whole hour
 * @param errors the standard errors of those
 * @param lostToGaps the share of the last ratio that gaps in the series cost
 */
public record OwnCurve(
        ReductionCurve curve,
        double r,
        double years,
        double events,
        double[] ratios,
        double[] errors,
        double lostToGaps) {
    public OwnCurve {
        if (ratios.length != errors.length) {
            throw new IllegalArgumentException("Each ratio needs its error");
        }
    }

    /** A curve that is known without its series. */
    static OwnCurve of(double b, double c, double r, double[] hours) {
        var curve = new ReductionCurve(b, c);
        double[] ratios = Arrays.stream(hours).map(curve::ratio).toArray();
        return new OwnCurve(curve, r, NaN, NaN, ratios, Vectors.filled(hours.length, NaN), 0);
    }

    static OwnCurve none(double[] hours) {
        return of(NaN, NaN, NaN, hours);
    }

    static OwnCurve of(TimeSeries series, FloodYears years, double[] hours) {
        ReductionCurve curve = ReductionCurve.fit(hours, years.ratios());
        MeanWave wave = MeanWave.of(series.minutes(), series.values(), years, hours.length / 2);
        return new OwnCurve(
                curve,
                wave.peakPosition(curve),
                years.used().size(),
                wave.events(),
                years.ratios(),
                years.errors(),
                years.lostToGaps());
    }

    public boolean exists() {
        return !Double.isNaN(curve.b());
    }

    boolean hasSeries() {
        return !Double.isNaN(years);
    }
}
