package org.ungauged;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.FactoryException;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.store.ReprojectingFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.CRS;
import org.ungauged.host.files.Csv;
import org.ungauged.host.files.Layers;

/** Feature inputs for tests: from text, from {@code test-data}, and changed. */
public final class Tables {
    private Tables() {}

    public static SimpleFeatureCollection csv(String text) {
        return Csv.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "test");
    }

    public static SimpleFeatureCollection example(String file) {
        return Layers.readFeatures(Path.of("test-data", file));
    }

    /** A copy whose list of rows has been changed. */
    public static SimpleFeatureCollection edit(SimpleFeatureCollection features, Consumer<List<SimpleFeature>> change) {
        List<SimpleFeature> rows = new ArrayList<>();
        DataUtilities.list(features).forEach(row -> rows.add(SimpleFeatureBuilder.copy(row)));
        change.accept(rows);
        return new ListFeatureCollection(features.getSchema(), rows);
    }

    public static SimpleFeatureCollection slice(SimpleFeatureCollection features, int from, int to) {
        return new ListFeatureCollection(
                features.getSchema(), DataUtilities.list(features).subList(from, to));
    }

    public static SimpleFeatureCollection without(SimpleFeatureCollection features, String column) {
        var builder = new SimpleFeatureTypeBuilder();
        builder.init(features.getSchema());
        builder.remove(column);
        SimpleFeatureType type = builder.buildFeatureType();
        return new ListFeatureCollection(
                type,
                DataUtilities.list(features).stream()
                        .map(row -> DataUtilities.reType(type, row))
                        .toList());
    }

    /** In another CRS, with the order of axes that its code implies. */
    public static SimpleFeatureCollection reproject(SimpleFeatureCollection features, String code) {
        try {
            var moved = new ReprojectingFeatureCollection(features, CRS.decode(code));
            return new ListFeatureCollection(moved.getSchema(), DataUtilities.list(moved));
        } catch (FactoryException e) {
            throw new AssertionError(e);
        }
    }
}
