package org.ungauged.process;

import static org.ungauged.process.Input.Fit.NEEDED;
import static org.ungauged.process.Input.Fit.STORED;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.DesignFloods;
import org.ungauged.flood.FloodLaw;
import org.ungauged.flood.MomentLaw;
import org.ungauged.flood.SiteMethod;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Raster;
import org.ungauged.gis.Table;
import org.ungauged.report.Json;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Progress;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.SharedDescriptors;
import org.ungauged.study.basin.BasinStudy;
import org.ungauged.study.basin.DemReaches;
import org.ungauged.study.basin.OutletBasins;
import org.ungauged.study.flood.MapFit;
import org.ungauged.study.flood.MapGauges;
import org.ungauged.study.flood.MapReaches;
import org.ungauged.study.flood.OtherDescriptors;
import org.ungauged.study.statistic.NetworkBasins;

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

    private final Call call;

    FloodMapProcess(Call call) {
        this.call = call;
    }

    @Output(
            name = "result",
            about = "The reaches with q_index, lcv and lca, their sds, q100, q100_lo, q100_hi and so on, and flags")
    @Output(
            name = "validation",
            about = SharedInputs.VALIDATION + ". That is for the index flood; loo_lcv and loo_lca are for the ratios")
    public Map<String, Object> execute(
            @Input(
                            value =
                                    "Gauges with their position, and with years, q_index, q_index_sd, lcv and lca unless maxima is given. They need area_km2 beside rivers, and should have it beside a dem",
                            fit = NEEDED)
                    @Nullable
                    Layer gauges,
            @Input(
                            "Elevations in m, projected or in longitude and latitude. The sea should be nodata. Give this or rivers")
                    @Nullable
                    Raster dem,
            @Input("The reaches, as lines with area_km2 and any descriptors. Beside a dem, lines to burn into it")
                    @Nullable
                    Layer rivers,
            @Shared @Nullable Layer maxima,
            @Shared List<Double> returnPeriod,
            @Input(
                            value = "How the index flood is estimated; AUTO lets validation choose",
                            orElse = "AUTO",
                            fit = STORED)
                    Method method,
            @Input(
                            value =
                                    "Columns that the index flood depends on, in logarithms. By default area_km2, and what a search finds among the columns that gauges and reaches both have",
                            fit = STORED)
                    List<String> descriptors,
            @Input(value = "Of the annual maxima, as in FloodQuantiles", orElse = "LN3") MomentLaw distribution,
            @Shared(SharedInputs.Floods.class) Double confidence,
            @Shared Double channelArea,
            @Input(
                            value = "How far a gauge may move to its river on the dem, in m",
                            orElse = "500",
                            least = 0,
                            most = 50000,
                            fit = STORED)
                    Double snapDistance,
            @Input("Beside a dem, rasters whose basin means are further descriptors, such as of rainfall")
                    List<Raster> rasters,
            @Shared List<String> rasterNames) {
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
        Table result = map.output(floods, periods, confidence);
        return Map.of("result", result, "validation", fitted.validation(call, confidence));
    }

    private Layer givenReaches(List<Raster> rasters) {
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
            Raster dem, double channelArea, double snap, List<Raster> rasters, List<String> names, Progress progress) {
        BasinStudy study = BasinStudy.route(
                dem,
                call.layer("rivers"),
                BasinStudy.Overlays.ofValues(rasters, names),
                BasinStudy.Settings.usual(channelArea),
                call.notices(),
                progress.part(0, 0.45));
        call.report(study.report());
        Layer gauges = call.layer("gauges");
        if (gauges != null) {
            OutletBasins basins = study.basins(gauges, snap, progress.part(0.45, 0.7));
            call.report(basins.report());
            call.replace(
                    "gauges", MapGauges.onDem(basins.outlets(), basins, study.dem(), study.rasters(), call.notices()));
        }
        DemReaches reaches = study.reaches(call.notices(), progress.part(0.7, 0.95));
        call.report(reaches.report());
        call.replace(
                "rivers",
                call.read("reaches", reaches.lines("reaches", progress.task("Drawing the reaches", 0.95, 1))));
        return Objects.requireNonNull(call.layer("rivers"));
    }
}
