package org.ungauged.host.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.Process;
import org.geotools.process.ProcessException;
import org.geotools.util.SimpleInternationalString;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.host.files.Layers;
import org.ungauged.process.HydroProcessFactory;
import org.ungauged.run.InputException;

class RunTest {
    private static final String REPORT = """
            {"validation":{"rmse":12.3456,"rmse_ln":0.2,"nse":0.5,"mean_z2":null,"coverage":0.9,"bias":1},"notices":[
            {"code":"scope","severity":"note","input":"","ids":[],"text":"Routine."},
            {"code":"zeros","severity":"warning","input":"maxima","ids":["a"],"text":"One."},
            {"code":"gaps","severity":"note","input":"series","ids":["a"],"text":"Routine too."},
            {"code":"of_a_later_release","severity":"warning","input":"","ids":[],"text":"Two."}]}""";

    @TempDir
    Path inputs;

    @TempDir
    Path parent;

    private final Map<String, Object> received = new HashMap<>();
    private final Map<String, Object> outputs = new HashMap<>();
    private Path gauges;
    private Path dem;
    private Path out;

    @BeforeEach
    void writeInputs() throws IOException {
        gauges = Files.writeString(inputs.resolve("g.csv"), "id,q,WKT\n0012,2.5,POINT (1 2)\n");
        dem = Files.writeString(inputs.resolve("d.asc"), "ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n7");
        out = parent.resolve("new/out");
        outputs.put("result", Layers.read(gauges));
    }

    private Outcome run(Process body, String... options) {
        return Outcome.of(
                new ProbeFactory(body),
                Stream.concat(Stream.of("run", "EchoBack", "--out=" + out), Stream.of(options))
                        .toArray(String[]::new));
    }

    private Outcome run(String... options) {
        return run(
                (given, listener) -> {
                    received.putAll(given);
                    return outputs;
                },
                options);
    }

    private Outcome failWith(RuntimeException failure) {
        return run((given, listener) -> {
            throw failure;
        });
    }

    @Test
    void passesLiteralsAsTheyWereTyped() {
        run(
                        "--value=@a=b",
                        "--return-period=2,10",
                        "--RETURNPERIOD",
                        "1e2",
                        "--strict",
                        "--envelope",
                        "-5,0,5,1,EPSG:4326",
                        "--form=log",
                        "--form=linear",
                        "--typo=0,7",
                        "--crs=EPSG:32632")
                .succeeded();
        assertThat(received)
                .containsOnly(
                        entry("value", "@a=b"),
                        entry("returnPeriod", List.of("2,10", "1e2")),
                        entry("strict", "true"),
                        entry("envelope", "-5,0,5,1,EPSG:4326"),
                        entry("form", List.of("log", "linear")),
                        entry("typo", "0,7"));
    }

    @Test
    void readsLayersAndDocuments() throws IOException {
        Path model = Files.writeString(inputs.resolve("m.json"), "{\"name\":\"Łyna\"}");
        run("--gauges=" + gauges, "--rasters=" + dem + "," + dem, "--model", model.toString())
                .succeeded();
        assertThat(((SimpleFeatureCollection) received.get("gauges")).size()).isOne();
        assertThat((List<?>) received.get("rasters")).hasSize(2).hasOnlyElementsOfType(GridCoverage2D.class);
        assertThat(received).containsEntry("model", "{\"name\":\"Łyna\"}");
    }

    @Test
    void writesEachOutputThatIsNotNullAndSumsUp() {
        outputs.putAll(Map.of("depth", Layers.read(dem), "peak", 3.5, "chart", "<svg>é</svg>", "report", REPORT));
        outputs.put("validation", null);
        assertThat(run().succeeded().lines())
                .containsExactly(
                        "Wrote " + out.resolve("result.geojson"),
                        "Wrote " + out.resolve("depth.tif"),
                        "Wrote " + out.resolve("chart.svg"),
                        "Wrote " + out.resolve("report.json"),
                        "peak: 3.5",
                        "Validation: nse 0.5, rmse 12.35, rmse_ln 0.2, coverage 0.9",
                        "Warning: One.",
                        "Warning: Two.",
                        "In report.json, 2 routine notes: scope, gaps");
        assertThat(parent.toFile().list()).containsExactly("new");
        assertThat(out.toFile().list()).hasSize(4);
        assertThat(out.resolve("chart.svg"))
                .binaryContent()
                .asString(StandardCharsets.UTF_8)
                .isEqualTo("<svg>é</svg>");
        assertThat(Layers.readRaster(out.resolve("depth.tif"))
                        .getRenderedImage()
                        .getData()
                        .getSample(0, 0, 0))
                .isEqualTo(7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"geojson", "csv", "gpkg"})
    void writesFeaturesInTheFormatAskedFor(String format) {
        run("--format=" + format).succeeded();
        var feature = DataUtilities.first(Layers.readFeatures(out.resolve("result." + format)));
        assertThat(feature.getAttribute("id")).isEqualTo("0012");
        assertThat(feature.getDefaultGeometry()).hasToString("POINT (1 2)");
    }

