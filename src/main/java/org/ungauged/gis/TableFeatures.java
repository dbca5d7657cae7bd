package org.ungauged.gis;

import java.util.NoSuchElementException;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.collection.BaseSimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.filter.identity.FeatureIdImpl;
import org.geotools.geometry.jts.ReferencedEnvelope;

/** A large table without geometry, as features that are only made when asked for. A process takes the table itself. */
public final class TableFeatures extends BaseSimpleFeatureCollection {
    private static final int FEWEST_CELLS = 10_000;

    private final Table table;

    public TableFeatures(Table table, String name) {
        super(type(table, name));
        this.table = table;
    }

    /** Whether a table of this size is worth it. */
    public static boolean suits(int rows, int columns) {
        return (long) rows * columns >= FEWEST_CELLS;
    }

    private static SimpleFeatureType type(Table table, String name) {
        var builder = new SimpleFeatureTypeBuilder();
        builder.setName(name);
        builder.setNamespaceURI("urn:ungauged");
        table.columns().forEach(column -> builder.add(column.name(), column.type()));
        SimpleFeatureType type = builder.buildFeatureType();
        table.origin().attachTo(type);
        return type;
    }

    public Table table() {
        return table;
    }

    @Override
    public int size() {
        return table.geometries().size();
    }

    @Override
    public ReferencedEnvelope getBounds() {
        return new ReferencedEnvelope();
    }

    @Override
    public SimpleFeatureIterator features() {
        return new SimpleFeatureIterator() {
            private int next;

            @Override
            public boolean hasNext() {
                return next < size();
            }

            @Override
            public SimpleFeature next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                int row = next++;
                Object[] values = table.columns().stream()
                        .map(column -> column.values().get(row))
                        .toArray();
                return new SimpleFeatureImpl(
                        values, getSchema(), new FeatureIdImpl(getSchema().getTypeName() + "." + next), false);
            }

            @Override
            public void close() {
                // It holds nothing open.
            }
        };
    }
}
