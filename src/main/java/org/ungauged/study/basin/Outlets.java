package org.ungauged.study.basin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Puntal;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Projection;
import org.ungauged.network.Areas;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.terrain.Cells;
import org.ungauged.terrain.Flow;
import org.ungauged.terrain.Snap;

/** The user's outlets, each snapped to a cell of the DEM and flagged where that is doubtful. */
public final class Outlets {
    private static final double LONG_SNAP_M = 250;
    private static final double LARGER_RIVER_RATIO = 3;

    private final Layer layer;
    private final Flags flags;
    private final double[] statedKm2;
    private final List<Optional<Snap>> snaps;
    /** The rows on each cell that has an outlet, in their order. */
    private final Map<Integer, List<Integer>> rowsOnCell = new HashMap<>();

    Outlets(Layer layer, RoutedDem dem, double reach, double channelArea, Progress progress) {
        this.layer = layer;
        flags = new Flags(layer.size());
        if (layer.has("id")) {
            Ids.index(layer);
        }
        boolean stated = layer.has("area_km2")
                && Arrays.stream(layer.numbers("area_km2")).anyMatch(Double::isFinite);
        statedKm2 = stated
                ? layer.positives("area_km2", "give the catchment's area, or leave it empty")
                : Vectors.filled(layer.size(), Double.NaN);
        Geometry[] points = points(layer, dem);
        var found = new Snap[points.length];
        progress.forEach(points.length, row -> {
            if (!points[row].isEmpty()) {
                Coordinate at = points[row].getCoordinate();
                found[row] = Snap.of(dem.flow(), at.x, at.y, reach, statedKm2[row] * 1e6, channelArea)
                        .orElse(null);
            }
        });
        snaps = Arrays.stream(found).map(Optional::ofNullable).toList();
        for (int row = 0; row < found.length; row++) {
            if (found[row] == null) {
                flags.add(row, points[row].isEmpty() ? Flag.MISSING_INPUT : Flag.OUTSIDE_DEM);
            } else {
                rowsOnCell
                        .computeIfAbsent(found[row].cell(), cell -> new ArrayList<>())
                        .add(row);
                judge(row, found[row], dem.flow(), reach, channelArea);
            }
        }
        rowsOnCell.values().stream()
                .filter(rows -> rows.size() > 1)
                .forEach(rows -> rows.forEach(row -> flags.add(row, Flag.SAME_CELL)));
    }

    private static Geometry[] points(Layer layer, RoutedDem dem) {
        boolean shaped = layer.hasDimension(1) || layer.hasDimension(2);
        if (shaped ? !(layer.has("x") && layer.has("y")) : !layer.hasDimension(0)) {
            throw InputException.that(layer.name(), "has no points; give a layer of points, or the columns x and y");
        }
        Geometry[] points = Projection.onto(layer.sites(), dem.grid());
        for (int row = 0; row < points.length; row++) {
            if (!points[row].isEmpty() && !(points[row] instanceof Puntal && points[row].getNumPoints() == 1)) {
                throw layer.error(row, "its geometry is not one point; give each outlet a row");
            }
        }
        return points;
    }

    private void judge(int row, Snap snap, Flow flow, double reach, double channelArea) {
        double area = flow.area(snap.cell());
        Cells.Size size = flow.cells().size(snap.cell() / flow.cells().width());
        double far = Math.max(Math.min(LONG_SNAP_M, reach / 2), Math.hypot(size.width(), size.height()));
        flags.addIf(Areas.differ(area / 1e6, statedKm2[row]), row, Flag.AREA_MISMATCH);
        flags.addIf(snap.distance() > far, row, Flag.LONG_SNAP);
        if (Double.isNaN(statedKm2[row])) {
            boolean onChannel = flow.isChannel(snap.cell(), channelArea);
            flags.addIf(!onChannel, row, Flag.NO_CHANNEL);
            flags.addIf(onChannel && snap.largestArea() > LARGER_RIVER_RATIO * area, row, Flag.LARGER_RIVER_NEAR);
        }
    }

    void warn(BasinRows rows, Notices notices) {
        rows.warnOf(Flag.MISSING_INPUT, "no catchment, for lack of a point", notices);
        rows.warnOf(
                Flag.OUTSIDE_DEM,
                "no catchment, as they are not on the dem; if that is a surprise, check their CRS",
                notices);
        rows.warnOf(Flag.AREA_MISMATCH, "an area on the dem that is over 10 % from the stated one", notices);
        rows.warnOf(Flag.LONG_SNAP, "been moved a long way", notices);
        rows.warnOf(Flag.SAME_CELL, "one cell, and so one catchment, with another", notices);
        rows.warnOf(Flag.NO_CHANNEL, "no channel within snapDistance, so they were left on the hillslope", notices);
        rows.warnOf(
                Flag.LARGER_RIVER_NEAR,
                "a much larger river within snapDistance; give area_km2 to say which is meant",
                notices);
    }

    public Layer layer() {
        return layer;
    }

    public Flags flags() {
        return flags;
    }

    double statedKm2(int row) {
        return statedKm2[row];
    }

    public Optional<Snap> snap(int row) {
        return snaps.get(row);
    }

    /** The cells that have an outlet, rising. */
    int[] cells() {
        return rowsOnCell.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
    }

    /** The first row after this one that is on a cell, or −1. After −1 comes the cell's first row. */
    int rowAfter(int row, int cell) {
        return rowsOnCell.getOrDefault(cell, List.of()).stream()
                .filter(other -> other > row)
                .findFirst()
                .orElse(-1);
    }

    int count() {
        return (int) IntStream.range(0, snaps.size())
                .filter(row -> snaps.get(row).isPresent())
                .count();
    }
}
