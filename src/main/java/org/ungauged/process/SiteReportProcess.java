package org.ungauged.process;

import static org.ungauged.process.Declared.JSON;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.report.SitePage;
import org.ungauged.run.Limits;
import org.ungauged.run.Progress;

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

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = String.class,
                meta = Declared.HTML,
                description = "HTML: the report, with no script and nothing to load"),
        @DescribeResult(
                name = "facts",
                type = String.class,
                primary = true,
                meta = JSON,
                description = "JSON: the page's tables, flags and warnings"),
        @DescribeResult(
                name = "basins",
                type = SimpleFeatureCollection.class,
                primary = true,
                description =
                        "Each site's basin, or its reach where that is unknown, with descriptors, estimates and flags"),
        @DescribeResult(
                name = "report",
                type = String.class,
                primary = true,
                meta = JSON,
                description = "JSON: the settings, and the warnings of all models")
    })
    public Map<String, Object> execute(
            @DescribeParameter(
                            name = "points",
                            description =
                                    "The sites: points, or a table with x and y. A name titles the page, area_km2 picks the river, and other numbers serve as descriptors")
                    SimpleFeatureCollection points,
            @DescribeParameter(
                            name = "dem",
                            min = 0,
                            description =
                                    Routed.DEM
                                            + ". Alone, it gives the basin of each point; beside rivers, the outline and further descriptors")
                    @Nullable
                    GridCoverage2D dem,
            @DescribeParameter(
                            name = "rivers",
                            min = 0,
                            description =
                                    "Lines with area_km2 and descriptors, such as a FloodMap result; a site is then the downstream end of its line. They are also burnt into a dem, which is all that lines without that column do")
                    @Nullable
                    SimpleFeatureCollection rivers,
            @DescribeParameter(
                            name = "catchments",
                            min = 0,
                            description = "Beside rivers, polygons of their whole catchments or of their own areas")
                    @Nullable
                    SimpleFeatureCollection catchments,
            @DescribeParameter(
                            name = "models",
                            min = 0,
                            max = 30,
                            collectionType = String.class,
                            meta = JSON,
                            description = "The model outputs of earlier runs. Each adds its part to the report")
                    List<String> models,
            @DescribeParameter(
                            name = "returnPeriod",
                            min = 0,
                            max = 12,
                            collectionType = Double.class,
                            defaultValue = "100",
                            minValue = QuantileColumns.SHORTEST,
                            maxValue = 100_000,
                            description =
                                    "Of the design flood and its hydrograph, in years. The tables also have the usual ones from 2 to 500")
                    List<Double> returnPeriod,
            @DescribeParameter(
                            name = "duration",
                            min = 0,
                            max = 30,
                            collectionType = Double.class,
                            minValue = 0.01,
                            maxValue = 1000,
                            description = "Of the rainfall table, in hours; by default as in RainfallAtSite")
                    List<Double> duration,
            @DescribeParameter(
                            name = "distribution",
                            min = 0,
                            defaultValue = "LN3",
                            description = "Of the annual maximum floods, as in FloodQuantiles")
                    FloodMapProcess.Law distribution,
            @DescribeParameter(
                            name = "confidence",
                            min = 0,
                            defaultValue = "0.9",
                            minValue = 0.5,
                            maxValue = 0.999,
                            description = "Probability that an interval holds the true value")
                    Double confidence,
            @DescribeParameter(
                            name = "snapDistance",
                            min = 0,
                            defaultValue = "500",
                            minValue = 0,
                            maxValue = 50000,
                            description = "How far a point may lie from its river, in m; on rivers at most 1000")
                    Double snapDistance,
            @DescribeParameter(
                            name = "channelArea",
                            min = 0,
                            defaultValue = "1",
                            minValue = 0.000001,
                            description = Routed.CHANNEL_AREA)
                    Double channelArea,
            @DescribeParameter(
                            name = "rasters",
                            min = 0,
                            collectionType = GridCoverage2D.class,
                            description = "Beside a dem, the rasters whose basin means the models need as descriptors")
                    List<GridCoverage2D> rasters,
            @DescribeParameter(
                            name = "rasterNames",
                            min = 0,
                            collectionType = String.class,
                            description = BasinRasters.NAMES)
                    List<String> rasterNames,
            @DescribeParameter(name = "columns", min = 0, collectionType = String.class, description = Declared.COLUMNS)
                    List<String> columns,
            @DescribeParameter(name = "crs", min = 0, description = Declared.CRS) @Nullable
                    CoordinateReferenceSystem crs) {
        Layer given = Objects.requireNonNull(call.layer("points"));
        Limits.SITES.check("points", given.size());
        if (given.has("id")) {
            Ids.index(given);
        }
        List<StoredModel> stored = StoredModel.read(models);
        List<String> mapped = columns.stream()
                .map(rule ->
                        rule.replaceFirst("=.*", "").replaceFirst(".*\\.", "").strip())
                .toList();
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
        SimpleFeatureCollection basins = sections.basins();
        SitePage page = sections.page(progress.task("Writing the page", 0.95, 1));
        call.report()
                .put("sites", sites.size())
                .put("models", stored.stream().map(StoredModel::process).toList());
        return Map.of("result", page.html(), "facts", page.json().pretty(), "basins", basins);
    }
}
