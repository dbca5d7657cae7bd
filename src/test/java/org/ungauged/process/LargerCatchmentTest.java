package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.Rows;
import org.ungauged.Tables;
import org.ungauged.host.files.Layers;

/** A line that only lies in a catchment must not be given the discharge or the area of that catchment. */
class LargerCatchmentTest {
    private static final SimpleFeatureCollection GAUGES = Tables.example("gauges.geojson");
    private static final SimpleFeatureCollection CATCHMENTS = Tables.example("catchments.geojson");
    // These lines are finer than the catchments, and lack their descriptors.
    private static final SimpleFeatureCollection BROOKS = (SimpleFeatureCollection) Run.of("RiverNetwork")
            .with("dem", Layers.readRaster(Path.of("test-data/dem.asc")))
            .go()
            .all()
            .get("result");
    private static final double[] AREAS = Rows.of(BROOKS).numbers("area_km2");

    @ParameterizedTest
    @CsvSource({
        "NetworkKriging, descriptors, 'area_km2,map_mm', true, the column map_mm",
        "NetworkKriging, descriptors, 'area_km2,map_mm', false, 'the columns area_km2, map_mm'",
        "TopKriging, scaling, FITTED, true, own catchments",
        "TopKriging, scaling, NONE, false, own catchments"
    })
    void onlyTheLineAtTheOutletTakesADischarge(
            String process, String input, String value, boolean areas, String remedy) {
        Run.Outputs outputs = Run.of(process)
                .with("gauges", GAUGES)
                .with("value", "q_index")
                .with("targets", CATCHMENTS)
                .with(input, value)
                .with("rivers", areas ? BROOKS : Tables.without(BROOKS, "area_km2"))
                .go();
        Rows targets = outputs.rows("result");
        Map<Double, Double> areaOfEstimate = new HashMap<>();
        IntStream.range(0, targets.size())
                .mapToObj(targets::get)
                .forEach(row -> areaOfEstimate.put(row.number("estimate"), row.number("area_km2")));
        Rows reaches = outputs.rows("reaches");
        double[] estimates = reaches.numbers("estimate");
        assertThat(Arrays.stream(estimates).filter(Double::isFinite).count()).isGreaterThan(100);
        for (int line = 0; line < AREAS.length; line++) {
            if (Double.isNaN(estimates[line])) {
                assertThat(reaches.get(line).text("flags"))
                        .containsAnyOf("missing_input", "no_catchment")
                        .doesNotContain("gauged");
            } else {
                assertThat(areaOfEstimate.get(estimates[line]))
                        .as("line %d", line)
                        .isLessThan(AREAS[line] / 0.9);
            }
        }
        assertThat(outputs.warnings()).anyMatch(text -> text.contains(remedy));
    }

    @Test
    void aBrookThatIsAloneInALargeCatchmentDoesNotGetItsArea() {
        Rows linked = Run.of("LinkNetwork")
                .with("rivers", Tables.without(Tables.slice(BROOKS, brook(), brook() + 1), "area_km2"))
                .with("catchments", Tables.slice(CATCHMENTS, 0, 1))
                .go()
                .rows("result");
        assertThat(linked.get(0).text("area_km2")).isEmpty();
        assertThat(linked.get(0).text("flags")).contains("shared_catchment");
    }

    @Test
    void aSiteOnABrookGetsNoOutlineOfALargerCatchment() {
        var line = (Geometry) DataUtilities.list(BROOKS).get(brook()).getDefaultGeometry();
        Coordinate at = line.getCoordinates()[line.getNumPoints() / 2];
        Run.Outputs report = Run.of("SiteReport")
                .with("points", Tables.csv("x,y,area_km2\n" + at.x + "," + at.y + "," + AREAS[brook()]))
                .with("crs", "EPSG:32632")
                .with("rivers", BROOKS)
                .with("catchments", CATCHMENTS)
                .with("models", List.of(SiteReportTest.model("TopKriging")))
                .go();
        assertThat(report.rows("basins").get(0).text("flags")).contains("shared_catchment");
        assertThat(report.warnings()).anyMatch(text -> text.contains("needs the outline"));
    }

    /** The line of less than 2 km² that is nearest to the middle of the largest catchment. */
    private static int brook() {
        Geometry middle = ((Geometry) DataUtilities.first(CATCHMENTS).getDefaultGeometry()).getCentroid();
        var lines = DataUtilities.list(BROOKS);
        return IntStream.range(0, AREAS.length)
                .filter(line -> AREAS[line] < 2)
                .boxed()
                .min(Comparator.comparingDouble(
                        line -> middle.distance((Geometry) lines.get(line).getDefaultGeometry())))
                .orElseThrow();
    }
}
