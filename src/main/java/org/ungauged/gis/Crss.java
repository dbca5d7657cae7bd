package org.ungauged.gis;

import javax.measure.quantity.Angle;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.NoSuchIdentifierException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.EngineeringCRS;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.geometry.jts.JTS;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.operation.transform.IdentityTransform;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.run.Failure;
import org.ungauged.run.InputException;
import si.uom.NonSI;

/** Coordinate reference systems, where null stands for none. */
public final class Crss {
    private static final Envelope DEGREES = new Envelope(-360, 360, -90.000001, 90.000001);

    /** The remedy for a CRS that cannot be read or converted. */
    public static final String REPROJECT =
            "reproject the file, as with ogr2ogr -t_srs EPSG:4326 out.gpkg in.shp or gdalwarp -t_srs EPSG:4326 in.tif out.tif";

    private Crss() {}

    /** The CRS of a code such as EPSG:32632, east first, or of well-known text. */
    public static CoordinateReferenceSystem parse(String text) {
        try {
            return text.contains("[") ? CRS.parseWKT(text) : eastFirst(CRS.decode(text.strip(), true));
        } catch (FactoryException e) {
            requireDatabase(e);
            if (ExceptionUtils.indexOfType(e, NoSuchIdentifierException.class) >= 0
                    && ExceptionUtils.getRootCauseMessage(e).contains("No transform for classification")) {
                throw new InputException(e, "%s has a projection that is not supported; %s", text, REPROJECT);
            }
            throw new InputException(e, "%s is not a known CRS; give a code such as EPSG:32632", text);
        }
    }

    /** A geometry in another CRS, with both given by their codes. */
    public static Geometry moved(Geometry geometry, String from, String to) {
        return apply(transform(from, parse(from), parse(to)), geometry);
    }

    /**
     * Refuses with the true cause if a CRS could not be made because the EPSG database cannot be opened. GeoTools
     * unpacks that into the temporary folder, and if it cannot, says only that the code is unknown.
     */
    public static void requireDatabase(Exception failure) {
        try {
            // GeoTools keeps CRSs that it has made, so this is one that no region uses.
            CRS.decode("EPSG:4047", true);
        } catch (FactoryException | RuntimeException e) {
            throw new InputException(
                            failure,
                            "The database of CRSs cannot be unpacked into the temporary folder %s, which is full or cannot"
                                    + " be written; free 50 MB there, or name another with the Java option -Djava.io.tmpdir",
                            System.getProperty("java.io.tmpdir"))
                    .as(Failure.LIMIT);
        }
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

    /** Whether its first coordinate is a longitude in degrees. */
    static boolean isDegrees(@Nullable CoordinateReferenceSystem crs) {
        return crs instanceof GeographicCRS
                && !isNorthFirst(crs)
                && Math.abs(crs.getCoordinateSystem()
                                        .getAxis(0)
                                        .getUnit()
                                        .asType(Angle.class)
                                        .getConverterTo(NonSI.DEGREE_ANGLE)
                                        .convert(1.0)
                                - 1)
                        < 1e-6;
    }

    /** Whether files have its axes the other way round. They keep a southing before a westing. */
    public static boolean isNorthFirst(@Nullable CoordinateReferenceSystem crs) {
        return crs != null
                && CRS.getAxisOrder(crs) == CRS.AxisOrder.NORTH_EAST
                && !(crs.getCoordinateSystem().getAxis(0).getDirection().equals(AxisDirection.SOUTH)
                        && crs.getCoordinateSystem().getAxis(1).getDirection().equals(AxisDirection.WEST));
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
    public static MathTransform transform(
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
        String doubted = unchecked(from).isEmpty() ? unchecked(to) : unchecked(from);
        if (!unchecked(from).equals(unchecked(to))) {
            throw InputException.of(
                    input,
                    "it would have to be converted from %s to %s, but the projection of %s can be placed kilometres off; give all layers in one CRS, or %s",
                    name(from),
                    name(to),
                    doubted,
                    REPROJECT);
        }
        return rough(input, from, to);
    }

    /** Whether we know how its datum lies to WGS 84. */
    public static boolean hasShift(CoordinateReferenceSystem crs) {
        return !Placement.lacksShift(crs, DefaultGeographicCRS.WGS84);
    }

    /** Whether it can be converted to other CRSs. */
    public static boolean isConvertible(CoordinateReferenceSystem crs) {
        return unchecked(crs).isEmpty();
    }

    /** The name of a CRS whose projection is not to be trusted, or of the one that a frame was made from; else nothing. */
    private static String unchecked(CoordinateReferenceSystem crs) {
        String name = crs.getName().getCode();
        return Placement.isChecked(crs) ? StringUtils.substringAfter(name, MetricFrame.MADE_FROM) : name;
    }

    /** To longitude and latitude, for measuring sizes and distances, to which an offset does no harm. */
    static MathTransform roughlyToDegrees(String input, CoordinateReferenceSystem crs) {
        return isSame(crs, DefaultGeographicCRS.WGS84)
                ? IdentityTransform.create(2)
                : rough(input, crs, DefaultGeographicCRS.WGS84);
    }

    private static MathTransform rough(String input, CoordinateReferenceSystem from, CoordinateReferenceSystem to) {
        try {
            return Placement.between(from, to);
        } catch (FactoryException | TransformException | IllegalArgumentException e) {
            throw new InputException(
                            e,
                            "Input %s: its CRS %s cannot be converted to %s; %s",
                            input,
                            name(from),
                            name(to),
                            REPROJECT)
                    .about(input);
        }
    }

    public static boolean isSame(CoordinateReferenceSystem one, @Nullable CoordinateReferenceSystem other) {
        return other != null
                && (CRS.equalsIgnoreMetadata(one, other) || text(one).equals(text(other)));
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
