package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.geotools.api.referencing.FactoryException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.ungauged.Rows;
import org.ungauged.Tables;

/** Bands, masks, and the inputs that a web map's tiles give. */
class RainfallTilesTest {
    private static final Run RUN = SimulatedRain.map(SimulatedRain.stations(
            16, 20, new double[] {1, 24}, (u, d) -> (20 + 15 * u) * Math.pow(d, 0.3), u -> 0.18));
    private static final Run STORED =
            RUN.without("stations").with("model", RUN.go().model());
    private static final Run DRAWN = RUN.without("cellSize").with("mask", "FAR");

    private static double[] tile(Object envelope, int width, int height) {
        return DRAWN.with("envelope", envelope)
                .with("width", width)
                .with("height", height)
                .go()
                .cells("result", 0);
    }

    @Test
    void bandsAreInTheOrderGivenWithPeriodsFastest() {
        Run.Outputs outputs =
                STORED.with("duration", "24,2").with("returnPeriod", "100,5,20").go();
        JsonNode bands = outputs.report().get("bands");
        assertThat(bands.findValuesAsText("duration_h")).containsExactly("24.0", "24.0", "24.0", "2.0", "2.0", "2.0");
        assertThat(bands.findValuesAsText("period")).containsExactly("100.0", "5.0", "20.0", "100.0", "5.0", "20.0");
        for (int band = 0; band < 6; band++) {
            Run.Outputs alone = STORED.with(
                            "duration", bands.get(band).get("duration_h").doubleValue())
                    .with("returnPeriod", bands.get(band).get("period").doubleValue())
                    .go();
            for (String output : List.of("result", "lower", "upper")) {
                assertThat(outputs.cells(output, band)).containsExactly(alone.cells(output, 0));
            }
            assertThat(alone.report().at("/settings/duration").isNumber()).isTrue();
            assertThat(alone.report().at("/settings/returnPeriod").isNumber()).isTrue();
        }
    }

    @Test
    void intensityIsDepthOverDuration() {
        Run run = STORED.with("duration", 4.0);
        assertThat(run.with("quantity", "INTENSITY").go().cells("upper", 0))
                .containsExactly(Arrays.stream(run.go().cells("upper", 0))
                        .map(mm -> mm / 4)
                        .toArray());
    }

    @Test
    void theMaskIsTheCellsFarFromEveryStation() {
        Rows stations = Rows.of((SimpleFeatureCollection) RUN.inputs().get("stations"));
        double[] whole = STORED.go().cells("result", 0);
        double[] masked = STORED.with("maxDistance", 12_000.0).go().cells("result", 0);
        for (int cell = 0; cell < 100; cell++) {
            int row = cell / 10;
            double x = 405_000 + 10_000 * (cell % 10);
            double y = 5_095_000 - 10_000 * row;
            boolean near = stations.all().stream()
                    .anyMatch(one -> Math.hypot(one.number("x") - x, one.number("y") - y) <= 12_000);
            assertThat(masked[cell]).isEqualTo(near ? whole[cell] : -9999);
        }
        assertThat(masked).contains(-9999).isNotEqualTo(whole);
        Run.Outputs warned =
                STORED.with("maxDistance", 12_000.0).with("mask", "NONE").go();
        assertThat(warned.cells("result", 0)).containsExactly(whole);
        assertThat(warned.warnings()).anyMatch(sentence -> sentence.contains("over 12 km from the nearest"));
        assertThat(STORED.with("mask", "FAR")
                        .with("envelope", "0,0,20000,20000")
                        .refusal())
                .startsWith("Input mask: no cell");
    }

    @Test
    void twoTilesAreTheHalvesOfOne() {
        double[] both = tile("700000,5500000,1180000,5900000,EPSG:3857", 24, 20);
        double[] west = tile("700000,5500000,940000,5900000,EPSG:3857", 12, 20);
        double[] east = tile("940000,5500000,1180000,5900000,EPSG:3857", 12, 20);
        for (int cell = 0; cell < both.length; cell++) {
            assertThat(both[cell]).isEqualTo((cell % 24 < 12 ? west : east)[cell / 24 * 12 + cell % 12]);
        }
        assertThat(Arrays.stream(west).max().orElseThrow()).isPositive();
        assertThat(east).contains(-9999);
    }

    @Test
    void aTileMayBeTheWorldLatitudeFirstOrEmpty() throws FactoryException {
        var world = new ReferencedEnvelope(-90, 90, -180, 180, CRS.decode("urn:ogc:def:crs:EPSG::4326"));
        double[] cells = tile(world, 360, 180);
        // The square lies from 7.7 to 9 degrees east and from 45.1 to 46.1 north.
        assertThat(cells[44 * 360 + 188]).isPositive().isEqualTo(tile("8,45,9,46,EPSG:4326", 1, 1)[0]);
        assertThat(IntStream.range(0, cells.length).filter(cell -> cells[cell] > 0))
                .allMatch(cell -> Math.abs(cell / 360 - 44) <= 1 && Math.abs(cell % 360 - 188) <= 1);
        assertThat(tile("100,-10,110,0,EPSG:4326", 4, 4)).containsOnly(-9999);
    }

    @Test
    void aRememberedFitServesOnlyTheSameMaxima() {
        Run tile = DRAWN.with("width", 10).with("height", 10).with("mask", "NONE");
        assertThat(tile.go().cells("upper", 0)).containsExactly(STORED.go().cells("upper", 0));
        var fewer = Tables.slice((SimpleFeatureCollection) RUN.inputs().get("stations"), 1, 320);
        assertThat(tile.with("stations", fewer).go().cells("upper", 0))
                .containsExactly(RUN.with("stations", fewer).go().cells("upper", 0))
                .isNotEqualTo(STORED.go().cells("upper", 0));
        assertThat(tile.without("height").refusal()).startsWith("Input height is missing");
        assertThat(tile.with("cellSize", 100.0).refusal()).startsWith("Input cellSize");
        assertThat(tile.with("width", 100_000).with("height", 100_000).refusal())
                .contains("ungauged.max.cells");
    }
}
