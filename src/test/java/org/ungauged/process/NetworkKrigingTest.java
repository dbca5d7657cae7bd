package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.ungauged.Rows;
import org.ungauged.Shared;
import org.ungauged.Tables;
import org.ungauged.stats.Vectors;

class NetworkKrigingTest {
    private static final Run PIEDMONT = Run.of("NetworkKriging")
            .with("gauges", Tables.example("piedmont-gauges.csv"))
            .with("crs", "EPSG:32632");
    private static final Run.Outputs BY_AREA = PIEDMONT.go();
    private static final Run.Outputs BY_FOUR =
            PIEDMONT.with("descriptors", "yc,h_over_sqrt_a,idf_n,map_mm").go();
    private static final SimpleFeatureCollection CATCHMENTS = Tables.example("catchments.geojson");
    private static final SimpleFeatureCollection RIVERS = Tables.example("rivers.geojson");
    private static final Run SIMULATED = Run.of("NetworkKriging").with("gauges", Tables.example("gauges.geojson"));
    private static final Run.Outputs REGION =
            SIMULATED.with("targets", CATCHMENTS).with("rivers", RIVERS).go();

    private static Run from(Run.Outputs fitted) {
        return Run.of("NetworkKriging").with("model", fitted.model());
    }

    private static double rmseLn(double[] estimates, double[] truths) {
        double[] misses = Vectors.log(estimates);
        Vectors.addScaled(misses, -1, Vectors.log(truths));
        return Math.sqrt(Vectors.dot(misses, misses) / misses.length);
    }

    @Test
    void inPiedmontItBeatsThePublishedMethodsWithHonestIntervals() {
        assertThat(BY_AREA.score("rmse_ln")).isLessThanOrEqualTo(0.385);
        assertThat(BY_FOUR.score("rmse_ln")).isLessThanOrEqualTo(0.36);
        assertThat(List.of(BY_AREA.score("coverage"), BY_FOUR.score("coverage")))
                .allMatch(share -> share >= 0.8 && share <= 0.97);
        assertThat(BY_AREA.report().get("nested_pairs").intValue()).isEqualTo(70);
    }

    /** A likelihood is flat near its top, so two searches of it agree less closely than two closed forms. */
    @Test
    void itAgreesWithTheIndependentImplementation() throws IOException {
        JsonNode expected = new ObjectMapper()
                .readTree(Shared.path("reference/published/piedmont-expected.json")
                        .toFile());
        Map.of("area_only", BY_AREA, "lnQind2", BY_FOUR).forEach((model, outputs) -> {
            assertThat(outputs.score("rmse_ln"))
                    .isCloseTo(
                            expected.get(model)
                                    .at("/leave_one_out_rmse_ln/network_kriging")
                                    .doubleValue(),
                            within(0.002));
            assertThat(outputs.score("coverage"))
                    .isCloseTo(
                            expected.get(model)
                                    .get("network_kriging_coverage_90")
                                    .doubleValue(),
                            within(1e-9));
        });
    }

    /** The expected values are those of SciPy's L-BFGS-B on the textbook likelihood, from three starts. */
    @Test
    void theParametersMaximiseTheRestrictedLikelihood() {
        JsonNode chosen = BY_FOUR.report().get("chosen");
        Map.of("river_variance", 0.034254, "kappa", 0.5, "spatial_variance", 0.143274, "range_m", 27_475.5)
                .forEach((name, value) -> assertThat(chosen.get(name).doubleValue() / value)
                        .as(name)
                        .isCloseTo(1, within(0.01)));
    }

    @Test
    void validationEqualsARunWithoutTheGauge() {
        int row = 12;
        Run.Outputs without = PIEDMONT.with(
                        "gauges",
                        Tables.edit(
                                Tables.example("piedmont-gauges.csv"),
                                rows -> rows.get(row).setAttribute("q_index", null)))
                .go();
        Rows.Row estimate = without.rows("result").get(row);
        assertThat(estimate.text("flags")).isEqualTo("left_out");
        assertThat(estimate.number("estimate")
                        / BY_AREA.rows("validation").get(row).number("loo"))
                .isCloseTo(1, within(0.005));
    }

