package org.ungauged.host.cli;

import java.io.PrintWriter;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.ungauged.process.InputRefusedException;
import org.ungauged.run.InputException;
import org.ungauged.run.Memory;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Tells the user of a failure, and gives its exit status. */
final class Failures {
    private static final int FAULT = 1;
    private static final int BAD_INPUT = 2;

    private Failures() {}

    static int report(Throwable failure, PrintWriter err) {
        for (Throwable link : ExceptionUtils.getThrowableList(failure)) {
            if (link instanceof InputException || link instanceof InputRefusedException) {
                err.println(oneLine(link));
                return BAD_INPUT;
            }
            if (link instanceof OutOfMemoryError) {
                err.println(Memory.exhausted().getMessage());
                return BAD_INPUT;
            }
        }
        if (failure instanceof UnmatchedArgumentException stray
                && stray.getCommandLine().getParent() == null) {
            err.printf(
                    "There is no command %s; choose from %s%n",
                    stray.getUnmatched().get(0),
                    String.join(", ", stray.getCommandLine().getSubcommands().keySet()));
            return BAD_INPUT;
        }
        if (failure instanceof ParameterException usage) {
            String command = usage.getCommandLine().getCommandSpec().qualifiedName();
            err.println(oneLine(usage) + "; see " + command + " --help");
            return BAD_INPUT;
        }
        err.println("Ungauged failed through a fault of its own. Please report it with these lines:");
        failure.printStackTrace(err);
        return FAULT;
    }

    /** A message may quote a cell, and a cell may hold line breaks. */
    private static String oneLine(Throwable failure) {
        return StringUtils.defaultString(failure.getMessage()).replaceAll("\\p{Cntrl}+", " ");
    }
}
