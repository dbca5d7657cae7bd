package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.Rows;
import org.ungauged.Rows.Row;
import org.ungauged.Shared;
import org.ungauged.Tables;
import org.ungauged.host.files.Layers;

/** On the Swiss and Wupper records, as the files stand. */
class RainfallReferenceTest {
    private static Run.Outputs wupperFit;

    private static Path file(String name) {
        return Shared.path("reference/rainfall/" + name);
    }

    private static Run run(String stations, String maxima) {
        return Run.of("RainfallHazard")
                .with("stations", Layers.readFeatures(file(stations)))
                .with("maxima", Layers.readFeatures(file(maxima)))
                .with("columns", "id=station_id");
    }

    private static Run wupper() {
        return run("wupper_stations.geojson", "wupper_annual_maxima.csv").with("cellSize", 4000.0);
    }

    private static synchronized Run.Outputs wupperFit() {
        if (wupperFit == null) {
            wupperFit = wupper().go();
        }
        return wupperFit;
    }

    private static Run storedWupper() {
        return Run.of("RainfallHazard").with("model", wupperFit().model()).with("cellSize", 4000.0);
    }

    private static void assertMoments(Row found, Row expected, double tolerance) {
        Map.of("years", "years", "mean_mm", "mean_mm", "lcv", "l_cv", "lca", "l_skew", "lkur", "l_kurt")
                .forEach((ours, theirs) -> assertThat(found.number(ours))
                        .as("%s of %s", ours, found)
                        .isCloseTo(expected.number(theirs), within(tolerance * Math.max(1, expected.number(theirs)))));
    }

    @Test
    void theSwissMeansAreMetAsWellAsByGstatAndATenthOfTheMaximaExceedTheTenYearDepth() {
        Run.Outputs outputs = run("swiss_stations.geojson", "swiss_summer_maxima.csv")
                .with("dem", Layers.readRaster(file("swiss_dem_2km.tif")))
                .with("returnPeriod", 10.0)
                .go();
        Rows expected = Rows.of(file("swiss_lmoments.csv"));
        assertThat(outputs.rows("validation").numbers("observed"))
                .containsExactly(expected.numbers("mean_mm"), within(1e-7));
        Map<String, Row> statistics = outputs.rows("statistics").by("id");
        expected.all().forEach(row -> assertMoments(statistics.get(row.text("station_id")), row, 1e-8));
        assertThat(outputs.score("rmse")).isLessThanOrEqualTo(2.45);
        assertThat(outputs.report().at("/chosen/long_depth/method").asText()).isEqualTo("ELEVATION_DRIFT");
        Map<String, Row> leftOut = outputs.rows("validation").by("id");
        double share = Rows.of(file("swiss_summer_maxima.csv")).all().stream()
                .mapToInt(row -> row.number("depth_mm")
                                > leftOut.get(row.text("station_id")).number("loo_depth")
                        ? 1
                        : 0)
                .average()
                .orElseThrow();
        assertThat(share).isBetween(0.08, 0.12);
    }

    /** The reference keeps the faulty years, and has station 102, which lacks a position. */
    @Test
    void wuppersStatisticsMatchTheReference() {
        Run kept = wupper().with("suspects", "KEEP").with("growthCurve", "REGIONAL");
        Map<String, Row> found = kept.go().rows("statistics").all().stream()
                .collect(Collectors.toMap(
                        row -> row.text("id") + " " + Math.round(60 * row.number("duration_h")), row -> row));
        List<Row> expected = Rows.of(file("wupper_lmoments.csv")).all().stream()
                .filter(row -> !row.text("station_id").equals("102"))
                .toList();
        assertThat(found).hasSameSizeAs(expected);
        expected.forEach(
                row -> assertMoments(found.get(row.text("station_id") + " " + row.text("duration_min")), row, 1e-8));

        Map<String, Row> curves = kept.with("fitDurations", "1,2,4,8,16,24")
                .go()
                .rows("validation")
                .by("id");
        for (Row row : Rows.of(file("wupper_a_n.csv")).all()) {
            if (!row.text("station_id").equals("102")) {
                assertThat(curves.get(row.text("station_id")).number("idf_a"))
                        .isCloseTo(row.number("a"), withinPercentage(1e-6));
                assertThat(curves.get(row.text("station_id")).number("idf_n"))
                        .isCloseTo(row.number("n"), withinPercentage(1e-6));
            }
        }
    }

