package org.ungauged.geoserver;

import org.geotools.feature.NameImpl;
import org.geotools.process.Processors;
import org.jspecify.annotations.Nullable;
import org.ungauged.process.HydroProcessFactory;

/** Reaches into GeoServer's requests and responses by name, since their many types would each need a stand-in. */
final class Beans {
    private Beans() {}

    /** Whether a name such as {@code hydro:FloodMap} is that of one of our processes. */
    static boolean isOurs(String process) {
        String[] parts = process.split(":", 2);
        return parts.length == 2
                && Processors.createProcessFactory(new NameImpl(parts[0], parts[1])) instanceof HydroProcessFactory;
    }

    static String identifier(@Nullable Object owner) {
        return property(owner, "Identifier", "Value") instanceof String text ? text : "";
    }

    /** Follows getters, and gives null where one is lacking. */
    static @Nullable Object property(@Nullable Object owner, String... path) {
        Object value = owner;
        for (int step = 0; step < path.length && value != null; step++) {
            try {
                value = value.getClass().getMethod("get" + path[step]).invoke(value);
            } catch (NoSuchMethodException e) {
                // Another service may have an operation of the same name.
                return null;
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
        return value;
    }

    static void set(Object owner, String property, String value) {
        try {
            owner.getClass().getMethod("set" + property, String.class).invoke(owner, value);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
