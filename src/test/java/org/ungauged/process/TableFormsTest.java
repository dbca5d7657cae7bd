package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ungauged.Rows;
import org.ungauged.Tables;
import org.ungauged.host.files.Csv;

/** Every kind of table, in every form, gives the result of the clean file, and says what it decided. */
class TableFormsTest {
    private static final SimpleFeatureCollection GAUGES = Tables.slice(Tables.example("gauges.geojson"), 0, 12);

    @TempDir
    Path folder;

    private record Kind(String name, Run run, String input, List<List<String>> table) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static List<List<String>> cells(String text, int... columns) {
        return text.lines()
                .map(line -> List.of(line.split(",", -1)))
                .map(row -> columns.length == 0
                        ? row
                        : Arrays.stream(columns).mapToObj(row::get).toList())
                .toList();
    }

    /** The first rows of an example, of which one has lost its last value. */
    private static List<List<String>> example(String file, int rows, int... columns) throws IOException {
        List<List<String>> table = new ArrayList<>(cells(Files.readString(Path.of("test-data", file)), columns));
        List<String> gap = new ArrayList<>(table.get(5));
        gap.set(gap.size() - 1, "");
        table.set(5, gap);
        return table.subList(0, Math.min(table.size(), rows + 1));
    }

    private static List<List<String>> made(Run run, int... columns) throws IOException {
        var out = new ByteArrayOutputStream();
        Csv.write((SimpleFeatureCollection) run.go().all().get("result"), out);
        return cells(out.toString(StandardCharsets.UTF_8), columns);
    }