    @Test
    void replacesEarlierOutputsAndPointsOutThoseThatRemain() throws IOException {
        Files.createDirectories(out);
        Files.writeString(out.resolve("result.geojson"), "earlier");
        Files.writeString(out.resolve("validation.csv"), "earlier");
        assertThat(run().succeeded()).contains("Note: " + out.resolve("validation.csv") + " is from an earlier run");
        assertThat(out.resolve("result.geojson")).content().contains("0012");
    }

    @Test
    void pointsOutWhatAnotherProcessLeft() throws IOException {
        Files.createDirectories(out);
        Files.writeString(out.resolve("catchments.csv"), "earlier");
        Files.writeString(out.resolve("notes.csv"), "the user's own");
        String gauged = "--gauges=test-data/piedmont-gauges.csv";
        String said = Outcome.of(
                        new HydroProcessFactory(),
                        "run",
                        "RegionalRegression",
                        gauged,
                        "--descriptors=area_km2",
                        "--out=" + out)
                .succeeded();
        assertThat(said.lines().filter(line -> line.startsWith("Note: ")))
                .containsExactly("Note: " + out.resolve("catchments.csv") + " is from an earlier run");
    }

    @Test
    void aSecondRunIntoTheFolderIsRefusedBeforeItStarts() {
        run((given, listener) -> {
                    assertThat(run("--value=q").refused())
                            .startsWith("Another run is writing to " + out)
                            .endsWith("(failure busy)");
                    return outputs;
                })
                .succeeded();
        assertThat(received).isEmpty();
        assertThat(out.toFile().list()).containsExactly("result.geojson");
    }

    @Test
    void anOutputThatCannotBeEncodedLeavesNothing() throws IOException {
        outputs.put("validation", Layers.read(Files.writeString(inputs.resolve("v.csv"), "q,Q\n1,2\n")));
        assertThat(run("--format=gpkg").refused()).contains("differ only in letter case");
        assertThat(parent).isEmptyDirectory();
    }

    @Test
    void anOutputThatCannotBeMovedInLeavesTheEarlierResult() throws IOException {
        Files.createDirectories(out.resolve("report.json"));
        Files.writeString(out.resolve("result.geojson"), "earlier");
        outputs.putAll(Map.of("chart", "<svg/>", "report", REPORT));
        assertThat(run().refused()).startsWith("The outputs cannot be written to " + out);
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("result.geojson", "report.json");
        assertThat(out.resolve("result.geojson")).hasContent("earlier");
    }

    @Test
    void refusesAnUnusableFolderBeforeRunning() {
        out = gauges.resolve("out");
        assertThat(run("--value=q").refused()).isEqualTo(gauges + " is a file; give a folder for the outputs");
        assertThat(received).isEmpty();
    }

    @Test
    void namesTheInputWhoseFileIsWrong() {
        assertThat(run("--gauges=" + dem).refused()).startsWith("Input gauges: d.asc cannot be read as features");
        assertThat(run("--model=none.json").refused()).startsWith("Input model: none.json does not exist");
        assertThat(run("--gauges").refused()).startsWith("Input gauges: the value is empty");
    }

    @Test
    void badInputIsStatusTwoAndAFaultIsOne() {
        assertThat(failWith(new ProcessException(new InputException("Row %s: 5%% is wrong", "a\nb")))
                        .refused())
                .isEqualTo("Row a b: 5% is wrong");
        Outcome fault = failWith(new IllegalStateException("broken"));
        assertThat(fault.status()).isOne();
        assertThat(fault.err()).contains("IllegalStateException: broken", "\tat ");
        assertThat(parent).isEmptyDirectory();
    }

    @Test
    void runningOutOfMemorySaysHowToGiveMore() {
        Outcome outcome = run((given, listener) -> {
            throw new OutOfMemoryError();
        });
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).hasLineCount(1).contains("JAVA_OPTS=-Xmx");
    }

    @Test
    void theRealFactoryWordsTheRefusal() {
        assertThat(Outcome.of(
                                new HydroProcessFactory(),
                                "run",
                                "RegionalRegression",
                                "--confidence=0,9",
                                "--out=" + out)
                        .refused())
                .startsWith("Input confidence: 0,9 is not a number");
    }

    @Test
    void drawsProgressFromManyThreadsOnATerminalOnly() {
        Process busy = (given, listener) -> {
            listener.setTask(new SimpleInternationalString("Kriging"));
            IntStream.rangeClosed(0, 5000).parallel().forEach(step -> listener.progress(step / 100f));
            return outputs;
        };
        run(busy).succeeded();
        var err = new StringWriter();
        var terminal = new Terminal(new PrintWriter(new StringWriter()), new PrintWriter(err), true);
        Main.execute(new ProbeFactory(busy), terminal, "run", "EchoBack", "--out=" + out);
        assertThat(err.toString())
                .contains("\r[############------------]  50% Kriging")
                .matches("(\r\\[[#-]{24}] [ \\d]{3}% [\\w ]{46})+\r {78}\r");
    }
}
