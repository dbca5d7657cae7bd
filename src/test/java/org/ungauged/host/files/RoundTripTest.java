package org.ungauged.host.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ungauged.host.files.Fixtures.bytes;
import static org.ungauged.host.files.Fixtures.column;
import static org.ungauged.host.files.Fixtures.shapes;
import static org.ungauged.host.files.Fixtures.wkt;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.io.FileUtils;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.ungauged.run.InputException;

/** What a writer writes, its reader reads back to the last digit; and no damage makes a reader fail obscurely. */
class RoundTripTest {
    private static final List<String> SHAPES = List.of(
            "POINT (1 2)",
            "MULTIPOINT ((1 2), (3 4))",
            "LINESTRING (0 0, 1 1, 2 0)",
            "MULTILINESTRING ((0 0, 1 1), (2 2, 3 1))",
            "POLYGON ((0 0, 9 0, 9 9, 0 0), (5 1, 8 4, 8 1, 5 1))",
            "MULTIPOLYGON (((0 0, 1 0, 1 1, 0 0)), ((5 5, 6 5, 6 6, 5 5)))",
            "GEOMETRYCOLLECTION (POINT (1 2), LINESTRING (0 0, 1 1))");

    @Provide
    Arbitrary<SimpleFeatureCollection> layers() {
        // Adding zero removes the sign of -0, which SQLite does not keep.
        Arbitrary<Double> reals = Arbitraries.longs()
                .map(bits -> Double.longBitsToDouble(bits) + 0.0)
                .filter(Double::isFinite);
        Arbitrary<String> texts = Arbitraries.strings()
                .withChars("a0 ,;\"'\n\\é水=-\t")
                .ofMaxLength(8)
                .map("n"::concat);
        Arbitrary<Geometry> shapes = Combinators.combine(
                        Arbitraries.of(SHAPES), Arbitraries.integers().between(-9, 9))
                .as((shape, power) -> AffineTransformation.scaleInstance(Math.exp(power), -Math.exp(power) / 3)
                        .translate(1e-7, 1e-7)
                        .transform(wkt(shape)));
        return Combinators.combine(
                        Arbitraries.longs().injectNull(0.2),
                        reals.injectNull(0.2),
                        texts.injectNull(0.2),
                        shapes.injectNull(0.2))
                .as((whole, real, text, shape) -> new Object[] {whole, real, text, shape})
                .list()
                .ofMinSize(1)
                .ofMaxSize(6)
                .filter(rows -> rows.get(0)[3] != null)
                .map(RoundTripTest::layer);
    }

    private static SimpleFeatureCollection layer(List<Object[]> rows) {
        var type = new SimpleFeatureTypeBuilder();
        type.setName("layer");
        type.setCRS(null);
        type.add("whole", Long.class);
        type.add("real", Double.class);
        type.add("a \"text\"", String.class);
        type.add("shape", Geometry.class);
        var layer = new ListFeatureCollection(type.buildFeatureType());
        rows.forEach(row -> layer.add(SimpleFeatureBuilder.build(layer.getSchema(), row, null)));
        return layer;
    }

    private static void assertSame(SimpleFeatureCollection read, SimpleFeatureCollection original) {
        Fixtures.names(original).forEach(name -> assertThat(column(read, name)).isEqualTo(column(original, name)));
        assertThat(shapes(read)).isEqualTo(shapes(original));
        assertThat(read.getSchema().getCoordinateReferenceSystem()).isNull();
    }

    @Property(tries = 200, seed = "11")
    void geoJson(@ForAll("layers") SimpleFeatureCollection layer) throws IOException {
        assertSame(GeoJson.read(new ByteArrayInputStream(bytes(out -> GeoJson.write(layer, out))), "f"), layer);
    }

    @Property(tries = 200, seed = "12")
    void csv(@ForAll("layers") SimpleFeatureCollection layer) throws IOException {
        assertSame(Csv.read(new ByteArrayInputStream(bytes(out -> Csv.write(layer, out))), "f"), layer);
    }

    @Property(tries = 40, seed = "13")
    void geoPackage(@ForAll("layers") SimpleFeatureCollection layer) throws IOException {
        Path folder = Files.createTempDirectory("round trip ?#%");
        try {
            GeoPackage.write(layer, "layer", folder.resolve("f.gpkg"));
            assertSame(Layers.readFeatures(folder.resolve("f.gpkg")), layer);
            assertThat(folder.toFile().list()).containsExactly("f.gpkg");
        } finally {
            FileUtils.deleteDirectory(folder.toFile());
        }
    }

    @Property(tries = 1000, seed = "14")
    void aDamagedTextIsReadOrRefusedByName(
            @ForAll("layers") SimpleFeatureCollection layer, @ForAll boolean json, @ForAll Random random)
            throws IOException {
        byte[] text = bytes(json ? out -> GeoJson.write(layer, out) : out -> Csv.write(layer, out));
        String marks = "[]{}(),:\"\n 0-ex";
        text[random.nextInt(text.length)] = (byte) marks.charAt(random.nextInt(marks.length()));
        var in = new ByteArrayInputStream(text, 0, random.nextBoolean() ? text.length : random.nextInt(text.length));
        try {
            assertThat(json ? GeoJson.read(in, "damaged") : Csv.read(in, "damaged"))
                    .isNotNull();
        } catch (InputException refusal) {
            assertThat(refusal).hasMessageStartingWith("damaged");
        }
    }
}
