package org.ungauged.host.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ungauged.run.Memory;

/** Runs a process from files to files, and tells the user how it went. */
record Runner(Catalog catalog, Terminal terminal) {
    /**
     * Runs one process.
     *
     * @param options its inputs as typed, such as {@code --gauges=g.csv}
     * @param folder where the outputs go; it is made if need be
     */
    void run(String processName, List<String> options, Path folder, FeatureFormat format) {
        Entry process = catalog.find(processName);
        var arguments = new Arguments(process, options);
        Map<String, Object> outputs;
        List<Path> written;
        List<Path> leftOver;
        try (var destination = new OutputFolder(folder, format);
                var bar = new ProgressBar(terminal);
                Memory account = Memory.alone()) {
            outputs = process.execute(arguments.read(bar::show), bar);
            account.requireGranted();
            bar.show("Writing the outputs");
            written = destination.write(process.outputs(), outputs);
            leftOver = destination.leftOver(catalog.all().stream().flatMap(any -> any.outputs().stream()), written);
        }
        var summary = new Summary(terminal.out());
        summary.files(written, leftOver);
        summary.values(process.outputs(), outputs);
        if (outputs.get("report") instanceof String report) {
            summary.report(report);
        }
    }
}
