package org.ungauged.host.wps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.UnixOperatingSystemMXBean;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.commons.lang3.StringUtils;
import org.ungauged.host.cli.Main;
import org.ungauged.run.Memory;

/** The command {@code serve} in a JVM of its own, which has a heap of 1 GB and ends if it ever runs out of that. */
final class ServerProcess implements AutoCloseable {
    /** What the JVM holds. Threads are those outside Jetty's and Java's pools, which shrink by themselves. */
    record Holdings(long threads, long openFiles, long heapBytes, long bookedBytes) {}

    private final Process process;
    private final BufferedReader output;
    private final Path log;
    private final CompletableFuture<Client> client;

    /** Starts it, and does not wait. Its temporary files and its log go into a folder. */
    ServerProcess(Path data, Path folder, String... options) throws IOException {
        log = folder.resolve("log.txt");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")),
                "-DEPSG-HSQL.directory=" + Path.of(System.getProperty("java.io.tmpdir"), "GeoTools/Databases/HSQL")));
        command.addAll(List.of(options));
        command.addAll(
                List.of("-cp", System.getProperty("java.class.path"), getClass().getName(), data.toString()));
        var builder = new ProcessBuilder(command).redirectError(log.toFile());
        // Java would announce these in the log.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        process = builder.start();
        output = process.inputReader(UTF_8);
        client = CompletableFuture.supplyAsync(() -> {
            var uri = URI.create(StringUtils.substringAfterLast(line(), ' '));
            line();
            return new Client(uri, null);
        });
    }

    /** Serves a folder, tells what it holds for each byte of input, and ends with its input. */
    public static void main(String[] arguments) throws IOException {
        new Thread(() -> Main.main(new String[] {"serve", "--port=0", "--data=" + arguments[0]})).start();
        while (System.in.read() >= 0) {
            System.gc();
            System.out.println(Thread.getAllStackTraces().keySet().stream()
                            .filter(thread -> !thread.getName().matches("(qtp|ForkJoinPool).*"))
                            .count()
                    + " "
                    + (ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
                            ? unix.getOpenFileDescriptorCount()
                            : 0)
                    + " "
                    + ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() + " " + Memory.booked());
        }
        System.exit(0);
    }

    Client client() {
        return client.join();
    }

    Holdings holdings() throws IOException {
        client();
        process.getOutputStream().write('?');
        process.getOutputStream().flush();
        long[] counts =
                List.of(line().split(" ")).stream().mapToLong(Long::parseLong).toArray();
        return new Holdings(counts[0], counts[1], counts[2], counts[3]);
    }

    String log() throws IOException {
        return Files.readString(log);
    }

    private String line() {
        try {
            String line = output.readLine();
            assertThat(line).as("The server has ended: %s", log()).isNotNull();
            return line;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        process.getOutputStream().close();
        process.onExit().join();
    }
}
