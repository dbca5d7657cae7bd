package org.ungauged.run;

import java.io.Serializable;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The kind of a notice. Programs read codes, and words are for people. No two codes have the same id. */
public sealed interface Code extends Serializable permits Flag, Concern, Failure {
    String name();

    /** The word that outputs have. */
    default String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    Severity severity();

    /** One sentence for a reader who has no manual at hand. The manual's table is made of these. */
    String meaning();

    static Stream<Code> all() {
        return Stream.<Code[]>of(Flag.values(), Concern.values(), Failure.values())
                .flatMap(Stream::of);
    }

    static Optional<Code> of(String id) {
        return all().filter(code -> code.id().equals(id)).findFirst();
    }
}
