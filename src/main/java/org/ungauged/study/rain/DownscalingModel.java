package org.ungauged.study.rain;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.rainfall.Downscaling;
import org.ungauged.rainfall.WetDays;
import org.ungauged.regional.Each;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Vectors;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.Validation;

/**
 * Daily extremes from the monthly totals of some stations.
 *
 * @param map empty if too few stations have a position
 * @param validation empty if none has a daily record
 */
public record DownscalingModel(
        DownscalingStudy.Settings settings,
        DownscaledStations stations,
        Downscaling downscaling,
        Optional<DownscaledMap> map,
        Optional<Validation> validation) {
    private static final int ENOUGH_YEARS = 10;
    private static final int ENOUGH_CHECKS = 3;
    // Real rain has more drizzle than one law allows, so its factor is below 1.
    private static final double HIGH_FACTOR = 1.5;
    private static final double LOW_FACTOR = 0.05;

    /** Flags the stations and validates the factor, alike for a fresh fit and for a stored one. */
    static DownscalingModel of(
            DownscalingStudy.Settings settings,
            DownscaledStations stations,
            Downscaling downscaling,
            Optional<DownscaledMap> map,
            Progress progress) {
        flag(stations, downscaling);
        Notices notices = stations.rows().layer().notices();
        Optional<Validation> validation = Optional.empty();
        if (!downscaling.checks().isEmpty()) {
            warnOfChecks(downscaling, notices);
            validation = Optional.of(validate(stations, downscaling, progress).check(notices));
        } else if (settings.factor() != null) {
            notices.add(
                    Concern.PARTIAL_INTERVALS,
                    "",
                    "No daily record tests the factor, so the intervals hold only the sampling error of the totals.");
        } else {
            notices.add(
                    Flag.UNCALIBRATED,
                    "factor",
                    "The factor is uncalibrated: every wet day counts as a storm, which can halve the depths, and"
                            + " there is no interval (flag uncalibrated). Give series, maxima or factor.");
            Arrays.stream(stations.rows().rows())
                    .forEach(row -> stations.rows().flags().add(row, Flag.UNCALIBRATED));
        }
        return new DownscalingModel(settings, stations, downscaling, map, validation);
    }

    private static void flag(DownscaledStations stations, Downscaling downscaling) {
        Layer layer = stations.rows().layer();
        Flags flags = stations.rows().flags();
        List<WetDays> monthly = stations.monthly();
        int[] used = stations.rows().rows();
        int[] brief = Each.where(used, row -> monthly.get(row).years() < ENOUGH_YEARS);
        layer.flag(brief, flags, Flag.SHORT_RECORD, "have under 10 whole years");
        int[] unplaced =
                Each.where(used, row -> layer.isLocated() && layer.geometry(row).isEmpty());
        layer.flag(unplaced, flags, Flag.NOT_MAPPED, "have no position, and take no part in the map");
        if (downscaling.law() == WetDays.Law.PARETO) {
            layer.flag(
                    Each.where(used, row -> !monthly.get(row).allowsPareto()),
                    flags,
                    Flag.NO_PARETO,
                    "have totals that vary less than their wet days explain, so the exponential is used");
            layer.flag(
                    Each.where(
                            used, row -> downscaling.extremes(monthly.get(row)).k() > 0),
                    flags,
                    Flag.BOUNDED,
                    "have k above 0, so no depth exceeds alpha/k; real rain has no such bound");
        }
    }

    private static void warnOfChecks(Downscaling downscaling, Notices notices) {
        if (downscaling.checks().size() < ENOUGH_CHECKS) {
            notices.add(
                    Concern.PARTIAL_INTERVALS,
                    "",
                    "Under three stations have daily records, so the intervals hardly show how the factor varies"
                            + " from place to place.");
        }
        if (downscaling.fitted() && (downscaling.factor() > HIGH_FACTOR || downscaling.factor() < LOW_FACTOR)) {
            notices.add(
                    Concern.DOUBTFUL_UNIT,
                    "monthly",
                    "The fitted factor of %s is implausible; check that the daily and monthly depths are both in mm.",
                    Numbers.brief(downscaling.factor()));
        }
        if (downscaling.fitted()
                && downscaling.law() == WetDays.Law.PARETO
                && downscaling.checks().stream()
                        .anyMatch(check -> check.monthly().allowsPareto())) {
            notices.add(
                    Concern.UNTESTED_METHOD,
                    "",
                    "With PARETO the factor hardly moves the mean maximum to which it is fitted, but it sets the"
                            + " tail, so rare depths can be out by half; compare them with those of EXPONENTIAL.");
        }
    }

    private static Validation validate(DownscaledStations stations, Downscaling downscaling, Progress progress) {
        int[] checks = Each.where(stations.rows().rows(), stations::isCheck);
        Estimate[] leftOut = downscaling.leftOut(progress.task("Validating", 0, 1));
        Estimate[] used = Arrays.stream(stations.rows().rows())
                .map(row -> Arrays.binarySearch(checks, row))
                .mapToObj(check -> check < 0 ? Estimate.NONE : leftOut[check])
                .toArray(Estimate[]::new);
        double[] observed = Each.number(
                stations.records().size(),
                row -> stations.isCheck(row) ? Vectors.mean(stations.maxima(row)) : Double.NaN);
        String refitted = downscaling.fitted() ? "the factor and its error" : "the error of the factor";
        return new Validation(stations.rows(), observed, used, refitted);
    }

    /** The daily depths of some return periods, in years. */
    public DownscaledDepths at(List<Double> periods, double confidence, Notices notices) {
        return new DownscaledDepths(this, QuantileColumns.periods(periods), confidence, notices);
    }
}
