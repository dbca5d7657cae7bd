package org.ungauged.host.wps;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;
import org.ungauged.host.files.Layers;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;

/**
 * The files that stand in for GeoServer's catalog. A layer's name is its file's, without the extension. Names are
 * compared with the folder's listing and never made into paths.
 */
final class DataFolder {
    private final @Nullable Path folder;

    DataFolder(@Nullable Path folder) {
        if (folder != null && !Files.isDirectory(folder)) {
            throw new InputException("The data folder %s does not exist", folder);
        }
        this.folder = folder == null ? null : real(folder);
    }

    List<String> names(Kind kind) {
        return layers(kind).stream().map(DataFolder::name).distinct().toList();
    }

    /** The file of a layer, whose name may follow any workspace: {@code ws:name} or {@code ws__name}. */
    Path find(String qualifiedName, Kind kind) {
        Path root = folder;
        if (root == null) {
            throw new InputException(
                    "there is no layer %s; start the server with --data to have layers", qualifiedName);
        }
        List<String> names = names(kind);
        String name = names.contains(qualifiedName) ? qualifiedName : qualifiedName.replaceFirst("^.*?(:|__)", "");
        List<Path> found =
                layers(kind).stream().filter(file -> name(file).equals(name)).toList();
        if (found.isEmpty()) {
            throw new InputException(
                    "no layer %s with %s is in the data folder, which has %s",
                    qualifiedName, kind.noun(), names.isEmpty() ? "none" : Notices.names(names));
        }
        if (found.size() > 1) {
            throw new InputException(
                    "layer %s could be any of %s; rename all but one",
                    name, Notices.names(found.stream().map(Path::getFileName).toList()));
        }
        // Readers also open a file's companions, such as its .dbf and .prj.
        for (Path file : files()) {
            boolean related = file.getFileName().toString().regionMatches(true, 0, name + ".", 0, name.length() + 1);
            if (related && !real(file).startsWith(root)) {
                throw new InputException("%s is a link that leads out of the data folder", file.getFileName());
            }
        }
        return found.get(0);
    }

    private List<Path> layers(Kind kind) {
        return files().stream()
                .filter(kind == Kind.RASTER ? Layers::isRaster : Layers::isFeatures)
                .toList();
    }

    /** Listed anew each time, so that files can be added while the server runs. */
    private List<Path> files() {
        if (folder == null) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        } catch (IOException e) {
            throw new InputException(e, "The data folder cannot be listed");
        }
    }

    static String name(Path file) {
        return FilenameUtils.removeExtension(file.getFileName().toString());
    }

    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            throw new InputException(e, "%s cannot be opened", path.getFileName());
        }
    }
}