    @Test
    void polygonsWinWhereTheFloodIsACatchmentMeanAndTheTruthIsCovered() {
        assertThat(REGION.report().at("/chosen/covariance").asText()).isEqualTo("POLYGONS");
        Rows result = REGION.rows("result");
        double[] truth = result.numbers("true_q_index");
        Run.Outputs regression = new Run("RegionalRegression", SIMULATED.inputs())
                .with("descriptors", "area_km2")
                .with("targets", CATCHMENTS)
                .go();
        assertThat(rmseLn(result.numbers("estimate"), truth))
                .isLessThan(0.8 * rmseLn(regression.rows("result").numbers("estimate"), truth));
        long covered = result.all().stream()
                .filter(row -> row.number("lower") <= row.number("true_q_index")
                        && row.number("true_q_index") <= row.number("upper"))
                .count();
        assertThat(covered / (double) result.size()).isBetween(0.8, 0.97);
        assertThat(REGION.rows("reaches").numbers("estimate")).containsExactly(result.numbers("estimate"));
    }

    @Test
    void aModelGivesTheSameDigitsWhateverOtherTargetsComeAlong() {
        Run.Outputs few =
                from(REGION).with("targets", Tables.slice(CATCHMENTS, 150, 160)).go();
        assertThat(few.rows("result").numbers("upper"))
                .containsExactly(Arrays.copyOfRange(REGION.rows("result").numbers("upper"), 150, 160));
        assertThat(few.report().get("validation")).isEqualTo(REGION.report().get("validation"));
        assertThat(from(BY_FOUR).go().rows("result").numbers("upper"))
                .containsExactly(BY_FOUR.rows("result").numbers("upper"));
        assertThat(Run.of("NetworkKriging")
                        .with("model", BY_AREA.model().replace("\"q_index_sd\"", "\"other\""))
                        .refusal())
                .startsWith("Input model");
    }

    @Test
    void linesWithoutCentroidsGetThemFromTheNetworkAndLinesWithoutAreasJoinTheirCatchments() {
        Rows reaches = from(REGION).with("rivers", RIVERS).go().rows("reaches");
        double[] byPolygons = REGION.rows("result").numbers("estimate");
        assertThat(rmseLn(reaches.numbers("estimate"), byPolygons)).isLessThan(0.08);
        assertThat(reaches.texts("flags"))
                .allMatch(flags -> flags.contains("gauged") || flags.contains("no_centroid;by_centroid"));
        Run bare = from(REGION).with("targets", CATCHMENTS).with("rivers", Tables.without(RIVERS, "area_km2"));
        assertThat(bare.go().rows("reaches").numbers("estimate")).containsExactly(byPolygons);
    }

    @Test
    void gaugesThatArePointsTakeTheirCentroidsFromTheRivers() {
        Run points = SIMULATED
                .with("gauges", Tables.without(Tables.example("gauges.geojson"), "geometry"))
                .with("crs", "EPSG:32632");
        Run.Outputs outputs = points.with("rivers", RIVERS).go();
        assertThat(outputs.score("rmse_ln"))
                .isCloseTo(
                        REGION.report().at("/candidates/0/validation/rmse_ln").doubleValue(), within(0.01));
        Rows withPolygons = from(REGION).with("rivers", RIVERS).go().rows("reaches");
        assertThat(rmseLn(outputs.rows("reaches").numbers("estimate"), withPolygons.numbers("estimate")))
                .isLessThan(0.03);
        assertThat(outputs.rows("validation").texts("flags")).containsOnly("no_centroid");
    }

    /** One site near a gauge, whose centroid is given in some way. */
    private static Run site(String columns, String values) {
        return from(BY_AREA).with("targets", Tables.csv("id,down_id,area_km2," + columns + "\nnew,2,20.5," + values));
    }

    private static double estimate(Run run) {
        return run.go().rows("result").get(0).number("estimate");
    }

