package org.ungauged.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;

/** Copies of the simulated region side by side, with other ids and a little noise on each measurement. */
record Tiles(int across, int down) {
    private static final double WIDTH_M = 60_000;
    private static final double HEIGHT_M = 48_000;
    private static final Set<String> MEASURED = Set.of("q_index", "runoff_mm", "lcv", "lca", "map_mm", "q_peak");

    int count() {
        return across * down;
    }

    Object of(Object input) {
        if (input instanceof GridCoverage2D raster) {
            return raster(raster);
        }
        if (input instanceof SimpleFeatureCollection features) {
            return features.getSchema().getDescriptor("id") == null
                            && features.getSchema().getDescriptor("date") != null
                    ? wider(features)
                    : longer(features);
        }
        return input;
    }

    private SimpleFeatureCollection longer(SimpleFeatureCollection features) {
        var random = new Random(1);
        SimpleFeatureType type = features.getSchema();
        var copies = new ListFeatureCollection(type);
        for (int tile = 0; tile < count(); tile++) {
            for (SimpleFeature row : DataUtilities.list(features)) {
                List<Object> values = new ArrayList<>();
                for (int i = 0; i < type.getAttributeCount(); i++) {
                    values.add(moved(type.getDescriptor(i).getLocalName(), row.getAttribute(i), tile, random));
                }
                copies.add(SimpleFeatureBuilder.build(type, values, "row." + copies.size()));
            }
        }
        return copies;
    }

    private Object moved(String column, Object value, int tile, Random random) {
        double east = WIDTH_M * (tile % across);
        double south = HEIGHT_M * (tile / across);
        if (value == null || tile == 0) {
            return value;
        } else if (value instanceof Geometry shape) {
            return AffineTransformation.translationInstance(east, -south).transform(shape);
        } else if (column.equals("id") || column.equals("down_id")) {
            return value instanceof Long number ? (Object) (number + 1000L * tile) : value + "_" + tile;
        } else if (value instanceof Number number && column.matches("[xy]c?")) {
            return number.doubleValue() + (column.startsWith("x") ? east : -south);
        }
        return value instanceof Double number && MEASURED.contains(column) ? noisy(number, random) : value;
    }

    private static double noisy(double value, Random random) {
        return value * Math.exp(0.05 * random.nextGaussian());
    }

    /** A table with a date and then a column for each gauge. */
    private SimpleFeatureCollection wider(SimpleFeatureCollection series) {
        var random = new Random(2);
        String[] names = DataUtilities.attributeNames(series.getSchema());
        var builder = new SimpleFeatureTypeBuilder();
        builder.init(series.getSchema());
        for (int tile = 1; tile < count(); tile++) {
            for (int i = 1; i < names.length; i++) {
                builder.add(names[i] + "_" + tile, Double.class);
            }
        }
        var copies = new ListFeatureCollection(builder.buildFeatureType());
        for (SimpleFeature row : DataUtilities.list(series)) {
            List<Object> values = new ArrayList<>(row.getAttributes());
            for (int tile = 1; tile < count(); tile++) {
                for (int i = 1; i < names.length; i++) {
                    values.add(row.getAttribute(i) instanceof Number value ? noisy(value.doubleValue(), random) : null);
                }
            }
            copies.add(SimpleFeatureBuilder.build(copies.getSchema(), values, row.getID()));
        }
        return copies;
    }

    private GridCoverage2D raster(GridCoverage2D raster) {
        var cells = raster.getRenderedImage().getData();
        int width = cells.getWidth();
        int height = cells.getHeight();
        float[][] rows = new float[height * down][width * across];
        for (int y = 0; y < rows.length; y++) {
            for (int x = 0; x < rows[y].length; x++) {
                rows[y][x] = cells.getSampleFloat(x % width, y % height, 0);
            }
        }
        var one = ReferencedEnvelope.reference(raster.getEnvelope());
        return new GridCoverageFactory()
                .create(
                        "tiles",
                        rows,
                        new ReferencedEnvelope(
                                one.getMinX(),
                                one.getMinX() + across * WIDTH_M,
                                one.getMaxY() - down * HEIGHT_M,
                                one.getMaxY(),
                                one.getCoordinateReferenceSystem()));
    }
}
