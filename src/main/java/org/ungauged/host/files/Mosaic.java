package org.ungauged.host.files;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Crss;
import org.ungauged.gis.RasterInput;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;

/** Tiles of one grid as one raster. No cell is resampled, so tiles that do not fit each other are refused. */
final class Mosaic {
    private static final double MOST_SHIFT_CELLS = 0.05;
    private static final double MOST_CLASHES = 0.5;
    private static final double CLASH = 1;
    private static final String WARP = "merge them on one grid first, as with gdalwarp -r bilinear TILES merged.tif";

    private final String name;
    private final List<Tile> tiles;
    private final Tile first;

    private record Tile(String name, GridCoverage2D coverage, AffineTransform grid) {
        @Nullable
        CoordinateReferenceSystem crs() {
            return CrsText.known(coverage.getCoordinateReferenceSystem2D());
        }

        Set<?> units() {
            return coverage.getProperty(RasterInput.UNITS) instanceof Set<?> units ? units : Set.of();
        }

        Set<?> unitsBesideMetres() {
            return units().stream().filter(unit -> !unit.equals(1.0)).collect(Collectors.toSet());
        }
    }

    private Mosaic(List<Tile> tiles, String name) {
        this.name = name;
        this.tiles = tiles;
        first = tiles.get(0);
    }

