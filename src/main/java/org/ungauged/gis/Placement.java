package org.ungauged.gis;

import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.Map;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.api.referencing.cs.CoordinateSystem;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.parameter.Parameters;
import org.geotools.referencing.CRS;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.cs.AbstractCS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.geotools.referencing.operation.projection.AlbersEqualArea;
import org.geotools.referencing.operation.projection.AzimuthalEquidistant;
import org.geotools.referencing.operation.projection.CassiniSoldner;
import org.geotools.referencing.operation.projection.EquidistantConic;
import org.geotools.referencing.operation.projection.EquidistantCylindrical;
import org.geotools.referencing.operation.projection.Krovak;
import org.geotools.referencing.operation.projection.LambertAzimuthalEqualArea;
import org.geotools.referencing.operation.projection.LambertConformal;
import org.geotools.referencing.operation.projection.LambertConformalBelgium;
import org.geotools.referencing.operation.projection.MapProjection;
import org.geotools.referencing.operation.projection.Mercator;
import org.geotools.referencing.operation.projection.Mollweide;
import org.geotools.referencing.operation.projection.NewZealandMapGrid;
import org.geotools.referencing.operation.projection.ObliqueMercator;
import org.geotools.referencing.operation.projection.Polyconic;
import org.geotools.referencing.operation.projection.ProjectionException;
import org.geotools.referencing.operation.projection.Sinusoidal;
import org.geotools.referencing.operation.projection.Stereographic;
import org.geotools.referencing.operation.projection.TransverseMercator;
import org.geotools.referencing.operation.transform.AbstractMathTransform;
import org.geotools.referencing.operation.transform.ConcatenatedTransform;
import org.geotools.referencing.operation.transform.ProjectiveTransform;
import org.geotools.util.SoftValueHashMap;
import org.jspecify.annotations.Nullable;
import si.uom.NonSI;

/**
 * Where the coordinates of a CRS lie on the Earth, as PROJ has it, since most files were made with PROJ. GeoTools does
 * the arithmetic. Where it would put the steps together in another way, we do that here, and its settings stay as they
 * are.
 */
final class Placement {
    /** The projections that were compared with PROJ's. Any other may be kilometres off, as Equal Earth is. */
    private static final List<Class<?>> CHECKED = List.of(
            TransverseMercator.class,
            LambertConformal.class,
            AlbersEqualArea.class,
            LambertAzimuthalEqualArea.class,
            Mercator.class,
            ObliqueMercator.class,
            Stereographic.class,
            CassiniSoldner.class,
            Krovak.class,
            Polyconic.class,
            NewZealandMapGrid.class,
            Sinusoidal.class,
            EquidistantCylindrical.class,
            EquidistantConic.class,
            AzimuthalEquidistant.class,
            Mollweide.class);

    private static final Map<CoordinateReferenceSystem, Placement> MADE = new SoftValueHashMap<>();

    private static final double PARIS_DEGREES = 2.33722917;
    // About 2 mm.
    private static final double ASIDE_DEGREES = 2e-8;
    private static final double DEGREES_PER_GRAD = 0.9;

    private final GeodeticDatum datum;
    private final DatumShifts shifts;
    /** From degrees east of the datum's prime meridian, and north, to the CRS. */
    private final MathTransform forward;

    private final double meridian;
    private final boolean asGeoTools;
    /** The longitude of the centre of a grid like the Swiss, on which GeoTools' formula is 7 km off; otherwise NaN. */
    private final double singular;

