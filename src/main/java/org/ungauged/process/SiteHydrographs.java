package org.ungauged.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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

/** The design hydrographs in a site report: the peaks of a flood model, in the shape of a reduction model. */
final class SiteHydrographs {
    private static final double MILLION = 1e6;

    /** What DesignHydrograph gives for one return period, and each site's rows in that. */
    private record Wave(double period, Layer flows, List<int[]> flowRows, Layer volumes, List<int[]> volumeRows) {}

    private SiteHydrographs() {}

    static void add(SiteSections report, StoredModel model, Progress progress) {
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
            waves.add(new Wave(period, flows, report.rows(flows), volumes, report.rows(volumes)));
        }
        String[] flags = shapes.texts("flags");
        report.add(site -> new Section("hydrograph", "DesignHydrograph", "Design hydrograph")
                .note("The intervals carry the uncertainty of the peak, not that of the shape.")
                .flag(flags[site])
                .picture(chart(waves, site, report.settings().band()))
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
            sheet.row().cell("duration_h", "Hours", cell(first, site, i, "duration_h"));
            for (Wave wave : waves) {
                sheet.cell(
                        "hm3_" + QuantileColumns.name(wave.period()).substring(1),
                        Numbers.brief(wave.period()) + " years",
                        new Interval(
                                cell(wave, site, i, "volume_m3") / MILLION,
                                cell(wave, site, i, "volume_lo") / MILLION,
                                cell(wave, site, i, "volume_hi") / MILLION));
            }
        }
        return sheet;
    }

    private static double cell(Wave wave, int site, int duration, String column) {
        return wave.volumes().numbers(column)[wave.volumeRows().get(site)[duration]];
    }

    private static String chart(List<Wave> waves, int site, String band) {
        var chart = new Chart("Design hydrograph", Axis.linear("Hours from the peak"), Axis.linear("Discharge, m³/s"));
        for (int i = waves.size() - 1; i >= 0; i--) {
            Wave wave = waves.get(i);
            int[] rows = wave.flowRows().get(site);
            double[] hours = Vectors.pick(wave.flows().numbers("t_h"), rows);
            Ink ink = Ink.series(waves.size() - 1 - i);
            if (i == waves.size() - 1) {
                chart.add(Mark.band(
                        band,
                        ink,
                        hours,
                        Vectors.pick(wave.flows().numbers("q_lo"), rows),
                        Vectors.pick(wave.flows().numbers("q_hi"), rows)));
            }
            chart.add(Mark.line(
                    Numbers.brief(wave.period()) + " years",
                    ink,
                    hours,
                    Vectors.pick(wave.flows().numbers("q"), rows)));
        }
        return chart.svg();
    }
}
