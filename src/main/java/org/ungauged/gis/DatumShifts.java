package org.ungauged.gis;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.geotools.referencing.datum.BursaWolfParameters;
import org.geotools.referencing.datum.DefaultEllipsoid;
import org.geotools.referencing.datum.DefaultGeodeticDatum;
import org.geotools.referencing.datum.DefaultPrimeMeridian;
import org.geotools.referencing.operation.transform.IdentityTransform;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import si.uom.SI;

/**
 * The shifts from a datum to WGS 84, in degrees from Greenwich. An old datum has several, each for a part of its area.
 * GeoTools uses one everywhere, which can be hundreds of metres off. Like PROJ, we use the most accurate one whose box
 * holds the point. Where none is known, longitude and latitude stay as they are.
 */
final class DatumShifts {
    /** The datums that lie within about 2 m of WGS 84. */
    private static final Pattern NEAR_WGS84 = Pattern.compile(
            "(?i)WGS.?(19)?84|World.Geodetic.System.1984|ETRS|ETRF|European.Terrestrial|RGF.?(19)?93|North.American.*1983");
    // GeoTools' own shift is kept where it is this close to the listed one, which is about what that one is good to.
    private static final double AGREEMENT_M = 4;
    private static final double[] NONE = {};

    private record Region(Envelope box, MathTransform forward, MathTransform back) {}

    private final List<Region> regions = new ArrayList<>();
    private final GeodeticDatum datum;
    private final boolean known;
    private final boolean asGeoTools;

    DatumShifts(GeodeticDatum datum) throws FactoryException, TransformException {
        this.datum = datum;
        double[] own = stated(datum);
        Envelope world = new Envelope(-180, 180, -90, 90);
        boolean near = NEAR_WGS84.matcher(datum.getName().getCode()).find() && isLikeWgs84();
        List<double[]> listed = near ? List.of() : Listed.of(datum);
        // Data on a sphere, such as those of MODIS, have the longitudes and latitudes of WGS 84 by custom.
        known = near || datum.getEllipsoid().isSphere() || own.length > 0 || !listed.isEmpty();
        Region usual = region(world, own);
        boolean agree = true;
        for (double[] row : listed) {
            Region region = region(new Envelope(row[0], row[2], row[1], row[3]), Arrays.copyOfRange(row, 4, 11));
            boolean same = metresApart(region, usual) <= AGREEMENT_M;
            regions.add(same ? new Region(region.box, usual.forward, usual.back) : region);
            agree &= same;
        }
        if (agree || (own.length > 0 && !isRegistered(own))) {
            regions.clear();
            regions.add(usual);
        }
        // If one of two datums has no shift, GeoTools leaves out that of the other as well. And for a datum with a code
        // it prefers its database to what a file spells out.
        boolean shifted = near ? own.length > 0 : Arrays.stream(own).anyMatch(value -> value != 0);
        asGeoTools = agree && (shifted || CRS.equalsIgnoreMetadata(datum, DefaultGeodeticDatum.WGS84));
    }

    boolean isKnown() {
        return known;
    }

    /** Whether it is best taken by way of WGS 84. An unknown datum on an old ellipsoid is more likely the local one. */
    boolean isTied() {
        return known || isLikeWgs84();
    }

    /** Whether GeoTools by itself does the same. */
    boolean areAsGeoTools() {
        return asGeoTools;
    }

    void toWgs84(double[] point) throws TransformException {
        at(point).forward.transform(point, 0, point, 0, 1);
    }

    void fromWgs84(double[] point) throws TransformException {
        at(point).back.transform(point, 0, point, 0, 1);
    }

