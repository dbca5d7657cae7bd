package org.ungauged.table.layout;

import java.util.Optional;
import java.util.regex.Pattern;
import org.ungauged.gis.Units;

/** The units in which agencies give flows and rain, and the way to ours. */
enum Measure {
    CUMECS("m3/s", "q"),
    CFS("cubic feet per second", "q"),
    LITRES("l/s", "q"),
    CUBIC_MM("mm3/s", "q"),
    MEGALITRES("ML/day", "q"),
    MM("mm", "depth_mm"),
    TENTHS("tenths of a mm", "depth_mm"),
    INCHES("inches", "depth_mm");

    // The superscript 3 seldom survives the encodings that a file has been through.
    private static final Pattern GARBLED_CUMECS =
            Pattern.compile("m[^\\p{Alpha}2]{1,3}s(ec)?|cubic met(er|re)s? per second");
    private static final Pattern PER_DAY = Pattern.compile("ML(/[dD](ay)?)?|Ml/d(ay)?|(?i:megalit(er|re)s? per day)");
    private static final double MEGALITRES_IN_A_CUMEC = 86.4;

    final String label;
    final String column;

    Measure(String label, String column) {
        this.label = label;
        this.column = column;
    }

    /** Of a flow, whose unit is stated in any usual spelling. */
    static Optional<Measure> ofFlow(String unit) {
        String text = unit.strip();
        Units known = Units.of(text).orElse(null);
        if (known == Units.CFS || known == Units.LITRES) {
            return Optional.of(known == Units.CFS ? CFS : LITRES);
        } else if (text.matches("mm[3\\u00B3]/s")) {
            return Optional.of(CUBIC_MM);
        } else if (PER_DAY.matcher(text).matches()) {
            return Optional.of(MEGALITRES);
        }
        boolean garbled = !text.equals("m/s") && GARBLED_CUMECS.matcher(text).matches();
        return known == Units.CUMECS || garbled ? Optional.of(CUMECS) : Optional.empty();
    }

    /** Of a flow or, if the quantity is said to be rain and is in mm, of that. */
    static Measure require(String unit, boolean rain, Source source) {
        return (rain && unit.strip().equalsIgnoreCase("mm") ? Optional.of(MM) : ofFlow(unit))
                .orElseThrow(() -> source.fault(
                        "%s; give discharges in m3/s, or rain in mm",
                        unit.isBlank() ? "it states no unit" : "its unit is " + unit));
    }

    /** Ours for the same quantity. */
    Measure standard() {
        return column.equals("q") ? CUMECS : MM;
    }

    double convert(double value) {
        return switch (this) {
            case CUMECS, MM -> value;
            case CFS -> Units.CFS.to(Units.CUMECS, value);
            case LITRES -> value / 1000;
            case CUBIC_MM -> value / 1e9;
            case MEGALITRES -> value / MEGALITRES_IN_A_CUMEC;
            case TENTHS -> value / 10;
            case INCHES -> Units.INCHES.to(Units.MM, value);
        };
    }
}
