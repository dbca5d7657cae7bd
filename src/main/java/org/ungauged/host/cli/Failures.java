package org.ungauged.host.cli;

import java.io.PrintWriter;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.ungauged.process.InputRefusedException;
import org.ungauged.run.Failure;
import org.ungauged.run.InputException;
import org.ungauged.run.Memory;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Tells the user of a failure, and gives its exit status. */
final class Failures {
    private static final int FAULT = 1;
    private static final int REFUSED = 2;

    private Failures() {}

    static int report(Throwable failure, PrintWriter err) {
        for (Throwable link : ExceptionUtils.getThrowableList(failure)) {
            if (link instanceof InputException refusal) {
                return refuse(refusal, err);
            }
            if (link instanceof InputRefusedException refusal) {
                return refuse(new InputException(refusal.notice()), err);
            }
            if (link instanceof OutOfMemoryError) {
                return refuse(Memory.exhausted(), err);
            }
        }
        if (failure instanceof UnmatchedArgumentException stray
                && stray.getCommandLine().getParent() == null) {
            err.printf(
                    "There is no command %s; choose from %s%n",
                    stray.getUnmatched().get(0),
                    String.join(", ", stray.getCommandLine().getSubcommands().keySet()));
            return REFUSED;
        }
        if (failure instanceof ParameterException usage) {
            String command = usage.getCommandLine().getCommandSpec().qualifiedName();
            err.println(oneLine(usage) + "; see " + command + " --help");
            return REFUSED;
        }
        err.println("Ungauged failed through a fault of its own. Please report it with these lines:");
        failure.printStackTrace(err);
        return FAULT;
    }

    /** All refusals share one status, which scripts rely on, so those that are no bad input name their code. */
    private static int refuse(InputException refusal, PrintWriter err) {
        Failure kind = refusal.failure();
        err.println(oneLine(refusal) + (kind.isBadInput() ? "" : " (failure " + kind.id() + ")"));
        return REFUSED;
    }

    /** A message may quote a cell, and a cell may hold line breaks. */
    private static String oneLine(Throwable failure) {
        return StringUtils.defaultString(failure.getMessage()).replaceAll("\\p{Cntrl}+", " ");
    }
}
