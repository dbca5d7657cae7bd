package org.ungauged.process;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;
import org.ungauged.gis.Crss;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Table;
import org.ungauged.gis.Table.Column;
import org.ungauged.report.Json;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;

/**
 * The {@code model} document: the settings of the fit, the gauges' columns and geometries, and what the fit found.
 * Users store these, so every later release has to read what this one writes; see docs/model.md.
 */
record ModelDocument(String process, Json settings, Table gauges, Json fit, List<String> warnings) {
    private static final int FORMAT = 1;

    static ModelDocument parse(String text, String process) {
        Json json = Json.parse(text);
        if (json.number("format") != FORMAT) {
            throw new InputException("Input model is not of format %d; open it with the release that made it", FORMAT);
        }
        if (!json.text("process").equals(process)) {
            throw new InputException(
                    "Input model was made by %s; pass it to that process, not to %s", json.text("process"), process);
        }
        return new ModelDocument(
                process,
                json.object("settings"),
                table(json.object("gauges")),
                json.object("fit"),
                json.values("warnings").stream().map(String::valueOf).toList());
    }

    private static Table table(Json json) {
        List<@Nullable Object> encoded = json.values("geometry");
        Limits.ROWS.check("model", encoded.size());
        List<Geometry> geometries = new ArrayList<>();
        encoded.forEach(text -> geometries.add(text == null ? Table.NO_GEOMETRY : geometry(text.toString())));
        List<Column> columns = new ArrayList<>();
        Json stored = json.object("columns");
        // Many columns are optional, so one that was lost would change the numbers without an error.
        for (Object listed : json.values("names")) {
            String name = String.valueOf(listed);
            List<@Nullable Object> values = stored.values(name);
            if (values.size() != geometries.size()) {
                throw Json.damaged("its column " + name + " has the wrong length");
            }
            boolean numeric = values.stream().allMatch(value -> value == null || value instanceof Double);
            columns.add(new Column(name, numeric ? Double.class : String.class, values));
        }
        return new Table(columns, geometries, json.has("crs") ? Crss.parse(json.text("crs")) : null);
    }

    private static Geometry geometry(String base64) {
        try {
            return new WKBReader().read(Base64.getDecoder().decode(base64));
        } catch (ParseException | IllegalArgumentException e) {
            throw Json.damaged("one of its geometries is damaged");
        }
    }

    String text() {
        var columns = new Json();
        for (Column column : gauges.columns()) {
            List<@Nullable Object> values = new ArrayList<>();
            column.values().forEach(value -> values.add(storable(column.name(), value)));
            columns.put(column.name(), values);
        }
        var writer = new WKBWriter();
        List<@Nullable String> geometries = new ArrayList<>();
        for (Geometry geometry : gauges.geometries()) {
            geometries.add(geometry.isEmpty() ? null : Base64.getEncoder().encodeToString(writer.write(geometry)));
        }
        return new Json()
                .put("format", FORMAT)
                .put("process", process)
                .put("settings", settings)
                .put("fit", fit)
                .put("warnings", warnings)
                .put(
                        "gauges",
                        new Json()
                                .put("crs", gauges.crs() == null ? null : Crss.text(gauges.crs()))
                                .put("names", columns.keys())
                                .put("columns", columns)
                                .put("geometry", geometries))
                .compact();
    }

    /** Ids are stored as text; a float as the decimals that it was read with. */
    private static @Nullable Object storable(String column, @Nullable Object value) {
        if (!(value instanceof Number)) {
            return value;
        }
        return column.equals("id") || column.equals("down_id") ? Ids.text(value) : Double.valueOf(value.toString());
    }
}
