package org.ungauged.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import org.geotools.process.ProcessFactory;

/** What a command printed, and its exit status. */
record Outcome(int status, String out, String err) {
    static Outcome of(ProcessFactory factory, String... arguments) {
        var out = new StringWriter();
        var err = new StringWriter();
        int status = Main.execute(factory, out, err, arguments);
        return new Outcome(status, out.toString(), err.toString());
    }

    /** Waits for a program whose errors are too few to fill their pipe. */
    static Outcome of(Process program) throws IOException, InterruptedException {
        String out = new String(program.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        String err = new String(program.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Outcome(program.waitFor(), out, err);
    }

    /** Asserts success in silence on the error stream, and returns the output. */
    String succeeded() {
        assertThat(err).isEmpty();
        assertThat(status).isZero();
        return out;
    }

    /** Asserts a refusal in one line and nothing else, and returns that line. */
    String refused() {
        assertThat(err).hasLineCount(1);
        assertThat(out).isEmpty();
        assertThat(status).isEqualTo(2);
        return err.strip();
    }
}
