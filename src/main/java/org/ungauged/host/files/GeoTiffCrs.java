package org.ungauged.host.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.measure.quantity.Length;
import org.apache.commons.lang3.StringUtils;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.datum.DatumAuthorityFactory;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.api.referencing.datum.PrimeMeridian;
import org.geotools.coverage.grid.io.imageio.geotiff.CRS2GeoTiffMetadataAdapter;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffIIOMetadataDecoder;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffIIOMetadataEncoder;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffMetadata2CRSAdapter;
import org.geotools.referencing.CRS;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Crss;
import org.ungauged.run.InputException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import si.uom.NonSI;
import si.uom.SI;

/**
 * The CRS that the keys of a GeoTIFF name or spell out (OGC 19-008r4). GeoTools' own reading drops the unit and the
 * datum shift of one that is spelt out, so we turn those keys into well-known text.
 */
final class GeoTiffCrs {
    /** How ArcGIS, GDAL and GeoTools mark a CRS that is given as text, for want of keys that can express it. */
    private static final String WKT_CITATION = "ESRI PE String = ";

    private static final int USER_DEFINED = 32_767;
    private static final String DOUBLES_TAG = "34736";
    private static final int MODEL = 1024;
    private static final int CITATION = 1026;
    private static final int GEOGRAPHIC = 2048;
    private static final int GEOGRAPHIC_CITATION = 2049;
    private static final int DATUM = 2050;
    private static final int MERIDIAN = 2051;
    private static final int ANGULAR_UNIT = 2054;
    private static final int ELLIPSOID = 2056;
    private static final int SEMI_MAJOR = 2057;
    private static final int SEMI_MINOR = 2058;
    private static final int INVERSE_FLATTENING = 2059;
    private static final int MERIDIAN_LONGITUDE = 2061;
    private static final int SHIFT = 2062;
    private static final int PROJECTED = 3072;
    private static final int PROJECTED_CITATION = 3073;
    private static final int CONVERSION = 3074;
    private static final int METHOD = 3075;
    private static final int LINEAR_UNIT = 3076;
    private static final int LINEAR_UNIT_SIZE = 3077;
    private static final int PARALLEL_1 = 3078;
    private static final int PARALLEL_2 = 3079;
    private static final int AZIMUTH = 3094;
    private static final int GRID_ANGLE = 3096;
    // Writers differ in whether they call the origin natural, false or a centre.
    private static final int[] LONGITUDE = {3095, 3084, 3080, 3088};
    private static final int[] LATITUDE = {3085, 3081, 3089};
    private static final int[] EASTING = {3086, 3082, 3090};
    private static final int[] NORTHING = {3087, 3083, 3091};
    private static final int[] SCALE = {3092, 3093};

    private final GeoTiffIIOMetadataDecoder tags;

    private GeoTiffCrs(GeoTiffIIOMetadataDecoder tags) {
        this.tags = tags;
    }

    static @Nullable CoordinateReferenceSystem read(GeoTiffIIOMetadataDecoder tags, String name) {
        if (!tags.hasGeoKey()) {
            return null;
        }
        try {
            return new GeoTiffCrs(tags).crs(name);
        } catch (InputException e) {
            throw e.getMessage() != null && e.getMessage().startsWith(name)
                    ? e
                    : new InputException(e, "%s: %s", name, e.getMessage());
        } catch (Exception e) {
            Crss.requireDatabase(e);
            throw new InputException(
                    e, "%s: its CRS cannot be read (%s); %s", name, Unreadable.reason(e), Crss.REPROJECT);
        }
    }

