package org.ungauged.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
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
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.QuantileColumns;

/** The depth-duration-frequency table in a site report. */
final class SiteRainfall {
    private final SiteSections report;
    private final double[] hours;
    private final double[] periods;
    private final double[][] depths;

    private SiteRainfall(SiteSections report, Layer table) {
        this.report = report;
        hours = table.numbers("duration_h");
        periods = table.numbers("period");
        depths = new double[][] {table.numbers("depth_mm"), table.numbers("lower"), table.numbers("upper")};
    }

    static void add(SiteSections report, GivenModel model, Progress progress) {
        SiteSections.Settings settings = report.settings();
        SiteBasins sites = report.sites();
        Map<String, Object> more = new HashMap<>();
        more.put("returnPeriod", Arrays.stream(settings.periods()).boxed().toList());
        if (!settings.durations().isEmpty()) {
            more.put("duration", settings.durations());
        }
        if (settings.dem() != null) {
            more.put("dem", settings.dem());
        }
        InnerRun run = report.run(model, more, progress);
        Layer result = run.layer("result");
        Layer table = run.layer("table");
        List<String> passed = new ArrayList<>();
        for (String column : List.of("idf_a", "idf_n")) {
            if (sites.fill(column, result.numbers(column))) {
                passed.add(column);
            }
        }
        var rainfall = new SiteRainfall(report, table);
        List<int[]> rows = report.rows(table);
        String[] flags = result.texts("flags");
        String[] ofRows = table.texts("flags");
        report.add(site -> {
            Section section = rainfall.section(rows.get(site)).flag(flags[site]);
            Arrays.stream(rows.get(site)).forEach(row -> section.flag(ofRows[row]));
            return passed.isEmpty()
                    ? section
                    : section.note("The basin's " + String.join(" and ", passed) + " come from this model.");
        });
    }

    private Section section(int[] rows) {
        Section section = new Section("rainfall", "RainfallAtSite", "Extreme rainfall")
                .note(
                        report.sites().areOutlined()
                                ? "These are means of point depths over the basin, with no areal reduction."
                                : "These are depths at the outlet, since the basin's outline is unknown.");
        Sheet table = Sheet.table("depths", "Depth in mm, by return period");
        for (double duration :
                Arrays.stream(Vectors.pick(hours, rows)).distinct().toArray()) {
            table.row().cell("duration_h", "Hours", duration);
            Arrays.stream(rows)
                    .filter(row -> hours[row] == duration)
                    .forEach(row -> table.cell(
                            "h" + QuantileColumns.name(periods[row]).substring(1),
                            Numbers.brief(periods[row]) + " years",
                            new Interval(depths[0][row], depths[1][row], depths[2][row])));
        }
        double[] all = report.settings().periods();
        var chart = new Chart("Depth against duration", Axis.logarithmic("Duration, h"), Axis.linear("Depth, mm"));
        for (int i = all.length - 1; i >= 0; i--) {
            double period = all[i];
            int[] own =
                    Arrays.stream(rows).filter(row -> periods[row] == period).toArray();
            Ink ink = Ink.shade((double) i / (all.length - 1));
            chart.add(Mark.line(
                    Numbers.brief(period) + " years", ink, Vectors.pick(hours, own), Vectors.pick(depths[0], own)));
        }
        return section.picture(chart.svg()).add(table);
    }
}
