package org.ungauged.host.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.ungauged.host.files.Fixtures.bytes;
import static org.ungauged.host.files.Fixtures.gdal;
import static org.ungauged.host.files.Fixtures.stream;
import static org.ungauged.host.files.Fixtures.text;

import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageMetadata;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReaderSpi;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.geotools.api.referencing.crs.EngineeringCRS;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.Shared;
import org.ungauged.gis.Grid;
import org.ungauged.gis.RasterInput;
import org.ungauged.gis.RasterOutput;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

/** GeoTIFF and ArcGrid, on the one small DEM that make.sh defines. */
class RastersTest {
    private static final Envelope EXTENT = new Envelope(400_000, 400_300, 5_000_000, 5_000_200);
    private static final String GRID = """
            ncols 3
            nrows 2
            xllcorner 400000
            yllcorner 5000000
            cellsize 100
            NODATA_value -9999
            1 2 3
            4 -9999 6
            """;

    @TempDir
    Path folder;

    private static float[] cells(GridCoverage2D raster) {
        Raster data = raster.getRenderedImage().getData();
        return data.getSamples(data.getMinX(), data.getMinY(), data.getWidth(), data.getHeight(), 0, (float[]) null);
    }

    private static Envelope extent(GridCoverage2D raster) {
        return new Envelope(raster.getEnvelope2D());
    }

    private static void assertIsTheDem(GridCoverage2D raster) {
        assertThat(cells(raster)).containsExactly(1, 2, 3, 4, -9999, 6);
        assertThat(extent(raster)).isEqualTo(EXTENT);
        assertThat(raster.getSampleDimension(0).getNoDataValues()).containsExactly(-9999);
    }

    private static GridCoverage2D throughGeoTiff(GridCoverage2D raster) throws IOException {
        return GeoTiff.read(new ByteArrayInputStream(bytes(out -> GeoTiff.write(raster, out))), "again.tif");
    }

    @Test
    void nodataScaleAndOffsetMayStandBesideAGeoTiff() {
        assertThat(cells(Layers.readRaster(gdal("noted.tif")))).containsExactly(10.5f, 11, 11.5f, 12, Float.NaN, 13);
    }

