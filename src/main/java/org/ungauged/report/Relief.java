package org.ungauged.report;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Pale shaded relief, lit from the north-west, to lie under a map. */
public final class Relief {
    private static final int FLAT = 236;
    private static final int CONTRAST = 55;
    private static final int NO_DATA = 250;

    private Relief() {}

    /** A PNG as a data URI, from rows of elevations that run from the north, with NaN for none. All is in metres. */
    public static String dataUri(float[][] rows, double cellWidth, double cellHeight) {
        int height = rows.length;
        int width = rows[0].length;
        var image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                double east = rows[row][Math.min(width - 1, column + 1)] - rows[row][Math.max(0, column - 1)];
                double south = rows[Math.min(height - 1, row + 1)][column] - rows[Math.max(0, row - 1)][column];
                double light = Math.tanh(east / cellWidth + south / cellHeight);
                double grey = FLAT + light * (light < 0 ? CONTRAST : 255 - FLAT);
                image.getRaster().setSample(column, row, 0, Double.isNaN(grey) ? NO_DATA : (int) grey);
            }
        }
        return "data:image/png;base64," + Base64.getEncoder().encodeToString(png(image));
    }

    private static byte[] png(BufferedImage image) {
        var bytes = new ByteArrayOutputStream();
        // ImageIO.write would buffer in a temporary file.
        Iterator<ImageWriter> writers = ImageIO.getImageWritersByFormatName("png");
        ImageWriter writer = writers.next();
        try (var stream = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(stream);
            writer.write(image);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }
}
