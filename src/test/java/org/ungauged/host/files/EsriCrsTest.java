package org.ungauged.host.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.geometry.jts.JTS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.locationtech.jts.geom.Coordinate;
import org.ungauged.gis.Crss;

class EsriCrsTest {
    // Published shifts of one datum differ by a metre or two; with none, the old grids are 100 m or more off.
    private static final double TOLERANCE_DEGREES = 3e-5;

    @TempDir
    Path folder;

    @ParameterizedTest(name = "EPSG:{0}")
    @CsvFileSource(resources = "esri-prj.txt", delimiter = '|', quoteCharacter = '\'')
    void aPrjPlacesAPointAsItsCodeDoesAndSoDoTheOutputs(
            int code, double lon, double lat, double x, double y, String prj) throws Exception {
        Files.writeString(folder.resolve("in.prj"), prj);
        var raster = Layers.readRaster(
                Files.writeString(folder.resolve("in.asc"), "ncols 1 nrows 1 xllcorner 0 yllcorner 0 cellsize 1 7"));
        try (OutputStream out = Files.newOutputStream(folder.resolve("out.tif"))) {
            GeoTiff.write(raster, out);
        }
        var point = new TableBuilder("point");
        point.endRow(Fixtures.wkt("POINT (0 0)"));
        GeoPackage.write(point.build(raster.getCoordinateReferenceSystem()), "point", folder.resolve("out.gpkg"));

        List<CoordinateReferenceSystem> systems = List.of(
                raster.getCoordinateReferenceSystem(),
                Layers.readRaster(folder.resolve("out.tif")).getCoordinateReferenceSystem(),
                Layers.readFeatures(folder.resolve("out.gpkg")).getSchema().getCoordinateReferenceSystem());
        for (int i = 0; i < systems.size(); i++) {
            var toDegrees = Crss.transform("in", systems.get(i), DefaultGeographicCRS.WGS84);
            assertThat(JTS.transform(new Coordinate(x, y), null, toDegrees).distance(new Coordinate(lon, lat)))
                    .as(
                            "EPSG:%d from the %s",
                            code, List.of(".prj", "GeoTIFF", "GeoPackage").get(i))
                    .isLessThan(TOLERANCE_DEGREES);
        }
    }
}
