package org.ungauged.process;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Base64;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBConstants;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;
import org.ungauged.report.Json;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;

/**
 * The geometries of one model, as WKB in base64. JTS believes the counts in WKB and recurses without a bound, so the
 * bytes are walked before it sees them.
 */
final class StoredGeometry {
    // Far beyond the Earth in any unit, and small enough to square.
    private static final double LARGEST_COORDINATE = 1e12;

    private final int mostLevels = Limits.NESTING.most();
    private double vertices;
    private double parts;

    static String text(Geometry geometry) {
        return Base64.getEncoder().encodeToString(new WKBWriter().write(geometry));
    }

    Geometry read(String base64) {
        try {
            byte[] bytes = Base64.getDecoder().decode(base64);
            double earlierVertices = vertices;
            parts = 0;
            var wkb = ByteBuffer.wrap(bytes);
            walk(wkb, 1);
            require(!wkb.hasRemaining());
            Limits.VERTICES.check("model", vertices);
            InputSizes.takeFeatures("model", parts, 0, vertices - earlierVertices);
            return new WKBReader().read(bytes);
        } catch (ParseException | IllegalArgumentException | BufferUnderflowException e) {
            throw damaged();
        }
    }

    /** Takes only what {@link #text} writes: big-endian, in two dimensions. */
    private void walk(ByteBuffer wkb, int level) {
        if (level > mostLevels) {
            throw Limits.NESTING.exceeded().in("model");
        }
        parts++;
        require(wkb.get() == WKBConstants.wkbXDR);
        int type = wkb.getInt();
        require(type >= WKBConstants.wkbPoint && type <= WKBConstants.wkbGeometryCollection);
        int count = type == WKBConstants.wkbPoint ? 1 : count(wkb);
        if (type <= WKBConstants.wkbLineString) {
            // An empty point within a collection is written as NaN.
            points(wkb, count, type == WKBConstants.wkbPoint && level > 1);
            return;
        }
        for (int i = 0; i < count; i++) {
            if (type == WKBConstants.wkbPolygon) {
                parts++;
                points(wkb, count(wkb), false);
            } else {
                walk(wkb, level + 1);
            }
        }
    }

    private void points(ByteBuffer wkb, int count, boolean mayBeEmpty) {
        for (long i = 0; i < 2L * count; i++) {
            double ordinate = wkb.getDouble();
            require(Math.abs(ordinate) <= LARGEST_COORDINATE || (mayBeEmpty && Double.isNaN(ordinate)));
        }
        vertices += count;
    }

    private static int count(ByteBuffer wkb) {
        int count = wkb.getInt();
        require(count >= 0);
        return count;
    }

    private static void require(boolean holds) {
        if (!holds) {
            throw damaged();
        }
    }

    private static InputException damaged() {
        return Json.damaged("one of its geometries is damaged");
    }
}
