package org.ungauged.host.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.ungauged.host.files.Fixtures.column;
import static org.ungauged.host.files.Fixtures.gdal;
import static org.ungauged.host.files.Fixtures.names;
import static org.ungauged.host.files.Fixtures.shapes;
import static org.ungauged.host.files.Fixtures.stream;
import static org.ungauged.host.files.Fixtures.wkt;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;

class GeoPackageTest {
    @TempDir
    Path folder;

    private SimpleFeatureCollection writtenAndRead(SimpleFeatureCollection layer) throws IOException {
        GeoPackage.write(layer, "result", folder.resolve("result.gpkg"));
        return Layers.readFeatures(folder.resolve("result.gpkg"));
    }

    @Test
    void readsGdalsFeaturesWithHeights() throws Exception {
        var layer = Layers.readFeatures(gdal("two.gpkg#basins"));
        assertThat(column(layer, "name")).containsExactly("Mühl", "Łyna", "");
        assertThat(column(layer, "years")).containsExactly(30L, null, 5_000_000_000L);
        assertThat(column(layer, "opened")).containsExactly("1953-07-01", null, null);
        assertThat(shapes(layer))
                .startsWith(wkt("POLYGON ((0 0,0 9,9 9,9 0,0 0),(2 2,4 2,4 4,2 2))"))
                .last()
                .isNull();
        assertThat(layer.getSchema().getCoordinateReferenceSystem()).isEqualTo(CRS.decode("EPSG:3035", true));
    }

    @Test
    void readsGdalsAttributeTable() {
        var table = Layers.readFeatures(gdal("two.gpkg#MAXIMA"));
        assertThat(column(table, "q")).containsExactly(1.25, null, -3.0);
        assertThat(table.getSchema().getGeometryDescriptor()).isNull();
    }

    @Test
    void severalLayersNeedAChoice() {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Layers.read(gdal("two.gpkg")))
                .withMessage("two.gpkg holds the layers basins, maxima; choose one, as in two.gpkg#basins");
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Layers.read(gdal("two.gpkg#rivers")))
                .withMessage("two.gpkg has no layer rivers; choose from basins, maxima");
    }

    @ParameterizedTest
    @ValueSource(strings = {"EPSG:4326", "EPSG:31287", """
                PROJCS["local",GEOGCS["g",DATUM["d",SPHEROID["s",6377397.155,299.1528128]],PRIMEM["Greenwich",0],
                UNIT["degree",0.017453292519943295]],PROJECTION["Transverse_Mercator"],PARAMETER["central_meridian",11.5],
                PARAMETER["false_easting",1234],UNIT["m",1]]"""})
    void keepsTheCrsWithOrWithoutACode(String text) throws Exception {
        CoordinateReferenceSystem crs = text.startsWith("EPSG") ? CRS.decode(text, true) : CRS.parseWKT(text);
        var point = new TableBuilder("point");
        point.endRow(wkt("POINT (13 47)"));
        var read = writtenAndRead(point.build(crs));
        assertThat(CRS.equalsIgnoreMetadata(read.getSchema().getCoordinateReferenceSystem(), crs))
                .isTrue();
        assertThat(shapes(read)).containsExactly(wkt("POINT (13 47)"));
    }

    @Test
    void keepsColumnsThatAreNamedLikeItsOwn() throws IOException {
        var read = writtenAndRead(GeoJson.read(stream("""
                {"type":"Feature","properties":{"FID":"a","geom":true},"geometry":{"type":"Point","coordinates":[1,2]}}
                """), "f"));
        assertThat(column(read, "FID")).containsExactly("a");
        assertThat(column(read, "geom")).containsExactly(true);
    }

    @Test
    void anOutputReadAndWrittenAgainGainsNoColumn() throws IOException {
        var table = Csv.read(stream("id,q\n1,2.5\n"), "t");
        assertThat(names(writtenAndRead(writtenAndRead(table)))).containsExactly("fid", "id", "q");
    }

    private Path changed(String sql) throws IOException, SQLException {
        Path file = Files.copy(gdal("two.gpkg"), folder.resolve("two.gpkg"));
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file);
                Statement statement = database.createStatement()) {
            statement.executeUpdate(sql);
        }
        return folder.resolve("two.gpkg#basins");
    }

    /** Without its spaces, and with the header of a geometry that has no envelope. */
    private Path withWkb(String hex) throws IOException, SQLException {
        return changed("UPDATE basins SET geom_wkt = x'4750000100000000" + hex.replace(" ", "") + "' WHERE fid = 1");
    }

    private static void assertRefused(Path file, String message) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Layers.read(file))
                .withMessageContainingAll("two.gpkg", message);
    }

    @ParameterizedTest
    @CsvSource({"00000001, 0", "000003E9, 1", "000007D1, 1", "00000BB9, 2", "80000001, 1", "C0000001, 2"})
    void readsAPointWithHeightOrMeasure(String type, int more) throws Exception {
        Path file = withWkb("00" + type + "3FF0000000000000 4000000000000000" + "7FF8000000000000".repeat(more));
        assertThat(shapes(Layers.readFeatures(file))).startsWith(wkt("POINT (1 2)"));
    }

    @ParameterizedTest
    @CsvSource({
        "00 00000002 00000000 3FF0000000000000 4000000000000000, longer than its counts say",
        "00 00000002 7FFFFFFF 3FF0000000000000 4000000000000000, cut short",
        "00 00000001 7FF0000000000000 4000000000000000, no place on Earth",
        "00 0000000C 00000000, curves"
    })
    void refusesADamagedGeometry(String wkb, String message) throws Exception {
        assertRefused(withWkb(wkb), message);
    }

    @Test
    void deepCollectionsDoNotOverflowTheStack() throws Exception {
        assertRefused(withWkb("00 00000007 00000001".repeat(20_000)), Limits.NESTING.property());
    }

    @Test
    void refusesAGeometryColumnThatIsNotThere() throws Exception {
        assertRefused(changed("UPDATE gpkg_geometry_columns SET column_name = 'shape'"), "describe the geometry");
    }

    @Test
    void readsAView() throws Exception {
        changed("""
                CREATE VIEW wet AS SELECT * FROM basins WHERE q > 0;
                UPDATE gpkg_contents SET table_name = 'wet' WHERE table_name = 'basins';
                UPDATE gpkg_geometry_columns SET table_name = 'wet'""");
        assertThat(column(Layers.readFeatures(folder.resolve("two.gpkg#wet")), "q"))
                .containsExactly(1.25);
    }

    @Test
    void refusesAPageThatHasLostARow() throws Exception {
        Path file = folder.resolve("two.gpkg");
        GeoPackage.write(Csv.read(stream("id\nfirst\nsecond\n"), "t"), "t", file);
        byte[] bytes = Files.readAllBytes(file);
        int pageBytes = ByteBuffer.wrap(bytes).getShort(16);
        int page = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("second") / pageBytes;
        // The low byte of the page's count of rows.
        bytes[page * pageBytes + 4]--;
        assertRefused(Files.write(file, bytes), "is damaged");
    }

    @Test
    void refusesAFileThatIsNoGeoPackage() throws IOException {
        Path file = Files.writeString(folder.resolve("text.gpkg"), "id,q\n1,2\n");
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Layers.read(file))
                .withMessageStartingWith("text.gpkg cannot be read as a GeoPackage");
    }
}
