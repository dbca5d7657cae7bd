package org.ungauged.process;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.geotools.api.data.Parameter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Crss;
import org.ungauged.run.InputException;
import org.ungauged.run.Numbers;
import org.ungauged.table.DurationColumns;

/** Checks a value against its declaration. GeoServer hands over converted values, and the host the user's text. */
final class Literals {
    private static final Pattern THOUSANDS = Pattern.compile("\\d,0\\d\\d(?![\\d.])");

    private Literals() {}

    /**
     * Whether a form's field was left blank, which means not given. GeoServer hands over a blank as null, as it does a
     * number that it cannot read, so null is known to be a blank only for text and for a CRS.
     */
    static boolean isBlank(Parameter<?> parameter, @Nullable Object given) {
        if (given instanceof Collection<?> several && !parameter.type.isInstance(given)) {
            return !several.isEmpty() && several.stream().allMatch(one -> isBlank(parameter, one));
        }
        return given == null
                ? parameter.type == String.class || parameter.type == CoordinateReferenceSystem.class
                : given instanceof String text && text.isBlank();
    }

    /** The value as the bean takes it: of the declared type, or a list of that for a repeatable input. */
    static Object read(Parameter<?> parameter, @Nullable Object given) {
        // Features in memory are a Collection too.
        Collection<?> values = given instanceof Collection<?> several && !parameter.type.isInstance(given)
                ? several
                : Collections.singleton(given);
        List<Object> read = new ArrayList<>();
        try {
            for (Object value : values) {
                if (parameter.maxOccurs > 1 && value instanceof String text && !Declaration.isDocument(parameter)) {
                    parts(parameter, text).forEach(part -> read.add(single(parameter, part)));
                } else {
                    read.add(single(parameter, value));
                }
            }
        } catch (InputException e) {
            throw e.in(parameter.key);
        }
        if (read.isEmpty() || read.size() > parameter.maxOccurs) {
            String often = read.isEmpty() ? "at least once" : "at most " + parameter.maxOccurs + " times";
            throw InputException.that(
                    parameter.key,
                    "is given %d times; give it %s",
                    read.size(),
                    parameter.maxOccurs == 1 ? "once" : often);
        }
        return parameter.maxOccurs > 1 ? read : read.get(0);
    }

    /** Nobody starts an item of a list with 0, so the comma of 10,000 does not part two numbers. */
    private static List<String> parts(Parameter<?> parameter, String text) {
        if (Number.class.isAssignableFrom(parameter.type)
                && THOUSANDS.matcher(text).find()) {
            throw new InputException(
                    "%s may be a list or one number; commas part the items, so write numbers with a decimal point and"
                            + " without thousands separators",
                    text);
        }
        return List.of(text.split(",", -1));
    }

    private static Object single(Parameter<?> parameter, @Nullable Object value) {
        Class<?> type = parameter.type;
        // GeoServer turns what it cannot convert into null, and would then take the default in silence.
        if (value == null && Number.class.isAssignableFrom(type)) {
            throw new InputException(
                    "the value is empty or unreadable. GeoServer passes on a blank field just as it does a mistyped"
                            + " number such as 0,7; give a number with a decimal point, or leave the input out. With"
                            + " ungauged-formats.jar installed, a blank counts as left out");
        }
        if (value == null || (value instanceof String text && text.isBlank())) {
            throw new InputException("the value is empty or unreadable; give one, or leave the input out");
        }
        if (Number.class.isAssignableFrom(type)) {
            return number(parameter, value);
        }
        if (type == String.class && (value instanceof String || value instanceof Number)) {
            return value.toString().strip();
        }
        if (type.isInstance(value)) {
            return value;
        }
        if (value instanceof String text) {
            return fromText(type, text.strip());
        }
        throw wrongKind(type);
    }

    private static Object fromText(Class<?> type, String text) {
        if (type.isEnum()) {
            List<?> choices = List.of(type.getEnumConstants());
            return choices.stream()
                    .filter(choice -> choice.toString().equalsIgnoreCase(text))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            "%s is not a choice; use one of %s",
                            text, choices.stream().map(Object::toString).collect(Collectors.joining(", "))));
        }
        if (type == CoordinateReferenceSystem.class) {
            return Crss.parse(text);
        }
        if (type == ReferencedEnvelope.class) {
            return envelope(text);
        }
        throw wrongKind(type);
    }

    private static InputException wrongKind(Class<?> type) {
        return new InputException("the value is of the wrong kind; give a %s", type.getSimpleName());
    }

    private static Object number(Parameter<?> parameter, Object value) {
        double hours = Declaration.isInHours(parameter) ? DurationColumns.hours(value.toString()) : Double.NaN;
        double number = Double.isNaN(hours) ? number(value.toString()) : hours;
        if (parameter.metadata.get(Parameter.MIN) instanceof Double least && number < least) {
            throw new InputException("%s is too small; give at least %s", value, Numbers.brief(least));
        }
        if (parameter.metadata.get(Parameter.MAX) instanceof Double most && number > most) {
            throw new InputException("%s is too large; give at most %s", value, Numbers.brief(most));
        }
        if (parameter.type == Double.class) {
            return number;
        }
        if (number != (int) number) {
            throw new InputException("%s is not a whole number; give one", value);
        }
        return (int) number;
    }

    private static double number(String text) {
        return Numbers.parse(text)
                .orElseThrow(() -> new InputException("%s is not a number; give one with a decimal point", text));
    }

    private static ReferencedEnvelope envelope(String text) {
        String[] parts = text.split(",", 5);
        if (parts.length < 4 || number(parts[0]) >= number(parts[2]) || number(parts[1]) >= number(parts[3])) {
            throw new InputException("%s is not an envelope; give minx,miny,maxx,maxy and then its CRS", text);
        }
        return new ReferencedEnvelope(
                number(parts[0]),
                number(parts[2]),
                number(parts[1]),
                number(parts[3]),
                parts.length == 5 ? Crss.parse(parts[4]) : null);
    }
}
