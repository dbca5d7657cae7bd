package org.ungauged.host.files;

import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageWriterSpi;
import java.awt.geom.AffineTransform;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import javax.imageio.IIOImage;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffConstants;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffIIOMetadataEncoder;
import org.geotools.gce.geotiff.GeoTiffWriter;
import org.ungauged.run.Memory;

/**
 * GeoTIFF, with GDAL's nodata tag. It uses the codecs beneath GeoTools' reader and writer, because that reader defers
 * its work and leaves files open, and that writer refuses a raster without a CRS.
 */
public final class GeoTiff {
    private GeoTiff() {}

    public static GridCoverage2D read(InputStream in, String name) {
        try (ImageInputStream cached = new MemoryCacheImageInputStream(in)) {
            // Such a stream learns its length only by reaching its end.
            byte[] chunk = new byte[1 << 16];
            while (cached.read(chunk) >= 0) {
                Memory.take(name, chunk.length);
            }
            long length = cached.getStreamPosition();
            cached.seek(0);
            return GeoTiffDecoder.decode(cached, length, name, null);
        } catch (IOException e) {
            throw Unreadable.because(e, name, "a GeoTIFF");
        }
    }

    static GridCoverage2D read(Path file) {
        String name = String.valueOf(file.getFileName());
        try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
            return GeoTiffDecoder.decode(in, in.length(), name, file);
        } catch (IOException e) {
            throw Unreadable.because(e, name, "a GeoTIFF");
        }
    }

    /** Writes with deflate compression. */
    public static void write(GridCoverage2D coverage, OutputStream out) throws IOException {
        RenderedImage image = coverage.getRenderedImage();
        ImageWriter writer = new TIFFImageWriterSpi().createWriterInstance();
        try (ImageOutputStream cached = new MemoryCacheImageOutputStream(out)) {
            ImageWriteParam compression = writer.getDefaultWriteParam();
            compression.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            compression.setCompressionType("ZLib");
            // The default is the highest level, which on a large raster takes longer than the process itself.
            compression.setCompressionQuality(0.2f);
            IIOMetadata metadata = GeoTiffWriter.createGeoTiffIIOMetadata(
                    writer, ImageTypeSpecifier.createFromRenderedImage(image), tags(coverage), compression);
            writer.setOutput(cached);
            writer.write(null, new IIOImage(image, null, metadata), compression);
            ExtraSamples.declare(cached, image.getSampleModel().getNumBands());
        } finally {
            writer.dispose();
        }
        out.flush();
    }

    private static GeoTiffIIOMetadataEncoder tags(GridCoverage2D coverage) throws IOException {
        CoordinateReferenceSystem crs = CrsText.known(coverage.getCoordinateReferenceSystem2D());
        GeoTiffIIOMetadataEncoder tags = crs == null ? new GeoTiffIIOMetadataEncoder() : GeoTiffCrs.write(crs);
        tags.addGeoShortParam(GeoTiffConstants.GTRasterTypeGeoKey, GeoTiffConstants.RasterPixelIsArea);
        AffineTransform grid = Rasters.cornerToEastNorth(coverage);
        if (Rasters.isNorthUp(grid)) {
            tags.setModelPixelScale(grid.getScaleX(), -grid.getScaleY(), 0);
            tags.setModelTiePoint(0, 0, 0, grid.getTranslateX(), grid.getTranslateY(), 0);
        } else {
            tags.setModelTransformation(grid);
        }
        Rasters.nodata(coverage).ifPresent(tags::setNoData);
        return tags;
    }
}
