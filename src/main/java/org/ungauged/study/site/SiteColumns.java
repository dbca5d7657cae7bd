package org.ungauged.study.site;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.model.Description;
import org.ungauged.regional.Each;
import org.ungauged.report.Section;
import org.ungauged.run.Flag;
import org.ungauged.stats.Vectors;

/** The numbers that are known of each site: those that the layers brought, and those that models have estimated. */
final class SiteColumns {
    private static final double SAME_VALUE = 0.01;
    private static final Set<String> NOT_DESCRIPTORS =
            Set.of("id", "down_id", "name", "flags", "x", "y", "snap_m", "area_stated_km2");

    /** Flags that stay with the estimates of an earlier run. */
    private static final List<Flag> OF_ESTIMATES = List.of(
            Flag.SMALL_BASIN,
            Flag.EXTRAPOLATED,
            Flag.FAR_FROM_GAUGES,
            Flag.FALLS_DOWNSTREAM,
            Flag.NARROW_INTERVALS,
            Flag.HETEROGENEOUS,
            Flag.SHORT_POOL,
            Flag.PARTIAL_BAND,
            Flag.UNLIKE_GAUGES);

    /** The model that estimated a column, and each site's section of it. */
    private record Origin(String model, List<Section> sections) {}

    private final int size;
    private final Flags ofGiven;
    private final Map<String, double[]> columns = new LinkedHashMap<>();
    private final Map<String, Origin> origins = new HashMap<>();
    private boolean hasFloods;

    SiteColumns(int size) {
        this.size = size;
        ofGiven = new Flags(size);
    }

    /**
     * Takes the numbers of each site's row in a layer (−1 for none), where nothing earlier has given them.
     *
     * @return the columns that were passed over for another value
     */
    List<String> describeBy(Layer source, int[] rows, List<String> mapped) {
        inherit(OF_ESTIMATES, source, rows, ofGiven);
        List<String> names = Stream.concat(mapped.stream(), source.names().stream())
                .distinct()
                .filter(name -> !NOT_DESCRIPTORS.contains(name.toLowerCase(Locale.ROOT)) && source.holdsNumbers(name))
                .toList();
        List<String> passedOver = new ArrayList<>();
        for (String name : names) {
            double[] all = source.numbers(name);
            double[] given = Each.number(rows, row -> row < 0 ? Double.NaN : all[row]);
            String ours = name.toLowerCase(Locale.ROOT);
            fill(ours, given);
            double[] used = column(ours);
            if (IntStream.range(0, size).anyMatch(site -> Math.abs(given[site] / used[site] - 1) > SAME_VALUE)) {
                passedOver.add(ours);
            }
        }
        return passedOver;
    }

    /** Copies some of the flags of each site's row in a layer (−1 for none). */
    static void inherit(List<Flag> words, Layer source, int[] rows, Flags flags) {
        Flags theirs = Flags.of(source);
        for (int site = 0; site < rows.length; site++) {
            for (Flag flag : words) {
                flags.addIf(rows[site] >= 0 && theirs.has(rows[site], flag), site, flag);
            }
        }
    }

    private void fill(String column, double[] values) {
        double[] known = column(column);
        for (int site = 0; site < size; site++) {
            if (Double.isNaN(known[site]) && !Double.isNaN(values[site])) {
                known[site] = values[site];
                columns.put(column, known);
            }
        }
    }

    /** Takes a model's estimates, each in the place of any that the layers had and of its errors. */
    void take(String model, Description description, List<Section> sections) {
        description.offered().forEach(this::fill);
        if (description.isOfFloods() && hasFloods) {
            return;
        }
        if (description.isOfFloods()) {
            hasFloods = true;
            // The quantiles that came with the layers would pass for those of this model.
            columns.keySet().removeIf(name -> {
                String stem = name.replaceFirst("_(lo|hi|sd)$", "");
                return stem.matches("q\\d+(_\\d+)?") && !origins.containsKey(stem);
            });
        }
        description.estimates().forEach((column, values) -> {
            List.of("_sd", "_lo", "_hi").forEach(error -> columns.remove(column + error));
            columns.put(column, values.clone());
            origins.put(column, new Origin(model, sections));
        });
    }

    /** NaN where it is unknown. */
    double[] column(String name) {
        return columns.getOrDefault(name, Vectors.filled(size, Double.NaN)).clone();
    }

    Set<String> names() {
        return columns.keySet();
    }

    Optional<String> origin(String column) {
        return Optional.ofNullable(origins.get(column)).map(Origin::model);
    }

    /** The flags of a column, which hold for whatever is scaled by it. */
    String flags(String column, int site) {
        Origin origin = origins.get(column);
        return origin == null ? ofGiven.of(site) : origin.sections().get(site).flags();
    }

    /** All columns on some shapes. Without a model of floods, they include those of the layers, and so their flags. */
    Table table(Layer shapes, Flags flags) {
        var output = new FeatureOutput("basins", shapes);
        columns.forEach((name, values) -> output.number(name.replaceAll("[^\\w.-]", "_"), site -> values[site]));
        return output.build(hasFloods ? flags : flags.addAll(ofGiven));
    }
}
