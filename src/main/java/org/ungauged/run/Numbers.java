package org.ungauged.run;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;

/** The one rule for numbers as text, whether they come from a table, the command line or a WPS request. */
public final class Numbers {

    private Numbers() {}

    /** The finite number that the text spells with a decimal point, if it spells one. */
    public static OptionalDouble parse(String text) {
        String stripped = text.strip();
        if (!isDecimal(stripped)) {
            return OptionalDouble.empty();
        }
        double value = Double.parseDouble(stripped);
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /**
     * Narrower than Double.parseDouble, which also takes NaN, Infinity, 0x1p3, 12d and 12f. Every cell of a table comes
     * through here, so it is no regular expression.
     */
    private static boolean isDecimal(String text) {
        int start = afterSign(text, 0);
        int whole = afterDigits(text, start);
        boolean point = text.startsWith(".", whole);
        int end = point ? afterDigits(text, whole + 1) : whole;
        if (end - start == (point ? 1 : 0)) {
            return false;
        }
        if (!text.startsWith("e", end) && !text.startsWith("E", end)) {
            return end == text.length();
        }
        int exponent = afterSign(text, end + 1);
        return exponent < text.length() && afterDigits(text, exponent) == text.length();
    }

    private static int afterSign(String text, int at) {
        return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
    }

    private static int afterDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }

    /** Four significant digits, for messages. */
    public static String brief(double value) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros();
        return Math.abs(rounded.scale()) < 10 ? rounded.toPlainString() : rounded.toString();
    }
}
