package org.ungauged.study.rain;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Grid;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Raster;
import org.ungauged.gis.RasterInput;
import org.ungauged.gis.RasterOutput;
import org.ungauged.gis.Table;
import org.ungauged.rainfall.DepthLaw;
import org.ungauged.rainfall.DepthLaw.Rarity;
import org.ungauged.rainfall.Hazard;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Memory;
import org.ungauged.stats.Estimate;
import org.ungauged.study.Legacy;
import org.ungauged.table.TimeSeries;

/** The outputs of RainfallReturnPeriod: how rare a storm was in each cell and at each point. */
public final class StormPeriods {
    private final Legacy call;
    private final RainfallModel model;
    private final DepthLaw law;
    private final double z;
    private final @Nullable RasterInput storm;
    private final Grid grid;
    private final RasterOutput period;
    private final RasterOutput lower;
    private final RasterOutput upper;
    private final DoubleAccumulator rarest = new DoubleAccumulator(Math::max, 1);

    public StormPeriods(Legacy call, RainfallModel model, DepthLaw law, @Nullable Raster coverage, double confidence) {
        this.call = call;
        this.model = model;
        this.law = law;
        z = Estimate.variate(confidence);
        storm = coverage == null ? null : read(coverage);
        Layer points = call.layer("points");
        if (points != null && (!points.isLocated() || points.hasDimension(1) || points.hasDimension(2))) {
            throw InputException.of("points", "give a layer of points, or columns x and y");
        }
        grid = storm != null
                ? storm.grid()
                : Grid.around(Objects.requireNonNull(points)).withCells(null, model.frame());
        Memory.take("storm", 3.0 * Float.BYTES * grid.width() * grid.height());
        period = new RasterOutput("result", grid, "period");
        lower = new RasterOutput("lower", grid, "period_lo");
        upper = new RasterOutput("upper", grid, "period_hi");
    }

    private RasterInput read(Raster coverage) {
        if (coverage.bands() != 1) {
            throw InputException.that(
                    "storm", "has %d bands; give one, with the depth in mm of the duration", coverage.bands());
        }
        var raster = coverage.band(0, call.progress().task("Reading the storm", 0.4, 0.4));
        int negative = raster.discard(depth -> depth < 0 || Double.isInfinite(depth));
        if (negative > 0) {
            call.notices()
                    .add(
                            Concern.MISSING_CODE,
                            "storm",
                            "Cells of the storm below 0 are taken as nodata: %d.",
                            negative);
        }
        float[] depths = raster.values();
        if (IntStream.range(0, depths.length).allMatch(cell -> Float.isNaN(depths[cell]))) {
            throw InputException.that("storm", "has no data; check its nodata value");
        }
        return raster;
    }

    public Map<String, Object> outputs(@Nullable Mask mask, @Nullable Double maxDistance) {
        Map<String, Object> outputs = new HashMap<>();
        Layer points = call.layer("points");
        outputs.put("points", points == null ? Table.NOTHING : atPoints(points, maxDistance));
        if (storm != null) {
            inCells(storm.values(), RainfallCells.of(call, model, grid, mask, maxDistance));
        }
        if (rarest.get() == 1) {
            call.notices()
                    .add(
                            Concern.DOUBTFUL_UNIT,
                            "storm",
                            "The storm is nowhere above the depth that comes nearly every year; check that it is in mm"
                                    + " over the whole duration, not in mm/h, inches or metres.");
        }
        call.report().put("largest_period", rarest.get());
        outputs.putAll(Map.of("result", period, "lower", lower, "upper", upper));
        return outputs;
    }

    /** The largest return period that was found. */
    public double rarest() {
        return rarest.get();
    }

    private void inCells(float[] depths, RainfallCells<Hazard.Place> cells) {
        var capped = new LongAdder();
        cells.forEach(cell -> !Float.isNaN(depths[cell]), false, (cell, place) -> {
            Rarity rarity = law.rarity(place, depths[cell], z);
            set(cell, rarity);
            rarest.accumulate(rarity.period());
            capped.add(rarity.period() >= DepthLaw.LONGEST ? 1 : 0);
        });
        if (cells.lacking() > 0) {
            call.notices()
                    .add(
                            Concern.SCOPE,
                            "storm",
                            "Cells of the storm that lie off the data of the dem or the grid are nodata: %d.",
                            cells.lacking());
        }
        if (capped.sum() > 0) {
            call.notices()
                    .add(
                            Flag.BEYOND_RANGE,
                            "storm",
                            "In %d cells the storm is beyond the depth of %.0f years, which they are given; check its"
                                    + " unit and its duration.",
                            capped.sum(),
                            DepthLaw.LONGEST);
        }
    }

    private void set(int cell, Rarity rarity) {
        period.set(0, cell, rarity.period());
        lower.set(0, cell, rarity.lower());
        upper.set(0, cell, rarity.upper());
    }

    private Table atPoints(Layer points, @Nullable Double maxDistance) {
        boolean measured = storm == null || points.has("depth_mm");
        double[] depths =
                storm == null || measured ? TimeSeries.amounts(points, "depth_mm", "depth") : sample(storm, points);
        var sites = new RainfallSites(call, model, points, maxDistance);
        sites.evaluate(3, (row, place) -> {
            if (Double.isNaN(depths[row])) {
                return new double[] {Double.NaN, Double.NaN, Double.NaN};
            }
            Rarity rarity = law.rarity(place, depths[row], z);
            rarest.accumulate(rarity.period());
            return new double[] {rarity.period(), rarity.lower(), rarity.upper()};
        });
        int[] all = IntStream.range(0, depths.length).toArray();
        points.flag(
                Arrays.stream(all).filter(row -> Double.isNaN(depths[row])).toArray(),
                sites.flags(),
                Flag.MISSING_INPUT,
                "have no depth of the storm");
        points.flag(
                Arrays.stream(all)
                        .filter(row -> sites.value(row, 0) >= DepthLaw.LONGEST)
                        .toArray(),
                sites.flags(),
                Flag.BEYOND_RANGE,
                "have a depth beyond that of 100000 years; check its unit and its duration");
        if (storm == null) {
            plot(points, sites);
        }
        var output = new FeatureOutput("points", points);
        return (measured ? output : output.number("depth_mm", row -> depths[row]))
                .number("period", row -> sites.value(row, 0))
                .number("period_lo", row -> sites.value(row, 1))
                .number("period_hi", row -> sites.value(row, 2))
                .build(sites.flags());
    }

    private double[] sample(RasterInput raster, Layer points) {
        Geometry[] shapes = model.frame().project(points);
        var sampler = raster.sampler(model.frame());
        return Arrays.stream(shapes)
                .map(Geometry::getCoordinate)
                .mapToDouble(at -> at == null ? Double.NaN : sampler.apply(new double[] {at.x, at.y})[0])
                .toArray();
    }

    /** Without a raster of the storm, a cell has the rarest of its points, and nothing is interpolated. */
    private void plot(Layer points, RainfallSites sites) {
        IntStream.range(0, points.size())
                .filter(row -> !Double.isNaN(sites.value(row, 0)))
                .boxed()
                .sorted(Comparator.comparingDouble(row -> sites.value(row, 0)))
                .forEach(row -> {
                    Coordinate at = points.geometry(row).getCoordinate();
                    set(
                            grid.cell(at.x, at.y),
                            new Rarity(sites.value(row, 0), sites.value(row, 1), sites.value(row, 2)));
                });
        call.notices()
                .add(
                        Concern.SCOPE,
                        "storm",
                        "The storm is known at points only, so read the output points: the rasters have a value only in"
                                + " the cells that hold one.");
    }
}
