package org.ungauged.study.flood;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ungauged.gis.Layer;
import org.ungauged.run.Flag;
import org.ungauged.study.GaugeRows;

/** Finds the descriptors that a flood map's reaches measure otherwise than its gauges. */
public final class OtherDescriptors {

    private static final double LEAST_BIAS = 0.05;
    private static final int FEWEST_GAUGES = 3;

    private OtherDescriptors() {}

    /**
     * A sentence for each descriptor that the gauged reaches have otherwise than the model's gauges. Slopes from a coarser
     * DEM stay within the gauges' range, so nothing else tells of them.
     */
    public static List<String> find(MapFit fit, Layer rivers, MapReaches reaches) {
        int[] gauged = IntStream.range(0, rivers.size())
                .filter(reach -> reaches.site(reach).same() >= 0)
                .toArray();
        GaugeRows gauges = fit.gauges().rows();
        List<String> sentences = new ArrayList<>();
        for (String name :
                fit.descriptors().stream().filter(gauges.layer()::has).toList()) {
            double[] ours = rivers.numbers(name);
            double[] theirs = gauges.pick(gauges.layer().numbers(name));
            double[] ratios = IntStream.of(gauged)
                    .mapToDouble(
                            reach -> ours[reach] / theirs[reaches.site(reach).same()])
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            if (ratios.length >= FEWEST_GAUGES && Math.abs(ratios[ratios.length / 2] - 1) > LEAST_BIAS) {
                sentences.add(String.format(
                        Locale.ROOT,
                        "At the gauges, %s is here typically %.2f times what the fit has, which biases"
                                + " every flood; measure it alike for gauges and reaches, and give a model the dem and rasters that it was made with (flag %s).",
                        name,
                        ratios[ratios.length / 2],
                        Flag.OTHER_DESCRIPTORS));
            }
        }
        return sentences;
    }
}
