package org.ungauged.gis;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.Numbers;

/** The values that a column of text cells holds. */
public final class Cells {
    private static final long LARGEST_EXACT_DOUBLE = 1L << 53;
    // 0012 and 11E001 are station codes: as numbers they would come back as 12 and 110.
    private static final Pattern CODE = Pattern.compile("[+-]?0\\d.*|\\d++[eE]\\d++");
    private static final Pattern CODES_NAME = Pattern.compile("(?i)(.*[_ ])?(id|code|no)|station|gauge");
    private static final Set<String> MISSING = Set.of("na", "n/a", "n.a.", "#n/a", "nan", "null", "-", "--", "\u2013");
    private static final Pattern GAP_CODE = Pattern.compile("-(9++(\\.9++)?|([78])\\3{2,}+(\\.\\3++)?|3276[78])");
    private static final int LONGEST_MISSING = 4;

    private Cells() {}

    /** Numbers if every cell that is not blank is one and loses nothing by it, else text. A blank cell is null. */
    public static List<@Nullable Object> typed(List<? extends @Nullable Object> cells) {
        List<@Nullable Object> values = Packed.suiting(cells.size());
        IntFunction<@Nullable Number> numbers = Packed.map(cells, cell -> number(String.valueOf(cell)));
        IntFunction<Boolean> blank =
                Packed.map(cells, cell -> String.valueOf(cell).isBlank());
        boolean decimals = false;
        boolean longIds = false;
        for (int row = 0; row < cells.size(); row++) {
            if (cells instanceof Packed from && values instanceof Packed to && from.decimals(row) >= 0) {
                decimals |= from.decimals(row) > 0;
                to.addSpelt(from, row);
                continue;
            }
            Number number = numbers.apply(row);
            decimals |= number instanceof Double;
            longIds |= number instanceof Long whole && !fitsDouble(whole);
            if (number == null && !blank.apply(row)) {
                return texts(cells);
            }
            values.add(number);
        }
        return decimals && longIds ? texts(cells) : values;
    }

    /** The cells as they are, with null for a blank one. */
    public static List<@Nullable Object> texts(List<? extends @Nullable Object> cells) {
        IntFunction<Boolean> blank =
                Packed.map(cells, cell -> String.valueOf(cell).isBlank());
        return cells instanceof Packed packed
                ? packed.without(blank::apply)
                : Packed.of(cells.size(), row -> blank.apply(row) ? null : cells.get(row));
    }

    /** Whether the name of a column says that its cells are codes, not amounts. */
    public static boolean areCodes(String header) {
        return CODES_NAME.matcher(header).matches();
    }

    public static boolean fitsDouble(long whole) {
        return whole >= -LARGEST_EXACT_DOUBLE && whole <= LARGEST_EXACT_DOUBLE;
    }

    /** A value's text without the spaces round it, the no-break space of web pages included. Empty for null. */
    public static String text(@Nullable Object value) {
        String text = value == null ? "" : value.toString();
        int from = 0;
        int to = text.length();
        while (from < to && isSpace(text.charAt(from))) {
            from++;
        }
        while (to > from && isSpace(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isSpace(char c) {
        return c <= ' ' || (c >= '\u00A0' && (Character.isSpaceChar(c) || c == '\uFEFF'));
    }

    /** Whether a stripped text is a word for a missing value, such as NA. */
    public static boolean saysMissing(String text) {
        return text.length() <= LONGEST_MISSING && MISSING.contains(text.toLowerCase(Locale.ROOT));
    }

    /** Whether a value is blank, or a word for a missing one. */
    public static boolean isMissing(@Nullable Object value) {
        if (value instanceof Number number) {
            return Double.isNaN(number.doubleValue());
        }
        String text = text(value);
        return text.isEmpty() || saysMissing(text);
    }

    /** Whether a number is one of the two that agencies write for a missing value. */
    public static boolean isFiller(double number) {
        return number == -9999 || number == -999;
    }

    /** Whether a number is such as -99, -99.9 or -8888, which mark a gap among amounts that cannot be negative. */
    public static boolean isGapCode(double number) {
        return number < -9 && GAP_CODE.matcher(Ids.text(number)).matches();
    }

    private static @Nullable Number number(String cell) {
        String text = cell.strip();
        OptionalDouble value = Numbers.parse(text);
        if (value.isEmpty() || CODE.matcher(text).matches()) {
            return null;
        }
        if (text.indexOf('.') >= 0 || text.indexOf('e') >= 0 || text.indexOf('E') >= 0) {
            return value.getAsDouble();
        }
        try {
            return Long.valueOf(text);
        } catch (NumberFormatException tooManyDigits) {
            return null;
        }
    }
}
