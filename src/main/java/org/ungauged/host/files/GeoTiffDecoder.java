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
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
    private static final int VERTICAL_UNITS_KEY = 4099;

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
            String extension = file == null ? "" : FilenameUtils.getExtension(file.toString());
            var notes = new Notes(file == null ? "" : Sidecar.text(file, extension + ".aux.xml"), gdalNotes);
            OptionalDouble nodata = nodata(tags, notes, image);
            double scale = notes.find("Scale").map(Double::valueOf).orElse(1.0);
            double offset = notes.find("Offset").map(Double::valueOf).orElse(0.0);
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
    private static Set<ElevationUnit> units(GeoTiffIIOMetadataDecoder tags, Notes notes) {
        String citation = tags.hasGeoKey() ? tags.getGeoKey(CITATION_KEY) : null;
        String unit = tags.hasGeoKey() ? tags.getGeoKey(VERTICAL_UNITS_KEY) : null;
        Set<ElevationUnit> units = EnumSet.noneOf(ElevationUnit.class);
        notes.find("UnitType").flatMap(ElevationUnit::named).ifPresent(units::add);
        if ((citation != null && citation.contains("height (ft")) || (unit != null && unit.matches("900[23]"))) {
            units.add(ElevationUnit.FEET);
        } else if ("9001".equals(unit)) {
            units.add(ElevationUnit.METRES);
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

    private static OptionalDouble nodata(GeoTiffIIOMetadataDecoder tags, Notes notes, BufferedImage image) {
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

    /** What GDAL and ArcGIS note of a band, in an .aux.xml or in a tag. As in GDAL, the former wins. */
    private record Notes(String beside, String within) {
        Optional<String> find(String item) {
            return first("<" + item + "\\b", beside)
                    .or(() -> first("role=\"" + item.toLowerCase(Locale.ROOT) + "\"", within));
        }

        private static Optional<String> first(String start, String xml) {
            Matcher item = Pattern.compile(start + "[^<>]*+>\\s*+([^<]++)<").matcher(xml);
            return item.find() ? Optional.of(item.group(1).strip()) : Optional.empty();
        }
    }
}
