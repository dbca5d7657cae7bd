package org.ungauged.host.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.ungauged.host.files.Scratch;
import org.ungauged.host.wps.WpsServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(name = "serve", description = "Offer the web map and WPS 1.0.0, to this machine only.")
final class ServeCommand implements Runnable {
    @ParentCommand
    Main main;

    @Option(names = "--port", paramLabel = "PORT", description = "0 picks a free one. Default: ${DEFAULT-VALUE}.")
    int port = 8080;

    @Option(names = "--data", paramLabel = "DIR", description = "Folder of layers (default: the example data).")
    @Nullable
    Path data;

    @Override
    public void run() {
        if (data != null) {
            serve(data);
            return;
        }
        try (Scratch example = DemoData.unpack()) {
            serve(example.path());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void serve(Path folder) {
        try (WpsServer server = WpsServer.start(main.catalog().factory(), port, folder)) {
            main.terminal().out().println("Serving at " + server.uri());
            main.terminal().out().println("WPS: " + server.uri().resolve("geoserver/ows") + " (Ctrl-C stops it)");
            server.join();
        } catch (InterruptedException e) {
            // How a program that embeds the command stops it; the server is closed by now.
            Thread.currentThread().interrupt();
        }
    }
}
