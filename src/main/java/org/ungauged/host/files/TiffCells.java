package org.ungauged.host.files;

import static it.geosolutions.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE;
import static it.geosolutions.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_COMPRESSION;
import static it.geosolutions.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_EXTRA_SAMPLES;
import static it.geosolutions.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_PHOTOMETRIC_INTERPRETATION;
import static it.geosolutions.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_PREDICTOR;
import static it.geosolutions.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_SAMPLE_FORMAT;

import it.geosolutions.imageio.plugins.tiff.TIFFField;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageMetadata;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.RasterOutput;
import org.ungauged.run.InputException;
import org.ungauged.run.Memory;

/** How a TIFF stores its cells: what the codec cannot read, and what it leaves to be done. */
final class TiffCells {
    private static final int UNSIGNED = 1;
    private static final int SIGNED = 2;
    private static final int FLOAT = 3;
    private static final int COMPLEX = 5;
    private static final Map<Integer, String> NO_CODEC =
            Map.of(34_887, "LERC", 34_925, "LZMA", 50_001, "WEBP", 50_002, "JPEG XL", 52_546, "JPEG XL");

    private final TIFFImageMetadata fields;
    private final String name;
    private final int bits;
    private final int format;
    private final boolean hasAlpha;

    /** The codec fails on some kinds of cell without saying why, and misreads others without a word. */
    TiffCells(TIFFImageMetadata fields, String gdalNotes, String name) {
        this.fields = fields;
        this.name = name;
        bits = value(TAG_BITS_PER_SAMPLE, 1);
        format = value(TAG_SAMPLE_FORMAT, UNSIGNED);
        hasAlpha = hasAlpha(gdalNotes);
        String unread = unread();
        if (unread != null) {
            throw new InputException(
                    "%1$s has %2$s, which is not read; convert it with gdal_translate -ot Float32 -co COMPRESS=DEFLATE"
                            + " -co NBITS=32 %1$s out.tif",
                    name, unread);
        }
    }

    private @Nullable String unread() {
        String codec = NO_CODEC.get(value(TAG_COMPRESSION, 1));
        int predictor = value(TAG_PREDICTOR, 1);
        if (codec != null) {
            return codec + " compression";
        } else if (value(TAG_PHOTOMETRIC_INTERPRETATION, 1) == 0) {
            return "white as zero";
        } else if (format >= COMPLEX) {
            return "a complex type of cell";
        } else if (format == FLOAT && bits < Float.SIZE) {
            return bits == Short.SIZE ? "half precision" : "a float of " + bits + " bits";
        } else if (format != FLOAT && bits > Integer.SIZE) {
            return "the type " + (format == SIGNED ? "Int" : "UInt") + bits;
        } else if (bits > Byte.SIZE && Integer.bitCount(bits) > 1) {
            return "integers of " + bits + " bits";
        } else if (predictor == 2 && bits == Double.SIZE) {
            return "Float64 with predictor 2";
        }
        return null;
    }

    private int value(int tag, int otherwise) {
        TIFFField field = fields.getTIFFField(tag);
        return field == null ? otherwise : field.getAsInt(0);
    }

    /** Whether the last band says which cells have data. GDAL marks the fourth of four bytes so, and then notes if it is not. */
    private boolean hasAlpha(String gdalNotes) {
        TIFFField extra = fields.getTIFFField(TAG_EXTRA_SAMPLES);
        return extra != null
                && extra.getCount() > 0
                && extra.getAsInt(extra.getCount() - 1) != 0
                && !gdalNotes.matches("(?s).*sample=\"3\" role=\"colorinterp\">(?!Alpha).*");
    }

    /** Java's images have no signed byte and no unsigned integer. */
    private boolean losesSign() {
        return (bits == Byte.SIZE && format == SIGNED) || (bits == Integer.SIZE && format == UNSIGNED);
    }

    /** Whether the codec's image holds the true values, and needs no alpha band to be understood. */
    boolean arePlain() {
        return !hasAlpha && !losesSign();
    }

    /** The true values, with NaN where the nodata value, the alpha band or a mask says that there are none. */
    BufferedImage unpacked(Raster packed, double scale, double offset, OptionalDouble nodata, @Nullable Raster mask) {
        int width = packed.getWidth();
        int height = packed.getHeight();
        int count = packed.getNumBands() - (hasAlpha ? 1 : 0);
        if (count > 1 && (scale != 1 || offset != 0)) {
            throw new InputException("%s has several bands with a scale or offset; export one band of it", name);
        }
        if (mask != null && (mask.getWidth() != width || mask.getHeight() != height)) {
            throw new InputException("%s has a mask of another size than its own; export it again", name);
        }
        Memory.take(name, (double) Float.BYTES * count * width * height);
        float[][] bands = new float[count][width * height];
        double missing = nodata.orElse(Double.NaN);
        double[] values = new double[width];
        for (int row = 0; row < height; row++) {
            double[] shown = shown(packed, mask, row);
            for (int band = 0; band < count; band++) {
                packed.getSamples(0, row, width, 1, band, values);
                for (int column = 0; column < width; column++) {
                    double value = signed(values[column]);
                    boolean empty = shown[column] == 0 || value == missing || values[column] == missing;
                    bands[band][row * width + column] = empty ? Float.NaN : (float) (value * scale + offset);
                }
            }
        }
        return RasterOutput.image(width, height, bands);
    }

    /** For each cell of a row, 0 if it is hidden. */
    private double[] shown(Raster packed, @Nullable Raster mask, int row) {
        double[] shown = new double[packed.getWidth()];
        Arrays.fill(shown, 1);
        if (mask != null) {
            mask.getSamples(0, row, shown.length, 1, 0, shown);
        } else if (hasAlpha) {
            packed.getSamples(0, row, shown.length, 1, packed.getNumBands() - 1, shown);
        }
        return shown;
    }

    private double signed(double value) {
        if (!losesSign()) {
            return value;
        }
        return format == SIGNED ? (byte) value : (double) Integer.toUnsignedLong((int) value);
    }
}
