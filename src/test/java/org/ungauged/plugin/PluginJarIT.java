package org.ungauged.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ungauged.process.HydroProcessFactory;

/** The jar in the built plugin zip, held to what GeoServer 2.27 to 3.0 can load. */
class PluginJarIT {
    /** Libraries that are missing from one of those servers, or differ between them. */
    private static final List<String> UNSAFE = List.of(
            "javax/media/jai",
            "com/sun/media",
            "it/geosolutions",
            "org/jaitools",
            "org/eclipse/imagen",
            "com/fasterxml",
            "javax/xml/bind",
            "org/springframework");

    private static final String PROVIDED =
            "(geotools-wrapper|jts-core|ejml-core|ejml-ddense|commons-lang3|commons-io)-\\d.*";

    @TempDir
    static Path folder;

    private static Path jar;

    @BeforeAll
    static void unzip() throws IOException {
        jar = folder.resolve("ungauged-plugin.jar");
        try (var zip = new ZipFile("target/ungauged-plugin.zip")) {
            assertThat(zip.stream().map(ZipEntry::getName))
                    .containsExactlyInAnyOrder("ungauged-plugin.jar", "ungauged-LICENSE.txt");
            Files.copy(zip.getInputStream(zip.getEntry("ungauged-plugin.jar")), jar);
        }
    }

    @Test
    void itHoldsOnlyOurOwnClassesAndNamesNoUnsafeLibrary() throws IOException {
        try (var zip = new ZipFile(jar.toFile())) {
            List<? extends ZipEntry> files =
                    zip.stream().filter(entry -> !entry.isDirectory()).toList();
            assertThat(files)
                    .extracting(ZipEntry::getName)
                    .contains("org/ungauged/process/HydroProcessFactory.class")
                    .allMatch(name -> name.startsWith("org/ungauged/")
                            || (name.startsWith("META-INF/") && !name.endsWith(".class")))
                    .noneMatch(name -> name.startsWith("org/ungauged/host/"));
            assertThat(files)
                    .extracting(ZipEntry::getName)
                    .filteredOn(name -> name.startsWith("META-INF/services/"))
                    .containsExactly("META-INF/services/org.geotools.process.ProcessFactory");
            for (ZipEntry entry : files) {
                if (entry.getName().endsWith(".class")) {
                    String bytes = new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.ISO_8859_1);
                    assertThat(UNSAFE).as(entry.getName()).noneMatch(bytes::contains);
                }
            }
        }
    }

    @Test
    void besideOnlyWhatGeoServerHasItRunsEveryProcess() throws Exception {
        String user = PluginUser.class.getName().replace('.', '/') + ".class";
        Files.createDirectories(folder.resolve(user).getParent());
        Files.copy(Path.of("target/test-classes", user), folder.resolve(user));
        List<String> path = new ArrayList<>(
                Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                        .filter(entry -> Path.of(entry).getFileName().toString().matches(PROVIDED))
                        .toList());
        assertThat(path).hasSize(6);
        path.addAll(List.of(jar.toString(), folder.toString()));
        Path errors = folder.resolve("errors.txt");
        Process program = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Dorg.geotools.referencing.forceXY=true",
                        "-Djava.awt.headless=true",
                        "-XX:ActiveProcessorCount=1",
                        "-cp",
                        String.join(File.pathSeparator, path),
                        PluginUser.class.getName())
                .redirectError(errors.toFile())
                .start();
        String printed = new String(program.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(program.waitFor()).as(Files.readString(errors)).isZero();
        // That program had one core and this one has all, so this also shows that threads change no digit.
        assertThat(printed).isEqualTo(PluginUser.results());
        assertThat(printed.lines())
                .hasSameSizeAs(new HydroProcessFactory().getNames())
                .allMatch(line -> line.matches("\\w+ ([1-9][\\d.]*) \\1"));
    }
}
