package org.ungauged.host.wps;

import java.util.ArrayList;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.FeatureTypes;
import org.geotools.feature.SchemaException;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.geometry.jts.JTS;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Crss;
import org.ungauged.run.InputException;

/**
 * A CRS as XML names it. The spelling sets the order of coordinates: {@code EPSG:4326} and the GML 2 URL mean east
 * first, whereas a URN or an OGC definition URL means the order that EPSG gives, which is often north first.
 */
record SrsName(int code, boolean authorityOrder) {
    static final SrsName WGS84 = new SrsName(4326, false);

    private static final String GML2_PREFIX = "http://www.opengis.net/gml/srs/epsg.xml#";
    private static final String URN_PREFIX = "urn:x-ogc:def:crs:EPSG:";
    private static final Pattern EAST_FIRST =
            Pattern.compile("(?i)(?:EPSG:|" + Pattern.quote(GML2_PREFIX) + ")(\\d{1,9})");
    private static final Pattern AUTHORITY = Pattern.compile(
            "(?i)(?:urn:(?:x-)?ogc:def:crs:EPSG:(?:[\\d.]*:)?|https?://www\\.opengis\\.net/def/crs/EPSG/[\\d.]+/)(\\d{1,9})");
    private static final Pattern CRS84 = Pattern.compile("(?i)CRS:84|.*[:/]OGC[:/][\\d.]*[:/]CRS84");

    static SrsName parse(String name) {
        Matcher eastFirst = EAST_FIRST.matcher(name);
        if (eastFirst.matches()) {
            return new SrsName(Integer.parseInt(eastFirst.group(1)), false);
        }
        Matcher authority = AUTHORITY.matcher(name);
        if (authority.matches()) {
            return new SrsName(Integer.parseInt(authority.group(1)), true);
        }
        if (CRS84.matcher(name).matches()) {
            return WGS84;
        }
        throw new InputException("the CRS %s is unknown; give an EPSG code such as EPSG:32632", name);
    }

    /** The name of a CRS that bears an EPSG code. Searching EPSG for any other would take seconds. */
    static Optional<SrsName> of(CoordinateReferenceSystem crs) {
        return crs.getIdentifiers().stream()
                .map(Object::toString)
                .filter(EAST_FIRST.asMatchPredicate())
                .findFirst()
                .map(SrsName::parse);
    }

    /** The box, east first. Without a name it has no CRS. */
    static ReferencedEnvelope envelope(String lowerCorner, String upperCorner, @Nullable String crs) {
        double[] lower = GmlGeometry.numbers(lowerCorner);
        double[] upper = GmlGeometry.numbers(upperCorner);
        if (lower.length != 2 || upper.length != 2 || lower[0] > upper[0] || lower[1] > upper[1]) {
            throw new InputException(
                    "the box runs from %s to %s; give two numbers for each corner, the lower corner first",
                    lowerCorner, upperCorner);
        }
        SrsName name = crs == null ? null : parse(crs);
        int x = name != null && name.isNorthFirst() ? 1 : 0;
        return new ReferencedEnvelope(lower[x], upper[x], lower[1 - x], upper[1 - x], name == null ? null : name.crs());
    }

    /** The CRS, east first whatever the spelling. */
    CoordinateReferenceSystem crs() {
        return decode("EPSG:" + code, true);
    }

    boolean isNorthFirst() {
        // GeoTools keeps the order of EPSG for a URN even where it is told to put longitude first.
        return authorityOrder && CRS.getAxisOrder(decode(URN_PREFIX + code, false)) == CRS.AxisOrder.NORTH_EAST;
    }

    String spelling() {
        return (authorityOrder ? URN_PREFIX : GML2_PREFIX) + code;
    }

    /** The features, which must have a CRS, in this one, east first. */
    SimpleFeatureCollection reproject(SimpleFeatureCollection features) {
        CoordinateReferenceSystem source = features.getSchema().getCoordinateReferenceSystem();
        CoordinateReferenceSystem target = crs();
        try {
            MathTransform transform = Crss.transform("features", source, target);
            SimpleFeatureType schema = FeatureTypes.transform(features.getSchema(), target);
            var moved = new ListFeatureCollection(schema);
            for (SimpleFeature feature : DataUtilities.list(features)) {
                var values = new ArrayList<Object>();
                for (Object value : feature.getAttributes()) {
                    values.add(value instanceof Geometry geometry ? JTS.transform(geometry, transform) : value);
                }
                moved.add(SimpleFeatureBuilder.build(schema, values, feature.getID()));
            }
            return moved;
        } catch (TransformException | SchemaException e) {
            throw new InputException(
                    e, "the features cannot be reprojected to EPSG:%d: %s", code, String.valueOf(e.getMessage()));
        }
    }

    private CoordinateReferenceSystem decode(String name, boolean eastFirst) {
        try {
            return CRS.decode(name, eastFirst);
        } catch (FactoryException e) {
            Crss.requireDatabase(e);
            throw new InputException(e, "the CRS EPSG:%d is unknown", code);
        }
    }
}
