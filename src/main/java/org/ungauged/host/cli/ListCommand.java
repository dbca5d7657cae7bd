package org.ungauged.host.cli;

import java.util.List;
import org.apache.commons.lang3.StringUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(name = "list", description = "List the processes.")
final class ListCommand implements Runnable {
    @ParentCommand
    Main main;

    @Override
    public void run() {
        List<Entry> processes = main.catalog().all();
        int width = processes.stream()
                .mapToInt(process -> process.fullName().length())
                .max()
                .orElse(0);
        for (Entry process : processes) {
            main.terminal().out().println(StringUtils.rightPad(process.fullName(), width + 2) + process.title());
        }
    }
}
