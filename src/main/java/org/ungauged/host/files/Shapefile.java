package org.ungauged.host.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.h2gis.functions.io.shp.internal.ShapefileReader;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;

/** ESRI shapefiles, loose or zipped. A shape of one part is read as a single point, line or polygon. */
public final class Shapefile {

    private static final int FILE_HEADER_BYTES = 100;
    private static final int RECORD_HEADER_BYTES = 8;
    // A shape's type and its bounds come before its counts.
    private static final int COUNTS_AT = RECORD_HEADER_BYTES + 36;
    private static final int POINT_BYTES = 16;

    private Shapefile() {}

    static SimpleFeatureCollection read(Path shp) {
        return read(shp, String.valueOf(shp.getFileName()));
    }

    static SimpleFeatureCollection read(Path shp, String name) {
        Path dbf = Sidecar.find(shp, "dbf")
                .orElseThrow(
                        () -> new InputException("%s has no .dbf beside it, which holds its columns; add it", name));
        try {
            List<@Nullable Geometry> shapes = shapes(shp, name);
            TableBuilder table = Dbf.read(dbf, Sidecar.text(shp, "cpg"), shapes, name);
            return table.build(CrsText.fromWkt(Sidecar.text(shp, "prj"), name));
        } catch (IOException | RuntimeException e) {
            throw Unreadable.because(e, name, "a shapefile");
        }
    }

    private static List<@Nullable Geometry> shapes(Path shp, String name) throws IOException {
        List<@Nullable Geometry> shapes = new ArrayList<>();
        try (FileChannel channel = FileChannel.open(shp)) {
            var reader = new ShapefileReader(channel);
            List<Integer> offsets = offsets(shp, channel, name);
            long vertices = 0;
            for (int offset : offsets) {
                vertices += vertices(channel, offset, name);
            }
            Limits.VERTICES.check(name, (double) vertices);
            TableBuilder.requireRoom(name, offsets.size(), 0, (double) vertices);
            for (int offset : offsets) {
                try {
                    Geometry shape = reader.geomAt(offset);
                    shapes.add(shape != null && shape.getNumGeometries() == 1 ? shape.getGeometryN(0) : shape);
                } catch (RuntimeException e) {
                    throw Unreadable.because(e, name + ", row " + (shapes.size() + 1), "a shape");
                }
            }
        }
        return shapes;
    }

    /** The driver makes its arrays from a shape's counts, so those have to fit into the file. */
    private static int vertices(FileChannel channel, int offset, String name) throws IOException {
        ByteBuffer start = ByteBuffer.allocate(COUNTS_AT + 2 * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        channel.read(start, offset);
        // Adding 10 or 20 to a type gives it heights or measures: 1 is a point, 3 a line, 5 a polygon, 8 several
        // points.
        int type = start.getInt(RECORD_HEADER_BYTES) % 10;
        if (type == 0 || (type == 1 && start.getInt(RECORD_HEADER_BYTES) < 30)) {
            return type;
        }
        int parts = type == 8 ? 0 : start.getInt(COUNTS_AT);
        int points = start.getInt(type == 8 ? COUNTS_AT : COUNTS_AT + Integer.BYTES);
        if (parts < 0
                || points < 0
                || (long) Integer.BYTES * parts + (long) POINT_BYTES * points > channel.size() - offset) {
            throw new InputException("%s is damaged or cut short; copy or export it again", name);
        }
        ByteBuffer firsts = ByteBuffer.allocate(Integer.BYTES * parts).order(ByteOrder.LITTLE_ENDIAN);
        channel.read(firsts, (long) offset + start.capacity());
        for (int part = 0; part < parts; part++) {
            int first = firsts.getInt(Integer.BYTES * part);
            if (first < (part == 0 ? 0 : firsts.getInt(Integer.BYTES * (part - 1))) || first > points) {
                throw new InputException("%s is damaged or cut short; copy or export it again", name);
            }
        }
        return Math.max(points, parts);
    }

    /** Where each shape starts. An editor may leave gaps, so the index is right where there is one. */
    private static List<Integer> offsets(Path shp, FileChannel channel, String name) throws IOException {
        List<Integer> offsets = new ArrayList<>();
        Optional<Path> shx = Sidecar.find(shp, "shx");
        // The format counts in 16-bit words.
        if (shx.isPresent()) {
            Limits.ROWS.check(name, (double) (Files.size(shx.get()) - FILE_HEADER_BYTES) / RECORD_HEADER_BYTES);
            ByteBuffer index = ByteBuffer.wrap(Files.readAllBytes(shx.get()));
            for (int at = FILE_HEADER_BYTES; at < index.limit(); at += RECORD_HEADER_BYTES) {
                offsets.add(2 * index.getInt(at));
            }
            return offsets;
        }
        ByteBuffer header = ByteBuffer.allocate(RECORD_HEADER_BYTES);
        long at = FILE_HEADER_BYTES;
        int most = Limits.ROWS.most();
        while (offsets.size() <= most && channel.read(header.clear(), at) == RECORD_HEADER_BYTES) {
            offsets.add(Math.toIntExact(at));
            at += RECORD_HEADER_BYTES + 2 * Integer.toUnsignedLong(header.getInt(4));
        }
        Limits.ROWS.check(name, offsets.size());
        return offsets;
    }

    /** Reads a zip that holds one shapefile, in any folder. */
    public static SimpleFeatureCollection readZip(InputStream in, String name) {
        return Zip.read(in, name, null, name);
    }
}
