package org.ungauged.host.files;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.EngineeringCRS;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.wkt.Formattable;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;

/** The CRS that a file names or defines. Files hold east before north whatever their CRS says, so these do too. */
final class CrsText {
    private static final Pattern EPSG_CODE = Pattern.compile("(?i)(?:.*[:/])?EPSG(?:[:/][\\d.]*)?[:/](\\d{1,9})");
    private static final Pattern CRS84 = Pattern.compile("(?i)(?:.*[:/])?CRS:?84");
    private static final Pattern AXIS = Pattern.compile(",\\s*AXIS\\[[^\\]]*]");

    private CrsText() {}

    /** From a code in any of its spellings: plain, URN or URL. */
    static CoordinateReferenceSystem fromCode(String code, String name) {
        Matcher epsg = EPSG_CODE.matcher(code.strip());
        String plain = epsg.matches() ? "EPSG:" + epsg.group(1) : code.strip();
        // The first look-up in the EPSG database takes seconds, and the commonest CRS needs none.
        if (plain.equals("EPSG:4326") || CRS84.matcher(plain).matches()) {
            return DefaultGeographicCRS.WGS84;
        }
        try {
            return horizontal(CRS.decode(plain, true));
        } catch (FactoryException e) {
            throw new InputException(e, "%s: its CRS %s is unknown; use a code such as EPSG:32632", name, code);
        }
    }

    /** From OGC or ESRI well-known text; null if that is blank or has no tie to the Earth. */
    static @Nullable CoordinateReferenceSystem fromWkt(String wkt, String name) {
        if (wkt.isBlank() || wkt.startsWith("LOCAL_CS")) {
            return null;
        }
        Limits.checkBrackets(name, wkt);
        try {
            CoordinateReferenceSystem crs = horizontal(CRS.parseWKT(wkt));
            if (CRS.getAxisOrder(crs) == CRS.AxisOrder.NORTH_EAST) {
                crs = horizontal(CRS.parseWKT(AXIS.matcher(wkt).replaceAll("")));
            }
            return EsriCrs.complete(crs, wkt);
        } catch (FactoryException | IllegalArgumentException e) {
            throw new InputException(
                    e,
                    "%s: its CRS definition cannot be read (%s); export the layer in a CRS with an EPSG code, or remove"
                            + " the definition and give the input crs",
                    name,
                    Unreadable.reason(e));
        }
    }

    /** Well-known text on one line, which GDAL reads as well as GeoTools. */
    static String toWkt(CoordinateReferenceSystem crs) {
        return ((Formattable) crs)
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
