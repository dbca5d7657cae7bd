package org.ungauged.model;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;

/** The only state that outlives a run: opened models of all kinds, and the costly steps of a fit that a style repeats for every tile. */
public final class ModelCache {
    private static final int MOST_ENTRIES = 32;
    private static final int MOST_CHARACTERS = 128_000_000;

    /** It starts no thread, and gives way when memory runs short. */
    private static final Cache<Key, Object> ENTRIES = Caffeine.newBuilder()
            .maximumWeight(MOST_CHARACTERS)
            .<Key, Object>weigher((key, entry) -> key.weight())
            .expireAfterAccess(Duration.ofDays(1))
            .softValues()
            .executor(Runnable::run)
            .build();

    private record Key(Class<?> type, String content, String crs) {
        int weight() {
            return Math.max(content.length(), MOST_CHARACTERS / MOST_ENTRIES);
        }
    }

    private ModelCache() {}

    /** A step that never changes, raises no notice, and follows from nothing but the content. No run waits for another. */
    public static <T> T remembered(Class<T> type, String content, Supplier<T> making) {
        return find(type, content, "").orElseGet(() -> put(making.get(), content, ""));
    }

    static <T> Optional<T> find(Class<T> type, String content, String crs) {
        return Optional.ofNullable(type.cast(ENTRIES.getIfPresent(new Key(type, content, crs))));
    }

    /** The entries that were used longest ago make room first, since a full Caffeine would turn the newcomer away. */
    static synchronized <T> T put(T entry, String content, String crs) {
        var key = new Key(entry.getClass(), content, crs);
        long weight = key.weight();
        for (Key other : ENTRIES.policy()
                .expireAfterAccess()
                .orElseThrow()
                .youngest(MOST_ENTRIES)
                .keySet()) {
            weight += other.weight();
            if (weight > MOST_CHARACTERS) {
                ENTRIES.invalidate(other);
            }
        }
        ENTRIES.put(key, entry);
        return entry;
    }
}
