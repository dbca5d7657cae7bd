package org.ungauged.kriging;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.ungauged.network.Drainage;
import org.ungauged.stats.Whitener;

class NestedAreasTest {
    // Two tributaries of 60 km² join above a gauge that is stated as 119 km².
    private static final NestedAreas FORK =
            new NestedAreas(new double[] {60, 60, 119}, List.of(new int[] {2}, new int[] {2}, new int[] {0, 1}));

    @Property(tries = 200, seed = "9")
    void whateverTheAreasAndTheTargetTheCorrelationIsSemiDefinite(@ForAll long seed) {
        var random = new Random(seed);
        int size = 9;
        var drainage = new Drainage(
                IntStream.range(0, size).map(node -> random.nextInt(-1, node)).toArray());
        double[] areas = random.ints(size, 1, 12).asDoubleStream().toArray();
        var nesting = new NestedAreas(
                areas,
                IntStream.range(0, size)
                        .mapToObj(a -> IntStream.range(0, size)
                                .filter(b -> drainage.nested(a, b))
                                .toArray())
                        .toList());
        int[] related =
                IntStream.range(0, size).filter(gauge -> random.nextBoolean()).toArray();
        double[] target = Arrays.copyOf(nesting.shares(nesting.place(random.nextDouble(0.5, 30), related)), size + 1);
        target[size] = 1;
        double[] matrix = new double[(size + 1) * (size + 1)];
        Arrays.setAll(matrix, k -> {
            int a = Math.max(k / (size + 1), k % (size + 1));
            int b = Math.min(k / (size + 1), k % (size + 1));
            return Math.sqrt(a == size ? target[b] : nesting.share(a, b)) + (a == b ? 1e-9 : 0);
        });
        assertThat(Whitener.of(matrix, size + 1)).isPresent();
    }

    @Test
    void roundingIsMendedAndMoreIsAMismatch() {
        assertThat(FORK.isRaised(2)).isTrue();
        assertThat(FORK.isMismatched(2)).isFalse();
        assertThat(FORK.share(0, 2)).isEqualTo(0.5);
        assertThat(FORK.place(61, new int[] {0, 2}).mismatch()).isFalse();
        NestedAreas.Place tooLarge = FORK.place(90, new int[] {0, 2});
        assertThat(tooLarge.area()).isEqualTo(60);
        assertThat(tooLarge.mismatch()).isTrue();
    }

    @Test
    void aTargetJustBelowAConfluenceIsDownstreamOfBothThoughItsAreaIsRoundedDown() {
        var separate = new NestedAreas(new double[] {100, 2}, List.of(new int[0], new int[0]));
        assertThat(separate.shares(separate.place(99, new int[] {0, 1}))).containsExactly(100.0 / 102, 2.0 / 102);
    }
}
