package org.ungauged.study;

import static org.ungauged.network.Drainage.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.NetworkLayer;
import org.ungauged.gis.NetworkLayer.Sites;
import org.ungauged.network.Areas;
import org.ungauged.network.Drainage;
import org.ungauged.network.FlowPaths;
import org.ungauged.network.Placer;
import org.ungauged.network.Reaches;
import org.ungauged.network.Spot;
import org.ungauged.regional.Each;
import org.ungauged.run.Flag;
import org.ungauged.run.Progress;
import org.ungauged.study.Nesting.Found;
import org.ungauged.study.Nesting.Related;

/** The gauges placed on a network. Its nodes are the reaches, then the rows of the gauges, then any other sites. */
final class GaugedNetwork {
    // A site on a gauge's reach is that gauge if their areas are this alike or, without areas, if it is this near.
    private static final double SAME_AREA = 0.01;
    private static final double SAME_PLACE_M = 100;

    private final NetworkLayer network;
    private final Reaches reaches;
    private final Flags repairs;
    private final GaugeRows gauges;
    private final Sites placed;
    private final Map<Integer, List<Integer>> gaugesOn;
    private final Map<String, Integer> rowOfId = new HashMap<>();

    /** Takes the flags that reading the network raised, for the rows of its reaches. */
    GaugedNetwork(NetworkLayer network, Flags repairs, GaugeRows gauges, Progress progress) {
        this.network = network;
        this.repairs = repairs;
        this.gauges = gauges;
        reaches = network.reaches();
        placed = network.place(gauges.layer(), gauges.rows(), gauges.flags(), progress);
        gaugesOn = IntStream.range(0, gauges.size())
                .filter(gauge -> spot(gauge).isPlaced() && spot(gauge).position() != Spot.ASIDE)
                .boxed()
                .collect(Collectors.groupingBy(gauge -> spot(gauge).reach()));
        List<String> keys = gauges.layer().keys("id");
        IntStream.range(0, keys.size()).forEach(row -> rowOfId.put(keys.get(row), row));
        rowOfId.remove("");
    }

    private Spot spot(int gauge) {
        return placed.spots().get(gauges.rows()[gauge]);
    }

    /** Whether these are the gauges that were placed. */
    boolean holds(GaugeRows others) {
        return gauges.layer().isSame(others.layer()) && Arrays.equals(gauges.rows(), others.rows());
    }

    Found amongGauges(Flags flags) {
        FlowPaths paths = paths(List.of());
        checkAreas(gauges.layer(), placed, reaches.size(), paths, flags);
        return found(IntStream.range(0, gauges.layer().size())
                .mapToObj(row -> new Related(paths.nested(reaches.size() + row), gauges.gaugeOf(row)))
                .toList());
    }

    /** Relates the wanted reaches and those that have a gauge. Any other gets no gauges and no flags. */
    Found ofReaches(IntPredicate wanted, Flags flags) {
        FlowPaths paths = paths(List.of());
        var related = new BitSet();
        placed.spots().stream().filter(Spot::isPlaced).forEach(spot -> related.set(spot.reach()));
        List<Related> rows = new ArrayList<>(Collections.nCopies(reaches.size(), new Related(new int[0], -1)));
        for (int reach : Each.where(reaches.size(), wanted.or(related::get))) {
            flags.addAll(reach, repairs.of(reach));
            rows.set(reach, new Related(paths.nested(reach), same(reaches.end(reach), reaches.areaKm2(reach))));
        }
        return found(rows);
    }

    Found ofSites(Layer layer, Flags flags, Progress progress) {
        Sites sites = network.place(layer, flags, progress);
        FlowPaths paths = paths(sites.spots());
        checkAreas(layer, sites, reaches.size() + placed.spots().size(), paths, flags);
        List<String> keys = layer.keys("id");
        List<Related> rows = new ArrayList<>();
        for (int row = 0; row < layer.size(); row++) {
            int twin = rowOfId.getOrDefault(keys.get(row), NONE);
            if (twin != NONE && isTwin(twin, sites.shapes()[row], sites.areasKm2()[row])) {
                rows.add(new Related(paths.nested(reaches.size() + twin), gauges.gaugeOf(twin)));
            } else {
                rows.add(new Related(
                        paths.nested(reaches.size() + placed.spots().size() + row),
                        same(sites.spots().get(row), sites.areasKm2()[row])));
            }
        }
        return found(rows);
    }

