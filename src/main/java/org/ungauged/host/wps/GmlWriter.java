package org.ungauged.host.wps;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.EngineeringCRS;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.ungauged.run.InputException;
import org.ungauged.run.Memory;

/**
 * Writes a WFS feature collection: version 1.0 in GML 2, east first, or 1.1 in GML 3, in the order of EPSG. Nulls are
 * left out, as in GeoServer; coordinates keep all their digits, and lose their heights.
 */
final class GmlWriter {
    private static final String WFS = "http://www.opengis.net/wfs";
    private static final String FEATURE_NAMESPACE = "urn:ungauged";
    // The part of XML's rule for names on which its editions agree.
    private static final Pattern NAME = Pattern.compile("[A-Za-z_À-ÖØ-öø-ı][A-Za-z0-9_.À-ÖØ-öø-ı-]*");

    private final XmlWriter xml = new XmlWriter();
    private final boolean gml3;
    private final @Nullable String srs;
    private final boolean northFirst;

    private GmlWriter(boolean gml3, @Nullable SrsName name) {
        this.gml3 = gml3;
        this.srs = name == null ? null : name.spelling();
        this.northFirst = name != null && name.isNorthFirst();
    }

    static String gml2(SimpleFeatureCollection features) {
        return write(features, false);
    }

    static String gml3(SimpleFeatureCollection features) {
        return write(features, true);
    }

    private static String write(SimpleFeatureCollection features, boolean gml3) {
        CoordinateReferenceSystem crs = features.getSchema().getCoordinateReferenceSystem();
        if (crs == null || crs instanceof EngineeringCRS) {
            return new GmlWriter(gml3, null).collection(features);
        }
        // GML can only name a CRS, so features in one without a code are moved to one that has.
        SrsName name = SrsName.of(crs).orElse(SrsName.WGS84);
        return new GmlWriter(gml3, new SrsName(name.code(), gml3)).collection(name.reproject(features));
    }

    private String collection(SimpleFeatureCollection features) {
        String[] columns = DataUtilities.attributeNames(features.getSchema());
        for (String column : columns) {
            if (!NAME.matcher(column).matches()) {
                throw new InputException(
                        "the column name %s cannot be written in GML; rename it, or ask for application/json or text/csv",
                        column);
            }
        }
        String typeName = features.getSchema().getTypeName();
        String element = "feature:" + (NAME.matcher(typeName).matches() ? typeName : "features");
        xml.open("wfs:FeatureCollection", "xmlns:wfs", WFS, "xmlns:gml", Xml.GML, "xmlns:feature", FEATURE_NAMESPACE);
        bounds(features.getBounds());
        for (SimpleFeature feature : DataUtilities.list(features)) {
            int before = xml.length();
            xml.open("gml:featureMember").open(element, gml3 ? "gml:id" : "fid", feature.getID());
            for (int i = 0; i < columns.length; i++) {
                property("feature:" + columns[i], feature.getAttribute(i));
            }
            xml.close().close();
            // The text is held in a buffer that doubles, and then copied.
            Memory.take(2.0 * (xml.length() - before));
        }
        return xml.finish();
    }

    private void bounds(@Nullable Envelope bounds) {
        xml.open("gml:boundedBy");
        if (bounds == null || bounds.isNull()) {
            xml.leaf(gml3 ? "gml:Null" : "gml:null", "inapplicable").close();
            return;
        }
        var lower = new Coordinate(bounds.getMinX(), bounds.getMinY());
        var upper = new Coordinate(bounds.getMaxX(), bounds.getMaxY());
        if (gml3) {
            xml.open("gml:Envelope", "srsName", srs);
            xml.leaf("gml:lowerCorner", positions(lower)).leaf("gml:upperCorner", positions(upper));
        } else {
            xml.open("gml:Box", "srsName", srs).leaf("gml:coordinates", positions(lower, upper));
        }
        xml.close().close();
    }

    private void property(String element, @Nullable Object value) {
        if (value instanceof Geometry geometry) {
            if (!geometry.isEmpty()) {
                xml.open(element);
                geometry(geometry, srs);
                xml.close();
            }
        } else if (value != null) {
            xml.leaf(element, value.toString());
        }
    }

    private void geometry(Geometry geometry, @Nullable String srsName) {
        if (geometry instanceof Point) {
            xml.open("gml:Point", "srsName", srsName);
            xml.leaf(gml3 ? "gml:pos" : "gml:coordinates", positions(geometry.getCoordinates()))
                    .close();
        } else if (geometry instanceof LineString line) {
            line("gml:LineString", line, srsName);
        } else if (geometry instanceof Polygon polygon) {
            xml.open("gml:Polygon", "srsName", srsName);
            ring(gml3 ? "gml:exterior" : "gml:outerBoundaryIs", polygon.getExteriorRing());
            for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
                ring(gml3 ? "gml:interior" : "gml:innerBoundaryIs", polygon.getInteriorRingN(i));
            }
            xml.close();
        } else {
            parts(geometry, srsName);
        }
    }

    private void parts(Geometry collection, @Nullable String srsName) {
        String part =
                switch (collection.getGeometryType()) {
                    case Geometry.TYPENAME_MULTIPOINT -> "Point";
                    case Geometry.TYPENAME_MULTILINESTRING -> gml3 ? "Curve" : "LineString";
                    case Geometry.TYPENAME_MULTIPOLYGON -> gml3 ? "Surface" : "Polygon";
                    default -> "Geometry";
                };
        xml.open("gml:Multi" + part, "srsName", srsName);
        for (int i = 0; i < collection.getNumGeometries(); i++) {
            if (!collection.getGeometryN(i).isEmpty()) {
                xml.open("gml:" + StringUtils.uncapitalize(part) + "Member");
                geometry(collection.getGeometryN(i), null);
                xml.close();
            }
        }
        xml.close();
    }

    private void ring(String boundary, LinearRing ring) {
        xml.open(boundary);
        line("gml:LinearRing", ring, null);
        xml.close();
    }

    private void line(String element, LineString line, @Nullable String srsName) {
        xml.open(element, "srsName", srsName);
        xml.leaf(gml3 ? "gml:posList" : "gml:coordinates", positions(line.getCoordinates()))
                .close();
    }

    private String positions(Coordinate... coordinates) {
        String separator = gml3 ? " " : ",";
        return Stream.of(coordinates)
                .map(c -> northFirst ? c.y + separator + c.x : c.x + separator + c.y)
                .collect(Collectors.joining(" "));
    }
}
