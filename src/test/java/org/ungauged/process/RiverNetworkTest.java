package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.ungauged.Dems;
import org.ungauged.Rows;
import org.ungauged.Rows.Row;
import org.ungauged.Tables;
import org.ungauged.host.files.Layers;
import org.ungauged.study.basin.VoidRule;
import org.ungauged.terrain.Descriptor;

class RiverNetworkTest {
    /** 21 by 30 cells that fall to the middle column, and along it to the south. */
    static final float[][] VALLEY = Dems.of(21, 30, (column, row) -> 200 + 10 * Math.abs(column - 10) - row);

    private static Run on(GridCoverage2D dem) {
        return Run.of("RiverNetwork").with("dem", dem);
    }

    @Property(tries = 25, seed = "6")
    void aReachHasTheDescriptorsOfTheCatchmentAtItsOutlet(
            @ForAll long seed, @ForAll boolean degrees, @ForAll VoidRule voids) {
        float[][] rows = Dems.rough(seed);
        GridCoverage2D dem =
                degrees ? Dems.coverage("dem", rows, "EPSG:4326", 9, 45, 0.001) : Dems.coverage("dem", rows, 100);
        Run run = on(dem).with("channelArea", rows.length * rows[0].length > 300 ? 0.06 : 0.005)
                .with("voids", voids);
        Rows reaches = run.go().rows("result");
        String table = reaches.all().stream()
                .filter(row -> Integer.parseInt(row.text("id")) % 3 == 1)
                .map(row -> row.text("id") + "," + row.text("x") + "," + row.text("y"))
                .collect(Collectors.joining("\n", "id,x,y\n", ""));
        Rows catchments = new Run("Catchments", run.inputs())
                .with("outlets", Tables.csv(table))
                .with("snapDistance", 0.0)
                .go()
                .rows("result");
        Map<String, Row> byId = reaches.by("id");
        for (Row catchment : catchments.all()) {
            Row reach = byId.get(catchment.text("id"));
            assertThat(catchment.text("flags")).isEqualTo(reach.text("flags"));
            for (Descriptor descriptor : Descriptor.values()) {
                String column = descriptor.column();
                assertThat(catchment.number(column)).as(column).isCloseTo(reach.number(column), within(1e-6));
            }
        }
    }

    @Test
    void linesMeetAndOwnCatchmentsAddUpToTheWholeOnes() {
        Run.Outputs outputs = on(Layers.readRaster(Path.of("test-data/dem.asc")))
                .with("channelArea", 5.0)
                .go();
        Map<String, Row> reaches = outputs.rows("result").by("id");
        for (Row own : outputs.rows("catchments").all()) {
            Row reach = reaches.get(own.text("id"));
            var line = (LineString) reach.values().get("the_geom");
            double upstream = reaches.values().stream()
                    .filter(other -> other.text("down_id").equals(own.text("id")))
                    .mapToDouble(other -> other.number("area_km2"))
                    .sum();
            assertThat(((Geometry) own.values().get("the_geom")).getArea() / 1e6 + upstream)
                    .isCloseTo(reach.number("area_km2"), within(1e-6));
            assertThat(line.getLength() / 1000).isCloseTo(reach.number("length_km"), within(1e-5));
            if (!reach.text("down_id").isEmpty()) {
                var next =
                        (LineString) reaches.get(reach.text("down_id")).values().get("the_geom");
                assertThat(line.getEndPoint()).isEqualTo(next.getStartPoint());
            }
        }
        // The region's generator has a D8 of its own, and these are its two basins.
        Rows.of(Tables.example("rivers.geojson")).all().stream()
                .filter(row -> row.text("down_id").isEmpty())
                .forEach(mouth -> assertThat(reaches.values())
                        .anyMatch(reach -> Math.abs(reach.number("area_km2") / mouth.number("area_km2") - 1) < 0.02));
    }

    @Test
    void rastersShowWhereAndHowMuchDrains() {
        float[][] rows = Arrays.stream(VALLEY).map(float[]::clone).toArray(float[][]::new);
        rows[0][0] = Float.NaN;
        Run.Outputs outputs = on(Dems.coverage("dem", rows, 100)).go();
        double[] directions = outputs.cells("flowDirection", 0);
        assertThat(new double[] {
                    directions[0],
                    directions[5 * 21 + 3],
                    directions[5 * 21 + 10],
                    directions[5 * 21 + 15],
                    directions[29 * 21 + 10]
                })
                .containsExactly(-9999, 1, 4, 16, 4);
        assertThat(outputs.cells("accumulation", 0)[29 * 21 + 10]).isCloseTo(6.29, within(1e-5));
        assertThat(outputs.rows("result").texts("flags")).containsExactly("cut_by_edge");
    }

