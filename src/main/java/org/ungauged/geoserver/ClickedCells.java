package org.ungauged.geoserver;

import static org.ungauged.geoserver.Beans.property;

import java.awt.image.Raster;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.ListIterator;
import java.util.Objects;
import org.geoserver.ows.AbstractDispatcherCallback;
import org.geoserver.ows.Request;
import org.geoserver.platform.Operation;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.type.Name;
import org.geotools.api.filter.expression.Function;
import org.geotools.api.geometry.Position;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.api.style.Style;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoordinates2D;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.geometry.Position2D;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.gis.RasterOutput;

/**
 * Answers GetFeatureInfo on a raster that a style computes from features with the values at the click. GeoServer takes
 * that whole raster for one feature, and would print its Java name.
 */
public final class ClickedCells extends AbstractDispatcherCallback {
    @Override
    public Object operationExecuted(Request request, Operation operation, Object result) {
        if (!"GetFeatureInfo".equalsIgnoreCase(operation.getId()) || operation.getParameters().length == 0) {
            return result;
        }
        Object click = operation.getParameters()[0];
        if (callsUs(property(click, "GetMapRequest", "Styles"))
                && property(result, "Feature") instanceof List<?> found) {
            @SuppressWarnings("unchecked") // the list of the WFS document model is untyped
            ListIterator<Object> layers = ((List<Object>) found).listIterator();
            while (layers.hasNext()) {
                if (layers.next() instanceof SimpleFeatureCollection layer
                        && layer.getSchema().getDescriptor("grid") != null
                        && !layer.isEmpty()
                        && DataUtilities.first(layer).getAttribute("grid") instanceof GridCoverage2D raster
                        && raster.getProperty(RasterOutput.CELLS) instanceof Raster cells) {
                    layers.set(DataUtilities.collection(cell(name(click), raster, cells, place(click))));
                }
            }
        }
        return result;
    }

    private static boolean callsUs(@Nullable Object styles) {
        return styles instanceof List<?> all
                && all.stream()
                        .filter(Style.class::isInstance)
                        .flatMap(style -> ((Style) style).featureTypeStyles().stream())
                        .anyMatch(part ->
                                part.getTransformation() instanceof Function call && Beans.isOurs(call.getName()));
    }

    /** GML needs a name from the catalog, but of several layers nothing says whose raster this is. */
    private static Name name(Object click) {
        return property(click, "QueryLayers") instanceof List<?> layers
                        && layers.size() == 1
                        && property(layers.get(0), "Resource", "QualifiedName") instanceof Name own
                ? own
                : new NameImpl("urn:ungauged:hydro", "result");
    }

    /** The centre of the pixel, in the map's CRS. */
    private static Position2D place(Object click) {
        Object map = property(click, "GetMapRequest");
        var box = (Envelope) Objects.requireNonNull(property(map, "Bbox"));
        var crs = (CoordinateReferenceSystem) property(map, "Crs");
        double east = (whole(click, "XPixel") + 0.5) / whole(map, "Width");
        double north = 1 - (whole(click, "YPixel") + 0.5) / whole(map, "Height");
        boolean northFirst = CRS.getAxisOrder(crs) == CRS.AxisOrder.NORTH_EAST;
        return new Position2D(
                crs,
                box.getMinX() + box.getWidth() * (northFirst ? north : east),
                box.getMinY() + box.getHeight() * (northFirst ? east : north));
    }

    private static int whole(@Nullable Object owner, String name) {
        return (Integer) Objects.requireNonNull(property(owner, name));
    }

    /** A column for each band, which is empty where the raster has no value. */
    private static SimpleFeature cell(Name name, GridCoverage2D raster, Raster cells, Position2D place) {
        double[] values = new double[raster.getNumSampleDimensions()];
        Arrays.fill(values, Double.NaN);
        try {
            Position at = CRS.findMathTransform(
                            place.getCoordinateReferenceSystem(), raster.getCoordinateReferenceSystem(), true)
                    .transform(place, null);
            GridCoordinates2D cell = raster.getGridGeometry().worldToGrid(at);
            // GeoServer also finds a raster that ends a few pixels from the click.
            if (cells.getBounds().contains(cell)) {
                cells.getPixel(cell.x, cell.y, values);
            }
        } catch (FactoryException | TransformException e) {
            throw new IllegalStateException(e);
        }
        var type = new SimpleFeatureTypeBuilder();
        type.setName(name);
        List<@Nullable Object> row = new ArrayList<>();
        for (GridSampleDimension band : raster.getSampleDimensions()) {
            double value = values[row.size()];
            double[] noData = Objects.requireNonNullElse(band.getNoDataValues(), new double[0]);
            boolean missing = Double.isNaN(value) || Arrays.stream(noData).anyMatch(code -> code == value);
            type.add(band.getDescription().toString(), Double.class);
            row.add(missing ? null : Double.valueOf(Float.toString((float) value)));
        }
        return SimpleFeatureBuilder.build(type.buildFeatureType(), row, "");
    }
}
