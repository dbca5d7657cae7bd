package org.ungauged.testdata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.ungauged.testdata.Layer.Row;

class RegionNetworkTest {
    private static final Layer CATCHMENTS = Layer.read("catchments");
    private static final Layer RIVERS = Layer.read("rivers");
    private static final Layer GAUGES = Layer.read("gauges");

    // Areas are written to three decimals.
    private static final double ROUNDING_KM2 = 0.00051;

    @Test
    void polygonsAreValidAndHaveTheStatedArea() {
        assertThat(CATCHMENTS.rows()).hasSizeBetween(150, 250).allSatisfy(row -> {
            assertThat(row.geometry().isValid()).isTrue();
            assertThat(row.geometry().getArea() / 1e6).isCloseTo(row.number("area_km2"), within(ROUNDING_KM2));
            assertThat(row.geometry().contains(row.outlet())).isTrue();
        });
    }

    @Test
    void noBasinReachesTheEdgeOfTheDem() {
        var inner = new Envelope(400_250, 459_750, 4_960_250, 5_007_750);
        assertThat(CATCHMENTS.rows())
                .allMatch(row -> inner.contains(row.geometry().getEnvelopeInternal()));
    }

    @Test
    void catchmentsAreNestedWhereDownIdSaysSoAndOtherwiseApart() {
        for (Row small : CATCHMENTS.rows()) {
            for (Row large : CATCHMENTS.rows()) {
                if (small.number("area_km2") <= large.number("area_km2")) {
                    String relation = CATCHMENTS.drains(small, large) ? "T*F**F***" : "F********";
                    assertThat(small.geometry().relate(large.geometry(), relation))
                            .as("%s and %s relate as %s", small.id(), large.id(), relation)
                            .isTrue();
                }
            }
        }
    }

    @Test
    void ownAreasAddUpToEachWholeCatchment() {
        double[] ownKm2 = CATCHMENTS.rows().stream()
                .mapToDouble(row -> ownArea(row).getArea() / 1e6)
                .toArray();
        assertThat(Arrays.stream(ownKm2)).allMatch(areaKm2 -> areaKm2 > 0);
        for (Row whole : CATCHMENTS.rows()) {
            List<Row> rows = CATCHMENTS.rows();
            double sumKm2 = 0;
            for (int i = 0; i < rows.size(); i++) {
                sumKm2 += CATCHMENTS.drains(rows.get(i), whole) ? ownKm2[i] : 0;
            }
            assertThat(sumKm2).as(whole.id()).isCloseTo(whole.number("area_km2"), within(ROUNDING_KM2));
        }
    }

    @Test
    void areasAreThoseThatDrainToTheOutletsOnTheDem() {
        double[] areasKm2 =
                Drainage.of(Grid.REGION, SimulatedRegion.INSTANCE.demM).areasKm2();
        // Smoothing the outline moves a few cells' worth of area, which shows in the smallest catchments.
        assertThat(CATCHMENTS.rows())
                .allSatisfy(row -> assertThat(row.number("area_km2"))
                        .isCloseTo(
                                areasKm2[Grid.REGION.cellAt(row.number("x"), row.number("y"))], withinPercentage(5)));
    }

    @Test
    void demHasNoPitsOrFlats() {
        double[] demM = SimulatedRegion.INSTANCE.demM;
        int[] receiver = Drainage.of(Grid.REGION, demM).receiver();
        for (int cell = 0; cell < demM.length; cell++) {
            if (Grid.REGION.cellsFromEdge(cell) > 0) {
                assertThat(demM[receiver[cell]]).isLessThan(demM[cell]);
            }
        }
    }

