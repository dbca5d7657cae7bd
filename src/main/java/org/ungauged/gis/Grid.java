package org.ungauged.gis;

import java.awt.geom.AffineTransform;
import java.awt.image.RenderedImage;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.datum.PixelInCell;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;

/**
 * The cells of a north-up raster, counted row by row from the north-west corner.
 *
 * @param input the process input that defines the grid, for messages
 */
public record Grid(
        String input,
        int width,
        int height,
        Envelope extent,
        @Nullable CoordinateReferenceSystem crs) {
    private static final double DEFAULT_CELLS_ALONG = 250;
    private static final double METRES_PER_DEGREE = 111_320;

    public Grid {
        Limits.CELLS.check(input, (double) width * height);
    }

    /** The grid of a coverage, whose image need not start at 0, 0. */
    static Grid of(String input, GridCoverage2D coverage, @Nullable CoordinateReferenceSystem fallbackCrs) {
        RenderedImage image = coverage.getRenderedImage();
        CoordinateReferenceSystem crs = Crss.known(coverage.getCoordinateReferenceSystem());
        MathTransform toWorld = coverage.getGridGeometry().getGridToCRS(PixelInCell.CELL_CORNER);
        if (!(toWorld instanceof AffineTransform given)) {
            throw InputException.that(input, "is not a regular grid; resample it to one");
        }
        var affine = new AffineTransform(given);
        if (crs != null && Crss.isNorthFirst(crs)) {
            affine.preConcatenate(new AffineTransform(0, 1, 1, 0, 0, 0));
            crs = Crss.eastFirst(crs);
        }
        if (affine.getShearX() != 0 || affine.getShearY() != 0 || affine.getScaleX() <= 0 || affine.getScaleY() >= 0) {
            throw InputException.that(input, "is rotated or mirrored; resample it to a north-up grid");
        }
        double[] corners = {
            image.getMinX(), image.getMinY(), image.getMinX() + image.getWidth(), image.getMinY() + image.getHeight()
        };
        affine.transform(corners, 0, corners, 0, 2);
        var extent = new Envelope(corners[0], corners[2], corners[1], corners[3]);
        return new Grid(input, image.getWidth(), image.getHeight(), extent, crs == null ? fallbackCrs : crs);
    }

    /** A single cell that is the envelope, east first. */
    public static Grid of(ReferencedEnvelope envelope, @Nullable CoordinateReferenceSystem fallbackCrs) {
        if (!(envelope.getWidth() > 0 && envelope.getHeight() > 0 && Double.isFinite(envelope.getArea()))) {
            throw InputException.that("envelope", "has no area; give minx,miny,maxx,maxy");
        }
        CoordinateReferenceSystem crs = Crss.known(envelope.getCoordinateReferenceSystem());
        var extent = new Envelope(envelope.getMinX(), envelope.getMaxX(), envelope.getMinY(), envelope.getMaxY());
        if (crs != null && Crss.isNorthFirst(crs)) {
            extent = new Envelope(extent.getMinY(), extent.getMaxY(), extent.getMinX(), extent.getMaxX());
            crs = Crss.eastFirst(crs);
        }
        crs = crs == null ? fallbackCrs : crs;
        if (crs instanceof GeographicCRS && !Crss.couldBeDegrees(extent)) {
            throw InputException.that("envelope", "is not in degrees; give its CRS, as in 0,0,9,9,EPSG:32632");
        }
        return new Grid("envelope", 1, 1, extent, crs);
    }

    /** A single cell around a layer, in its CRS, with a margin of a twentieth and at least a kilometre. */
    public static Grid around(Layer layer) {
        var extent = new Envelope(layer.extent());
        double kilometre = 1000 / (layer.crs() instanceof GeographicCRS ? METRES_PER_DEGREE : 1);
        extent.expandBy(Math.max(extent.maxExtent() / 20, kilometre));
        return new Grid(layer.name(), 1, 1, extent, layer.crs());
    }

    /**
     * This extent in square cells of a size in metres, grown to the east and south to fit a whole number of them.
     * Without a size, the longer side has 250 cells and the extent stays as it is.
     */
    public Grid withCells(@Nullable Double sizeM, MetricFrame frame) {
        double x = extent.centre().x;
        double y = extent.centre().y;
        double step = crs instanceof GeographicCRS ? 1 / METRES_PER_DEGREE : 1;
        double[] metres = frame.from(this).apply(new double[] {x, y, x + step, y, x, y + step});
        double east = unitM(Math.hypot(metres[2] - metres[0], metres[3] - metres[1]) / step);
        double north = unitM(Math.hypot(metres[4] - metres[0], metres[5] - metres[1]) / step);
        double widthM = extent.getWidth() * east;
        double heightM = extent.getHeight() * north;
        double cellM = sizeM == null ? Math.max(widthM, heightM) / DEFAULT_CELLS_ALONG : sizeM;
        double columns = Math.max(1, Math.ceil(widthM / cellM - 1e-6));
        double rows = Math.max(1, Math.ceil(heightM / cellM - 1e-6));
        Limits.CELLS.check("cellSize", columns * rows);
        Envelope cells = sizeM == null
                ? extent
                : new Envelope(
                        extent.getMinX(),
                        extent.getMinX() + columns * cellM / east,
                        extent.getMaxY() - rows * cellM / north,
                        extent.getMaxY());
        return new Grid(input, (int) columns, (int) rows, cells, crs);
    }

    /** A unit within 1 % of a metre is a metre, so that cells of 1000 m are 1000 units wide. */
    private static double unitM(double measured) {
        return Math.abs(measured - 1) <= 0.01 ? 1 : measured;
    }

    /** The extent as the input {@code envelope} takes it. */
    public String envelopeText() {
        String corners = extent.getMinX() + "," + extent.getMinY() + "," + extent.getMaxX() + "," + extent.getMaxY();
        return crs == null ? corners : corners + "," + Crss.name(crs);
    }

    /** The centres of a row's cells, as x, y pairs. */
    public double[] centres(int row) {
        double[] pairs = new double[2 * width];
        for (int column = 0; column < width; column++) {
            pairs[2 * column] = centreX(column);
            pairs[2 * column + 1] = centreY(row);
        }
        return pairs;
    }

    public double centreX(int column) {
        return extent.getMinX() + (column + 0.5) * extent.getWidth() / width;
    }

    public double centreY(int row) {
        return extent.getMaxY() - (row + 0.5) * extent.getHeight() / height;
    }

    /** The cell that holds a point, or -1. */
    public int cell(double x, double y) {
        boolean beside = (x < extent.getMinX() || x >= extent.getMaxX()) && Crss.isDegrees(crs);
        double east = beside ? Longitudes.near(x, extent.centre().x) : x;
        double column = Math.floor((east - extent.getMinX()) / extent.getWidth() * width);
        double row = Math.floor((extent.getMaxY() - y) / extent.getHeight() * height);
        return column >= 0 && column < width && row >= 0 && row < height ? (int) (row * width + column) : -1;
    }

    /** For a report. */
    public String crsName() {
        return crs == null ? "none" : Crss.name(crs);
    }
}
