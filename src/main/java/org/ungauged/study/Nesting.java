package org.ungauged.study;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.CatchmentLayer;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Links;
import org.ungauged.gis.MetricFrame;
import org.ungauged.gis.NetworkLayer;
import org.ungauged.network.Areas;
import org.ungauged.network.Basins;
import org.ungauged.network.Drainage;
import org.ungauged.network.FlowPaths;
import org.ungauged.network.Outline;
import org.ungauged.regional.Each;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

/** Finds which gauges lie on the flow path of a site, from {@code id} and {@code down_id}, from polygons, or from their places on the input {@code rivers} or on targets that are a network. */
public final class Nesting {

    /**
     * A site's gauges, as indices of those in use.
     *
     * @param nested shared between sites: not to be changed
     * @param same the gauge that is this very site, or −1
     */
    public record Related(int[] nested, int same) {}

    /** The relations of each row of a layer, and what they came from. */
    public record Found(String source, List<Related> rows) {
        /** Whether no site has a gauge on its flow path. */
        public boolean isApart() {
            return rows.stream().allMatch(site -> site.nested().length == 0);
        }
    }

    private final Notices notices;
    private final GaugeRows gauges;

    private final @Nullable Layer rivers;
    private final Map<Layer, GaugedNetwork> networks;

    public Nesting(GaugeRows gauges, GaugePlacements placements) {
        notices = gauges.layer().notices();
        this.gauges = gauges;
        rivers = placements.rivers;
        networks = placements.networks;
    }

    public GaugeRows gauges() {
        return gauges;
    }

    /** Among the gauges, links come first: the user stated them, and they need no polygon to be complete. */
    public Found amongGauges(@Nullable Layer targets, Progress progress) {
        return findAmongGauges(targets, progress)
                .orElseThrow(
                        () -> InputException.that(
                                "gauges",
                                "does not say which gauges share a river; give it the"
                                        + " columns id and down_id or catchment polygons, or give its positions and the input rivers"));
    }

    private Optional<Found> findAmongGauges(@Nullable Layer targets, Progress progress) {
        Layer layer = gauges.layer();
        // Asking for a column also keeps it in the model, for the targets of later runs.
        boolean linked = layer.has("down_id");
        layer.has("area_km2");
        Layer other = rivers == null ? targets : rivers;
        boolean network = other != null && isNetwork(other);
        boolean otherLinked = other != null && other.has("down_id");
        if (linked && (!(network || otherLinked) || hasOwnLinks())) {
            return Optional.of(byIds(layer, List.of(layer)));
        }
        if (layer.hasDimension(2)) {
            return Optional.of(byPolygons(layer, gauges.flags(), progress));
        }
        if (other != null && network && !SharedIds.holdAllGauges(gauges, other)) {
            return Optional.of(network(other, progress).amongGauges(gauges.flags()));
        }
        if (other != null && otherLinked) {
            SharedIds.require(gauges, other);
            return Optional.of(byIds(layer, List.of(layer, other)));
        }
        return Optional.empty();
    }

    /** Whether the gauges link to each other, and to nothing else. */
    private boolean hasOwnLinks() {
        return gauges.layer().hasValues("down_id") && new Links(List.of(gauges.layer()), new Notices()).isClosed();
    }

    /** The gauges' own rows, each related only to itself, as when the rivers that nested them are not given again. */
    public Found apart() {
        List<Related> rows = IntStream.range(0, gauges.layer().size())
                .map(gauges::gaugeOf)
                .mapToObj(gauge -> gauge < 0 ? new Related(new int[0], -1) : new Related(new int[] {gauge}, gauge))
                .toList();
        return new Found("ids", rows);
    }

    /**
     * For targets, polygons come first: ids cannot tell which gauges lie upstream unless the links pass the target. Then
     * come ids that plainly name the same sites in both layers, and then the place on a network.
     */
    public Found of(Layer targets, Flags flags, Progress progress) {
        return of(targets, row -> true, flags, progress);
    }

