package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.Rows;
import org.ungauged.Shared;
import org.ungauged.Tables;
import org.ungauged.host.files.Layers;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;

/** What is amiss with the gauges of a flood map is said by the run, held by its model, and repeated by a site report. */
class FloodMapNoticesTest {
    private static final SimpleFeatureCollection GAUGES = Tables.example("gauges.geojson");
    private static final SimpleFeatureCollection RIVERS = Tables.example("rivers.geojson");
    private static final Run MAP = Run.of("FloodMap")
            .with("rivers", RIVERS)
            .with("method", "REGRESSION")
            .with("descriptors", "area_km2")
            .with("returnPeriod", 100.0);
    private static final Run ON_DEM = MAP.without("rivers")
            .with("dem", Layers.readRaster(Path.of("test-data/dem.asc")))
            .with("channelArea", 5.0);
    private static final String TOO_LARGE = "above the largest floods on record";

    private static SimpleFeatureCollection times(SimpleFeatureCollection features, double factor, String... columns) {
        return Tables.edit(
                features,
                rows -> rows.forEach(row -> List.of(columns)
                        .forEach(column -> row.setAttribute(
                                column,
                                factor
                                        * Double.parseDouble(
                                                row.getAttribute(column).toString())))));
    }

    private static void assertReported(String model, String words) {
        Run.Outputs report = Run.of("SiteReport")
                .with("points", SiteReportTest.points(Rows.of(Tables.example("catchments.geojson")), 7))
                .with("crs", "EPSG:32632")
                .with("rivers", RIVERS)
                .with("models", model)
                .go();
        assertThat(report.warnings()).anyMatch(warning -> warning.contains(words));
        assertThat((String) report.all().get("result")).contains(words);
    }

    private static String assertTold(Run run, String words) {
        Run.Outputs outputs = run.go();
        assertThat(outputs.warnings()).anyMatch(warning -> warning.contains(words));
        assertThat(Json.parse(outputs.model()).values("warnings"))
                .anyMatch(warning -> warning.toString().contains(words));
        assertReported(outputs.model(), words);
        return outputs.model();
    }

    /** As the first release wrote it. */
    private static String withoutWarnings(String model) {
        Json json = Json.parse(model).without("notices").without("checksum").put("warnings", List.of());
        return json.put("checksum", json.checksum()).compact();
    }

    @Test
    void floodsInLitres() {
        String model = assertTold(MAP.with("gauges", times(GAUGES, 1000, "q_index", "q_index_sd")), TOO_LARGE);
        assertReported(withoutWarnings(model), TOO_LARGE);
    }

    @Test
    void maximaInLitresAlsoWhereOnlyTheDemKnowsTheAreas() {
        SimpleFeatureCollection maxima = times(Tables.example("flood-maxima.csv"), 1000, "q_peak");
        SimpleFeatureCollection positions = Layers.readFeatures(Shared.path("cases/awkward/positions.csv"));
        assertTold(MAP.with("gauges", Tables.without(GAUGES, "q_index")).with("maxima", maxima), TOO_LARGE);
        assertTold(ON_DEM.with("gauges", Tables.without(positions, "area_km2")).with("maxima", maxima), TOO_LARGE);
    }

    @Test
    void aGaugeThatTheDemDoesNotMatch() {
        Run run = ON_DEM.with(
                "gauges",
                Tables.edit(
                        GAUGES,
                        rows -> rows.get(5)
                                .setAttribute(
                                        "area_km2", 3 * (Double) rows.get(5).getAttribute("area_km2"))));
        String model = assertTold(run, "over 10 % from the stated one");
        assertReported(withoutWarnings(model), "flag own_descriptors");
    }

    @Test
    void peaksOfZeroFromTheMaximaOrFromTheirStatistics() {
        SimpleFeatureCollection maxima = Layers.readFeatures(Shared.path("cases/awkward/maxima-with-zeros.csv"));
        Run.Outputs statistics = Run.of("GaugeStatistics")
                .with("gauges", GAUGES)
                .with("maxima", maxima)
                .go();
        String sentence = statistics.warnings().stream()
                .filter(warning -> warning.contains("peak of zero"))
                .findFirst()
                .orElseThrow();

        assertTold(MAP.with("gauges", GAUGES).with("maxima", maxima), sentence);
        String model = assertTold(MAP.with("gauges", statistics.all().get("result")), sentence);
        assertReported(withoutWarnings(model), sentence);
    }

    @ParameterizedTest
    @ValueSource(strings = {"RegionalRegression", "NetworkKriging", "AlongStream", "TopKriging", "CompareMethods"})
    void everyStudyWarnsOfALeakThatItIsToldToUse(String process) {
        SimpleFeatureCollection gauges = Tables.edit(
                Tables.slice(GAUGES, 26, 40),
                rows -> rows.forEach(row -> row.setAttribute("h_mean", 0.9 * (Double) row.getAttribute("q_index"))));
        Run run =
                Run.of(process).with("gauges", gauges).with("value", "q_index").with("descriptors", "area_km2,h_mean");
        Run.Outputs outputs = (process.equals("CompareMethods") ? run.with("folds", 4) : run).go();

        assertThat(outputs.report().get("notices"))
                .filteredOn(notice -> notice.get("code").asText().equals(Concern.LEAKED_VALUE.id()))
                .singleElement()
                .matches(notice -> notice.get("text").asText().contains("h_mean"));
    }
}
