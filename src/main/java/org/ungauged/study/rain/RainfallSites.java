package org.ungauged.study.rain;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.CatchmentLayer;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.network.Basins;
import org.ungauged.network.Outline;
import org.ungauged.rainfall.Hazard;
import org.ungauged.rainfall.Points;
import org.ungauged.regional.Each;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Memory;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;

/** Evaluates a rainfall model at the points of a layer, or averages it over its basins. */
final class RainfallSites {
    private static final int POINTS_A_BATCH = 256;
    // A basin is averaged over a lattice of its own, with about one point on this many m².
    private static final double AREA_A_POINT = 125_000;
    private static final double FEWEST_POINTS = 32;
    private static final double MOST_POINTS = 1000;
    private static final double MOST_TRIED = 100_000;
    /** After the values, a row has these sums. */
    private static final int DISTANCE = 0;

    private static final int BEYOND = 1;
    private static final int BEYOND_GRID = 2;
    private static final int KNOWN = 3;
    private static final int WHOLE = 4;

    /** Works out the values of one place. It is called from several threads. */
    @FunctionalInterface
    interface Measure {
        double[] at(int row, Hazard.Place place);
    }

    private final Hazard hazard;
    private final Layer layer;
    private final Flags flags;
    private final @Nullable Basins basins;
    private final Geometry[] shapes;
    private final double[] ownAltitudes;
    private final RainfallGround.Sampler sampler;
    private final StationReach reach;
    private final double[][] sums;
    private final int count;

    /** Works out so many values for every row, and flags the rows. */
    RainfallSites(DesignRain rain, Layer layer, int count, Measure measure, Progress progress) {
        this.count = count;
        reach = rain.reach();
        this.layer = layer;
        hazard = rain.model().hazard();
        flags = new Flags(layer.size());
        if (!layer.isLocated()) {
            throw InputException.that(layer.name(), "has no geometry; give a layer with one, or columns x and y");
        }
        basins = layer.hasDimension(2)
                ? CatchmentLayer.read(
                        without(layer, 0), reach.frame(), flags, progress.task("Reading the basins", 0, 0.2))
                : null;
        boolean points = basins == null || layer.hasDimension(0);
        shapes = points ? reach.frame().project(without(layer, 2)) : new Geometry[0];
        requirePoints();
        boolean hasAltitudes = points && hazard.needsAltitude() && layer.has("altitude_m");
        ownAltitudes = hasAltitudes ? layer.numbers("altitude_m") : Vectors.filled(layer.size(), Double.NaN);
        rain.ground().require((!hasAltitudes || basins != null) && hazard.needsAltitude(), hazard.needsGrid());
        sampler = rain.ground().sampler(reach.frame());
        Memory.take(layer.name(), (double) Double.BYTES * layer.size() * (count + WHOLE + 3));
        sums = new double[layer.size()][count + WHOLE + 1];
        int batch = basins == null ? POINTS_A_BATCH : 1;
        progress.task("Estimating", 0.2, 1)
                .forEach(
                        (layer.size() - 1) / batch + 1,
                        i -> add(
                                IntStream.range(i * batch, Math.min(layer.size(), (i + 1) * batch))
                                        .toArray(),
                                measure));
        if (basins != null && basins.areOwnAreas()) {
            for (int row : basins.drainage().upstreamFirst()) {
                int down = basins.drainage().down(row);
                if (down >= 0) {
                    Vectors.addScaled(sums[down], 1, sums[row]);
                }
            }
        }
        flag();
    }

    private void requirePoints() {
        for (int row = 0; row < shapes.length; row++) {
            if (shapes[row].getNumPoints() > 1) {
                throw layer.error(
                        row, "its geometry is a %s; give a point or a polygon", shapes[row].getGeometryType());
            }
        }
    }

    /** One layer may hold both points and basins, and each kind is read without the other. */
    private static Layer without(Layer layer, int dimension) {
        return !layer.hasDimension(dimension)
                ? layer
                : layer.withGeometries(IntStream.range(0, layer.size())
                        .mapToObj(layer::geometry)
                        .map(shape -> shape.getDimension() == dimension ? Table.NO_GEOMETRY : shape)
                        .toList());
    }

    boolean isPoint(int row) {
        return basins == null || (row < shapes.length && !shapes[row].isEmpty());
    }

    Flags flags() {
        return flags;
    }

    boolean areBasins() {
        return basins != null;
    }

