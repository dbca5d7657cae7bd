package org.ungauged.host.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ungauged.run.InputException;

class LayersTest {
    @TempDir
    Path folder;

    @Test
    void goesByTheExtensionInAnyCase() throws IOException {
        assertThat(Layers.read(Files.writeString(folder.resolve("G#1.CSV"), "id\n1")))
                .isInstanceOf(SimpleFeatureCollection.class);
        assertThat(Layers.read(Fixtures.gdal("int16.tif"))).isInstanceOf(GridCoverage2D.class);
        assertThat(Layers.isFeatures(Path.of("data.gpkg#gauges"))).isTrue();
        assertThat(Layers.isFeatures(Path.of("basins.dbf"))).isFalse();
        assertThat(Layers.isRaster(Path.of("DEM.ASC"))).isTrue();
    }

    @Test
    void saysWhatItWantedInstead() {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Layers.readFeatures(Fixtures.gdal("int16.tif")))
                .withMessageStartingWith("int16.tif cannot be read as features or a table; give a file ending in .shp");
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Layers.readRaster(Fixtures.gdal("basins.shp")))
                .withMessageStartingWith("basins.shp cannot be read as a raster");
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Layers.read(folder))
                .withMessageContaining("is a folder");
    }

    @Test
    void aMissingGeoPackageIsNotCreatedByLookingForIt() {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Layers.read(folder.resolve("none.gpkg#gauges")))
                .withMessageContaining("none.gpkg does not exist");
        assertThat(folder).isEmptyDirectory();
    }
}
