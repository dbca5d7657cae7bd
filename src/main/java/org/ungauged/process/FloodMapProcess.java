package org.ungauged.process;

import static org.ungauged.process.Declared.FIT;
import static org.ungauged.process.Declared.FIT_REQUIRED;
import static org.ungauged.process.Declared.JSON;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.DesignFloods;
import org.ungauged.flood.FloodLaw;
import org.ungauged.flood.SiteMethod;
import org.ungauged.gis.Layer;
import org.ungauged.report.Json;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Progress;

@DescribeProcess(
        title = "Design floods on every reach",
        description =
                "From a DEM or rivers, and gauges with their statistics or annual maxima, estimates the index flood"
                        + " and the flood of each return period on every reach, with intervals. Validation chooses the method.")
final class FloodMapProcess {
    /** How the index flood is estimated. Public for GeoServer, which reads the constants by reflection. */
    public enum Method {
        AUTO,
        REGRESSION,
        ALONG_STREAM,
        NETWORK_KRIGING
    }

    /** Those of {@link FloodLaw} that need no more than the index flood, L-CV and L-CA. */
    public enum Law {
        LN3,
        GEV,
        GUMBEL,
        GLO,
        GPA,
        PE3,
        AVERAGE
    }

    private final Call call;

    FloodMapProcess(Call call) {
        this.call = call;
    }

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = SimpleFeatureCollection.class,
                description =
                        "The reaches with q_index, lcv and lca, their sds, q100, q100_lo, q100_hi and so on, and flags"),
        @DescribeResult(
                name = "validation",
                type = SimpleFeatureCollection.class,
                primary = true,
                description =
                        Declared.VALIDATION + ". That is for the index flood; loo_lcv and loo_lca are for the ratios"),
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
                                    "Gauges with their position, and with years, q_index, q_index_sd, lcv and lca unless maxima is given. They need area_km2 beside rivers, and should have it beside a dem")
                    @Nullable
                    SimpleFeatureCollection gauges,
            @DescribeParameter(name = "dem", min = 0, description = Routed.DEM + ". Give this or rivers") @Nullable
                    GridCoverage2D dem,
            @DescribeParameter(
                            name = "rivers",
                            min = 0,
                            description =
                                    "The reaches, as lines with area_km2 and any descriptors. Beside a dem, lines to burn into it")
                    @Nullable
                    SimpleFeatureCollection rivers,
            @DescribeParameter(name = "maxima", min = 0, meta = FIT, description = FloodMaxima.DESCRIPTION) @Nullable
                    SimpleFeatureCollection maxima,
            @DescribeParameter(
                            name = "returnPeriod",
                            min = 0,
                            max = QuantileColumns.MOST_PERIODS,
                            collectionType = Double.class,
                            defaultValue = "100",
                            minValue = QuantileColumns.SHORTEST,
                            maxValue = QuantileColumns.LONGEST,
                            description = QuantileColumns.DESCRIPTION)
                    List<Double> returnPeriod,
            @DescribeParameter(
                            name = "method",
                            min = 0,
                            defaultValue = "AUTO",
                            meta = FIT,
                            description = "How the index flood is estimated; AUTO lets validation choose")
                    Method method,
            @DescribeParameter(
                            name = "descriptors",
                            min = 0,
                            collectionType = String.class,
                            meta = FIT,
                            description =
                                    "Columns that the index flood depends on, in logarithms. By default area_km2, and what a search finds among the columns that gauges and reaches both have")
                    List<String> descriptors,
            @DescribeParameter(
                            name = "distribution",
                            min = 0,
                            defaultValue = "LN3",
                            description = "Of the annual maxima, as in FloodQuantiles")
                    Law distribution,
            @DescribeParameter(
                            name = "confidence",
                            min = 0,
                            defaultValue = "0.9",
                            minValue = 0.5,
                            maxValue = 0.999,
                            description = QuantileColumns.CONFIDENCE)
                    Double confidence,
            @DescribeParameter(
                            name = "channelArea",
                            min = 0,
                            defaultValue = "1",
                            minValue = 0.000001,
                            description = Routed.CHANNEL_AREA)
                    Double channelArea,
            @DescribeParameter(
                            name = "snapDistance",
                            min = 0,
                            defaultValue = "500",
                            minValue = 0,
                            maxValue = 50000,
                            meta = FIT,
                            description = "How far a gauge may move to its river on the dem, in m")
                    Double snapDistance,
            @DescribeParameter(
                            name = "rasters",
                            min = 0,
                            collectionType = GridCoverage2D.class,
                            description =
                                    "Beside a dem, rasters whose basin means are further descriptors, such as of rainfall")
                    List<GridCoverage2D> rasters,
            @DescribeParameter(
                            name = "rasterNames",
                            min = 0,
                            collectionType = String.class,
                            description = BasinRasters.NAMES)
                    List<String> rasterNames,
            @DescribeParameter(name = "model", min = 0, meta = JSON, description = Declared.MODEL_IN) @Nullable
                    String model,
            @DescribeParameter(name = "columns", min = 0, collectionType = String.class, description = Declared.COLUMNS)
                    List<String> columns,
            @DescribeParameter(name = "crs", min = 0, description = Declared.CRS) @Nullable
                    CoordinateReferenceSystem crs) {
        Layer given = call.layer("gauges");
        if (given != null) {
            call.replace("gauges", MapGauges.withStatistics(given, call.layer("maxima"), call.notices()));
        }
        Layer reaches = dem == null
                ? givenReaches(rasters)
                : reachesOf(
                        dem,
                        channelArea,
                        snapDistance,
                        rasters,
                        rasterNames,
                        call.progress().part(0, 0.3));
        Json fit = call.fit(() -> MapFit.fit(
                call,
                descriptors.isEmpty() ? SharedDescriptors.of(call.gauges("gauges"), reaches) : descriptors,
                descriptors.isEmpty(),
                method == Method.AUTO ? List.of(SiteMethod.values()) : List.of(SiteMethod.valueOf(method.name())),
                call.progress().part(0.3, 0.7)));
        MapFit fitted = MapFit.open(call, fit);
        double[] periods = QuantileColumns.periods(returnPeriod);
        var design = new DesignFloods(FloodLaw.valueOf(distribution.name()), periods, confidence);
        var map = new MapReaches(
                call, fitted, reaches, row -> true, call.progress().task("Nesting the reaches", 0.7, 0.75));
        MapReaches.Floods floods = map.floods(design, call.progress().part(0.75, 1));
        for (String sentence : OtherDescriptors.find(fitted, reaches, map)) {
            call.notices().add(Flag.OTHER_DESCRIPTORS, "", "%s", sentence);
            IntStream.range(0, reaches.size()).forEach(row -> floods.flags().add(row, Flag.OTHER_DESCRIPTORS));
        }
        SimpleFeatureCollection result = map.output(floods, periods, confidence);
        return Map.of("result", result, "validation", fitted.validation(call, confidence));
    }

    private Layer givenReaches(List<GridCoverage2D> rasters) {
        Layer rivers = call.layer("rivers");
        if (rivers == null) {
            throw new InputException("Inputs dem and rivers: both are missing; give one, for the reaches to estimate");
        }
        if (!rivers.hasDimension(1) || !rivers.has(NetworkBasins.AREA)) {
            throw InputException.that(
                    "rivers",
                    "has to be lines with area_km2, the area of the whole catchment; map that"
                            + " column, get it from LinkNetwork with catchments, or give a dem");
        }
        if (!rasters.isEmpty()) {
            throw InputException.that("rasters", "has no effect without a dem; leave it out, or give one");
        }
        return rivers;
    }

    /** From here on, the DEM's reaches are the run's rivers, and its gauges have the DEM's descriptors. */
    private Layer reachesOf(
            GridCoverage2D dem,
            double channelArea,
            double snap,
            List<GridCoverage2D> rasters,
            List<String> names,
            Progress progress) {
        Routed routed = Routed.of(
                call, dem, VoidRule.INTERPOLATE, Double.parseDouble(Routed.DEFAULT_BURN_DEPTH), progress.part(0, 0.4));
        BasinRasters overlays = new BasinRasters(call, routed.grid())
                .add(rasters, names, List.of(RasterKind.VALUES), progress.task("Reading the rasters", 0.4, 0.45));
        Layer gauges = call.layer("gauges");
        if (gauges != null) {
            var outlets = new Outlets(
                    gauges, routed, snap, channelArea * 1e6, progress.task("Snapping the gauges", 0.45, 0.5));
            var basins = new OutletBasins(call, routed, outlets, channelArea * 1e6, overlays, progress.part(0.5, 0.7));
            call.replace("gauges", MapGauges.onDem(outlets, basins, routed, overlays, call.notices()));
        }
        var reaches = new DemReaches(call, routed, channelArea, overlays, progress.part(0.7, 0.95));
        call.replace(
                "rivers",
                call.read("reaches", reaches.lines("reaches", progress.task("Drawing the reaches", 0.95, 1))));
        return Objects.requireNonNull(call.layer("rivers"));
    }
}
