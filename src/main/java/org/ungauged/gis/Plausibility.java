package org.ungauged.gis;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices;
import org.ungauged.run.Notices.Mention;
import org.ungauged.run.Numbers;
import org.ungauged.stats.Vectors;

/** Warns of values that are numbers, but hardly true. Most are in another unit. It changes and refuses nothing. */
public final class Plausibility {
    public static final double HIGHEST_LAND_M = 8850;

    private static final double AMAZON_KM2 = 7e6;
    // Francou and Rodier's K. The largest floods on record reach a little over 6.
    private static final double RECORD_K = 6.5;
    // The medians of Britain and Piedmont are 2.7 and 3.0, which cubic feet raise to 5.4 and 5.8.
    private static final double HIGHEST_TYPICAL_K = 5;
    // Lowland rivers have about 1, and mountain rivers 3 to 4, which areas in hectares bring down to 0.
    private static final double LOWEST_TYPICAL_K = 0.6;
    // 16 m of runoff a year, and 0.3 mm.
    private static final double MOST_RUNOFF_M3S_KM2 = 0.5;
    private static final double LEAST_TYPICAL_RUNOFF_M3S_KM2 = 1e-5;
    // A basin's longest flow path is one to five times the root of its area.
    private static final double MOST_PATH_OVER_ROOT = 100;
    private static final double FLOOD_EXPONENT = 0.75;
    private static final int FEWEST_TO_COMPARE = 5;
    private static final double SD_OVER_MAD = 1.4826;

    private final Layer layer;

    private Plausibility(Layer layer) {
        this.layer = layer;
    }

    /** All the checks that the names of the columns allow. */
    public static void check(Layer layer) {
        var check = new Plausibility(layer);
        check.outside("area_km2", 0, AMAZON_KM2, "is negative or larger than any river basin; give km2, not m2");
        for (String ratio : List.of("lcv", "lca", "lkur")) {
            check.outside(ratio, -1.000001, 1.000001, "is beyond 1; give a ratio, not per cent");
        }
        for (String height : List.of("h_mean", "altitude_m")) {
            check.outside(height, -450, HIGHEST_LAND_M, "is beyond the heights of land; give metres, not feet");
        }
        check.outside("map_mm", 10, 15_000, "is no mean annual precipitation; give mm");
        if (layer.peek("area_km2").isPresent()) {
            check.longPaths();
            floods(layer, "q_index", glance(layer, "q_index"));
            meanFlows(layer, "q_mean", glance(layer, "q_mean"));
        }
        check.idsInTwoCases();
        if (layer.name().matches("gauges|stations")) {
            check.sharedPositions();
        }
    }

    /** Sets the mean annual flood of each row, in m³/s, against its area. */
    public static void floods(Layer layer, String what, double[] floods) {
        var check = new Plausibility(layer);
        double[] areas = check.areas();
        double[] k = new double[areas.length];
        Arrays.setAll(
                k,
                row -> floods[row] > 0
                        ? 10 * (1 - (Math.log10(floods[row]) - 6) / (Math.log10(areas[row]) - 8))
                        : Double.NaN);
        check.warn(
                what,
                floods,
                row -> k[row] > RECORD_K,
                "is above the largest floods on record for its area_km2; give m3/s, not l/s or cubic feet");
        if (median(k) > HIGHEST_TYPICAL_K
                && Arrays.stream(k).filter(Double::isFinite).count() > 1) {
            String words =
                    "Input %s: %s is very large for area_km2 in most rows, so the whole column may be in cubic feet or l/s. Unless the region has tropical cyclones, convert it to m3/s; removing single rows will not help.";
            layer.notices().add(Concern.DOUBTFUL_UNIT, layer.name(), words, layer.name(), what);
        }
        if (median(k) < LOWEST_TYPICAL_K) {
            check.warn(
                    what,
                    floods,
                    row -> k[row] < LOWEST_TYPICAL_K,
                    "is very small for its area_km2; unless the region is dry or flat, the areas may be in hectares"
                            + " or m2");
        }
        check.apart(what, floods, areas, FLOOD_EXPONENT);
    }

    /** Sets the mean flow of each row, in m³/s, against its area. */
    public static void meanFlows(Layer layer, String what, double[] flows) {
        var check = new Plausibility(layer);
        double[] areas = check.areas();
        double[] runoff = new double[areas.length];
        Arrays.setAll(runoff, row -> flows[row] > 0 ? flows[row] / areas[row] : Double.NaN);
        check.warn(
                what,
                flows,
                row -> runoff[row] > MOST_RUNOFF_M3S_KM2,
                "is more than rain can bring to its area_km2; give m3/s, not l/s or cubic feet");
        if (median(runoff) < LEAST_TYPICAL_RUNOFF_M3S_KM2) {
            check.warn(
                    what,
                    flows,
                    row -> runoff[row] < LEAST_TYPICAL_RUNOFF_M3S_KM2,
                    "is very small for its area_km2; the areas may be in hectares or m2");
        }
        check.apart(what, flows, areas, 1);
    }

