package org.ungauged.study.rain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Grid;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Raster;
import org.ungauged.gis.RasterInput;
import org.ungauged.gis.Table;
import org.ungauged.rainfall.DepthLaw;
import org.ungauged.rainfall.DepthLaw.Rarity;
import org.ungauged.rainfall.Hazard;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.table.TimeSeries;

/** How rare a storm was in each of its cells and at each of its points. */
public final class StormPeriods {
    /** A storm's depths in mm over so many hours. Points without a column depth_mm have those of the raster. */
    public record Storm(@Nullable Raster raster, @Nullable Layer points, double hours) {
        public Storm {
            if (raster == null && points == null) {
                throw InputException.that("storm", "is missing; give it, or points with depth_mm");
            }
            if (points != null && (!points.isLocated() || points.hasDimension(1) || points.hasDimension(2))) {
                throw InputException.of("points", "give a layer of points, or columns x and y");
            }
        }
    }

    private final DesignRain rain;
    private final Notices notices;
    private final DepthLaw law;
    private final double z;
    private final Grid grid;
    private final IntervalRasters rasters;
    private final DoubleAccumulator rarest = new DoubleAccumulator(Math::max, 1);
    private final List<Rarity> rarities = new ArrayList<>();
    private final Table table;

    public StormPeriods(DesignRain rain, Storm given) {
        this.rain = rain;
        notices = rain.notices();
        law = rain.asked(given.hours());
        z = Estimate.variate(rain.confidence());
        RasterInput storm = given.raster() == null ? null : read(given.raster());
        Layer points = given.points();
        grid = storm != null
                ? storm.grid()
                : Grid.around(Objects.requireNonNull(points))
                        .withCells(null, rain.reach().frame());
        rasters = IntervalRasters.of("result", grid, List.of("period", "period_lo", "period_hi"), List.of(""), "storm");
        table = points == null ? Table.NOTHING : atPoints(points, storm);
        if (storm != null) {
            inCells(storm.values(), rain.cells(grid));
        }
        if (rarest.get() == 1) {
            notices.add(
                    Concern.DOUBTFUL_UNIT,
                    "storm",
                    "The storm is nowhere above the depth that comes nearly every year; check that it is in mm"
                            + " over the whole duration, not in mm/h, inches or metres.");
        }
        rain.warnOfGrowth(law, Math.max(DepthLaw.SHORTEST, rarest.get()));
    }

    public IntervalRasters rasters() {
        return rasters;
    }

    /** That of a row of the points; NaN where it has none. */
    public Rarity at(int point) {
        return rarities.get(point);
    }

    public Table points() {
        return table;
    }

    public Table validation() {
        return rain.validationOutput(law).build(rain.model().rows().flags());
    }

    public Json report() {
        return rain.report(law).put("duration_h", law.hours()).put("largest_period", rarest.get());
    }

    private RasterInput read(Raster coverage) {
        if (coverage.bands() != 1) {
            throw InputException.that(
                    "storm", "has %d bands; give one, with the depth in mm of the duration", coverage.bands());
        }
        var raster = coverage.band(0, rain.progress().task("Reading the storm", 0, 0));
        int negative = raster.discard(depth -> depth < 0 || Double.isInfinite(depth));
        if (negative > 0) {
            notices.add(Concern.MISSING_CODE, "storm", "Cells of the storm below 0 are taken as nodata: %d.", negative);
        }
        float[] depths = raster.values();
        if (IntStream.range(0, depths.length).allMatch(cell -> Float.isNaN(depths[cell]))) {
            throw InputException.that("storm", "has no data; check its nodata value");
        }
        return raster;
    }

    private void inCells(float[] depths, RainfallCells cells) {
        var capped = new LongAdder();
        ObjIntConsumer<Hazard.Place> visitor = (place, cell) -> {
            Rarity rarity = law.rarity(place, depths[cell], z);
            set(cell, rarity);
            rarest.accumulate(rarity.period());
            capped.add(rarity.period() >= DepthLaw.LONGEST ? 1 : 0);
        };
        Hazard hazard = rain.model().hazard();
        Progress share = rain.progress().part(0.2, 1);
        cells.forEach(cell -> !Float.isNaN(depths[cell]), hazard::at, visitor, share);
        cells.check(false, notices);
        if (cells.lacking() > 0) {
            notices.add(
                    Concern.SCOPE,
                    "storm",
                    "Cells of the storm that lie off the data of the dem or the grid are nodata: %d.",
                    cells.lacking());
        }
        if (capped.sum() > 0) {
            notices.add(
                    Flag.BEYOND_RANGE,
                    "storm",
                    "In %d cells the storm is beyond the depth of %.0f years, which they are given; check its"
                            + " unit and its duration.",
                    capped.sum(),
                    DepthLaw.LONGEST);
        }
    }

    private void set(int cell, Rarity rarity) {
        rasters.set(0, cell, rarity.period(), rarity.lower(), rarity.upper());
    }

    private Table atPoints(Layer points, @Nullable RasterInput storm) {
        boolean measured = storm == null || points.has("depth_mm");
        double[] depths =
                storm == null || measured ? TimeSeries.amounts(points, "depth_mm", "depth") : sample(storm, points);
        RainfallSites.Measure measure = (row, place) -> {
            if (Double.isNaN(depths[row])) {
                return new double[] {Double.NaN, Double.NaN, Double.NaN};
            }
            Rarity rarity = law.rarity(place, depths[row], z);
            rarest.accumulate(rarity.period());
            return new double[] {rarity.period(), rarity.lower(), rarity.upper()};
        };
        var sites = new RainfallSites(rain, points, 3, measure, rain.progress().part(0, storm == null ? 1 : 0.2));
        for (int row = 0; row < depths.length; row++) {
            rarities.add(new Rarity(sites.value(row, 0), sites.value(row, 1), sites.value(row, 2)));
        }
        Flags flags = sites.flags();
        flags.where(points, row -> Double.isNaN(depths[row]), Flag.MISSING_INPUT, "have no depth of the storm");
        flags.where(
                points,
                row -> at(row).period() >= DepthLaw.LONGEST,
                Flag.BEYOND_RANGE,
                "have a depth beyond that of 100000 years; check its unit and its duration");
        if (storm == null) {
            plot(points);
        }
        var output = new FeatureOutput("points", points);
        return (measured ? output : output.number("depth_mm", row -> depths[row]))
                .number("period", row -> at(row).period())
                .number("period_lo", row -> at(row).lower())
                .number("period_hi", row -> at(row).upper())
                .build(flags);
    }

    private double[] sample(RasterInput raster, Layer points) {
        Geometry[] shapes = rain.reach().frame().project(points);
        var sampler = raster.sampler(rain.reach().frame());
        return Arrays.stream(shapes)
                .map(Geometry::getCoordinate)
                .mapToDouble(at -> at == null ? Double.NaN : sampler.apply(new double[] {at.x, at.y})[0])
                .toArray();
    }

    /** Without a raster of the storm, a cell has the rarest of its points, and nothing is interpolated. */
    private void plot(Layer points) {
        IntStream.range(0, points.size())
                .filter(row -> !Double.isNaN(at(row).period()))
                .boxed()
                .sorted(Comparator.comparingDouble(row -> at(row).period()))
                .forEach(row -> {
                    Coordinate point = points.geometry(row).getCoordinate();
                    set(grid.cell(point.x, point.y), at(row));
                });
        notices.add(
                Concern.SCOPE,
                "storm",
                "The storm is known at points only, so read the output points: the rasters have a value only in"
                        + " the cells that hold one.");
    }
}
