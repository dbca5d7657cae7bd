package org.ungauged.study.rain;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.rainfall.DailyExtremes;
import org.ungauged.rainfall.Downscaling;
import org.ungauged.rainfall.WetDays;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.Numbers;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Legacy;
import org.ungauged.study.QuantileColumns;

/** The outputs {@code result} and {@code validation} of RainfallDownscaling, with what there is to beware of. */
public final class DownscaledRows {
    private static final int ENOUGH_YEARS = 10;
    private static final int ENOUGH_CHECKS = 3;
    private static final double NOTABLE_MISS = 0.1;
    private static final double NOTABLE_ERRORS = 2;
    // Real rain has more drizzle than one law allows, so its factor is below 1.
    private static final double HIGH_FACTOR = 1.5;
    private static final double LOW_FACTOR = 0.05;

    private final Legacy call;
    private final DownscaledStations stations;
    private final Downscaling downscaling;
    private final Layer layer;

    public DownscaledRows(Legacy call, DownscaledStations stations, Downscaling downscaling) {
        this.call = call;
        this.stations = stations;
        this.downscaling = downscaling;
        layer = stations.rows().layer();
        flag(row -> stations.monthly().get(row).years() < ENOUGH_YEARS, Flag.SHORT_RECORD, "have under 10 whole years");
        flag(
                row -> layer.isLocated() && layer.geometry(row).isEmpty(),
                Flag.NOT_MAPPED,
                "have no position, and take no part in the map");
        if (downscaling.law() == WetDays.Law.PARETO) {
            flag(
                    row -> !stations.monthly().get(row).allowsPareto(),
                    Flag.NO_PARETO,
                    "have totals that vary less than their wet days explain, so the exponential is used");
            flag(
                    row -> of(row, DailyExtremes::k) > 0,
                    Flag.BOUNDED,
                    "have k above 0, so no depth exceeds alpha/k; real rain has no such bound");
        }
    }

    private void flag(IntPredicate holds, Flag flag, String predicate) {
        layer.flag(
                Arrays.stream(stations.rows().rows()).filter(holds).toArray(),
                stations.rows().flags(),
                flag,
                predicate);
    }

    private double of(int row, ToDoubleFunction<DailyExtremes> part) {
        return stations.isUsed(row)
                ? part.applyAsDouble(downscaling.extremes(stations.monthly().get(row)))
                : Double.NaN;
    }

    /** Reports how far the factor can be trusted, and returns the variance of ln depth that all places share. */
    public double[] sharedVariances(double[] periods, boolean factorGiven) {
        int checks = downscaling.checks().size();
        call.report()
                .put("stations", stations.rows().rows().length)
                .put("daily_stations", checks)
                .put("factor", downscaling.factor())
                .put("factor_source", factorGiven ? "given" : checks > 0 ? "fitted" : "default");
        if (checks == 0 && factorGiven) {
            call.notices()
                    .add(
                            Concern.PARTIAL_INTERVALS,
                            "",
                            "No daily record tests the factor, so the intervals hold only the sampling error of the totals.");
            return new double[periods.length];
        } else if (checks == 0) {
            call.notices()
                    .add(
                            Flag.UNCALIBRATED,
                            "factor",
                            "The factor is uncalibrated: every wet day counts as a storm, which can halve the depths, and"
                                    + " there is no interval (flag uncalibrated). Give series, maxima or factor.");
            Arrays.stream(stations.rows().rows())
                    .forEach(row -> stations.rows().flags().add(row, Flag.UNCALIBRATED));
            return Vectors.filled(periods.length, Double.NaN);
        }
        warnOfChecks(periods);
        return Arrays.stream(periods).map(downscaling::sharedVariance).toArray();
    }

