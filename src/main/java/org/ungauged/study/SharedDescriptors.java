package org.ungauged.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.ungauged.gis.Layer;
import org.ungauged.regional.Each;
import org.ungauged.regional.Sites;
import org.ungauged.terrain.Descriptor;

/** Finds the columns of both gauges and reaches that a flood might depend on. */
public final class SharedDescriptors {
    // The DEM's other descriptors measure size again, or jump from one small reach to the next.
    private static final Set<Descriptor> SMOOTH = Set.of(Descriptor.H_MEAN, Descriptor.SLOPE_PCT);
    // Ids, and the columns that our processes or a GIS add. Any other flood statistic is told by its numbers.
    private static final Pattern NO_DESCRIPTOR =
            Pattern.compile("(?i)id|fid|gid|objectid|.*_id|q\\d.*|(q_index|q_mean|q_peak|lcv|lca|lkur|years)(_.*)?"
                    + "|estimate|sd|lower|upper|donor|shape_.*|length.*|snap_m|area_.*");
    private static final double LEAST_SHARE_OF_GAUGES = 2.0 / 3;
    private static final double LEAST_SHARE_OF_REACHES = 0.9;

    private SharedDescriptors() {}

    /** The area, and then each column that is above zero at all gauges that have it, as long as most have them all. */
    public static List<String> of(Layer gauges, Layer reaches, Predicate<String> leaks) {
        List<String> names = new ArrayList<>(List.of(Sites.AREA));
        double[] areas = gauges.areasKm2();
        int[] complete = Each.where(areas.length, row -> areas[row] > 0);
        double fewest = LEAST_SHARE_OF_GAUGES * complete.length;
        for (String name : reaches.names()) {
            if (mayMatter(name) && gauges.holdsNumbers(name) && reaches.holdsNumbers(name)) {
                double[] values = gauges.numbers(name);
                int[] having = Each.where(complete, row -> values[row] > 0);
                long known = Arrays.stream(reaches.numbers(name))
                        .filter(Double::isFinite)
                        .count();
                if (having.length >= fewest
                        && Arrays.stream(values).noneMatch(value -> value <= 0)
                        && known >= LEAST_SHARE_OF_REACHES * reaches.size()
                        && !leaks.test(name)) {
                    names.add(name);
                    complete = having;
                }
            }
        }
        return names;
    }

    /** Whether a column is neither an id, an output of ours nor one of the DEM's erratic descriptors. */
    public static boolean mayMatter(String name) {
        return !NO_DESCRIPTOR.matcher(name).matches()
                && Arrays.stream(Descriptor.values())
                        .filter(descriptor -> descriptor.column().equalsIgnoreCase(name))
                        .allMatch(SMOOTH::contains);
    }
}
