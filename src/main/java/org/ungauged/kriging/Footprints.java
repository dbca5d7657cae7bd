package org.ungauged.kriging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ungauged.network.Basins;
import org.ungauged.network.Drainage;
import org.ungauged.run.Memory;
import org.ungauged.run.Progress;

/** Builds the footprints of whole catchments down their network, holding only a batch of them at a time. */
final class Footprints {
    private static final int BATCH = 2048;
    private static final double BYTES_EACH = 20_000;

    /** Takes some catchments by index, their footprints, and its share of the progress. */
    @FunctionalInterface
    interface Action {
        void accept(int[] batch, Footprint[] footprints, Progress share);
    }

    private Footprints() {}

    /** Hands over every catchment that has a polygon. */
    static void inBatches(Basins targets, Progress progress, Action action) {
        int[] order = Arrays.stream(targets.drainage().upstreamFirst())
                .filter(target -> !targets.part(target).isEmpty())
                .toArray();
        try (Memory scratch = Memory.open()) {
            Memory.take("targets", BYTES_EACH * Math.min(BATCH, order.length));
            inBatches(targets, order, progress, action);
            scratch.requireGranted();
        }
    }

    private static void inBatches(Basins targets, int[] order, Progress progress, Action action) {
        Map<Integer, List<Footprint>> inflows = new HashMap<>();
        for (int start = 0; start < order.length; start += BATCH) {
            int[] batch = Arrays.copyOfRange(order, start, Math.min(order.length, start + BATCH));
            Progress share =
                    progress.part((double) start / order.length, (double) (start + batch.length) / order.length);
            var footprints = new Footprint[batch.length];
            share.part(0, 0.1).forEach(batch.length, i -> footprints[i] = Footprint.of(targets.part(batch[i])));
            for (int i = 0; i < batch.length; i++) {
                footprints[i] = sumDown(batch[i], footprints[i], targets.drainage(), inflows);
            }
            action.accept(batch, footprints, share.part(0.1, 1));
        }
    }

    private static Footprint sumDown(
            int target, Footprint own, Drainage drainage, Map<Integer, List<Footprint>> inflows) {
        Footprint whole = own;
        List<Footprint> parts = inflows.remove(target);
        if (parts != null) {
            parts.add(own);
            // Sums round by their order, which must not depend on the order of the rows.
            parts.sort(Comparator.comparingDouble((Footprint part) -> part.root().x)
                    .thenComparingDouble(part -> part.root().y));
            whole = Footprint.sum(parts);
        }
        if (drainage.down(target) != Drainage.NONE) {
            inflows.computeIfAbsent(drainage.down(target), unused -> new ArrayList<>())
                    .add(whole);
        }
        return whole;
    }
}
