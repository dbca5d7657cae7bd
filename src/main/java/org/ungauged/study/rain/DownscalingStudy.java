package org.ungauged.study.rain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Layer;
import org.ungauged.rainfall.Downscaling;
import org.ungauged.rainfall.Maxima;
import org.ungauged.rainfall.WetDays;
import org.ungauged.regional.Each;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.table.FlowSeries;
import org.ungauged.table.MonthlyTotals;
import org.ungauged.table.Quantity;
import org.ungauged.table.RainRecords;
import org.ungauged.table.TableReading;

/** From monthly totals and counts of wet days to a model of daily extremes, calibrated by any daily records. */
public final class DownscalingStudy {
    /** The inputs that shape the fit. Unless it is given, the factor is fitted. */
    public record Settings(
            WetDays.Law distribution, @Nullable Double factor, double completeness) {
        public static final Settings USUAL = new Settings(WetDays.Law.EXPONENTIAL, null, 0.9);

        public Settings {
            if (!((factor == null || factor > 0) && completeness > 0 && completeness <= 1)) {
                throw new InputException("factor is above 0, and completeness a share above 0");
            }
        }
    }

    private DownscalingStudy() {}

    public static DownscalingModel fit(
            Layer monthly,
            @Nullable Layer stations,
            @Nullable Layer series,
            @Nullable Layer maxima,
            RainfallGround ground,
            Settings settings,
            Notices notices,
            Progress progress) {
        List<MonthlyTotals> totals = MonthlyTotals.read(
                monthly, soleId(stations, series), notices, progress.task("Reading the totals", 0, 0.25));
        List<String> ids = totals.stream().map(MonthlyTotals::id).toList();
        Layer layer = (stations == null ? stationsOf(monthly, ids) : stations).reportingTo(notices);
        int[] places = FlowSeries.match(layer, ids, "monthly", notices);
        boolean hasDaily = series != null || maxima != null;
        String dailyInput = maxima == null ? "series" : "maxima";
        Progress reading = progress.task("Reading the daily rain", 0.25, 0.55);
        List<double[]> daily = hasDaily
                ? new RainRecords(layer, maxima, series, new double[0], settings.completeness(), reading)
                        .daily(dailyInput)
                : Collections.nCopies(layer.size(), new double[0]);
        var none = new MonthlyTotals("", new TreeMap<>(), new TreeMap<>());
        List<DownscaledStations.Annual> records = new ArrayList<>();
        for (int row = 0; row < places.length; row++) {
            MonthlyTotals own = places[row] < 0 ? none : totals.get(places[row]);
            records.add(new DownscaledStations.Annual(
                    MonthlyTotals.amounts(own.totals()), MonthlyTotals.amounts(own.wetDays()), daily.get(row)));
        }
        var found = DownscaledStations.of(layer, records);
        List<Downscaling.Check> checks = found.checks();
        if (checks.isEmpty() && hasDaily) {
            throw InputException.of(
                    dailyInput,
                    "no station has %d years of both daily maxima and monthly totals; give more, or leave it"
                            + " out and give factor",
                    Maxima.FEWEST_YEARS);
        }
        layer.warn(
                Flag.LEFT_OUT,
                Each.where(found.rows().rows(), row -> found.maxima(row).length > 0 && !found.isCheck(row)),
                "The daily maxima of these stations are under %d years or all alike, and were not used: %s.",
                Maxima.FEWEST_YEARS);
        var downscaling = Downscaling.of(settings.distribution(), settings.factor(), checks);
        Optional<DownscaledMap> map = DownscaledMap.fit(found, downscaling, ground, progress.part(0.55, 0.85));
        return DownscalingModel.of(settings, found, downscaling, map, progress.part(0.85, 1));
    }

    private static Layer stationsOf(Layer monthly, List<String> ids) {
        return monthly.has("id") && monthly.isLocated()
                ? RainRecords.stationsOf(monthly)
                : Layer.ofIds("stations", ids, monthly.notices());
    }

    /** A table of one station need not name it. It is then the one station or series, if there is such. */
    private static String soleId(@Nullable Layer stations, @Nullable Layer series) {
        if (stations != null && stations.size() == 1) {
            return stations.label(0);
        }
        List<TableReading.Part> columns = series == null || series.has("id")
                ? List.of()
                : TableReading.of(series, Quantity.RAIN).values();
        return columns.size() == 1 ? columns.get(0).name() : "1";
    }
}
