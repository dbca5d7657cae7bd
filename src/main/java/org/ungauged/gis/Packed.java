package org.ungauged.gis;

import java.math.BigDecimal;
import java.time.temporal.Temporal;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.Memory;

/**
 * The values of a long column, in a few bytes each. A number, or a text that spells one plainly, is held as its digits,
 * and any other value once, however often it comes. What is read back equals what was added. Only its end can change.
 */
public final class Packed extends AbstractList<@Nullable Object> implements RandomAccess {
    // A cell's code is a payload and a tag of one byte. These tags stand alone.
    private static final int POOLED = 0;
    private static final int LONG = 1;
    private static final int INTEGER = 2;
    private static final int FLOAT = 3;
    private static final int BITS = 4;
    // These have the number of decimals added. The payload is the digits, or for WIDE and BITS a place in `wide`.
    private static final int POINT = 32;
    private static final int COMMA = 64;
    private static final int WIDE = 96;
    private static final int DOUBLE = 128;
    private static final int DECIMAL = 160;
    private static final int SCALES = 32;

    private static final int FEWEST = 2000;
    private static final int MOST_DIGITS = 18;
    private static final int MOST_DECIMALS = 22;
    private static final int TRIED_DECIMALS = 9;
    // Below this, digits and a power of ten are both exact, so their quotient is the double that the text spells.
    private static final long EXACT = 1L << 53;
    private static final double[] TENS =
            DoubleStream.iterate(1, ten -> 10 * ten).limit(MOST_DECIMALS + 1).toArray();
    private static final long NO_CODE = Long.MIN_VALUE;
    private static final int MOST_INDEXED = 1 << 20;
    private static final int MOST_REMEMBERED = 1 << 16;
    private static final int POOLED_BYTES = 96;

    private final PackedLongs codes = new PackedLongs();
    private final PackedLongs wide = new PackedLongs();
    private final List<@Nullable Object> pool;
    private final Map<Object, Integer> places;
    private long poolBytes;
    private int lastPlace;

    public Packed() {
        pool = new ArrayList<>();
        pool.add(null);
        places = new HashMap<>();
    }

    /** An empty column that shares its texts with another, as the dates of many stations can. Only one may grow at a time. */
    public Packed(Packed sibling) {
        pool = sibling.pool;
        places = sibling.places;
    }

    /** An empty column that is to take this one's place, so that the texts which they share count as its own. */
    public Packed emptied() {
        var heir = new Packed(this);
        heir.poolBytes = poolBytes;
        return heir;
    }

    /** The values of any column, in one that shares its texts with this. */
    @SuppressWarnings("ReferenceEquality") // an equal pool would still be a second copy
    public Packed sharedBy(List<? extends @Nullable Object> values) {
        return values instanceof Packed other && other.pool == pool ? other : new Packed(this).append(values);
    }

    /** An empty list for so many values, which is packed unless they are few. */
    public static List<@Nullable Object> suiting(int size) {
        return size < FEWEST ? new ArrayList<>(size) : new Packed();
    }

    public static List<@Nullable Object> of(int size, IntFunction<? extends @Nullable Object> value) {
        List<@Nullable Object> values = suiting(size);
        for (int row = 0; row < size; row++) {
            values.add(value.apply(row));
        }
        return values;
    }

    /**
     * A function of each row's value, which is mostly worked out only once for values that are alike. It is for one
     * thread.
     */
    public static <T extends @Nullable Object> IntFunction<T> map(
            List<? extends @Nullable Object> values, Function<@Nullable Object, T> function) {
        if (!(values instanceof Packed packed)) {
            return row -> function.apply(values.get(row));
        }
        int slots =
                Math.min(MOST_REMEMBERED, 2 * Integer.highestOneBit(Math.max(packed.pool.size(), packed.size() / 64)));
        long[] known = new long[slots];
        Arrays.fill(known, NO_CODE);
        List<T> results = new ArrayList<>(Collections.nCopies(slots, null));
        return row -> {
            long code = packed.codes.get(row);
            int slot = (int) (code >> Byte.SIZE) & (slots - 1);
            if (known[slot] != code) {
                results.set(slot, function.apply(packed.decode(code)));
                known[slot] = code;
            }
            return results.get(slot);
        };
    }

