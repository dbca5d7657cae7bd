package org.ungauged;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Finds the static fields from which something that can change is reached, by looking at their values. */
final class StaticState {
    /** Types of libraries that hold nothing of a run. */
    private static final Pattern STATELESS = Pattern.compile(
            "java\\.lang\\.(String|Byte|Integer|Long|Double|Float|Boolean|Character|Class|Object)"
                    + "|java\\.util\\.regex\\.Pattern|java\\.time\\..*|java\\.math\\..*|sun\\.nio\\.cs\\..*|java\\.util\\.logging\\.Logger"
                    + "|org\\.locationtech\\.jts\\.geom\\.(Geometry\\w*|Envelope)|.*\\.PolynomialSplineFunction|com\\.fasterxml\\.jackson\\..*(Factory|Mapper)");

    private static final Pattern FROZEN =
            Pattern.compile("java\\.util\\.(ImmutableCollections\\$|Collections\\$Unmodifiable).*");

    private StaticState() {}

    /** Each as {@code Class.FIELD}, with the type that can change. */
    static Map<String, String> in(List<Class<?>> classes) throws IllegalAccessException {
        Map<String, String> found = new TreeMap<>();
        for (Class<?> type : classes) {
            for (Field field : type.getDeclaredFields()) {
                if (Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
                    field.setAccessible(true);
                    String fault = Modifier.isFinal(field.getModifiers())
                            ? changeable(field.get(null), Collections.newSetFromMap(new IdentityHashMap<>()))
                            : "the field itself";
                    if (fault != null) {
                        found.put(type.getSimpleName() + "." + field.getName(), fault);
                    }
                }
            }
        }
        return found;
    }

    /** Arrays pass as tables of constants, unless they have an empty place that a run could fill. */
    private static String changeable(Object value, Set<Object> seen) throws IllegalAccessException {
        if (value == null || !seen.add(value)) {
            return null;
        }
        String type = value.getClass().getName();
        List<Object> parts = new ArrayList<>();
        if (value instanceof Object[] array) {
            parts.addAll(Arrays.asList(array));
            if (parts.contains(null)) {
                return type;
            }
        } else if (type.equals("java.util.KeyValueHolder")) {
            parts.add(((Map.Entry<?, ?>) value).getValue());
        } else if (FROZEN.matcher(type).matches()) {
            parts.addAll(value instanceof Map<?, ?> map ? map.values() : (Collection<?>) value);
        } else if (type.startsWith("org.ungauged.")) {
            for (Field field : value.getClass().getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    if (!Modifier.isFinal(field.getModifiers())) {
                        return type;
                    }
                    field.setAccessible(true);
                    parts.add(field.get(value));
                }
            }
        } else if (!isStateless(value)) {
            return type;
        }
        for (Object part : parts) {
            String fault = changeable(part, seen);
            if (fault != null) {
                return fault;
            }
        }
        return null;
    }

    private static boolean isStateless(Object value) {
        Class<?> type = value.getClass();
        return type.isArray()
                || value instanceof Enum
                || value instanceof Comparator
                || STATELESS.matcher(type.getName()).matches();
    }
}
