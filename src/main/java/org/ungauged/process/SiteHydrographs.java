package org.ungauged.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ungauged.flood.Hydrograph;
import org.ungauged.flood.ReductionCurve;
import org.ungauged.gis.Layer;
import org.ungauged.report.Axis;
import org.ungauged.report.Chart;
import org.ungauged.report.Ink;
import org.ungauged.report.Mark;
import org.ungauged.report.Section;
import org.ungauged.report.Sheet;
import org.ungauged.report.Sheet.Interval;
import org.ungauged.run.InputException;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.QuantileColumns;

/** The design hydrographs in a site report: the peaks of a flood model, in the shape of a reduction model. */
final class SiteHydrographs {
    private static final double MILLION = 1e6;

    /** The columns of a table that has a value and its bounds for each number of hours. */
    private record Series(double[] hours, double[] values, double[] lower, double[] upper) {
        static Series of(Layer table, String hours, String value, String stem) {
            return new Series(
                    table.numbers(hours),
                    table.numbers(value),
                    table.numbers(stem + "_lo"),
                    table.numbers(stem + "_hi"));
        }
    }

    /** What DesignHydrograph gives for one return period, and each site's rows in that. */
    private record Wave(double period, Series flows, List<int[]> flowRows, Series volumes, List<int[]> volumeRows) {}

    private SiteHydrographs() {}

    static void add(SiteSections report, GivenModel model, Progress progress) {
        SiteBasins sites = report.sites();
        double[] periods = report.settings().designPeriods();
        if (!Arrays.stream(periods).mapToObj(QuantileColumns::name).allMatch(sites::has)) {
            throw new InputException("A hydrograph needs its peak; give a model of FloodMap too");
        }
        Layer shapes = report.run(model, Map.of(), progress.part(0, 0.5)).layer("result");
        List.of("b", "c", "r").forEach(column -> sites.set(column, shapes.numbers(column)));
        List<Wave> waves = new ArrayList<>();
        for (double period : periods) {
            InnerRun run = report.run(
                    "DesignHydrograph", Map.of("sites", sites.targets(), "returnPeriod", period), progress.part(1, 1));
            Layer flows = run.layer("result");
            Layer volumes = run.layer("volumes");
            waves.add(new Wave(
                    period,
                    Series.of(flows, "t_h", "q", "q"),
                    report.rows(flows),
                    Series.of(volumes, "duration_h", "volume_m3", "volume"),
                    report.rows(volumes)));
        }
        String[] flags = shapes.texts("flags");
        String peak = QuantileColumns.name(periods[0]);
        String origin = report.origin(peak)
                .map(name -> "The peaks are those of " + name + ".")
                .orElse("The peaks and their intervals are the columns such as " + peak
                        + " of the rivers or the points,"
                        + " so the intervals have the confidence that those were made with, not that of this page.");
        String band = report.origin(peak).isPresent() ? report.settings().band() : "Given interval";
        report.add(site -> new Section("hydrograph", "DesignHydrograph", "Design hydrograph")
                .note(origin + " The intervals carry the uncertainty of the peak, not that of the shape."
                        + (periods.length > 1 ? " The chart shows that of the longest return period." : ""))
                .flag(report.flagsOf(peak, site))
                .flag(flags[site])
                .picture(chart(waves, site, hydrograph(sites, site), band))
                .add(shape(sites, site))
                .add(volumes(waves, site)));
    }

    private static Sheet shape(SiteBasins sites, int site) {
        double b = sites.column("b")[site];
        double c = sites.column("c")[site];
        Sheet sheet = Sheet.list("shape", "Shape");
        if (b == ReductionCurve.LIMIT_B) {
            sheet.cell("k", "Exponential decay k, 1/h", b * c);
        } else {
            sheet.cell("b", "Reduction b, 1/h", b).cell("c", "Exponent c", c);
        }
        return sheet.cell("r", "Share after the peak r", sites.column("r")[site]);
    }

    private static Sheet volumes(List<Wave> waves, int site) {
        Sheet sheet = Sheet.table("volumes", "Largest volume, million m³");
        Wave first = waves.get(0);
        for (int i = 0; i < first.volumeRows().get(site).length; i++) {
            sheet.row()
                    .cell(
                            "duration_h",
                            "Hours",
                            first.volumes().hours()[first.volumeRows().get(site)[i]]);
            for (Wave wave : waves) {
                int row = wave.volumeRows().get(site)[i];
                sheet.cell(
                        "hm3_" + QuantileColumns.name(wave.period()).substring(1),
                        Numbers.brief(wave.period()) + " years",
                        new Interval(
                                wave.volumes().values()[row] / MILLION,
                                wave.volumes().lower()[row] / MILLION,
                                wave.volumes().upper()[row] / MILLION));
            }
        }
        return sheet;
    }

    private static Hydrograph hydrograph(SiteBasins sites, int site) {
        return new Hydrograph(
                new ReductionCurve(sites.column("b")[site], sites.column("c")[site]), sites.column("r")[site]);
    }

    private static String chart(List<Wave> waves, int site, Hydrograph shape, String band) {
        double after = shape.r() * shape.mainSpan();
        double before = after - shape.mainSpan();
        var chart = new Chart("Design hydrograph", Axis.linear("Hours from the peak"), Axis.linear("Discharge, m³/s"));
        for (int i = waves.size() - 1; i >= 0; i--) {
            Wave wave = waves.get(i);
            int[] rows = Arrays.stream(wave.flowRows().get(site))
                    .filter(row ->
                            wave.flows().hours()[row] >= before && wave.flows().hours()[row] <= after)
                    .toArray();
            double[] hours = Vectors.pick(wave.flows().hours(), rows);
            Ink ink = Ink.series(waves.size() - 1 - i);
            if (i == waves.size() - 1) {
                chart.add(Mark.band(
                        band,
                        ink,
                        hours,
                        Vectors.pick(wave.flows().lower(), rows),
                        Vectors.pick(wave.flows().upper(), rows)));
            }
            chart.add(Mark.line(
                    Numbers.brief(wave.period()) + " years",
                    ink,
                    hours,
                    Vectors.pick(wave.flows().values(), rows)));
        }
        return chart.svg();
    }
}
