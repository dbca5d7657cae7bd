package org.ungauged.study.rain;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ungauged.rainfall.Downscaling;
import org.ungauged.rainfall.Maxima;
import org.ungauged.rainfall.WetDays;
import org.ungauged.report.Json;
import org.ungauged.run.InputException;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Legacy;

/**
 * The annual figures of each row of the stations.
 *
 * @param rows those with enough monthly totals
 * @param maxima of daily rain, where a station has them
 */
public record DownscaledStations(GaugeRows rows, List<WetDays> monthly, List<double[]> maxima) {
    private static final int MOST_YEARS = 9999;

    public static DownscaledStations open(Legacy call, List<Json> records) {
        var rows = new GaugeRows(call.gauges("stations"));
        if (records.size() != rows.layer().size()) {
            throw Json.damaged("its fit does not match its stations");
        }
        List<WetDays> monthly = records.stream()
                .map(json -> {
                    double[] totals = amounts(json.numbers("totals"));
                    return new WetDays(totals, amounts(json.numbers("wet_days", totals.length)));
                })
                .toList();
        rows.leaveOut(
                WetDays.FEWEST_YEARS + " whole years of monthly totals with rain",
                row -> !monthly.get(row).isUsable());
        if (rows.rows().length == 0) {
            throw InputException.of(
                    "monthly",
                    "no station has %d calendar years with rain, and with depth_mm and wet_days for all"
                            + " twelve months; give more",
                    WetDays.FEWEST_YEARS);
        }
        return new DownscaledStations(
                rows,
                monthly,
                records.stream().map(json -> amounts(json.numbers("maxima"))).toList());
    }

    private static double[] amounts(double[] byYear) {
        if (byYear.length > MOST_YEARS || !Arrays.stream(byYear).allMatch(amount -> amount >= 0)) {
            throw Json.damaged("one of its records is out of range");
        }
        return byYear;
    }

    boolean isUsed(int row) {
        return Arrays.binarySearch(rows.rows(), row) >= 0;
    }

    /** Whether a row has both kinds of record. */
    boolean isCheck(int row) {
        double[] own = maxima.get(row);
        return isUsed(row)
                && own.length >= Maxima.FEWEST_YEARS
                && Arrays.stream(own).anyMatch(mm -> mm != own[0]);
    }

    int[] checkRows() {
        return IntStream.range(0, maxima.size()).filter(this::isCheck).toArray();
    }

    public List<Downscaling.Check> checks() {
        return Arrays.stream(checkRows())
                .mapToObj(row -> new Downscaling.Check(monthly.get(row), maxima.get(row)))
                .toList();
    }
}
