package org.ungauged.host.files;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.geotools.api.referencing.ReferenceIdentifier;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.run.InputException;

/** Fills an empty database with the tables of GeoPackage 1.2 and one layer. */
final class GeoPackageWriter {
    private static final String KEY = "fid";
    private static final String KEY_TYPE = "INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL";
    private static final int UNDEFINED_SRS = -1;
    private static final int WGS84_SRS = 4326;
    private static final int CUSTOM_SRS = 100_000;
    private static final Map<Class<?>, String> SQL_TYPES =
            Map.of(Long.class, "INTEGER", Double.class, "REAL", Boolean.class, "BOOLEAN", String.class, "TEXT");
    private static final String SCHEMA = """
            PRAGMA application_id = 0x47504B47;
            PRAGMA user_version = 10200;
            CREATE TABLE gpkg_spatial_ref_sys (
              srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
              organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
            CREATE TABLE gpkg_contents (
              table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
              description TEXT DEFAULT '',
              last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
              min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
              srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id));
            CREATE TABLE gpkg_geometry_columns (
              table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents (table_name), column_name TEXT NOT NULL,
              geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id),
              z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
            INSERT INTO gpkg_spatial_ref_sys VALUES
              ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
              ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL);
            """;

    private final Connection database;
    private final String table;
    private final FlatLayer layer;
    private final int keyColumn;

    GeoPackageWriter(Connection database, String table, FlatLayer layer) {
        this.database = database;
        this.table = table;
        this.layer = layer;
        this.keyColumn = keyColumn(layer);
    }

    /** The key of a GeoPackage that was an input serves again, if it keeps the rows in order; otherwise -1. */
    private static int keyColumn(FlatLayer layer) {
        int column = layer.columns().indexOf(new FlatLayer.Column(KEY, Long.class));
        long previous = 0;
        for (FlatLayer.Row row : layer.rows()) {
            if (column < 0 || !(row.values().get(column) instanceof Long key) || key <= previous) {
                return -1;
            }
            previous = key;
        }
        return column;
    }

    void write() throws SQLException {
        database.setAutoCommit(false);
        try (Statement statement = database.createStatement()) {
            statement.executeUpdate(SCHEMA);
        }
        // The standard asks for WGS 84 in every file.
        register(DefaultGeographicCRS.WGS84);
        int srsId = layer.crs() == null ? UNDEFINED_SRS : register(layer.crs());
        createTable(srsId);
        insertRows(srsId);
        database.commit();
    }

    private int register(CoordinateReferenceSystem crs) throws SQLException {
        int id = srsId(crs);
        execute(
                "INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)",
                crs.getName().getCode(),
                id,
                id == CUSTOM_SRS ? "NONE" : "EPSG",
                id,
                CrsText.toWkt(crs));
        return id;
    }

    private static int srsId(CoordinateReferenceSystem crs) {
        if (CRS.equalsIgnoreMetadata(crs, DefaultGeographicCRS.WGS84)) {
            return WGS84_SRS;
        }
        for (ReferenceIdentifier identifier : crs.getIdentifiers()) {
            if ("EPSG".equals(identifier.getCodeSpace()) && identifier.getCode().matches("\\d{4,5}")) {
                return Integer.parseInt(identifier.getCode());
            }
        }
        return CUSTOM_SRS;
    }

    private void createTable(int srsId) throws SQLException {
        List<String> columns = new ArrayList<>();
        if (keyColumn < 0) {
            columns.add(GeoPackage.quoted(layer.freeName(KEY)) + " " + KEY_TYPE);
        }
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (FlatLayer.Column column : layer.columns()) {
            if (!names.add(column.name())) {
                throw new InputException(
                        "A GeoPackage cannot hold two columns named %s that differ only in letter case; rename one",
                        column.name());
            }
            boolean isKey = keyColumn == columns.size();
            columns.add(GeoPackage.quoted(column.name()) + " " + (isKey ? KEY_TYPE : SQL_TYPES.get(column.type())));
        }
        execute(
                "INSERT INTO gpkg_contents (table_name, data_type, identifier) VALUES (?, ?, ?)",
                table,
                layer.spatial() ? "features" : "attributes",
                table);
        if (layer.spatial()) {
            columns.add(registerGeometry(srsId));
        }
        execute("CREATE TABLE " + GeoPackage.quoted(table) + " (" + String.join(", ", columns) + ")");
    }

    /** Returns the definition of the geometry column. */
    private String registerGeometry(int srsId) throws SQLException {
        var bounds = new Envelope();
        Set<String> types = new TreeSet<>();
        for (FlatLayer.Row row : layer.rows()) {
            if (row.geometry() != null) {
                bounds.expandToInclude(row.geometry().getEnvelopeInternal());
                types.add(row.geometry().getGeometryType().toUpperCase(Locale.ROOT));
            }
        }
        String type = types.size() == 1 ? types.iterator().next() : "GEOMETRY";
        String column = layer.freeName("geom");
        execute("INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?, 0, 0)", table, column, type, srsId);
        execute("UPDATE gpkg_contents SET srs_id = ?", srsId);
        if (!bounds.isNull()) {
            execute(
                    "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ?",
                    bounds.getMinX(),
                    bounds.getMinY(),
                    bounds.getMaxX(),
                    bounds.getMaxY());
        }
        return GeoPackage.quoted(column) + " " + type;
    }

    private void insertRows(int srsId) throws SQLException {
        int count = layer.columns().size() + (layer.spatial() ? 1 : 0);
        List<String> values = new ArrayList<>(Collections.nCopies(count, "?"));
        if (keyColumn < 0) {
            values.add(0, "NULL");
        }
        try (PreparedStatement insert = database.prepareStatement(
                "INSERT INTO " + GeoPackage.quoted(table) + " VALUES (" + String.join(", ", values) + ")")) {
            for (FlatLayer.Row row : layer.rows()) {
                for (int i = 0; i < row.values().size(); i++) {
                    insert.setObject(i + 1, row.values().get(i));
                }
                if (layer.spatial()) {
                    insert.setBytes(
                            count, row.geometry() == null ? null : GeoPackageGeometry.encode(row.geometry(), srsId));
                }
                insert.executeUpdate();
            }
        }
    }

    private void execute(String sql, Object... values) throws SQLException {
        try (PreparedStatement statement = database.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                statement.setObject(i + 1, values[i]);
            }
            statement.executeUpdate();
        }
    }
}
