package org.ungauged.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NoticesPageTest {
    private static final Path PAGE = Path.of("docs", "reference", "notices.md");
    private static final String COMMAND = "mvn -q -Dquick test -Dtest=NoticesPageTest -Dregenerate";

    @Test
    void thePageIsCurrent() throws IOException {
        String current = """
                # Flags and notices

                <!-- Generated from the enums Flag, Concern and Failure by: %s -->

                A **flag** is a word in the column `flags` that marks one row of a result. A **notice** is an entry of `notices` in
                [the report](data.md#the-report). A notice that lists the rows with some flag has that flag as its code.

                A **warning** may change the numbers, or how far you can trust them. A **note** is routine: it says how your data were
                handled. The command line, the web map and the site report show the warnings first, and fold the notes into one line.

                Some flags cast doubt on their row, yet turn up somewhere in any real region. Their severity is given as **row**. Heed
                such a flag at the site that you design for. In the report it is only a note, unless nine rows in ten have it.
                A row that lies in the wrong place often gets several flags. The report warns of it once, and gives the rest as
                notes.

                | Code | Kind | Severity | Meaning |
                | --- | --- | --- | --- |
                %s
                ## Failures

                A run that is refused has one of these codes. The command line ends with status 2 for all of them, and adds the code to
                the message of the last three. The [WPS server](wps.md) of `ungauged serve` answers with the exception code below, and
                with the name of the input as the `locator`. Bad input that belongs to no single input has `NoApplicableCode`. GeoServer
                gives that code for every failure, and passes on only the message.

                | Code | WPS exception code | Meaning |
                | --- | --- | --- |
                %s""".formatted(
                        COMMAND,
                        Code.all()
                                .filter(code -> !(code instanceof Failure))
                                .sorted(Comparator.comparing(Code::id))
                                .map(NoticesPageTest::row)
                                .collect(Collectors.joining()),
                        Stream.of(Failure.values())
                                .map(kind -> "| `%s` | `%s` | %s |\n"
                                        .formatted(kind.id(), kind.exceptionCode(), kind.meaning()))
                                .collect(Collectors.joining()));
        if (Boolean.getBoolean("regenerate")) {
            Files.writeString(PAGE, current);
        }
        assertThat(Files.readString(PAGE))
                .withFailMessage("%s is stale; regenerate it with: %s", PAGE, COMMAND)
                .isEqualToNormalizingNewlines(current);
    }

    private static String row(Code code) {
        String severity = code instanceof Flag flag && flag.isRoutine()
                ? "row"
                : code.severity().id();
        return "| `%s` | %s | %s | %s |\n"
                .formatted(code.id(), code instanceof Flag ? "flag" : "notice", severity, code.meaning());
    }
}