    @Test
    void linesEndWhereTheNextBeginsAndCrossNowhere() {
        for (Row river : RIVERS.rows()) {
            var line = (LineString) river.geometry();
            assertThat(line.isSimple()).as(river.id()).isTrue();
            Geometry end = river.downId() == null
                    ? CATCHMENTS.get(river.id()).outlet()
                    : ((LineString) RIVERS.get(river.downId()).geometry()).getStartPoint();
            assertThat(line.getEndPoint().getCoordinate()).as(river.id()).isEqualTo(end.getCoordinate());
            assertThat(RIVERS.rows())
                    .filteredOn(other -> line.relate(other.geometry(), "T********"))
                    .containsExactly(river);
        }
    }

    @Test
    void linesLieInTheirCatchmentDownToItsOutlet() {
        assertThat(RIVERS.byId().keySet())
                .containsExactlyElementsOf(CATCHMENTS.byId().keySet());
        for (Row river : RIVERS.rows()) {
            Row catchment = CATCHMENTS.get(river.id());
            Coordinate[] vertices = river.geometry().getCoordinates();
            int outlet = Arrays.asList(vertices).indexOf(catchment.outlet().getCoordinate());
            assertThat(outlet).as(river.id()).isGreaterThanOrEqualTo(Math.max(0, vertices.length - 3));
            Geometry above = outlet == 0
                    ? catchment.outlet()
                    : river.geometry().getFactory().createLineString(Arrays.copyOf(vertices, outlet + 1));
            assertThat(ownArea(catchment).covers(above)).as(river.id()).isTrue();
            assertSame(river, catchment, "down_id", "area_km2", "h_mean", "map_mm");
        }
    }

    @Test
    void gaugesRepeatTheirCatchmentAndNameTheNextGaugeDownstream() {
        assertThat(GAUGES.rows()).hasSize(40).allSatisfy(gauge -> {
            Row catchment = CATCHMENTS.get(gauge.id());
            assertThat(gauge.geometry().equalsExact(catchment.geometry())).isTrue();
            assertSame(gauge, catchment, "x", "y", "area_km2", "h_mean", "map_mm");
            assertThat(gauge.downId())
                    .isEqualTo(GAUGES.rows().stream()
                            .filter(other -> other != gauge && CATCHMENTS.drains(catchment, other))
                            .min(Comparator.comparingDouble(other -> other.number("area_km2")))
                            .map(Row::id)
                            .orElse(null));
        });
    }

    @Test
    void runoffIsAPartOfThePrecipitationAndItsVolumeGrowsDownstream() {
        for (Row row : CATCHMENTS.rows()) {
            assertThat(row.number("true_runoff_mm")).isStrictlyBetween(0.0, row.number("map_mm"));
            double inflow = tributaries(row).stream()
                    .mapToDouble(RegionNetworkTest::volume)
                    .sum();
            // The means are over cells and the areas are the smoothed polygons'.
            assertThat(volume(row)).as(row.id()).isGreaterThan(0.99 * inflow);
        }
    }

    @Test
    void gaugedFloodsScatterAboutTheTruthAsTheirStandardErrorsSay() {
        double meanZ2 = GAUGES.rows().stream()
                .mapToDouble(gauge ->
                        (gauge.number("q_index") - CATCHMENTS.get(gauge.id()).number("true_q_index"))
                                / gauge.number("q_index_sd"))
                .map(z -> z * z)
                .average()
                .orElseThrow();
        // The central 99 % of chi-squared over its 40 degrees of freedom.
        assertThat(meanZ2).isBetween(0.52, 1.67);
    }

    private static void assertSame(Row row, Row catchment, String... columns) {
        for (String column : columns) {
            assertThat(row.properties().required(column))
                    .isEqualTo(catchment.properties().required(column));
        }
    }

    private static double volume(Row row) {
        return row.number("true_runoff_mm") * row.number("area_km2");
    }

    private static List<Row> tributaries(Row catchment) {
        return CATCHMENTS.rows().stream()
                .filter(row -> catchment.id().equals(row.downId()))
                .toList();
    }

    private static Geometry ownArea(Row catchment) {
        return tributaries(catchment).stream().map(Row::geometry).reduce(catchment.geometry(), Geometry::difference);
    }
}
