package org.ungauged.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;

/** Seeded damage to bytes, and to the parts of the sample two.gpkg. */
final class Damage {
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

    private final Random random;

    Damage(Random random) {
        this.random = random;
    }

    <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    byte[] bytes(byte[] bytes) {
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

    /** SQLite finds its pages by their place, so bytes are mostly overwritten, and at the pages' starts. */
    void geoPackageBytes(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
            int page = random.nextInt(bytes.length / PAGE_BYTES);
            bytes[PAGE_BYTES * page + random.nextInt(any(List.of(16, PAGE_BYTES)))] = anyByte();
        }
        Files.write(file, random.nextInt(5) == 0 ? bytes(bytes) : bytes);
    }

    private byte anyByte() {
        return (byte)
                any(List.of(0, 1, 2, 3, 7, 0x7F, 0xFF, random.nextInt(256))).intValue();
    }

    void geoPackageGeometry(Path file) throws SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file + "?synchronous=OFF");
                PreparedStatement query = database.prepareStatement("SELECT geom_wkt FROM basins WHERE fid = ?");
                PreparedStatement update = database.prepareStatement("UPDATE basins SET geom_wkt = ? WHERE fid = 1")) {
            query.setInt(1, 1 + random.nextInt(2));
            byte[] blob;
            try (ResultSet found = query.executeQuery()) {
                blob = found.getBytes(1);
            }
            blob[random.nextInt(Math.min(blob.length, any(List.of(80, 1000))))] = anyByte();
            update.setBytes(1, random.nextBoolean() ? bytes(blob) : blob);
            update.executeUpdate();
        }
    }

    void geoPackageMetadata(Path file) throws SQLException {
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
            statement.executeUpdate(
                    "CREATE TABLE c AS SELECT * FROM @; DROP TABLE @; ALTER TABLE c RENAME TO @".replace("@", cell[0]));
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
                                    .replace(
                                            "?1",
                                            "CAST(x'"
                                                    + HexFormat.of()
                                                            .formatHex(
                                                                    any(TOKENS).getBytes(ISO_8859_1)) + "' AS TEXT)")));
        }
    }
}
