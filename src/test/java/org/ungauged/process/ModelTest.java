package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ungauged.Rows;

class ModelTest {
    private static final String EXAMPLES = "org.ungauged.process.Examples#all";

    /** The same run with a model in place of all that shapes the fit. */
    static Run withModel(Run run, String model) {
        Run stored = Run.of(run.process()).with("model", model);
        for (String input : List.of("targets", "rivers", "points", "duration", "cellSize")) {
            stored = run.inputs().containsKey(input)
                    ? stored.with(input, run.inputs().get(input))
                    : stored;
        }
        return stored;
    }

    static double[] numbers(Run.Outputs outputs) {
        if (outputs.all().containsKey("upper")) {
            return outputs.cells("upper", 0);
        }
        Rows result = outputs.rows("result");
        return result.numbers(Stream.of("upper", "k100", "q100_hi", "b_hi")
                .filter(result.get(0).values()::containsKey)
                .findFirst()
                .orElseThrow());
    }

    @ParameterizedTest
    @MethodSource(EXAMPLES)
    void aModelGivesTheSameDigitsAndItself(Run run) {
        Run.Outputs fitted = run.go();
        Run.Outputs stored = withModel(run, fitted.model()).go();
        assertThat(numbers(stored)).containsExactly(numbers(fitted));
        assertThat(stored.rows("validation").texts("id"))
                .isEqualTo(fitted.rows("validation").texts("id"));
        assertThat(stored.rows("validation").numbers("loo_sd"))
                .containsExactly(fitted.rows("validation").numbers("loo_sd"));
        assertThat(stored.warnings()).containsExactlyInAnyOrderElementsOf(fitted.warnings());
        assertThat(stored.model())
                .isEqualTo(fitted.model())
                .startsWith("{\"format\":1,")
                .isASCII();
    }

    @ParameterizedTest
    @MethodSource(EXAMPLES)
    void aModelNeedsNoTargetsAndServesTargetsItWasNotFittedWith(Run run) {
        Run.Outputs alone = run.without("targets").go();
        assertThat(numbers(withModel(run.without("targets"), alone.model()).go()))
                .containsExactly(numbers(alone));
        assertThat(numbers(withModel(run, alone.model()).go())).containsExactly(numbers(run.go()));
    }

    /** The files were written by the first release. They stay as they are, whatever later releases write. */
    @ParameterizedTest
    @MethodSource(EXAMPLES)
    void aModelOfFormat1OpensAndAgreesWithAFreshFit(Run run) throws IOException {
        Run.Outputs fresh = run.go();
        Path file = Path.of("src/test/resources/models/1", run.process() + ".json");

        double[] stored = numbers(withModel(run, Files.readString(file)).go());
        double[] expected = numbers(fresh);
        assertThat(stored).hasSameSizeAs(expected);
        for (int i = 0; i < stored.length; i++) {
            // A likelihood is flat near its top, so another processor's rounding moves the fit a little.
            assertThat(stored[i]).isCloseTo(expected[i], withinPercentage(1));
        }
    }

    @Test
    void settingsThatTheModelOverridesAreNamed() {
        Run run = Examples.all().get(2);
        Run.Outputs fitted = run.go();
        Run.Outputs overridden =
                run.with("model", fitted.model()).with("form", "LINEAR").go();
        assertThat(numbers(overridden)).containsExactly(numbers(fitted));
        assertThat(overridden.warnings()).anyMatch(sentence -> sentence.endsWith("were not used: gauges, form."));
    }

    @Test
    void anotherProcessesOrReleasesModelIsRefused() {
        String model = Examples.all().get(2).go().model();
        assertThat(Run.of("TopKriging").with("model", model).refusal()).contains("made by RegionalRegression");
        Run run = Run.of("RegionalRegression");
        assertThat(run.with("model", model.replace("\"format\":1", "\"format\":2"))
                        .refusal())
                .contains("not of format 1");
        assertThat(run.with("model", model.substring(0, 500)).refusal()).contains("not valid JSON");
    }

    /** Each key in turn is misspelt, which is how a missing entry looks. */
    @ParameterizedTest
    @MethodSource(EXAMPLES)
    void aModelThatLacksAnEntryIsRefusedOrUnchanged(Run run) {
        Run.Outputs fitted = run.go();
        List<String> keys = Pattern.compile("\"\\w+\":")
                .matcher(fitted.model())
                .results()
                .map(MatchResult::group)
                .distinct()
                .toList();
        assertThat(keys).hasSizeGreaterThan(15);
        for (String key : keys) {
            try {
                Run damaged = withModel(run, fitted.model().replace(key, "\"x" + key.substring(1)));
                assertThat(numbers(damaged.go())).as(key).containsExactly(numbers(fitted));
            } catch (InputRefusedException refusal) {
                assertThat(refusal).hasMessageStartingWith("Input ");
            }
        }
    }
}
