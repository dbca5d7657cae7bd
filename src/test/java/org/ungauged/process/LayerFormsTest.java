package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.ungauged.Tables;
import org.ungauged.gis.Columns;
import org.ungauged.gis.Crss;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.gis.Table;
import org.ungauged.host.files.ArcGrid;
import org.ungauged.host.files.Layers;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

/** Layers as GIS programs leave them give the clean layer's result, or a message that names the cause. */
class LayerFormsTest {
    private static final SimpleFeatureCollection GAUGES = Tables.slice(Tables.example("gauges.geojson"), 22, 34);
    private static final SimpleFeatureCollection TARGETS = Tables.slice(Tables.example("catchments.geojson"), 140, 144);
    private static final Run KRIGING = Run.of("TopKriging")
            .with("gauges", GAUGES)
            .with("targets", TARGETS)
            .with("value", "lcv")
            .with("variogram", "Exp(1,30000,0)");
    private static final AffineTransformation SWAP = new AffineTransformation(0, 1, 0, 1, 0, 0);
    private static final String VALLEY = "ncols 5\nnrows 4\nxllcorner 400000\nyllcorner 5000000\ncellsize 1000\n"
            + "X 390 380 390 X\n330 320 310 320 330\n230 220 210 220 230\n130 120 110 120 130";

    @TempDir
    Path folder;

    private static SimpleFeatureCollection redrawn(SimpleFeatureCollection layer, UnaryOperator<Geometry> change) {
        var type = new SimpleFeatureTypeBuilder();
        type.init(layer.getSchema());
        type.remove("geometry");
        type.add("geometry", Geometry.class, layer.getSchema().getCoordinateReferenceSystem());
        var changed = new ListFeatureCollection(type.buildFeatureType());
        for (SimpleFeature row : DataUtilities.list(layer)) {
            SimpleFeature copy = SimpleFeatureBuilder.retype(row, changed.getSchema());
            copy.setDefaultGeometry(change.apply(((Geometry) row.getDefaultGeometry()).copy()));
            changed.add(copy);
        }
        return changed;
    }

    private static double[] estimates(Run run) {
        return run.go().rows("result").numbers("estimate");
    }

