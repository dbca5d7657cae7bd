package org.ungauged.host.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.ungauged.host.files.Fixtures.gdal;
import static org.ungauged.host.files.Fixtures.stream;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.Workbooks;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;

/** The readers hold files to the limits themselves, since a file is read before any process sees it. */
class ReaderLimitsTest {
    @TempDir
    Path folder;

    private static void assertRefused(ThrowingCallable reading, String message) {
        assertThatExceptionOfType(InputException.class).isThrownBy(reading).withMessageContaining(message);
        assertThat(Memory.booked()).isZero();
    }

    private static void assertRefusedUnder(String property, int most, ThrowingCallable reading, String message) {
        System.setProperty(property, String.valueOf(most));
        try {
            assertRefused(reading, message);
        } finally {
            System.clearProperty(property);
        }
    }

    static Map<String, byte[]> shapefile(String stem) throws IOException {
        Map<String, byte[]> parts = new TreeMap<>();
        for (String extension : new String[] {".shp", ".shx", ".dbf", ".cpg"}) {
            parts.put(stem + extension, Files.readAllBytes(gdal("basins" + extension)));
        }
        return parts;
    }

    private static Object unzip(Map<String, byte[]> parts) {
        return Shapefile.readZip(new ByteArrayInputStream(Workbooks.zip(parts)), "b.zip");
    }

    @ParameterizedTest
    @CsvSource({
        "ROWS, basins.shp", "COLUMNS, basins.shp", "VERTICES, basins.shp", "ROWS, two.gpkg#maxima",
                "COLUMNS, two.gpkg#maxima",
        "ROWS, peaks.xlsx#Peaks", "COLUMNS, peaks.xlsx#Peaks", "CELLS, int16.tif", "ROWS, gauges.geojson",
                "COLUMNS, gauges.geojson",
        "VERTICES, gauges.geojson", "NESTING, gauges.geojson", "NESTING, dem.asc", "ROWS, flood-maxima.csv",
                "COLUMNS, flood-maxima.csv"
    })
    void eachFormatHoldsItsLimits(Limits limit, String file) {
        Path example = Path.of("test-data", file);
        assertRefusedUnder(
                limit.property(), 1, () -> Layers.read(Files.exists(example) ? example : gdal(file)), limit.property());
    }

    @Test
    void aFileThatTheMemoryCannotHoldIsRefusedAsItIsRead() {
        assertRefusedUnder(
                Memory.PROPERTY, 1, () -> Layers.read(Path.of("test-data/hourly-flows.csv")), "MB of memory");
    }

    @Test
    void aGridThatIsTooLargeIsRefusedAtItsStart() {
        String grid = "ncols 20000\nnrows 20000\nxllcorner 0\nyllcorner 0\ncellsize 1\n" + "1 1 1 1\n".repeat(300_000);
        assertRefused(() -> ArcGrid.read(stream(grid), "g.asc"), Limits.CELLS.property());
    }

    @Test
    void deepBracketsDoNotOverflowTheStack() {
        assertRefused(
                () -> Csv.read(stream("WKT\n" + "GEOMETRYCOLLECTION(".repeat(20_000)), "g.csv"),
                Limits.NESTING.property());
    }

    @Test
    void aShapeCannotClaimMorePointsThanItsFileHolds() throws IOException {
        var parts = shapefile("b");
        // The count of points of the first shape.
        ByteBuffer.wrap(parts.get("b.shp")).order(ByteOrder.LITTLE_ENDIAN).putInt(148, 2_000_000_000);
        assertRefused(() -> unzip(parts), "b.zip is damaged");
    }

    @Test
    void aZipNeitherFillsTheDiskNorWritesWhereItsNamesSay() throws IOException {
        var parts = shapefile("b");
        parts.put("b.dbf", new byte[34 << 20]);
        assertRefused(() -> unzip(parts), "unpacks to over 400 times its size");
        assertThat(unzip(shapefile(folder.resolve("absolute").toString()))).isNotNull();
        assertThat(unzip(shapefile("../".repeat(9) + folder.resolve("climbing"))))
                .isNotNull();
        assertThat(folder).isEmptyDirectory();
    }
}
