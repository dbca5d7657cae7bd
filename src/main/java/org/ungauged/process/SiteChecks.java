package org.ungauged.process;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ungauged.gis.Layer;
import org.ungauged.network.Reaches;
import org.ungauged.stats.Estimate;

/** The doubts about a site's floods that only the other reaches can raise. */
final class SiteChecks {
    static final String UNLIKE = "other_descriptors";

    private static final double LEAST_FALL = 0.01;
    private static final double LEAST_BIAS = 0.05;
    private static final int FEWEST_GAUGES = 3;

    private SiteChecks() {}

    /** Flags the sites that have a smaller index flood than a reach which flows into theirs, as the map does. */
    static void flagFalls(SiteBasins sites, MapReaches.Floods ofSites, MapReaches.Floods ofReaches) {
        Reaches reaches = sites.rivers().network().reaches();
        Estimate[] index = ofReaches.statistics().get(0);
        double[] areas = sites.column(NetworkBasins.AREA);
        for (int site = 0; site < sites.size(); site++) {
            int own = sites.place(site).reach();
            double flood = ofSites.statistics().get(0)[site].value();
            for (int reach = 0; reach < reaches.size() && own >= 0; reach++) {
                boolean above = reaches.drainage().down(reach) == own && reaches.areaKm2(reach) < areas[site];
                ofSites.flags()
                        .addIf(above && flood < (1 - LEAST_FALL) * index[reach].value(), site, "falls_downstream");
            }
        }
    }

    /**
     * A sentence for each descriptor that the gauged reaches have otherwise than the model's gauges. Slopes from a coarser
     * DEM stay within the gauges' range, so nothing else tells of them.
     */
    static List<String> unlikeDescriptors(MapFit fit, Layer rivers, MapReaches reaches) {
        int[] gauged = IntStream.range(0, rivers.size())
                .filter(reach -> reaches.site(reach).same() >= 0)
                .toArray();
        List<String> names = fit.statistics().stream()
                .flatMap(statistic -> MapStatistic.used(fit.stored(statistic)).stream())
                .distinct()
                .toList();
        GaugeRows gauges = fit.gauges().rows();
        List<String> sentences = new ArrayList<>();
        for (String name : names) {
            double[] ours = rivers.numbers(name);
            double[] theirs =
                    gauges.layer().has(name) ? gauges.pick(gauges.layer().numbers(name)) : new double[0];
            double[] ratios = IntStream.of(theirs.length == 0 ? new int[0] : gauged)
                    .mapToDouble(
                            reach -> ours[reach] / theirs[reaches.site(reach).same()])
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            if (ratios.length >= FEWEST_GAUGES && Math.abs(ratios[ratios.length / 2] - 1) > LEAST_BIAS) {
                sentences.add(String.format(
                        Locale.ROOT,
                        "At the gauges, %s is here typically %.2f times what the model was fitted to, which biases"
                                + " every flood; give the dem, rivers and rasters that it was made with (flag %s).",
                        name,
                        ratios[ratios.length / 2],
                        UNLIKE));
            }
        }
        return sentences;
    }
}
