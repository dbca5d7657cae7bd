package org.ungauged.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Crss;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Table;
import org.ungauged.gis.Table.Column;
import org.ungauged.report.Json;
import org.ungauged.report.NoticeJson;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;
import org.ungauged.run.Notice;

/**
 * The {@code model} document: the settings of the fit, the gauges' columns and geometries, and what the fit found.
 * Users store these, so every later release has to read what this one writes; see docs/reference/model.md.
 *
 * @param changed whether it has a checksum, which the first models lack, and no longer gives that
 * @param hasAllNotices false for a model that holds only the sentences that its fit raised, and none on reading its data
 */
record ModelDocument(
        String process,
        Json settings,
        Table gauges,
        Json fit,
        List<Notice> notices,
        boolean changed,
        boolean hasAllNotices) {
    private static final int FORMAT = 1;
    private static final String CHECKSUM = "checksum";

    static ModelDocument parse(String text) {
        Json json = Json.parse(text);
        if (json.number("format") != FORMAT) {
            throw InputException.that("model", "is not of format %d; open it with the release that made it", FORMAT);
        }

        return new ModelDocument(
                json.text("process"),
                json.object("settings"),
                table(json.object("gauges")),
                json.object("fit"),
                notices(json),
                json.has(CHECKSUM) && !matchesChecksum(json),
                json.has("notices"));
    }

    private static List<Notice> notices(Json json) {
        List<String> texts =
                json.values("warnings").stream().map(String::valueOf).toList();
        if (json.has("notices")) {
            return json.objects("notices").stream()
                    .map(NoticeJson::read)
                    .sorted(Comparator.comparingInt(notice -> texts.indexOf(notice.text())))
                    .toList();
        }
        return texts.stream()
                .map(text -> new Notice(Concern.STORED_WARNING, "model", List.of(), text))
                .toList();
    }

    /** False for a model without a checksum too. */
    static boolean matchesChecksum(Json json) {
        return json.has(CHECKSUM)
                && json.text(CHECKSUM).equals(json.without(CHECKSUM).checksum());
    }

    private static Table table(Json json) {
        List<@Nullable Object> encoded = json.values("geometry");
        Limits.ROWS.check("model", encoded.size());
        List<Geometry> geometries = new ArrayList<>();
        var reader = new StoredGeometry();
        encoded.forEach(text -> geometries.add(text == null ? Table.NO_GEOMETRY : reader.read(text.toString())));
        List<Column> columns = new ArrayList<>();
        Json stored = json.object("columns");
        // Many columns are optional, so one that was lost would change the numbers without an error.
        List<@Nullable Object> names = json.values("names");
        Limits.COLUMNS.check("model", names.size());
        Memory.takeFeatures("model", encoded.size(), (double) encoded.size() * names.size(), 0);
        Table.bookWork("model", encoded.size(), (double) encoded.size() * names.size(), 0);
        for (Object listed : names) {
            String name = String.valueOf(listed);
            List<@Nullable Object> values = stored.values(name);
            if (values.size() != geometries.size()) {
                throw Json.damaged("its column " + name + " has the wrong length");
            }
            boolean numeric = values.stream().allMatch(value -> value == null || value instanceof Double);
            columns.add(new Column(name, numeric ? Double.class : String.class, values));
        }
        return new Table(columns, geometries, json.has("crs") ? crs(json.text("crs")) : null);
    }

    private static CoordinateReferenceSystem crs(String text) {
        Limits.TEXT.check("model", text.length());
        Limits.checkBrackets("model", text);
        try {
            return Crss.parse(text);
        } catch (InputException | IllegalArgumentException e) {
            throw Json.damaged("its CRS cannot be read");
        }
    }

    String text() {
        var columns = new Json();
        for (Column column : gauges.columns()) {
            List<@Nullable Object> values = new ArrayList<>();
            column.values().forEach(value -> values.add(storable(column.name(), value)));
            columns.put(column.name(), values);
        }
        List<@Nullable String> geometries = new ArrayList<>();
        for (Geometry geometry : gauges.geometries()) {
            geometries.add(geometry.isEmpty() ? null : StoredGeometry.text(geometry));
        }
        Json json = new Json()
                .put("format", FORMAT)
                .put("process", process)
                .put("settings", settings)
                .put("fit", fit)
                .put(
                        "gauges",
                        new Json()
                                .put("crs", gauges.crs() == null ? null : Crss.text(gauges.crs()))
                                .put("names", columns.keys())
                                .put("columns", columns)
                                .put("geometry", geometries));
        NoticeJson.putInto(json, notices);
        return json.put(CHECKSUM, json.checksum()).compact();
    }

    /** Ids are stored as text; a float as the decimals that it was read with. */
    private static @Nullable Object storable(String column, @Nullable Object value) {
        if (!(value instanceof Number)) {
            return value;
        }
        return column.equals("id") || column.equals("down_id") ? Ids.text(value) : Double.valueOf(value.toString());
    }
}
