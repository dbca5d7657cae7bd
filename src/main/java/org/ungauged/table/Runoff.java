package org.ungauged.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Faults;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Units;
import org.ungauged.run.InputException;

/** Flows that are stated for each unit of area, as in mm a day, and the areas that make discharges of them. */
public final class Runoff {
    /** For a method that takes flows in any unit. */
    static final Runoff AS_GIVEN = new Runoff(null, false);
    /** With no areas but those of the table itself. */
    public static final Runoff REQUIRED = new Runoff(null, true);
    /** Stands for the unit of a column that is only called specific. */
    static final String UNSTATED = "a unit per area";

    private static final double DAY_SECONDS = 86_400;
    private static final double INCH_MM = 25.4;
    // The m³/s that one of each brings from a km². A depth without a time, or in a month, has no such factor.
    private static final Map<String, Double> CUMECS_PER_KM2 = Map.of(
            "mm(per)?(d|day|j|jour)1?", 1000 / DAY_SECONDS,
            "mm(per)?(h|hr|hour)1?", 24_000 / DAY_SECONDS,
            "in(ches)?(per)?(d|day)1?", 1000 * INCH_MM / DAY_SECONDS,
            "ls1?km2", 0.001,
            "m3s1?km2", 1.0);

    private final @Nullable Layer gauges;
    private final boolean required;

    /** Without an area, the flows are refused if discharges are required, and else stay as they are. */
    Runoff(@Nullable Layer gauges, boolean required) {
        this.gauges = gauges;
        this.required = required;
    }

    static boolean isUnit(String text) {
        return text.equals(UNSTATED)
                || Heading.isDepthRate(text)
                || factor(text).isPresent()
                || Units.of(text)
                        .filter(unit -> unit == Units.MM || unit == Units.INCHES)
                        .isPresent();
    }

    private static Optional<Double> factor(String unit) {
        String key = String.join("", Heading.words(unit));
        return CUMECS_PER_KM2.entrySet().stream()
                .filter(entry -> key.matches(entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** Converts some rows of a column, and tells whether it did. A station without an area is at fault. */
    boolean convert(
            Layer layer, String unit, double[] values, IntStream rows, IntFunction<String> station, Faults faults) {
        if (equals(AS_GIVEN) || layer.isMapped("q")) {
            return false;
        }
        Optional<Double> factor = factor(unit);
        Map<String, Double> byId = areasById();
        if (factor.isEmpty() || (byId.isEmpty() && !layer.has("area_km2"))) {
            if (required) {
                throw InputException.of(
                        layer.name(),
                        "its flows are in %s, not in m3/s; %s",
                        unit,
                        factor.isEmpty()
                                ? "convert them, or state them in mm/d and give the gauges an area_km2"
                                : "give the gauges a column area_km2, so that they can be converted");
            }
            return false;
        }
        double[] own = layer.has("area_km2") ? layer.areasKm2() : new double[0];
        rows.filter(row -> !Double.isNaN(values[row])).forEach(row -> {
            String id = station.apply(row);
            if (row < own.length && own[row] > 0) {
                byId.put(Ids.key(id), own[row]);
            }
            values[row] *= factor.get() * byId.getOrDefault(Ids.key(id), Double.NaN);
            if (Double.isNaN(values[row]) && !faults.has(id)) {
                faults.add(
                        id,
                        row,
                        "its flow is in " + unit + ", and the area of " + id + " is not known",
                        "give its area_km2");
            }
        });
        return true;
    }

    private Map<String, Double> areasById() {
        Map<String, Double> byId = new HashMap<>();
        if (gauges != null && gauges.has("id")) {
            double[] areas = gauges.areasKm2();
            List<String> keys = gauges.keys("id");
            IntStream.range(0, areas.length)
                    .filter(row -> areas[row] > 0)
                    .forEach(row -> byId.put(keys.get(row), areas[row]));
        }
        return byId;
    }
}