    /** About what any column's values take of the heap. */
    public static long bytes(List<?> values) {
        return values instanceof Packed packed
                ? packed.codes.bytes() + packed.wide.bytes() + packed.poolBytes
                : (long) Memory.ofFeatures(0, values.size(), 0);
    }

    /** Adds a value of any column, without making an object of it. */
    @SuppressWarnings("ReferenceEquality") // a place means the same only in the very same pool
    public void addFrom(List<? extends @Nullable Object> values, int row) {
        if (values instanceof Packed from) {
            long code = from.codes.get(row);
            if (tag(code) == POOLED ? from.pool == pool : tag(code) != BITS && form(code) != WIDE) {
                codes.add(code);
                return;
            }
        }
        add(values.get(row));
    }

    /** Adds all values of any column in that way. */
    public Packed append(List<? extends @Nullable Object> values) {
        for (int row = 0; row < values.size(); row++) {
            addFrom(values, row);
        }
        return this;
    }

    @Override
    public int size() {
        return codes.size();
    }

    @Override
    public @Nullable Object get(int row) {
        return decode(codes.get(row));
    }

    @Override
    public boolean add(@Nullable Object value) {
        long code = value == null ? POOLED : inDigits(value);
        codes.add(code == NO_CODE && value != null ? pooled(value) : code);
        return true;
    }

    /** Keeps the first so many. */
    public void cut(int kept) {
        codes.cut(kept);
    }

    /** The decimals of a cell that is a text such as -12.50, without leading zeros; −1 for any other cell. */
    int decimals(int row) {
        long code = codes.get(row);
        return form(code) == POINT ? tag(code) % SCALES : -1;
    }

    /** The Long or Double that such a cell spells. */
    Number spelt(int row) {
        long code = codes.get(row);
        return tag(code) == POINT ? (Number) (code >> Byte.SIZE) : (Number) quotient(code);
    }

    /** Adds the number that such a cell of another column spells. */
    void addSpelt(Packed from, int row) {
        long code = from.codes.get(row);
        codes.add(code(code >> Byte.SIZE, tag(code) == POINT ? LONG : DOUBLE + tag(code) % SCALES));
    }

    /** A copy with null in the rows that pass a test. */
    Packed without(IntPredicate gap) {
        Packed copy = emptied();
        for (int row = 0; row < size(); row++) {
            if (gap.test(row)) {
                copy.add(null);
            } else {
                copy.addFrom(this, row);
            }
        }
        return copy;
    }

    /** Whether any value of a column is a number of this class. */
    static boolean holds(List<? extends @Nullable Object> values, Class<? extends Number> type) {
        if (!(values instanceof Packed packed)) {
            return values.stream().anyMatch(type::isInstance);
        }
        // All cells of a tag but the pooled ones have one class, so each tag is looked at once.
        boolean[] seen = new boolean[1 << Byte.SIZE];
        for (int row = 0; row < packed.size(); row++) {
            long code = packed.codes.get(row);
            if (!seen[tag(code)] && type.isInstance(packed.decode(code))) {
                return true;
            }
            seen[tag(code)] = tag(code) != POOLED;
        }
        return false;
    }

    private static int tag(long code) {
        return (int) code & 0xFF;
    }

    private static int form(long code) {
        return tag(code) & -SCALES;
    }

    private static double quotient(long code) {
        return (code >> Byte.SIZE) / TENS[tag(code) % SCALES];
    }

    private static long code(long payload, int tag) {
        return payload > -EXACT && payload < EXACT ? payload << Byte.SIZE | tag : NO_CODE;
    }

    private long aside(long bits, int tag) {
        wide.add(bits);
        return code(wide.size() - 1, tag);
    }

    private @Nullable Object decode(long code) {
        long payload = code >> Byte.SIZE;
        int scale = tag(code) % SCALES;
        return switch (tag(code) < SCALES ? tag(code) : form(code)) {
            case POOLED -> pool.get((int) payload);
            case LONG -> Long.valueOf(payload);
            case INTEGER -> Integer.valueOf((int) payload);
            case FLOAT -> Float.valueOf(Float.intBitsToFloat((int) payload));
            case BITS -> Double.valueOf(Double.longBitsToDouble(wide.get((int) payload)));
            case DOUBLE -> Double.valueOf(quotient(code));
            case DECIMAL -> BigDecimal.valueOf(payload, scale);
            case WIDE -> text(wide.get((int) payload), scale, '.');
            default -> text(payload, scale, form(code) == POINT ? '.' : ',');
        };
    }

