package org.ungauged.process;

import java.util.Map;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.HistoricalMethod;
import org.ungauged.gis.Layer;
import org.ungauged.study.frequency.GaugeStudy;

@DescribeProcess(
        title = "Gauge statistics",
        description = "Summarises each gauge's annual flood maxima, with historical floods where there are some: the"
                + " index flood, L-moment ratios and their errors, and tests of trend, fit and discordancy.")
final class GaugeStatisticsProcess {
    @Output(
            name = "result",
            about =
                    "A row for each gauge with years, q_index, q_index_sd, lcv, lca, lkur, the tests and flags, ready for FloodQuantiles and the regional processes")
    @Output(
            name = "positions",
            about = "A row for each flood with its plotting position, as exceeded and return_period")
    public Map<String, Object> execute(
            Call call,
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
        GaugeStudy study = GaugeStudy.summarise(
                maxima,
                gauges,
                historical,
                thresholds,
                historicalMethod,
                call.notices(),
                call.progress().part(0.1, 0.9));
        call.report(study.report());
        return Map.of("result", study.table(), "positions", study.positions());
    }
}