    @Test
    void centroidsInAnotherSystemAreMendedWithAWordOrRefused() {
        // The degrees are those of PROJ for the UTM coordinates.
        double expected =
                estimate(site("x,y,xc,yc", "389000,5052500,386000,5051000").with("crs", "EPSG:32632"));
        List<Run> mended = List.of(
                site("x,y,xc,yc", "7.576274,45.617174,386000,5051000").with("crs", "EPSG:4326"),
                site("x,y,xc,yc", "389000,5052500,7.538158,45.603191").with("crs", "EPSG:32632"),
                site("xc,yc", "7.538158,45.603191"));
        for (Run run : mended) {
            assertThat(estimate(run) / expected).isCloseTo(1, within(1e-4));
            assertThat(run.go().warnings())
                    .anyMatch(sentence -> sentence.startsWith("The columns xc and yc of the targets"));
        }
        assertThat(site("x,y,xc,yc", "7.576274,45.617174,2602000,1050000")
                        .with("crs", "EPSG:4326")
                        .refusal())
                .startsWith("Input targets, row 1 (id new): xc and yc do not lie near its geometry");
        assertThat(site("xc,yc", "386000,5051000").refusal()).contains("give their CRS");
    }

    @Test
    void aLayerThatWasReprojectedKeepsItsEstimates() {
        var result = (SimpleFeatureCollection) BY_AREA.all().get("result");
        SimpleFeatureCollection degrees = Tables.reproject(result, "EPSG:4326");
        Run.Outputs again = PIEDMONT.without("crs").with("gauges", degrees).go();
        assertThat(rmseLn(
                        again.rows("result").numbers("estimate"),
                        BY_AREA.rows("result").numbers("estimate")))
                .isLessThan(1e-3);
        // In a national grid that cannot be guessed, the columns x and y still tie the centroids to the points.
        SimpleFeatureCollection national = Tables.edit(
                degrees,
                rows -> rows.forEach(row -> {
                    List.of("x", "xc")
                            .forEach(name ->
                                    row.setAttribute(name, ((Number) row.getAttribute(name)).longValue() + 2_000_000));
                    row.setAttribute("id", ((Number) row.getAttribute("id")).longValue() + 1000);
                    row.setAttribute("down_id", null);
                }));
        Run.Outputs shifted = from(BY_AREA).with("targets", national).go();
        assertThat(shifted.warnings()).anyMatch(sentence -> sentence.contains("east and north of the columns x and y"));
        assertThat(rmseLn(
                        shifted.rows("result").numbers("estimate"),
                        BY_AREA.rows("result").numbers("estimate")))
                .isLessThan(0.01);
    }

    @Test
    void rowsThatCannotBeTrustedAreFlagged() {
        String rows =
                "id,down_id,area_km2,xc,yc\nfar,,100.0,800000,5000000\nblank,,,386000,5051000\ntiny,2,0.5,386000,5051000";
        Rows result = from(BY_AREA)
                .with("targets", Tables.csv(rows))
                .with("crs", "EPSG:32632")
                .go()
                .rows("result");
        assertThat(result.texts("flags")).containsExactly("far_from_gauges", "missing_input", "extrapolated");
        assertThat(result.get(1).values().get("estimate")).isNull();
        // R002 flows into the gauge R001, of 1,756 km².
        SimpleFeatureCollection swollen =
                Tables.edit(RIVERS, reaches -> reaches.get(1).setAttribute("area_km2", 2500.0));
        assertThat(from(REGION)
                        .with("rivers", swollen)
                        .go()
                        .rows("reaches")
                        .get(1)
                        .text("flags"))
                .contains("area_mismatch");
    }

    @Test
    void aCoordinateThatIsADescriptorCannotBeMended() {
        var degrees = Tables.csv("id,area_km2,xc,yc,h_over_sqrt_a,idf_n,map_mm\nnew,20.5,7.5,45.6,300.0,0.5,1000.0");
        Run regression = new Run("RegionalRegression", PIEDMONT.inputs()).with("descriptors", "area_km2,yc");
        for (Run run : List.of(from(BY_FOUR), regression)) {
            assertThat(run.with("targets", degrees).refusal()).startsWith("Input targets, row 1 (id new): yc is 45.6");
        }
    }

    @Test
    void whatCannotBeFittedIsRefused() {
        assertThat(PIEDMONT.with("covariance", "POLYGONS").refusal()).contains("row 1", "no polygon");
        assertThat(PIEDMONT.with("descriptors", "area_km2,area_km2").refusal()).startsWith("Input descriptors");
        assertThat(PIEDMONT.with("gauges", Tables.slice(Tables.example("piedmont-gauges.csv"), 0, 7))
                        .refusal())
                .contains("needs at least 8");
    }
}
