package org.ungauged.host.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;

/** The .prj of ArcInfo's grids and coverages: a keyword and its value on each line, and then the parameters. */
final class ArcInfoCrs {
    private static final Map<String, Integer> DATUMS = Map.ofEntries(
            Map.entry("WGS84", 4326),
            Map.entry("WGS72", 4322),
            Map.entry("NAD83", 4269),
            Map.entry("NAD27", 4267),
            Map.entry("HPGN", 4152),
            Map.entry("NAR_C", 4269),
            Map.entry("NAS_C", 4267),
            Map.entry("WGE", 4326),
            Map.entry("EUR", 4230),
            Map.entry("EUR_M", 4230),
            Map.entry("ED50", 4230),
            Map.entry("GDA94", 4283),
            Map.entry("OGB_M", 4277),
            Map.entry("OGB_A", 4277),
            Map.entry("ETRS89", 4258));
    private static final Map<String, String> SPHEROIDS = Map.of(
            "WGS84", "6378137,298.257223563",
            "GRS80", "6378137,298.257222101",
            "GRS1980", "6378137,298.257222101",
            "CLARKE1866", "6378206.4,294.978698214",
            "INT1909", "6378388,297",
            "INTERNATIONAL1909", "6378388,297",
            "BESSEL", "6377397.155,299.1528128",
            "AIRY", "6377563.396,299.3249646",
            "KRASOVSKY", "6378245,298.3");
    private static final double US_FOOT_M = 1200 / 3937.0;

    private final Map<String, String> keywords = new HashMap<>();
    private final List<Double> parameters = new ArrayList<>();

    private ArcInfoCrs(String text) {
        for (String line : text.toUpperCase(Locale.ROOT)
                .replaceAll("/\\*.*", "")
                .lines()
                .map(String::strip)
                .toList()) {
            String[] words = line.split("\\s+", -1);
            if (line.matches("[-+.\\d].*")) {
                // An angle is written as degrees, minutes and seconds.
                double value = 0;
                for (int i = 0; i < words.length; i++) {
                    value += Math.abs(Double.parseDouble(words[i])) / Math.pow(60, i);
                }
                parameters.add(line.startsWith("-") ? -value : value);
            } else if (words.length > 1) {
                keywords.put(words[0], words[1]);
            }
        }
    }

    static boolean isIn(String text) {
        return text.stripLeading().matches("(?is)Projection\\s.*");
    }

    /** Null if it says that the projection is unknown. */
    static @Nullable CoordinateReferenceSystem read(String text) throws FactoryException {
        return new ArcInfoCrs(text).crs();
    }

    private @Nullable CoordinateReferenceSystem crs() throws FactoryException {
        String projection = word("PROJECTION");
        String units = word("UNITS");
        if (projection.equals("UNKNOWN")) {
            return null;
        }
        if (projection.equals("GEOGRAPHIC")) {
            require(units.matches("DD|"), "the unit " + units);
            return geographic();
        }
        // A number says how many units make a metre.
        double unitM = units.matches("METERS?|") ? 1 : units.equals("FEET") ? US_FOOT_M : 1 / Double.parseDouble(units);
        double east = Double.parseDouble(keywords.getOrDefault("XSHIFT", "0"));
        double north = Double.parseDouble(keywords.getOrDefault("YSHIFT", "0"));
        if (projection.equals("STATEPLANE")) {
            require(east == 0 && north == 0, "a shifted State Plane zone");
            require(keywords.containsKey("FIPSZONE"), "a State Plane zone without Fipszone");
            // EPSG numbers these by the FIPS code, and those of NAD83 30 higher.
            boolean old = word("DATUM").matches("NAD27|NAS_C");
            require(old || word("DATUM").matches("NAD83|NAR_C|HPGN"), "a State Plane zone without its datum");
            int code = 10_000 + Integer.parseInt(word("FIPSZONE")) + (old ? 0 : 30);
            return CrsText.projected("State Plane " + word("FIPSZONE"), geographic(), CrsText.conversion(code), unitM);
        }
        String method =
                switch (projection) {
                    case "UTM" -> utm();
                    case "TRANSVERSE" ->
                        listed("Transverse_Mercator", "scale_factor", "central_meridian", "latitude_of_origin");
                    case "ALBERS" ->
                        listed(
                                "Albers_Conic_Equal_Area",
                                "standard_parallel_1",
                                "standard_parallel_2",
                                "central_meridian",
                                "latitude_of_origin");
                    case "LAMBERT" ->
                        listed(
                                "Lambert_Conformal_Conic_2SP",
                                "standard_parallel_1",
                                "standard_parallel_2",
                                "central_meridian",
                                "latitude_of_origin");
                    default ->
                        throw new FactoryException(
                                "the projection " + projection + " is not supported in ArcInfo's form");
                };
        // The false origin is in metres whatever the unit, and the shifts are in the unit.
        int count = parameters.size();
        return CrsText.parse("PROJCS[\"%s\",%s,%s%s%s,%s]"
                .formatted(
                        (projection + " " + word("ZONE")).strip(),
                        CrsText.toWkt(geographic()),
                        method,
                        CrsText.parameter("false_easting", parameters.get(count - 2) / unitM + east),
                        CrsText.parameter("false_northing", parameters.get(count - 1) / unitM + north),
                        CrsText.unit(unitM)));
    }

    private String utm() throws FactoryException {
        int zone = (int) Double.parseDouble(keywords.getOrDefault("ZONE", "0"));
        require(zone != 0 && Math.abs(zone) <= 60, "UTM without a zone");
        // The south is marked by a negative zone or by a shift of the northings, and some files have both.
        boolean south = zone < 0 && Double.parseDouble(keywords.getOrDefault("YSHIFT", "0")) == 0;
        parameters.clear();
        parameters.addAll(List.of(0.9996, Math.abs(zone) * 6.0 - 183, 0.0, 500_000.0, south ? 1e7 : 0));
        return listed("Transverse_Mercator", "scale_factor", "central_meridian", "latitude_of_origin");
    }

    private String listed(String method, String... names) throws FactoryException {
        require(parameters.size() == names.length + 2, "a list of " + parameters.size() + " parameters");
        return IntStream.range(0, names.length)
                .mapToObj(i -> CrsText.parameter(names[i], parameters.get(i)))
                .collect(Collectors.joining("", "PROJECTION[\"" + method + "\"]", ""));
    }

    private GeographicCRS geographic() throws FactoryException {
        Integer code = DATUMS.get(word("DATUM"));
        if (code != null) {
            return (GeographicCRS) CrsText.fromCode("EPSG:" + code, "The .prj");
        }
        String spheroid = word("SPHEROID");
        require(SPHEROIDS.containsKey(spheroid), "the datum " + word("DATUM") + " on the spheroid " + spheroid);
        return (GeographicCRS)
                CRS.parseWKT(("GEOGCS[\"unknown\",DATUM[\"%s\",SPHEROID[\"%s\",%s]],PRIMEM[\"Greenwich\",0],"
                                + "UNIT[\"degree\",0.017453292519943295]]")
                        .formatted(
                                spheroid.equals("WGS84") ? "WGS_1984" : "unknown", spheroid, SPHEROIDS.get(spheroid)));
    }

    private String word(String keyword) {
        return keywords.getOrDefault(keyword, "");
    }

    private static void require(boolean holds, String what) throws FactoryException {
        if (!holds) {
            throw new FactoryException(what + " is not supported in ArcInfo's form");
        }
    }
}