    /** The reference takes only whole years, and has seven digits. A map needs three stations, so one comes twice. */
    @Test
    void theMaximaOfDailySeriesMatchTheReference() throws IOException {
        var series = new StringBuilder("id,date,depth_mm");
        for (String id : List.of("jena", "fort_collins", "fort_collins_again")) {
            List<String> lines = Files.readAllLines(file("daily_" + id.replace("_again", "") + ".csv"));
            lines.stream()
                    .skip(1)
                    .forEach(line -> series.append('\n').append(id).append(',').append(line));
        }
        Map<String, Row> found = Run.of("RainfallHazard")
                .with(
                        "stations",
                        Tables.csv("id,x,y\njena,5000,5000\nfort_collins,9000,5000\nfort_collins_again,5000,9000"))
                .with("series", Tables.csv(series.toString()))
                .with("fitDurations", 24.0)
                .with("completeness", 1.0)
                .with("cellSize", 4000.0)
                .go()
                .rows("statistics")
                .by("id");
        Rows.of(file("daily_summary.csv"))
                .all()
                .forEach(row -> assertMoments(found.get(row.text("series")), row, 1e-6));
    }

    @Test
    void atNoDurationIsWupperMuchWorseThanTheRegionalMean() {
        Run stored = storedWupper().with("cellSize", 50_000.0);
        for (JsonNode scores : wupperFit().report().get("validation_by_duration")) {
            List<Row> rows =
                    stored
                            .with("duration", scores.get("duration_h").doubleValue())
                            .go()
                            .rows("validation")
                            .all()
                            .stream()
                            .filter(row -> !row.text("observed").isEmpty())
                            .toList();
            double sum = Arrays.stream(new Rows(rows).numbers("observed")).sum();
            double ours = 0;
            double ofMean = 0;
            for (Row row : rows) {
                double observed = row.number("observed");
                ours += Math.pow(row.number("loo") - observed, 2) / rows.size();
                ofMean += Math.pow((sum - observed) / (rows.size() - 1) - observed, 2) / rows.size();
            }
            assertThat(Math.sqrt(ours / ofMean)).as("%s", scores).isLessThan(1.05);
            assertThat(scores.get("rmse").doubleValue()).isCloseTo(Math.sqrt(ours), within(1e-9));
            assertThat(scores.get("rmse_regional_mean").doubleValue()).isCloseTo(Math.sqrt(ofMean), within(1e-9));
        }
        assertThat(wupperFit().report().get("validation_by_duration")).hasSize(15);
    }

    @Test
    void wuppersBadStationsAreNamedAndDoNotTouchTheMap() {
        Run run = wupper();
        assertThat(wupperFit().warnings())
                .anyMatch(sentence -> sentence.startsWith("Station 85 is suspect"))
                .anyMatch(sentence -> sentence.endsWith("position: 102."));
        SimpleFeatureCollection clean = Tables.edit(
                (SimpleFeatureCollection) run.inputs().get("maxima"),
                rows -> rows.removeIf(row -> List.of("85", "102")
                        .contains(row.getAttribute("station_id").toString())));
        assertThat(wupperFit().cells("result", 0))
                .containsExactly(run.with("maxima", clean).go().cells("result", 0));
    }

    @Test
    void inNoCellOfWupperDoesDepthFall() {
        Run.Outputs outputs = storedWupper()
                .with("duration", "0.01667,0.1,0.5,1,3,8,16,20,24,48,120,200")
                .with("returnPeriod", "2,20,1000")
                .go();
        double[][] maps = IntStream.range(0, 36)
                .mapToObj(band -> outputs.cells("result", band))
                .toArray(double[][]::new);
        for (int band = 0; band < maps.length; band++) {
            for (int cell = 0; cell < maps[0].length; cell++) {
                assertThat(maps[band][cell])
                        .isGreaterThan(band % 3 == 0 ? 0.1 : maps[band - 1][cell])
                        .isGreaterThanOrEqualTo(band < 3 ? 0 : maps[band - 3][cell]);
            }
        }
    }

    /** Here the growth curve varies by place and by duration, and depths are raised to those of shorter ones. */
    @ParameterizedTest
    @CsvSource({"0.1,2", "20,10", "24,100", "150,500"})
    void wuppersMapOfAReturnPeriodGivesItBack(double hours, double period) {
        Run.Outputs map = storedWupper()
                .with("duration", hours)
                .with("returnPeriod", period)
                .go();
        double[] periods = Run.of("RainfallReturnPeriod")
                .with("model", map.model())
                .with("storm", map.coverage("result"))
                .with("duration", hours)
                .go()
                .cells("result", 0);
        assertThat(Arrays.stream(periods))
                .hasSizeGreaterThan(100)
                .allMatch(found -> Math.abs(found / period - 1) < 1e-3);
    }

    /** One curve for all durations misses the five-day means by a sixth. */
    @Test
    void theCorrectionRemovesTheBiasOfOneCurve() {
        assertThat(Math.abs(storedWupper().with("duration", 120.0).go().score("bias")))
                .isLessThan(3);
        assertThat(wupper().with("duration", 120.0)
                        .with("correction", "NONE")
                        .with("growthCurve", "REGIONAL")
                        .go()
                        .warnings())
                .anyMatch(sentence -> sentence.contains("miss the mean maxima"));
    }
}