    private static List<List<String>> lengthened(List<List<String>> wide) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("id", "date", "q")));
        for (int column = 1; column < wide.get(0).size(); column++) {
            for (List<String> row : wide.subList(1, wide.size())) {
                rows.add(List.of("00" + column, row.get(0), row.get(column)));
            }
        }
        return rows;
    }

    private static List<List<String>> widened(List<List<String>> maxima) {
        Map<List<String>, List<String>> years = new LinkedHashMap<>();
        maxima.stream()
                .skip(1)
                .forEach(row ->
                        years.computeIfAbsent(row.subList(0, 2), ArrayList::new).add(row.get(3)));
        List<List<String>> rows = new ArrayList<>(List.of(List.of("id", "year", "1h", "3h", "6h", "12h", "24h")));
        rows.addAll(years.values());
        return rows;
    }

    static Stream<Kind> kinds() throws IOException {
        Run statistics =
                Run.of("GaugeStatistics").with("maxima", Tables.slice(Tables.example("flood-maxima.csv"), 0, 100));
        var history = cells("id,year,q_peak\nR001,1850,2100.5\nR001,1910,1800.25\nR001,1920,");
        Run curves = Run.of("FlowCurves")
                .with("series", Tables.example("daily-flows.csv"))
                .with("points", 12);
        Run transfer = Run.of("FlowCurveTransfer")
                .with("gauges", Tables.example("gauges.geojson"))
                .with("descriptors", "area_km2")
                .with("method", "NEIGHBOURS")
                .with("targets", Tables.slice(GAUGES, 0, 2));
        var daily = example("daily-flows.csv", 400, 0, 1, 3);
        return Stream.of(
                new Kind(
                        "gauges",
                        Run.of("RegionalRegression").with("descriptors", "area_km2,h_mean"),
                        "gauges",
                        example("piedmont-gauges.csv", 30, 0, 3, 4, 5, 6, 8, 9, 17, 18)),
                new Kind(
                        "sites",
                        Run.of("FloodQuantiles").with("distribution", "GEV"),
                        "sites",
                        cells("id,years,q_index,lcv,lca\n0012,30,1250.5,0.227,0.1\n0013,,12.625,0.3,-0.05")),
                new Kind(
                        "concurrent years",
                        Run.of("RegionalRegression")
                                .with("gauges", GAUGES)
                                .with("descriptors", "area_km2")
                                .with("method", "GLS")
                                .with("theta", 0.98)
                                .with("alpha", 0.01),
                        "concurrent",
                        cells("id,R001,R012,R016\nR001,30,20,10\nR012,20,25,15\nR016,10,15,20")),
                new Kind("flood maxima", statistics, "maxima", example("flood-maxima.csv", 100)),
                new Kind("historical floods", statistics, "historical", history),
                new Kind(
                        "thresholds",
                        statistics.with("historical", TableForm.asText(history)),
                        "thresholds",
                        cells("id,from_year,to_year,threshold\nR001,1800,1899,2000.5\nR001,1900,1966,1500")),
                new Kind("wide daily series", curves, "series", daily),
                new Kind("long daily series", curves, "series", lengthened(daily)),
                new Kind("hourly series", Run.of("FloodReduction"), "series", example("hourly-flows.csv", 9000, 0, 1)),
                new Kind("duration curves", transfer.with("points", 8), "curves", made(curves, 0, 1, 2)),
                new Kind(
                        "regimes",
                        transfer.with("kind", "REGIME"),
                        "curves",
                        made(curves.without("points").with("kind", "REGIME"), 0, 1, 2)));
    }

    static Stream<Kind> rainKinds() throws IOException {
        Run rain = Run.of("RainfallHazard")
                .with("duration", 3.0)
                .with("cellSize", 20000.0)
                .with("distribution", "GEV");
        var stations = cells("id,x,y\nP01,401000.5,5001000\nP02,412000,5003000.25\nP03,404000,5015000\nP04,,");
        var rainMaxima = example("rain-maxima.csv", 400);
        return Stream.of(
                new Kind("rain stations", rain.with("maxima", TableForm.asText(rainMaxima)), "stations", stations),
                new Kind("rain maxima", rain.with("stations", TableForm.asText(stations)), "maxima", rainMaxima),
                new Kind(
                        "rain maxima by duration",
                        rain.with("stations", TableForm.asText(stations)),
                        "maxima",
                        widened(rainMaxima)),
                new Kind("monthly totals", Run.of("RainfallDownscaling"), "monthly", example("monthly-rain.csv", 300)),
                new Kind(
                        "daily rain",
                        Run.of("RainfallDownscaling")
                                .with("monthly", Tables.slice(Tables.example("monthly-rain.csv"), 0, 300)),
                        "series",
                        example("daily-rain.csv", 3700, 0, 1)));
    }

    @ParameterizedTest
    @MethodSource({"kinds", "rainKinds"})
    void everyFormGivesTheResultOfTheCleanFile(Kind kind) {
        Object expected = values(kind.run
                .with(kind.input, TableForm.CLEAN.of(kind.table, folder))
                .go());
        for (TableForm form : List.of(TableForm.values()).subList(1, TableForm.values().length)) {
            var outputs = kind.run.with(kind.input, form.of(kind.table, folder)).go();
            assertThat(values(outputs)).as("%s", form).isEqualTo(expected);
            assertThat(outputs.warnings())
                    .as("%s", form)
                    .anyMatch(
                            sentence -> sentence.startsWith("Input " + kind.input) && sentence.contains(form.warning));
        }
    }

    /** A column that is passed through keeps the letter case of its name, and its -9999. */
    private static Object values(Run.Outputs outputs) {
        if (!(outputs.all().get("result") instanceof SimpleFeatureCollection)) {
            return Arrays.toString(outputs.cells("result", 0));
        }
        List<Map<String, String>> rows = new ArrayList<>();
        for (Rows.Row row : outputs.rows("result").all()) {
            Map<String, String> cells = new TreeMap<>();
            row.values()
                    .keySet()
                    .forEach(name -> cells.put(
                            name.toLowerCase(Locale.ROOT), row.text(name).replaceFirst("^-9999?(\\.0)?$", "")));
            rows.add(cells);
        }
        return rows;
    }
}
