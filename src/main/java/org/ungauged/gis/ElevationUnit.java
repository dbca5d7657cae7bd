package org.ungauged.gis;

import java.util.Locale;
import java.util.Optional;

/** The unit of a DEM's values. The survey foot is longer than the foot by 2 in a million, which no DEM can tell. */
public enum ElevationUnit {
    METRES,
    FEET;

    public double metres() {
        return this == FEET ? 0.3048 : 1;
    }

    /** The metres in the unit that a label such as ft, US survey foot, metre or cm names. */
    public static Optional<Double> metresIn(String label) {
        if (label.matches("(?i).*(\\b(us_?)?ft|foot|feet).*")) {
            return Optional.of(FEET.metres());
        }
        return switch (label.strip().toLowerCase(Locale.ROOT).replaceFirst("met(er|re)s?$", "m")) {
            case "m" -> Optional.of(1.0);
            case "dm", "decim" -> Optional.of(0.1);
            case "cm", "centim" -> Optional.of(0.01);
            case "mm", "millim" -> Optional.of(0.001);
            default -> Optional.empty();
        };
    }
}
