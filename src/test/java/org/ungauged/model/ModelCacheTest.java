package org.ungauged.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ModelCacheTest {
    private static Object ask(String content) {
        return ModelCache.remembered(Object.class, content, Object::new);
    }

    @Test
    void aFullCacheTakesNewcomersAndForgetsTheOldest() {
        Object first = ask("popular 0");
        for (int round = 0; round < 10; round++) {
            IntStream.range(0, 32).forEach(i -> ask("popular " + i));
        }
        List<Object> newcomers =
                IntStream.range(0, 5).mapToObj(i -> ask("new " + i)).toList();
        assertThat(IntStream.range(0, 5).mapToObj(i -> ask("new " + i))).containsExactlyElementsOf(newcomers);
        IntStream.range(0, 100).forEach(i -> ask("later " + i));
        assertThat(ask("popular 0")).isNotSameAs(first);
    }
}
