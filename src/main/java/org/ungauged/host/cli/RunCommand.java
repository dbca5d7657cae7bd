package org.ungauged.host.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Unmatched;

@Command(
        name = "run",
        description = "Run a process on files.",
        customSynopsis = "ungauged run PROCESS --INPUT=VALUE... --out=DIR [--format=FORMAT]",
        footer = "%nFor the inputs of a process, see: ungauged help PROCESS")
final class RunCommand implements Runnable {
    @ParentCommand
    Main main;

    @Parameters(index = "0", arity = "0..1", paramLabel = "PROCESS", description = "One of those in: ungauged list")
    @Nullable
    String process;

    @Option(names = "--out", paramLabel = "DIR", description = "Folder for the outputs; made if need be.")
    @Nullable
    Path folder;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "For features and tables: ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
    FeatureFormat format = FeatureFormat.GEOJSON;

    @Unmatched
    List<String> inputs = new ArrayList<>();

    @Override
    public void run() {
        if (process == null) {
            throw new InputException("No process is named; give one of those in: ungauged list");
        }
        if (folder == null) {
            throw new InputException(
                    "The folder for the outputs is missing; give --out=DIR, or see: ungauged help %s",
                    main.catalog().find(process).shortName());
        }
        main.runner().run(process, inputs, folder, format);
    }
}
