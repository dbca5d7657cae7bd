package org.ungauged.study.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Layer;
import org.ungauged.run.Concern;
import org.ungauged.run.Limits;
import org.ungauged.run.Notices;
import org.ungauged.study.SharedDescriptors;

/** The descriptors that FlowCurveTransfer tries when none is named. */
final class DefaultTraits {
    // Lengths, which only repeat the area, are not among them.
    private static final List<String> KNOWN = List.of(
            TraitColumns.AREA,
            "h_mean",
            "h_min",
            "h_max",
            "relief_m",
            TraitColumns.HYPSOMETRY,
            "slope_pct",
            "slope_large_pct",
            "ldp_slope_pct",
            "aspect_deg",
            "elongation",
            "mhl_m",
            "drainage_density",
            "map_mm",
            "regime_sum",
            "regime_cv",
            TraitColumns.RAIN_REGIME,
            "idf_a",
            "idf_n",
            "cf");

    // Statistics of flows, what the curve processes add, coordinates, and the parts of a rainfall regime.
    private static final Pattern NO_TRAIT =
            Pattern.compile("(?i)q_.*|.*runoff.*|.*days.*|zero_share|tnd.*|remoteness|donors|weights"
                    + "|lon|long|longitude|lat|latitude|month_\\d+|fourier_.*");
    private static final List<String> ROLES = List.of("id", "down_id", "x", "y", "xc", "yc", "q_mean", "q_mean_sd");

    private DefaultTraits() {}

    /** The known descriptors, and then the gauges' other numbers, as far as the targets have them. */
    static List<TraitColumns> of(Layer gauges, Layer flows, @Nullable Layer targets) {
        List<TraitColumns> found = new ArrayList<>(KNOWN.stream()
                .map(name -> TraitColumns.named(name, gauges))
                .filter(source -> source.isIn(gauges))
                .toList());
        List<String> others = others(gauges, found, flows);
        if (targets == null) {
            others = withoutTargets(others, found.stream().allMatch(TraitColumns::isArea), gauges);
        }
        others.forEach(name -> found.add(TraitColumns.named(name, gauges)));
        List<TraitColumns> lacking = found.stream()
                .filter(source -> !source.isIn(targets == null ? gauges : targets))
                .toList();
        found.removeAll(lacking);
        warnOfUnused(
                gauges.notices(),
                "the targets lack them",
                lacking.stream().map(TraitColumns::name).toList());
        Limits.DESCRIPTORS.check("gauges", found.size());
        return found;
    }

    private static List<String> others(Layer gauges, List<TraitColumns> known, Layer flows) {
        // A mapped column has two names, so what is taken is told by its cells.
        Set<List<String>> taken = Stream.concat(
                        ROLES.stream(), known.stream().flatMap(source -> source.columns().stream()))
                .filter(gauges::has)
                .map(gauges::keys)
                .collect(Collectors.toSet());
        Set<String> ofFlows = lowerCase(flows.names());
        Set<String> all = lowerCase(gauges.names());
        return gauges.names().stream()
                .filter(name -> SharedDescriptors.mayMatter(name)
                        && !NO_TRAIT.matcher(name).matches())
                .filter(name -> !ofFlows.contains(lowerCase(name)) && !isSpread(lowerCase(name), all))
                .filter(name -> gauges.holdsNumbers(name) && gauges.hasValues(name))
                .filter(name -> !taken.contains(gauges.keys(name)))
                .toList();
    }

    /** Whether it is the variation within the basin that Catchments gives beside a raster's mean. */
    private static boolean isSpread(String name, Set<String> all) {
        return name.endsWith("_cv") && all.contains(name.substring(0, name.lastIndexOf('_')));
    }

    /**
     * Nothing then shows that ungauged basins have an unknown column, which may even come from the flows. So it is
     * used only if Catchments took it from a raster, or if there is little else to go by.
     */
    private static List<String> withoutTargets(List<String> others, boolean needed, Layer gauges) {
        Notices notices = gauges.notices();
        Set<String> all = lowerCase(gauges.names());
        List<String> unknown = others.stream()
                .filter(name -> !all.contains(lowerCase(name) + "_cv") && !name.contains("_share_"))
                .toList();
        if (!needed) {
            warnOfUnused(notices, "they were not named, and no targets show that ungauged basins have them", unknown);
            return others.stream().filter(name -> !unknown.contains(name)).toList();
        } else if (!unknown.isEmpty()) {
            notices.add(
                    Concern.POSSIBLE_LEAK,
                    "gauges",
                    "These columns are taken as descriptors: %s. If one comes from measured flows, validation is too"
                            + " good; then name the others in the input descriptors.",
                    Notices.names(unknown));
        }
        return others;
    }

    static void warnOfUnused(Notices notices, String reason, List<String> names) {
        if (!names.isEmpty()) {
            String sentence = "These descriptors are not used, as %s: %s.";
            notices.add(Concern.DESCRIPTORS_CHOSEN, "gauges", sentence, reason, Notices.names(names));
        }
    }

    private static String lowerCase(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    private static Set<String> lowerCase(List<String> names) {
        return names.stream().map(DefaultTraits::lowerCase).collect(Collectors.toSet());
    }
}
