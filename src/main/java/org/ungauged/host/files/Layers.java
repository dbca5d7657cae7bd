package org.ungauged.host.files;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.StringUtils;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.InputException;

/** Reads a layer in the format that its extension names. {@code data.gpkg#gauges} is one layer of a GeoPackage, zip or workbook. */
public final class Layers {
    private static final List<String> FEATURES = List.of("shp", "zip", "geojson", "json", "gpkg", "csv");
    private static final List<String> TABLES = List.of("xlsx", "tsv", "rdb", "day", "dly", "zrx");
    private static final List<String> RASTERS = List.of("tif", "tiff", "asc", "hgt", "nc", "nc4");
    private static final Pattern PACKED_TILE = Pattern.compile("(?i).*(\\.hgt\\.gz|hgt.*\\.zip)");
    private static final Pattern WITH_LAYER = Pattern.compile("(?i)(.+\\.(?:gpkg|zip|xlsx|nc4?))#(.+)");

    private Layers() {}

    /** Whether a file in a folder is a layer. Notes are none, nor is the workbook that a layer beside it was saved from. */
    public static boolean isFeatures(Path path) {
        Source source = Source.of(path);
        if (TABLES.contains(source.extension()) || path.toString().endsWith(".Cmd.txt")) {
            return FEATURES.stream()
                    .allMatch(other -> Sidecar.find(source.file(), other).isEmpty());
        }
        return FEATURES.contains(source.extension()) && !isRaster(path);
    }

    public static boolean isRaster(Path path) {
        return RASTERS.contains(Source.of(path).extension())
                || PACKED_TILE.matcher(String.valueOf(path.getFileName())).matches();
    }

    /** A {@link SimpleFeatureCollection} or a {@link GridCoverage2D}. */
    public static Object read(Path path) {
        return isRaster(path) ? readRaster(path) : readFeatures(path);
    }

    /** An input of the command line, which may be a folder. Its name chooses among kinds of station files. */
    public static SimpleFeatureCollection readInput(Path path, String input) {
        String text = path.toString();
        Path folder = Path.of(StringUtils.substringBeforeLast(text, "#"));
        if (Files.isDirectory(path) || (!Files.exists(path) && Files.isDirectory(folder))) {
            boolean whole = Files.isDirectory(path);
            return StationFiles.ofFolder(
                    whole ? path : folder, whole ? input : StringUtils.substringAfterLast(text, "#"));
        }
        return StationFiles.caravanAreas(path).isEmpty()
                ? readFeatures(path, input)
                : StationFiles.ofPaths(text, path, List.of(path), input);
    }

    public static SimpleFeatureCollection readFeatures(Path path) {
        return readFeatures(path, "");
    }

    private static SimpleFeatureCollection readFeatures(Path path, String input) {
        Source source = Source.of(path).existing();
        return switch (source.extension()) {
            case "shp" -> Shapefile.read(source.file());
            case "zip" -> source.read((in, name) -> Zip.read(in, name, source.layer(), input));
            case "geojson", "json" -> source.read(GeoJson::read);
            case "gpkg" -> GeoPackage.read(source.file(), source.layer());
            case "xlsx" -> source.read((in, name) -> Workbook.read(in, name, source.layer()));
            // The USGS serves its peaks in a file without an extension.
            case "csv",
                    "tsv",
                    "tab",
                    "txt",
                    "dat",
                    "rdb",
                    "day",
                    "am",
                    "pt",
                    "cd3",
                    "dly",
                    "zrx",
                    "zrxp",
                    "pkf",
                    "inp",
                    "wat",
                    "" -> source.read(Csv::read);
            default ->
                throw source.notOneOf(
                        "features or a table",
                        Stream.of(FEATURES, TABLES, List.of("txt"))
                                .flatMap(List::stream)
                                .toList());
        };
    }

    /** A folder is read as the tiles of one raster. */
    public static GridCoverage2D readRaster(Path path) {
        if (Files.isDirectory(path)) {
            return Mosaic.read(path);
        }
        Source source = Source.of(path).existing();
        return switch (path.toString().toLowerCase(Locale.ROOT).endsWith(".hgt.gz") ? "hgt" : source.extension()) {
            case "tif", "tiff" -> GeoTiff.read(source.file());
            case "asc" -> source.read((in, name) -> ArcGrid.read(in, name, source.file()));
            case "hgt" -> source.read(Hgt::read);
            case "zip" -> source.read(Hgt::readZip);
            case "nc", "nc4" -> NetCdf.read(source.file(), source.layer());
            default -> throw source.notOneOf("a raster", RASTERS);
        };
    }

    private record Source(Path file, @Nullable String layer) {
        static Source of(Path path) {
            Matcher parts = WITH_LAYER.matcher(String.valueOf(path.getFileName()));
            return parts.matches() && !Files.exists(path)
                    ? new Source(path.resolveSibling(parts.group(1)), parts.group(2))
                    : new Source(path, null);
        }

        String extension() {
            return FilenameUtils.getExtension(file.toString()).toLowerCase(Locale.ROOT);
        }

        Source existing() {
            if (Files.isDirectory(file)) {
                throw new InputException("%s is a folder; name a file in it", file);
            }
            if (!Files.exists(file)) {
                throw new InputException("%s does not exist; check the path", file);
            }
            return this;
        }

        <T> T read(BiFunction<InputStream, String, T> reader) {
            String name = String.valueOf(file.getFileName());
            try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
                return reader.apply(in, name);
            } catch (IOException e) {
                throw Unreadable.because(e, name, "a file");
            }
        }

        InputException notOneOf(String kind, List<String> extensions) {
            return new InputException(
                    "%s cannot be read as %s; give a file ending in .%s",
                    file.getFileName(), kind, String.join(", .", extensions));
        }
    }
}
