package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.api.feature.type.Name;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ungauged.Rows;
import org.ungauged.Tables;
import org.ungauged.host.files.Layers;
import org.ungauged.pins.Parts;
import org.ungauged.pins.Pins;

/** A stored model keeps giving all that it gave in the release that wrote it. {@link Pins} has the options. */
class StoredModelsTest {
    private static final Path FOLDER = Path.of("src/test/resources/models/1");
    private static final Map<String, Run> RUNS = new LinkedHashMap<>();

    private static String model(String name) throws IOException {
        return Files.readString(FOLDER.resolve(name + ".json"));
    }

    static List<String> runs() throws IOException {
        for (Run example : Examples.all()) {
            Run run = ModelTest.withModel(example, model(example.process()));
            RUNS.put(run.process(), run);
            if (run.inputs().containsKey("targets")) {
                RUNS.put(run.process() + ".alone", run.without("targets"));
            }
        }
        RUNS.put(
                "RainfallHazard.sites",
                Run.of("RainfallAtSite")
                        .with("model", model("RainfallHazard"))
                        .with("targets", Tables.slice(Tables.example("catchments.geojson"), 148, 152)));
        // Unlike the other, it has the key that weighs each duration by its pattern and by its stations.
        RUNS.put(
                "RainfallHazard-recorders",
                ModelTest.withModel(RainfallRecordersTest.region(0, 3, false), model("RainfallHazard-recorders"))
                        .with("crs", SimulatedRain.CRS)
                        .with("duration", "0.25,3,24"));
        addSiteReports();
        return List.copyOf(RUNS.keySet());
    }

    /** Of two models that estimate one column only one fills the basins, so a pool and a map get a report each. */
    private static void addSiteReports() throws IOException {
        var catchments = Tables.example("catchments.geojson");
        Run sites = Run.of("SiteReport").with("crs", "EPSG:32632");
        Rows outlets = Rows.of(catchments);
        Run onRivers = sites.with("points", SiteReportTest.points(outlets, 150, 171))
                .with("rivers", Tables.example("rivers.geojson"))
                .with("catchments", catchments);
        // A DEM does not know the mean rainfall that several models need.
        Rows.Row outlet = outlets.get(150);
        String point = Stream.of("x", "y", "area_km2", "map_mm")
                .map(column -> String.valueOf(outlet.number(column)))
                .collect(Collectors.joining(",", "id,x,y,area_km2,map_mm\nbridge,", ""));
        Run onDem =
                sites.with("points", Tables.csv(point)).with("dem", Layers.readRaster(Path.of("test-data/dem.asc")));
        List<String> map =
                models("FloodMap FloodReduction FlowCurveKriging FlowCurveTransfer RainfallHazard TopKriging");
        List<String> pool =
                models("RegionOfInfluence RegionalRegression AlongStream NetworkKriging RainfallHazard-recorders");
        RUNS.put("SiteReport.rivers.map", onRivers.with("models", map));
        RUNS.put("SiteReport.rivers.pool", onRivers.with("models", pool));
        RUNS.put("SiteReport.dem.map", onDem.with("models", map));
        RUNS.put("SiteReport.dem.pool", onDem.with("models", pool));
    }

    private static List<String> models(String names) throws IOException {
        List<String> texts = new ArrayList<>();
        for (String name : names.split(" ")) {
            texts.add(model(name));
        }
        return texts;
    }

    @ParameterizedTest
    @MethodSource("runs")
    void aStoredModelGivesWhatItGave(String run) throws IOException {
        Pins.assumeChosen(run);
        Pins.ofModels().check(run, Parts.of(RUNS.get(run).go().all()));
    }

    /** Other spaces make a text that the cache has not met. */
    @ParameterizedTest
    @MethodSource("runs")
    void aRememberedModelGivesTheSameToRunsSideBySide(String name) throws IOException {
        Pins.assumeChosen(name);
        Run run = RUNS.get(name);
        UnaryOperator<Object> respaced = text -> "{  " + text.toString().substring(1);
        Run unmet = run.inputs().get("models") instanceof List<?> models
                ? run.with("models", models.stream().map(respaced).toList())
                : run.with("model", respaced.apply(run.inputs().get("model")));
        var first = Parts.of(unmet.go().all());
        assertThat(IntStream.range(0, 2)
                        .parallel()
                        .mapToObj(unused -> Parts.of(unmet.go().all()))
                        .toList())
                .allSatisfy(later -> assertThat(later)
                        .usingRecursiveComparison()
                        .ignoringFieldsOfTypes(Random.class)
                        .isEqualTo(first));
    }

    @Test
    void everyStoredModelIsRun() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            assertThat(files.map(file -> file.getFileName().toString().replace(".json", "")))
                    .isSubsetOf(runs());
        }
    }

    @Test
    void everyKindOfModelIsStored() {
        var factory = new HydroProcessFactory();
        List<String> kinds = factory.getNames().stream()
                .filter(name -> factory.getResultInfo(name, null).containsKey("model"))
                .map(Name::getLocalPart)
                // These share the model of RainfallHazard.
                .filter(process ->
                        !List.of("RainfallAtSite", "RainfallReturnPeriod").contains(process))
                .toList();
        assertThat(Examples.all()).map(Run::process).containsAll(kinds);
    }
}
