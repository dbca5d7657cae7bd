package org.ungauged.host.files;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.apache.commons.io.FilenameUtils;
import org.geotools.api.metadata.spatial.PixelOrientation;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.datum.PixelInCell;
import org.geotools.coverage.Category;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.geotools.util.NumberRange;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Crss;
import org.ungauged.gis.RasterOutput;
import org.ungauged.run.InputException;

/** What the raster formats share: a coverage in memory, and its nodata value. */
final class Rasters {
    private static final double FARTHEST = 1e13;

    private Rasters() {}

    static GridCoverage2D coverage(
            String name,
            RenderedImage image,
            AffineTransform cornerToWorld,
            @Nullable CoordinateReferenceSystem crs,
            OptionalDouble nodata) {
        return coverage(name, image, cornerToWorld, crs, nodata, Map.of());
    }

    static GridCoverage2D coverage(
            String name,
            RenderedImage image,
            AffineTransform cornerToWorld,
            @Nullable CoordinateReferenceSystem crs,
            OptionalDouble nodata,
            Map<String, ?> stated) {
        requirePlace(name, image, cornerToWorld);
        // A coverage cannot have a null CRS; this one is what GeoServer gives an ArcGrid.
        CoordinateReferenceSystem known = CrsText.known(crs);
        var grid = new GridGeometry2D(
                new GridEnvelope2D(0, 0, image.getWidth(), image.getHeight()),
                PixelInCell.CELL_CORNER,
                new AffineTransform2D(cornerToWorld),
                known == null ? DefaultEngineeringCRS.GENERIC_2D : known,
                null);
        Map<String, Object> properties = new HashMap<>(stated);
        nodata.ifPresent(value -> CoverageUtilities.setNoDataProperty(properties, value));
        var bands = new GridSampleDimension[image.getSampleModel().getNumBands()];
        for (int i = 0; i < bands.length; i++) {
            bands[i] = band("band" + (i + 1), nodata);
        }
        return new GridCoverageFactory()
                .create(FilenameUtils.removeExtension(name), image, grid, bands, null, properties);
    }

    private static void requirePlace(String name, RenderedImage image, AffineTransform grid) {
        Rectangle2D box = grid.createTransformedShape(new Rectangle(image.getWidth(), image.getHeight()))
                .getBounds2D();
        double farthest = Math.abs(box.getX()) + Math.abs(box.getY()) + box.getWidth() + box.getHeight();
        double cell = Math.abs(grid.getDeterminant())
                / Math.max(
                        Math.hypot(grid.getScaleX(), grid.getShearY()), Math.hypot(grid.getShearX(), grid.getScaleY()));
        // Cells that are lost in the rounding of their coordinates have no place.
        if (!(farthest < FARTHEST && cell > Math.max(farthest, 1) / FARTHEST)) {
            throw new InputException("%s: its corner and the size of its cells place it nowhere; correct them", name);
        }
    }

    /** An image of one band over these cells, which run row by row from the top. */
    static BufferedImage image(float[] cells, int columns, int rows) {
        return RasterOutput.image(columns, rows, cells);
    }

    /** From cell corners, counted from the image's first, to east and north, whatever the CRS's axis order. */
    static AffineTransform cornerToEastNorth(GridCoverage2D coverage) {
        var grid = new AffineTransform(
                (AffineTransform) coverage.getGridGeometry().getGridToCRS2D(PixelOrientation.UPPER_LEFT));
        grid.translate(
                coverage.getRenderedImage().getMinX(),
                coverage.getRenderedImage().getMinY());
        if (Crss.isNorthFirst(coverage.getCoordinateReferenceSystem2D())) {
            grid.preConcatenate(new AffineTransform(0, 1, 1, 0, 0, 0));
        }
        return grid;
    }

    static boolean isNorthUp(AffineTransform grid) {
        return grid.getScaleX() > 0 && grid.getScaleY() < 0 && grid.getShearX() == 0 && grid.getShearY() == 0;
    }

    private static GridSampleDimension band(String name, OptionalDouble nodata) {
        if (nodata.isEmpty()) {
            return new GridSampleDimension(name);
        }
        double value = nodata.getAsDouble();
        var missing = new Category(Category.NODATA.getName(), null, NumberRange.create(value, value), true);
        return new GridSampleDimension(name, new Category[] {missing}, null);
    }

    /** The value declared as a property, which is all that a process needs to set, or else by the first band. */
    static OptionalDouble nodata(GridCoverage2D coverage) {
        var property = CoverageUtilities.getNoDataProperty(coverage);
        if (property != null) {
            return OptionalDouble.of(property.getAsSingleValue());
        }
        double[] declared = coverage.getSampleDimension(0).getNoDataValues();
        return declared == null || declared.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(declared[0]);
    }
}
