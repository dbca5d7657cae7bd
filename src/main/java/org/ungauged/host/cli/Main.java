package org.ungauged.host.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import org.geotools.process.ProcessFactory;
import org.ungauged.process.HydroProcessFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** The {@code ungauged} command. Its subcommands reach the processes and the streams through it, as their parent. */
@Command(
        name = "ungauged",
        description = "Estimates floods, flows and extreme rainfall where nothing is measured.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {DemoCommand.class, ListCommand.class, HelpCommand.class, RunCommand.class, ServeCommand.class})
public final class Main implements Runnable {
    private final Catalog catalog;
    private final Terminal terminal;

    @Spec
    CommandSpec spec;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;

    private Main(ProcessFactory factory, Terminal terminal) {
        this.catalog = new Catalog(factory);
        this.terminal = terminal;
    }

    public static void main(String[] arguments) {
        Libraries.configure();
        System.exit(execute(new HydroProcessFactory(), Terminal.ofThisProgram(), arguments));
    }

    /** Runs a command in this JVM, with no progress bar, and returns its exit status. */
    public static int execute(ProcessFactory factory, Writer out, Writer err, String... arguments) {
        return execute(factory, new Terminal(new PrintWriter(out, true), new PrintWriter(err, true), false), arguments);
    }

    static int execute(ProcessFactory factory, Terminal terminal, String... arguments) {
        var command = new CommandLine(new Main(factory, terminal))
                .setOut(terminal.out())
                .setErr(terminal.err())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Path.class, Arguments::path)
                .setParameterExceptionHandler((refusal, given) -> Failures.report(refusal, terminal.err()))
                .setExecutionExceptionHandler((failure, line, parsed) -> Failures.report(failure, terminal.err()));
        command.setExecutionStrategy(Main::dispatch);
        String built = Main.class.getPackage().getImplementationVersion();
        command.getCommandSpec().version(built == null ? "Ungauged" : "Ungauged " + built);
        try {
            return command.execute(arguments);
        } catch (OutOfMemoryError e) {
            return Failures.report(e, terminal.err());
        } finally {
            terminal.out().flush();
            terminal.err().flush();
        }
    }

    /** Answers {@code run TopKriging --help} with the help of that process. */
    private static int dispatch(ParseResult parsed) {
        ParseResult command = parsed.subcommand();
        if (command != null
                && command.isUsageHelpRequested()
                && command.commandSpec().userObject() instanceof RunCommand run
                && run.process != null) {
            return parsed.commandSpec().commandLine().execute("help", run.process);
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    @Override
    public void run() {
        spec.commandLine().usage(terminal.out());
    }

    Catalog catalog() {
        return catalog;
    }

    Terminal terminal() {
        return terminal;
    }

    Runner runner() {
        return new Runner(catalog, terminal);
    }
}
