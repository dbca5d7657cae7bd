package org.ungauged.host.wps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;
import org.w3c.dom.Element;

/** Reads a WFS feature collection without its schema. As in GeoServer, every value but a geometry is then text. */
public final class GmlReader {
    private record Row(String id, Map<String, Object> values) {}

    private final Map<String, Class<?>> columns = new LinkedHashMap<>();
    private final Map<Optional<String>, GmlGeometry> readers = new HashMap<>();
    private @Nullable SrsName srsName;

    private GmlReader() {}

    public static SimpleFeatureCollection read(String document, String name) {
        return read(Xml.parse(document), name);
    }

    static SimpleFeatureCollection read(Element collection, String name) {
        if (!collection.getLocalName().equals("FeatureCollection")) {
            throw new InputException("its XML is a %s; give a WFS FeatureCollection", collection.getLocalName());
        }
        Xml.allowChildren(collection, "boundedBy", "name", "description", "featureMember", "featureMembers", "member");
        var reader = new GmlReader();
        Optional<String> srs = boundsSrs(collection);
        var rows = new ArrayList<Row>();
        for (Element holder : Xml.children(collection, "featureMember", "featureMembers", "member")) {
            if (holder.hasAttributeNS(Xml.XLINK, "href")) {
                throw new InputException("a %s is a link, and links are not followed", holder.getLocalName());
            }
            for (Element feature : Xml.children(holder)) {
                rows.add(reader.row(feature, name + "." + (rows.size() + 1), srs));
            }
        }
        return reader.collect(name, rows);
    }

    private Row row(Element feature, String defaultId, Optional<String> collectionSrs) {
        String id = Xml.attribute(feature, "fid")
                .or(() -> Xml.attribute(feature, "gml:id"))
                .orElse(defaultId);
        Optional<String> srs = boundsSrs(feature).or(() -> collectionSrs);
        var values = new HashMap<String, Object>();
        try {
            for (Element property : Xml.children(feature)) {
                if (!property.getLocalName().equals("boundedBy")) {
                    add(property, srs, values);
                }
            }
        } catch (InputException e) {
            throw new InputException(e, "feature %s: %s", id, String.valueOf(e.getMessage()));
        }
        return new Row(id, values);
    }

    private void add(Element property, Optional<String> srs, Map<String, Object> values) {
        String column = property.getLocalName();
        List<Element> content = Xml.children(property);
        // Object marks a column that has had no value yet.
        Class<?> known = columns.computeIfAbsent(column, key -> Object.class);
        if (content.isEmpty() && property.getTextContent().isBlank()) {
            return;
        }
        Object value = content.isEmpty() ? property.getTextContent() : geometry(content.get(0), srs);
        if (content.size() > 1 || values.put(column, value) != null) {
            throw new InputException("%s has several values", column);
        }
        if (known != Object.class && (known == String.class) != content.isEmpty()) {
            throw new InputException("%s is text in some features and a geometry in others", column);
        }
        columns.put(column, known == Object.class || known == value.getClass() ? value.getClass() : Geometry.class);
    }

    private Geometry geometry(Element element, Optional<String> outerSrs) {
        Optional<String> srs = Xml.attribute(element, "srsName").or(() -> outerSrs);
        // A vertex takes about twice the memory of its digits.
        Memory.take(2.0 * element.getTextContent().length());
        return readers.computeIfAbsent(srs, this::reader).read(element);
    }

    private GmlGeometry reader(Optional<String> srs) {
        if (srs.isEmpty()) {
            return new GmlGeometry(false);
        }
        SrsName named = SrsName.parse(srs.get());
        if (srsName != null && srsName.code() != named.code()) {
            throw new InputException("it is in EPSG:%d, but earlier ones are in EPSG:%d", named.code(), srsName.code());
        }
        srsName = named;
        return new GmlGeometry(named.isNorthFirst());
    }

    /** GeoServer's GML 2 names the CRS only on the bounds. */
    private static Optional<String> boundsSrs(Element parent) {
        return Xml.child(parent, "boundedBy")
                .flatMap(bounds -> Xml.child(bounds, "Box", "Envelope"))
                .flatMap(box -> Xml.attribute(box, "srsName"));
    }

    private SimpleFeatureCollection collect(String name, List<Row> rows) {
        if (srsName != null && readers.containsKey(Optional.<String>empty())) {
            throw new InputException("some of its geometries have an srsName and some have none");
        }
        if (columns.size() > Limits.COLUMNS.most()) {
            throw Limits.COLUMNS.exceeded();
        }
        // Rows need not share their columns, so the table can be far larger than its text.
        Memory.takeFeatures(name, rows.size(), (double) rows.size() * columns.size(), 0);
        var type = new SimpleFeatureTypeBuilder();
        type.setName(name);
        type.setCRS(srsName == null ? null : srsName.crs());
        columns.forEach((column, binding) -> type.add(column, binding == Object.class ? String.class : binding));
        SimpleFeatureType schema = type.buildFeatureType();
        var features = new ListFeatureCollection(schema);
        for (Row row : rows) {
            Object[] values = columns.keySet().stream().map(row.values()::get).toArray();
            features.add(SimpleFeatureBuilder.build(schema, values, row.id()));
        }
        return features;
    }
}
