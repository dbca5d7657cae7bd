package org.ungauged.process;

import java.util.List;
import java.util.Map;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.MomentLaw;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Raster;
import org.ungauged.model.ReportSites;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.basin.BasinStudy;
import org.ungauged.study.basin.DemSource;
import org.ungauged.study.site.Kinds;
import org.ungauged.study.site.SiteStudy;

@DescribeProcess(
        title = "Report on a river site",
        description = "From points on rivers and any stored models, makes one printable page with each site's basin,"
                + " floods, hydrograph, flows and rainfall, and the same facts as JSON.")
final class SiteReportProcess {

    @Output(
            name = "result",
            type = String.class,
            document = "html",
            about = "HTML: the report, with no script and nothing to load")
    @Output(
            name = "facts",
            type = String.class,
            document = "json",
            about = "JSON: the page's tables, flags and warnings")
    @Output(
            name = "basins",
            about = "Each site's basin, or its reach where that is unknown, with descriptors, estimates and flags")
    public Map<String, Object> execute(
            Call call,
            @Input(
                            value =
                                    "The sites: points, or a table with x and y. A name titles the page, area_km2 picks the river, and other numbers serve as descriptors",
                            required = true)
                    Layer points,
            @Input(
                            "Elevations, projected or in longitude and latitude. Alone, it gives the basin of each point; beside rivers, the outline and further descriptors")
                    @Nullable
                    Raster dem,
            @Input(
                            "Lines with area_km2 and descriptors, such as a FloodMap result; a site is then the downstream end of its line. They are also burnt into a dem, which is all that lines without that column do")
                    @Nullable
                    Layer rivers,
            @Input("Beside rivers, polygons of their whole catchments or of their own areas") @Nullable
                    Layer catchments,
            @Input(
                            value = "The model outputs of earlier runs. Each adds its part to the report",
                            times = 30,
                            document = "json")
                    List<String> models,
            @Input(
                            value =
                                    "Of the design flood and its hydrograph, in years. The tables also have the usual ones from 2 to 500",
                            orElse = "100",
                            least = QuantileColumns.SHORTEST,
                            most = 100_000,
                            times = 12)
                    List<Double> returnPeriod,
            @Input(
                            value = "Of the rainfall table, in hours; by default as in RainfallAtSite",
                            hours = true,
                            least = 0.01,
                            most = 1000,
                            times = 30)
                    List<Double> duration,
            @Input(value = "Of the annual maximum floods, as in FloodQuantiles", orElse = "LN3") MomentLaw distribution,
            @Input(
                            value = "Probability that an interval holds the true value",
                            orElse = "0.9",
                            least = 0.5,
                            most = 0.999)
                    Double confidence,
            @Input(
                            value = "How far a point may lie from its river, in m; on rivers at most 1000",
                            orElse = "500",
                            least = 0,
                            most = 50000)
                    Double snapDistance,
            @Shared Double channelArea,
            @Input("Beside a dem, the rasters whose basin means the models need as descriptors") List<Raster> rasters,
            @Shared List<String> rasterNames,
            @Shared(SharedInputs.Terrain.class) @Nullable Raster flowDirection) {
        var ground = new SiteStudy.Ground(
                DemSource.ifAny(dem, flowDirection),
                rivers,
                catchments,
                BasinStudy.Overlays.ofValues(rasters, rasterNames),
                snapDistance,
                channelArea,
                call.mappedColumns());
        ReportSites.Request request = SiteStudy.request(returnPeriod, duration, distribution.law(), confidence);
        SiteStudy.Result result = new SiteStudy(Kinds.ALL).report(points, ground, models, request, call.progress());
        call.report(result.report());
        return Map.of(
                "result", result.page().html(), "facts", result.page().json().pretty(), "basins", result.basins());
    }
}