    private void warnOfChecks(double[] periods) {
        if (downscaling.checks().size() < ENOUGH_CHECKS) {
            call.notices()
                    .add(
                            Concern.PARTIAL_INTERVALS,
                            "",
                            "Under three stations have daily records, so the intervals hardly show how the factor varies"
                                    + " from place to place.");
        }
        if (downscaling.fitted() && (downscaling.factor() > HIGH_FACTOR || downscaling.factor() < LOW_FACTOR)) {
            call.notices()
                    .add(
                            Concern.DOUBTFUL_UNIT,
                            "monthly",
                            "The fitted factor of %s is implausible; check that the daily and monthly depths are both in mm.",
                            Numbers.brief(downscaling.factor()));
        }
        if (downscaling.fitted()
                && downscaling.law() == WetDays.Law.PARETO
                && downscaling.checks().stream()
                        .anyMatch(check -> check.monthly().allowsPareto())) {
            call.notices()
                    .add(
                            Concern.UNTESTED_METHOD,
                            "",
                            "With PARETO the factor hardly moves the mean maximum to which it is fitted, but it sets the"
                                    + " tail, so rare depths can be out by half; compare them with those of EXPONENTIAL.");
        }
        List<Estimate> misses =
                Arrays.stream(periods).mapToObj(downscaling::growthMiss).toList();
        call.report()
                .put(
                        "growth_miss",
                        misses.stream()
                                .mapToDouble(miss -> Math.expm1(miss.value()))
                                .toArray());
        for (int i = 0; i < periods.length; i++) {
            Estimate miss = misses.get(i);
            if (Math.abs(miss.value()) > Math.max(NOTABLE_MISS, NOTABLE_ERRORS * miss.sd())) {
                call.notices()
                        .add(
                                Concern.BIASED,
                                "",
                                "For %s years the ratio of depth to mean maximum misses that of the daily records by"
                                        + " %+.0f %%. The intervals allow for it, but the depths are not corrected.",
                                Numbers.brief(periods[i]),
                                100 * Math.expm1(miss.value()));
            }
        }
    }

    public Table result(double[] periods, double[] shared, double confidence) {
        double z = Estimate.variate(confidence);
        FeatureOutput output = new FeatureOutput("result", layer)
                .count("years", row -> stations.monthly().get(row).years())
                .number("lambda", row -> of(row, DailyExtremes::lambda))
                .number("alpha", row -> of(row, DailyExtremes::alpha))
                .number("k", row -> of(row, DailyExtremes::k))
                .number("mean_mm", row -> of(row, DailyExtremes::meanMaximum));
        var depths = new Estimate[layer.size()][];
        call.progress()
                .task("Estimating the depths", 0.35, 0.4)
                .forEach(
                        depths.length,
                        row -> depths[row] = IntStream.range(0, periods.length)
                                .mapToObj(i -> stations.isUsed(row)
                                        ? downscaling.depth(stations.monthly().get(row), periods[i], shared[i])
                                        : Estimate.NONE)
                                .toArray(Estimate[]::new));
        for (int i = 0; i < periods.length; i++) {
            int period = i;
            String name = "h" + QuantileColumns.name(periods[i]).substring(1);
            output.number(name, row -> depths[row][period].value())
                    .number(name + "_lo", row -> depths[row][period].bound(-z))
                    .number(name + "_hi", row -> depths[row][period].bound(z));
        }
        return output.build(stations.rows().flags());
    }

    public Table validation(double confidence) {
        int[] checks = stations.checkRows();
        if (checks.length == 0) {
            return Table.NOTHING;
        }
        Estimate[] leftOut = downscaling.leftOut(call.progress().task("Validating", 0.3, 0.35));
        Estimate[] used = Arrays.stream(stations.rows().rows())
                .map(row -> Arrays.binarySearch(checks, row))
                .mapToObj(check -> check < 0 ? Estimate.NONE : leftOut[check])
                .toArray(Estimate[]::new);
        IntToDoubleFunction mean =
                row -> stations.isCheck(row) ? Vectors.mean(stations.maxima().get(row)) : Double.NaN;
        return call.validation(
                        stations.rows(),
                        IntStream.range(0, layer.size()).mapToDouble(mean).toArray(),
                        used,
                        confidence,
                        downscaling.fitted() ? "the factor and its error" : "the error of the factor")
                .count("daily_years", row -> stations.maxima().get(row).length)
                .build(stations.rows().flags());
    }
}
