package org.ungauged.process;

import static org.ungauged.process.Input.Fit.NEEDED;
import static org.ungauged.process.Input.Fit.STORED;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.StreamDistance;
import org.ungauged.gis.Layer;
import org.ungauged.study.GaugePlacements;
import org.ungauged.study.statistic.AlongStreamStudy;
import org.ungauged.study.statistic.StatisticKind;
import org.ungauged.study.statistic.StatisticModel;
import org.ungauged.study.statistic.StatisticResults;

@DescribeProcess(
        title = "Along-stream index flood",
        description = "Carries a gauge's index flood up and down its river, in proportion to a regional estimate."
                + " A site without a good gauge on its river keeps the regional estimate.")
final class AlongStreamProcess {
    @Output(
            name = "result",
            about =
                    "The targets with estimate, sd, lower, upper, method (gauge, propagated or regional), donor, q_regional and flags")
    @Output(name = "reaches", about = "The rivers with the same columns; empty unless they have the descriptors")
    @Output(name = "validation", about = SharedInputs.VALIDATION)
    public Map<String, Object> execute(
            Call call,
            @Input(
                            value =
                                    "Gauges with the value, its sd and area_km2, nested by id and down_id, by catchment polygons, or by their place on the rivers",
                            fit = NEEDED)
                    @Nullable
                    Layer gauges,
            @Input("Points, reaches or catchments with the same descriptors; by default the gauges") @Nullable
                    Layer targets,
            @Input(
                            "River lines, on which gauges and targets are placed. Without down_id they are linked where they meet")
                    @Nullable
                    Layer rivers,
            @Input(value = "Columns for the regional regression, in logarithms; give these or regional", fit = STORED)
                    List<String> descriptors,
            @Input(value = "Column of gauges and targets that holds your own regional estimate", fit = STORED) @Nullable
                    String regional,
            @Input(
                            value =
                                    "Column with the standard deviation of that estimate; without it, its misses at the gauges give one",
                            fit = STORED)
                    @Nullable
                    String regionalSd,
            @Shared String value,
            @Shared @Nullable String errorSd,
            @Input(
                            value =
                                    "Distance between sites: ln of the ratio of area_km2, of h_mean, the sum of both, or ln of the km between them",
                            orElse = "AREA",
                            fit = STORED)
                    StreamDistance distance,
            @Input(
                            value = "Largest distance to a donor; the default, ln 10, is a tenfold area",
                            orElse = "2.302585092994046",
                            least = 0,
                            fit = STORED)
                    Double limit,
            @Input(
                            value = "Growth of the error with distance; fitted to the nested gauges unless given",
                            least = 0,
                            fit = STORED)
                    @Nullable
                    Double alpha,
            @Shared Double confidence) {
        var settings = new AlongStreamStudy.Settings(
                descriptors, regional, regionalSd, value, errorSd, distance, limit, alpha);
        var placements = new GaugePlacements(rivers);
        StatisticModel model = call.fit(
                StatisticKind.ALONG_STREAM,
                call.progress().part(0, 0.5),
                share -> AlongStreamStudy.fit(
                        Objects.requireNonNull(gauges), targets, placements, settings, call.notices(), share));
        var results = StatisticResults.of(
                model, targets, placements, call.notices(), call.progress().part(0.5, 1));
        call.report(results.report(confidence));
        return results.tablesWithReaches(confidence, null);
    }
}
