package org.ungauged.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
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
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.ungauged.Tables;
import org.ungauged.Workbooks;
import org.ungauged.gis.Columns;
import org.ungauged.gis.Intake;
import org.ungauged.gis.Layer;
import org.ungauged.gis.RasterInput;
import org.ungauged.gis.Table;
import org.ungauged.host.files.Layers;
import org.ungauged.kriging.PointVariogram;
import org.ungauged.run.InputException;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.run.Warnings;

/**
 * Seeded properties of the parsers: a value is read rightly or refused, and damage gives nothing but a refusal. For a
 * longer run set {@code -Dfuzz.tries=100000}, and for other cases {@code -Dfuzz.seed}.
 */
class ParserFuzzTest {
    private static final int TRIES = Integer.getInteger("fuzz.tries", 150);
    private static final List<String> TOKENS = List.of(
            ",",
            ";",
            "\t",
            "\n",
            "\r",
            "\"",
            "'",
            "#",
            " ",
            ".",
            "-",
            "/",
            ":",
            "[",
            "]",
            "{",
            "}",
            "(",
            ")",
            "<",
            ">",
            "%s",
            "0",
            "00",
            "-1",
            "99999999999",
            "1e999",
            "1e-999",
            "1e308",
            "NaN",
            "NA",
            "null",
            "",
            "\0",
            "\u00A0",
            "\u00FF\u00FF\u00FF\u007F",
            "id",
            "date",
            "year",
            "cfs",
            "Total",
            "13",
            "24:00",
            "7",
            "1,234",
            "POINT (1 2)");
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
    private static final Path FIXTURES = Path.of("src/test/resources/org/ungauged/host/files");
    private static final int PAGE_BYTES = 512;
    private static final List<String> METADATA = List.of(
            "gpkg_contents.table_name",
            "gpkg_contents.data_type",
            "gpkg_geometry_columns.table_name",
            "gpkg_geometry_columns.column_name",
            "gpkg_geometry_columns.srs_id",
            "gpkg_spatial_ref_sys.srs_id",
            "gpkg_spatial_ref_sys.organization",
            "gpkg_spatial_ref_sys.organization_coordsys_id",
            "gpkg_spatial_ref_sys.definition");

    private final Random random = new Random(Long.getLong("fuzz.seed", 1));

