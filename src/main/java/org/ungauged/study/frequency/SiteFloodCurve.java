package org.ungauged.study.frequency;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import org.ungauged.flood.Quantiles;
import org.ungauged.model.Description;
import org.ungauged.model.ReportSites;
import org.ungauged.regional.Each;
import org.ungauged.report.Axis;
import org.ungauged.report.Chart;
import org.ungauged.report.Ink;
import org.ungauged.report.Mark;
import org.ungauged.report.Section;
import org.ungauged.report.Sheet;
import org.ungauged.report.Sheet.Interval;
import org.ungauged.run.Numbers;
import org.ungauged.study.QuantileColumns;

/** How a site report shows design floods, whichever model gave them. They are for the periods of its request. */
public final class SiteFloodCurve {
    private SiteFloodCurve() {}

    /** Marks a model as one of floods, and gives the basins columns such as q100, q100_lo and q100_hi. */
    public static Description columns(
            Description description, ReportSites sites, IntFunction<Optional<Quantiles>> floods) {
        QuantileColumns.forEach(
                sites.request().periods(),
                floods,
                (name, values) -> description.estimate(name, Each.number(sites.size(), values)));
        return description.ofFloods();
    }

    /** Adds the chart, the table and the headlines, in which words such as "-year flood" follow the period. */
    public static void draw(Section section, Quantiles floods, ReportSites.Request request, String heading) {
        double[] periods = request.periods();
        Sheet table = Sheet.table("quantiles", "Design floods");
        for (int i = 0; i < periods.length; i++) {
            var flood = new Interval(floods.values()[i], floods.lower()[i], floods.upper()[i]);
            table.row().cell("period", "Years", periods[i]).cell("q", "Peak, m³/s", flood);
            if (Arrays.binarySearch(request.designPeriods(), periods[i]) >= 0) {
                section.headline(Numbers.brief(periods[i]) + heading + ", m³/s", flood);
            }
        }
        double highest =
                Arrays.stream(floods.upper()).filter(Double::isFinite).max().orElse(0);
        var chart = new Chart(
                        "Flood frequency curve",
                        Axis.logarithmic("Return period, years"),
                        Axis.linear("Peak discharge, m³/s").covering(0, highest, floods.values()[periods.length - 1]))
                .add(Mark.band(request.band(), Ink.series(0), periods, floods.lower(), floods.upper()))
                .add(Mark.line("Estimate", Ink.series(0), periods, floods.values()));
        section.picture(chart.svg()).add(table);
    }
}
