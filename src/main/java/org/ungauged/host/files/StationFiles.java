package org.ungauged.host.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.StringUtils;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Columns;
import org.ungauged.gis.Packed;
import org.ungauged.gis.Table;
import org.ungauged.gis.Table.Column;
import org.ungauged.gis.TableFeatures;
import org.ungauged.run.InputException;
import org.ungauged.run.Memory;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.table.Intake;
import org.ungauged.table.layout.Layouts;
import org.ungauged.table.layout.Reading;

/** The files of a folder or zip, read as one input. One that cannot be read is named, and does not stop the others. */
final class StationFiles {
    private static final Pattern NO_RECORDS = Pattern.compile(
            "(?i)\\..*|(readme|licen[cs]e|disclaimer|desktop\\.ini|thumbs\\.db).*|.*\\.(pdf|html?|md|docx?|png|jpe?g|shp|shx|dbf|prj|cpg|qix)");
    private static final int DEEPEST = 6;
    private static final int MOST_FILES = 100_000;

    /** Gives the content of a file. */
    @FunctionalInterface
    interface Content {
        byte[] bytes() throws IOException;
    }

    private final String name;
    private final Reading reading;
    /** Holds once the dates and codes that the files have in common. */
    private final Packed texts = new Packed();

    private final Map<String, Table> plain = new LinkedHashMap<>();
    private final Map<String, InputException> faults = new LinkedHashMap<>();

    private StationFiles(String name) {
        this.name = name;
        reading = new Reading(name);
    }

    static SimpleFeatureCollection ofFolder(Path folder, String wanted) {
        String name = folder.toString();
        try (Stream<Path> all = Files.walk(folder, DEEPEST)) {
            List<Path> paths =
                    all.filter(Files::isRegularFile).limit(MOST_FILES + 1).toList();
            if (paths.size() > MOST_FILES) {
                throw new InputException("%s holds over %d files; name the folder of the stations", name, MOST_FILES);
            }
            return ofPaths(name, folder, paths, wanted);
        } catch (IOException | UncheckedIOException e) {
            throw Unreadable.because(e, name, "a folder");
        }
    }

    static SimpleFeatureCollection ofPaths(String name, Path whole, List<Path> paths, String wanted) {
        Map<String, Content> files = new HashMap<>();
        for (Path path :
                Stream.concat(caravanAreas(whole).stream(), paths.stream()).toList()) {
            boolean within = path.startsWith(whole) && !path.equals(whole);
            files.put(String.valueOf(within ? whole.relativize(path) : path.getFileName()), () -> {
                try (var in = Files.newInputStream(path)) {
                    return TextFile.bytes(in, path.toString());
                }
            });
        }
        SimpleFeatureCollection features;
        try (Memory scratch = Memory.open()) {
            features = read(name, files, wanted);
            scratch.requireGranted();
        }
        return TableBuilder.booked(features, name);
    }

    /** The table of areas for a file or folder in Caravan's timeseries/csv/NAME, which lies in attributes/NAME. */
    static Optional<Path> caravanAreas(Path path) {
        Path given = path.toAbsolutePath().normalize();
        Path folder = Files.isDirectory(given) ? given : given.getParent();
        Path above = folder == null ? null : folder.getParent();
        if (folder == null || above == null || !above.endsWith("timeseries/csv")) {
            return Optional.empty();
        }
        String source = String.valueOf(folder.getFileName());
        return Optional.of(above.resolve("../../attributes/" + source + "/attributes_other_" + source + ".csv")
                        .normalize())
                .filter(Files::isRegularFile);
    }

    /** The files are given by their paths within the whole. The input that is wanted may be empty. */
    static SimpleFeatureCollection read(String name, Map<String, Content> files, String wanted) {
        var whole = new StationFiles(name);
        whole.add(files, true);
        return whole.features(wanted);
    }

    /** A reading's table as the features that a file gives. */
    static SimpleFeatureCollection features(Table table, String name) {
        String type = FilenameUtils.getBaseName(name).isEmpty() ? "stations" : FilenameUtils.getBaseName(name);
        if (TableFeatures.suits(table.geometries().size(), table.columns().size())
                && table.geometries().stream().allMatch(Geometry::isEmpty)) {
            return new TableFeatures(table, type);
        }
        TableBuilder.requireRoom(
                name,
                table.geometries().size(),
                (double) table.geometries().size() * table.columns().size(),
                0);
        SimpleFeatureCollection features = table.features(type);
        table.origin().attachTo(features.getSchema());
        return features;
    }

    private void add(Map<String, Content> files, boolean outermost) {
        // Caravan's areas have to be known before its flows.
        List<String> paths = files.keySet().stream()
                .filter(path -> !NO_RECORDS.matcher(base(path)).matches())
                .sorted(Comparator.comparing((String path) -> !base(path).startsWith("attributes_"))
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
        for (String path : paths) {
            try {
                addFile(path, Objects.requireNonNull(files.get(path)), outermost);
            } catch (IOException | InputException e) {
                InputException fault = Unreadable.because(e, path, "a file");
                if (!fault.failure().isBadInput()) {
                    throw fault;
                }
                faults.put(path, fault);
            }
        }
    }

    private static String base(String path) {
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    }

    private void addFile(String path, Content content, boolean outermost) throws IOException {
        String extension = StringUtils.substringAfterLast(path, '.').toLowerCase(Locale.ROOT);
        if (extension.equals("zip") && outermost) {
            // The DWD and the Bureau of Meteorology hand out a zip for each station.
            try (var zip = new Archive(content.bytes(), path)) {
                add(Zip.contents(zip, path + "/"), false);
            }
            return;
        }
        String text = "";
        Table table = null;
        // What it takes to parse one file is free again for the next.
        try (Memory scratch = Memory.open()) {
            byte[] bytes = content.bytes();
            var notes = new Notices();
            if (extension.equals("xlsx")) {
                table = table(path, Workbook.read(new ByteArrayInputStream(bytes), path, null));
            } else if (extension.endsWith("json")) {
                table = table(path, GeoJson.read(new ByteArrayInputStream(bytes), path));
            } else {
                text = TextFile.decode(bytes, path, notes);
                table = Layouts.holdText(text)
                        ? null
                        : table(path, Csv.sheet(text, path, notes, texts).features());
            }
            scratch.requireGranted();
        }
        if (table == null) {
            reading.text(path, text);
        } else if (!reading.table(path, table)) {
            Table kept = table.withColumns(table.columns().stream()
                    .map(column -> new Column(column.name(), column.type(), texts.sharedBy(column.values())))
                    .toList());
            Memory.take(name, (double) kept.bytes());
            plain.put(path, kept);
        }
    }

    private static Table table(String path, SimpleFeatureCollection features) {
        return Table.read(path, features, Progress.NONE);
    }

    private SimpleFeatureCollection features(String wanted) {
        plain.keySet().removeIf(path -> reading.expects(base(path)));
        faults.keySet().removeIf(path -> reading.expects(base(path)));
        if (!reading.hasLayouts() && faults.isEmpty() && Stack.fits(plain.values())) {
            return features(Stack.of(name, List.copyOf(plain.values())), name);
        }
        faults.forEach(reading::leaveOut);
        plain.forEach((path, table) -> {
            try {
                String input = wanted.isEmpty() ? "series" : wanted;
                reading.plain(path, Intake.layer(input, table, Columns.none(), null, new Notices(), Progress.NONE));
            } catch (InputException fault) {
                reading.leaveOut(path, fault);
            }
        });
        return features(reading.table(wanted), name);
    }
}
