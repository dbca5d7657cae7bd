package org.ungauged.host.files;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.FilenameUtils;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.InputException;
import org.ungauged.run.Memory;

/** A zip that holds shapefiles, in any folder, or else the daily files of a download from the GRDC. */
final class Zip {
    private static final Set<String> PARTS = Set.of("shp", "shx", "dbf", "prj", "cpg");
    private static final Pattern GRDC_DAILY = Pattern.compile("(?i).*(_Q_Day\\.Cmd\\.txt|\\.day)");

    private Zip() {}

    static SimpleFeatureCollection read(InputStream in, String name, @Nullable String layer) {
        SimpleFeatureCollection features;
        try (Memory scratch = Memory.open();
                var zip = new Archive(TextFile.bytes(in, name), name)) {
            features = features(zip, name, layer);
            scratch.requireGranted();
        } catch (IOException | RuntimeException e) {
            throw Unreadable.because(e, name, "a zip");
        }
        return TableBuilder.booked(features, name);
    }

    private static SimpleFeatureCollection features(Archive zip, String name, @Nullable String layer)
            throws IOException {
        Map<String, String> stems = new TreeMap<>();
        List<ZipArchiveEntry> stations = new ArrayList<>();
        for (ZipArchiveEntry entry : zip.files()) {
            String base = FilenameUtils.getBaseName(entry.getName());
            if (extension(entry).equals("shp")) {
                stems.put(stems.containsKey(base) ? base + "_" + stems.size() : base, stem(entry));
            } else if (GRDC_DAILY.matcher(entry.getName()).matches()) {
                stations.add(entry);
            }
        }
        if (!stations.isEmpty() && (stems.isEmpty() || "series".equalsIgnoreCase(layer))) {
            return series(zip, stations, name);
        }
        if (stems.isEmpty()) {
            throw new InputException("%s holds no shapefile; zip the .shp with its .dbf and .prj", name);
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

    private static SimpleFeatureCollection series(Archive zip, List<ZipArchiveEntry> stations, String name)
            throws IOException {
        List<String> texts = new ArrayList<>();
        for (ZipArchiveEntry entry : stations) {
            var bytes = new ByteArrayOutputStream();
            zip.unpack(entry, bytes, 2);
            texts.add(bytes.toString(StandardCharsets.ISO_8859_1));
        }
        return Grdc.read(texts, name).features();
    }
}
