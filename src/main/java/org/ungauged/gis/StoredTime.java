package org.ungauged.gis;

import java.sql.Timestamp;
import java.sql.Types;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.jspecify.annotations.Nullable;

/**
 * A time from a database. JDBC has one class for an instant and for a clock's reading, which it places in the JVM's
 * zone, so only the type of the column tells them apart.
 */
public final class StoredTime extends Timestamp {
    private static final long serialVersionUID = 1;
    private static final Pattern ZONED = Pattern.compile("(?i)timestampt?z|datetimeoffset|.* with (local )?time zone");

    private final boolean instant;

    @SuppressWarnings("JavaUtilDate") // GeoTools holds times in that class
    private StoredTime(Timestamp time, boolean instant) {
        super(time.getTime());
        setNanos(time.getNanos());
        this.instant = instant;
    }

    /** Turns the times of a database's column into this class, and leaves every other value alone. */
    static UnaryOperator<@Nullable Object> marking(AttributeDescriptor column) {
        Map<Object, Object> facts = column.getUserData();
        if (!(facts.get("org.geotools.jdbc.nativeTypeName") instanceof String type)) {
            return value -> value;
        }
        // A GeoPackage keeps its times as text, in UTC.
        boolean instant = ZONED.matcher(type).matches()
                || Integer.valueOf(Types.VARCHAR).equals(facts.get("org.geotools.jdbc.nativeType"));
        return value -> value instanceof Timestamp time ? new StoredTime(time, instant) : value;
    }

    /** Whether its column has a zone. */
    public boolean isInstant() {
        return instant;
    }
}
