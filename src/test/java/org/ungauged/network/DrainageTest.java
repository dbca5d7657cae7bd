package org.ungauged.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DrainageTest {
    private static int[] forest(Random random, int size) {
        List<Integer> names = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(names, random);
        int[] down = new int[size];
        for (int i = 0; i < size; i++) {
            down[names.get(i)] = i == 0 || random.nextInt(8) == 0 ? Drainage.NONE : names.get(random.nextInt(i));
        }
        return down;
    }

    @Property(tries = 50, seed = "1")
    void nestingAndSumsAgreeWithWalkingDownstream(@ForAll long seed) {
        int[] down = forest(new Random(seed), 40);
        var drainage = new Drainage(down);
        double[] own = IntStream.range(0, 40).asDoubleStream().toArray();
        double[] walked = new double[40];
        for (int start = 0; start < 40; start++) {
            boolean[] passed = new boolean[40];
            for (int node = start; node != Drainage.NONE; node = down[node]) {
                passed[node] = true;
                walked[node] += own[start];
            }
            for (int outlet = 0; outlet < 40; outlet++) {
                assertThat(drainage.drainsThrough(start, outlet)).isEqualTo(passed[outlet]);
            }
        }
        assertThat(drainage.accumulate(own)).containsExactly(walked);
        assertThat(Drainage.cycle(down)).isEmpty();
    }

    @Test
    void aCycleIsFoundWithoutTheNodesThatLeadToIt() {
        assertThat(Drainage.cycle(new int[] {1, 2, 3, 1, -1})).containsExactly(1, 2, 3);
        assertThat(Drainage.cycle(new int[] {-1, 1})).containsExactly(1);
    }

    @Test
    void aRiverOfAMillionReachesNeedsNoRecursion() {
        int[] down = IntStream.range(-1, 999_999).toArray();
        assertThat(new Drainage(down).drainsThrough(999_999, 0)).isTrue();
    }
}