    /** Of all the rasters that lie in the folder itself. */
    static GridCoverage2D read(Path folder) {
        String name = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
        Map<String, GridCoverage2D> tiles = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            files.filter(file -> Files.isRegularFile(file) && Layers.isRaster(file))
                    .filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
                    .sorted()
                    .forEach(file -> tiles.put(String.valueOf(file.getFileName()), Layers.readRaster(file)));
        } catch (IOException e) {
            throw Unreadable.because(e, name, "a folder");
        }
        if (tiles.isEmpty()) {
            throw new InputException(
                    "%s is a folder without a raster; name a file, or the folder of the tiles", folder);
        }
        return of(tiles, name);
    }

    static GridCoverage2D of(Map<String, GridCoverage2D> named, String name) {
        List<Tile> tiles = named.entrySet().stream()
                .map(tile -> new Tile(tile.getKey(), tile.getValue(), Rasters.cornerToEastNorth(tile.getValue())))
                .toList();
        return tiles.size() == 1 ? tiles.get(0).coverage : new Mosaic(tiles, name).coverage();
    }

    private GridCoverage2D coverage() {
        tiles.forEach(this::requireAlike);
        List<Rectangle> places = tiles.stream().map(this::place).toList();
        Rectangle whole = places.stream().reduce(Rectangle::union).orElseThrow();
        Limits.CELLS.check(name, (double) whole.width * whole.height);
        places.forEach(place -> place.translate(-whole.x, -whole.y));
        Memory.take(name, (double) Float.BYTES * whole.width * whole.height);
        float[] cells = new float[whole.width * whole.height];
        Arrays.fill(cells, Float.NaN);
        for (int i = 0; i < tiles.size(); i++) {
            paste(tiles.get(i), places.get(i), cells, whole.width);
        }
        var grid = new AffineTransform(first.grid);
        grid.translate(whole.x, whole.y);
        Set<?> units = tiles.stream().flatMap(tile -> tile.units().stream()).collect(Collectors.toSet());
        return Rasters.coverage(
                name,
                Rasters.image(cells, whole.width, whole.height),
                grid,
                first.crs(),
                OptionalDouble.of(Double.NaN),
                Map.of(RasterInput.UNITS, units, RasterInput.HOLES, holes(places, grid)));
    }

    private void requireAlike(Tile tile) {
        if (tile.coverage.getNumSampleDimensions() != 1 || !Rasters.isNorthUp(tile.grid)) {
            throw new InputException(
                    "%s: the tile %s has several bands, or north is not up; %s", name, tile.name, WARP);
        }
        CoordinateReferenceSystem crs = tile.crs();
        CoordinateReferenceSystem other = first.crs();
        if ((crs == null) != (other == null) || (crs != null && other != null && !Crss.isSame(crs, other))) {
            throw unlike(tile, "are in different CRSs, " + label(other) + " and " + label(crs));
        }
        if (!tile.unitsBesideMetres().equals(first.unitsBesideMetres())) {
            throw new InputException(
                    "%s: of the tiles %s and %s only one is labelled as in feet, or in another unit than metres; give all one unit",
                    name, first.name, tile.name);
        }
        var image = tile.coverage.getRenderedImage();
        if (Math.abs(tile.grid.getScaleX() / first.grid.getScaleX() - 1) * image.getWidth() > MOST_SHIFT_CELLS
                || Math.abs(tile.grid.getScaleY() / first.grid.getScaleY() - 1) * image.getHeight()
                        > MOST_SHIFT_CELLS) {
            throw unlike(tile, "have cells of different sizes, " + size(first) + " and " + size(tile));
        }
    }

    private static String label(@Nullable CoordinateReferenceSystem crs) {
        return crs == null ? "none" : Crss.name(crs);
    }

    private static String size(Tile tile) {
        return Numbers.brief(tile.grid.getScaleX()) + " by " + Numbers.brief(-tile.grid.getScaleY());
    }

    private InputException unlike(Tile tile, String how) {
        return new InputException("%s: the tiles %s and %s %s; %s", name, first.name, tile.name, how, WARP);
    }

    /** In the cells of the first tile. Tiles on both sides of 180 degrees are neighbours. */
    private Rectangle place(Tile tile) {
        double east = tile.grid.getTranslateX() - first.grid.getTranslateX();
        double column =
                (first.crs() instanceof GeographicCRS ? Math.IEEEremainder(east, 360) : east) / first.grid.getScaleX();
        double row = (tile.grid.getTranslateY() - first.grid.getTranslateY()) / first.grid.getScaleY();
        if (Math.max(Math.abs(column - Math.rint(column)), Math.abs(row - Math.rint(row))) > MOST_SHIFT_CELLS) {
            throw unlike(tile, "have cells that do not line up");
        }
        Limits.CELLS.check(name, Math.abs(column) + Math.abs(row));
        var image = tile.coverage.getRenderedImage();
        return new Rectangle((int) Math.rint(column), (int) Math.rint(row), image.getWidth(), image.getHeight());
    }

    /** Where tiles overlap, the first with a value counts. A collar of an undeclared fill gives way to one. */
    private void paste(Tile tile, Rectangle place, float[] cells, int width) {
        float[] values = new RasterInput(name, tile.coverage, 0, null, Progress.NONE).values();
        int shared = 0;
        int clashes = 0;
        for (int i = 0; i < values.length; i++) {
            int cell = (place.y + i / place.width) * width + place.x + i % place.width;
            if (Float.isNaN(cells[cell]) || (isFill(cells[cell]) && !Float.isNaN(values[i]))) {
                cells[cell] = values[i];
            } else if (!Float.isNaN(values[i]) && !isFill(values[i])) {
                shared++;
                clashes += Math.abs(values[i] - cells[cell]) >= CLASH ? 1 : 0;
            }
        }
        if (clashes > MOST_CLASHES * shared) {
            throw new InputException(
                    "%s: %s covers cells of another tile with other values; keep only the tiles of one raster in the folder",
                    name, tile.name);
        }
    }

    private static boolean isFill(float value) {
        return value == -9999 || value == Short.MIN_VALUE || Math.abs(value) > 1e30;
    }

    /** The blocks between the tiles' borders that no tile covers. */
    private static List<String> holes(List<Rectangle> places, AffineTransform grid) {
        int[] columns = borders(places, place -> IntStream.of(place.x, place.x + place.width));
        int[] rows = borders(places, place -> IntStream.of(place.y, place.y + place.height));
        List<String> holes = new ArrayList<>();
        for (int row = 1; row < rows.length; row++) {
            for (int column = 1; column < columns.length; column++) {
                var block = new Rectangle(
                        columns[column - 1],
                        rows[row - 1],
                        columns[column] - columns[column - 1],
                        rows[row] - rows[row - 1]);
                // Tiles that share their outermost cells leave slivers beside a hole.
                if (block.width > 1 && block.height > 1 && places.stream().noneMatch(block::intersects)) {
                    var box = grid.createTransformedShape(block).getBounds2D();
                    holes.add(String.format(
                            Locale.ROOT,
                            "x %s to %s by y %s to %s",
                            brief(box.getMinX()),
                            brief(box.getMaxX()),
                            brief(box.getMinY()),
                            brief(box.getMaxY())));
                }
            }
        }
        return holes;
    }

    private static String brief(double coordinate) {
        return String.format(Locale.ROOT, Math.abs(coordinate) > 360 ? "%.0f" : "%.2f", coordinate);
    }

    private static int[] borders(List<Rectangle> places, Function<Rectangle, IntStream> sides) {
        return places.stream().flatMapToInt(sides).distinct().sorted().toArray();
    }
}
