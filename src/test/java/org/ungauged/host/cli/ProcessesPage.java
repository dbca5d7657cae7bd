package org.ungauged.host.cli;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Writes the reference page of the processes from their declarations. */
final class ProcessesPage {
    static final String COMMAND = "mvn -q -Dquick test -Dtest=ProcessesPageTest -Dregenerate";

    private final StringBuilder page = new StringBuilder();

    private ProcessesPage() {}

    static String of(Catalog catalog) {
        var writer = new ProcessesPage();
        writer.page.append("""
                # Processes

                <!-- Generated from the annotations by: %s -->

                Inputs and outputs have the same names over WPS and on the [command line](command-line.md), where the input
                `gauges` is the option `--gauges`. An input is optional unless its row says otherwise.

                """.formatted(COMMAND));
        writer.header("Process", "Title");
        for (Entry process : catalog.all()) {
            String anchor = process.shortName().toLowerCase(Locale.ROOT);
            writer.row("[`" + process.fullName() + "`](#" + anchor + ")", escaped(process.title()));
        }
        catalog.all().forEach(writer::section);
        return writer.page.toString();
    }

    private void section(Entry process) {
        page.append("\n## " + process.shortName() + "\n\n" + escaped(process.description()) + "\n\n");
        header("Input", "Type", "Default", "Description");
        for (Slot input : process.inputs()) {
            String need = input.need()
                    .map(text -> (input.needed() ? " **%s.**" : " %s.").formatted(StringUtils.capitalize(text)))
                    .orElse("");
            row(
                    "`" + input.key() + "`",
                    input.type(),
                    input.defaultValue().map(value -> "`" + value + "`").orElse(""),
                    escaped(input.description()) + need);
        }
        page.append('\n');
        header("Output", "Type", "Description");
        process.outputs()
                .forEach(output -> row("`" + output.key() + "`", output.type(), escaped(output.description())));
    }

    private void header(String... titles) {
        row(titles);
        row(Stream.of(titles).map(title -> "---").toArray(String[]::new));
    }

    private void row(String... cells) {
        page.append(Stream.of(cells).collect(Collectors.joining(" | ", "| ", " |\n")));
    }

    /** An underscore inside a word, as in area_km2, is no emphasis and stays as it is. */
    private static String escaped(String text) {
        return text.replaceAll("[|*<\\\\]|(?<!\\w)_", "\\\\$0");
    }
}
