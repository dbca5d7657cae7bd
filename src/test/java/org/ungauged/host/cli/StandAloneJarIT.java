package org.ungauged.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ungauged.host.files.Layers;

/** The built jar in a JVM of its own, where a missing service file or a chatty library would show. */
class StandAloneJarIT {
    private static final String JAR = "target/ungauged.jar";

    @TempDir
    Path folder;

    private static Process java(String... arguments) throws IOException {
        var command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.command().addAll(List.of(arguments));
        // Java announces these on the error stream.
        command.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        return command.start();
    }

    /** The real processes need not include one that gives its layers back, so the probe runs beside the jar. */
    private static Process probe(String... options) throws IOException {
        var arguments = new ArrayList<>(List.of(
                "-cp", JAR + File.pathSeparator + "target/test-classes", ProbeMain.class.getName(), "run", "EchoBack"));
        arguments.addAll(List.of(options));
        return java(arguments.toArray(String[]::new));
    }

    @Test
    void readsAndWritesLayersInSilence() throws Exception {
        Path files = Path.of("src/test/resources/org/ungauged/host/files");
        Outcome.of(probe(
                        "--gauges=" + files.resolve("basins.shp"),
                        "--rasters=" + files.resolve("tiled.tif"),
                        "--format=gpkg",
                        "--out=" + folder))
                .succeeded();
        assertThat(Layers.readFeatures(folder.resolve("result.gpkg")).size()).isEqualTo(3);
        assertThat(Layers.readRaster(folder.resolve("depth.tif"))
                        .getSampleDimension(0)
                        .getNoDataValues())
                .containsExactly(-9999);
    }

    @Test
    void beingStoppedWhileWritingLeavesNothing() throws Exception {
        Process run =
                probe("--gauges=test-data/piedmont-gauges.csv", "--value=stall", "--out=" + folder.resolve("out"));
        try {
            assertThat(run.inputReader().readLine()).isEqualTo(ProbeMain.STALLED);
            assertThat(folder).isNotEmptyDirectory();
        } finally {
            run.destroy();
        }
        run.waitFor();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aRunKeepsOthersOutUntilItIsKilledAndTheNextClearsUp() throws Exception {
        String[] options = {"--gauges=test-data/piedmont-gauges.csv", "--out=" + folder};
        Process run = probe(options[0], options[1], "--value=stall");
        try {
            assertThat(run.inputReader().readLine()).isEqualTo(ProbeMain.STALLED);
            assertThat(Outcome.of(probe(options)).refused()).startsWith("Another run is writing to " + folder);
        } finally {
            run.destroyForcibly().waitFor();
        }
        Outcome.of(probe(options)).succeeded();
        assertThat(folder.toFile().list()).containsExactly("result.geojson");
    }

    @Test
    void laterJavasMayLoadNativeLibrariesInSilence() throws IOException {
        try (var jar = new JarFile(JAR)) {
            assertThat(jar.getManifest().getMainAttributes().getValue("Enable-Native-Access"))
                    .isEqualTo("ALL-UNNAMED");
        }
    }

    @Test
    void aTableWithoutACrsLoadsNoDatabaseTiffCodecOrServer() throws Exception {
        String loaded = Outcome.of(java(
                        "-verbose:class",
                        "-jar",
                        JAR,
                        "run",
                        "RegionalRegression",
                        "--gauges=test-data/piedmont-gauges.csv",
                        "--descriptors=area_km2",
                        "--out=" + folder))
                .succeeded();
        // JAI is not in this list, because GeoTools' logging starts it whatever the run needs.
        String unneeded = ".* (org.hsqldb|org.sqlite|it.geosolutions.imageioimpl|org.eclipse.jetty)\\..*";
        assertThat(loaded.lines().filter(line -> line.matches(unneeded))).isEmpty();
        assertThat(folder.resolve("result.geojson")).isNotEmptyFile();
    }

    @Test
    void badInputIsOneLineAndStatusTwo() throws Exception {
        Path raster = Files.writeString(folder.resolve("dem.tif"), "II*\0 and no more");
        assertThat(Outcome.of(probe("--rasters=" + raster, "--out=" + folder)).refused())
                .startsWith("Input rasters: dem.tif");
        assertThat(Outcome.of(java("-jar", JAR, "run", "RegionalRegression", "--crs=EPSG:1", "--out=" + folder))
                        .refused())
                .startsWith("Input crs: EPSG:1");
    }

    @Test
    void servesInSilence() throws Exception {
        Process server = java("-jar", JAR, "serve", "--port=0");
        try {
            String address = server.inputReader().readLine().replace("Serving at ", "");
            URI capabilities = URI.create(address + "geoserver/ows?service=WPS&request=GetCapabilities");
            try (InputStream reply = capabilities.toURL().openStream()) {
                assertThat(new String(reply.readAllBytes(), StandardCharsets.UTF_8))
                        .contains("hydro:");
            }
        } finally {
            // Unlike the process's own method, this leaves its streams open.
            server.toHandle().destroy();
        }
        assertThat(server.errorReader().lines()).isEmpty();
    }
}
