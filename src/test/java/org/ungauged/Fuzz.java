package org.ungauged;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Seeded trials. The property fuzz.times multiplies their number, fuzz.seed gives others, and fuzz.trial picks one. */
public final class Fuzz {
    private static final String SIGNS = "<>&\"'{}[]():;,=%\\/-+.eE019 \n\0é";

    /** One try with one seed. */
    public interface Trial {
        void run(Random random) throws Exception;
    }

    private Fuzz() {}

    /** Goes on after a failure, so that a long run finds all that it can. */
    public static void repeat(int count, Trial trial) {
        var seeds = new Random(Long.getLong("fuzz.seed", 1));
        List<String> failures = new ArrayList<>();
        for (int i = 0; i < count * Integer.getInteger("fuzz.times", 1); i++) {
            var random = new Random(seeds.nextLong());
            try {
                if (Integer.getInteger("fuzz.trial", i) == i) {
                    trial.run(random);
                }
            } catch (Exception | AssertionError e) {
                failures.add("\nTrial " + i + ": " + e + " at "
                        + List.of(e.getStackTrace()).stream().limit(2).toList());
            }
        }
        assertThat(failures).isEmpty();
    }

    /** A refusal is in the user's words, not in Java's. */
    public static void assertClear(String message) {
        assertThat(message).hasSizeBetween(10, 5000).doesNotContainPattern("Exception|java\\.|fault in|of the heap");
    }

    public static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** The text cut short, or with a stretch lost or doubled, or with a wrong character. */
    public static String garble(String text, Random random) {
        int from = random.nextInt(text.length() + 1);
        int to = Math.min(text.length(), from + 1 + random.nextInt(12));
        return text.substring(0, from)
                + switch (random.nextInt(5)) {
                    case 0 -> "";
                    case 1 -> text.substring(to);
                    case 2 -> text.substring(from, to) + text.substring(from);
                    default -> SIGNS.charAt(random.nextInt(SIGNS.length())) + text.substring(Math.min(to, from + 1));
                };
    }
}
