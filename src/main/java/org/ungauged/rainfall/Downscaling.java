package org.ungauged.rainfall;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.rainfall.WetDays.Law;
import org.ungauged.regional.CrossValidation;
import org.ungauged.regional.Each;
import org.ungauged.run.Progress;
import org.ungauged.stats.Distribution;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Folds;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.Minimiser;
import org.ungauged.stats.Vectors;

/**
 * Daily extremes from monthly totals under one regional factor, with the errors that stations with daily records show.
 *
 * @param factor the share of the wet days that count as storms
 * @param fitted whether the factor was fitted to the checks
 */
public record Downscaling(Law law, double factor, boolean fitted, List<Check> checks) {
    public static final double LEAST_FACTOR = 0.01;
    public static final double MOST_FACTOR = 5;

    private static final double MOST_LCA = 0.8;

    /** A station that has monthly totals and the annual maxima of a daily record, in mm. */
    public record Check(WetDays monthly, double[] maxima) {
        public double mean() {
            return Vectors.mean(maxima);
        }

        /** The sampling variance of the logarithm of that mean. */
        double variance() {
            return Vectors.variance(maxima) / maxima.length / (mean() * mean());
        }

        double miss(Law law, double factor) {
            return Math.log(monthly.extremes(law, factor).meanMaximum() / mean());
        }
    }

    /** Unless it is given, the factor minimises the squared misses of ln mean annual maximum, weighted by years. */
    public static Downscaling of(Law law, @Nullable Double given, List<Check> checks) {
        if (given != null || checks.isEmpty()) {
            return new Downscaling(law, given == null ? 1 : given, false, checks);
        }
        double lnFactor = Minimiser.onInterval(
                trial -> checks.stream()
                        .mapToDouble(check -> check.maxima().length * Math.pow(check.miss(law, Math.exp(trial)), 2))
                        .sum(),
                Math.log(LEAST_FACTOR),
                Math.log(MOST_FACTOR));
        return new Downscaling(law, Math.exp(lnFactor), true, checks);
    }

    public DailyExtremes extremes(WetDays station) {
        return station.extremes(law, factor);
    }

    /** The sampling variance of something that follows from a station's totals. */
    double variance(WetDays station, ToDoubleFunction<DailyExtremes> quantity) {
        return station.variance(law, factor, quantity);
    }

    /** A station's depth in mm, with a further variance of its logarithm. Its own variance is that of Student's t. */
    public Estimate depth(WetDays station, double returnPeriod, double sharedVariance) {
        ToDoubleFunction<DailyExtremes> ln = extremes -> Math.log(extremes.depth(returnPeriod));
        double own = variance(station, ln) * (station.years() - 1) / (station.years() - 3);
        return Estimate.logNormal(ln.applyAsDouble(extremes(station)), own + sharedVariance);
    }

    static double lnMean(DailyExtremes extremes) {
        return Math.log(extremes.meanMaximum());
    }

    /** The variance of ln depth from the factor: how far the checks scatter beyond sampling, and the error of its fit. */
    private double factorVariance() {
        int count = checks.size();
        if (count == 0) {
            return 0;
        }
        double sampling = mean(check -> check.variance() + variance(check.monthly(), Downscaling::lnMean));
        double squares = mean(check -> Math.pow(check.miss(law, factor), 2));
        double scatter = fitted && count > 1 ? squares * count / (count - 1) : squares;
        return Math.max(0, scatter - sampling) + (fitted ? Math.max(scatter, sampling) / count : 0);
    }

    /**
     * The logarithm of the ratio of the T-year depth to the mean maximum, less that of a GEV fitted to the pooled daily
     * maxima, with the sampling variance of that GEV. The factor mends the mean only, and real tails are mostly heavier.
     * There has to be a check.
     */
    public Estimate growthMiss(double returnPeriod) {
        double lcv = mean(check -> LMoments.of(check.maxima()).lcv());
        double lca = mean(check -> LMoments.of(check.maxima()).lca());
        var pooled = new LMoments(1, lcv, lca);
        int years = checks.stream().mapToInt(check -> check.maxima().length).sum();
        double daily = lnGrowth(lcv, lca, returnPeriod);
        double byLcv = lnGrowth(lcv + pooled.lcvSd(years), lca, returnPeriod) - daily;
        double byLca = lnGrowth(lcv, lca - pooled.lcaSd(years), returnPeriod) - daily;
        double own = mean(check -> extremes(check.monthly()).withMean(1).depth(returnPeriod));
        return Estimate.normal(Math.log(own) - daily, byLcv * byLcv + byLca * byLca);
    }

    private static double lnGrowth(double lcv, double lca, double returnPeriod) {
        double held = Math.max(-MOST_LCA, Math.min(MOST_LCA, lca));
        return Math.log(Distribution.GEV.quantile(new LMoments(1, lcv, held), returnPeriod));
    }

    /**
     * The variance of ln depth that all places share, beside that of their own totals. The miss of the growth counts as
     * no less than the daily records could have shown.
     */
    public double sharedVariance(double returnPeriod) {
        Estimate miss = growthMiss(returnPeriod);
        return factorVariance() + Math.max(miss.value() * miss.value(), miss.variance());
    }

    /** Over the checks, weighted by their years. */
    private double mean(ToDoubleFunction<Check> term) {
        double[] years = Each.number(checks, check -> check.maxima().length);
        return Vectors.dot(years, Each.number(checks, term))
                / Arrays.stream(years).sum();
    }

    /** Each check's mean maximum, its own error included, with the factor of the others. A lone one cannot be left out. */
    public Estimate[] leftOut(Progress progress) {
        return CrossValidation.estimates(Folds.affordable(checks.size()), progress, (kept, held, share) -> {
            if (fitted && kept.length == 0) {
                return Optional.empty();
            }
            Downscaling others = of(
                    law,
                    fitted ? null : factor,
                    IntStream.of(kept).mapToObj(checks::get).toList());
            double shared = others.factorVariance();
            return Optional.of(row -> {
                Check check = checks.get(row);
                return Estimate.logNormal(
                        lnMean(others.extremes(check.monthly())),
                        shared + check.variance() + others.variance(check.monthly(), Downscaling::lnMean));
            });
        });
    }
}
