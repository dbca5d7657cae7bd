package org.ungauged.gis;

import java.util.stream.IntStream;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.EngineeringCRS;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.geometry.jts.JTS;
import org.geotools.referencing.CRS;
import org.geotools.referencing.operation.transform.IdentityTransform;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.run.InputException;

/** Coordinate reference systems, where null stands for none. */
public final class Crss {
    private static final Envelope DEGREES = new Envelope(-360, 360, -90.000001, 90.000001);
    private static final double EARTH_DIAMETER_M = 1.27e7;

    private Crss() {}

    /** The CRS of a code such as EPSG:32632, east first, or of well-known text. */
    public static CoordinateReferenceSystem parse(String text) {
        try {
            return text.contains("[") ? CRS.parseWKT(text) : eastFirst(CRS.decode(text.strip(), true));
        } catch (FactoryException e) {
            throw new InputException(e, "%s is not a known CRS; give a code such as EPSG:32632", text);
        }
    }

    /** A geometry in another CRS, with both given by their codes. */
    public static Geometry moved(Geometry geometry, String from, String to) {
        return apply(transform(from, parse(from), parse(to)), geometry);
    }

    /** Well-known text on one line. */
    public static String text(CoordinateReferenceSystem crs) {
        // Unlike toWKT, toString also writes what strict WKT cannot hold.
        return crs.toString().replaceAll("\\s*\\R\\s*", "");
    }

    /** A short name for reports. */
    public static String name(CoordinateReferenceSystem crs) {
        return crs.getIdentifiers().stream()
                .findFirst()
                .map(Object::toString)
                .orElse(crs.getName().getCode());
    }

    /** Readers give files without a CRS a wildcard engineering one, which is as good as none. */
    static @Nullable CoordinateReferenceSystem known(@Nullable CoordinateReferenceSystem crs) {
        if (crs == null || crs instanceof EngineeringCRS) {
            return null;
        }
        return CRS.getHorizontalCRS(crs);
    }

    static boolean couldBeDegrees(Envelope extent) {
        return extent.isNull() || DEGREES.covers(extent);
    }

    static boolean isNorthFirst(@Nullable CoordinateReferenceSystem crs) {
        return crs != null && CRS.getAxisOrder(crs) == CRS.AxisOrder.NORTH_EAST;
    }

    /** The same CRS with east first. */
    public static CoordinateReferenceSystem eastFirst(CoordinateReferenceSystem crs) {
        if (!isNorthFirst(crs)) {
            return crs;
        }
        try {
            // Well-known text without axes means east first.
            return name(crs).startsWith("EPSG:")
                    ? CRS.decode(name(crs), true)
                    : CRS.parseWKT(text(crs).replaceAll(",\\s*AXIS\\[[^]]*]", ""));
        } catch (FactoryException e) {
            throw new InputException(e, "The axes of the CRS %s cannot be turned east first; reproject it", name(crs));
        }
    }

    /** The transform for the coordinates of one input. Two CRSs must be both known or both unknown. */
    static MathTransform transform(
            String input, @Nullable CoordinateReferenceSystem from, @Nullable CoordinateReferenceSystem to) {
        if (from == null && to == null) {
            return IdentityTransform.create(2);
        }
        if (from == null) {
            throw InputException.that(input, "has no CRS, while other inputs have one; give its CRS in the input crs");
        }
        if (to == null) {
            throw InputException.that(input, "has a CRS, while the gauges have none; give their CRS in the input crs");
        }
        if (isSame(from, to)) {
            return IdentityTransform.create(2);
        }
        try {
            return CRS.findMathTransform(from, to, true);
        } catch (FactoryException e) {
            throw new InputException(
                            e,
                            "Input %s: its CRS %s cannot be converted to %s; reproject it",
                            input,
                            name(from),
                            name(to))
                    .about(input);
        }
    }

    public static boolean isSame(CoordinateReferenceSystem one, @Nullable CoordinateReferenceSystem other) {
        return other != null
                && (CRS.equalsIgnoreMetadata(one, other) || text(one).equals(text(other)));
    }

    /** Whether its datum is one of those within about 2 m of WGS 84, which need no shift. */
    private static boolean isNearWgs84(CoordinateReferenceSystem crs) {
        return crs instanceof SingleCRS single
                && single.getDatum()
                        .getName()
                        .getCode()
                        .matches(
                                "(?i).*(WGS.?(19)?84|World.Geodetic.System.1984|ETRS|ETRF|European.Terrestrial|RGF.?(19)?93|North.American.*1983).*");
    }

    /** Whether a datum is unknown, so that the transform between two CRSs leaves out its shift. */
    static boolean lacksDatumShift(CoordinateReferenceSystem from, CoordinateReferenceSystem to) {
        if (isNearWgs84(from) && isNearWgs84(to)) {
            return false;
        }
        try {
            CRS.findMathTransform(from, to, false);
            return false;
        } catch (FactoryException e) {
            return true;
        }
    }

    /** Whether GeoTools may place it kilometres from where PROJ does. An ellipsoid that large is in feet. */
    static boolean isMisplaced(CoordinateReferenceSystem crs) {
        if (!(crs instanceof ProjectedCRS projected)) {
            return false;
        }
        String method = projected.getConversionFromBase().getMethod().getName().getCode();
        boolean southward = IntStream.of(0, 1)
                .anyMatch(axis ->
                        crs.getCoordinateSystem().getAxis(axis).getDirection().equals(AxisDirection.SOUTH));
        return method.matches("(?i).*Equal.Earth.*")
                || (southward && method.matches("(?i).*(Krovak|Cassini).*"))
                || projected.getDatum().getEllipsoid().getSemiMajorAxis() > EARTH_DIAMETER_M;
    }

    static Geometry apply(MathTransform transform, Geometry geometry) {
        try {
            return transform.isIdentity() ? geometry : JTS.transform(geometry, transform);
        } catch (TransformException e) {
            throw outside(e);
        }
    }

    /** Transforms x, y pairs in place. */
    static void apply(MathTransform transform, double[] pairs) {
        try {
            transform.transform(pairs, 0, pairs, 0, pairs.length / 2);
        } catch (TransformException e) {
            throw outside(e);
        }
    }

    private static InputException outside(TransformException cause) {
        return new InputException(
                cause, "its coordinates lie outside what the CRS covers; check the CRS and the order of the axes");
    }

    /** The table's CRS, unless it says degrees where the coordinates cannot be: GeoServer labels all GeoJSON so. */
    static @Nullable CoordinateReferenceSystem stated(Table table) {
        CoordinateReferenceSystem stated = known(table.crs());
        boolean mislabelled = stated instanceof GeographicCRS
                && !isNorthFirst(stated)
                && table.geometries().stream().anyMatch(shape -> !couldBeDegrees(shape.getEnvelopeInternal()));
        return mislabelled ? null : stated;
    }
}