    /** Where the reaches have no areas, this is how a site shows that it was taken to the wrong river. */
    private void checkAreas(Layer layer, Sites sites, int firstNode, FlowPaths paths, Flags flags) {
        double[] gauged = gauges.pick(placed.areasKm2());
        flags.where(
                layer,
                row -> paths.contradicts(firstNode + row, sites.areasKm2()[row], gauged, 1 + Areas.TOLERANCE),
                Flag.AREA_FALLS,
                "are larger than a gauge downstream or smaller than one upstream, so check where they lie");
    }

    private Found found(List<Related> rows) {
        return new Found(reaches.areLines() ? "lines" : "polygons", rows);
    }

    /** A site with a gauge's id, place and area is that gauge, also where the network does not reach. */
    private boolean isTwin(int row, Geometry shape, double areaKm2) {
        Geometry gauge = placed.shapes()[row];
        double difference = Math.abs(areaKm2 / placed.areasKm2()[row] - 1);
        boolean alike =
                Double.isNaN(difference) ? shape.getDimension() + gauge.getDimension() == 0 : difference <= SAME_AREA;
        return alike && !shape.isEmpty() && !gauge.isEmpty() && shape.isWithinDistance(gauge, SAME_PLACE_M);
    }

    private int same(Spot spot, double areaKm2) {
        return gaugesOn.getOrDefault(spot.reach(), List.of()).stream()
                .filter(gauge -> spot.position() != Spot.ASIDE && difference(gauge, spot, areaKm2) <= 1)
                .min(Comparator.comparingDouble(gauge -> difference(gauge, spot, areaKm2)))
                .orElse(-1);
    }

    /** How a site differs from a gauge on its reach; up to 1 it is the same. */
    private double difference(int gauge, Spot spot, double areaKm2) {
        int row = gauges.rows()[gauge];
        if (placed.named()[row] && areaKm2 == reaches.areaKm2(spot.reach())) {
            return 0;
        }
        double ofAreas = Math.abs(areaKm2 / placed.areasKm2()[row] - 1) / SAME_AREA;
        return Double.isNaN(ofAreas) && reaches.areLines()
                ? Math.abs(spot.position() - spot(gauge).position()) / SAME_PLACE_M
                : ofAreas;
    }

    private FlowPaths paths(List<Spot> others) {
        List<Spot> spots = new ArrayList<>(placed.spots());
        spots.addAll(others);
        int[] down = reaches.linksWith(spots);
        linkBeyond(down);
        int[] nodes =
                Arrays.stream(gauges.rows()).map(row -> reaches.size() + row).toArray();
        return new FlowPaths(new Drainage(down), nodes);
    }

    /**
     * Follows {@code down_id} to and from the gauges that the network does not reach. A river that leaves the network
     * for such a gauge takes its whole piece along, if the gauge's area is large enough for that.
     */
    private void linkBeyond(int[] down) {
        int[] outlets = reaches.drainage().outlets();
        List<String> next = gauges.layer().keys("down_id");
        for (int row = 0; row < next.size(); row++) {
            int to = rowOfId.getOrDefault(next.get(row), NONE);
            Spot from = placed.spots().get(row);
            if (to != NONE && !from.isPlaced()) {
                link(down, reaches.size() + row, to);
            } else if (to != NONE && liesBeyond(to, outlets[from.reach()])) {
                link(down, outlets[from.reach()], to);
            }
        }
        List<String> named = network.layer().keys("down_id");
        for (int reach = 0; reach < outlets.length; reach++) {
            int to = outlets[reach] == reach ? rowOfId.getOrDefault(named.get(reach), NONE) : NONE;
            // The reaches may be numbered apart from the gauges, so this link needs the position's word too.
            if (to != NONE
                    && liesBeyond(to, reach)
                    && placed.shapes()[to].isWithinDistance(reaches.shape(reach), Placer.SEARCH_M)) {
                link(down, reach, to);
            }
        }
    }

    private boolean liesBeyond(int row, int outlet) {
        return !placed.spots().get(row).isPlaced()
                && (1 + Areas.TOLERANCE) * placed.areasKm2()[row] >= reaches.areaKm2(outlet);
    }

    /** Links a node that has no link to a gauge's row, unless that would close a cycle. */
    private void link(int[] down, int from, int row) {
        int end = reaches.size() + row;
        while (down[end] != NONE) {
            end = down[end];
        }
        if (down[from] == NONE && end != from) {
            down[from] = reaches.size() + row;
        }
    }
}
