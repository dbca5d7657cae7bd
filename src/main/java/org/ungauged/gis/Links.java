package org.ungauged.gis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ungauged.network.Drainage;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices;

/**
 * The network that the columns {@code id} and {@code down_id} of one or more layers describe. Rows with one id are one
 * node, and a later layer's link replaces an earlier one's: a gauge names the next gauge, and its row among the targets
 * the next target.
 */
public final class Links {
    // Ways to say that nothing lies downstream, unless a row has such an id.
    private static final Set<String> OUTLET_MARKS = Set.of("0", "-1", "-999", "-9999");

    private record Row(Layer layer, int row, String down) {}

    private final Map<String, Integer> nodes = new HashMap<>();
    private final List<Row> rows = new ArrayList<>();
    private final Drainage drainage;
    private final boolean closed;

    public Links(List<Layer> layers, Notices notices) {
        layers.forEach(this::add);
        int[] down = new int[rows.size()];
        List<String> unknown = new ArrayList<>();
        for (int node = 0; node < down.length; node++) {
            String next = rows.get(node).down();
            down[node] = nodes.getOrDefault(Ids.key(next), Drainage.NONE);
            if (down[node] == Drainage.NONE && !next.isEmpty() && !OUTLET_MARKS.contains(Ids.key(next))) {
                unknown.add(next);
            }
        }
        int[] cycle = Drainage.cycle(down);
        if (cycle.length > 0) {
            Row first = rows.get(cycle[0]);
            List<String> ids = Arrays.stream(cycle)
                    .mapToObj(
                            node -> rows.get(node).layer().label(rows.get(node).row()))
                    .toList();
            throw first.layer()
                    .error(
                            first.row(),
                            "down_id forms a cycle through the ids %s; correct a link, and leave it empty at an outlet",
                            Notices.names(ids));
        }
        if (!unknown.isEmpty()) {
            notices.addRows(
                    Concern.DOUBTFUL_LINK,
                    layers.get(0).name(),
                    unknown.stream().distinct().toList(),
                    "These values of down_id are the id of no row, so the network ends there: %s.");
        }
        drainage = new Drainage(down);
        closed = unknown.isEmpty();
    }

    /** Whether every {@code down_id} names a row. */
    public boolean isClosed() {
        return closed;
    }

    private void add(Layer layer) {
        Ids.index(layer);
        String[] ids = layer.texts("id");
        String[] downs = layer.has("down_id") ? layer.texts("down_id") : new String[0];
        for (int row = 0; row < ids.length; row++) {
            var entry = new Row(layer, row, row < downs.length ? downs[row] : "");
            int node = nodes.computeIfAbsent(Ids.key(ids[row]), unused -> rows.size());
            if (node == rows.size()) {
                rows.add(entry);
            } else if (!entry.down().isEmpty()) {
                rows.set(node, entry);
            }
        }
    }

    /** The links between nodes. The nodes of the first layer are its rows. */
    public Drainage drainage() {
        return drainage;
    }

    /** The node of each row of one of the layers. */
    public int[] nodes(Layer layer) {
        return Arrays.stream(layer.texts("id"))
                .mapToInt(id -> nodes.getOrDefault(Ids.key(id), Drainage.NONE))
                .toArray();
    }
}
