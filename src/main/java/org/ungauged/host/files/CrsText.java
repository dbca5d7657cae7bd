package org.ungauged.host.files;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.EngineeringCRS;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.cs.CartesianCS;
import org.geotools.api.referencing.operation.Conversion;
import org.geotools.referencing.CRS;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.cs.DefaultCartesianCS;
import org.geotools.referencing.operation.DefiningConversion;
import org.geotools.referencing.wkt.Formattable;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Crss;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import si.uom.SI;

/** The CRS that a file names or defines. Files hold east before north whatever their CRS says, so these do too. */
final class CrsText {
    private static final Pattern EPSG_CODE = Pattern.compile("(?i)(?:.*[:/])?EPSG(?:[:/][\\d.]*)?[:/](\\d{1,9})");
    private static final Pattern CRS84 = Pattern.compile("(?i)(?:.*[:/])?CRS:?84");
    private static final Pattern AXIS = Pattern.compile(",\\s*AXIS\\[[^\\]]*]");

    private static final Pattern LAST_CODE =
            Pattern.compile("(?:ID|AUTHORITY)\\[\"EPSG\",\\s*\"?(\\d{1,9})\"?\\s*]\\s*]\\s*$");
    private static final String WESTING = ",AXIS[\"Westing\",WEST]";
    private static final String SOUTHING = ",AXIS[\"Southing\",SOUTH]";
    private static final String RIGHT_ANGLE = "(?is).*\"azimuth\",\\s*90(\\.0*)?\\s*].*";

    private CrsText() {}

    /** From a code in any of its spellings (plain, URN or URL), or from a definition in its place. */
    static CoordinateReferenceSystem fromCode(String code, String name) {
        if (code.contains("[")) {
            return Objects.requireNonNullElse(fromWkt(code, name), DefaultEngineeringCRS.GENERIC_2D);
        }
        Matcher epsg = EPSG_CODE.matcher(code.strip());
        String plain = epsg.matches() ? "EPSG:" + epsg.group(1) : code.strip();
        // The first look-up in the EPSG database takes seconds, and the commonest CRS needs none.
        if (plain.equals("EPSG:4326") || CRS84.matcher(plain).matches()) {
            return DefaultGeographicCRS.WGS84;
        }
        try {
            return horizontal(CRS.decode(plain, true));
        } catch (FactoryException e) {
            Crss.requireDatabase(e);
            throw new InputException(
                    e,
                    "%s: its CRS %s is unknown or not supported; use a code such as EPSG:32632, or %s",
                    name,
                    code,
                    Crss.REPROJECT);
        }
    }

    /** From OGC or ESRI well-known text, or ArcInfo's keywords; null if that is blank or has no tie to the Earth. */
    static @Nullable CoordinateReferenceSystem fromWkt(String wkt, String name) {
        if (wkt.isBlank() || wkt.startsWith("LOCAL_CS")) {
            return null;
        }
        Limits.checkBrackets(name, wkt);
        try {
            return ArcInfoCrs.isIn(wkt) ? ArcInfoCrs.read(wkt) : EsriCrs.complete(parse(wkt), wkt);
        } catch (FactoryException | IllegalArgumentException e) {
            // GeoTools reads no WKT 2, and not every form of WKT 1, but most definitions end with their code.
            Matcher code = LAST_CODE.matcher(wkt);
            if (code.find()) {
                return fromCode("EPSG:" + code.group(1), name);
            }
            Crss.requireDatabase(e);
            throw new InputException(
                    e,
                    "%s: its CRS definition cannot be read (%s); remove the definition and give the input crs, or %s",
                    name,
                    Unreadable.reason(e),
                    Crss.REPROJECT);
        }
    }

