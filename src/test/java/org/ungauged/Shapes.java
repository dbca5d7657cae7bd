package org.ungauged;

import java.util.Random;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Polygons for tests. */
public final class Shapes {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    private Shapes() {}

    public static Geometry box(double x, double y, double width, double height) {
        return FACTORY.toGeometry(new Envelope(x, x + width, y, y + height));
    }

    /** A ragged, star-shaped polygon that holds its centre and a third of its radius. */
    public static Geometry blob(Random random, double x, double y, double radius) {
        var ring = new Coordinate[25];
        for (int i = 0; i < 24; i++) {
            double reach = radius * (0.4 + 0.6 * random.nextDouble());
            ring[i] = new Coordinate(x + reach * Math.cos(i * Math.PI / 12), y + reach * Math.sin(i * Math.PI / 12));
        }
        ring[24] = ring[0];
        return FACTORY.createPolygon(ring);
    }
}
