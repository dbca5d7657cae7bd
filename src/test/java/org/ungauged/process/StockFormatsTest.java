package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;

import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.Shapes;
import org.ungauged.Tables;

/** Features as GeoServer's own codecs deliver them, which differs from how the host reads them. */
class StockFormatsTest {
    private static final SimpleFeatureCollection GAUGES = Tables.example("gauges.geojson");
    private static final Run RUN = Run.of("TopKriging")
            .with("gauges", GAUGES)
            .with("value", "q_index")
            .with("scaling", "FITTED")
            .with("variogram", "Exp(1,30000,0)");

    private static SimpleFeatureCollection retyped(Class<?> type, CoordinateReferenceSystem crs) {
        var builder = new SimpleFeatureTypeBuilder();
        builder.setName("features");
        builder.setCRS(crs);
        builder.add("shape", Geometry.class);
        builder.add("q_index", type);
        var schema = builder.buildFeatureType();
        return new ListFeatureCollection(
                schema,
                DataUtilities.list(GAUGES).stream()
                        .map(row -> SimpleFeatureBuilder.build(
                                schema, new Object[] {row.getDefaultGeometry(), row.getAttribute("q_index")}, null))
                        .toList());
    }

    private static double[] loo(Run run) {
        return run.go().rows("validation").numbers("loo");
    }

    @Test
    void numbersAsTextAreNumbers() {
        assertThat(loo(RUN.with(
                        "gauges", retyped(String.class, GAUGES.getSchema().getCoordinateReferenceSystem()))))
                .containsExactly(loo(RUN));
    }

    @Test
    void aMeasurementThatMayHaveLostItsDecimalsIsWarnedOf() {
        assertThat(RUN.with("gauges", retyped(Integer.class, GAUGES.getSchema().getCoordinateReferenceSystem()))
                        .go()
                        .warnings())
                .anyMatch(sentence -> sentence.contains("q_index arrived as whole numbers"));
    }

    @Test
    void projectedCoordinatesLabelledAsDegreesNeedTheirCrs() {
        Run mislabelled = RUN.with("gauges", retyped(Double.class, DefaultGeographicCRS.WGS84));
        assertThat(mislabelled.refusal()).contains("not degrees", "input crs");
        assertThat(loo(mislabelled.with("crs", "EPSG:32632"))).containsExactly(loo(RUN));
    }

    @Test
    void withoutACrsCoordinatesAreMetresButNeverMixedWithOthers() {
        Run bare = RUN.with("gauges", retyped(Double.class, null));
        assertThat(loo(bare)).containsExactly(loo(RUN));
        assertThat(bare.go().warnings()).anyMatch(sentence -> sentence.contains("taken as metres"));
        assertThat(bare.with("targets", GAUGES).refusal()).contains("the gauges have none");
    }

    @Test
    void geometriesThatGmlLostAreNotTakenForATable() {
        Geometry lost = Shapes.box(0, 0, 1, 1).getFactory().createPolygon();
        assertThat(RUN.with("gauges", Tables.edit(GAUGES, rows -> rows.forEach(row -> row.setDefaultGeometry(lost))))
                        .refusal())
                .contains("geometries are empty", "CDATA");
    }

    /** GeoServer answers with nothing at all if a null output is asked for by reference. */
    @ParameterizedTest
    @MethodSource("org.ungauged.process.Examples#all")
    void noDeclaredOutputIsNull(Run run) {
        var declared = new HydroProcessFactory().getResultInfo(new NameImpl("hydro", run.process()), null);
        assertThat(run.go().all()).containsOnlyKeys(declared.keySet()).doesNotContainValue(null);
    }

    @Test
    void oneIdMayBeSpeltInSeveralWays() {
        Run run = Run.of("AlongStream")
                .with("regional", "area_km2")
                .with(
                        "gauges",
                        Tables.csv(
                                "id,down_id,area_km2,q_index,q_index_sd\n0076,,90,80,8\nb,76.0,30,35,4\nc,76,20,18,2"));
        assertThat(run.go().report().get("pairs").intValue()).isEqualTo(4);
    }
}