    /** Well-known text as GDAL means it. */
    static CoordinateReferenceSystem parse(String wkt) throws FactoryException {
        String text = wkt.replaceAll(",\\s*EXTENSION\\[\"[^\"]*\",\\s*\"[^\"]*\"]", "");
        if (text.matches("(?is).*PROJECTION\\[\"Swiss_Oblique.*")) {
            String azimuth = text.matches(RIGHT_ANGLE) ? "" : parameter("azimuth", 90);
            text = text.replaceFirst("(?i)\"Swiss_Oblique\\w*\"]", "\"Oblique_Mercator\"]" + azimuth)
                    .replace("\"central_meridian\"", "\"longitude_of_center\"");
        } else if (text.matches(RIGHT_ANGLE)) {
            // A line that runs due east never meets the equator, so the Swiss and Hungarian grids count from the
            // centre.
            text = text.replaceFirst("\"Hotine_Oblique_Mercator\"", "\"Oblique_Mercator\"");
        }
        if (wkt.contains("+proj=merc +a=6378137 +b=6378137")) {
            text = text.replace("\"Mercator_1SP\"", "\"Popular Visualisation Pseudo Mercator\"");
        }
        if (text.contains("Transverse_Mercator_South_Orientated")) {
            text = withAxes(
                    text.replace("Transverse_Mercator_South_Orientated", "Transverse Mercator (South Orientated)"),
                    WESTING + SOUTHING);
        }
        if (text.contains("PROJECTION[\"Krovak\"") && text.contains("XY_Plane_Rotation")) {
            // ArcGIS says by parameters what others say by axes.
            boolean turned = text.matches("(?s).*XY_Plane_Rotation\",\\s*90.*");
            text = withAxes(
                    text.replaceAll(",\\s*PARAMETER\\[\"(X_Scale|Y_Scale|XY_Plane_Rotation)\"[^\\]]*]", ""),
                    turned ? "" : SOUTHING + WESTING);
        }
        if (text.contains("\"Polar_Stereographic\"") && !text.matches("(?s).*\"latitude_of_origin\",\\s*-?90\\b.*")) {
            // Away from the pole, that latitude is where the scale is true.
            text = text.replace("\"Polar_Stereographic\"", "\"Polar Stereographic (variant B)\"")
                    .replace("latitude_of_origin", "standard_parallel_1")
                    .replaceAll(",\\s*PARAMETER\\[\"scale_factor\",\\s*1(\\.0*)?]", "");
        }
        // At a pole both axes point south, or both north.
        text = text.replaceAll(",\\s*AXIS\\[\"[^\"]*\",\\s*(SOUTH|NORTH)],\\s*AXIS\\[\"[^\"]*\",\\s*\\1]", "");
        if (text.matches("(?is).*UNIT\\[\"grad\".*")) {
            // The meridian of Paris is written in degrees, and GeoTools reads it in grads.
            text = text.replaceFirst("(?i)(PRIMEM\\[\"Paris[^\"]*\",\\s*)2\\.3372\\d*", "$12.5969213");
        }
        CoordinateReferenceSystem crs = horizontal(CRS.parseWKT(text));
        return Crss.isNorthFirst(crs)
                ? horizontal(CRS.parseWKT(AXIS.matcher(text).replaceAll("")))
                : crs;
    }

    /** The axes follow the last unit, unless they are there already. */
    private static String withAxes(String wkt, String axes) {
        return wkt.contains("WEST]") ? wkt : wkt.replaceFirst("(?s).*UNIT\\[[^\\[\\]]*(\\[[^\\]]*])?]", "$0" + axes);
    }

    static String parameter(String name, double value) {
        return ",PARAMETER[\"" + name + "\"," + value + "]";
    }

    static String unit(double metres) {
        return "UNIT[\"" + (metres == 1 ? "metre" : Math.abs(metres - 0.3048) < 1e-4 ? "foot" : "other") + "\","
                + metres + "]";
    }

    /** A projection by its EPSG code, such as that of a UTM or State Plane zone. */
    static Conversion conversion(int code) throws FactoryException {
        if (ReferencingFactoryFinder.getCoordinateOperationAuthorityFactory("EPSG", null)
                        .createCoordinateOperation("EPSG:" + code)
                instanceof Conversion conversion) {
            return conversion;
        }
        throw new FactoryException("EPSG:" + code + " is no projection");
    }

    static CoordinateReferenceSystem projected(String title, GeographicCRS base, Conversion conversion, double unitM)
            throws FactoryException {
        return projected(title, base, conversion, DefaultCartesianCS.PROJECTED.usingUnit(SI.METRE.multiply(unitM)));
    }

    static CoordinateReferenceSystem projected(
            String title, GeographicCRS base, Conversion conversion, CartesianCS axes) throws FactoryException {
        return ReferencingFactoryFinder.getCRSFactory(null)
                .createProjectedCRS(
                        Map.of("name", title),
                        base,
                        new DefiningConversion(title, conversion.getParameterValues()),
                        axes);
    }

    /** Well-known text on one line, which GDAL reads as well as GeoTools. */
    static String toWkt(IdentifiedObject object) {
        return ((Formattable) object)
                .toWKT(Formattable.SINGLE_LINE, false)
                .replace("PROJECTION[\"Oblique_Mercator\"", "PROJECTION[\"Hotine_Oblique_Mercator_Azimuth_Center\"");
    }

    /** From the .prj beside a file, if there is one. */
    static @Nullable CoordinateReferenceSystem beside(Path file) {
        return fromWkt(Sidecar.text(file, "prj"), String.valueOf(file.getFileName()));
    }

    /** Null in place of the engineering CRS that GeoTools gives to what has none. */
    static @Nullable CoordinateReferenceSystem known(@Nullable CoordinateReferenceSystem crs) {
        return crs instanceof EngineeringCRS ? null : crs;
    }

    private static CoordinateReferenceSystem horizontal(CoordinateReferenceSystem crs) {
        CoordinateReferenceSystem horizontal = CRS.getHorizontalCRS(crs);
        return horizontal == null ? crs : horizontal;
    }
}
