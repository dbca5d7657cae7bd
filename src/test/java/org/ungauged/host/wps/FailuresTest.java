package org.ungauged.host.wps;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.geotools.api.feature.type.Name;
import org.geotools.process.Process;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.host.cli.Main;
import org.ungauged.run.Failure;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;

/** Bad input, a limit, a busy server and a time-out can be told apart on the command line and over WPS. */
class FailuresTest {
    @TempDir
    Path folder;

    private static void fail(Failure kind) {
        switch (kind) {
            case LIMIT -> Limits.ROWS.check("maxima", Double.POSITIVE_INFINITY);
            case TIMEOUT -> throw Limits.SECONDS.exceeded();
            default -> throw InputException.of("maxima", "refused").as(kind);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            BAD_INPUT | InvalidParameterValue | maxima | ''
            LIMIT     | FileSizeExceeded      | maxima | ' (failure limit)'
            BUSY      | ServerBusy            | maxima | ' (failure busy)'
            TIMEOUT   | TimeLimitExceeded     |        | ' (failure timeout)'
            """)
    void eachFailureHasItsCode(Failure kind, String code, String locator, String suffix) throws IOException {
        var factory = new Probe() {
            @Override
            public Process create(Name name) {
                return (inputs, listener) -> {
                    fail(kind);
                    return Map.of();
                };
            }
        };
        Answer answer;
        try (WpsServer server = WpsServer.start(factory, 0, null)) {
            answer = new Client(server).post(Requests.execute("Multi", ""));
        }
        assertThat(answer.one("//~Exception/@exceptionCode")).isEqualTo(code);
        assertThat(answer.all("//~Exception/@locator")).isEqualTo(locator == null ? List.of() : List.of(locator));
        var printed = new StringWriter();
        assertThat(Main.execute(factory, printed, printed, "run", "Multi", "--out=" + folder.resolve("out")))
                .isEqualTo(2);
        assertThat(printed.toString().strip()).isEqualTo(answer.failure() + suffix);
    }
}
