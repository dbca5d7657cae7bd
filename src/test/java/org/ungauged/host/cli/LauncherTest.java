package org.ungauged.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher in a project of empty files, with scripts in place of Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    private static final List<String> SOURCES = List.of("pom.xml", "src/main/a/A.java", "test-data/g.csv");

    @TempDir
    Path sandbox;

    private Path root;

    @BeforeEach
    void makeTheProject() throws IOException {
        root = sandbox.toRealPath().resolve("my project");
        for (String source : SOURCES) {
            write(root.resolve(source), "");
        }
        write(root.resolve("ungauged"), Files.readString(Path.of("ungauged")));
        write(sandbox.resolve("bin/mvn"), "#!/bin/sh\necho chatter; echo jar >target/ungauged.jar; test ! -f broken\n");
        write(sandbox.resolve("jdk/bin/java"), "#!/bin/sh\npwd -P; printf '%s\\n' \"$@\"\n");
        write(sandbox.resolve("jdk/release"), "JAVA_VERSION=\"17.0.1\"\n");
        Files.createSymbolicLink(sandbox.resolve("bin/link"), Path.of("../my project/ungauged"));
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    }

    private Outcome launch(String... arguments) throws Exception {
        var command = new ProcessBuilder(sandbox.resolve("bin/link").toString()).directory(sandbox.toFile());
        command.command().addAll(List.of(arguments));
        command.environment().merge("PATH", sandbox.resolve("bin") + ":", (old, first) -> first + old);
        command.environment().put("JAVA_HOME", sandbox.resolve("jdk").toString());
        command.environment().put("JAVA_OPTS", "-Xmx1g -Da=b");
        return Outcome.of(command.start());
    }

    /** Builds, then dates everything back, so that a change is newer whatever the clock's resolution. */
    private void buildLongAgo() throws Exception {
        assertThat(launch().status()).isZero();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.toList()) {
                Files.setLastModifiedTime(file, FileTime.from(Instant.parse("2020-01-01T00:00:00Z")));
            }
        }
    }

    @Test
    void buildsOnceAndRunsWhereItWasCalled() throws Exception {
        Outcome first = launch("run", "--value=a b", "*");
        assertThat(first.err()).contains("building", "chatter");
        assertThat(first.out().lines())
                .startsWith(sandbox.toRealPath().toString())
                .doesNotContain("chatter")
                .endsWith("-Xmx1g", "-Da=b", "-jar", root + "/target/ungauged.jar", "run", "--value=a b", "*");
        launch().succeeded();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void rebuildsAfterAnEdit(int source) throws Exception {
        buildLongAgo();
        Files.writeString(root.resolve(SOURCES.get(source)), "edited");
        assertThat(launch().err()).contains("building");
    }

    @Test
    void rebuildsAfterADeletion() throws Exception {
        buildLongAgo();
        Files.delete(root.resolve("src/main/a/A.java"));
        assertThat(launch().err()).contains("building");
    }

    @Test
    void neverRunsTheJarOfABuildThatFailed() throws Exception {
        write(root.resolve("broken"), "");
        for (int attempt = 0; attempt < 2; attempt++) {
            Outcome outcome = launch();
            assertThat(outcome.status()).isOne();
            assertThat(outcome.out()).isEmpty();
            assertThat(outcome.err()).contains("the build failed");
        }
    }

    @Test
    void saysWhichJavaItNeeds() throws Exception {
        write(sandbox.resolve("jdk/release"), "JAVA_VERSION=\"1.8.0_402\"\n");
        assertThat(launch().err()).contains("is not Java 17 or later");
        Files.delete(sandbox.resolve("jdk/bin/java"));
        assertThat(launch().err()).contains("install a JDK 17 or later");
    }
}
