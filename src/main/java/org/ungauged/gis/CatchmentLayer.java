package org.ungauged.gis;

import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;
import org.ungauged.network.Areas;
import org.ungauged.network.Basins;
import org.ungauged.network.Drainage;
import org.ungauged.network.Outline;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Progress;

/** Reads a layer of polygons as catchments: whole ones, or each reach's own area with {@code down_id}. */
public final class CatchmentLayer {

    private CatchmentLayer() {}

    /** Invalid polygons are repaired, flagged and reported. A row without geometry has an empty outline. */
    public static Basins read(Layer layer, MetricFrame frame, Flags flags, Progress progress) {
        if (!layer.hasDimension(2)) {
            throw InputException.that(
                    layer.name(),
                    "has no polygons; give each row its catchment. From a DEM, Catchments makes them for"
                            + " points, and RiverNetwork for reaches in its output catchments");
        }
        Geometry[] shapes = frame.project(layer);
        var outlines = new Outline[shapes.length];
        String[] faults = new String[shapes.length];
        progress.forEach(shapes.length, row -> {
            TopologyValidationError fault = new IsValidOp(shapes[row]).getValidationError();
            faults[row] = fault == null ? "" : fault.getMessage().toLowerCase(Locale.ROOT);
            outlines[row] = new Outline(fault == null ? shapes[row] : GeometryFixer.fix(shapes[row]));
        });
        for (int row = 0; row < shapes.length; row++) {
            if (!shapes[row].isEmpty() && !(shapes[row] instanceof Polygonal && outlines[row].area() >= 1)) {
                throw layer.error(row, "its geometry is no polygon, or has no area; give it its catchment");
            }
            if (!faults[row].isEmpty()) {
                flags.add(row, Flag.REPAIRED);
            }
        }
        int[] repaired = flags.rowsWith(Flag.REPAIRED);
        if (repaired.length > 0) {
            layer.warn(
                    Flag.REPAIRED,
                    repaired,
                    "Invalid polygons of the %s were repaired (the first had: %s); check %s.",
                    layer.name(),
                    faults[repaired[0]]);
        }
        Basins basins = assemble(layer, List.of(outlines));
        compareAreas(layer, basins, flags);
        return basins;
    }

    /** A whole catchment lies inside the next one downstream, and a reach's own area beside it. */
    private static Basins assemble(Layer layer, List<Outline> outlines) {
        if (!layer.has("down_id") || !layer.has("id")) {
            return Basins.whole(outlines);
        }
        return assemble(layer, outlines, new Links(List.of(layer), layer.notices()).drainage());
    }

    /** The catchments of a layer's polygons under given links. */
    public static Basins assemble(Layer layer, List<Outline> outlines, Drainage drainage) {
        int[] linked = IntStream.range(0, layer.size())
                .filter(row -> drainage.down(row) != Drainage.NONE)
                .filter(row -> !outlines.get(row).isEmpty()
                        && !outlines.get(drainage.down(row)).isEmpty())
                .toArray();
        IntPredicate inside = row -> outlines.get(row).nestsWith(outlines.get(drainage.down(row)));
        int[] beside = IntStream.of(linked).parallel().filter(inside.negate()).toArray();
        if (2 * beside.length <= linked.length) {
            layer.warn(
                    Concern.DOUBTFUL_LINK,
                    beside,
                    "These %s do not lie in the polygon that their down_id names; check them: %s.",
                    layer.name());
            return Basins.whole(outlines);
        }
        for (int row = 0; row < layer.size(); row++) {
            boolean drains = drainage.down(row) != Drainage.NONE;
            if (drains && outlines.get(row).isEmpty()) {
                throw layer.error(row, "it has no polygon, so catchments downstream would be incomplete; give it one");
            }
        }
        if (beside.length < linked.length) {
            throw layer.error(
                    IntStream.of(linked).filter(inside).findFirst().orElseThrow(),
                    "it overlaps the polygon downstream, while most do not; give whole catchments or own areas, not both");
        }
        layer.notices()
                .add(
                        Concern.LINKS_DERIVED,
                        layer.name(),
                        "The polygons of the %s do not overlap, so each is taken as a reach's own area, and its"
                                + " catchment as all that drains to it by down_id.",
                        layer.name());
        return new Basins(outlines, drainage);
    }

    private static void compareAreas(Layer layer, Basins basins, Flags flags) {
        if (!layer.has("area_km2")) {
            return;
        }
        double[] stated = layer.numbers("area_km2");
        int[] rows = IntStream.range(0, stated.length)
                .filter(row -> !basins.part(row).isEmpty()
                        && Areas.differ(stated[row] * 1e6, basins.area(row))
                        && Areas.differ(stated[row] * 1e6, basins.part(row).area()))
                .toArray();
        IntStream.of(rows).forEach(row -> flags.add(row, Flag.AREA_MISMATCH));
        layer.warn(
                Flag.AREA_MISMATCH,
                rows,
                "For these %s area_km2 and the polygon differ by over 10 %%; check that the polygon is the"
                        + " whole catchment: %s.",
                layer.name());
    }
}