    private @Nullable CoordinateReferenceSystem crs(String name) throws Exception {
        boolean projected = number(0, MODEL) == 1 || (number(0, MODEL) != 2 && code(PROJECTED) > 0);
        boolean geographic = number(0, MODEL) == 2;
        int code = projected ? code(PROJECTED) : geographic ? code(GEOGRAPHIC) : 0;
        if (code > 0) {
            CoordinateReferenceSystem named = Crss.parse("EPSG:" + code);
            // Lidar surveys name a grid that is in metres, and then state that theirs is in feet.
            return named instanceof ProjectedCRS grid && Math.abs(unitM(unitM(grid)) / unitM(grid) - 1) > 1e-9
                    ? CrsText.projected(
                            grid.getName().getCode(), grid.getBaseCRS(), grid.getConversionFromBase(), unitM(1))
                    : named;
        }
        for (int key : new int[] {PROJECTED_CITATION, CITATION, GEOGRAPHIC_CITATION}) {
            String wkt = StringUtils.substringAfter(text(key), WKT_CITATION);
            if (!wkt.isBlank() && !(projected && wkt.startsWith("GEOGCS"))) {
                String shifted =
                        wkt.contains("TOWGS84") ? wkt : wkt.replaceFirst("SPHEROID\\[[^\\[\\]]*]", "$0" + shift());
                return CrsText.fromWkt(StringUtils.stripEnd(shifted, "|"), name);
            }
        }
        if (!projected) {
            return geographic ? CRS.parseWKT(geographic(angle())) : null;
        }
        return speltOut();
    }