    private static String text(long digits, int decimals, char mark) {
        if (decimals == 0) {
            return Long.toString(digits);
        }
        char[] text = new char[MOST_DECIMALS + 3];
        int at = text.length;
        long rest = Math.abs(digits);
        for (int place = 0; place <= decimals || rest > 0; place++, rest /= 10) {
            if (place == decimals) {
                text[--at] = mark;
            }
            text[--at] = (char) ('0' + rest % 10);
        }
        if (digits < 0) {
            text[--at] = '-';
        }
        return new String(text, at, text.length - at);
    }

    private long inDigits(Object value) {
        if (value instanceof String text) {
            return ofText(text);
        } else if (value instanceof Double real) {
            return ofDouble(real);
        } else if (value instanceof Long whole) {
            return code(whole, LONG);
        } else if (value instanceof Integer whole) {
            return code(whole, INTEGER);
        } else if (value instanceof Float real) {
            return code(Float.floatToRawIntBits(real), FLOAT);
        }
        return value instanceof BigDecimal exact
                        && exact.precision() <= MOST_DIGITS
                        && exact.scale() >= 0
                        && exact.scale() <= MOST_DECIMALS
                ? code(exact.unscaledValue().longValue(), DECIMAL + exact.scale())
                : NO_CODE;
    }

    private long ofDouble(double value) {
        for (int scale = 0; scale <= TRIED_DECIMALS; scale++) {
            long digits = (long) Math.rint(value * TENS[scale]);
            if (Double.compare(digits / TENS[scale], value) == 0 && code(digits, DOUBLE) != NO_CODE) {
                return code(digits, DOUBLE + scale);
            }
        }
        return aside(Double.doubleToRawLongBits(value), BITS);
    }

    private long ofText(String text) {
        int mark = -1;
        int significant = 0;
        long digits = 0;
        for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9' && significant < MOST_DIGITS) {
                digits = 10 * digits + c - '0';
                significant += digits > 0 ? 1 : 0;
            } else if ((c == '.' || c == ',') && mark < 0 && i + 1 < text.length()) {
                mark = i;
            } else {
                return NO_CODE;
            }
        }
        return ofDigits(text, digits, mark);
    }

    /** Only a text that its digits give back: none with a leading zero, a bare mark or a minus before zero. */
    private long ofDigits(String text, long digits, int mark) {
        int start = text.startsWith("-") ? 1 : 0;
        int whole = (mark < 0 ? text.length() : mark) - start;
        int decimals = mark < 0 ? 0 : text.length() - mark - 1;
        if (whole == 0
                || (whole > 1 && text.charAt(start) == '0')
                || (start > 0 && digits == 0)
                || decimals > MOST_DECIMALS) {
            return NO_CODE;
        }
        long signed = start > 0 ? -digits : digits;
        if (mark >= 0 && text.charAt(mark) == ',') {
            return code(signed, COMMA + decimals);
        }
        return digits < EXACT ? code(signed, POINT + decimals) : aside(signed, WIDE + decimals);
    }

    private long pooled(Object value) {
        // An id is mostly that of the row above, and a date the one that followed it at the gauge before.
        for (int place = lastPlace; value instanceof String && place < Math.min(lastPlace + 2, pool.size()); place++) {
            if (value.equals(pool.get(place))) {
                lastPlace = place;
                return code(place, POOLED);
            }
        }
        lastPlace = placeOf(value);
        return code(lastPlace, POOLED);
    }

    private int placeOf(Object value) {
        boolean comparable = value instanceof String
                || value instanceof Date
                || value instanceof Temporal
                || value instanceof Boolean;
        Integer place = comparable ? places.get(value) : null;
        // A Date and a Timestamp may be equal, and still print differently.
        if (place == null
                || !value.getClass()
                        .equals(Objects.requireNonNull(pool.get(place)).getClass())) {
            place = pool.size();
            pool.add(value);
            poolBytes += POOLED_BYTES + (value instanceof String text ? text.length() : 0);
            if (comparable && places.size() < MOST_INDEXED) {
                places.put(value, place);
            }
        }
        return place;
    }
}
