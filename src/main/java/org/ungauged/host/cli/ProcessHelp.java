package org.ungauged.host.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The help of one process. */
final class ProcessHelp {
    private static final int WIDTH = 80;
    private static final String INDENT = "      ";

    private ProcessHelp() {}

    static void print(Entry process, PrintWriter out) {
        List<Slot> inputs = process.inputs();
        out.println(process.fullName() + ": " + process.title());
        out.println();
        wrap(process.description(), "", "", out);
        out.println();
        String needed = inputs.stream()
                .filter(Slot::needed)
                .map(input -> option(input) + " ")
                .collect(Collectors.joining());
        wrap(
                "ungauged run " + process.shortName() + " " + needed + "--out=DIR [--format=geojson|csv|gpkg]",
                "Usage: ",
                INDENT + " ",
                out);
        out.println();
        out.println("Inputs:");
        for (Slot input : inputs) {
            String facts = Stream.of(
                            Optional.of(input.type()), input.defaultValue().map("default "::concat), input.need())
                    .flatMap(Optional::stream)
                    .collect(Collectors.joining("; ", "(", ")"));
            out.println("  " + option(input));
            wrap(input.description() + " " + facts, INDENT, INDENT, out);
        }
        out.println();
        out.println("Outputs:");
        for (Slot output : process.outputs()) {
            out.println(
                    "  " + OutputFolder.fileName(output, FeatureFormat.GEOJSON).orElse(output.key()));
            wrap(output.description(), INDENT, INDENT, out);
        }
    }

    private static String option(Slot input) {
        return "--" + input.key() + "=" + input.kind().placeholder() + (input.repeatable() ? ",..." : "");
    }

    private static void wrap(String text, String first, String later, PrintWriter out) {
        var line = new StringBuilder(first);
        boolean bare = true;
        for (String word : StringUtils.split(text)) {
            if (!bare && line.length() + 1 + word.length() > WIDTH) {
                out.println(line);
                line = new StringBuilder(later);
                bare = true;
            }
            line.append(bare ? "" : " ").append(word);
            bare = false;
        }
        out.println(line);
    }
}
