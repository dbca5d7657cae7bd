package org.ungauged.process;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What has been worked out from the last few models, since a web map sends the same one with every click. A model is
 * known by its whole text, so nobody gets anything that they did not send. All of it gives way when memory runs short.
 */
final class RecentModels {
    private static final int MOST = 4;
    private static final Deque<SoftReference<Entry>> ENTRIES = new ArrayDeque<>();

    private record Entry(String model, String crs, Map<Class<?>, Object> derived) {}

    private RecentModels() {}

    /** The things derived so far from a model beside an input {@code crs}, by their type. Add to them freely. */
    static synchronized Map<Class<?>, Object> derived(String model, String crs) {
        for (SoftReference<Entry> reference : ENTRIES) {
            Entry entry = reference.get();
            if (entry != null && entry.model().equals(model) && entry.crs().equals(crs)) {
                ENTRIES.remove(reference);
                ENTRIES.addFirst(reference);
                return entry.derived();
            }
        }
        var entry = new Entry(model, crs, new ConcurrentHashMap<>());
        ENTRIES.addFirst(new SoftReference<>(entry));
        if (ENTRIES.size() > MOST) {
            ENTRIES.removeLast();
        }
        return entry.derived();
    }
}
