package org.ungauged.host.files;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.Numbers;

/** The values that a column of text cells holds. */
final class Cells {
    private static final Pattern WHOLE = Pattern.compile("[+-]?\\d++");
    // 0012 and 11E001 are station codes: as numbers they would come back as 12 and 110.
    private static final Pattern CODE = Pattern.compile("[+-]?0\\d.*|\\d++[eE]\\d++");

    private Cells() {}

    /** Numbers if every cell that is not blank is one and loses nothing by it, else text. A blank cell is null. */
    static List<@Nullable Object> typed(List<String> cells) {
        List<@Nullable Object> values = new ArrayList<>(cells.size());
        boolean decimals = false;
        boolean longIds = false;
        for (String cell : cells) {
            Number number = number(cell);
            decimals |= number instanceof Double;
            longIds |= number instanceof Long whole && !TableBuilder.fitsDouble(whole);
            if ((number == null && !cell.isBlank()) || (decimals && longIds)) {
                values.clear();
                cells.forEach(text -> values.add(text.isBlank() ? null : text));
                return values;
            }
            values.add(number);
        }
        return values;
    }

    private static @Nullable Number number(String cell) {
        String text = cell.strip();
        OptionalDouble value = Numbers.parse(text);
        if (value.isEmpty() || CODE.matcher(text).matches()) {
            return null;
        }
        if (!WHOLE.matcher(text).matches()) {
            return value.getAsDouble();
        }
        try {
            return Long.valueOf(text);
        } catch (NumberFormatException tooManyDigits) {
            return null;
        }
    }
}
