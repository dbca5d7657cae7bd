package org.ungauged.gis;

import java.math.BigDecimal;
import java.util.function.UnaryOperator;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Table.Column;

/**
 * GeoServer's JSON writer puts every number in quotes that is not an Integer or a Double, so columns leave as one of
 * those. Longer whole numbers stay as they are, since they are ids, which a Double would respell.
 */
final class NumberTypes {
    private static final String NARROWED = NumberTypes.class.getName();

    private NumberTypes() {}

    /** Adds a column to a type, and returns what turns its values into those of the features. */
    static UnaryOperator<@Nullable Object> add(Column column, SimpleFeatureTypeBuilder type) {
        Class<?> given = column.type();
        boolean other = Number.class.isAssignableFrom(given) && given != Integer.class && given != Double.class;
        if (other && (given == Float.class || !column.values().stream().allMatch(NumberTypes::isWhole))) {
            type.add(column.name(), Double.class);
            // Through its text, a float keeps the decimals that the user wrote.
            return value -> value == null ? null : Double.valueOf(value.toString());
        }
        if (other && column.values().stream().allMatch(NumberTypes::fitsInteger)) {
            type.userData(NARROWED, true).add(column.name(), Integer.class);
            return value -> value instanceof Number number ? number.intValue() : value;
        }
        type.add(column.name(), given);
        return value -> value;
    }

    /** Whether a column of an earlier process holds longs. As integers they would look cut by GeoServer's reader. */
    static boolean isNarrowed(AttributeDescriptor column) {
        return column.getUserData().containsKey(NARROWED);
    }

    static @Nullable Object widened(@Nullable Object value) {
        return value instanceof Integer whole ? Long.valueOf(whole) : value;
    }

    private static boolean isWhole(@Nullable Object value) {
        return value instanceof BigDecimal decimal
                ? decimal.scale() <= 0
                : !(value instanceof Double || value instanceof Float);
    }

    private static boolean fitsInteger(@Nullable Object value) {
        return !(value instanceof Number number) || number.doubleValue() == number.intValue();
    }
}
