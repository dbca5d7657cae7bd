package org.ungauged.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.Inputs;
import org.ungauged.Shared;
import org.ungauged.Tables;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Plausibility;
import org.ungauged.run.Code;
import org.ungauged.run.Notices;
import org.ungauged.stats.Distribution;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.Vectors;

class LeaksTest {
    private static final List<String> QUANTILES = List.of("qmed", "hq10", "bankfull");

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

    private static Map<String, List<Double>> peaks(Path file, int column) throws IOException {
        return Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.split(","))
                .collect(Collectors.groupingBy(
                        cells -> cells[0],
                        Collectors.mapping(cells -> Double.valueOf(cells[column]), Collectors.toList())));
    }

    private static List<double[]> records(String[] ids, Map<String, List<Double>> peaks) {
        return Arrays.stream(ids)
                .map(id -> peaks.getOrDefault(id, List.of()).stream()
                        .mapToDouble(peak -> peak)
                        .toArray())
                .map(record ->
                        record.length >= 10 && Vectors.mean(record) > 0 ? record : Vectors.filled(10, Double.NaN))
                .toList();
    }

    private static Layer withQuantiles(Layer gauges, List<double[]> records) {
        return gauges.withNumbers("qmed", row -> Vectors.median(records.get(row)))
                .withNumbers("hq10", row -> StatUtils.percentile(records.get(row), 90))
                .withNumbers("bankfull", row -> StatUtils.percentile(records.get(row), 33));
    }

    private static Layer britain() throws IOException {
        Layer stations = Inputs.of(
                "gauges", Tables.csv(Files.readString(Shared.path("reference/frequency/feh/descriptors.csv"))));
        List<double[]> records =
                records(stations.texts("station"), peaks(Shared.path("reference/frequency/feh/annual_maxima.csv"), 3));
        double[] areas = stations.numbers("dtm_area");
        return withQuantiles(stations, records)
                .withNumbers("area_km2", row -> areas[row])
                .withNumbers("lcv", row -> LMoments.of(records.get(row)).lcv())
                .withNumbers("lca", row -> LMoments.of(records.get(row)).lca())
                .withNumbers("q_index", row -> Vectors.mean(records.get(row)))
                .withNumbers(
                        "q_index_sd", row -> Math.sqrt(Vectors.variance(records.get(row)) / records.get(row).length));
    }

    private static Layer simulated() throws IOException {
        Layer gauges = Inputs.of("gauges", Tables.example("gauges.geojson"));
        return withQuantiles(gauges, records(gauges.texts("id"), peaks(Path.of("test-data/flood-maxima.csv"), 2)));
    }

    private static List<String> honest(Layer gauges) {
        return gauges.names().stream()
                .filter(name -> gauges.holdsNumbers(name) && !name.startsWith("q_index") && !QUANTILES.contains(name))
                .toList();
    }

    @Test
    void amongBritishStationsOnlyTheMedianFloodIsSureToBeALeak() throws IOException {
        Layer gauges = britain();
        Leaks leaks = Leaks.of(gauges, "q_index", gauges.numbers("q_index"), gauges.numbers("q_index_sd"));

        assertThat(honest(gauges)).noneMatch(leaks::leavesOut);
        assertThat(leaks.leavesOut("qmed")).isTrue();
    }

    /** The codes that these columns draw, over 100 random sets of gauges; a trial that draws none adds nothing. */
    private static List<Code> told(Layer all, int count, List<String> columns) {
        double[] floods = all.numbers("q_index");
        double[] errors = all.numbers("q_index_sd");
        double[] areas = Plausibility.glance(all, "area_km2");
        List<Integer> rows = new ArrayList<>(IntStream.range(0, floods.length)
                .filter(row -> floods[row] > 0 && areas[row] > 0)
                .boxed()
                .toList());
        var random = new Random(count);
        List<Code> codes = new ArrayList<>();
        for (int trial = 0; trial < 100; trial++) {
            Collections.shuffle(rows, random);
            double[] kept = Vectors.filled(floods.length, Double.NaN);
            rows.subList(0, count).forEach(row -> kept[row] = floods[row]);
            var notices = new Notices();
            columns.forEach(Leaks.of(all.reportingTo(notices), "q_index", kept, errors)::warnOf);
            notices.all().forEach(notice -> codes.add(notice.code()));
        }
        return codes;
    }

    @ParameterizedTest
    @CsvSource({"8, 0.75", "12, 0.95", "30, 0.99"})
    void quantilesOfTheRecordsAreToldAndPropertiesOfBasinsAreNot(int count, double leastShare) throws IOException {
        for (Layer gauges : List.of(britain(), simulated())) {
            assertThat(told(gauges, count, QUANTILES).size() / 300.0).isGreaterThanOrEqualTo(leastShare);
        }
        for (Layer gauges :
                List.of(britain(), simulated(), Inputs.of("gauges", Tables.example("piedmont-gauges.csv")))) {
            assertThat(told(gauges, count, honest(gauges))).isEmpty();
        }
    }
}
