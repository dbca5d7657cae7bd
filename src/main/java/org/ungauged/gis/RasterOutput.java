package org.ungauged.gis;

import java.awt.Color;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BandedSampleModel;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferFloat;
import java.awt.image.Raster;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.Category;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.metadata.i18n.Vocabulary;
import org.geotools.metadata.i18n.VocabularyKeys;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.geotools.util.NumberRange;
import org.ungauged.run.Memory;

/** A float raster to fill. Cells that are never set are nodata, -9999. */
public final class RasterOutput {
    /** The property of a coverage that holds its cells, which so outlive the image that a renderer disposes of. */
    public static final String CELLS = "org.ungauged.cells";

    private static final float NO_DATA = -9999;

    private final String name;
    private final Grid grid;
    private final String[] bandNames;
    private final float[][] bands;

    public RasterOutput(String name, Grid grid, String... bandNames) {
        this.name = name;
        this.grid = grid;
        this.bandNames = bandNames.clone();
        Memory.take(grid.input(), (double) Float.BYTES * bandNames.length * grid.width() * grid.height());
        bands = new float[bandNames.length][grid.width() * grid.height()];
        for (float[] band : bands) {
            Arrays.fill(band, NO_DATA);
        }
    }

    /** Sets a cell of one band. Different cells may be set from different threads. */
    public void set(int band, int cell, double value) {
        bands[band][cell] = Double.isFinite(value) ? (float) value : NO_DATA;
    }

    /** An image over these bands, whose cells run row by row from the top. */
    public static BufferedImage image(int columns, int rows, float[]... bands) {
        var samples = new BandedSampleModel(DataBuffer.TYPE_FLOAT, columns, rows, bands.length);
        var raster = Raster.createWritableRaster(samples, new DataBufferFloat(bands, bands[0].length), null);
        var colours = new ComponentColorModel(
                new Measurements(bands.length), false, false, Transparency.OPAQUE, DataBuffer.TYPE_FLOAT);
        return new BufferedImage(colours, raster, false, null);
    }

    public GridCoverage2D build() {
        Map<String, Object> properties = new HashMap<>();
        var image = image(grid.width(), grid.height(), bands);
        properties.put(CELLS, image.getRaster());
        // Of the ways to state nodata, only this one reaches the GeoTIFF and links on every GeoServer.
        CoverageUtilities.setNoDataProperty(properties, (double) NO_DATA);
        CoordinateReferenceSystem crs = grid.crs() == null ? DefaultEngineeringCRS.GENERIC_2D : grid.crs();
        return new GridCoverageFactory()
                .create(
                        name,
                        image,
                        new ReferencedEnvelope(grid.extent(), crs),
                        Arrays.stream(bandNames).map(RasterOutput::band).toArray(GridSampleDimension[]::new),
                        null,
                        properties);
    }

    /** The band carries its nodata too, which is where a chained process looks for it. */
    private static GridSampleDimension band(String name) {
        var noData = new Category(
                Vocabulary.formatInternational(VocabularyKeys.NODATA),
                new Color[] {new Color(0, true)},
                NumberRange.create((double) NO_DATA, (double) NO_DATA));
        return new GridSampleDimension(name, new Category[] {noData}, null);
    }

    /** An image needs a colour space with one component for each band, though these are no colours. */
    private static final class Measurements extends ColorSpace {
        Measurements(int bands) {
            super(bands == 1 ? TYPE_GRAY : TYPE_2CLR + Math.min(bands, 15) - 2, bands);
        }

        @Override
        public float[] toRGB(float[] values) {
            return new float[] {values[0], values[0], values[0]};
        }

        @Override
        public float[] fromRGB(float[] rgb) {
            return Arrays.copyOf(rgb, getNumComponents());
        }

        @Override
        public float[] toCIEXYZ(float[] values) {
            return toRGB(values);
        }

        @Override
        public float[] fromCIEXYZ(float[] xyz) {
            return fromRGB(xyz);
        }
    }
}
