package org.ungauged.host.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.h2gis.functions.io.shp.internal.ShapefileReader;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.run.InputException;

/** ESRI shapefiles, loose or zipped. A shape of one part is read as a single point, line or polygon. */
public final class Shapefile {
    private static final Set<String> PARTS = Set.of("shp", "shx", "dbf", "prj", "cpg");
    private static final int FILE_HEADER_BYTES = 100;
    private static final int RECORD_HEADER_BYTES = 8;

    private Shapefile() {}

    static SimpleFeatureCollection read(Path shp) {
        return read(shp, String.valueOf(shp.getFileName()));
    }

    private static SimpleFeatureCollection read(Path shp, String name) {
        Path dbf = Sidecar.find(shp, "dbf")
                .orElseThrow(
                        () -> new InputException("%s has no .dbf beside it, which holds its columns; add it", name));
        try {
            List<@Nullable Geometry> shapes = shapes(shp, name);
            TableBuilder table = Dbf.read(dbf, Sidecar.text(shp, "cpg"), shapes, name);
            return table.build(CrsText.fromWkt(Sidecar.text(shp, "prj"), name));
        } catch (IOException | RuntimeException e) {
            throw Unreadable.because(e, name, "a shapefile");
        }
    }

    private static List<@Nullable Geometry> shapes(Path shp, String name) throws IOException {
        List<@Nullable Geometry> shapes = new ArrayList<>();
        try (FileChannel channel = FileChannel.open(shp)) {
            var reader = new ShapefileReader(channel);
            for (int offset : offsets(shp, channel)) {
                try {
                    Geometry shape = reader.geomAt(offset);
                    shapes.add(shape != null && shape.getNumGeometries() == 1 ? shape.getGeometryN(0) : shape);
                } catch (RuntimeException e) {
                    throw Unreadable.because(e, name + ", row " + (shapes.size() + 1), "a shape");
                }
            }
        }
        return shapes;
    }

    /** Where each shape starts. An editor may leave gaps, so the index is right where there is one. */
    private static List<Integer> offsets(Path shp, FileChannel channel) throws IOException {
        List<Integer> offsets = new ArrayList<>();
        Optional<Path> shx = Sidecar.find(shp, "shx");
        // The format counts in 16-bit words.
        if (shx.isPresent()) {
            ByteBuffer index = ByteBuffer.wrap(Files.readAllBytes(shx.get()));
            for (int at = FILE_HEADER_BYTES; at < index.limit(); at += RECORD_HEADER_BYTES) {
                offsets.add(2 * index.getInt(at));
            }
            return offsets;
        }
        ByteBuffer header = ByteBuffer.allocate(RECORD_HEADER_BYTES);
        long at = FILE_HEADER_BYTES;
        while (channel.read(header.clear(), at) == RECORD_HEADER_BYTES) {
            offsets.add(Math.toIntExact(at));
            at += RECORD_HEADER_BYTES + 2 * Integer.toUnsignedLong(header.getInt(4));
        }
        return offsets;
    }

    /** Reads a zip that holds one shapefile, in any folder. */
    public static SimpleFeatureCollection readZip(InputStream in, String name) {
        return readZip(in, name, null);
    }

    static SimpleFeatureCollection readZip(InputStream in, String name, @Nullable String layer) {
        // The driver reads only from files.
        try (var folder = new Scratch(FileUtils.getTempDirectory().toPath())) {
            Map<String, Path> layers = unzip(in, folder.path());
            if (layers.isEmpty()) {
                throw new InputException("%s holds no shapefile; zip the .shp with its .dbf and .prj", name);
            }
            return read(Objects.requireNonNull(layers.get(LayerChoice.among(layers.keySet(), layer, name))), name);
        } catch (IOException e) {
            throw Unreadable.because(e, name, "a zip");
        }
    }

    /** Unpacks under names of our own, so that no entry can reach outside the folder. */
    private static Map<String, Path> unzip(InputStream in, Path folder) throws IOException {
        Map<String, Integer> stems = new TreeMap<>();
        Map<String, Path> layers = new TreeMap<>();
        // Latin-1 takes any bytes; names flagged as UTF-8 are still read as that.
        try (var zip = new ZipInputStream(CloseShieldInputStream.wrap(in), StandardCharsets.ISO_8859_1)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                String extension = FilenameUtils.getExtension(entry.getName()).toLowerCase(Locale.ROOT);
                String base = FilenameUtils.getBaseName(entry.getName());
                // macOS adds a hidden twin of every file.
                if (!PARTS.contains(extension) || base.startsWith("._")) {
                    continue;
                }
                String stem = FilenameUtils.removeExtension(entry.getName());
                stems.putIfAbsent(stem, stems.size());
                Path part = folder.resolve(stems.get(stem) + "." + extension);
                Files.copy(zip, part, StandardCopyOption.REPLACE_EXISTING);
                if (extension.equals("shp")) {
                    layers.put(layers.containsKey(base) ? base + "_" + stems.get(stem) : base, part);
                }
            }
        }
        return layers;
    }
}
