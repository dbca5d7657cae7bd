package org.ungauged.report;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.Failure;
import org.ungauged.run.InputException;

/**
 * Records to and from {@link Json}. A component may be a number, text, a truth value, an enum, a {@code double[]}, an
 * {@code int[]}, another record, or a {@code List} or {@code Optional} of these. Jackson's own mapping would fill a
 * missing entry in silence, and cannot tell a NaN from one.
 */
public final class Records {
    private Records() {}

    /** With keys such as {@code range_m} for {@code rangeM}. An empty {@code Optional} has no entry. */
    public static Json json(Record record) {
        var json = new Json();
        for (RecordComponent part : record.getClass().getRecordComponents()) {
            Object value = value(part, record);
            if (!(value instanceof Optional<?> optional && optional.isEmpty())) {
                json.put(key(part), value instanceof Optional<?> optional ? optional.orElseThrow() : value);
            }
        }
        return json;
    }

    /** What {@link #json} wrote. An entry that is missing, or that the record refuses, is a damaged model. */
    public static <R> R read(Json json, Class<R> type) {
        return make(type, part -> entry(json, key(part), part.getGenericType()));
    }

    /** With keys that are spelt as the inputs of a process, and none for what was not given. */
    public static Json settings(Record record) {
        var json = new Json();
        for (RecordComponent part : record.getClass().getRecordComponents()) {
            Object value = value(part, record);
            if (value != null && !(value instanceof List<?> list && list.isEmpty())) {
                json.put(part.getName(), value);
            }
        }
        return json;
    }

    /** What {@link #settings} wrote, with those of {@code absent} in place of the entries that it lacks. */
    @SuppressWarnings("unchecked") // a record is final, so its class is that of R
    public static <R extends Record> R readSettings(Json json, R absent) {
        return make(
                (Class<R>) absent.getClass(),
                part -> json.has(part.getName())
                        ? entry(json, part.getName(), part.getGenericType())
                        : value(part, absent));
    }

    private static String key(RecordComponent part) {
        return part.getName().replaceAll("(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
    }

    private static @Nullable Object value(RecordComponent part, Record record) {
        try {
            var accessor = part.getAccessor();
            accessor.setAccessible(true);
            return accessor.invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static <R> R make(Class<R> type, Function<RecordComponent, @Nullable Object> values) {
        RecordComponent[] parts = type.getRecordComponents();
        Object[] arguments = Arrays.stream(parts).map(values).toArray();
        try {
            Constructor<R> constructor = type.getDeclaredConstructor(
                    Arrays.stream(parts).map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return constructor.newInstance(arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof InputException refusal && refusal.failure() == Failure.DAMAGED_MODEL
                    ? refusal
                    : Json.damaged("its entries do not fit together");
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Object entry(Json json, String key, Type type) {
        if (type instanceof ParameterizedType holder) {
            Type item = holder.getActualTypeArguments()[0];
            if (holder.getRawType() == Optional.class) {
                return json.has(key) ? Optional.of(entry(json, key, item)) : Optional.empty();
            }
            return json.each(key).stream().map(one -> entry(one, key, item)).toList();
        }
        Class<?> plain = (Class<?>) type;
        if (plain.isRecord()) {
            return read(json.object(key), plain);
        }
        if (plain.isEnum()) {
            return Arrays.stream(plain.getEnumConstants())
                    .filter(choice -> choice.toString().equals(json.text(key)))
                    .findFirst()
                    .orElseThrow(() -> Json.damaged("its " + key + " is unknown"));
        }
        return switch (plain.getSimpleName()) {
            case "String" -> json.text(key);
            case "boolean", "Boolean" -> json.truth(key);
            case "double", "Double" -> json.numberOrNaN(key);
            case "int", "Integer" -> whole(key, json.number(key));
            case "double[]" -> json.numbers(key);
            case "int[]" ->
                Arrays.stream(json.numbers(key))
                        .mapToInt(number -> whole(key, number))
                        .toArray();
            default -> throw new IllegalArgumentException("No JSON form for " + plain);
        };
    }

    private static int whole(String key, double number) {
        if (number != (int) number) {
            throw Json.damaged("its entry " + key + " is not a whole number");
        }
        return (int) number;
    }
}
