package org.ungauged.study.statistic;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.AnnualPeaks;
import org.ungauged.flood.PearsonWeighting;
import org.ungauged.flood.PearsonWeighting.RegionalSkew;
import org.ungauged.flood.PearsonWeighting.Site;
import org.ungauged.flood.Weighting.Concurrence;
import org.ungauged.gis.Layer;
import org.ungauged.regional.Each;
import org.ungauged.run.InputException;
import org.ungauged.stats.PearsonIII;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;

/** The log-Pearson III fit of every row of the gauges, from their columns or else from their maxima. A model stores them. */
record PearsonSites(
        double[] years, double[] log10Sd, double[] logSkew, double[] lp3K, Optional<double[]> regionalSkew) {
    private static final String YEARS = "years";
    private static final String SD = "log10_sd";
    private static final String SKEW = "log_skew";
    private static final String FACTOR = "lp3_k";
    private static final String REGIONAL_SKEW = "regional_skew";
    private static final double MOST_SKEW = 9;

    PearsonSites {
        int size = years.length;
        if (Stream.of(log10Sd, logSkew, lp3K, regionalSkew.orElse(years)).anyMatch(column -> column.length != size)) {
            throw new IllegalArgumentException("Each statistic needs a value for every row");
        }
    }

    /**
     * Reads or computes the statistics.
     *
     * @param records the maxima of every row, or none
     * @param returnPeriod NaN if unknown
     */
    static PearsonSites find(
            Layer layer, List<AnnualPeaks> records, @Nullable Layer concurrent, double returnPeriod, boolean regional) {
        if (Double.isNaN(returnPeriod) && (regional || !layer.has(FACTOR))) {
            throw InputException.that(
                    "returnPeriod", "is missing; sampling LP3 needs it, unless the value is named like q100");
        }
        boolean computed = !records.isEmpty() && !layer.has(SD) && !layer.has(SKEW);
        double[] sds = computed
                ? ofLogs(layer, records, logs -> Math.sqrt(Vectors.variance(logs)))
                : layer.positives(SD, "give the sd of the logarithms of the maxima, or leave it empty");
        double[] skews = computed ? ofLogs(layer, records, new Skewness()::evaluate) : skews(layer, SKEW);
        double[] factors = layer.has(FACTOR)
                ? layer.measurements(FACTOR)
                : Each.number(skews, g -> Double.isNaN(g) ? g : new PearsonIII(0, 1, g, false).quantile(returnPeriod));
        return new PearsonSites(
                years(layer, records, concurrent),
                sds,
                skews,
                factors,
                regional ? Optional.of(skews(layer, REGIONAL_SKEW)) : Optional.empty());
    }

    private static double[] skews(Layer layer, String name) {
        double[] skews = layer.measurements(name);
        for (int row = 0; row < skews.length; row++) {
            if (Math.abs(skews[row]) > MOST_SKEW) {
                throw layer.error(row, "%s is beyond 9; give the skew of the logarithms of the maxima", name);
            }
        }
        return skews;
    }

    private static double[] ofLogs(Layer layer, List<AnnualPeaks> records, ToDoubleFunction<double[]> statistic) {
        double[] values = new double[records.size()];
        for (int row = 0; row < values.length; row++) {
            double[] logs = Each.number(records.get(row).peaks(), Math::log10);
            if (Arrays.stream(logs).anyMatch(Double::isInfinite)) {
                throw layer.error(row, "one of its maxima is 0, which has no logarithm; give %s and %s", SD, SKEW);
            }
            values[row] = logs.length < 3 ? Double.NaN : statistic.applyAsDouble(logs);
        }
        return values;
    }

    private static double[] years(Layer layer, List<AnnualPeaks> records, @Nullable Layer table) {
        if (layer.has(YEARS) || (table == null && records.isEmpty())) {
            return SamplingErrors.years(layer);
        }
        if (table == null) {
            return records.stream().mapToDouble(AnnualPeaks::size).toArray();
        }
        ConcurrentYears shared = ConcurrentYears.read(table, layer);
        return Each.number(layer.size(), row -> shared.between(row, row));
    }

    /** Leaves out the gauges that lack one of the statistics. */
    void keepComplete(GaugeRows rows) {
        rows.require(YEARS, years);
        rows.require(SD, log10Sd);
        rows.require(SKEW, logSkew);
        rows.require(FACTOR, lp3K);
        regionalSkew.ifPresent(skews -> rows.require(REGIONAL_SKEW, skews));
        rows.leaveOut("a record", row -> years[row] < 1);
    }

    PearsonWeighting weighting(
            GaugeRows rows, @Nullable Concurrence concurrence, @Nullable Double skewMse, double returnPeriod) {
        List<Site> sites = Arrays.stream(rows.rows())
                .mapToObj(row -> new Site(years[row], log10Sd[row], logSkew[row], lp3K[row]))
                .toList();
        RegionalSkew regional =
                skewMse == null ? null : new RegionalSkew(rows.pick(regionalSkew.orElseThrow()), skewMse, returnPeriod);
        return new PearsonWeighting(sites, concurrence, regional);
    }
}
