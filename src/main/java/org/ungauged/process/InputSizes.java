package org.ungauged.process;

import java.awt.image.RenderedImage;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.collection.DecoratingSimpleFeatureCollection;
import org.geotools.feature.collection.DecoratingSimpleFeatureIterator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Table;
import org.ungauged.gis.TableFeatures;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;

/** Holds every input of every process to the limits, and books the memory that work on it takes. */
final class InputSizes {
    private static final Set<String> TARGETS = Set.of("targets", "outlets");

    private InputSizes() {}

    /** Checks a value as it was given, before anything parses it. */
    static void checkGiven(Parameter<?> parameter, @Nullable Object given) {
        if (given instanceof Collection<?> several && !parameter.type.isInstance(given)) {
            Limits.VALUES.check(parameter.key, several.size());
            several.forEach(value -> checkGiven(parameter, value));
        } else if (given instanceof String text && Declaration.isDocument(parameter)) {
            Limits.DOCUMENT.check(parameter.key, text.length());
        } else if (given instanceof String text) {
            Limits.TEXT.check(parameter.key, text.length());
            Limits.checkBrackets(parameter.key, text);
        } else if (given instanceof GridCoverage2D raster) {
            checkRaster(parameter.key, raster.getRenderedImage());
        }
    }

    /** Checks a value that has been read. */
    static void checkRead(String input, Object value) {
        if (value instanceof List<?> several) {
            Limits.VALUES.check(input, several.size());
        } else if (input.equals("simulations") && value instanceof Integer count) {
            Limits.SIMULATIONS.check(input, count);
        }
    }

    /** A catalog's raster is read tile by tile and a file's is booked by its reader, so only our copy counts. */
    private static void checkRaster(String input, RenderedImage image) {
        double cells = (double) image.getWidth() * image.getHeight();
        Limits.CELLS.check(input, cells);
        Memory.take(input, cells * Float.BYTES);
    }

    /** The same features, counted as they are read: a catalog layer may be far larger than the heap. */
    static SimpleFeatureCollection metered(String input, SimpleFeatureCollection features) {
        Limits.COLUMNS.check(input, features.getSchema().getAttributeCount());
        boolean plain = features.getSchema().getGeometryDescriptor() == null;
        Limits rowLimit = rowLimit(input, plain);
        if (features instanceof TableFeatures view) {
            rowLimit.check(input, view.size());
            bookWork(
                    input,
                    rowLimit,
                    view.size(),
                    (double) view.size() * view.table().columns().size(),
                    0);
            return view;
        }
        return new DecoratingSimpleFeatureCollection(features) {
            @Override
            public SimpleFeatureIterator features() {
                return new Meter(input, features.features(), plain || features instanceof Collection, rowLimit);
            }
        };
    }

    private static Limits rowLimit(String input, boolean plain) {
        if (plain && input.equals("series")) {
            return Limits.SERIES_ROWS;
        }
        return TARGETS.contains(input) && Limits.TARGETS.most() < Limits.ROWS.most() ? Limits.TARGETS : Limits.ROWS;
    }

    /** A series books the work on its rows itself, once it knows which of its columns hold values. */
    private static void bookWork(String input, Limits rowLimit, double rows, double values, double vertices) {
        if (rowLimit != Limits.SERIES_ROWS) {
            Table.bookWork(input, rows, values, vertices);
        }
    }

    private static final class Meter extends DecoratingSimpleFeatureIterator {
        private final String input;
        // Features in memory were booked by their maker, and a table without geometry is booked as it is packed.
        private final boolean booked;
        private final Limits rowLimit;
        private final int mostRows;
        private final int mostVertices = Limits.VERTICES.most();
        private long rows;
        private long vertices;

        Meter(String input, SimpleFeatureIterator features, boolean booked, Limits rowLimit) {
            super(features);
            this.booked = booked;
            this.input = input;
            this.rowLimit = rowLimit;
            mostRows = rowLimit.most();
        }

        @Override
        public SimpleFeature next() {
            SimpleFeature feature = super.next();
            int points = 0;
            double values = feature.getAttributeCount();
            for (int i = 0; i < feature.getAttributeCount(); i++) {
                Object value = feature.getAttribute(i);
                points += value instanceof Geometry shape ? shape.getNumPoints() : 0;
                values += value instanceof String text ? text.length() / 20.0 : 0;
            }
            rows++;
            vertices += points;
            if (rows > mostRows || vertices > mostVertices) {
                throw (rows > mostRows ? rowLimit : Limits.VERTICES).exceeded().in(input);
            }
            if (!booked) {
                // Of a row that a store streams, only the values and the geometry stay.
                Memory.takeFeatures(input, points > 0 ? 1 : 0, values, points);
            }
            bookWork(input, rowLimit, 1, values, points);
            return feature;
        }
    }
}