    private Placement(CoordinateReferenceSystem crs, GeodeticDatum datum) throws FactoryException, TransformException {
        this.datum = datum;
        shifts = new DatumShifts(datum);
        double stated = datum.getPrimeMeridian()
                .getAngularUnit()
                .getConverterTo(NonSI.DEGREE_ANGLE)
                .convert(datum.getPrimeMeridian().getGreenwichLongitude());
        // GDAL and ArcGIS give the meridian of Paris in degrees even where the unit is the grad.
        boolean paris = Math.abs(stated - PARIS_DEGREES * DEGREES_PER_GRAD) < 1e-4;
        meridian = paris ? stated / DEGREES_PER_GRAD : stated;
        CoordinateSystem axes = crs.getCoordinateSystem();
        MapProjection given = CRS.getMapProjection(crs);
        singular = given instanceof ObliqueMercator
                        && Math.abs(given.getParameterValues()
                                                .parameter("azimuth")
                                                .doubleValue()
                                        - 90)
                                < 1e-6
                ? given.getParameterValues().parameter("longitude_of_center").doubleValue()
                : Double.NaN;
        if (given == null) {
            forward = ProjectiveTransform.create(AbstractCS.swapAndScaleAxis(DefaultEllipsoidalCS.GEODETIC_2D, axes));
            asGeoTools = !paris && shifts.areAsGeoTools();
            return;
        }
        MathTransform mended = mended(given);
        // The Czech and Austrian grids that count south and west have the southing first, and GeoTools turns them
        // round.
        boolean turned = (given instanceof Krovak || given instanceof CassiniSoldner)
                && axes.getAxis(0).getDirection().equals(AxisDirection.WEST)
                && axes.getAxis(1).getDirection().equals(AxisDirection.SOUTH);
        asGeoTools = !paris && shifts.areAsGeoTools() && mended.equals(given) && !turned;
        MathTransform toAxes = ConcatenatedTransform.create(
                mended, ProjectiveTransform.create(AbstractCS.swapAndScaleAxis(AbstractCS.standard(axes), axes)));
        forward = turned
                ? ConcatenatedTransform.create(
                        toAxes, ProjectiveTransform.create(new AffineTransform(0, 1, 1, 0, 0, 0)))
                : toAxes;
    }

    /** Null for a CRS that is neither projected nor geographic in two dimensions. */
    private static @Nullable Placement of(CoordinateReferenceSystem crs) throws FactoryException, TransformException {
        Placement made = MADE.get(crs);
        GeodeticDatum datum = crs instanceof ProjectedCRS projected && CRS.getMapProjection(crs) != null
                ? projected.getDatum()
                : crs instanceof GeographicCRS geographic ? geographic.getDatum() : null;
        if (made == null && datum != null && crs.getCoordinateSystem().getDimension() == 2) {
            made = new Placement(crs, datum);
            MADE.put(crs, made);
        }
        return made;
    }

    static boolean isChecked(CoordinateReferenceSystem crs) {
        MapProjection projection = CRS.getMapProjection(crs);
        return projection == null
                || CHECKED.stream()
                        .anyMatch(kind -> kind.isInstance(projection)
                                || kind.isAssignableFrom(projection.getClass().getNestHost()));
    }

    /** Whether PROJ leaves out the turn of 29″ by which EPSG defines this Belgian grid. That moves it by 750 m. */
    static boolean isDisputed(CoordinateReferenceSystem crs) {
        return CRS.getMapProjection(crs) instanceof LambertConformalBelgium;
    }

    private MathTransform mended(MapProjection given) throws FactoryException {
        var factory = ReferencingFactoryFinder.getMathTransformFactory(null);
        ParameterValueGroup values = given.getParameterValues();
        if (given instanceof Sinusoidal && !datum.getEllipsoid().isSphere()) {
            return new EllipsoidalSinusoidal(values);
        }
        if (given instanceof LambertConformalBelgium) {
            ParameterValueGroup plain = factory.getDefaultParameters("Lambert_Conformal_Conic_2SP");
            Parameters.copy(values, plain);
            return factory.createParameterizedTransform(plain);
        }
        if (given instanceof Krovak && isTurned(values)) {
            // ArcGIS turns southing and westing into east and north by parameters that GeoTools reads and ignores.
            return ConcatenatedTransform.create(
                    given, ProjectiveTransform.create(new AffineTransform(0, -1, -1, 0, 0, 0)));
        }
        double unitM = DatumShifts.unitM(datum);
        if (unitM != 1) {
            values.parameter("semi_major").setValue(datum.getEllipsoid().getSemiMajorAxis() * unitM);
            values.parameter("semi_minor").setValue(datum.getEllipsoid().getSemiMinorAxis() * unitM);
            return factory.createParameterizedTransform(values);
        }
        return given;
    }

