package org.ungauged.host.wps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ungauged.pins.Pins;

/** Every call in the documents of wps-config gives what it gave when released. {@link Pins} has the options. */
@Timeout(600)
@ExtendWith(ExampleRuns.Shared.class)
class ReleasedOutputsTest {
    @ParameterizedTest
    @MethodSource("org.ungauged.host.wps.ExamplesTest#examples")
    void aDocumentGivesWhatItGave(String example, ExampleRuns runs) throws Exception {
        String run = example.replace(".xml", "");
        Pins.assumeChosen(run);
        Answer answer = runs.answer(example);
        if (answer.contentType().equals("application/xml")) {
            assertThat(answer.all("//~ExceptionText")).isEmpty();
        }
        Pins pins = Pins.ofDocuments();
        pins.check(run, runs.outputs(example));
        assumeFalse(pins.isRough(), "This machine's exp and log have other last digits, so only a rough check passed.");
    }
}
