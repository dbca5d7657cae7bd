package org.ungauged.host.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(name = "help", description = "Describe the inputs and outputs of a process, or a command.")
final class HelpCommand implements Runnable {
    @ParentCommand
    Main main;

    @Parameters(arity = "0..1", paramLabel = "PROCESS", description = "A process or a command.")
    @Nullable
    String topic;

    @Override
    public void run() {
        CommandLine command = topic == null
                ? main.spec.commandLine()
                : main.spec.subcommands().get(topic);
        if (command != null) {
            command.usage(main.terminal().out());
        } else if (topic != null) {
            ProcessHelp.print(main.catalog().find(topic), main.terminal().out());
        }
    }
}
