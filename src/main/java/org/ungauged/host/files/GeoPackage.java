package org.ungauged.host.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.sqlite.SQLiteConfig;
import org.ungauged.run.InputException;

/** The feature and attribute tables of a GeoPackage (OGC 12-128). SQLite needs a file, so there is no stream form. */
public final class GeoPackage {
    private GeoPackage() {}

    /** Writes a file of one layer, in the layer's own CRS, in place of any file of that name. */
    public static void write(SimpleFeatureCollection features, String layer, Path file) throws IOException {
        Files.deleteIfExists(file);
        var settings = new SQLiteConfig();
        // The file is new, so there is nothing that a journal could restore.
        settings.setJournalMode(SQLiteConfig.JournalMode.OFF);
        try (Connection database = open(file, settings)) {
            new GeoPackageWriter(database, layer, FlatLayer.of(features)).write();
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    static SimpleFeatureCollection read(Path file, @Nullable String layer) {
        String name = String.valueOf(file.getFileName());
        var settings = new SQLiteConfig();
        settings.setReadOnly(true);
        try (Connection database = open(file, settings)) {
            Map<String, Boolean> spatial = layers(database);
            if (spatial.isEmpty()) {
                throw new InputException("%s holds no features and no table; give rasters as GeoTIFF", name);
            }
            String table = LayerChoice.among(spatial.keySet(), layer, name);
            requireSound(database, table);
            var rows = new TableBuilder(layer == null ? name : name + "#" + table);
            Shapes shapes = spatial.getOrDefault(table, false) ? shapes(database, table, name) : new Shapes("", null);
            readRows(database, table, shapes.column(), rows, name);
            return rows.build(shapes.crs());
        } catch (SQLException e) {
            throw Unreadable.because(e, name, "a GeoPackage");
        }
    }

    private static Connection open(Path file, SQLiteConfig settings) throws SQLException {
        // As a URI, since the driver reads a question mark in a plain path as the start of its options.
        return settings.createConnection("jdbc:sqlite:" + file.toAbsolutePath().toUri());
    }

    /** Whether each layer has geometries. QGIS keeps its styles in a table that is no layer. */
    private static Map<String, Boolean> layers(Connection database) throws SQLException {
        Map<String, Boolean> layers = new TreeMap<>();
        try (Statement query = database.createStatement();
                ResultSet found =
                        query.executeQuery("SELECT table_name, data_type FROM gpkg_contents WHERE data_type IN"
                                + " ('features', 'attributes', 'aspatial') AND table_name != 'layer_styles'")) {
            while (found.next()) {
                layers.put(found.getString(1), "features".equals(found.getString(2)));
            }
        }
        return layers;
    }

    /** SQLite reads past some damage to a page, and then leaves out its rows. */
    private static void requireSound(Connection database, String table) throws SQLException {
        try (Statement query = database.createStatement()) {
            query.execute("PRAGMA ignore_check_constraints = ON");
            try (ResultSet found = query.executeQuery("PRAGMA quick_check(" + quoted(table) + ")")) {
                if (found.next() && !"ok".equals(found.getString(1))) {
                    throw new SQLException("its table " + table + " is damaged");
                }
            }
        }
    }

    private record Shapes(String column, @Nullable CoordinateReferenceSystem crs) {}

    private static Shapes shapes(Connection database, String table, String name) throws SQLException {
        try (PreparedStatement query = database.prepareStatement(
                "SELECT column_name, srs_id, organization, organization_coordsys_id, ifnull(definition, '')"
                        + " FROM gpkg_geometry_columns JOIN gpkg_spatial_ref_sys USING (srs_id) WHERE table_name = ?1"
                        + " AND lower(column_name) IN (SELECT lower(name) FROM pragma_table_xinfo(?1))")) {
            query.setString(1, table);
            try (ResultSet found = query.executeQuery()) {
                if (!found.next()) {
                    throw new InputException("%s does not describe the geometry of %s; export it again", name, table);
                }
                // The standard keeps 0 and -1 for undefined systems.
                if (found.getInt(2) <= 0) {
                    return new Shapes(found.getString(1), null);
                }
                return new Shapes(
                        found.getString(1),
                        "EPSG".equalsIgnoreCase(found.getString(3))
                                ? CrsText.fromCode("EPSG:" + found.getInt(4), name)
                                : CrsText.fromWkt(found.getString(5), name));
            }
        }
    }

    private static void readRows(Connection database, String table, String geometry, TableBuilder rows, String name)
            throws SQLException {
        try (Statement query = database.createStatement();
                ResultSet found = query.executeQuery("SELECT * FROM " + quoted(table))) {
            ResultSetMetaData columns = found.getMetaData();
            String[] names = new String[columns.getColumnCount()];
            boolean[] flags = new boolean[names.length];
            for (int i = 0; i < names.length; i++) {
                names[i] = columns.getColumnName(i + 1);
                flags[i] = columns.getColumnTypeName(i + 1).equalsIgnoreCase("BOOLEAN");
                if (!names[i].equalsIgnoreCase(geometry)) {
                    rows.column(names[i]);
                }
            }
            while (found.next()) {
                Geometry shape = null;
                for (int i = 0; i < names.length; i++) {
                    if (names[i].equalsIgnoreCase(geometry)) {
                        shape = geometry(found.getBytes(i + 1), name, rows.rowCount());
                    } else {
                        rows.set(names[i], value(found.getObject(i + 1), flags[i]));
                    }
                }
                rows.endRow(shape);
            }
        }
    }

    private static @Nullable Object value(@Nullable Object stored, boolean flag) {
        if (stored instanceof Integer || stored instanceof Long) {
            long whole = ((Number) stored).longValue();
            return flag ? (Object) (whole != 0) : (Object) whole;
        }
        return stored instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : stored;
    }

    private static @Nullable Geometry geometry(byte @Nullable [] blob, String name, int row) {
        try {
            return blob == null ? null : GeoPackageGeometry.decode(blob, name);
        } catch (ParseException e) {
            throw new InputException(
                    e,
                    "%s, row %d: its geometry cannot be read (%s); export the layer again, with plain lines and no curves",
                    name,
                    row + 1,
                    Unreadable.reason(e));
        }
    }

    static String quoted(String identifier) {
        return '"' + identifier.replace("\"", "\"\"") + '"';
    }
}