    /** The same, where a row that is neither wanted nor on a gauge's reach may be left without gauges. */
    public Found of(Layer targets, IntPredicate wanted, Flags flags, Progress progress) {
        Layer layer = gauges.layer();
        if (targets.isSame(layer)) {
            return findAmongGauges(null, progress).orElseGet(this::apart);
        }
        if (layer.hasDimension(2) && targets.hasDimension(2)) {
            return byPolygons(targets, flags, progress);
        }
        if (SharedIds.holdAllGauges(gauges, targets)) {
            return byIds(targets, List.of(layer, targets));
        }
        if (rivers != null || isNetwork(targets)) {
            Layer base = rivers == null || isOwnAreas(targets, progress) ? targets : rivers;
            GaugedNetwork network = network(base, progress.part(0, 0.5));
            return base == targets
                    ? network.ofReaches(wanted, flags)
                    : network.ofSites(targets, flags, progress.part(0.5, 1));
        }
        if (!layer.has("id") || !targets.has("id")) {
            throw InputException.that(
                    "targets",
                    "does not say which gauges share its rivers; give both layers the"
                            + " columns id and down_id or catchment polygons, or give the input rivers");
        }
        SharedIds.require(gauges, targets);
        if (!targets.has("down_id")) {
            notices.add(
                    Concern.NO_NESTING,
                    "targets",
                    "The targets have no down_id and no rivers are given, so only a target that a gauge names, or"
                            + " that is a gauge, has a donor.");
        }
        return byIds(targets, List.of(layer, targets));
    }

    /** Whether the gauges can be placed on a layer. */
    private boolean isNetwork(Layer layer) {
        return layer == rivers || (gauges.layer().isLocated() && (layer.hasDimension(1) || layer.hasDimension(2)));
    }

    /** Own areas with their links are a network themselves, and the whole catchment of each is costly to draw. */
    private boolean isOwnAreas(Layer targets, Progress progress) {
        return targets.hasDimension(2)
                && targets.has("down_id")
                && isNetwork(targets)
                && CatchmentLayer.read(targets, frame(targets), new Flags(targets.size()), progress.part(0, 0))
                        .areOwnAreas();
    }

    private MetricFrame frame(Layer fallback) {
        return MetricFrame.of(gauges.layer().isLocated() ? gauges.layer() : fallback, notices);
    }

    private GaugedNetwork network(Layer layer, Progress progress) {
        GaugedNetwork known = networks.get(layer);
        if (known == null || !known.holds(gauges)) {
            NetworkLayer.Linked linked = link(layer, progress.part(0, 0.7));
            known = new GaugedNetwork(linked.network(), linked.repairs(), gauges, progress.part(0.7, 1));
            networks.put(layer, known);
        }
        return known;
    }

    private NetworkLayer.Linked link(Layer layer, Progress progress) {
        if (layer == rivers || !layer.hasDimension(2)) {
            return layer.network(frame(layer), progress);
        }
        var flags = new Flags(layer.size());
        return new NetworkLayer.Linked(NetworkLayer.ofPolygons(layer, frame(layer), flags, progress), flags);
    }

    private Found byIds(Layer sites, List<Layer> layers) {
        var links = new Links(layers, notices);
        Drainage drainage = links.drainage();
        // The gauges are the first layer, so their rows are their nodes.
        var paths = new FlowPaths(drainage, gauges.rows());
        List<Related> rows = Arrays.stream(links.nodes(sites))
                .mapToObj(node -> new Related(paths.nested(node), gauges.gaugeOf(node)))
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
                .filter(row -> Areas.exceeds(areas[row], areas[drainage.down(row)]))
                .toArray();
        gauges.warn(
                Concern.DOUBTFUL_LINK,
                larger,
                "These gauges have a larger area than the next one downstream; check their down_id: %s.");
    }

    private Found byPolygons(Layer sites, Flags flags, Progress progress) {
        MetricFrame frame = MetricFrame.of(gauges.layer(), notices);
        Basins all = CatchmentLayer.read(gauges.layer(), frame, gauges.flags(), progress.part(0, 0.1));
        List<Outline> gauged = gauges.pick(all.outlines(progress.part(0.1, 0.1)));
        Basins basins = CatchmentLayer.read(sites, frame, flags, progress.part(0.1, 0.3));
        List<Basins.Overlaps> overlaps = basins.overlaps(gauged, progress.part(0.3, 1));
        int[] bare = Each.where(basins.size(), row -> basins.part(row).isEmpty());
        sites.warn(
                Concern.NO_NESTING,
                bare,
                "These %s have no polygon, so no gauge is nested with them: %s.",
                sites.name());
        List<Related> rows = IntStream.range(0, basins.size())
                .mapToObj(row -> related(basins.area(row), overlaps.get(row), gauged))
                .toList();
        return new Found("polygons", rows);
    }

    private static Related related(double area, Basins.Overlaps overlaps, List<Outline> gauged) {
        int[] others = overlaps.others();
        int[] nested = IntStream.range(0, others.length)
                .filter(i -> Basins.nested(area, gauged.get(others[i]).area(), overlaps.areas()[i]))
                .map(i -> others[i])
                .toArray();
        int same = IntStream.range(0, others.length)
                .filter(i -> Basins.coincide(area, gauged.get(others[i]).area(), overlaps.areas()[i]))
                .map(i -> others[i])
                .findFirst()
                .orElse(-1);
        return new Related(nested, same);
    }
}