    private static GridCoverage2D grid(String text) {
        return ArcGrid.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "dem.asc");
    }

    private static Run basin(GridCoverage2D dem) {
        return Run.of("Catchments").with("dem", dem).with("outlets", Tables.csv("id,x,y\na,402500,5000500"));
    }

    @Test
    void heightsAndMultiPartsChangeNothing() {
        UnaryOperator<Geometry> lifted = shape -> {
            shape.apply((CoordinateFilter) point -> point.setZ(point.x % 900));
            return shape instanceof Polygon polygon
                    ? shape.getFactory().createMultiPolygon(new Polygon[] {polygon})
                    : shape;
        };
        assertThat(estimates(KRIGING.with("gauges", redrawn(GAUGES, lifted)).with("targets", redrawn(TARGETS, lifted))))
                .containsExactly(estimates(KRIGING));
    }

    @ParameterizedTest
    @ValueSource(strings = {"D_ETRS_1989", "D_unknown"})
    void onlyADatumThatMayLieOffWgs84IsDoubted(String datum) {
        String prj = """
                GEOGCS["GCS",DATUM["%s",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],\
                UNIT["Degree",0.0174532925199433]]""".formatted(datum);
        Run run = KRIGING.with("crs", prj)
                .with("targets", Tables.csv("id,WKT\na,\"POLYGON((8 45,8.1 45,8 45.1,8 45))\""));
        assertThat(String.join(" ", run.go().warnings()).contains("No datum shift"))
                .isEqualTo(datum.equals("D_unknown"));
    }

    @ParameterizedTest
    @CsvSource({"31300, true", "31370, false"})
    void aCrsOnWhichProjAndEpsgDifferIsDoubted(int code, boolean doubted) {
        var notices = new Notices();
        var table = Table.read("targets", Tables.csv("id,x,y\na,160000,132000"), Progress.NONE);
        new MetricFrame("EPSG:4326")
                .project(new Layer("targets", table, Columns.none(), Crss.parse("EPSG:" + code), notices));
        assertThat(String.join(" ", notices.texts()).contains("750 m")).isEqualTo(doubted);
    }

    @Test
    void feetAndLatitudeFirstAreConverted() throws IOException {
        String feet = Files.readString(Path.of("test-data/dem.prj"))
                .replace("500000", "1640419.947506562")
                .replace(",AUTHORITY[\"EPSG\",\"32632\"]", "")
                .replace("WGS 84 / UTM zone 32N", "UTM in feet")
                .replaceFirst("(?i)UNIT\\[\"met(er|re)\",1(\\.0)?]", "UNIT[\"Foot\",0.3048]");
        var scale = AffineTransformation.scaleInstance(1 / 0.3048, 1 / 0.3048);
        var table = new StringBuilder("id,lcv,WKT");
        DataUtilities.list(GAUGES)
                .forEach(row -> table.append("\n%s,%s,\"%s\""
                        .formatted(row.getAttribute("id"), row.getAttribute("lcv"), scale.transform((Geometry)
                                row.getDefaultGeometry()))));
        double[] clean = estimates(KRIGING);
        // Another projection lays the lattice of the integrals differently, and has a slightly different scale.
        for (Run run : List.of(
                KRIGING.with("gauges", Tables.csv(table.toString())).with("crs", feet),
                KRIGING.with("targets", Tables.reproject(TARGETS, "urn:ogc:def:crs:EPSG::4326")))) {
            double[] found = estimates(run);
            for (int row = 0; row < clean.length; row++) {
                assertThat(found[row]).isCloseTo(clean[row], withinPercentage(0.2));
            }
        }
        Files.writeString(folder.resolve("dem.prj"), feet);
        var outputs = basin(Layers.readRaster(Files.writeString(folder.resolve("dem.asc"), VALLEY.replace("X", "400"))))
                .go();
        assertThat(outputs.rows("result").numbers("area_km2")[0])
                .isCloseTo(20 * 0.3048 * 0.3048, withinPercentage(1.5));
        assertThat(outputs.warnings()).anyMatch(sentence -> sentence.contains("is in feet, but its elevations"));
    }

    @Test
    void swappedAxesAndDistantLayersAreNamed() {
        var degrees = Tables.reproject(TARGETS, "EPSG:4326");
        assertThat(KRIGING.with("targets", redrawn(degrees, SWAP::transform)).refusal())
                .contains("gauges and targets do not overlap", "swapped");
        Run stored = Run.of("TopKriging").with("model", KRIGING.go().model());
        assertThat(stored.with("targets", redrawn(TARGETS, SWAP::transform)).refusal())
                .contains("swapped");
        assertThat(KRIGING.with(
                                "targets",
                                redrawn(
                                        degrees,
                                        shape -> SWAP.transform(AffineTransformation.translationInstance(100, 0)
                                                .transform(shape))))
                        .refusal())
                .contains("if latitude comes first, swap the axes");
        assertThat(KRIGING.with(
                                "targets",
                                redrawn(TARGETS, AffineTransformation.translationInstance(0, 1e6)::transform))
                        .go()
                        .warnings())
                .anyMatch(sentence -> sentence.contains("gauges and targets do not overlap"));
        assertThat(basin(grid(VALLEY.replace("X", "400").replace("400000", "900000")))
                        .go()
                        .warnings())
                .anyMatch(sentence -> sentence.contains("not on the dem"));
    }

    @Test
    void aRingThatTouchesItselfKeepsItsAreaAndARowWithoutAShapeItsPlace() throws ParseException {
        // A square of 4 km with a hole, drawn as one ring as ArcGIS does.
        Geometry ring = new WKTReader().read("POLYGON ((0 0, 2 0, 1 1, 3 1, 2 0, 4 0, 4 4, 0 4, 0 0))");
        Geometry holed = new WKTReader().read("POLYGON ((0 0, 2 0, 4 0, 4 4, 0 4, 0 0), (2 0, 1 1, 3 1, 2 0))");
        Coordinate near = TARGETS.getBounds().centre();
        var place = AffineTransformation.scaleInstance(1000, 1000).translate(near.x, near.y);
        var targets = Tables.csv(
                "id,WKT\nring,\"" + place.transform(ring) + "\"\nnone,\nholed,\"" + place.transform(holed) + "\"");
        var rows =
                KRIGING.with("targets", targets).with("crs", "EPSG:32632").go().rows("result");
        assertThat(rows.get(0).number("estimate")).isCloseTo(rows.get(2).number("estimate"), withinPercentage(1e-9));
        assertThat(rows.get(0).text("flags")).contains("repaired");
        assertThat(rows.get(1).text("flags")).contains("missing_input");
    }

    @Test
    void aGaugeThatComesTwiceIsNamed() {
        var twice = Tables.edit(GAUGES, rows -> rows.add(SimpleFeatureBuilder.copy(rows.get(0))));
        assertThat(KRIGING.with("gauges", twice).refusal()).contains("row 13", "row 1 has the same id");
        DataUtilities.list(twice).get(12).setAttribute("id", "twin");
        assertThat(KRIGING.with("gauges", twice).refusal()).contains("twin", "same catchment");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-9999", "-32768", "32767", "nan", "-3.4028235e38"})
    void nodataThatIsNotDeclaredIsNoLand(String filler) {
        var row = basin(grid(VALLEY.replace("X", filler))).go().rows("result").get(0);
        var declared = basin(grid(
                        VALLEY.replace("cellsize", "nodata_value -1\ncellsize").replace("X", "-1")))
                .go()
                .rows("result")
                .get(0);
        assertThat(row.values()).isEqualTo(declared.values());
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-1", "-99"})
    void aFillRoundAClippedDemIsDoubted(String fill) {
        assertThat(basin(grid(VALLEY.replace("X", fill))).go().warnings())
                .anyMatch(sentence -> sentence.contains("If " + fill + " stands for nodata"));
    }

    @Test
    void anyColumnThatStockGeoJsonMayHaveCutOrEmptiedIsWarnedOf() throws Exception {
        var type = DataUtilities.createType(
                "features", "id:String,year:Integer,q_peak:Double,duration_h:Integer,lkur:String");
        var features = new ListFeatureCollection(
                type, List.of(SimpleFeatureBuilder.build(type, new Object[] {"a", 12, 2.5, 0, null}, null)));
        var notices = new Notices();
        var layer = new Layer("maxima", Table.read("maxima", features, Progress.NONE), Columns.none(), null, notices);
        List.of("year", "q_peak", "duration_h", "lkur").forEach(layer::numbers);
        assertThat(notices.texts())
                .satisfiesExactly(
                        sentence -> assertThat(sentence).contains("duration_h arrived as whole numbers"),
                        sentence -> assertThat(sentence).contains("lkur arrived empty"));
    }
}
