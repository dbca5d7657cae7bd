package org.ungauged.gis;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBConstants;
import org.locationtech.jts.io.WKBReader;
import org.ungauged.run.Limits;

/**
 * A geometry in well-known binary, checked and counted before it is made. JTS believes the counts in WKB, recurses
 * without a bound and passes over bytes that are left, so that a damaged count would give it another shape.
 */
public final class Wkb {
    // Far beyond the Earth in any unit, and small enough to square.
    private static final double LARGEST_COORDINATE = 1e12;
    // ISO adds 1000 to a type for Z and 2000 for M; older writers set one of the two highest bits for each.
    private static final int ISO_STEP = 1000;
    private static final int FLAGS_FROM = 30;

    private final String input;
    private final byte[] bytes;
    private long vertices;
    private long parts;

    /** @param input what a refusal of its nesting blames */
    public Wkb(String input, byte[] bytes) throws ParseException {
        this.input = input;
        this.bytes = bytes;
        var wkb = ByteBuffer.wrap(bytes);
        try {
            walk(wkb, Limits.NESTING.most());
        } catch (BufferUnderflowException e) {
            throw new ParseException("it is cut short");
        }
        require(!wkb.hasRemaining(), "it is longer than its counts say");
    }

    public long vertices() {
        return vertices;
    }

    /** Its geometries and rings, at all levels. */
    public long parts() {
        return parts;
    }

    public Geometry geometry() throws ParseException {
        try {
            return new WKBReader().read(bytes);
        } catch (IllegalArgumentException e) {
            throw new ParseException(e);
        }
    }

    private void walk(ByteBuffer wkb, int levelsLeft) throws ParseException {
        if (levelsLeft <= 0) {
            throw Limits.NESTING.exceeded().in(input);
        }
        parts++;
        byte order = wkb.get();
        require(order == WKBConstants.wkbXDR || order == WKBConstants.wkbNDR, "it is damaged");
        int code = wkb.order(order == WKBConstants.wkbXDR ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .getInt();
        int iso = code & ((1 << FLAGS_FROM) - 1);
        int type = iso % ISO_STEP;
        int flags = code >>> FLAGS_FROM;
        require(
                type >= WKBConstants.wkbPoint
                        && type <= WKBConstants.wkbGeometryCollection
                        && iso < (flags == 0 ? 4 : 1) * ISO_STEP,
                "it is of a type with curves, or damaged");
        int unused = Integer.bitCount(flags + iso / ISO_STEP);
        if (type <= WKBConstants.wkbLineString) {
            boolean point = type == WKBConstants.wkbPoint;
            points(wkb, point ? 1 : count(wkb), unused, point);
            return;
        }
        for (int i = count(wkb); i > 0; i--) {
            if (type == WKBConstants.wkbPolygon) {
                parts++;
                points(wkb, count(wkb), unused, false);
            } else {
                walk(wkb, levelsLeft - 1);
            }
        }
    }

    private void points(ByteBuffer wkb, int count, int unused, boolean mayBeEmpty) throws ParseException {
        for (int i = 0; i < count; i++) {
            double x = wkb.getDouble();
            double y = wkb.getDouble();
            // An empty point is written as NaN.
            require(
                    Math.max(Math.abs(x), Math.abs(y)) <= LARGEST_COORDINATE
                            || (mayBeEmpty && Double.isNaN(x) && Double.isNaN(y)),
                    "a coordinate is no place on Earth");
            for (int ordinate = 0; ordinate < unused; ordinate++) {
                wkb.getDouble();
            }
        }
        vertices += count;
    }

    private static int count(ByteBuffer wkb) throws ParseException {
        int count = wkb.getInt();
        require(count >= 0, "it is damaged");
        return count;
    }

    private static void require(boolean holds, String fault) throws ParseException {
        if (!holds) {
            throw new ParseException(fault);
        }
    }
}
