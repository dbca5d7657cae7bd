package org.ungauged.process;

import static org.ungauged.process.Input.Fit.NEEDED;
import static org.ungauged.process.Input.Fit.STORED;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Layer;
import org.ungauged.study.GaugePlacements;
import org.ungauged.study.statistic.Covariance;
import org.ungauged.study.statistic.NetworkKrigingStudy;
import org.ungauged.study.statistic.StatisticKind;
import org.ungauged.study.statistic.StatisticModel;
import org.ungauged.study.statistic.StatisticResults;

@DescribeProcess(
        title = "Network kriging",
        description = "Estimates the index flood anywhere on a river network from all gauges at once: those on the same"
                + " river by the area that they share, the others by distance, and each by the length of its record."
                + " It needs areas, centroids and nesting, but no polygons.")
final class NetworkKrigingProcess {
    @Output(name = "result", about = "The targets with estimate, sd, lower, upper and flags")
    @Output(name = "reaches", about = "The rivers with the same columns; empty without rivers")
    @Output(name = "validation", about = SharedInputs.VALIDATION)
    public Map<String, Object> execute(
            Call call,
            @Input(
                            value =
                                    "Gauges with the value, its sd, area_km2 and the centroid xc, yc, nested by id and down_id, by catchment polygons or by the rivers",
                            fit = NEEDED)
                    @Nullable
                    Layer gauges,
            @Input("Sites with area_km2, a centroid and the descriptors, nested in the same way; by default the gauges")
                    @Nullable
                    Layer targets,
            @Input(
                            "River lines. With area_km2 and the descriptors each is estimated; without, it takes the estimate of its catchment")
                    @Nullable
                    Layer rivers,
            @Shared String value,
            @Input(value = "Columns that the value grows with, in logarithms; by default area_km2", fit = STORED)
                    List<String> descriptors,
            @Shared @Nullable String errorSd,
            @Input(
                            value =
                                    "Whether neighbours are correlated by their centroids or over their polygons; AUTO keeps what validates better",
                            orElse = "AUTO",
                            fit = STORED)
                    Covariance covariance,
            @Shared @Nullable String resultColumn,
            @Shared Double confidence) {
        var settings = new NetworkKrigingStudy.Settings(value, descriptors, errorSd, covariance);
        var placements = new GaugePlacements(rivers);
        StatisticModel model = call.fit(
                StatisticKind.NETWORK_KRIGING,
                call.progress().part(0, 0.65),
                share -> NetworkKrigingStudy.fit(
                        Objects.requireNonNull(gauges), targets, placements, settings, call.notices(), share));
        var results = StatisticResults.of(
                model, targets, placements, call.notices(), call.progress().part(0.65, 1));
        call.report(results.report(confidence));
        return results.tablesWithReaches(confidence, resultColumn);
    }
}
