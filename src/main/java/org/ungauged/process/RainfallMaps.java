package org.ungauged.process;

import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.UnaryOperator;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.gis.Grid;
import org.ungauged.gis.RasterInput;
import org.ungauged.gis.RasterOutput;
import org.ungauged.rainfall.DesignDepth;
import org.ungauged.rainfall.Hazard;
import org.ungauged.rainfall.Station;
import org.ungauged.run.InputException;
import org.ungauged.stats.Estimate;

/** Evaluates a rainfall model at the centre of each cell of a grid. */
final class RainfallMaps {
    private final Call call;
    private final RainfallModel model;
    private final @Nullable RasterInput dem;
    private final Envelope stations = new Envelope();
    private final Grid grid;
    private final RasterOutput depth;
    private final RasterOutput lower;
    private final RasterOutput upper;
    private final RasterOutput parameters;
    private final LongAdder mapped = new LongAdder();
    private final LongAdder remote = new LongAdder();
    private final LongAdder beyondAltitudes = new LongAdder();

    RainfallMaps(
            Call call,
            RainfallModel model,
            @Nullable RasterInput dem,
            @Nullable ReferencedEnvelope envelope,
            @Nullable Double cellSize) {
        this.call = call;
        this.model = model;
        this.dem = dem;
        if (dem == null && model.hazard().needsAltitude()) {
            throw new InputException("Input dem is missing; this model has a trend with elevation, so give one");
        }
        model.hazard().region().stations().forEach(station -> stations.expandToInclude(station.x(), station.y()));
        if (envelope != null) {
            grid = Grid.of(envelope, call.crs()).withCells(cellSize, model.frame());
        } else if (dem != null) {
            grid = cellSize == null ? dem.grid() : dem.grid().withCells(cellSize, model.frame());
        } else {
            grid = Grid.around(model.rows().layer()).withCells(cellSize, model.frame());
        }
        depth = new RasterOutput("result", grid, "depth_mm");
        lower = new RasterOutput("lower", grid, "lower_mm");
        upper = new RasterOutput("upper", grid, "upper_mm");
        parameters = new RasterOutput("parameters", grid, "a", "n", "theta", "lcv", "lca");
    }

    Map<String, Object> draw(DesignDepth design, double confidence) {
        UnaryOperator<double[]> toMetres = model.frame().from(grid);
        UnaryOperator<double[]> altitudes = dem == null ? pairs -> new double[grid.width()] : dem.sampler(grid);
        var range = model.hazard().region().stations().stream()
                .mapToDouble(Station::altitude)
                .summaryStatistics();
        double z = Estimate.variate(confidence);
        var near = new Envelope(stations);
        near.expandBy(stations.getDiameter() / 4);
        call.progress().task("Mapping", 0.4, 1).forEach(grid.height(), row -> {
            double[] heights = altitudes.apply(grid.centres(row));
            double[] centres = toMetres.apply(grid.centres(row));
            for (int column = 0; column < heights.length; column++) {
                double x = centres[2 * column];
                double y = centres[2 * column + 1];
                double height = heights[column];
                if (!Double.isNaN(height)) {
                    set(row * grid.width() + column, model.hazard().at(x, y, height), design, z);
                    mapped.increment();
                    remote.add(near.contains(x, y) ? 0 : 1);
                    beyondAltitudes.add(height < range.getMin() || height > range.getMax() ? 1 : 0);
                }
            }
        });
        warn(range.getMin(), range.getMax());
        return Map.of(
                "result",
                depth.build(),
                "lower",
                lower.build(),
                "upper",
                upper.build(),
                "parameters",
                parameters.build());
    }

    private void set(int cell, Hazard.Place place, DesignDepth design, double z) {
        Estimate estimate = design.at(place);
        depth.set(0, cell, estimate.value());
        lower.set(0, cell, estimate.bound(-z));
        upper.set(0, cell, estimate.bound(z));
        parameters.set(0, cell, place.curve().a());
        parameters.set(1, cell, place.curve().n());
        parameters.set(2, cell, place.curve().theta());
        parameters.set(3, cell, place.growth().lcv());
        parameters.set(4, cell, place.growth().lca());
    }

    private void warn(double lowest, double highest) {
        if (mapped.sum() == 0) {
            throw new InputException("Input dem has no data in the map; check its nodata value, its CRS and envelope");
        }
        if (remote.sum() > 0) {
            call.warnings()
                    .add("%s of the map lies far outside the stations, where no validation holds.", share(remote));
        }
        if (model.hazard().needsAltitude() && beyondAltitudes.sum() > 0) {
            call.warnings()
                    .add(
                            "%s of the map lies outside the altitudes of the stations, %.0f to %.0f m. The trend with"
                                    + " elevation is not continued there, and the interval is wider.",
                            share(beyondAltitudes), lowest, highest);
        }
    }

    private String share(LongAdder cells) {
        return (long) Math.ceil(100.0 * cells.sum() / mapped.sum()) + " %";
    }
}
