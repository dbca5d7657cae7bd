package org.ungauged.table.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Marks;
import org.ungauged.gis.Origin;
import org.ungauged.gis.Packed;
import org.ungauged.gis.PackedLongs;
import org.ungauged.gis.Table;
import org.ungauged.gis.Table.Column;
import org.ungauged.gis.Units;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;
import org.ungauged.run.Notices;
import org.ungauged.run.Notices.Mention;
import org.ungauged.run.Numbers;

/** The rows of one form from all files of an input, and what there is to say of them. */
final class Sink {
    private static final int BOOKED_AT_ONCE = 1000;

    private record Remark(Concern code, String clause) {}

    private final Form form;
    private final Reading reading;
    private final Map<String, Packed> columns = new LinkedHashMap<>();
    private final Packed ids = new Packed();
    private final List<Geometry> geometries = new ArrayList<>();
    private final Map<Remark, Set<Object>> remarks = new LinkedHashMap<>();
    private final Map<Remark, Integer> counts = new LinkedHashMap<>();
    private final Map<String, String> rejected = new LinkedHashMap<>();
    private final Set<Measure> measures = EnumSet.noneOf(Measure.class);
    private final int mostRows = Limits.SERIES_ROWS.most();
    private final PackedLongs lines = new PackedLongs();
    private long booked;

    Sink(Form form, Reading reading) {
        this.form = form;
        this.reading = reading;
    }

    /** A value of a series or an annual maximum, or NaN for a gap. One below zero rules its station out. */
    void add(String id, @Nullable Object time, double value, Measure measure) {
        boolean filler = value == -999 || value == -9999;
        if (filler) {
            count(Concern.MISSING_CODE, "values that are marked with " + (int) value + " are taken as gaps");
        } else if (value < 0) {
            reject(id, reading.source().fault("its value is %s, and only 0 or more can be used", Numbers.brief(value)));
        }
        measures.add(measure);
        start(id, form == Form.SERIES ? Table.NO_GEOMETRY : reading.source().geometry());
        set(form.time, time);
        set(
                form == Form.SERIES ? measure.column : "q_peak",
                filler || !Double.isFinite(value) ? null : measure.convert(value));
    }

    /** Takes the step for one row of a file of many stations, so that a fault in it costs only its own station. */
    void attempt(String id, Runnable step) {
        try {
            step.run();
        } catch (InputException fault) {
            if (!fault.failure().isBadInput() || id.isEmpty()) {
                throw fault;
            }
            reject(id, fault);
        }
    }

    /** Leaves a station out, with all of its rows. */
    void reject(String id, InputException fault) {
        rejected.putIfAbsent(id, fault.getMessage());
    }

    void start(String id, Geometry geometry) {
        int row = ids.size();
        if (id.isEmpty()) {
            throw reading.source().fault("the number of the station is missing; give the file as it came");
        } else if (row == mostRows) {
            throw Limits.SERIES_ROWS.exceeded().in(reading.name());
        } else if (row % BOOKED_AT_ONCE == 0) {
            // The table may be a copy, and has a line for each row.
            long bytes = 2
                            * (Packed.bytes(ids)
                                    + columns.values().stream()
                                            .mapToLong(Packed::bytes)
                                            .sum())
                    + lines.bytes()
                    + (long) Integer.BYTES * (row + 2L * geometries.size());
            Memory.take(reading.name(), (double) Math.max(0, bytes - booked));
            booked = Math.max(booked, bytes);
        }
        lines.add(reading.source().lineNumber());
        ids.add(id);
        if (form != Form.SERIES) {
            geometries.add(geometry);
        }
    }

    /** A cell of the row that was started last. */
    void set(String column, @Nullable Object value) {
        if (!columns.containsKey(column)) {
            Limits.COLUMNS.check(reading.name(), columns.size() + 1);
        }
        Packed cells = columns.computeIfAbsent(column, unused -> new Packed());
        while (cells.size() < size() - 1) {
            cells.add(null);
        }
        cells.cut(size() - 1);
        cells.add(value);
    }

    void note(Concern code, String clause) {
        remarks.putIfAbsent(new Remark(code, clause), new LinkedHashSet<>());
    }

    /** A clause that is followed by all that it was said of: ids, or {@link Mention}s. */
    void note(Concern code, String clause, Object subject) {
        remarks.computeIfAbsent(new Remark(code, clause), unused -> new LinkedHashSet<>())
                .add(subject);
    }

