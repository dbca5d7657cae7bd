package org.ungauged.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.ungauged.Tables;
import org.ungauged.Workbooks;
import org.ungauged.gis.Columns;
import org.ungauged.gis.Layer;
import org.ungauged.gis.RasterInput;
import org.ungauged.gis.Table;
import org.ungauged.host.files.Layers;
import org.ungauged.kriging.PointVariogram;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.table.Days;
import org.ungauged.table.FloodMaxima;
import org.ungauged.table.Intake;
import org.ungauged.table.TimeSeries;

/**
 * Seeded properties of the parsers: a value is read rightly or refused, and damage gives nothing but a refusal. For a
 * longer run set {@code -Dfuzz.tries=100000}, and for other cases {@code -Dfuzz.seed}.
 */
class ParserFuzzTest {
    private static final int TRIES = Integer.getInteger("fuzz.tries", 150);
    private static final String MAXIMA =
            "Peaks;;;\nid;date;q_peak (cfs);area_km2\n;;;ha\n01;13/02/1953 6:00 PM;1.234,5;20\n01;1954-00-00;NA;20\n2;3 Feb 1990;7;-999\nTotal;;8;\n";
    private static final Map<String, String> TEXTS = Map.of(
            "maxima.csv", MAXIMA,
            "series.csv",
                    "date,time,A,B,WKT\n20200101,6:00,1.5,\"1,200\",POINT (1 2)\n2020-01-02T03:00+01:00,,2,3,\"LINESTRING (0 0, 1 1)\"\n",
            "peaks.rdb",
                    "#\nsite_no\tpeak_dt\tpeak_va\tpeak_cd\n15s\t10d\t8s\t33s\n012\t1951-12-30\t2000\t2,6\n012\t1953-00-00\t40\n",
            "daily.rdb",
                    "site_no\tdatetime\t1_00060_00003\n15s\t20d\t14n\n012\t2008-01-05\t430\n012\t2008-01-06\tIce\n",
            "grdc.day",
                    "# GRDC STATION DATA FILE\n# GRDC-No.: 61\n# Unit: m3/s\nYYYY-MM-DD;hh:mm;Original;Calculated;Flag\n1901-01-01;--:--;2.0;-999;1\n",
            "layer.geojson", """
                    {"type":"FeatureCollection","crs":{"properties":{"name":"CRS84"}},"features":[
                    {"type":"Feature","properties":{"id":1,"year":1990,"list":[1],"q_peak":"2,5"},"geometry":{"type":"Polygon","coordinates":[[[0,0,1],[1,0],[1,1],[0,0]]]}},
                    {"type":"Feature","properties":{"id":2,"year":"1991","q_peak":15},"geometry":{"type":"GeometryCollection","geometries":[{"type":"Point","coordinates":[1,2]}]}}]}""",
            "grid.asc",
                    "ncols 3\nnrows 2\nxllcenter 400000\nyllcorner 5e6\ncellsize 100\nNODATA_value -9999\n1 2 3\n4 -9999 nan");
    private static final byte[] TILE = new byte[2 * 1201 * 1201];
    private static final byte[] ZIPPED_TILE = Workbooks.zip(Map.of("N45E007.hgt", TILE));
    private static final Path FIXTURES = Path.of("src/test/resources/org/ungauged/host/files");

    private final Random random = new Random(Long.getLong("fuzz.seed", 1));
    private final Damage damage = new Damage(random);

    @TempDir
    Path folder;

    private <T> T any(List<T> choices) {
        return damage.any(choices);
    }

    /** Mostly one part of a zip is damaged, since damage to the zip itself seldom gets past its checksums. */
    private byte[] damaged(Map<String, byte[]> parts) {
        if (random.nextInt(4) == 0) {
            return damage.bytes(Workbooks.zip(parts));
        }
        Map<String, byte[]> changed = new TreeMap<>(parts);
        changed.compute(any(List.copyOf(changed.keySet())), (name, bytes) -> damage.bytes(bytes));
        return Workbooks.zip(changed);
    }

    private byte[] damaged(String file) throws IOException {
        if (file.endsWith(".xlsx")) {
            return damaged(Workbooks.parts(MAXIMA.replace("1954-00-00", "1954-01-01")
                    .lines()
                    .map(line -> List.of(line.split(";")))
                    .toList()));
        } else if (file.endsWith(".hgt.zip")) {
            // A whole tile takes long to zip, so most cases damage the zip of a sound one.
            return random.nextInt(30) == 0 ? damaged(Map.of("N45E007.hgt", TILE)) : damage.bytes(ZIPPED_TILE);
        } else if (file.endsWith(".zip")) {
            Map<String, byte[]> parts = new TreeMap<>();
            for (String part : List.of("basins.shp", "basins.shx", "basins.dbf", "basins.cpg")) {
                parts.put(part, Files.readAllBytes(FIXTURES.resolve(part)));
            }
            // A datum that is not known sends the reader through the whole EPSG database, which takes seconds.
            if (random.nextInt(50) == 0) {
                parts.put("basins.prj", Files.readAllBytes(Path.of("test-data/dem.prj")));
            }
            return damaged(parts);
        }
        return damage.bytes(
                TEXTS.containsKey(file)
                        ? TEXTS.get(file).getBytes(ISO_8859_1)
                        : Files.readAllBytes(FIXTURES.resolve(file)));
    }

