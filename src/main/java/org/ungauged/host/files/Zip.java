package org.ungauged.host.files;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.FilenameUtils;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.InputException;
import org.ungauged.run.Memory;

/** A zip that holds shapefiles, in any folder, or else the files of stations. */
final class Zip {
    private static final Set<String> PARTS = Set.of("shp", "shx", "dbf", "prj", "cpg");
    private static final Set<String> OF_STATIONS = Set.of("series", "maxima", "historical", "gauges");

    private Zip() {}

    static SimpleFeatureCollection read(InputStream in, String name, @Nullable String layer, String input) {
        SimpleFeatureCollection features;
        try (Memory scratch = Memory.open();
                var zip = new Archive(TextFile.bytes(in, name), name)) {
            features = features(zip, name, layer, input);
            scratch.requireGranted();
        } catch (IOException | RuntimeException e) {
            throw Unreadable.because(e, name, "a zip");
        }
        return TableBuilder.booked(features, name);
    }

    private static SimpleFeatureCollection features(Archive zip, String name, @Nullable String layer, String input)
            throws IOException {
        Map<String, String> stems = new TreeMap<>();
        for (ZipArchiveEntry entry : zip.files()) {
            String base = FilenameUtils.getBaseName(entry.getName());
            if (extension(entry).equals("shp")) {
                stems.put(stems.containsKey(base) ? base + "_" + stems.size() : base, stem(entry));
            }
        }
        boolean named = layer != null
                && OF_STATIONS.contains(layer.toLowerCase(Locale.ROOT))
                && stems.keySet().stream().noneMatch(layer::equalsIgnoreCase);
        if (stems.isEmpty() && zip.files().stream().anyMatch(entry -> PARTS.contains(extension(entry)))) {
            throw new InputException("%s holds no shapefile; zip the .shp with its .dbf and .prj", name);
        } else if (stems.isEmpty() || named) {
            return StationFiles.read(name, contents(zip, ""), layer == null ? input : layer);
        }
        return shapefile(zip, Objects.requireNonNull(stems.get(LayerChoice.among(stems.keySet(), layer, name))), name);
    }

    private static String extension(ZipArchiveEntry entry) {
        return FilenameUtils.getExtension(entry.getName()).toLowerCase(Locale.ROOT);
    }

    private static String stem(ZipArchiveEntry entry) {
        return FilenameUtils.removeExtension(entry.getName());
    }

    /** The driver reads only from files. They get names of our own, so that no entry can reach outside the folder. */
    private static SimpleFeatureCollection shapefile(Archive zip, String stem, String name) throws IOException {
        try (var folder = new Scratch(FileUtils.getTempDirectory().toPath())) {
            for (ZipArchiveEntry entry : zip.files()) {
                if (PARTS.contains(extension(entry)) && stem(entry).equals(stem)) {
                    Path part = folder.path().resolve("layer." + extension(entry));
                    try (OutputStream out = Files.newOutputStream(part)) {
                        zip.unpack(entry, out, 1);
                    }
                }
            }
            return Shapefile.read(folder.path().resolve("layer.shp"), name);
        }
    }

    /** Each file by its path, behind a prefix. */
    static Map<String, StationFiles.Content> contents(Archive zip, String prefix) {
        Map<String, StationFiles.Content> files = new TreeMap<>();
        for (ZipArchiveEntry entry : zip.files()) {
            files.put(prefix + entry.getName().replace('\0', ' '), () -> {
                var bytes = new ByteArrayOutputStream();
                zip.unpack(entry, bytes, 2);
                return bytes.toByteArray();
            });
        }
        return files;
    }
}
