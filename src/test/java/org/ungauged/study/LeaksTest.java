package org.ungauged.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.Inputs;
import org.ungauged.Shared;
import org.ungauged.Tables;
import org.ungauged.gis.Layer;
import org.ungauged.stats.Distribution;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.Vectors;

class LeaksTest {
    private static Leaks leaks(Layer gauges, boolean withErrors) {
        double[] years = gauges.numbers("years");
        double[] lcv = gauges.numbers("lcv");
        return Leaks.of(
                        gauges,
                        "q_index",
                        gauges.numbers("q_index"),
                        withErrors ? gauges.numbers("q_index_sd") : new double[years.length])
                .and(
                        "lcv",
                        lcv,
                        Arrays.stream(years)
                                .map(new LMoments(1, Vectors.mean(lcv), 0.2)::lcvSd)
                                .toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"gauges.geojson", "piedmont-gauges.csv"})
    void whatIsMadeFromTheRecordsIsFoundAndNothingElse(String file) {
        Layer gauges = Inputs.of("gauges", Tables.example(file));
        double[] index = gauges.numbers("q_index");
        double[] lcv = gauges.numbers("lcv");
        double[] lca = gauges.numbers("lca");
        double[] areas = gauges.areasKm2();
        double[] noise = new Random(1).doubles(gauges.size(), -0.07, 0.07).toArray();
        Map<String, IntToDoubleFunction> made = Map.of(
                "copy", row -> index[row],
                "median", row -> 0.9 * index[row] * (1 + noise[row]),
                "rounded", row -> Math.rint(index[row]),
                "specific", row -> 1000 * index[row] / areas[row],
                "centennial", row -> Distribution.GEV.quantile(new LMoments(index[row], lcv[row], lca[row]), 100),
                "with_gaps", row -> row % 4 == 0 ? Double.NaN : index[row],
                "spread", row -> Math.rint(100 * lcv[row]));
        for (boolean withErrors : new boolean[] {true, false}) {
            made.forEach((name, column) -> assertThat(
                            leaks(gauges.withNumbers(name, column), withErrors).leavesOut(name))
                    .as(name)
                    .isTrue());
            assertThat(gauges.names())
                    .filteredOn(name -> !name.matches("q_index.*|lcv.*"))
                    .noneMatch(leaks(gauges, withErrors)::leavesOut);
        }
    }

    /** It predicts the true flood without any error, and still knows nothing of the sampling errors. */
    @Test
    void theTrueFloodOfTheSimulatedRegionIsNoLeak() {
        Layer gauges = Inputs.of("gauges", Tables.example("gauges.geojson"));
        Layer all = Inputs.of("catchments", Tables.example("catchments.geojson"));
        List<String> ids = List.of(all.texts("id"));
        double[] truth = all.numbers("true_q_index");
        Layer knowing = gauges.withNumbers("truth", row -> truth[ids.indexOf(gauges.label(row))]);

        assertThat(leaks(knowing, true).leavesOut("truth")).isFalse();
    }

    @Test
    void amongBritishStationsOnlyTheMedianFloodIsALeak() throws IOException {
        Map<String, List<Double>> peaks =
                Files.readAllLines(Shared.path("reference/frequency/feh/annual_maxima.csv")).stream()
                        .skip(1)
                        .map(line -> line.split(","))
                        .collect(Collectors.groupingBy(
                                cells -> cells[0],
                                Collectors.mapping(cells -> Double.valueOf(cells[3]), Collectors.toList())));
        Layer stations = Inputs.of(
                "gauges", Tables.csv(Files.readString(Shared.path("reference/frequency/feh/descriptors.csv"))));
        List<double[]> records = Arrays.stream(stations.texts("station"))
                .map(id -> peaks.getOrDefault(id, List.of()).stream()
                        .mapToDouble(peak -> peak)
                        .toArray())
                .map(record ->
                        record.length >= 10 && Vectors.mean(record) > 0 ? record : Vectors.filled(10, Double.NaN))
                .toList();
        double[] areas = stations.numbers("dtm_area");
        Layer gauges = stations.withNumbers("area_km2", row -> areas[row])
                .withNumbers("lcv", row -> LMoments.of(records.get(row)).lcv())
                .withNumbers("lca", row -> LMoments.of(records.get(row)).lca())
                .withNumbers("qmed", row -> Vectors.median(records.get(row)));
        Leaks leaks = Leaks.of(
                gauges,
                "q_index",
                records.stream().mapToDouble(Vectors::mean).toArray(),
                records.stream()
                        .mapToDouble(record -> Math.sqrt(Vectors.variance(record) / record.length))
                        .toArray());

        assertThat(gauges.names()).filteredOn(leaks::leavesOut).containsExactly("qmed");
    }
}