    private static Layer layer(SimpleFeatureCollection features) {
        return Intake.layer(
                "maxima",
                Table.read("maxima", features, Progress.NONE),
                Columns.none(),
                null,
                new Notices(),
                Progress.NONE);
    }

    /** Whether it was read; a refusal has to name the file or the input. */
    static boolean reads(Object given, String name, Runnable reading) {
        try {
            reading.run();
            return true;
        } catch (InputException refusal) {
            assertThat(refusal.getMessage()).as("%s", given).containsAnyOf(name, "Input ");
            return false;
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError fault) {
            throw new AssertionError("No refusal of " + given, fault);
        }
    }

    private static void use(Object read) {
        if (read instanceof GridCoverage2D raster) {
            RasterInput.dem(raster, null, new Notices(), Progress.NONE);
            return;
        }
        Layer layer = layer((SimpleFeatureCollection) read);
        if (layer.has("q_peak")) {
            FloodMaxima.read(layer, null, new Notices());
        } else if (layer.has("date")) {
            TimeSeries.read(layer, layer.has("depth_mm") ? "depth_mm" : "q", new Notices(), Progress.NONE);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "maxima.csv",
                "series.csv",
                "peaks.rdb",
                "daily.rdb",
                "grdc.day",
                "layer.geojson",
                "grid.asc",
                "book.xlsx",
                "shapes.zip",
                "int16.tif",
                "masked.tif",
                "alpha.tif",
                "classic.nc",
                "deflated.nc",
                "N45E007.hgt.zip"
            })
    void aDamagedFileIsReadOrRefused(String name) throws IOException {
        int read = 0;
        for (int i = 0; i < TRIES; i++) {
            byte[] bytes = damaged(name);
            Path file = Files.write(folder.resolve(name), bytes);
            read += reads(
                            "case " + i + ": " + new String(bytes, ISO_8859_1).replaceAll("[^ -~]", "?"),
                            name,
                            () -> use(Layers.read(file)))
                    ? 1
                    : 0;
        }
        assertThat(read).isBetween(1, TRIES - 1);
    }

    static Stream<Path> layouts() throws IOException {
        try (Stream<Path> samples = Files.list(Path.of("src/test/resources/layouts"))) {
            return samples.sorted().toList().stream();
        }
    }