    @ParameterizedTest
    @CsvSource({"half.tif, half precision", "white.tif, white as zero"})
    void refusesCellsThatWouldBeMisread(String name, String message) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Layers.readRaster(gdal(name)))
                .withMessageContainingAll(name, message);
    }

    @ParameterizedTest
    @CsvSource({"feet.tif, 1", "int16.tif, 0"})
    void aDemThatIsLabelledAsInFeetIsDoubted(String name, int doubts) {
        var notices = new Notices();
        RasterInput.dem(Layers.readRaster(gdal(name)), null, notices, Progress.NONE);
        assertThat(notices.texts()).hasSize(doubts).allMatch(sentence -> sentence.contains("in feet"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"int16.tif", "tiled.tif"})
    void readsGdalsGeoTiffAndWritesOneThatGeoToolsReads(String name) throws Exception {
        GridCoverage2D raster = Layers.readRaster(gdal(name));
        assertIsTheDem(raster);
        assertIsTheDem(throughGeoTiff(raster));
        Path file = Files.write(folder.resolve("out.tif"), bytes(out -> GeoTiff.write(raster, out)));
        var reader = new GeoTiffReader(file.toFile());
        GridCoverage2D theirs = reader.read(null);
        assertIsTheDem(theirs);
        assertThat(CRS.lookupEpsgCode(theirs.getCoordinateReferenceSystem(), false))
                .isEqualTo(32632);
        theirs.dispose(true);
        reader.dispose();
    }

    @Test
    void appliesGdalsScaleAndOffset() {
        assertThat(cells(Layers.readRaster(gdal("scaled.tif")))).containsExactly(10.5f, 11, 11.5f, 12, Float.NaN, 13);
    }

    @Test
    void aPlainTiffNeedsItsWorldFile() throws IOException {
        GridCoverage2D raster = Layers.readRaster(gdal("plain.tif"));
        assertThat(extent(raster)).isEqualTo(EXTENT);
        assertThat(raster.getCoordinateReferenceSystem()).isInstanceOf(EngineeringCRS.class);
        Path alone = Files.copy(gdal("plain.tif"), folder.resolve("alone.tif"));
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Layers.read(alone))
                .withMessageStartingWith("alone.tif does not say where its cells lie");
    }

    @ParameterizedTest
    @ValueSource(strings = {"int16.tif", "tiled.tif", "scaled.tif"})
    void refusesAGeoTiffCutAnywhere(String name) throws IOException {
        byte[] whole = Files.readAllBytes(gdal(name));
        for (int length = 0; length < whole.length; length += 7) {
            var cut = new ByteArrayInputStream(Arrays.copyOf(whole, length));
            assertThatExceptionOfType(InputException.class)
                    .as("%d bytes", length)
                    .isThrownBy(() -> GeoTiff.read(cut, name))
                    .withMessageStartingWith(name);
        }
    }

    @Test
    void writesARasterWithoutACrs() throws IOException {
        GridCoverage2D again = throughGeoTiff(ArcGrid.read(stream(GRID), "dem.asc"));
        assertIsTheDem(again);
        assertThat(again.getCoordinateReferenceSystem()).isInstanceOf(EngineeringCRS.class);
    }

    @Test
    void writesALatitudeFirstRasterEastFirstAndDeclaresNoNodataThatItLacks() throws Exception {
        var box = new ReferencedEnvelope(45, 47, 7, 10, CRS.decode("urn:ogc:def:crs:EPSG::4326"));
        GridCoverage2D again =
                throughGeoTiff(new GridCoverageFactory().create("r", new float[][] {{0, 2, 3}, {4, 5, 6}}, box));
        assertThat(extent(again)).isEqualTo(new Envelope(7, 10, 45, 47));
        assertThat(cells(again)).containsExactly(0, 2, 3, 4, 5, 6);
        assertThat(again.getSampleDimension(0).getNoDataValues()).isNull();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void declaresTheBandsThatAreNoColours(int bands) throws IOException {
        Grid grid = new RasterInput("dem", Layers.readRaster(gdal("int16.tif")), 0, null, Progress.NONE).grid();
        var bytes = new ByteArrayOutputStream();
        GeoTiff.write(new RasterOutput("r", grid, "abcde".substring(0, bands).split("")).build(), bytes);
        var reader = new TIFFImageReaderSpi().createReaderInstance();
        reader.setInput(new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes.toByteArray())));
        var tags = (TIFFImageMetadata) reader.getImageMetadata(0);
        int colours = tags.getTIFFField(262).getAsInt(0) == 2 ? 3 : 1;
        var extra = tags.getTIFFField(338);
        assertThat(extra == null ? new char[0] : extra.getAsChars()).isEqualTo(new char[bands - colours]);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void keepsTheBandsOfARasterThatAProcessMade(int bands) throws IOException {
        Grid grid = new RasterInput("dem", Layers.readRaster(gdal("int16.tif")), 0, null, Progress.NONE).grid();
        var made = new RasterOutput(
                "r",
                grid,
                IntStream.range(0, bands).mapToObj(band -> "b" + band).toArray(String[]::new));
        IntStream.range(0, bands).forEach(band -> made.set(band, 5, band + 0.5));
        GridCoverage2D again = throughGeoTiff(made.build());
        Raster data = again.getRenderedImage().getData();
        for (int band = 0; band < bands; band++) {
            assertThat(data.getSamples(1, 1, 2, 1, band, (float[]) null)).containsExactly(-9999, band + 0.5f);
            assertThat(again.getSampleDimension(band).getNoDataValues()).containsExactly(-9999);
        }
        assertThat(extent(again)).isEqualTo(EXTENT);
    }

    @Test
    void readsAnAsciiGridByCentresWithNoFinalNewline() {
        assertIsTheDem(ArcGrid.read(
                stream("NCOLS 3\r\nNROWS\t2\r\nXLLCENTER 400050\r\nYLLCENTER 5000050\r\nCELLSIZE 100\r\n"
                        + "NODATA_VALUE -9999.0\r\n 1 2\r\n3e0 4 -9999 6"),
                "dem.asc"));
    }

    @Test
    void anAsciiGridTakesItsCrsFromAPrj() throws IOException {
        Path file = Files.writeString(folder.resolve("dem.asc"), GRID);
        assertThat(Layers.readRaster(file).getCoordinateReferenceSystem()).isInstanceOf(EngineeringCRS.class);
        Files.copy(gdal("basins.prj"), folder.resolve("dem.prj"));
        assertThat(Layers.readRaster(file)
                        .getCoordinateReferenceSystem()
                        .getName()
                        .getCode())
                .contains("LV03");
    }

    @Test
    void writesTheAsciiGridThatGdalWasGiven() throws IOException {
        assertThat(text(out -> ArcGrid.write(Layers.readRaster(gdal("int16.tif")), out)))
                .isEqualTo(GRID);
    }

    @Test
    void anAsciiGridKeepsOblongCellsAndEveryDigit() throws IOException {
        var box = new ReferencedEnvelope(0, 6, 0, 1, null);
        float[] values = {1f / 3, 1e-20f, Float.NaN};
        GridCoverage2D raster = new GridCoverageFactory().create("r", new float[][] {values}, box);
        GridCoverage2D again = ArcGrid.read(stream(text(out -> ArcGrid.write(raster, out))), "r.asc");
        assertThat(extent(again)).isEqualTo(new Envelope(0, 6, 0, 1));
        assertThat(cells(again)).containsExactly(1f / 3, 1e-20f, -9999);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-9999 6|-9999|dem.asc has 5 cells but its header promises 6",
                "1 2 3|1 2 3 3|dem.asc has 7 cells but its header promises 6",
                "1 2 3|1 2,5 3|dem.asc, line 7: 2,5 is not a number",
                "cellsize 100|''|dem.asc has no cellsize in its header",
                "ncols 3|ncols 0|dem.asc: ncols is 0.0",
                "ncols 3|ncols 1000000000|dem.asc has 6 cells but its header promises 2000000000"
            })
    void refusesADamagedAsciiGrid(String from, String to, String message) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> ArcGrid.read(stream(GRID.replace(from, to)), "dem.asc"))
                .withMessageStartingWith(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rainfall/swiss_dem_2km.tif", "rainfall/sic97_dem.tif", "terrain/tujunga_dem.tif"})
    void realDemsEqualWhatGeoToolsOwnReaderGives(String name) throws IOException {
        Path file = Shared.path("reference/" + name);
        var reader = new GeoTiffReader(file.toFile());
        GridCoverage2D theirs = reader.read(null);
        GridCoverage2D ours = Layers.readRaster(file);
        assertThat(Arrays.mismatch(cells(ours), cells(theirs))).isEqualTo(-1);
        assertThat(ours.getEnvelope2D().boundsEquals2D(theirs.getEnvelope2D(), 1e-6))
                .isTrue();
        theirs.dispose(true);
        reader.dispose();
    }
}
