package org.ungauged.study.rain;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Grid;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.rainfall.DailyExtremes;
import org.ungauged.rainfall.DownscaledSurface;
import org.ungauged.rainfall.DownscaledSurface.Parameter;
import org.ungauged.rainfall.Downscaling;
import org.ungauged.rainfall.Gridded;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.study.QuantileColumns;

/** Downscaled daily depths of some return periods, which rise, at the stations and as rasters. */
public final class DownscaledDepths {
    private static final double NOTABLE_MISS = 0.1;
    private static final double NOTABLE_ERRORS = 2;

    /** Rasters with a band for each return period, and the distance in m beyond which a cell is far; NaN without a map. */
    public record Rasters(IntervalRasters depths, double maxDistance) {}

    private final DownscalingModel model;
    private final DownscaledStations stations;
    private final Downscaling downscaling;
    private final double[] periods;
    private final double confidence;
    private final Notices notices;
    /** For each period, the variance of ln depth that all places share. */
    private final double[] shared;

    private final List<Estimate> misses;

    DownscaledDepths(DownscalingModel model, double[] periods, double confidence, Notices notices) {
        this.model = model;
        this.periods = periods;
        this.confidence = confidence;
        this.notices = notices;
        stations = model.stations();
        downscaling = model.downscaling();
        boolean checked = !downscaling.checks().isEmpty();
        double unchecked = model.settings().factor() == null ? Double.NaN : 0;
        shared = Arrays.stream(periods)
                .map(period -> checked ? downscaling.sharedVariance(period) : unchecked)
                .toArray();
        misses = checked
                ? Arrays.stream(periods).mapToObj(downscaling::growthMiss).toList()
                : List.of();
        for (int i = 0; i < misses.size(); i++) {
            Estimate miss = misses.get(i);
            if (Math.abs(miss.value()) > Math.max(NOTABLE_MISS, NOTABLE_ERRORS * miss.sd())) {
                notices.add(
                        Concern.BIASED,
                        "",
                        "For %s years the ratio of depth to mean maximum misses that of the daily records by"
                                + " %+.0f %%. The intervals allow for it, but the depths are not corrected.",
                        Numbers.brief(periods[i]),
                        100 * Math.expm1(miss.value()));
            }
        }
    }

    /** The depth in mm at a row of the stations, for one of the periods. */
    public Estimate depth(int row, int period) {
        return stations.isUsed(row)
                ? downscaling.depth(stations.monthly().get(row), periods[period], shared[period])
                : Estimate.NONE;
    }

    private double of(int row, ToDoubleFunction<DailyExtremes> part) {
        return stations.isUsed(row)
                ? part.applyAsDouble(downscaling.extremes(stations.monthly().get(row)))
                : Double.NaN;
    }

    public Table table(Progress progress) {
        Layer layer = stations.rows().layer().reportingTo(notices);
        double z = Estimate.variate(confidence);
        FeatureOutput output = new FeatureOutput("result", layer)
                .count("years", row -> stations.monthly().get(row).years())
                .number("lambda", row -> of(row, DailyExtremes::lambda))
                .number("alpha", row -> of(row, DailyExtremes::alpha))
                .number("k", row -> of(row, DailyExtremes::k))
                .number("mean_mm", row -> of(row, DailyExtremes::meanMaximum));
        var depths = new Estimate[layer.size()][periods.length];
        progress.task("Estimating the depths", 0, 1)
                .forEach(depths.length, row -> Arrays.setAll(depths[row], period -> depth(row, period)));
        for (int i = 0; i < periods.length; i++) {
            int period = i;
            String name = "h" + QuantileColumns.name(periods[i]).substring(1);
            output.number(name, row -> depths[row][period].value())
                    .number(name + "_lo", row -> depths[row][period].bound(-z))
                    .number(name + "_hi", row -> depths[row][period].bound(z));
        }
        return output.build(stations.rows().flags());
    }

    public Table validation() {
        return model.validation()
                .map(validation -> validation
                        .output(confidence, notices)
                        .count("daily_years", row -> stations.maxima(row).length)
                        .build(stations.rows().flags()))
                .orElse(Table.NOTHING);
    }

    public Rasters map(
            RainfallGround ground,
            MapExtent extent,
            StationReach.@Nullable Mask mask,
            @Nullable Double maxDistance,
            Progress progress) {
        DownscaledMap map = model.map().orElse(null);
        if (map == null) {
            if (ground.hasDem() || extent.envelope() != null || extent.cellSize() != null) {
                throw InputException.of(
                        "stations",
                        "a map needs %d with a position, and there are %d; add some, or leave out dem,"
                                + " envelope and cellSize",
                        DownscaledMap.FEWEST_STATIONS,
                        stations.placed().length);
            }
            notices.add(
                    Concern.NO_ESTIMATE,
                    "stations",
                    "Under three stations have a position, so the rasters are one cell of nodata.");
            return new Rasters(rasters(new Grid("stations", 1, 1, new Envelope(0, 1, 0, 1), null)), Double.NaN);
        }
        Grid grid = extent.grid(ground.cells(), stations.rows().layer().reportingTo(notices), map.frame());
        var reach = StationReach.of(map.frame(), map.points(), mask, maxDistance);
        var cells = new RainfallCells(grid, reach, ground, map.surface().needsAltitude(), Gridded.NONE);
        IntervalRasters rasters = rasters(grid);
        double z = Estimate.variate(confidence);
        ObjIntConsumer<DownscaledSurface.Place> visitor = (place, cell) -> {
            for (int band = 0; band < periods.length; band++) {
                Estimate depth = place.depth(periods[band], shared[band]);
                rasters.set(band, cell, depth.value(), depth.bound(-z), depth.bound(z));
            }
        };
        cells.forEach(cell -> true, map.surface()::at, visitor, progress);
        cells.check(false, notices);
        return new Rasters(rasters, reach.vicinity().radius());
    }

    private IntervalRasters rasters(Grid grid) {
        List<String> bands = Arrays.stream(periods)
                .mapToObj(period -> "_mm_" + Numbers.brief(period) + "y")
                .toList();
        String input = periods.length == 1 ? "cellSize" : "cellSize, times the return periods";
        return IntervalRasters.of("depth", grid, List.of("depth", "lower", "upper"), bands, input);
    }

    public Json report(Rasters drawn) {
        String source = model.settings().factor() != null ? "given" : downscaling.fitted() ? "fitted" : "default";
        Json report = new Json()
                .put("stations", stations.rows().rows().length)
                .put("daily_stations", downscaling.checks().size())
                .put("factor", downscaling.factor())
                .put("factor_source", source);
        List<Double> growth =
                misses.stream().map(miss -> Math.expm1(miss.value())).toList();
        model.validation().ifPresent(one -> report.put("growth_miss", growth).put("validation", one.json(confidence)));
        model.map()
                .ifPresent(map -> report.put("crs", map.frame().name())
                        .put("chosen", Interpolation.json(Parameter.of(downscaling.law()), map.chosen()))
                        .put("max_distance_m", drawn.maxDistance()));
        return report;
    }
}
