package org.ungauged.model;

import java.util.Collection;
import org.ungauged.gis.Layer;
import org.ungauged.report.Json;
import org.ungauged.report.Records;
import org.ungauged.run.InputException;

/**
 * The parts of a model that depend on its kind.
 *
 * @param settings the inputs that shaped the fit
 * @param gauges of which only the columns that have been read are written
 */
public record Stored(Json settings, Json fit, Layer gauges) {
    /** With settings whose components are named as the inputs of the process. */
    public static Stored of(Record settings, Json fit, Layer gauges) {
        return new Stored(Records.settings(settings), fit, gauges);
    }

    /** The settings, with those of {@code absent} in place of any that the model lacks. */
    public <R extends Record> R settings(R absent) {
        R read = Records.readSettings(settings, absent);
        requireKnown(settings, Records.settings(read).keys());
        return read;
    }

    /** A setting of a later release may change the numbers, so it cannot be passed over. */
    public static void requireKnown(Json settings, Collection<String> known) {
        for (String name : settings.keys()) {
            if (!known.contains(name)) {
                throw InputException.that(
                        "model", "has the unknown setting %s; open it with the release that made it", name);
            }
        }
    }
}
