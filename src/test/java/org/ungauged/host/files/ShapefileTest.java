package org.ungauged.host.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.ungauged.host.files.Fixtures.column;
import static org.ungauged.host.files.Fixtures.gdal;
import static org.ungauged.host.files.Fixtures.names;
import static org.ungauged.host.files.Fixtures.shapes;
import static org.ungauged.host.files.Fixtures.wkt;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.JTS;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.ungauged.Shared;
import org.ungauged.run.InputException;

class ShapefileTest {
    private static final List<String> PARTS = List.of("shp", "shx", "dbf", "prj", "cpg");

    @TempDir
    Path folder;

    @BeforeEach
    void copyTheShapefile() throws IOException {
        for (String extension : PARTS) {
            Files.copy(gdal("basins." + extension), part(extension));
        }
    }

    private Path part(String extension) {
        return folder.resolve("basins." + extension);
    }

    private SimpleFeatureCollection read() {
        return Layers.readFeatures(part("shp"));
    }

    private void edit(String extension, String from, String to) throws IOException {
        String bytes = Files.readString(part(extension), StandardCharsets.ISO_8859_1);
        assertThat(bytes).contains(from);
        Files.writeString(part(extension), bytes.replace(from, to), StandardCharsets.ISO_8859_1);
    }

    private void assertRefused(String message) {
        assertThatExceptionOfType(InputException.class).isThrownBy(this::read).withMessageStartingWith(message);
    }

    private Path zip(String... stems) throws IOException {
        Path file = folder.resolve("layers.zip");
        try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (String stem : stems) {
                for (String extension : PARTS) {
                    zip.putNextEntry(new ZipEntry(stem + "." + extension));
                    Files.copy(part(extension), zip);
                }
            }
        }
        return file;
    }

    private static void assertIsTheBasins(SimpleFeatureCollection layer) {
        assertThat(column(layer, "id")).containsExactly("0012", "13", "14");
        assertThat(column(layer, "name")).containsExactly("Mühl", "Łyna", null);
        assertThat(column(layer, "years")).containsExactly(30L, null, 5_000_000_000L);
        assertThat(column(layer, "q")).containsExactly(1.25, null, -3.0);
        assertThat(column(layer, "opened")).containsExactly("1953-07-01", null, null);
        assertThat(shapes(layer))
                .containsExactly(
                        wkt("POLYGON ((0 0,0 9,9 9,9 0,0 0),(2 2,4 2,4 4,2 2))"),
                        wkt("MULTIPOLYGON (((20 0,20 5,25 5,20 0)),((30 0,30 5,35 5,30 0)))"),
                        null);
    }

    @Test
    void readsHolesPartsNullShapesDatesAndItsCodePage() {
        assertIsTheBasins(read());
    }

    @Test
    void needsNeitherIndexNorProjection() throws IOException {
        Files.delete(part("shx"));
        Files.delete(part("prj"));
        assertIsTheBasins(read());
        assertThat(read().getSchema().getCoordinateReferenceSystem()).isNull();
    }

    @Test
    void aLatitudeFirstPrjDoesNotTurnTheCoordinates() throws IOException {
        Files.writeString(part("prj"), """
                GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],
                UNIT["degree",0.0174532925199433],AXIS["Latitude",NORTH],AXIS["Longitude",EAST]]""");
        assertThat(CRS.getAxisOrder(read().getSchema().getCoordinateReferenceSystem()))
                .isEqualTo(CRS.AxisOrder.EAST_NORTH);
    }

    @Test
    void leavesOutARowMarkedAsDeletedWithItsShape() throws IOException {
        edit("dbf", " 0012", "*0012");
        assertThat(column(read(), "id")).containsExactly("13", "14");
        assertThat(shapes(read()).get(0).getNumGeometries()).isEqualTo(2);
    }

    @Test
    void refusesTextInANumberField() throws IOException {
        edit("dbf", "1.2500", "1.2x00");
        assertRefused("basins.shp, row 1, column q: 1.2x00 is not a number");
    }

    @Test
    void refusesTextThatIsNotInTheStatedEncoding() throws IOException {
        Files.writeString(part("cpg"), "UTF-8");
        assertRefused("basins.shp, row 1, column name: the text is not in UTF-8");
    }

    @Test
    void refusesAMissingTableAndAnUnreadablePrj() throws IOException {
        Files.writeString(part("prj"), "PROJCS[");
        assertRefused("basins.shp: its CRS definition cannot be read");
        Files.delete(part("dbf"));
        assertRefused("basins.shp has no .dbf beside it");
    }

    @ParameterizedTest
    @ValueSource(strings = {"shp", "shx", "dbf"})
    void refusesAPartThatIsCutShort(String extension) throws IOException {
        byte[] whole = Files.readAllBytes(part(extension));
        Files.write(part(extension), Arrays.copyOf(whole, whole.length - 16));
        assertRefused("basins.shp");
    }

    @Test
    void readsAZipWhereverItsFilesLie() throws IOException {
        assertIsTheBasins(Layers.readFeatures(zip("../data/basins", "__MACOSX/data/._basins")));
    }

    @Test
    void aZipOfSeveralLayersNeedsAChoice() throws IOException {
        Path zip = zip("basins", "rivers");
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Layers.read(zip))
                .withMessage("layers.zip holds the layers basins, rivers; choose one, as in layers.zip#basins");
        assertIsTheBasins(Layers.readFeatures(folder.resolve("layers.zip#rivers")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"observations", "predictionLocations", "riverNetwork"})
    void theAustrianShapefilesEqualTheirGeoJsonCopies(String name) throws Exception {
        Path austria = Shared.path("reference/topkriging/austria");
        var shapefile = Layers.readFeatures(austria.resolve("shapefile/" + name + ".shp"));
        var copy = Layers.readFeatures(austria.resolve(name + ".geojson"));
        assertThat(names(shapefile)).isEqualTo(names(copy));
        names(copy).forEach(key -> assertThat(column(shapefile, key)).as(key).isEqualTo(column(copy, key)));
        assertThat(shapes(shapefile))
                .map(shape -> shape.norm())
                .isEqualTo(shapes(copy).stream().map(shape -> shape.norm()).toList());
        // The .prj names no datum, so it is the projection alone that can agree: the false origin is at 13°20' E, 47.5°
        // N.
        CoordinateReferenceSystem crs = shapefile.getSchema().getCoordinateReferenceSystem();
        Coordinate origin = JTS.transform(
                new Coordinate(400_000, 400_000),
                null,
                CRS.findMathTransform(crs, CRS.getProjectedCRS(crs).getBaseCRS()));
        assertThat(origin.distance(new Coordinate(13 + 1.0 / 3, 47.5))).isLessThan(1e-9);
    }
}