    /** A degree of WGS 84 at 60 N is 55.800 km to the east and 111.412 km to the north. */
    @ParameterizedTest
    @CsvSource({
        "EPSG:4326, 10, 59.985, 0.001, 55.800, 111.412",
        "EPSG:3857, 1000000, 8396738, 200, 100.252, 100.084",
        "EPSG:2263, 984250, 200000, 500, 152.4, 152.4"
    })
    void areasAndLengthsAreTrueInAnyCrs(
            String crs, double west, double south, double cell, double widthM, double heightM) {
        Run.Outputs outputs =
                on(Dems.coverage("dem", VALLEY, crs, west, south, cell)).go();
        Row reach = outputs.rows("result").get(0);
        assertThat(reach.number("area_km2")).isCloseTo(21 * 30 * widthM * heightM / 1e6, withinPercentage(0.02));
        assertThat(reach.number("ldp_km")).isCloseTo((10 * widthM + 29 * heightM) / 1000, withinPercentage(0.05));
        assertThat(outputs.warnings().stream().anyMatch(sentence -> sentence.contains("feet")))
                .isEqualTo(crs.equals("EPSG:2263"));
    }

    @Test
    void aVoidIsBridgedOrSwallowsTheRiverAndUndeclaredNodataIsAVoid() {
        Run run = on(Dems.coverage(
                "dem",
                Dems.of(
                        21,
                        30,
                        (column, row) -> Math.abs(column - 10) < 4 && Math.abs(row - 14) < 4
                                ? -9999
                                : VALLEY[row][column] - 4 * row),
                100));
        Run.Outputs bridged = run.go();
        assertThat(bridged.report().get("outlets").intValue()).isEqualTo(1);
        assertThat(bridged.report().get("area_km2").doubleValue()).isCloseTo(6.3, within(1e-9));
        assertThat(bridged.rows("result").texts("flags")).anyMatch(flags -> flags.contains("voids"));
        assertThat(bridged.warnings()).anyMatch(sentence -> sentence.startsWith("49 cells in voids"));
        Run.Outputs drained = run.with("voids", "DRAIN").go();
        assertThat(drained.report().get("outlets").intValue()).isEqualTo(2);
        assertThat(drained.rows("result").numbers("h_min")).doesNotContain(-9999);
    }

    @Test
    void aBurntLineLeadsTheRiverAndLeavesTheElevationsAlone() {
        // From the valley's floor in row 20, a canal runs out through the east side, 100 m higher.
        Run run = on(Dems.coverage("dem", VALLEY, 100))
                .with(
                        "rivers",
                        Tables.csv(
                                "id,WKT\ncanal,\"LINESTRING(501050 5000950,600000 5000950)\"\nfar,\"LINESTRING(0 0,9 9)\""))
                .with("burnDepth", 150.0);
        Run.Outputs outputs = run.go();
        assertThat(outputs.rows("result").all()).anySatisfy(reach -> {
            assertThat(reach.number("x")).isEqualTo(502_050);
            assertThat(reach.number("area_km2")).isGreaterThan(4.2);
            assertThat(reach.number("h_min")).isGreaterThan(170);
        });
        assertThat(outputs.warnings()).anyMatch(sentence -> sentence.endsWith("not burnt in: far."));
        assertThat(run.with("rivers", Tables.csv("WKT\n\"LINESTRING(0 0,9 9)\""))
                        .refusal())
                .contains("no line lies on the dem");
    }

    @Test
    void aDemWithoutRiversOrDataIsRefused() {
        assertThat(on(Dems.coverage("dem", VALLEY, 10)).refusal()).contains("channelArea", "the most is 0.063");
        assertThat(on(Dems.coverage("dem", Dems.of(3, 3, (column, row) -> Double.NaN), 100))
                        .refusal())
                .contains("no cell with an elevation");
    }

    @Test
    void theManualDefinesEveryDescriptor() throws IOException {
        assertThat(Files.readString(Path.of("docs/methods/terrain.md")))
                .contains(Arrays.stream(Descriptor.values())
                        .map(descriptor -> "`" + descriptor.column() + "`")
                        .toList());
    }
}
