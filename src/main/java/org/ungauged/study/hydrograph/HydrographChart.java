package org.ungauged.study.hydrograph;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ungauged.flood.Hydrograph;
import org.ungauged.report.Axis;
import org.ungauged.report.Chart;
import org.ungauged.report.Ink;
import org.ungauged.report.Mark;
import org.ungauged.study.hydrograph.HydrographSites.Site;

/** Draws design hydrographs: one with the band of its peak, or those with the highest peaks. */
public final class HydrographChart {
    private static final int MOST_SITES = 8;
    private static final int POINTS_A_LIMB = 60;

    private HydrographChart() {}

    public static String svg(String title, List<Site> sites, ToDoubleFunction<Hydrograph> span) {
        var chart = new Chart(
                sites.size() > MOST_SITES ? title + ": the " + MOST_SITES + " highest of " + sites.size() : title,
                Axis.linear("Time from the peak (h)"),
                Axis.linear("Discharge (m³/s)"));
        List<Site> shown = sites.stream()
                .sorted(Comparator.comparingDouble(Site::peak).reversed())
                .limit(MOST_SITES)
                .toList();
        for (int i = 0; i < shown.size(); i++) {
            Site site = shown.get(i);
            double[] times = times(site.shape(), span.applyAsDouble(site.shape()));
            if (shown.size() == 1 && !Double.isNaN(site.lower() + site.upper())) {
                double[] lower = flows(site, times, site.lower());
                chart.add(Mark.band("Band of the peak", Ink.series(i), times, lower, flows(site, times, site.upper())));
            }
            chart.add(Mark.line("Site " + site.id(), Ink.series(i), times, flows(site, times, site.peak())));
        }
        // Unseen, it starts the axis at zero, so that the area under a line is its volume.
        return chart.add(Mark.dots("", Ink.GREY, 0, List.of(new Mark.Point(0, 0, ""))))
                .svg();
    }

    /** Closest at the peak, where the wave bends most. */
    private static double[] times(Hydrograph shape, double span) {
        double shown = Math.min(span, shape.curve().end());
        return IntStream.rangeClosed(-POINTS_A_LIMB, POINTS_A_LIMB)
                .mapToDouble(i -> Math.pow((double) i / POINTS_A_LIMB, 2) * shown * (i < 0 ? shape.r() - 1 : shape.r()))
                .toArray();
    }

    private static double[] flows(Site site, double[] times, double peak) {
        return Arrays.stream(times).map(time -> peak * site.shape().at(time)).toArray();
    }
}
