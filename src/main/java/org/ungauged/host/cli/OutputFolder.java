package org.ungauged.host.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.ungauged.host.files.Csv;
import org.ungauged.host.files.FolderChange;
import org.ungauged.host.files.GeoJson;
import org.ungauged.host.files.GeoPackage;
import org.ungauged.host.files.GeoTiff;
import org.ungauged.run.InputException;

/** The folder of a run's outputs. It gets all of them or stays as it was, and is locked until this is closed. */
final class OutputFolder implements AutoCloseable {
    private final Path folder;
    private final FeatureFormat format;
    private final FolderChange change;

    /** Refuses a folder that cannot be used, before the run has taken any time. */
    OutputFolder(Path folder, FeatureFormat format) {
        this.folder = folder;
        this.format = format;
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing)) {
            throw new InputException("%s is a file; give a folder for the outputs", existing);
        }
        if (!Files.isWritable(existing)) {
            throw new InputException("%s may not be written to; give another folder for the outputs", existing);
        }
        try {
            change = FolderChange.open(folder);
        } catch (IOException e) {
            throw unwritable(folder, e);
        }
    }

    /** Writes each output that is a file, but for absent ones and further layers without rows, and returns the files. */
    List<Path> write(List<Slot> declared, Map<String, Object> outputs) {
        try {
            Path draft = change.draft();
            List<String> names = new ArrayList<>();
            for (Slot slot : declared) {
                Object value = outputs.get(slot.key());
                Optional<String> name = fileName(slot, format);
                boolean empty = value instanceof SimpleFeatureCollection features
                        && features.isEmpty()
                        && !slot.key().equals("result");
                if (value != null && !empty && name.isPresent()) {
                    encode(slot.key(), value, draft.resolve(name.get()));
                    names.add(name.get());
                }
            }
            change.commit();
            return names.stream().map(folder::resolve).toList();
        } catch (IOException e) {
            throw unwritable(folder, e);
        }
    }

    private static InputException unwritable(Path folder, IOException cause) {
        return new InputException(
                cause,
                "The outputs cannot be written to %s (%s); free space, close programs that have them open, or give"
                        + " another folder",
                folder,
                String.valueOf(cause.getMessage()));
    }

    /** Files in the folder that are named like one of these outputs in any format, and were not just written. */
    List<Path> leftOver(Stream<Slot> outputs, List<Path> written) {
        return outputs.flatMap(slot -> Stream.of(FeatureFormat.values()).flatMap(any -> fileName(slot, any).stream()))
                .distinct()
                .map(folder::resolve)
                .filter(file -> !written.contains(file) && Files.exists(file))
                .toList();
    }

    @Override
    public void close() {
        change.close();
    }

    static Optional<String> fileName(Slot output, FeatureFormat format) {
        return output.extension(format).map(extension -> output.key() + "." + extension);
    }

    private void encode(String key, Object value, Path file) throws IOException {
        if (value instanceof SimpleFeatureCollection features && format == FeatureFormat.GPKG) {
            GeoPackage.write(features, key, file);
            return;
        }
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            if (value instanceof SimpleFeatureCollection features && format == FeatureFormat.CSV) {
                Csv.write(features, out);
            } else if (value instanceof SimpleFeatureCollection features) {
                GeoJson.write(features, out);
            } else if (value instanceof GridCoverage2D raster) {
                GeoTiff.write(raster, out);
            } else {
                out.write(value.toString().getBytes(StandardCharsets.UTF_8));
            }
        }
    }
}
