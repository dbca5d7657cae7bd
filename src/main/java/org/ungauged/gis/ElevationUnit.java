package org.ungauged.gis;

import java.util.Optional;

/** The unit of a DEM's values. The survey foot is longer than the foot by 2 in a million, which no DEM can tell. */
public enum ElevationUnit {
    METRES,
    FEET;

    /** The unit that a label such as ft, US survey foot or metre names. */
    public static Optional<ElevationUnit> named(String label) {
        if (label.matches("(?i).*(\\bft|foot|feet).*")) {
            return Optional.of(FEET);
        }
        return label.strip().matches("(?i)m|met(er|re)s?") ? Optional.of(METRES) : Optional.empty();
    }
}
