package org.ungauged.host.files;

import java.util.Locale;
import java.util.regex.Pattern;
import javax.measure.Unit;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CRSAuthorityFactory;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.referencing.CRS;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.datum.DefaultGeodeticDatum;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Crss;

/**
 * Completes a definition from the EPSG database. An ESRI .prj names its datum but never gives the shift to WGS 84,
 * without which a layer in an old national grid lands 100 m or more from the same layer read by its code.
 */
final class EsriCrs {
    // These lie within about 2 m of WGS 84 or cannot be found, so the slow database is spared.
    private static final Pattern NO_SHIFT =
            Pattern.compile("(?i)WGS.?(19)?84|ETRS|ETRF|RGF.?(19)?93|North.American.*1983|unknown");
    // GeoTools parses ESRI's turned projections, and then places them kilometres away.
    private static final Pattern TURNED = Pattern.compile("XY_Plane_Rotation\",\\s*-?[1-9]");

    private EsriCrs() {}

    static CoordinateReferenceSystem complete(CoordinateReferenceSystem crs, String wkt) throws FactoryException {
        if (TURNED.matcher(wkt).find() || wkt.matches("(?s)PROJCS.*UNIT\\[\"Grad\".*")) {
            ProjectedCRS registered = named(ProjectedCRS.class, crs.getName().getCode());
            if (registered != null) {
                return registered;
            }
            if (TURNED.matcher(wkt).find() && !wkt.contains("PROJECTION[\"Krovak\"")) {
                throw new FactoryException("this form of " + crs.getName().getCode() + " is not supported");
            }
        }
        CoordinateReferenceSystem base = crs instanceof ProjectedCRS projected ? projected.getBaseCRS() : crs;
        if (!(base instanceof GeographicCRS geographic) || !lacksShift(geographic.getDatum())) {
            return crs;
        }
        GeographicCRS completed = registered(geographic);
        if (completed == null || !unit(completed).equals(unit(geographic))) {
            return crs;
        }
        // The projection stays the file's: a user may have changed its parameters and kept its name.
        return crs instanceof ProjectedCRS projected
                ? CrsText.projected(
                        crs.getName().getCode(),
                        completed,
                        projected.getConversionFromBase(),
                        projected.getCoordinateSystem())
                : completed;
    }

    private static boolean lacksShift(GeodeticDatum datum) {
        return datum instanceof DefaultGeodeticDatum parsed
                && parsed.getBursaWolfParameters().length == 0
                && !NO_SHIFT.matcher(datum.getName().getCode()).find();
    }

    private static @Nullable GeographicCRS registered(GeographicCRS geographic) throws FactoryException {
        GeographicCRS registered =
                named(GeographicCRS.class, geographic.getName().getCode());
        if (registered != null && agree(registered.getDatum(), geographic.getDatum())) {
            return registered;
        }
        // A search by content knows some of ESRI's other names for datums, but can take seconds.
        Integer code = Crss.hasShift(geographic) ? null : CRS.lookupEpsgCode(geographic, true);
        return code != null && CRS.decode("EPSG:" + code, true) instanceof GeographicCRS found ? found : null;
    }

    private static Unit<?> unit(GeographicCRS crs) {
        return crs.getCoordinateSystem().getAxis(0).getUnit();
    }

    private static boolean agree(GeodeticDatum one, GeodeticDatum other) {
        return Math.abs(one.getEllipsoid().getSemiMajorAxis()
                                - other.getEllipsoid().getSemiMajorAxis())
                        < 0.01
                && Math.abs(one.getPrimeMeridian().getGreenwichLongitude()
                                - other.getPrimeMeridian().getGreenwichLongitude())
                        < 1e-6;
    }

    private static <T extends CoordinateReferenceSystem> @Nullable T named(Class<T> kind, String name)
            throws FactoryException {
        CRSAuthorityFactory epsg = ReferencingFactoryFinder.getCRSAuthorityFactory("EPSG", null);
        String wanted = bare(name);
        for (String code : epsg.getAuthorityCodes(kind)) {
            if (bare(epsg.getDescriptionText(code).toString()).equals(wanted)) {
                CoordinateReferenceSystem found = CRS.decode("EPSG:" + code, true);
                if (kind.isInstance(found) && found.getCoordinateSystem().getDimension() == 2) {
                    return kind.cast(found);
                }
            }
        }
        return null;
    }

    /** So that GCS_OSGB_1936 is OSGB36. */
    private static String bare(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("^gcs_|19(?=\\d\\d)|[^a-z\\d]", "");
    }
}
