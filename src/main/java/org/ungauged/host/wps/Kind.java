package org.ungauged.host.wps;

import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;
import org.geotools.api.data.Parameter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.feature.FeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;

/** How a value of some Java type travels. */
enum Kind {
    LITERAL,
    BOX,
    FEATURES,
    RASTER;

    static Kind of(Parameter<?> parameter) {
        Class<?> type = ClassUtils.primitiveToWrapper(parameter.getType());
        if (FeatureCollection.class.isAssignableFrom(type)) {
            return FEATURES;
        }
        if (type == GridCoverage2D.class) {
            return RASTER;
        }
        if (type == ReferencedEnvelope.class) {
            return BOX;
        }
        if (Stream.of(String.class, Number.class, Boolean.class, Enum.class, CoordinateReferenceSystem.class)
                .anyMatch(literal -> literal.isAssignableFrom(type))) {
            return LITERAL;
        }
        throw new IllegalArgumentException(parameter.key + " is a " + type.getName() + ", which has no format here");
    }

    boolean isLayer() {
        return this == FEATURES || this == RASTER;
    }

    /** For messages. */
    String noun() {
        return switch (this) {
            case LITERAL -> "a literal value";
            case BOX -> "a bounding box";
            case FEATURES -> "features";
            case RASTER -> "a raster";
        };
    }
}
