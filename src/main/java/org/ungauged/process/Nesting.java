package org.ungauged.process;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ungauged.gis.CatchmentLayer;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Links;
import org.ungauged.gis.MetricFrame;
import org.ungauged.network.Basins;
import org.ungauged.network.Drainage;
import org.ungauged.network.Outline;
import org.ungauged.run.InputException;
import org.ungauged.run.Progress;
import org.ungauged.run.Warnings;

/** Finds which gauges lie on the flow path of a site, from {@code id} and {@code down_id} or from polygons. */
final class Nesting {
    private static final double AREA_TOLERANCE = 0.1;

    /**
     * A site's gauges, as indices of those in use.
     *
     * @param same the gauge that is this very site, or −1
     */
    record Related(int[] nested, int same) {}

    /** The relations of each row of a layer, and what they came from. */
    record Found(String source, List<Related> rows) {}

    private final Call call;
    private final GaugeRows gauges;
    private final boolean linked;

    Nesting(Call call, GaugeRows gauges) {
        this.call = call;
        this.gauges = gauges;
        // Asking for the column also keeps it in the model, for the targets of later runs.
        linked = gauges.layer().has("down_id");
    }

    /** Among the gauges, links come first: the user stated them, and they need no polygon to be complete. */
    Found amongGauges(Progress progress) {
        Layer layer = gauges.layer();
        Layer targets = call.layer("targets");

        boolean linkedTargets = targets != null && targets.has("down_id");
        if (linked && (!linkedTargets || new Links(List.of(layer), new Warnings()).isClosed())) {
            return byIds(layer, List.of(layer));
        }
        if (layer.hasDimension(2)) {
            return byPolygons(layer, gauges.flags(), progress);
        }
        if (targets != null && linkedTargets) {
            return byIds(layer, List.of(layer, targets));
        }
        throw new InputException("Input gauges does not say which gauges share a river; give it the columns id and"
                + " down_id, or catchment polygons");
    }

    /** For targets, polygons come first: ids cannot tell which gauges lie upstream unless the links pass the target. */
    Found of(Layer targets, Flags flags, Progress progress) {
        if (gauges.layer().hasDimension(2) && targets.hasDimension(2)) {
            return byPolygons(targets, flags, progress);
        }
        Found found = byIds(targets, List.of(gauges.layer(), targets));
        requireSameSites(targets, found.rows());
        if (!targets.has("down_id")) {
            call.warnings()
                    .add(
                            "The targets have no down_id, so only a target that a gauge names, or that is a gauge, has a donor.");
        }
        return found;
    }

    private Found byIds(Layer sites, List<Layer> layers) {
        var links = new Links(layers, call.warnings());
        Drainage drainage = links.drainage();
        // The gauges are the first layer, so their rows are their nodes.
        int[] nodes = gauges.rows();
        List<Related> rows = Arrays.stream(links.nodes(sites))
                .mapToObj(node -> new Related(
                        IntStream.range(0, nodes.length)
                                .filter(gauge -> drainage.nested(node, nodes[gauge]))
                                .toArray(),
                        Math.max(-1, Arrays.binarySearch(nodes, node))))
                .toList();
        if (gauges.layer().has("area_km2")) {
            warnOfShrinkingAreas(drainage);
        }
        return new Found("ids", rows);
    }

    private void warnOfShrinkingAreas(Drainage drainage) {
        double[] areas = gauges.layer().numbers("area_km2");
        int[] larger = IntStream.range(0, areas.length)
                .filter(row -> drainage.down(row) != Drainage.NONE && drainage.down(row) < areas.length)
                .filter(row -> areas[row] > (1 + AREA_TOLERANCE) * areas[drainage.down(row)])
                .toArray();
        if (larger.length > 0) {
            call.warnings()
                    .add(
                            "These gauges have a larger area than the next one downstream; check their down_id: %s.",
                            gauges.layer().labels(larger));
        }
    }

    /** Two layers that are numbered apart would otherwise give a target the flood of an unrelated gauge. */
    private void requireSameSites(Layer targets, List<Related> rows) {
        if (!targets.has("area_km2") || !gauges.layer().has("area_km2")) {
            return;
        }
        double[] areas = targets.numbers("area_km2");
        double[] gauged = gauges.pick(gauges.layer().numbers("area_km2"));
        for (int row = 0; row < areas.length; row++) {
            int same = rows.get(row).same();
            if (same >= 0 && Math.abs(areas[row] / gauged[same] - 1) > AREA_TOLERANCE) {
                throw targets.error(
                        row,
                        "a gauge has this id but another area_km2; give a target a gauge's id only if it is that site");
            }
        }
    }

    private Found byPolygons(Layer sites, Flags flags, Progress progress) {
        MetricFrame frame = MetricFrame.of(gauges.layer(), call.warnings());
        List<Outline> all = CatchmentLayer.read(gauges.layer(), frame, gauges.flags(), progress.part(0, 0.1))
                .outlines(progress.part(0.1, 0.1));
        List<Outline> gauged = Arrays.stream(gauges.rows()).mapToObj(all::get).toList();
        Basins basins = CatchmentLayer.read(sites, frame, flags, progress.part(0.1, 0.3));
        List<Basins.Overlaps> overlaps = basins.overlaps(gauged, progress.part(0.3, 1));
        int[] bare = IntStream.range(0, basins.size())
                .filter(row -> basins.part(row).isEmpty())
                .toArray();
        if (bare.length > 0) {
            call.warnings()
                    .add(
                            "These %s have no polygon, so no gauge is nested with them: %s.",
                            sites.name(), sites.labels(bare));
        }
        List<Related> rows = IntStream.range(0, basins.size())
                .mapToObj(row -> related(basins.area(row), overlaps.get(row), gauged))
                .toList();
        return new Found("polygons", rows);
    }

    private static Related related(double area, Basins.Overlaps overlaps, List<Outline> gauged) {
        double[] shared = overlaps.dense();
        int[] nested = Arrays.stream(overlaps.others())
                .filter(gauge -> Basins.nested(area, gauged.get(gauge).area(), shared[gauge]))
                .toArray();
        int same = Arrays.stream(nested)
                .filter(gauge -> Basins.coincide(area, gauged.get(gauge).area(), shared[gauge]))
                .findFirst()
                .orElse(-1);
        return new Related(nested, same);
    }
}
