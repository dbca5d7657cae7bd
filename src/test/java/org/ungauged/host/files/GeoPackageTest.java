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
import java.nio.file.Files;
import java.nio.file.Path;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.run.InputException;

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

    @Test
    void refusesAFileThatIsNoGeoPackage() throws IOException {
        Path file = Files.writeString(folder.resolve("text.gpkg"), "id,q\n1,2\n");
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Layers.read(file))
                .withMessageStartingWith("text.gpkg cannot be read as a GeoPackage");
    }
}
