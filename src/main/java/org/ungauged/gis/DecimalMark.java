package org.ungauged.gis;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.Numbers;

/** The two ways to write decimals. Thousands are parted by the other mark, a space or an apostrophe. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private static final int LONGEST_GROUPED = 40;

    private final char decimal;
    private final Pattern grouped;

    DecimalMark(char decimal, char thousands) {
        this.decimal = decimal;
        grouped = Pattern.compile("[+-]?[1-9]\\d{0,2}([" + thousands
                + " '\u2019\u00A0\u2009\u202F])\\d{3}(\\1\\d{3})*+([" + decimal + "]\\d*+)?");
    }

    /** A stripped text as {@link Numbers} reads it, or null if it is no number with this mark. */
    public @Nullable String plain(String text) {
        String signed = text.replace('\u2212', '-');
        String plain = signed.replace(decimal, '.');
        if ((this == POINT || signed.indexOf('.') < 0) && Numbers.parse(plain).isPresent()) {
            return plain;
        }
        if (signed.length() > LONGEST_GROUPED) {
            return null;
        }
        var groups = grouped.matcher(signed);
        return groups.matches() ? signed.replace(groups.group(1), "").replace(decimal, '.') : null;
    }

    /** Whether a stripped text is a number with either mark. */
    public static boolean isNumber(String text) {
        return POINT.plain(text) != null || COMMA.plain(text) != null;
    }
}
