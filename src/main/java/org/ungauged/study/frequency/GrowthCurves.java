package org.ungauged.study.frequency;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Table;
import org.ungauged.regional.Each;
import org.ungauged.report.Axis;
import org.ungauged.report.Chart;
import org.ungauged.report.Ink;
import org.ungauged.report.Mark;
import org.ungauged.report.Mark.Point;
import org.ungauged.run.Flag;
import org.ungauged.run.Notices;
import org.ungauged.stats.Family;
import org.ungauged.stats.Heterogeneity;
import org.ungauged.stats.LMoments;
import org.ungauged.study.QuantileColumns;

/** The growth curves of one region, as the outputs {@code curves} and {@code growthChart}. */
final class GrowthCurves {
    private static final List<Family> FAMILIES =
            List.of(Family.GLO, Family.GEV, Family.LN3, Family.PE3, Family.GPA, Family.GUMBEL, Family.KAPPA);
    private static final LMoments UNKNOWN = new LMoments(1, Double.NaN, Double.NaN);
    private static final double SHORTEST_PERIOD = 1.02;
    private static final int STEPS = 80;

    private record Curve(String id, LMoments ratios, double z, Optional<DoubleUnaryOperator> exceededWith) {
        double factor(double period) {
            return exceededWith.map(curve -> curve.applyAsDouble(1 / period)).orElse(Double.NaN);
        }
    }

    private final double[] returnPeriods;
    private final List<RegionPeriod> spans;
    private final List<Curve> curves = new ArrayList<>();
    private final List<Curve> drawn = new ArrayList<>();

    /** The curves of the regional average; with maxima, also those that are fitted once to all of them. */
    GrowthCurves(Heterogeneity test, List<RegionPeriod> spans, HomogeneityStudy.Settings settings) {
        this.spans = spans;
        returnPeriods = settings.returnPeriods();
        for (Family family : FAMILIES) {
            boolean candidate = Heterogeneity.CANDIDATES.contains(family);
            Curve curve = fit(family.name(), family, test.average(), candidate ? test.z(family) : Double.NaN);
            curves.add(curve);
            if (candidate) {
                drawn.add(curve);
            }
        }
        if (!spans.isEmpty()) {
            LMoments ratios = LMoments.ofSorted(spans.get(0).sample());
            FAMILIES.forEach(family -> curves.add(fit(family + "_STATION_YEAR", family, ratios, Double.NaN)));
        }
        if (settings.given() != null) {
            var curve = new Curve(
                    "GIVEN", UNKNOWN, Double.NaN, Optional.of(settings.given().exceededWith()));
            curves.add(curve);
            drawn.add(curve);
        }
    }

    private static Curve fit(String id, Family family, LMoments ratios, double z) {
        return new Curve(id, ratios, z, family.fit(ratios).map(found -> found::exceededWith));
    }

    Table table(Notices notices) {
        var flags = new Flags(curves.size());
        for (int row = 0; row < curves.size(); row++) {
            Curve curve = curves.get(row);
            flags.addIf(curve.exceededWith.isEmpty(), row, Flag.NO_FIT);
            flags.addIf(Math.abs(curve.z) > Heterogeneity.Z_LIMIT, row, Flag.POOR_FIT);
            flags.addIf(Arrays.stream(returnPeriods).anyMatch(t -> curve.factor(t) < 0), row, Flag.BELOW_ZERO);
        }
        FeatureOutput table = FeatureOutput.table(
                        "curves", curves.stream().map(Curve::id).toList(), notices)
                .number("lcv", row -> curves.get(row).ratios.lcv())
                .number("lca", row -> curves.get(row).ratios.lca())
                .number("lkur", row -> curves.get(row).ratios.lkur())
                .number("z", row -> curves.get(row).z);
        for (double period : returnPeriods) {
            table.number(
                    QuantileColumns.factorName(period), row -> curves.get(row).factor(period));
        }
        return table.build(flags);
    }

    String chart() {
        double longest = Math.max(100, Arrays.stream(returnPeriods).max().orElseThrow());
        var chart = new Chart(
                "Regional growth curves",
                Axis.logarithmic("Return period, years"),
                Axis.linear("Annual maximum / mean"));
        for (int i = 0; i < spans.size(); i++) {
            double[] sample = spans.get(i).sample();
            longest = Math.max(longest, sample.length + 1);
            Ink ink = i == 0 ? Ink.GREY : Ink.shade((i - 1) / Math.max(1.0, spans.size() - 2));
            chart.add(Mark.dots("Maxima, " + spans.get(i).name(), ink, 2.5, positions(sample)));
        }
        // Evenly spaced in ln(T - 1), since the curves bend most near T = 1.
        double step = Math.pow((longest - 1) / (SHORTEST_PERIOD - 1), 1.0 / STEPS);
        double[] periods = Each.number(STEPS + 1, i -> 1 + (SHORTEST_PERIOD - 1) * Math.pow(step, i));
        for (int i = 0; i < drawn.size(); i++) {
            Curve curve = drawn.get(i);
            Ink ink = i < Heterogeneity.CANDIDATES.size() ? Ink.series(i) : Ink.BLACK;
            chart.add(Mark.line(curve.id, ink, periods, Each.number(periods.length, at -> curve.factor(periods[at]))));
        }
        return chart.svg();
    }

    /** Weibull's plotting positions. Of the common floods, whose dots would overlap, only some are drawn. */
    private static List<Point> positions(double[] rising) {
        List<Point> points = new ArrayList<>();
        for (int rank = 1; rank <= rising.length; rank += 1 + rank / 50) {
            points.add(new Point((rising.length + 1.0) / rank, rising[rising.length - rank], ""));
        }
        return points;
    }
}
