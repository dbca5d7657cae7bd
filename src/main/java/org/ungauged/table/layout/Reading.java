package org.ungauged.table.layout;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;

/** One input in the making, from one file or from the station files of a folder or zip. */
public final class Reading {
    private final String name;
    private final String input;
    private final Map<Form, Sink> sinks = new EnumMap<>(Form.class);
    private final Set<Layout> layouts = new LinkedHashSet<>();
    private final Map<String, String> faults = new LinkedHashMap<>();
    private final Map<String, Double> areasKm2 = new HashMap<>();
    private Source source = Source.ofText("", "");
    private String layoutName = "";

    /** Its errors have the name of the file, folder or zip. */
    public Reading(String name) {
        this(name, "");
    }

    private Reading(String name, String input) {
        this.name = name;
        this.input = input;
    }

    static Table ofInput(String input, Layout layout, Source source) {
        var reading = new Reading("Input " + input, input);
        try {
            reading.read(layout, source);
            return reading.table(input);
        } catch (InputException e) {
            throw e.about(input);
        }
    }

    /** Reads a text if a layout holds it, and says whether one does. A fault leaves none of its rows behind. */
    public boolean text(String file, String text) {
        return read(Source.ofText(file, text));
    }

    /** The same for a table. */
    public boolean table(String file, Table table) {
        return read(Source.ofTable(file, table, column -> column));
    }

    /** Reads a table of no agency, whose columns have our names by now. */
    public void plain(String file, Layer layer) {
        read(new PlainFile(layer), Source.ofText(file, "\n"));
    }

    /** Whether any file was of a layout. */
    public boolean hasLayouts() {
        return !layouts.isEmpty();
    }

    /** Whether a file is one that the agency adds to those that were read. */
    public boolean expects(String file) {
        return layouts.stream().anyMatch(layout -> layout.comesWith(file));
    }

    /** Goes on without a file, unless the fault is not the file's. */
    public void leaveOut(String file, InputException fault) {
        if (!fault.failure().isBadInput()) {
            throw fault;
        }
        faults.put(file, fault.getMessage().contains(file) ? fault.getMessage() : file + ": " + fault.getMessage());
    }

    private boolean read(Source given) {
        Optional<Layout> layout = Layouts.of(given);
        layout.ifPresent(layouts::add);
        layout.ifPresent(found -> read(found, given));
        return layout.isPresent();
    }

    private void read(Layout layout, Source given) {
        source = given;
        layoutName = layout.name();
        Map<Form, Integer> sizes = new EnumMap<>(Form.class);
        sinks.forEach((form, sink) -> sizes.put(form, sink.size()));
        try {
            layout.read(given, this);
        } catch (InputException fault) {
            sinks.keySet().retainAll(sizes.keySet());
            sizes.forEach(
                    (form, size) -> Objects.requireNonNull(sinks.get(form)).cut(size));
            throw fault;
        }
    }

    /**
     * The plain table, with the notes in its origin.
     *
     * @param wanted the input that it is for, which chooses if the files serve several; may be empty
     */
    public Table table(String wanted) {
        if (sinks.isEmpty()) {
            throw faults.size() == 1
                    ? new InputException(
                            "%s holds no records. %s",
                            name, faults.values().iterator().next())
                    : new InputException(
                            "%s holds no records that can be read; give files of discharges or rain%s",
                            name,
                            faults.values().stream()
                                    .limit(3)
                                    .map(fault -> ". " + fault)
                                    .collect(Collectors.joining()));
        }
        List<String> served =
                sinks.keySet().stream().map(form -> form.input).distinct().toList();
        Form form = sinks.keySet().stream()
                .filter(one -> served.size() == 1 || one.serves(wanted))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "%s holds %s; choose one, as in %s#%s",
                        name, String.join(" and ", served), name, served.get(0)));
        var notes = new Notices();
        if (form == Form.MAXIMA && sinks.containsKey(Form.USGS_PEAKS)) {
            notes.add(Concern.STATION_LEFT_OUT, "", "its USGS peaks were left out; give them apart from other maxima");
        } else if (sinks.size() > 1) {
            notes.add(Concern.ROWS_PASSED_OVER, "", "its files of other kinds of records were left out");
        }
        if (!faults.isEmpty()) {
            notes.add(
                    Concern.STATION_LEFT_OUT,
                    "",
                    "these files were left out: %s",
                    Notices.names(faults.values().stream()
                            .map(fault -> "(" + fault + ")")
                            .toList()));
        }
        Table table = Objects.requireNonNull(sinks.get(form)).table(notes);
        return form == Form.GAUGES ? table.inCrs(NrfaDescriptors.CRS) : table;
    }

    Sink sink(Form form) {
        Sink sink = sinks.computeIfAbsent(form, unused -> new Sink(form, this));
        sink.note(Concern.TABLE_READ, "it was read as " + layoutName);
        return sink;
    }

    /** The id of a file that names no station. */
    String idFromName(String id) {
        return idFromName(id, Form.SERIES);
    }

    String idFromName(String id, Form form) {
        sink(form).note(Concern.TABLE_READ, "the name of a file is taken as its id", id);
        return id;
    }

    String name() {
        return name;
    }

    /** Empty while a file is read, which may yet serve any input. */
    String input() {
        return input;
    }

    Source source() {
        return source;
    }

    /** The catchments' areas by id, as far as the files so far have stated them. */
    Map<String, Double> areasKm2() {
        return areasKm2;
    }
}
