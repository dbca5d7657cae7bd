package org.ungauged.process;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.FloodRecord;
import org.ungauged.flood.GaugeSummary;
import org.ungauged.flood.HistoricalMethod;
import org.ungauged.gis.Columns;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.study.frequency.GaugeTable;
import org.ungauged.table.FloodMaxima;
import org.ungauged.table.HistoricalTables;

@DescribeProcess(
        title = "Gauge statistics",
        description = "Summarises each gauge's annual flood maxima, with historical floods where there are some: the"
                + " index flood, L-moment ratios and their errors, and tests of trend, fit and discordancy.")
final class GaugeStatisticsProcess {
    private final Call call;

    GaugeStatisticsProcess(Call call) {
        this.call = call;
    }

    @Output(
            name = "result",
            about =
                    "A row for each gauge with years, q_index, q_index_sd, lcv, lca, lkur, the tests and flags, ready for FloodQuantiles and the regional processes")
    @Output(
            name = "positions",
            about = "A row for each flood with its plotting position, as exceeded and return_period")
    public Map<String, Object> execute(
            @Input(
                            value = "Annual maximum discharges: a row for each gauge and year, with id, year, q_peak",
                            required = true)
                    Layer maxima,
            @Input("Gauges with id, whose columns and geometry the result keeps; by default the ids of the maxima")
                    @Nullable
                    Layer gauges,
            @Input(
                            "Floods outside the gauged years, with id, year and q_peak, and optionally the from_year, to_year and threshold of their period")
                    @Nullable
                    Layer historical,
            @Input(
                            "Periods in which every flood that reached a threshold is known, with id, from_year, to_year and threshold. By default one period from a gauge's first known flood, with its smallest historical flood as the threshold")
                    @Nullable
                    Layer thresholds,
            @Input(
                            value =
                                    "Whether values beyond a threshold are clipped to it, or set to zero as published by Wang, which gives larger errors",
                            orElse = "CLIP")
                    HistoricalMethod historicalMethod) {
        Layer table = Objects.requireNonNull(call.layer("maxima"));
        Layer given = call.layer("gauges");
        FloodMaxima peaks = FloodMaxima.read(table, given, call.notices());
        List<FloodRecord> records =
                HistoricalTables.read(peaks, call.layer("historical"), call.layer("thresholds"), call.notices());
        var summaries = new GaugeSummary[records.size()];
        call.progress()
                .task("Fitting and testing", 0.1, 0.9)
                .forEach(summaries.length, i -> summaries[i] = GaugeSummary.of(records.get(i), historicalMethod));
        var outputs = new GaugeTable(
                given == null ? named(peaks.ids()) : given, List.of(summaries), historicalMethod, call.notices());
        call.report().putAll(outputs.report());
        return Map.of("result", outputs.result(), "positions", outputs.positions());
    }

    private Layer named(List<String> ids) {
        var table = new Table(
                List.of(new Table.Column("id", String.class, new ArrayList<>(ids))),
                Collections.nCopies(ids.size(), Table.NO_GEOMETRY),
                null);
        return new Layer("gauges", table, Columns.none(), null, call.notices());
    }
}