    private CoordinateReferenceSystem speltOut() throws Exception {
        String title = quoted(text(has(PROJECTED_CITATION) ? PROJECTED_CITATION : CITATION));
        if (code(CONVERSION) > 0 && !has(METHOD)) {
            return CrsText.projected(
                    title, (GeographicCRS) CRS.parseWKT(geographic(1)), CrsText.conversion(code(CONVERSION)), unitM(1));
        }
        String projection = projection();
        if (!has(METHOD)) {
            throw new FactoryException("it names no projection");
        }
        if (projection.isEmpty()) {
            return new GeoTiffMetadata2CRSAdapter(new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true))
                    .createCoordinateSystem(tags);
        }
        return CrsText.parse("PROJCS[\"%s\",%s,%s%s%s,%s]"
                .formatted(
                        title,
                        geographic(1),
                        projection,
                        CrsText.parameter("false_easting", number(0, EASTING)),
                        CrsText.parameter("false_northing", number(0, NORTHING)),
                        CrsText.unit(unitM(1))));
    }

    /** The method and its parameters but for the false origin; nothing for a rare one. */
    private String projection() throws FactoryException {
        double angle = projectionAngle();
        double latitude = number(0, LATITUDE) * angle;
        double longitude = number(0, LONGITUDE) * angle;
        String meridian = CrsText.parameter("central_meridian", longitude);
        String origin = meridian + CrsText.parameter("latitude_of_origin", latitude);
        String centre =
                CrsText.parameter("longitude_of_center", longitude) + CrsText.parameter("latitude_of_center", latitude);
        String scale = CrsText.parameter("scale_factor", number(1, SCALE));
        String parallel = CrsText.parameter("standard_parallel_1", number(0, PARALLEL_1) * angle);
        String parallels =
                parallel + CrsText.parameter("standard_parallel_2", number(0, PARALLEL_2, PARALLEL_1) * angle);
        String oblique = centre
                + scale
                + CrsText.parameter("azimuth", number(90, AZIMUTH))
                + CrsText.parameter("rectified_grid_angle", number(90, GRID_ANGLE, AZIMUTH));
        String method =
                switch ((int) number(0, METHOD)) {
                    case 1 -> "Transverse_Mercator\"]" + origin + scale;
                    case 3 -> "Hotine_Oblique_Mercator\"]" + oblique;
                    case 5, 9815 -> "Oblique_Mercator\"]" + oblique;
                    case 7 ->
                        has(PARALLEL_1)
                                ? "Mercator_2SP\"]" + meridian + parallel
                                : latitude != 0
                                        ? "Mercator_2SP\"]" + meridian
                                                + CrsText.parameter("standard_parallel_1", latitude)
                                        : "Mercator_1SP\"]" + meridian + scale;
                    case 8 -> "Lambert_Conformal_Conic_2SP\"]" + origin + parallels;
                    case 9 -> "Lambert_Conformal_Conic_1SP\"]" + origin + scale;
                    case 10 -> "Lambert_Azimuthal_Equal_Area\"]" + centre;
                    case 11 -> "Albers_Conic_Equal_Area\"]" + origin + parallels;
                    case 12 -> "Azimuthal_Equidistant\"]" + centre;
                    case 13 -> "Equidistant_Conic\"]" + origin + parallels;
                    case 14 -> "Stereographic\"]" + origin + scale;
                    case 15 -> "Polar_Stereographic\"]" + origin + scale;
                    case 16 -> "Oblique_Stereographic\"]" + origin + scale;
                    case 17 -> "Equidistant_Cylindrical\"]" + origin + parallel;
                    case 18 -> "Cassini_Soldner\"]" + origin;
                    case 22 -> "Polyconic\"]" + origin;
                    case 24 -> "Sinusoidal\"]" + meridian;
                    case 26 -> "New_Zealand_Map_Grid\"]" + origin;
                    case 27 -> "Transverse_Mercator_South_Orientated\"]" + origin + scale;
                    case 28 -> "Cylindrical_Equal_Area\"]" + meridian + parallel;
                    default -> "";
                };
        return method.isEmpty() ? "" : "PROJECTION[\"" + method;
    }

    /** Where the unit is the grad, some writers still give degrees. France's four zones are known in both. */
    private double projectionAngle() throws FactoryException {
        double latitude = Math.rint(number(0, LATITUDE) * 1000) / 1000;
        if (angle() == 1 || List.of(49.5, 46.8, 44.1, 42.165).contains(latitude)) {
            return 1;
        }
        if (List.of(55.0, 52.0, 49.0, 46.85).contains(latitude)) {
            return angle();
        }
        throw new FactoryException("its angles may be degrees or grads");
    }

    /** The GEOGCS, in a unit of so many degrees. */
    private String geographic(double angle) throws FactoryException {
        GeodeticDatum datum = null;
        if (code(GEOGRAPHIC) > 0) {
            datum = ((GeographicCRS) CrsText.fromCode("EPSG:" + code(GEOGRAPHIC), "The GeoTIFF")).getDatum();
        } else if (code(DATUM) > 0) {
            datum = datums().createGeodeticDatum("EPSG:" + code(DATUM));
        }
        PrimeMeridian meridian = datum != null
                ? datum.getPrimeMeridian()
                : code(MERIDIAN) > 0 ? datums().createPrimeMeridian("EPSG:" + code(MERIDIAN)) : null;
        double longitude = meridian != null
                ? meridian.getAngularUnit().getConverterTo(NonSI.DEGREE_ANGLE).convert(meridian.getGreenwichLongitude())
                : number(0, MERIDIAN_LONGITUDE);
        // Writers disagree on the unit here too, and Paris is the one meridian that is given in grads.
        longitude = Math.abs(longitude - 2.5969213) < 1e-4 ? longitude * 0.9 : longitude;
        String spelt = datum != null && !has(SHIFT)
                ? CrsText.toWkt(datum)
                : "DATUM[\"%s\",%s%s]"
                        .formatted(
                                datum != null ? datum.getName().getCode() : cited("Datum"), spheroid(datum), shift());
        return "GEOGCS[\"%s\",%s,PRIMEM[\"%s\",%s],UNIT[\"%s\",%s]]"
                .formatted(
                        cited("GCS Name"),
                        spelt,
                        longitude == 0 ? "Greenwich" : "other",
                        longitude / angle,
                        angle == 1 ? "degree" : "other",
                        Math.toRadians(angle));
    }

    private static DatumAuthorityFactory datums() {
        return ReferencingFactoryFinder.getDatumAuthorityFactory("EPSG", null);
    }

    private String spheroid(@Nullable GeodeticDatum datum) throws FactoryException {
        if (datum != null || code(ELLIPSOID) > 0) {
            Ellipsoid known =
                    datum != null ? datum.getEllipsoid() : datums().createEllipsoid("EPSG:" + code(ELLIPSOID));
            return CrsText.toWkt(known);
        }
        if (!has(SEMI_MAJOR)) {
            throw new FactoryException("it states no datum and no ellipsoid");
        }
        double major = number(0, SEMI_MAJOR);
        double minor = number(major, SEMI_MINOR);
        return "SPHEROID[\"%s\",%s,%s]"
                .formatted(
                        cited("Ellipsoid"),
                        major,
                        number(minor == major ? 0 : major / (major - minor), INVERSE_FLATTENING));
    }

    /** The decoder gives only the first number of a key, so these are taken from the tag that holds them. */
    private String shift() {
        if (!has(SHIFT)) {
            return "";
        }
        var key = tags.getGeoKeyRecord(SHIFT);
        NodeList fields = tags.getRootNode().getElementsByTagName("TIFFField");
        List<String> values = new ArrayList<>(Collections.nCopies(7, "0"));
        for (int i = 0; i < fields.getLength(); i++) {
            if (fields.item(i) instanceof Element field
                    && field.getAttribute("number").equals(DOUBLES_TAG)) {
                NodeList numbers = field.getElementsByTagName("TIFFDouble");
                for (int k = 0; k < key.getCount(); k++) {
                    values.set(k, ((Element) numbers.item(key.getValueOffset() + k)).getAttribute("value"));
                }
            }
        }
        return ",TOWGS84[" + String.join(",", values) + "]";
    }

    /** The degrees in the angular unit. Sexagesimal codes name a way of writing, which a double does not have. */
    private double angle() {
        return switch (code(ANGULAR_UNIT)) {
            case 9101 -> Math.toDegrees(1);
            case 9103 -> 1 / 60.0;
            case 9104 -> 1 / 3600.0;
            case 9105, 9106 -> 0.9;
            default -> 1;
        };
    }

    private double unitM(double otherwise) throws FactoryException {
        if (code(LINEAR_UNIT) == 0) {
            return number(otherwise, LINEAR_UNIT_SIZE);
        }
        return code(LINEAR_UNIT) == 9001
                ? 1
                : ReferencingFactoryFinder.getCSAuthorityFactory("EPSG", null)
                        .createUnit("EPSG:" + code(LINEAR_UNIT))
                        .asType(Length.class)
                        .getConverterTo(SI.METRE)
                        .convert(1.0);
    }

    private static double unitM(ProjectedCRS crs) {
        return crs.getCoordinateSystem()
                .getAxis(0)
                .getUnit()
                .asType(Length.class)
                .getConverterTo(SI.METRE)
                .convert(1.0);
    }

    /** A name from the list in which GDAL and ArcGIS cite the parts of a geographic CRS. */
    private String cited(String part) {
        Matcher name = Pattern.compile(part + " = ([^|]*)").matcher(text(GEOGRAPHIC_CITATION));
        return quoted(name.find() ? name.group(1) : "");
    }

    private static String quoted(String name) {
        String plain = name.replaceAll("^PCS Name = |(?s)[|\"\\[\\]\\n].*", "").strip();
        return plain.isEmpty() ? "unknown" : plain;
    }

    private boolean has(int key) {
        return tags.getGeoKeyRecord(key) != null;
    }

    private String text(int key) {
        return Objects.toString(tags.getGeoKey(key), "");
    }

    /** The first of some keys that is there. */
    private double number(double otherwise, int... keys) {
        return Arrays.stream(keys)
                .filter(this::has)
                .mapToDouble(key -> Double.parseDouble(text(key)))
                .findFirst()
                .orElse(otherwise);
    }

    /** An EPSG code, or 0. */
    private int code(int key) {
        int code = (int) number(0, key);
        return code == USER_DEFINED ? 0 : code;
    }

    /** The keys for a CRS. GeoTools' would lose the unit and the datum shift of one without a code, so that is text. */
    static GeoTiffIIOMetadataEncoder write(CoordinateReferenceSystem crs) throws IOException {
        String wkt = CrsText.toWkt(crs);
        boolean plain = !(crs instanceof ProjectedCRS grid && unitM(grid) != 1)
                && !wkt.matches(".*TOWGS84\\[[^\\]]*[1-9].*")
                && !wkt.contains("WEST]")
                && wkt.contains("PRIMEM[\"Greenwich\"")
                && wkt.matches("GEOGCS.*|.*\"Transverse_Mercator\".*");
        if (plain || Crss.name(crs).startsWith("EPSG:")) {
            try {
                return new CRS2GeoTiffMetadataAdapter(crs).parseCoordinateReferenceSystem();
            } catch (IllegalArgumentException noKeyForThisProjection) {
                return cite(wkt);
            }
        }
        return cite(wkt);
    }

    private static GeoTiffIIOMetadataEncoder cite(String wkt) {
        var keys = new GeoTiffIIOMetadataEncoder();
        keys.addGeoShortParam(MODEL, USER_DEFINED);
        keys.addGeoAscii(PROJECTED_CITATION, WKT_CITATION + wkt);
        return keys;
    }
}
