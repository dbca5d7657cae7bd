package org.ungauged.study.frequency;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ungauged.regional.Each;
import org.ungauged.report.Axis;
import org.ungauged.report.Chart;
import org.ungauged.report.Ink;
import org.ungauged.report.Mark;
import org.ungauged.report.Mark.Point;
import org.ungauged.run.Numbers;
import org.ungauged.stats.Family;
import org.ungauged.stats.Fitted;
import org.ungauged.stats.Heterogeneity;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.PoolingGroup;
import org.ungauged.stats.Vectors;

/** The L-moment ratio diagram: gauges among the curves of the distributions. Without L-kurtosis it shows L-CV. */
final class RatioDiagram {
    private static final int SHADES = 5;
    private static final int MANY = 150;
    private static final double[] LCAS =
            IntStream.rangeClosed(-50, 50).mapToDouble(i -> i / 50.0).toArray();
    private static final double GUMBEL_LCA = 2 * Math.log(3) / Math.log(2) - 3;

    private final PoolingGroup group;
    private final boolean kurtosis;
    private final Chart chart;

    /**
     * Starts with the distributions and the gauges, of which some are discordant.
     *
     * @param closeUp whether to show only the middle of a large cloud, where moving averages would be a single blot
     */
    RatioDiagram(PoolingGroup group, IntFunction<String> labels, IntPredicate discordant, boolean closeUp) {
        this.group = group;
        kurtosis = !Double.isNaN(group.average().lkur());
        boolean cut = closeUp && group.size() > MANY;
        chart = new Chart(
                "L-moment ratios of " + group.size() + " gauges" + (cut ? ", outer ones not shown" : ""),
                around("L-CA (L-skewness)", group.lca(), cut, 0, 0.4),
                around(kurtosis ? "L-kurtosis" : "L-CV", kurtosis ? group.lkur() : group.lcv(), cut, 0.05, 0.3));
        if (kurtosis) {
            addDistributions();
        }
        List<Point> usual = new ArrayList<>();
        List<Point> unusual = new ArrayList<>();
        for (int gauge = 0; gauge < group.size(); gauge++) {
            String name = labels.apply(gauge) + ", " + group.years()[gauge] + " years";
            (discordant.test(gauge) ? unusual : usual).add(point(group.at(gauge), name));
        }
        chart.add(Mark.dots("Gauges", Ink.GREY, group.size() > MANY ? 1.6 : 3, usual));
        chart.add(Mark.dots("Discordant gauges", Ink.series(1), 4, unusual));
    }

    /** An axis with a margin about the values, and with the part of the diagram where the distributions differ. */
    private static Axis around(String title, double[] values, boolean cut, double from, double to) {
        int tail = cut ? values.length / 10 : 0;
        DoubleStream margins = Arrays.stream(values)
                .sorted()
                .skip(tail)
                .limit(values.length - 2L * tail)
                .flatMap(value -> DoubleStream.of(value - 0.01, value + 0.01));
        return Axis.linear(title)
                .covering(
                        DoubleStream.concat(margins, DoubleStream.of(from, to)).toArray());
    }

    private void addDistributions() {
        double[] bound = along(lca -> (5 * lca * lca - 1) / 4);
        chart.add(Mark.band("Reached by samples only", Ink.GREY, LCAS, along(lca -> -2), bound));
        for (Family family : Heterogeneity.CANDIDATES) {
            Ink ink = Ink.series(Heterogeneity.CANDIDATES.indexOf(family));
            chart.add(Mark.line(family.name(), ink, LCAS, along(lca -> tau4(family, lca))));
        }
        Point gumbel = new Point(GUMBEL_LCA, tau4(Family.GUMBEL, GUMBEL_LCA), "Gumbel");
        chart.add(Mark.dots("GUMBEL", Ink.series(5), 5, List.of(gumbel)));
    }

    private static double[] along(DoubleUnaryOperator curve) {
        return Arrays.stream(LCAS).map(curve).toArray();
    }

    private static double tau4(Family family, double lca) {
        return family.fit(0, 1, lca, Double.NaN).map(Fitted::tau4).orElse(Double.NaN);
    }

    private Point point(LMoments ratios, String name) {
        String title = String.format(Locale.ROOT, "%s: L-CV %.3f, L-CA %.3f", name, ratios.lcv(), ratios.lca());
        return kurtosis
                ? new Point(
                        ratios.lca(),
                        ratios.lkur(),
                        title + String.format(Locale.ROOT, ", L-kurtosis %.3f", ratios.lkur()))
                : new Point(ratios.lca(), ratios.lcv(), title);
    }

    /**
     * Adds the average, weighted by record length, of each run of gauges in the order of a descriptor, darker as that
     * rises. Persiano's thesis, section 3.4.1.
     *
     * @param values the descriptor at each gauge; NaN leaves the gauge out, and at least a window's worth are known
     */
    void addMovingAverages(String descriptor, double[] values, int window) {
        int[] order = Each.where(Vectors.order(values), gauge -> !Double.isNaN(values[gauge]));
        int windows = order.length - window + 1;
        int shades = Math.min(SHADES, windows);
        for (int shade = 0; shade < shades; shade++) {
            List<Point> points = new ArrayList<>();
            List<String> medians = new ArrayList<>();
            for (int first = shade * windows / shades; first < (shade + 1) * windows / shades; first++) {
                int[] run = Arrays.copyOfRange(order, first, first + window);
                String median = Numbers.brief(Vectors.median(Vectors.pick(values, run)));
                medians.add(median);
                points.add(point(group.pick(run).average(), window + " gauges around " + descriptor + " " + median));
            }
            String label = "Average, " + descriptor + " " + medians.get(0)
                    + (medians.size() > 1 ? " to " + medians.get(medians.size() - 1) : "");
            chart.add(Mark.dots(label, Ink.shade(shade / (SHADES - 1.0)), 3.5, points));
        }
    }

    /** Ends with the regional average, on top of the rest. */
    String svg() {
        List<Point> average = List.of(point(group.average(), "Regional average"));
        return chart.add(Mark.dots("Regional average", Ink.BLACK, 6, average)).svg();
    }
}