    private static boolean isTurned(ParameterValueGroup values) {
        return values.values().stream()
                .anyMatch(value -> value instanceof ParameterValue<?> number
                        && value.getDescriptor().getName().getCode().equals("XY_Plane_Rotation")
                        && number.doubleValue() == 90);
    }

    /** GeoTools has this projection for a sphere alone. Snyder (1987), Map Projections, equations 30-8 to 30-12. */
    private static final class EllipsoidalSinusoidal extends Sinusoidal {
        EllipsoidalSinusoidal(ParameterValueGroup values) {
            super(values);
        }

        @Override
        protected Point2D transformNormalized(double longitude, double latitude, @Nullable Point2D into) {
            return set(into, longitude * parallel(latitude), mlfn(latitude, Math.sin(latitude), Math.cos(latitude)));
        }

        @Override
        protected Point2D inverseTransformNormalized(double x, double y, @Nullable Point2D into)
                throws ProjectionException {
            double latitude = inv_mlfn(y);
            return set(into, x / parallel(latitude), latitude);
        }

        private double parallel(double latitude) {
            return Math.cos(latitude) / Math.sqrt(1 - excentricitySquared * Math.pow(Math.sin(latitude), 2));
        }

        private static Point2D set(@Nullable Point2D into, double x, double y) {
            Point2D point = into == null ? new Point2D.Double() : into;
            point.setLocation(x, y);
            return point;
        }
    }

    /** The transform between two CRSs, which takes longitudes in either way of writing them. */
    static MathTransform between(CoordinateReferenceSystem from, CoordinateReferenceSystem to)
            throws FactoryException, TransformException {
        Placement source = of(from);
        Placement target = of(to);
        if (source == null || target == null) {
            return CRS.findMathTransform(from, to, true);
        }
        if (source.asGeoTools && target.asGeoTools) {
            MathTransform usual = CRS.findMathTransform(from, to, true);
            return usual.isIdentity() || !Crss.isDegrees(from)
                    ? usual
                    : new Steps(point -> {
                        point[0] = Longitudes.near(point[0], 0);
                        usual.transform(point, 0, point, 0, 1);
                    });
        }
        MathTransform back = source.forward.inverse();
        boolean shifted = !source.sharesDatumWith(target) && source.shifts.isTied() && target.shifts.isTied();
        return new Steps(point -> {
            back.transform(point, 0, point, 0, 1);
            point[0] = Longitudes.near(point[0] + source.meridian, 0);
            if (shifted) {
                source.shifts.toWgs84(point);
                target.shifts.fromWgs84(point);
            }
            point[0] = Longitudes.near(point[0] - target.meridian, 0);
            if (Math.abs(point[0] - target.singular) < ASIDE_DEGREES) {
                point[0] = target.singular + ASIDE_DEGREES;
            }
            target.forward.transform(point, 0, point, 0, 1);
        });
    }

    /** Whether a datum is unknown, so that the transform between two CRSs leaves out its shift. */
    static boolean lacksShift(CoordinateReferenceSystem from, CoordinateReferenceSystem to) {
        try {
            Placement source = of(from);
            Placement target = of(to);
            return source != null
                    && target != null
                    && !source.sharesDatumWith(target)
                    && !(source.shifts.isKnown() && target.shifts.isKnown());
        } catch (FactoryException | TransformException e) {
            return true;
        }
    }

    private boolean sharesDatumWith(Placement other) {
        return CRS.equalsIgnoreMetadata(datum, other.datum);
    }

    private interface Step {
        void apply(double[] point) throws TransformException;
    }

    private static final class Steps extends AbstractMathTransform {
        private final Step step;

        Steps(Step step) {
            this.step = step;
        }

        @Override
        public int getSourceDimensions() {
            return 2;
        }

        @Override
        public int getTargetDimensions() {
            return 2;
        }

        @Override
        public void transform(double[] from, int fromStart, double[] to, int toStart, int count)
                throws TransformException {
            double[] point = new double[2];
            for (int i = 0; i < 2 * count; i += 2) {
                System.arraycopy(from, fromStart + i, point, 0, 2);
                step.apply(point);
                System.arraycopy(point, 0, to, toStart + i, 2);
            }
        }
    }
}
