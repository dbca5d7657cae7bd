package org.ungauged.study.rain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Layer;
import org.ungauged.rainfall.Downscaling;
import org.ungauged.rainfall.Maxima;
import org.ungauged.rainfall.WetDays;
import org.ungauged.report.Json;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices.Mention;
import org.ungauged.run.Progress;
import org.ungauged.study.Legacy;
import org.ungauged.table.FlowSeries;
import org.ungauged.table.MaximaTable;
import org.ungauged.table.MonthlyTotals;

/** From the inputs of RainfallDownscaling to each station's annual figures, which are what its model holds. */
public final class DownscalingFit {
    private static final double DAY_HOURS = 24;

    private DownscalingFit() {}

    /** For each row of the stations, its {@code totals}, {@code wet_days} and daily {@code maxima}, by year. */
    public static List<Json> records(Legacy call, RainfallInputs inputs) {
        Layer table = Objects.requireNonNull(call.layer("monthly"));
        List<MonthlyTotals> monthly = MonthlyTotals.read(
                table, soleId(call), call.notices(), call.progress().task("Reading the totals", 0.02, 0.1));
        List<String> ids = monthly.stream().map(MonthlyTotals::id).toList();
        if (call.layer("stations") == null) {
            call.replace(
                    "stations",
                    table.has("id") && table.isLocated()
                            ? RainRecords.distinct(call, table)
                            : Layer.ofIds("stations", ids, call.notices()));
        }
        Layer stations = call.gauges("stations");
        int[] places = FlowSeries.match(stations, ids, "monthly", call.notices());
        List<double[]> maxima = dailyMaxima(call, inputs, call.progress().task("Reading the daily rain", 0.1, 0.2));
        List<Json> records = new ArrayList<>();
        for (int row = 0; row < places.length; row++) {
            MonthlyTotals own = places[row] < 0 ? null : monthly.get(places[row]);
            records.add(new Json()
                    .put(
                            "totals",
                            numbers(own == null ? List.of() : own.totals().values()))
                    .put(
                            "wet_days",
                            numbers(own == null ? List.of() : own.wetDays().values()))
                    .put("maxima", maxima.isEmpty() ? new double[0] : maxima.get(row)));
        }
        return records;
    }

    private static double[] numbers(Collection<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** A table of one station need not name it. It is then the one station or series, if there is such. */
    private static String soleId(Legacy call) {
        Layer stations = call.layer("stations");
        Layer series = call.layer("series");
        if (stations != null && stations.size() == 1) {
            return stations.label(0);
        }
        return series != null && series.names().size() == 2 ? series.names().get(1) : "1";
    }

    /** By row; none at all without the inputs. */
    private static List<double[]> dailyMaxima(Legacy call, RainfallInputs inputs, Progress progress) {
        if (call.layer("series") == null && call.layer("maxima") == null) {
            return List.of();
        }
        MaximaTable table = new RainRecords(call, inputs, progress).table();
        int day = MaximaTable.indexOf(table.durations(), DAY_HOURS);
        if (day < 0) {
            throw InputException.that(
                    call.layer("maxima") == null ? "series" : "maxima",
                    "gives no maxima of 24 hours, to which the factor is fitted; give those, or daily depths");
        }
        List<double[]> found = new ArrayList<>();
        List<Mention> suspects = new ArrayList<>();
        Layer stations = call.gauges("stations");
        for (int row = 0; row < stations.size(); row++) {
            Map<Integer, Double> byYear = new TreeMap<>();
            table.stations().get(row).forEach((year, duration, mm) -> {
                if (duration == day) {
                    byYear.put(year, mm);
                }
            });
            suspects.addAll(MonthlyTotals.suspects(stations.label(row), byYear));
            found.add(numbers(byYear.values()));
        }
        MonthlyTotals.warnOfSuspects("", suspects, "wettest day", call.notices());
        return found;
    }

    /** Fits the factor unless it is given. */
    public static double factor(Legacy call, DownscaledStations stations, WetDays.Law law, @Nullable Double given) {
        List<Downscaling.Check> checks = stations.checks();
        if (checks.isEmpty() && (call.layer("series") != null || call.layer("maxima") != null)) {
            throw InputException.of(
                    call.layer("maxima") == null ? "series" : "maxima",
                    "no station has %d years of both daily maxima and monthly totals; give more, or leave it"
                            + " out and give factor",
                    Maxima.FEWEST_YEARS);
        }
        int[] unused = Arrays.stream(stations.rows().rows())
                .filter(row -> stations.maxima().get(row).length > 0 && !stations.isCheck(row))
                .toArray();
        stations.rows()
                .layer()
                .warn(
                        Flag.LEFT_OUT,
                        unused,
                        "The daily maxima of these stations are under %d years or all alike, and were not used: %s.",
                        Maxima.FEWEST_YEARS);
        return Downscaling.of(law, given, checks).factor();
    }
}