    private void longPaths() {
        double[] lengths = glance(layer, "ldp_km");
        double[] areas = areas();
        warn(
                "ldp_km",
                lengths,
                row -> lengths[row] > MOST_PATH_OVER_ROOT * Math.sqrt(areas[row]),
                "is too long for its area_km2; give km, not m");
    }

    /** Rows that are over tenfold off the line of the others, and well outside their scatter. */
    private void apart(String what, double[] flows, double[] areas, double exponent) {
        double[] levels = new double[areas.length];
        Arrays.setAll(
                levels,
                row -> flows[row] > 0 ? Math.log10(flows[row]) - exponent * Math.log10(areas[row]) : Double.NaN);
        if (Arrays.stream(levels).filter(Double::isFinite).count() < FEWEST_TO_COMPARE) {
            return;
        }
        double usual = median(levels);
        double scatter = SD_OVER_MAD
                * median(Arrays.stream(levels)
                        .map(level -> Math.abs(level - usual))
                        .toArray());
        warn(
                what,
                flows,
                row -> Math.abs(levels[row] - usual) > Math.max(1, 3 * scatter),
                "is over ten times larger or smaller for its area_km2 than in the other rows; unless its ground or climate explains that, check the units of both");
    }

    /** Of the finite values; NaN without any. */
    private static double median(double[] values) {
        return Vectors.median(Arrays.stream(values).filter(Double::isFinite).toArray());
    }

    private double[] areas() {
        return Arrays.stream(glance(layer, "area_km2"))
                .map(area -> area > 0 && area <= AMAZON_KM2 ? area : Double.NaN)
                .toArray();
    }

    /** The numbers of a column for a check, NaN where there is none. Nothing is refused, and no model keeps it. */
    public static double[] glance(Layer layer, String ours) {
        return layer.peek(ours)
                .map(column -> column.values().stream()
                        .mapToDouble(value -> value instanceof Number number
                                ? number.doubleValue()
                                : Numbers.parse(Cells.text(value)).orElse(Double.NaN))
                        .map(number -> Cells.isFiller(number) || Cells.isGapCode(number) ? Double.NaN : number)
                        .toArray())
                .orElseGet(() -> Vectors.filled(layer.size(), Double.NaN));
    }

    private void outside(String ours, double least, double most, String predicate) {
        double[] values = layer.peek(ours).isPresent() ? glance(layer, ours) : new double[0];
        warn(ours, values, row -> values[row] < least || values[row] > most, predicate);
    }

    private void warn(String what, double[] values, IntPredicate doubted, String predicate) {
        int[] rows = IntStream.range(0, values.length).filter(doubted).toArray();
        if (rows.length > 0) {
            layer.notices()
                    .addRows(
                            Concern.DOUBTFUL_UNIT,
                            layer.name(),
                            layer.ids(rows),
                            "Input %s, %s: %s of %s %s.%s",
                            layer.name(),
                            layer.place(rows[0]),
                            what,
                            Numbers.brief(values[rows[0]]),
                            predicate,
                            rows.length == 1
                                    ? ""
                                    : " The same holds for "
                                            + Notices.names(layer.ids(Arrays.copyOfRange(rows, 1, rows.length))) + ".");
        }
    }

    private void idsInTwoCases() {
        Map<String, String> spellings = new HashMap<>();
        Set<Mention> pairs = new LinkedHashSet<>();
        Set<String> ids = new LinkedHashSet<>();
        if (layer.has("id")) {
            IntFunction<String> texts = Packed.map(layer.values("id"), Ids::text);
            String last = "";
            for (int row = 0; row < layer.size(); row++) {
                String id = texts.apply(row);
                // The rows of a long table mostly have the id of the one above.
                if (!id.equals(last)) {
                    ids.add(id);
                }
                last = id;
            }
        }
        for (String id : ids) {
            String earlier = spellings.putIfAbsent(id.toLowerCase(Locale.ROOT), id);
            if (earlier != null) {
                pairs.add(new Mention(earlier + " and " + id, earlier, id));
            }
        }
        layer.notices()
                .addRows(
                        Concern.DOUBTFUL_ID,
                        layer.name(),
                        pairs,
                        "Input %s: these ids differ only in letter case, and are taken as different: %s.",
                        layer.name());
    }

    private void sharedPositions() {
        Map<Coordinate, Integer> firsts = new HashMap<>();
        Set<Mention> pairs = new LinkedHashSet<>();
        for (int row = 0; row < layer.size(); row++) {
            Integer earlier = layer.geometry(row).getNumPoints() == 1
                    ? firsts.putIfAbsent(layer.geometry(row).getCoordinate(), row)
                    : null;
            if (earlier != null && !layer.label(earlier).equals(layer.label(row))) {
                pairs.add(new Mention(layer.label(earlier) + " and " + layer.label(row), layer.ids(earlier, row)));
            }
        }
        layer.notices()
                .addRows(
                        Concern.DUPLICATE_SITE,
                        layer.name(),
                        pairs,
                        "These %s share a position; if two are one record, keep one: %s.",
                        layer.name());
    }
}
