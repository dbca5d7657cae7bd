package org.ungauged.host.cli;

import java.util.Locale;

/** The formats in which a run can write features and tables. */
enum FeatureFormat {
    GEOJSON,
    CSV,
    GPKG;

    String extension() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** As the user types it, which is how the help and its errors list it. */
    @Override
    public String toString() {
        return extension();
    }
}
