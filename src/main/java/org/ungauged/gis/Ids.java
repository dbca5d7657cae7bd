package org.ungauged.gis;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Ids are text. 76, 76.0 and 0076 are one id, since formats turn one into another on the way here. The USGS
 * writes its sites both with and without USGS- in front.
 */
public final class Ids {
    private static final Pattern WHOLE = Pattern.compile("(?:USGS-(?=\\d{8}))?(-?\\d{1,40})(\\.0*+)?");

    private Ids() {}

    /** An id as the user knows it; empty where there is none. */
    public static String text(@Nullable Object value) {
        if (value instanceof Number number) {
            return Double.isFinite(number.doubleValue())
                    ? new BigDecimal(number.toString()).stripTrailingZeros().toPlainString()
                    : "";
        }
        return Cells.text(value);
    }

    /** The form in which ids are compared. */
    public static String key(String id) {
        Matcher whole = WHOLE.matcher(id);
        return whole.matches()
                ? new BigInteger(whole.group(1)).toString()
                : Normalizer.normalize(id, Normalizer.Form.NFC);
    }

    /** The row of each id's key, for a layer in which every row needs an id of its own. */
    public static Map<String, Integer> index(Layer layer) {
        String[] ids = layer.texts("id");
        Map<String, Integer> rows = new HashMap<>();
        for (int row = 0; row < ids.length; row++) {
            if (ids[row].isEmpty()) {
                throw layer.error(row, "the id is missing; give every row one");
            }
            Integer earlier = rows.put(key(ids[row]), row);
            if (earlier != null) {
                throw layer.error(row, "row %d has the same id; give every row its own", earlier + 1);
            }
        }
        return rows;
    }
}
