package org.ungauged.host.wps;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.spatial.Beyond;
import org.geotools.api.filter.spatial.DWithin;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.filter.FilterAttributeExtractor;
import org.geotools.filter.spatial.ReprojectingFilterVisitor;
import org.geotools.filter.text.cql2.CQL;
import org.geotools.filter.text.cql2.CQLException;
import org.geotools.filter.text.ecql.ECQL;
import org.ungauged.host.files.Layers;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Notices;
import org.w3c.dom.Element;

/** A WFS GetFeature, of version 1.0, 1.1 or 2.0, on the data folder. The features are handed over unencoded. */
record FeatureQuery(String typeName, Optional<String> cql, Optional<String> srsName) {
    static FeatureQuery of(Kvp query) {
        query.allowOnly(
                "service", "version", "request", "typeName", "typeNames", "CQL_FILTER", "srsName", "outputFormat");
        return new FeatureQuery(typeName(query::get), query.get("CQL_FILTER"), query.get("srsName"));
    }

    static FeatureQuery of(Element getFeature) {
        Xml.allowAttributes(getFeature, "service", "version", "outputFormat", "handle");
        Xml.allowChildren(getFeature, "Query");
        Element query = Xml.require(getFeature, "Query");
        if (!Xml.children(query, "Filter").isEmpty()) {
            throw new InputException("an XML Filter is not supported; use a GET reference with CQL_FILTER");
        }
        Xml.allowChildren(query);
        Xml.allowAttributes(query, "typeName", "typeNames", "srsName", "handle");
        return new FeatureQuery(
                typeName(name -> Xml.attribute(query, name)), Optional.empty(), Xml.attribute(query, "srsName"));
    }

    static String typeName(Function<String, Optional<String>> lookup) {
        String name = lookup.apply("typeName")
                .or(() -> lookup.apply("typeNames"))
                .orElseThrow(() -> WpsException.missing("typeName"));
        if (name.contains(",") || StringUtils.countMatches(name, ':') > 1) {
            throw new InputException("%s names several layers; name one", name);
        }
        return name;
    }

    SimpleFeatureCollection run(DataFolder data) throws IOException {
        SimpleFeatureCollection features = Layers.readFeatures(data.find(typeName, Kind.FEATURES));
        if (cql.isPresent()) {
            features = new ListFeatureCollection(features.getSchema(), matching(cql.get(), features));
        }
        if (srsName.isEmpty()) {
            return features;
        }
        if (features.getSchema().getCoordinateReferenceSystem() == null) {
            throw new InputException("layer %s has no CRS, so srsName cannot reproject it", typeName);
        }
        return SrsName.parse(srsName.get()).reproject(features);
    }

    private List<SimpleFeature> matching(String text, SimpleFeatureCollection features) {
        Limits.TEXT.check("CQL_FILTER", text.length());
        try {
            Filter filter = filter(text, features.getSchema());
            return DataUtilities.list(features).stream()
                    .filter(filter::evaluate)
                    .toList();
        } catch (StackOverflowError e) {
            // GeoTools recurses for each bracket and each operator, with no bound of its own.
            throw new InputException("the CQL_FILTER has too many brackets or operators; give a list with IN");
        }
    }

    private Filter filter(String text, SimpleFeatureType schema) {
        Filter filter;
        try {
            filter = parse(text);
        } catch (CQLException | RuntimeException e) {
            // An unknown CRS comes as a bare RuntimeException.
            throw new InputException(e, "the CQL_FILTER %s cannot be read; check its syntax and any CRS in it", text);
        }
        var columns = new SupportedFilter();
        filter.accept(columns, null);
        for (String column : columns.getAttributeNames()) {
            // GeoTools would take an unknown column for null, and match nothing.
            if (schema.getDescriptor(column) == null) {
                throw new InputException(
                        "the CQL_FILTER names %s, but layer %s has the columns %s",
                        column, typeName, Notices.names(List.of(DataUtilities.attributeNames(schema))));
            }
        }
        try {
            // A box or geometry in the filter may state a CRS of its own.
            return (Filter)
                    filter.accept(new ReprojectingFilterVisitor(CommonFactoryFinder.getFilterFactory(), schema), null);
        } catch (RuntimeException e) {
            // GeoTools gives this failure no class of its own.
            throw new InputException(e, "the CQL_FILTER %s cannot be put in the CRS of the layer; check its CRS", text);
        }
    }

    /** As in GeoServer, the older grammar is tried too. Only it takes id for a column. */
    private static Filter parse(String text) throws CQLException {
        try {
            return ECQL.toFilter(text);
        } catch (CQLException notExtended) {
            return CQL.toFilter(text);
        }
    }

    /** Collects the columns that a filter names, and refuses what cannot be honoured. */
    private static final class SupportedFilter extends FilterAttributeExtractor {
        @Override
        public Object visit(org.geotools.api.filter.expression.Function function, Object extra) {
            // Any library on the class path can add functions, so nobody can say what they reach.
            throw new InputException("the function %s is not supported in CQL_FILTER", function.getName());
        }

        @Override
        public Object visit(DWithin filter, Object extra) {
            throw distance();
        }

        @Override
        public Object visit(Beyond filter, Object extra) {
            throw distance();
        }

        /** GeoTools would take the distance in the units of the layer, whatever unit the filter states. */
        private static InputException distance() {
            return new InputException("DWITHIN and BEYOND are not supported in CQL_FILTER; use BBOX or INTERSECTS");
        }
    }
}
