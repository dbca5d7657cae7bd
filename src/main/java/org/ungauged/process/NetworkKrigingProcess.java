package org.ungauged.process;

import static org.ungauged.process.Input.Fit.NEEDED;
import static org.ungauged.process.Input.Fit.STORED;

import java.util.List;
import java.util.Map;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.kriging.NetworkLayout;
import org.ungauged.network.Basins;
import org.ungauged.report.Json;
import org.ungauged.run.Progress;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.TargetRows;
import org.ungauged.study.statistic.Covariance;
import org.ungauged.study.statistic.LocatedGauges;
import org.ungauged.study.statistic.NetworkBasins;
import org.ungauged.study.statistic.NetworkChoice;
import org.ungauged.study.statistic.NetworkEstimates;
import org.ungauged.study.statistic.NetworkEstimates.Estimated;
import org.ungauged.study.statistic.NetworkGauges;
import org.ungauged.study.statistic.ReachJoin;

@DescribeProcess(
        title = "Network kriging",
        description = "Estimates the index flood anywhere on a river network from all gauges at once: those on the same"
                + " river by the area that they share, the others by distance, and each by the length of its record."
                + " It needs areas, centroids and nesting, but no polygons.")
final class NetworkKrigingProcess {

    private final Call call;

    NetworkKrigingProcess(Call call) {
        this.call = call;
    }

    @Output(name = "result", about = "The targets with estimate, sd, lower, upper and flags")
    @Output(name = "reaches", about = "The rivers with the same columns; empty without rivers")
    @Output(name = "validation", about = SharedInputs.VALIDATION)
    public Map<String, Object> execute(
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
        NetworkGauges gauged = NetworkGauges.read(
                call.gauges("gauges"),
                value,
                errorSd,
                descriptors.isEmpty() ? List.of(NetworkBasins.AREA) : descriptors,
                call.progress().part(0, 0.05));
        Json fit = call.fit(() -> NetworkChoice.fit(gauged, covariance, call));
        var located = LocatedGauges.read(gauged, fit);
        NetworkLayout layout = located.layout();
        call.report(located.report());
        var choice = new NetworkChoice(gauged, fit);
        choice.report(call.report(), confidence);
        var estimates =
                new NetworkEstimates(call, choice, layout, call.progress().task("Relating the gauges", 0.6, 0.65));
        Layer sites = call.layer("targets");
        Progress progress = call.progress().task("Estimating", 0.65, 0.85);
        Estimated result = sites == null ? estimates.atGauges(progress) : estimates.at(sites, progress);
        estimates.warnOfFlags(result.rows(), sites == null);
        Layer lines = call.layer("rivers");
        GaugeRows rows = gauged.rows();
        return Map.of(
                "result", result.rows().build("result", confidence, resultColumn),
                "reaches",
                        lines == null
                                ? Table.NOTHING
                                : reaches(lines, result, gauged, estimates).build("reaches", confidence, resultColumn),
                "validation",
                        call.validation(
                                        rows,
                                        gauged.observed(),
                                        choice.leftOut(choice.chosen()),
                                        confidence,
                                        choice.refitted(covariance))
                                .build(rows.flags()));
    }

    private TargetRows reaches(Layer rivers, Estimated result, NetworkGauges gauged, NetworkEstimates estimates) {
        Progress progress = call.progress().task("Estimating the rivers", 0.85, 1);
        boolean catchments =
                result.basins().polygons() != null || gauged.basins().polygons() != null;
        if (!catchments || NetworkBasins.isDescribed(rivers, gauged.names())) {
            TargetRows reaches = NetworkEstimates.preferCatchments(estimates.at(rivers, progress), result);
            estimates.warnOfFlags(reaches, false);
            return reaches;
        }
        var join = new ReachJoin();
        for (Estimated source : List.of(result, estimates.atGauges(progress.part(0, 0.2)))) {
            Basins polygons = source.basins().polygons();
            if (polygons != null) {
                join.offer(source.rows(), polygons);
            }
        }
        return join.join(rivers, gauged.frame(), call, progress.part(0.2, 1));
    }
}
