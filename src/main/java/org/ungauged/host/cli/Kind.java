package org.ungauged.host.cli;

import org.apache.commons.lang3.ClassUtils;
import org.geotools.api.coverage.grid.GridCoverage;
import org.geotools.api.data.Parameter;
import org.geotools.api.geometry.Bounds;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.feature.FeatureCollection;

/** What an input or output holds. The first three are files on the command line. */
enum Kind {
    FEATURES("FILE", "features"),
    RASTER("FILE", "raster"),
    DOCUMENT("FILE", "document"),
    NUMBER("NUMBER", "number"),
    INTEGER("INTEGER", "integer"),
    FLAG("true|false", "true or false"),
    CHOICE("CHOICE", "choice"),
    CRS("CODE", "CRS"),
    ENVELOPE("MINX,MINY,MAXX,MAXY[,CODE]", "envelope"),
    TEXT("TEXT", "text");

    /** Metadata key of a text that is a document; its value is the file extension. */
    static final String DOCUMENT_KEY = "document";

    private final String placeholder;
    private final String noun;

    Kind(String placeholder, String noun) {
        this.placeholder = placeholder;
        this.noun = noun;
    }

    static Kind of(Parameter<?> parameter) {
        Class<?> type = ClassUtils.primitiveToWrapper(parameter.type);
        if (FeatureCollection.class.isAssignableFrom(type)) {
            return FEATURES;
        } else if (GridCoverage.class.isAssignableFrom(type)) {
            return RASTER;
        } else if (parameter.metadata.containsKey(DOCUMENT_KEY)) {
            return DOCUMENT;
        } else if (type == Integer.class || type == Long.class) {
            return INTEGER;
        } else if (Number.class.isAssignableFrom(type)) {
            return NUMBER;
        } else if (type == Boolean.class) {
            return FLAG;
        } else if (type.isEnum()) {
            return CHOICE;
        } else if (type == CoordinateReferenceSystem.class) {
            return CRS;
        }
        return Bounds.class.isAssignableFrom(type) ? ENVELOPE : TEXT;
    }

    boolean isFile() {
        return this == FEATURES || this == RASTER || this == DOCUMENT;
    }

    String placeholder() {
        return placeholder;
    }

    String noun() {
        return noun;
    }
}