    /** Alone it is read or refused. Beside a sound file in a zip, it never keeps that from being read. */
    @ParameterizedTest
    @MethodSource("layouts")
    void aDamagedFileOfAnAgencyIsReadOrRefused(Path sample) throws IOException {
        String name = sample.getFileName().toString();
        byte[] sound = "08888801 2015 02 01 1.00 A\n".getBytes(ISO_8859_1);
        int read = 0;
        for (int i = 0; i < TRIES / 3; i++) {
            byte[] bytes = damage.bytes(Files.readAllBytes(sample));
            String given = "case " + i + ": " + new String(bytes, ISO_8859_1).replaceAll("[^ -~]", "?");
            Path file = Files.write(folder.resolve(name), bytes);
            read += reads(given, name, () -> use(Layers.read(file))) ? 1 : 0;
            Path zip = Files.write(folder.resolve("both.zip"), Workbooks.zip(Map.of(name, bytes, "sound.txt", sound)));
            assertThat(layer(Layers.readInput(zip, "series")).texts("id"))
                    .as(given)
                    .contains("08888801");
        }
        assertThat(read).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"bytes", "geometry", "metadata"})
    void aDamagedGeoPackageIsReadOrRefused(String part) throws IOException, SQLException {
        int read = 0;
        for (int i = 0; i < TRIES; i++) {
            Path file = Files.write(folder.resolve("two.gpkg"), Files.readAllBytes(FIXTURES.resolve("two.gpkg")));
            switch (part) {
                case "bytes" -> damage.geoPackageBytes(file);
                case "geometry" -> damage.geoPackageGeometry(file);
                default -> damage.geoPackageMetadata(file);
            }
            String given = part + ", case " + i;
            boolean isRead = reads(given, "two.gpkg", () -> {
                Layer layer = layer(Layers.readFeatures(folder.resolve("two.gpkg#basins")));
                assertThat(layer.size()).as(given).isEqualTo(3);
                assertThat(layer.geometry(0).getCoordinates()).as(given).allMatch(Coordinate::isValid);
            });
            read += isRead ? 1 : 0;
        }
        assertThat(read).isBetween(1, TRIES - 1);
    }

    @Test
    void numbersOfAnyCountryAreReadRightlyOrRefusedAsAmbiguous() {
        int read = 0;
        for (int i = 0; i < TRIES; i++) {
            Locale country = any(List.of(
                    Locale.US,
                    Locale.GERMANY,
                    Locale.FRANCE,
                    Locale.forLanguageTag("de-CH"),
                    Locale.forLanguageTag("sv")));
            var format = new DecimalFormat(
                    any(List.of("#,##0.###", "0.000", "#,##0.000", "0.###")),
                    DecimalFormatSymbols.getInstance(country));
            double[] values = Stream.generate(
                            () -> BigDecimal.valueOf(random.nextInt(2_000_000) - 500_000, random.nextInt(4)))
                    .limit(1 + random.nextInt(5))
                    .mapToDouble(BigDecimal::doubleValue)
                    .filter(value -> value != -999 && value != -9999)
                    .toArray();
            String text = Arrays.stream(values)
                    .mapToObj(value -> "\na;" + format.format(value))
                    .collect(Collectors.joining("", "id;q\nb;0", ""));
            try {
                assertThat(layer(Tables.csv(text)).numbers("q"))
                        .as(text)
                        .hasSize(values.length + 1)
                        .endsWith(values);
                read++;
            } catch (InputException refusal) {
                assertThat(refusal).as(text).hasMessageContaining("ambiguous");
            }
        }
        assertThat(read).isGreaterThan(TRIES / 2);
    }

    @Test
    void datesInAnySpellingAreReadRightlyOrRefusedAsAmbiguous() {
        int read = 0;
        for (int i = 0; i < TRIES; i++) {
            var format = DateTimeFormatter.ofPattern(
                    any(List.of(
                            "d/M/yyyy",
                            "MM/dd/yyyy",
                            "dd-MM-yyyy",
                            "M-d-yyyy h:mm a",
                            "d.M.yyyy",
                            "yyyyMMdd",
                            "yyyy/M/d",
                            "MMMM d, yyyy",
                            "dd-MMM-yyyy")),
                    Locale.ENGLISH);
            int[] days = random.ints(1 + random.nextInt(3), -60_000, 30_000).toArray();
            String text = Arrays.stream(days)
                    .mapToObj(day ->
                            "\n" + LocalDate.ofEpochDay(day).atTime(13, 5).format(format) + ";1")
                    .collect(Collectors.joining("", "date;A", ""));
            try {
                assertThat(Days.read(layer(Tables.csv(text)), new Notices()))
                        .as(text)
                        .containsExactly(days);
                read++;
            } catch (InputException refusal) {
                assertThat(refusal).as(text).hasMessageContaining("ambiguous");
            }
        }
        assertThat(read).isGreaterThan(TRIES / 2);
    }

    @Test
    void aPlainNumberIsWhatBigDecimalReads() {
        for (int i = 0; i < 20 * TRIES; i++) {
            String text = Stream.generate(() -> any(List.of("0", "7", "12", ".", "-", "+", "e", "E", ",", "d")))
                    .limit(random.nextInt(6))
                    .collect(Collectors.joining());
            double expected;
            try {
                expected = new BigDecimal(text).doubleValue() + 0.0;
            } catch (NumberFormatException none) {
                expected = Double.POSITIVE_INFINITY;
            }
            assertThat(Numbers.parse(text).orElse(Double.POSITIVE_INFINITY) + 0.0)
                    .as(text)
                    .isEqualTo(Double.isFinite(expected) ? expected : Double.POSITIVE_INFINITY);
        }
    }

    @Test
    void aVariogramIsRefusedOrWritesTheTextThatGivesItAgain() {
        List<PointVariogram> read = new ArrayList<>();
        for (int i = 0; i < 5 * TRIES; i++) {
            String text = new String(
                    damage.bytes(any(List.of("Ex1(1e-5,30000,50,0.1,0.75)", "sph( 2.5, 1000 )", "Fra(1,0.5,0)"))
                            .getBytes(ISO_8859_1)),
                    ISO_8859_1);
            reads(text, " ", () -> read.add(PointVariogram.parse(text)));
        }
        assertThat(read)
                .isNotEmpty()
                .allSatisfy(variogram ->
                        assertThat(PointVariogram.parse(variogram.toString())).isEqualTo(variogram));
        assertThat(reads("thousands", "thousands", () -> PointVariogram.parse("Exp(1,30,000)")))
                .isFalse();
    }
}
