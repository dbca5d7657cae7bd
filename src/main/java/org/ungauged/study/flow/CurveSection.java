package org.ungauged.study.flow;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.Spacing;
import org.ungauged.model.ReportSites;
import org.ungauged.regional.Each;
import org.ungauged.report.Axis;
import org.ungauged.report.Chart;
import org.ungauged.report.Ink;
import org.ungauged.report.Mark;
import org.ungauged.report.Section;
import org.ungauged.report.Sheet;
import org.ungauged.report.Sheet.Interval;

/**
 * The duration curves or monthly regimes in a site report.
 *
 * @param scaled whether the flows are in m³/s, and not over their mean
 */
record CurveSection(String process, TargetCurves curves, boolean scaled, ReportSites.Request request) {
    static final CurvePoints DRAWN = new CurvePoints(
            0,
            Spacing.FREQUENCY,
            List.of(
                    0.01, 0.02, 0.03, 0.05, 0.07, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 0.9,
                    0.95, 0.97, 0.99));
    private static final List<Double> LISTED = List.of(0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99);

    Section of(int site, double mean) {
        boolean regime = curves.kind() == CurveKind.REGIME;
        String title = regime ? "Monthly regime" : "Flow-duration curve";
        String unit = scaled ? "Flow, m³/s" : "Flow over its mean";
        var section = new Section(regime ? "regime" : "duration_curve", process, title);
        if (Double.isNaN(mean)) {
            section.note("For flows in m³/s, add a model of q_mean, or give that column.");
        } else {
            section.add(Sheet.list("statistics", "Daily flow").cell("q_mean", "Mean, m³/s", mean));
        }

        Sheet table = Sheet.table("flows", regime ? "Mean flows" : "Flows that are exceeded");
        double[] x = curves.positions();
        List<Interval> flows = IntStream.range(0, x.length)
                .mapToObj(point -> curves.at(site, point))
                .toList();
        for (int point = 0; point < x.length; point++) {
            section.flag(curves.flags(site, point));
            if (regime || LISTED.contains(x[point])) {
                table.row()
                        .cell(regime ? "month" : "exceeded", regime ? "Month" : "Share of time", x[point])
                        .cell("q", unit, flows.get(point));
            }
        }
        double[] q = Each.number(flows, Interval::value);
        double[] lower = Each.number(flows, Interval::lower);
        double[] upper = Each.number(flows, Interval::upper);
        // A river that runs dry has no place on a logarithmic axis.
        boolean logarithmic = !regime && Arrays.stream(lower).allMatch(flow -> flow > 0);
        double highest = Arrays.stream(upper).filter(Double::isFinite).max().orElse(1);
        var chart = new Chart(
                        title,
                        Axis.linear(regime ? "Month" : "Share of time exceeded"),
                        logarithmic ? Axis.logarithmic(unit) : Axis.linear(unit).covering(0, highest))
                .add(Mark.band(request.band(), Ink.series(0), x, lower, upper))
                .add(Mark.line("Estimate", Ink.series(0), x, q));
        return section.picture(chart.svg()).add(table);
    }
}