    /** The first region that holds the point, or else the nearest. */
    private Region at(double[] point) {
        Region nearest = regions.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < regions.size() && least > 0; i++) {
            Envelope box = regions.get(i).box;
            double x = Longitudes.near(point[0], box.centre().x);
            double distance = box.distance(new Envelope(x, x, point[1], point[1]));
            if (distance < least) {
                least = distance;
                nearest = regions.get(i);
            }
        }
        return nearest;
    }

    private boolean isLikeWgs84() {
        var ellipsoid = datum.getEllipsoid();
        return Math.abs(ellipsoid.getSemiMajorAxis() - DefaultEllipsoid.WGS84.getSemiMajorAxis()) < 1
                && Math.abs(ellipsoid.getSemiMinorAxis() - DefaultEllipsoid.WGS84.getSemiMinorAxis()) < 1;
    }

    /** Whether a shift is only the one that GeoTools gives this datum's code, and not one that a file spells out. */
    private boolean isRegistered(double[] shift) throws FactoryException {
        String code = code(datum);
        if (code.isEmpty()) {
            return false;
        }
        double[] registered = stated(
                ReferencingFactoryFinder.getDatumAuthorityFactory("EPSG", null).createGeodeticDatum(code));
        return registered.length > 0
                && IntStream.range(0, shift.length).allMatch(i -> Math.abs(shift[i] - registered[i]) < 1e-3);
    }

    private static String code(GeodeticDatum datum) {
        return datum.getIdentifiers().stream()
                .filter(id -> "EPSG".equals(id.getCodeSpace()))
                .map(id -> id.getCode())
                .findFirst()
                .orElse("");
    }

    private static double[] stated(GeodeticDatum datum) {
        BursaWolfParameters shift = datum instanceof DefaultGeodeticDatum known
                ? known.getBursaWolfParameters(DefaultGeodeticDatum.WGS84)
                : null;
        return shift == null
                ? NONE
                : new double[] {shift.dx, shift.dy, shift.dz, shift.ex, shift.ey, shift.ez, shift.ppm};
    }

    /** The metres in the unit of an ellipsoid's axes, which for some old ones is a foot. */
    static double unitM(GeodeticDatum datum) {
        return datum.getEllipsoid().getAxisUnit().getConverterTo(SI.METRE).convert(1.0);
    }

    private Region region(Envelope box, double[] parameters) throws FactoryException, TransformException {
        if (parameters.length == 0) {
            return new Region(box, IdentityTransform.create(2), IdentityTransform.create(2));
        }
        var shift = new BursaWolfParameters(DefaultGeodeticDatum.WGS84);
        shift.dx = parameters[0];
        shift.dy = parameters[1];
        shift.dz = parameters[2];
        shift.ex = parameters[3];
        shift.ey = parameters[4];
        shift.ez = parameters[5];
        shift.ppm = parameters[6];
        var shifted = new DefaultGeodeticDatum(
                Map.of("name", Arrays.toString(parameters), DefaultGeodeticDatum.BURSA_WOLF_KEY, shift),
                DefaultEllipsoid.createEllipsoid(
                        "metres",
                        datum.getEllipsoid().getSemiMajorAxis() * unitM(datum),
                        datum.getEllipsoid().getSemiMinorAxis() * unitM(datum),
                        SI.METRE),
                DefaultPrimeMeridian.GREENWICH);
        MathTransform forward = CRS.findMathTransform(
                new DefaultGeographicCRS("shifted", shifted, DefaultEllipsoidalCS.GEODETIC_2D),
                DefaultGeographicCRS.WGS84,
                true);
        return new Region(box, forward, forward.inverse());
    }

    private static double metresApart(Region one, Region other) throws TransformException {
        Coordinate middle = one.box.centre();
        double[] pairs = {Longitudes.near(middle.x, 0), middle.y, 0, 0};
        other.forward.transform(pairs, 0, pairs, 2, 1);
        one.forward.transform(pairs, 0, pairs, 0, 1);
        double[] step = Ellipsoid.step(pairs, 0, 2);
        return Math.hypot(step[0], step[1]);
    }

    /** The table of published shifts, which is read only once an old datum turns up. */
    private static final class Listed {
        private static final int FIRST_SHIFT = 3;
        private static final List<String[]> LINES = read();

        private static List<String[]> read() {
            try (InputStream in = Objects.requireNonNull(DatumShifts.class.getResourceAsStream("datum-shifts.txt"))) {
                return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                        .lines()
                        .filter(line -> !line.startsWith("#"))
                        .map(line -> line.split("\\|"))
                        .toList();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        /** By the datum's code, or else by its name in EPSG's or ESRI's spelling. */
        static List<double[]> of(GeodeticDatum datum) {
            String code = code(datum);
            String name = datum.getName().getCode().toLowerCase(Locale.ROOT).replaceAll("^d_|[^a-z\\d]", "");
            double axisM = datum.getEllipsoid().getSemiMajorAxis() * unitM(datum);
            return LINES.stream()
                    .filter(line -> code.isEmpty() ? List.of(line[1].split(" ")).contains(name) : line[0].equals(code))
                    .filter(line -> Math.abs(Double.parseDouble(line[2]) - axisM) < 5)
                    .limit(1)
                    .flatMap(line -> Arrays.stream(line).skip(FIRST_SHIFT))
                    .map(row -> Arrays.stream(row.split(" "))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toList();
        }
    }
}
