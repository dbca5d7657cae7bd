package org.ungauged.study.rain;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ungauged.gis.Layer;
import org.ungauged.rainfall.Downscaling;
import org.ungauged.rainfall.Maxima;
import org.ungauged.rainfall.WetDays;
import org.ungauged.regional.Each;
import org.ungauged.report.Json;
import org.ungauged.run.InputException;
import org.ungauged.study.GaugeRows;

/**
 * The annual figures of each row of the stations.
 *
 * @param rows those with enough monthly totals
 */
public record DownscaledStations(GaugeRows rows, List<Annual> records, List<WetDays> monthly) {
    private static final int MOST_YEARS = 9999;

    /** A station's totals in mm and its wet days in the same years, and any maxima of daily rain. */
    public record Annual(double[] totals, double[] wetDays, double[] maxima) {
        public Annual {
            if (wetDays.length != totals.length
                    || !Stream.of(totals, wetDays, maxima)
                            .allMatch(byYear -> byYear.length <= MOST_YEARS
                                    && Arrays.stream(byYear).allMatch(amount -> amount >= 0))) {
                throw Json.damaged("one of its records is out of range");
            }
        }
    }

    static DownscaledStations of(Layer layer, List<Annual> records) {
        var rows = new GaugeRows(layer);
        List<WetDays> monthly = records.stream()
                .map(own -> new WetDays(own.totals(), own.wetDays()))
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
        return new DownscaledStations(rows, records, monthly);
    }

    double[] maxima(int row) {
        return records.get(row).maxima();
    }

    /** The rows in use that have a position. */
    int[] placed() {
        return Each.where(rows.rows(), row -> !rows.layer().geometry(row).isEmpty());
    }

    boolean isUsed(int row) {
        return Arrays.binarySearch(rows.rows(), row) >= 0;
    }

    /** Whether a row has both kinds of record. */
    boolean isCheck(int row) {
        double[] own = maxima(row);
        return isUsed(row)
                && own.length >= Maxima.FEWEST_YEARS
                && Arrays.stream(own).anyMatch(mm -> mm != own[0]);
    }

    List<Downscaling.Check> checks() {
        return Arrays.stream(Each.where(rows.rows(), this::isCheck))
                .mapToObj(row -> new Downscaling.Check(monthly.get(row), maxima(row)))
                .toList();
    }
}
