package org.ungauged.process;

import static org.ungauged.process.Input.Fit.NEEDED;
import static org.ungauged.process.Input.Fit.STORED;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.DesignFloods;
import org.ungauged.flood.Estimators;
import org.ungauged.flood.MomentLaw;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Raster;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.basin.BasinStudy;
import org.ungauged.study.basin.DemSource;
import org.ungauged.study.flood.FloodEstimates;
import org.ungauged.study.flood.FloodMapKind;
import org.ungauged.study.flood.FloodMapModel;
import org.ungauged.study.flood.FloodMapStudy;
import org.ungauged.study.flood.PlacedSites;
import org.ungauged.study.flood.RiverReaches;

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

    @Output(
            name = "result",
            about = "The reaches with q_index, lcv and lca, their sds, q100, q100_lo, q100_hi and so on, and flags")
    @Output(
            name = "validation",
            about = SharedInputs.VALIDATION + ". That is for the index flood; loo_lcv and loo_lca are for the ratios")
    public Map<String, Object> execute(
            Call call,
            @Input(
                            value =
                                    "Gauges with their position, and with years, q_index, q_index_sd, lcv and lca unless maxima is given. They need area_km2 beside rivers, and should have it beside a dem",
                            fit = NEEDED)
                    @Nullable
                    Layer gauges,
            @Input("Elevations, projected or in longitude and latitude. Give this, flowDirection or rivers") @Nullable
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
            @Shared List<String> rasterNames,
            @Shared(SharedInputs.Terrain.class) @Nullable Raster flowDirection) {
        Notices notices = call.notices();
        Progress progress = call.progress();
        DemSource terrain = DemSource.ifAny(dem, flowDirection);
        RiverReaches reaches = terrain == null
                ? RiverReaches.given(rivers, rasters)
                : RiverReaches.of(
                        BasinStudy.route(
                                terrain,
                                rivers,
                                BasinStudy.Overlays.ofValues(rasters, rasterNames),
                                BasinStudy.Settings.usual(channelArea),
                                notices,
                                progress.part(0, 0.15)),
                        notices,
                        progress.part(0.15, 0.25));
        var settings = new FloodMapStudy.Settings(method.name(), descriptors, snapDistance);
        FloodMapModel model = call.fit(
                FloodMapKind.KIND,
                progress.part(0.25, 0.7),
                share -> FloodMapStudy.fit(
                        Objects.requireNonNull(gauges), maxima, reaches, settings, Estimators.ALL, notices, share));
        reaches.requireMeasured(model.descriptors());
        double[] periods = QuantileColumns.periods(returnPeriod);
        PlacedSites placed = model.place(
                reaches.lines(), reaches.placements(), notices, progress.task("Nesting the reaches", 0.7, 0.75));
        FloodEstimates floods =
                placed.floods(new DesignFloods(distribution.law(), periods, confidence), progress.part(0.75, 1));
        call.report(reaches.report());
        call.report(model.report(confidence).put("nesting_of_reaches", placed.nesting()));
        return Map.of("result", floods.table(periods, confidence), "validation", placed.validation(confidence));
    }
}