    private void add(int[] rows, Measure measure) {
        List<double[]> own = Arrays.stream(rows).mapToObj(this::pairs).toList();
        double[] pairs = own.stream().flatMapToDouble(Arrays::stream).toArray();
        int[] owners = IntStream.range(0, rows.length)
                .flatMap(i -> IntStream.generate(() -> i).limit(own.get(i).length / 2))
                .toArray();
        Points points = sampler.at(pairs, pairs);
        double[] heights = points.altitudes();
        Arrays.setAll(
                heights,
                i -> Double.isNaN(heights[i]) && isPoint(rows[owners[i]]) ? ownAltitudes[rows[owners[i]]] : heights[i]);
        boolean needsAltitude = hazard.needsAltitude();
        boolean needsGrid = hazard.needsGrid();
        int[] known = Each.where(owners.length, i -> points.isKnown(i, needsAltitude, needsGrid));
        IntPredicate beyondGrid = hazard.followedGrid().beyondStations(points);
        Hazard.Place[] places = hazard.at(points.pick(known));
        for (int k = 0; k < known.length; k++) {
            int i = known[k];
            int row = rows[owners[i]];
            double weight = size(row) / (own.get(owners[i]).length / 2.0);
            double[] values = Arrays.copyOf(measure.at(row, places[k]), sums[row].length);
            values[count + DISTANCE] = reach.vicinity().distance(points.x()[i], points.y()[i]);
            values[count + BEYOND] = reach.isBeyond(heights[i]) ? 1 : 0;
            values[count + BEYOND_GRID] = beyondGrid.test(i) ? 1 : 0;
            values[count + KNOWN] = 1;
            Vectors.addScaled(sums[row], weight, values);
        }
        Arrays.stream(rows).forEach(row -> sums[row][count + WHOLE] = size(row));
    }

    private double size(int row) {
        return basins == null || isPoint(row) ? 1 : basins.part(row).area();
    }

    /** The points that stand for a row. */
    private double[] pairs(int row) {
        if (basins != null && !isPoint(row)) {
            return basins.part(row).isEmpty() ? new double[0] : lattice(basins.part(row));
        }
        Coordinate point = shapes[row].getCoordinate();
        return point == null ? new double[0] : new double[] {point.x, point.y};
    }

    private static double[] lattice(Outline outline) {
        Envelope box = outline.extent();
        double wanted = Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, outline.area() / AREA_A_POINT));
        double step = Math.sqrt(Math.max(outline.area() / wanted, box.getArea() / MOST_TRIED));
        int columns = (int) Math.min(MOST_TRIED, Math.ceil(box.getWidth() / step));
        int rows = (int) Math.min(MOST_TRIED, Math.ceil(box.getHeight() / step));
        DoubleStream.Builder inside = DoubleStream.builder();
        for (int i = 0; i < columns * rows; i++) {
            int row = i / columns;
            var point = new Coordinate(
                    box.getMinX() + (i % columns + 0.5) * box.getWidth() / columns,
                    box.getMinY() + (row + 0.5) * box.getHeight() / rows);
            if (outline.contains(point)) {
                inside.add(point.x).add(point.y);
            }
        }
        double[] pairs = inside.build().toArray();
        if (pairs.length > 0) {
            return pairs;
        }
        Coordinate any = outline.geometry().getInteriorPoint().getCoordinate();
        return new double[] {any.x, any.y};
    }

    /** One of a row's values; NaN where it has no estimate. */
    double value(int row, int index) {
        return sums[row][index] / sums[row][count + KNOWN];
    }

    /** The distance in m to the nearest station; over a basin, its mean. */
    double distance(int row) {
        return value(row, count + DISTANCE);
    }

    boolean isEstimated(int row) {
        return sums[row][count + KNOWN] > 0;
    }

    private void flag() {
        if (IntStream.range(0, layer.size()).noneMatch(this::isEstimated)) {
            throw InputException.of(
                    layer.name(),
                    "none of them lies on the data of the %s; check both and their CRSs",
                    hazard.needsAltitude() ? "dem" : "grid");
        }
        flags.where(
                layer,
                row -> !isEstimated(row),
                Flag.MISSING_INPUT,
                "have no geometry, or lie off the data of the dem or the grid");
        flags.where(
                layer,
                row -> isEstimated(row) && sums[row][count + KNOWN] < 0.999 * sums[row][count + WHOLE],
                Flag.RASTER_GAP,
                "lie partly off the data of the dem or the grid, and are averaged over the rest");
        flags.where(
                layer,
                row -> distance(row) > reach.vicinity().radius(),
                Flag.FAR_FROM_GAUGES,
                "lie over " + reach.kilometres() + " km from the nearest station");
        flags.where(
                layer,
                row -> hazard.needsAltitude() && value(row, count + BEYOND) > 0.5,
                Flag.EXTRAPOLATED,
                "lie mostly above or below all stations, where the trend with elevation is not continued");
        flags.where(
                layer,
                row -> value(row, count + BEYOND_GRID) > 0,
                Flag.EXTRAPOLATED,
                "follow a grid that has over twice or under half of what it has at any station; check it for clutter"
                        + " and for codes such as 9999");
    }
}
