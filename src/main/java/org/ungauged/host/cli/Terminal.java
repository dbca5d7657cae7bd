package org.ungauged.host.cli;

import java.io.Console;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Where a command writes, and whether someone is watching {@code err}, so that a line there can be redrawn. */
record Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
    static Terminal ofThisProgram() {
        // Java can tell only whether input and output are a terminal; the launcher asks about the error stream.
        String known = System.getProperty("ungauged.terminal");
        boolean interactive = known == null ? isTerminal(System.console()) : Boolean.parseBoolean(known);
        return new Terminal(text(System.out), text(System.err), interactive);
    }

    /** From Java 22 there may be a console without a terminal, and a method to tell. */
    private static boolean isTerminal(@Nullable Console console) {
        try {
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException olderJava) {
            return true;
        }
    }

    /** With no locale set, Java 17 would print every accented letter of a station's name as a question mark. */
    private static PrintWriter text(OutputStream stream) {
        Charset charset = Charset.forName(System.getProperty("native.encoding"));
        return new PrintWriter(
                new OutputStreamWriter(
                        stream, charset.equals(StandardCharsets.US_ASCII) ? StandardCharsets.UTF_8 : charset),
                true);
    }
}