    /** A clause that is followed by how often it was said. */
    void count(Concern code, String clause) {
        counts.merge(new Remark(code, clause), 1, Integer::sum);
    }

    /** Notes a row of another quantity than the input is for. */
    void passOver(String quantity) {
        count(Concern.ROWS_PASSED_OVER, "rows of " + quantity + " were left out");
    }

    int size() {
        return ids.size();
    }

    /** Takes back the rows of a file that turned out to be faulty. */
    void cut(int size) {
        ids.cut(size);
        lines.cut(size);
        geometries.subList(Math.min(size, geometries.size()), geometries.size()).clear();
        columns.values().forEach(cells -> cells.cut(Math.min(size, cells.size())));
    }

    /** Refused if no row is left. Its notes are followed by those of the reading. */
    Table table(Notices others) {
        var rows = new PackedLongs();
        IntStream.range(0, size())
                .filter(row -> !rejected.containsKey(String.valueOf(ids.get(row))))
                .forEach(rows::add);
        Notices notes = notes();
        if (rows.size() == 0 && !rejected.isEmpty()) {
            throw new InputException(
                    "%s", String.join(". ", rejected.values().stream().limit(3).toList()));
        } else if (rows.size() == 0) {
            throw new InputException(
                    "%s has nothing that can be used (%s); give a file of discharges or rain",
                    reading.name(), String.join("; ", notes.texts()));
        }
        others.all().forEach(notes::add);
        List<Column> kept = new ArrayList<>();
        kept.add(new Column(form == Form.USGS_PEAKS ? "site_no" : "id", String.class, picked(ids, rows)));
        columns.forEach((name, cells) -> kept.add(new Column(name, type(cells), picked(cells, rows))));
        int[] numbers = new int[rows.size()];
        Arrays.setAll(numbers, i -> (int) lines.get((int) rows.get(i)));
        List<Geometry> shapes = form == Form.SERIES
                ? Collections.nCopies(rows.size(), Table.NO_GEOMETRY)
                : IntStream.range(0, rows.size())
                        .mapToObj(i -> geometries.get((int) rows.get(i)))
                        .toList();
        var origin = new Origin(Origin.Kind.PLAIN, notes.all(), numbers, Marks.NONE)
                .convertedFrom(measures.stream()
                        .flatMap(measure -> Units.of(measure.label).stream())
                        .filter(Units.CUMECS::measuresAs)
                        .reduce((first, last) -> last)
                        .orElse(Units.CUMECS));
        return new Table(kept, shapes, null, origin);
    }

    private Packed picked(Packed cells, PackedLongs rows) {
        while (cells.size() < size()) {
            cells.add(null);
        }
        if (rows.size() == size()) {
            return cells;
        }
        var picked = new Packed(cells);
        IntStream.range(0, rows.size()).forEach(i -> picked.addFrom(cells, (int) rows.get(i)));
        return picked;
    }

    private static Class<?> type(List<@Nullable Object> cells) {
        List<Class<?>> types = cells.stream()
                .filter(Objects::nonNull)
                .<Class<?>>map(Object::getClass)
                .distinct()
                .toList();
        return types.isEmpty() ? Double.class : types.size() == 1 ? types.get(0) : Object.class;
    }

    private Notices notes() {
        var notes = new Notices();
        remarks.forEach((remark, subjects) -> {
            if (subjects.isEmpty()) {
                notes.add(remark.code(), "", "%s", remark.clause());
            }
            notes.addRows(
                    remark.code(), "", subjects, remark.clause().endsWith(" at") ? "%s %s" : "%s: %s", remark.clause());
        });
        counts.forEach((remark, count) -> notes.add(remark.code(), "", "%s: %d", remark.clause(), count));
        measures.stream()
                .filter(measure -> measure != measure.standard())
                .forEach(measure -> notes.add(
                        Concern.UNIT_CONVERTED,
                        "",
                        form == Form.SERIES ? "its values were converted from %s to %s" : "%s were converted to %s",
                        measure.label,
                        measure.standard().label));
        List<Mention> faults = rejected.entrySet().stream()
                .map(fault -> new Mention(fault.getKey() + " (" + fault.getValue() + ")", fault.getKey()))
                .toList();
        notes.addRows(Concern.STATION_LEFT_OUT, "", faults, "these stations were left out: %s");
        return notes;
    }
}
