package org.ungauged.host.files;

import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageMetadata;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReaderSpi;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.SampleModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.apache.commons.io.FilenameUtils;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffIIOMetadataDecoder;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffMetadata2CRSAdapter;
import org.geotools.data.WorldFileReader;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.ElevationUnit;
import org.ungauged.gis.RasterInput;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;

/** Reads the first image of a TIFF whole, with its georeference, nodata, mask, and GDAL's scale and offset. */
final class GeoTiffDecoder {
    private static final String GDAL_METADATA_TAG = "42112";
    private static final int CITATION_KEY = 1026;
    private static final int VERTICAL_CRS_KEY = 4096;
    private static final int VERTICAL_UNITS_KEY = 4099;
    // The EPSG codes of NGVD29, Poolbeg, the Cayman Islands, NAVD88 and mean sea level, each in feet.
    private static final String HEIGHTS_IN_FEET = "5702|5754|613[012]|6360|8228|805[02]";

    private GeoTiffDecoder() {}

    /** The file, where there is one, may have a .tfw and a .prj beside it for what its tags lack. */
    static GridCoverage2D decode(ImageInputStream in, long length, String name, @Nullable Path file)
            throws IOException {
        var codec = new TIFFImageReaderSpi();
        if (!codec.canDecodeInput(in)) {
            throw new InputException("%s is not a TIFF; export the raster as GeoTIFF", name);
        }
        TiffDirectory.check(in, length, name);
        ImageReader reader = codec.createReaderInstance();
        try (var watched = new WatchedStream(in)) {
            reader.setInput(watched);
            var fields = (TIFFImageMetadata) reader.getImageMetadata(0);
            var tags = new GeoTiffIIOMetadataDecoder(fields);
            AffineTransform grid = cornerToWorld(tags, name, file);
            CoordinateReferenceSystem crs = GeoTiffCrs.read(tags, name);
            String gdalNotes = Objects.toString(tags.getAsciiTIFFTag(GDAL_METADATA_TAG), "");
            var cells = new TiffCells(fields, gdalNotes, name);
            book(reader, 0, name);
            BufferedImage image = reader.read(0);
            Raster mask = mask(reader, TiffDirectory.mask(in, length, name), name, file);
            if (watched.overrun()) {
                throw new InputException("%s is cut short; copy or export it again", name);
            }
            var notes = BandNotes.of(file, gdalNotes);
            OptionalDouble nodata = nodata(tags, notes, image);
            double scale = notes.number("Scale", 1, name);
            double offset = notes.number("Offset", 0, name);
            if (scale != 1 || offset != 0 || mask != null || !cells.arePlain()) {
                image = cells.unpacked(image.getRaster(), scale, offset, nodata, mask);
                nodata = OptionalDouble.of(Double.NaN);
            }
            return Rasters.coverage(
                    name,
                    image,
                    grid,
                    crs == null && file != null ? CrsText.beside(file) : crs,
                    nodata,
                    Map.of(RasterInput.UNITS, units(tags, notes)));
        } catch (RuntimeException e) {
            throw Unreadable.because(e, name, "a GeoTIFF");
        } finally {
            reader.dispose();
        }
    }

    /** GDAL keeps a mask as a further image of the file, or as a TIFF beside it. */
    private static @Nullable Raster mask(ImageReader reader, int index, String name, @Nullable Path file)
            throws IOException {
        if (index > 0) {
            book(reader, index, name);
            return reader.read(index).getRaster();
        }
        Optional<Path> beside = Optional.ofNullable(file)
                .flatMap(tiff -> Sidecar.find(tiff, FilenameUtils.getExtension(tiff.toString()) + ".msk"));
        if (beside.isEmpty()) {
            return null;
        }
        ImageReader other = new TIFFImageReaderSpi().createReaderInstance();
        try (var in = new FileImageInputStream(beside.get().toFile())) {
            TiffDirectory.check(in, in.length(), name + ".msk");
            other.setInput(in);
            book(other, 0, name);
            return other.read(0).getRaster();
        } finally {
            other.dispose();
        }
    }

    /** As the band's unit and the vertical CRS say. */
    private static Set<Double> units(GeoTiffIIOMetadataDecoder tags, BandNotes notes) {
        String citation = tags.hasGeoKey() ? tags.getGeoKey(CITATION_KEY) : null;
        String unit = tags.hasGeoKey() ? tags.getGeoKey(VERTICAL_UNITS_KEY) : null;
        String code = tags.hasGeoKey() ? tags.getGeoKey(VERTICAL_CRS_KEY) : null;
        Set<Double> units = new HashSet<>(notes.units());
        if ((citation != null && citation.contains("height (ft"))
                || (unit == null ? code != null && code.matches(HEIGHTS_IN_FEET) : unit.matches("900[23]"))) {
            units.add(ElevationUnit.FEET.metres());
        } else if ("9001".equals(unit)) {
            units.add(ElevationUnit.METRES.metres());
        }
        return units;
    }

    /** A small file can hold a vast raster, or only claim to. The codec also makes room for a whole tile. */
    private static void book(ImageReader reader, int index, String name) throws IOException {
        double cells = (double) reader.getWidth(index) * reader.getHeight(index);
        double tile =
                reader.isImageTiled(index) ? (double) reader.getTileWidth(index) * reader.getTileHeight(index) : 0;
        Limits.CELLS.check(name, Math.max(cells, tile));
        SampleModel samples = reader.getRawImageType(index).getSampleModel();
        double bytesEach =
                samples.getNumBands() * DataBuffer.getDataTypeSize(samples.getDataType()) / (double) Byte.SIZE;
        Memory.take(name, (cells + tile) * bytesEach);
    }

    private static AffineTransform cornerToWorld(GeoTiffIIOMetadataDecoder tags, String name, @Nullable Path file)
            throws IOException {
        AffineTransform grid;
        if (tags.hasModelTrasformation() || (tags.hasPixelScales() && tags.hasTiePoints())) {
            grid = new AffineTransform((AffineTransform) GeoTiffMetadata2CRSAdapter.getRasterToModel(tags));
        } else {
            Path worldFile = Optional.ofNullable(file)
                    .flatMap(tiff -> Sidecar.find(tiff, "tfw"))
                    .orElseThrow(() -> new InputException(
                            "%s does not say where its cells lie; export it as a georeferenced GeoTIFF", name));
            grid = new WorldFileReader(worldFile.toFile()).getAffineTransform();
        }
        // Both of those lead from the centres of cells.
        grid.translate(-0.5, -0.5);
        return grid;
    }

    private static OptionalDouble nodata(GeoTiffIIOMetadataDecoder tags, BandNotes notes, BufferedImage image) {
        Optional<String> noted = notes.find("NoDataValue");
        if (noted.isEmpty() && !tags.hasNoData()) {
            return OptionalDouble.empty();
        }
        double value = noted.map(text ->
                        Double.valueOf(text.replaceFirst("(?i)-?nan", "NaN").replace("inf", "Infinity")))
                .orElseGet(tags::getNoData);
        // The tag is text, and -3.40282e+38 equals a cell only once it is rounded as the cell was.
        boolean single = image.getSampleModel().getDataType() == DataBuffer.TYPE_FLOAT;
        return OptionalDouble.of(single ? (float) value : value);
    }
}
