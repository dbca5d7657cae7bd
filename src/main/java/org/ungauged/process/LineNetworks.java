package org.ungauged.process;

import java.util.HashMap;
import java.util.Map;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.gis.NetworkLayer;
import org.ungauged.run.Progress;

/** The topology of a run's river lines. The fit, the estimates and their checks all need it, and it is built once. */
final class LineNetworks {
    /** A network, with the flags that linking raised for its reaches. They are not to be changed. */
    record Linked(NetworkLayer network, Flags repairs) {}

    private record Key(Layer lines, String frame) {}

    private final Map<Key, Linked> known = new HashMap<>();

    Linked of(Layer lines, MetricFrame frame, Progress progress) {
        return known.computeIfAbsent(new Key(lines, frame.text()), unused -> {
            var repairs = new Flags(lines.size());
            return new Linked(NetworkLayer.ofLines(lines, frame, repairs, progress), repairs);
        });
    }
}