    @TempDir
    Path folder;

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private byte[] damaged(byte[] bytes) {
        var text = new StringBuilder(new String(bytes, ISO_8859_1));
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(text.length() + 1);
            int end = Math.min(text.length(), at + random.nextInt(6));
            String token = any(TOKENS);
            switch (random.nextInt(9)) {
                case 0 -> text.setLength(at);
                case 1 -> text.insert(at, text.substring(random.nextInt(at + 1), at));
                case 2, 3 -> text.replace(at, at + 1, String.valueOf((char) random.nextInt(256)));
                case 4, 5 -> text.replace(at, at + token.length(), token);
                default -> text.replace(at, end, token);
            }
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    /** Mostly one part of a zip is damaged, since damage to the zip itself seldom gets past its checksums. */
    private byte[] damaged(Map<String, byte[]> parts) {
        if (random.nextInt(4) == 0) {
            return damaged(Workbooks.zip(parts));
        }
        Map<String, byte[]> changed = new TreeMap<>(parts);
        changed.compute(any(List.copyOf(changed.keySet())), (name, bytes) -> damaged(bytes));
        return Workbooks.zip(changed);
    }

    private byte[] damaged(String file) throws IOException {
        if (file.endsWith(".xlsx")) {
            return damaged(Workbooks.parts(MAXIMA.replace("1954-00-00", "1954-01-01")
                    .lines()
                    .map(line -> List.of(line.split(";")))
                    .toList()));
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
        return damaged(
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
                new Warnings(),
                Progress.NONE);
    }

    /** Whether it was read; a refusal has to name the file or the input. */
    private static boolean reads(Object given, String name, Runnable reading) {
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
            RasterInput.dem(raster, null, new Warnings(), Progress.NONE);
            return;
        }
        Layer layer = layer((SimpleFeatureCollection) read);
        if (layer.has("q_peak")) {
            FloodMaxima.read(layer, new Warnings());
        } else if (layer.has("date")) {
            TimeSeries.read(layer, "q", new Warnings(), Progress.NONE);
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
                "int16.tif"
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

    /** SQLite finds its pages by their place, so bytes are mostly overwritten, and at the pages' starts. */
    private void damageBytes(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
            int page = random.nextInt(bytes.length / PAGE_BYTES);
            bytes[PAGE_BYTES * page + random.nextInt(any(List.of(16, PAGE_BYTES)))] = anyByte();
        }
        Files.write(file, random.nextInt(5) == 0 ? damaged(bytes) : bytes);
    }

    private byte anyByte() {
        return (byte) any(List.of(0, 1, 2, 3, 7, 0x7F, 0xFF, random.nextInt(256))).intValue();
    }

    private void damageGeometry(Path file) throws SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file + "?synchronous=OFF");
                PreparedStatement query = database.prepareStatement("SELECT geom_wkt FROM basins WHERE fid = ?");
                PreparedStatement update = database.prepareStatement("UPDATE basins SET geom_wkt = ? WHERE fid = 1")) {
            query.setInt(1, 1 + random.nextInt(2));
            byte[] blob;
            try (ResultSet found = query.executeQuery()) {
                blob = found.getBytes(1);
            }
            blob[random.nextInt(Math.min(blob.length, any(List.of(80, 1000))))] = anyByte();
            update.setBytes(1, random.nextBoolean() ? damaged(blob) : blob);
            update.executeUpdate();
        }
    }

    private void damageMetadata(Path file) throws SQLException {
        String[] cell = any(METADATA).split("\\.");
        String value = any(List.of(
                "NULL",
                "x'00ff'",
                "-1",
                "4326",
                "4978",
                "5703",
                "1e999",
                "'features'",
                "'name'",
                "'maxima'",
                "?1",
                "substr(@, 1, ?2) || ?1 || substr(@, ?2 + 2)"));
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file + "?synchronous=OFF");
                Statement statement = database.createStatement()) {
            // A copy of a table has none of its constraints.
            statement.executeUpdate("CREATE TABLE c AS SELECT * FROM @; DROP TABLE @; ALTER TABLE c RENAME TO @"
                    .replace("@", cell[0]));
            if (cell[1].equals("definition")) {
                // With this datum the definition is read, and the slow EPSG database is not searched.
                statement.executeUpdate("UPDATE gpkg_spatial_ref_sys SET organization = 'NONE',"
                        + " definition = replace(definition, 'DATUM[\"', 'DATUM[\"ETRS ETRS ')");
            }
            statement.executeUpdate("UPDATE %s SET %s = %s"
                    .formatted(
                            cell[0],
                            cell[1],
                            value.replace("@", cell[1])
                                    .replace("?2", String.valueOf(random.nextInt(any(List.of(6, 700)))))
                                    .replace("?1", "CAST(x'" + HexFormat.of().formatHex(any(TOKENS).getBytes(ISO_8859_1)) + "' AS TEXT)")));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bytes", "geometry", "metadata"})
    void aDamagedGeoPackageIsReadOrRefused(String part) throws IOException, SQLException {
        int read = 0;
        for (int i = 0; i < TRIES; i++) {
            Path file = Files.write(folder.resolve("two.gpkg"), Files.readAllBytes(FIXTURES.resolve("two.gpkg")));
            switch (part) {
                case "bytes" -> damageBytes(file);
                case "geometry" -> damageGeometry(file);
                default -> damageMetadata(file);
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
                assertThat(Days.read(layer(Tables.csv(text)), new Warnings()))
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
                    damaged(any(List.of("Ex1(1e-5,30000,50,0.1,0.75)", "sph( 2.5, 1000 )", "Fra(1,0.5,0)"))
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
