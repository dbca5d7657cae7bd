package org.ungauged.study.statistic;

import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.QuantileError;
import org.ungauged.gis.Layer;
import org.ungauged.run.Concern;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.Special;
import org.ungauged.study.GaugeRows;
import org.ungauged.table.GaugeMoments;

/**
 * What the name of a gauge statistic says of its sampling error.
 *
 * @param returnPeriod of a quantile; NaN for another statistic
 */
public record SamplingErrors(String value, double returnPeriod) {
    private static final Pattern QUANTILE = Pattern.compile("(?i)q(\\d{1,6}(?:[._]\\d{1,6})?)");
    private static final double BAND_CONFIDENCE = 0.9;

    /** A column named like q100 is the quantile of that return period, unless one is given. */
    public static SamplingErrors of(String value, @Nullable Double returnPeriod) {
        Matcher quantile = QUANTILE.matcher(value);
        double named = quantile.matches() ? Double.parseDouble(quantile.group(1).replace('_', '.')) : Double.NaN;
        return new SamplingErrors(value, returnPeriod != null ? returnPeriod : (named > 1 ? named : Double.NaN));
    }

    private boolean is(String name) {
        return value.equalsIgnoreCase(name);
    }

    /** The share of the sampling variance that comes from spread and skew; for a quantile, that of a normal one. */
    public double spreadShare() {
        if (is("lcv") || is("lca") || is("lkur")) {
            return 1;
        }
        double z = Double.isNaN(returnPeriod) ? 0 : Special.normalExceededWith(1 / returnPeriod);
        return z * z / (2 + z * z);
    }

    /** The values with their errors; empty if the gauges say nothing of those. */
    public Optional<GaugeValues> read(GaugeRows rows, @Nullable String errorSd, double[] observed, Progress progress) {
        Layer layer = rows.layer();
        if (errorSd != null || layer.has(value + "_sd")) {
            return Optional.of(GaugeValues.of(rows, observed, errorSd == null ? value + "_sd" : errorSd));
        }
        if ((is("lcv") || is("lca")) && layer.has("years")) {
            double[] years = years(layer);
            GaugeMoments.requireWithin(layer, value, observed, is("lcv") ? 0 : -1, 1);
            return derive(rows, observed, value.toLowerCase(Locale.ROOT) + " and years", progress, row -> {
                var ratios = new LMoments(1, observed[row], observed[row]);
                return is("lcv") ? ratios.lcvSd(years[row]) : ratios.lcaSd(years[row]);
            });
        }
        return Double.isNaN(returnPeriod) ? Optional.empty() : ofQuantile(rows, observed, progress);
    }

    private Optional<GaugeValues> ofQuantile(GaugeRows rows, double[] observed, Progress progress) {
        Layer layer = rows.layer();
        if (layer.has(value + "_lo") && layer.has(value + "_hi")) {
            double[] lower = layer.numbers(value + "_lo");
            double[] upper = layer.numbers(value + "_hi");
            rows.note(
                    Concern.VALUE_DERIVED,
                    "The sampling errors come from %s_lo and %s_hi, taken as a 90 %% band; if it is another,"
                            + " give errorSd.",
                    value,
                    value);
            double width = 2 * Estimate.variate(BAND_CONFIDENCE);
            return derive(
                    rows,
                    observed,
                    value + "_lo and " + value + "_hi",
                    progress,
                    row -> (upper[row] - lower[row]) / width);
        }
        if (!Stream.of("lcv", "lca", "years").allMatch(layer::has)) {
            return Optional.empty();
        }
        GaugeMoments moments = GaugeMoments.of(layer, null, layer.notices());
        return derive(
                rows,
                observed,
                "lcv, lca and years",
                progress,
                row -> Math.abs(observed[row])
                        * QuantileError.relativeSd(
                                moments.lcv()[row], moments.lca()[row], moments.years()[row], returnPeriod));
    }

    /** The column of record lengths. */
    public static double[] years(Layer layer) {
        double[] years = layer.numbers("years");
        GaugeMoments.requireWithin(layer, "years", years, 0, Double.MAX_VALUE);
        return years;
    }

    private static Optional<GaugeValues> derive(
            GaugeRows rows, double[] observed, String source, Progress progress, IntToDoubleFunction sd) {
        double[] sds = new double[rows.layer().size()];
        progress.task("Finding the sampling errors", 0, 0).forEach(sds.length, row -> sds[row] = sd.applyAsDouble(row));
        rows.leaveOut(
                "a sampling error, which comes from " + source, row -> !(sds[row] >= 0 && Double.isFinite(sds[row])));
        return Optional.of(new GaugeValues(rows, observed, sds, "from " + source));
    }
}
