package org.ungauged.gis;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An ArrayList of the same values is the reference. */
class PackedTest {
    private static final List<Object> ODD = Stream.<Object>concat(
                    Stream.of(
                            "|-|-0|-0.0|0.0|00|007|.5|5.|1,5|1,234.5|+1| 1|1e5|9007199254740993|0.28316846592000003|0.0000000000000000000001|123456789012345678901"
                                    .split("\\|")),
                    Stream.of(
                            null,
                            -0.0,
                            Double.NaN,
                            1e300,
                            Double.NEGATIVE_INFINITY,
                            Long.MIN_VALUE,
                            Long.MAX_VALUE,
                            Integer.MIN_VALUE,
                            -1.1f,
                            true,
                            new BigDecimal("1.50"),
                            new BigDecimal("1E+3"),
                            new Date(0),
                            new Timestamp(0),
                            List.of(1)))
            .toList();

    private static String decimal(Random random) {
        return BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(6))
                .toPlainString();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void givesBackWhatWasAddedAcrossBlocksAndCuts(int seed) {
        var random = new Random(seed);
        List<Object> plain = new ArrayList<>();
        var packed = new Packed();
        for (int i = 0; i < 30_000; i++) {
            Object value =
                    switch (i / 2500 % 2 == 0 ? random.nextInt(5) : i / 5000) {
                        case 0 -> ODD.get(random.nextInt(ODD.size()));
                        case 1 -> decimal(random);
                        case 2 -> random.nextBoolean() ? random.nextGaussian() : Double.parseDouble(decimal(random));
                        case 3 -> (long) random.nextInt(200);
                        default -> "gauge " + i / 3000;
                    };
            plain.add(value);
            packed.add(value);
            if (random.nextInt(5000) == 0) {
                int kept = Math.max(0, plain.size() - random.nextInt(2000));
                plain.subList(kept, plain.size()).clear();
                packed.cut(kept);
            }
        }
        var copy = new Packed();
        IntStream.range(0, packed.size()).forEach(row -> copy.addFrom(packed, row));
        assertThat(copy).isEqualTo(plain);
        Function<Object, String> shown = value -> value == null ? "" : value.getClass() + " " + value;
        assertThat(IntStream.range(0, plain.size())
                        .mapToObj(Packed.map(packed, shown))
                        .toList())
                .isEqualTo(plain.stream().map(shown).toList());
    }

    @Test
    void packedTextIsTypedAndJudgedAsAnyOther() {
        var random = new Random(4);
        for (int i = 0; i < 5000; i++) {
            List<Object> plain = List.of(decimal(random));
            var packed = new Packed();
            packed.addAll(plain);
            assertThat(Marks.of(packed)).isEqualTo(Marks.of(plain));
        }
        for (int scale : new int[] {0, 3, 9}) {
            List<String> plain = random.longs(3000, -1L << 50, 1L << 50)
                    .mapToObj(digits -> digits % 9 == 0
                            ? ""
                            : BigDecimal.valueOf(digits, scale).toPlainString())
                    .toList();
            assertThat(Cells.typed(new Packed().append(plain)))
                    .isEqualTo(plain.stream()
                            .map(text -> text.isEmpty()
                                    ? null
                                    : scale == 0 ? (Object) Long.valueOf(text) : (Object) Double.valueOf(text))
                            .toList());
        }
    }

    @Test
    void aFlowTakesAboutFourBytesAndARepeatedIdNone() {
        var random = new Random(5);
        int rows = 200_000;
        assertThat(Packed.bytes(Packed.of(rows, row -> random.nextInt(2_000_000) / 1000.0)))
                .isLessThan(5L * rows);
        assertThat(Packed.bytes(Packed.of(rows, row -> "gauge " + row / 20_000)))
                .isLessThan(rows / 2);
    }
}
