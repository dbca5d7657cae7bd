package org.ungauged.process;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ungauged.gis.Layer;
import org.ungauged.report.Axis;
import org.ungauged.report.Chart;
import org.ungauged.report.Ink;
import org.ungauged.report.Mark;
import org.ungauged.report.Section;
import org.ungauged.report.Sheet;
import org.ungauged.report.Sheet.Interval;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;

/** The duration curve or the monthly regime in a site report. */
final class SiteCurves {
    private static final List<Double> LISTED = List.of(0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99);
    private static final List<Double> DRAWN = List.of(
            0.01, 0.02, 0.03, 0.05, 0.07, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95,
            0.97, 0.99);

    private final SiteSections report;
    private final String process;
    private final boolean regime;
    private final double[] axis;
    private final double[][] flows;
    private final String[] flags;

    private SiteCurves(SiteSections report, String process, Layer result, boolean regime) {
        this.report = report;
        this.process = process;
        this.regime = regime;
        axis = result.numbers(regime ? "month" : "exceeded");
        flows = new double[][] {result.numbers("q"), result.numbers("lower"), result.numbers("upper")};
        flags = result.texts("flags");
    }

    static void add(SiteSections report, GivenModel model, Progress progress) {
        SiteBasins sites = report.sites();
        boolean kriged = model.process().equals("FlowCurveKriging");
        if (kriged) {
            sites.requireOutlines();
        }
        boolean regime = !kriged && model.fit().text("kind").equals("REGIME");
        InnerRun run = report.run(model, regime ? Map.of() : Map.of("exceeded", DRAWN), progress);
        Layer statistics = run.layer("statistics");
        if (kriged) {
            sites.set("q_mean", statistics.numbers("q_mean"));
        }
        Layer result = run.layer("result");
        var curves = new SiteCurves(report, model.process(), result, regime);
        List<int[]> rows = report.rows(result);
        report.add(model, kriged ? List.of("q_mean") : List.of(), site -> {
            Section section = curves.section(rows.get(site), sites.column("q_mean")[site]);
            if (!kriged && !Double.isNaN(sites.column("q_mean")[site])) {
                report.scaledBy("q_mean", "mean flow", site, section);
            }
            if (!kriged
                    && !Double.isNaN(sites.column("q_mean")[site])
                    && Double.isNaN(sites.column("q_mean_sd")[site])) {
                section.note("The intervals take the mean flow as exact, for lack of q_mean_sd.");
            }
            String donors = kriged ? "" : statistics.texts("donors")[site].replace(";", ", ");
            if (donors.isEmpty()) {
                return section;
            }
            boolean formula = statistics.texts("weights")[site].isEmpty();
            return section.note(
                    (formula ? "It is a formula; the gauges most alike are " : "It is borrowed from the gauges ")
                            + donors + ".");
        });
    }

    private Section section(int[] rows, double mean) {
        String title = regime ? "Monthly regime" : "Flow-duration curve";
        String unit = report.sites().has("q_mean") ? "Flow, m³/s" : "Flow over its mean";
        var section = new Section(regime ? "regime" : "duration_curve", process, title);
        Arrays.stream(rows).forEach(row -> section.flag(flags[row]));
        if (Double.isNaN(mean)) {
            section.note("For flows in m³/s, add a model of q_mean, or give that column.");
        } else {
            section.add(Sheet.list("statistics", "Daily flow").cell("q_mean", "Mean, m³/s", mean));
        }

        Sheet table = Sheet.table("flows", regime ? "Mean flows" : "Flows that are exceeded");
        for (int row : rows) {
            if (regime || LISTED.contains(axis[row])) {
                table.row()
                        .cell(regime ? "month" : "exceeded", regime ? "Month" : "Share of time", axis[row])
                        .cell("q", unit, new Interval(flows[0][row], flows[1][row], flows[2][row]));
            }
        }
        return section.picture(chart(rows, title, unit)).add(table);
    }

    private String chart(int[] rows, String title, String unit) {
        double[] x = Vectors.pick(axis, rows);
        double[] lower = Vectors.pick(flows[1], rows);
        double[] upper = Vectors.pick(flows[2], rows);
        // A river that runs dry has no place on a logarithmic axis.
        boolean logarithmic = !regime && Arrays.stream(lower).allMatch(flow -> flow > 0);
        double highest = Arrays.stream(upper).filter(Double::isFinite).max().orElse(1);
        var chart = new Chart(
                        title,
                        Axis.linear(regime ? "Month" : "Share of time exceeded"),
                        logarithmic ? Axis.logarithmic(unit) : Axis.linear(unit).covering(0, highest))
                .add(Mark.band(report.settings().band(), Ink.series(0), x, lower, upper))
                .add(Mark.line("Estimate", Ink.series(0), x, Vectors.pick(flows[0], rows)));
        return chart.svg();
    }
}
