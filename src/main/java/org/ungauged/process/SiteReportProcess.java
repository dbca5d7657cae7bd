package org.ungauged.process;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.MomentLaw;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Raster;
import org.ungauged.gis.Table;
import org.ungauged.report.SitePage;
import org.ungauged.run.Limits;
import org.ungauged.run.Progress;
import org.ungauged.study.QuantileColumns;

@DescribeProcess(
        title = "Report on a river site",
        description = "From points on rivers and any stored models, makes one printable page with each site's basin,"
                + " floods, hydrograph, flows and rainfall, and the same facts as JSON.")
final class SiteReportProcess {
    private static final List<Double> USUAL_PERIODS = List.of(2.0, 5.0, 10.0, 20.0, 50.0, 100.0, 200.0, 500.0);

    private final Call call;

    SiteReportProcess(Call call) {
        this.call = call;
    }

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
            @Input(
                            value =
                                    "The sites: points, or a table with x and y. A name titles the page, area_km2 picks the river, and other numbers serve as descriptors",
                            required = true)
                    Layer points,
            @Input(
                            "Elevations in m, projected or in longitude and latitude. The sea should be nodata. Alone, it gives the basin of each point; beside rivers, the outline and further descriptors")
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
            @Shared List<String> rasterNames) {
        Layer given = Objects.requireNonNull(call.layer("points"));
        Limits.SITES.check("points", given.size());
        if (given.has("id")) {
            Ids.index(given);
        }
        List<GivenModel> stored = GivenModel.read(models);
        List<String> mapped = call.mappedColumns();
        Progress progress = call.progress();
        SiteBasins sites = new SiteFinder(call, given, snapDistance, channelArea, rasters, rasterNames, mapped)
                .find(dem, progress.part(0, 0.5));
        List<Double> periods = new ArrayList<>(USUAL_PERIODS);
        periods.addAll(returnPeriod);
        var sections = new SiteSections(
                call,
                sites,
                new SiteSections.Settings(
                        QuantileColumns.periods(periods),
                        QuantileColumns.periods(returnPeriod),
                        duration,
                        distribution,
                        confidence,
                        dem));
        for (int i = 0; i < stored.size(); i++) {
            double share = 0.45 / stored.size();
            String task = "Applying the " + stored.get(i).process() + " model";
            sections.apply(stored.get(i), progress.task(task, 0.5 + i * share, 0.5 + (i + 1) * share));
        }
        Table basins = sections.basins();
        SitePage page = sections.page(progress.task("Writing the page", 0.95, 1));
        call.report()
                .put("sites", sites.size())
                .put("models", stored.stream().map(GivenModel::process).toList());
        return Map.of("result", page.html(), "facts", page.json().pretty(), "basins", basins);
    }
}
