package org.ungauged.process;

import static org.ungauged.process.Declared.FIT;
import static org.ungauged.process.Declared.FIT_REQUIRED;
import static org.ungauged.process.Declared.JSON;

import java.util.List;
import java.util.Map;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Layer;
import org.ungauged.kriging.NetworkLayout;
import org.ungauged.network.Basins;
import org.ungauged.process.NetworkEstimates.Estimated;
import org.ungauged.report.Json;
import org.ungauged.run.Progress;

@DescribeProcess(
        title = "Network kriging",
        description = "Estimates the index flood anywhere on a river network from all gauges at once: those on the same"
                + " river by the area that they share, the others by distance, and each by the length of its record."
                + " It needs areas, centroids and nesting, but no polygons.")
final class NetworkKrigingProcess {
    /** What the spatial covariance is measured between. Public for GeoServer, which reads the constants by reflection. */
    public enum Covariance {
        AUTO,
        CENTROIDS,
        POLYGONS
    }

    private final Call call;

    NetworkKrigingProcess(Call call) {
        this.call = call;
    }

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = SimpleFeatureCollection.class,
                description = "The targets with estimate, sd, lower, upper and flags"),
        @DescribeResult(
                name = "reaches",
                type = SimpleFeatureCollection.class,
                primary = true,
                description = "The rivers with the same columns; empty without rivers"),
        @DescribeResult(
                name = "validation",
                type = SimpleFeatureCollection.class,
                primary = true,
                description = Declared.VALIDATION),
        @DescribeResult(
                name = "model",
                type = String.class,
                primary = true,
                meta = JSON,
                description = Declared.MODEL_OUT),
        @DescribeResult(
                name = "report",
                type = String.class,
                primary = true,
                meta = JSON,
                description = Declared.REPORT)
    })
    public Map<String, Object> execute(
            @DescribeParameter(
                            name = "gauges",
                            min = 0,
                            meta = FIT_REQUIRED,
                            description =
                                    "Gauges with the value, its sd, area_km2 and the centroid xc, yc, nested by id and down_id, by catchment polygons or by the rivers")
                    @Nullable
                    SimpleFeatureCollection gauges,
            @DescribeParameter(
                            name = "targets",
                            min = 0,
                            description =
                                    "Sites with area_km2, a centroid and the descriptors, nested in the same way; by default the gauges")
                    @Nullable
                    SimpleFeatureCollection targets,
            @DescribeParameter(
                            name = "rivers",
                            min = 0,
                            description =
                                    "River lines. With area_km2 and the descriptors each is estimated; without, it takes the estimate of its catchment")
                    @Nullable
                    SimpleFeatureCollection rivers,
            @DescribeParameter(
                            name = "value",
                            min = 0,
                            defaultValue = "q_index",
                            meta = FIT,
                            description = "Column to estimate")
                    String value,
            @DescribeParameter(
                            name = "descriptors",
                            min = 0,
                            collectionType = String.class,
                            meta = FIT,
                            description = "Columns that the value grows with, in logarithms; by default area_km2")
                    List<String> descriptors,
            @DescribeParameter(name = "errorSd", min = 0, meta = FIT, description = Declared.ERROR_SD_COLUMN) @Nullable
                    String errorSd,
            @DescribeParameter(
                            name = "covariance",
                            min = 0,
                            defaultValue = "AUTO",
                            meta = FIT,
                            description =
                                    "Whether neighbours are correlated by their centroids or over their polygons; AUTO keeps what validates better")
                    Covariance covariance,
            @DescribeParameter(name = "resultColumn", min = 0, description = TargetRows.RESULT_COLUMN) @Nullable
                    String resultColumn,
            @DescribeParameter(
                            name = "confidence",
                            min = 0,
                            defaultValue = "0.9",
                            minValue = 0.5,
                            maxValue = 0.999,
                            description = Declared.CONFIDENCE)
                    Double confidence,
            @DescribeParameter(name = "model", min = 0, meta = JSON, description = Declared.MODEL_IN) @Nullable
                    String model,
            @DescribeParameter(name = "columns", min = 0, collectionType = String.class, description = Declared.COLUMNS)
                    List<String> columns,
            @DescribeParameter(name = "crs", min = 0, description = Declared.CRS) @Nullable
                    CoordinateReferenceSystem crs) {
        NetworkGauges gauged = NetworkGauges.read(
                call, value, errorSd, descriptors.isEmpty() ? List.of(NetworkBasins.AREA) : descriptors);
        Json fit = call.fit(() -> NetworkChoice.fit(gauged, covariance, call));
        NetworkLayout layout = gauged.layout(fit);
        gauged.report(layout, fit, call);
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
                                ? FeatureOutput.empty("reaches")
                                : reaches(lines, result, gauged, estimates).build("reaches", confidence, resultColumn),
                "validation",
                        rows.validation(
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
