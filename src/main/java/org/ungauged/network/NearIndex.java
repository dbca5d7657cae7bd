package org.ungauged.network;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** Finds the extents that come near a place. It is safe to share between threads. */
final class NearIndex {
    private final STRtree tree = new STRtree();

    NearIndex(List<Envelope> extents) {
        for (int i = 0; i < extents.size(); i++) {
            tree.insert(extents.get(i), i);
        }
        tree.build();
    }

    int[] near(Coordinate point, double distance) {
        return near(new Envelope(point), distance);
    }

    /** Their indices, in rising order. */
    int[] near(Envelope place, double distance) {
        var window = new Envelope(place);
        window.expandBy(distance);
        List<?> found = tree.query(window);
        return found.stream().mapToInt(Integer.class::cast).sorted().toArray();
    }
}
