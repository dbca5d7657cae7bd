package org.ungauged.table;

import java.util.Arrays;
import java.util.Optional;
import org.ungauged.gis.Units;

/** What a process looks for in a table of series or of maxima. */
public enum Quantity {
    FLOW("q", "flow", Units.CUMECS),
    PEAK("q_peak", "peak", Units.CUMECS),
    RAIN("depth_mm", "value", Units.MM);

    final String column;
    final String noun;
    final Units unit;

    Quantity(String column, String noun, Units unit) {
        this.column = column;
        this.noun = noun;
        this.unit = unit;
    }

    /** The one that has this column of ours. */
    static Quantity of(String column) {
        return Arrays.stream(values())
                .filter(one -> one.column.equals(column))
                .findFirst()
                .orElseThrow();
    }

    /** The unit that a text states, if it can be converted to ours. */
    Optional<Units> convertible(String text) {
        return text.isEmpty()
                ? Optional.empty()
                : Units.of(text).filter(unit::measuresAs).filter(one -> one != Units.FEET);
    }

    /** Whether a unit shows that values are of something else. Flows may be given as depths of runoff. */
    boolean excludes(String text) {
        if (text.isEmpty() || convertible(text).isPresent()) {
            return false;
        }
        return Units.of(text)
                .map(one -> one != Units.MM && one != Units.INCHES)
                .orElseGet(() -> Heading.isOtherUnit(text));
    }
}
