package org.ungauged.process;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geotools.api.feature.type.Name;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A stored model keeps giving the numbers that it gave in the release that wrote it. Whether those are right is for
 * the tests of each method. With -Dregenerate a new kind of model gets its line; no line is ever rewritten.
 */
class StoredModelsTest {
    private static final Path FOLDER = Path.of("src/test/resources/models/1");
    private static final Path NUMBERS = FOLDER.resolve("numbers.txt");
    private static final int KEPT = 8;

    private static List<String> released(String process) throws IOException {
        return Files.readAllLines(NUMBERS).stream()
                .filter(line -> line.startsWith(process + " "))
                .flatMap(line -> Arrays.stream(line.split(" ")).skip(1))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("org.ungauged.process.Examples#all")
    void aStoredModelGivesItsNumbers(Run run) throws IOException {
        String model = Files.readString(FOLDER.resolve(run.process() + ".json"));
        check(run.process(), ModelTest.numbers(ModelTest.withModel(run, model).go()));
    }

    /** Unlike the other, it has the key that weighs each duration by its pattern and by its stations. */
    @Test
    void aStoredModelOfFewRecordersGivesItsNumbers() throws IOException {
        String name = "RainfallHazard-recorders";
        String model = Files.readString(FOLDER.resolve(name + ".json"));
        Run run = ModelTest.withModel(RainfallRecordersTest.region(0, 3, false), model)
                .with("crs", SimulatedRain.CRS);
        check(name, run.with("duration", "0.25,3,24").go().rows("table").numbers("upper"));
    }

    private static void check(String name, double[] all) throws IOException {
        List<Double> now = IntStream.range(0, KEPT)
                .mapToObj(i -> all[i * all.length / KEPT])
                .toList();
        if (Boolean.getBoolean("regenerate") && released(name).isEmpty()) {
            String line = now.stream().map(String::valueOf).collect(Collectors.joining(" ", name + " ", "\n"));
            Files.writeString(NUMBERS, line, APPEND);
        }
        List<String> then = released(name);
        assertThat(then).hasSize(KEPT);
        for (int i = 0; i < KEPT; i++) {
            assertThat(now.get(i)).isCloseTo(Double.valueOf(then.get(i)), withinPercentage(1e-4));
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
