package org.ungauged.study.hydrograph;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ungauged.flood.Hydrograph;
import org.ungauged.flood.ReductionCurve;
import org.ungauged.gis.Layer;
import org.ungauged.model.Description;
import org.ungauged.model.ModelKind;
import org.ungauged.model.ReportSites;
import org.ungauged.model.Stored;
import org.ungauged.report.Axis;
import org.ungauged.report.Chart;
import org.ungauged.report.Ink;
import org.ungauged.report.Json;
import org.ungauged.report.Records;
import org.ungauged.report.Section;
import org.ungauged.report.Sheet;
import org.ungauged.report.Sheet.Interval;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.hydrograph.ReductionModel.Choice;
import org.ungauged.study.hydrograph.ReductionStudy.Settings;

/** The model of FloodReduction. It holds the gauges' curves and the choice of method, from which the rest follows. */
public final class ReductionKind implements ModelKind.OfSites<ReductionModel> {
    public static final ReductionKind KIND = new ReductionKind();
    private static final String LOST = "lost_to_gaps";
    private static final double MILLION = 1e6;

    private ReductionKind() {}

    @Override
    public String id() {
        return "FloodReduction";
    }

    @Override
    public Stored write(ReductionModel model) {
        List<Json> curves =
                model.gauges().curves().stream().map(ReductionKind::json).toList();
        Json fit = Records.json(model.choice()).put("curves", curves);
        return Stored.of(model.settings, fit, model.gauges().layer());
    }

    private static Json json(OwnCurve own) {
        var json = new Json();
        if (own.exists()) {
            json.put("b", own.curve().b()).put("c", own.curve().c()).put("r", own.r());
        }
        if (own.hasSeries()) {
            json.put("years", (int) own.years()).put("events", (int) own.events());
            json.put("ratios", own.ratios()).put("errors", own.errors()).put(LOST, own.lostToGaps());
        }
        return json;
    }

    @Override
    public ReductionModel read(Stored stored, Notices notices, Progress progress) {
        Settings settings = stored.settings(Settings.USUAL);
        double[] hours = settings.hours();
        List<OwnCurve> curves = stored.fit().objects("curves").stream()
                .map(json -> json.has("b") ? own(json, hours) : OwnCurve.none(hours))
                .toList();
        var gauges = new OwnCurves(stored.gauges(), hours, curves);
        return new ReductionModel(settings, Records.read(stored.fit(), Choice.class), gauges, progress);
    }

    private static OwnCurve own(Json json, double[] hours) {
        var curve = new ReductionCurve(json.number("b"), json.number("c"));
        double r = json.has("r") ? json.number("r") : Double.NaN;
        if (!(curve.b() > 0 && curve.c() > 0) || r < 0 || r > 1) {
            throw Json.damaged("one of its curves is out of range");
        } else if (!json.has("years")) {
            return OwnCurve.of(curve.b(), curve.c(), r, hours);
        }
        double[] ratios = json.numbers("ratios", hours.length);
        double[] errors = json.numbers("errors", hours.length);
        double lost = json.has(LOST) ? json.number(LOST) : 0;
        return new OwnCurve(curve, r, json.number("years"), json.number("events"), ratios, errors, lost);
    }

    /** The design hydrographs: the peaks of a flood model, in the shape of this one. */
    @Override
    public Description describe(ReductionModel model, ReportSites sites, Notices notices, Progress progress) {
        double[] periods = sites.request().designPeriods();
        if (!Arrays.stream(periods).mapToObj(QuantileColumns::name).allMatch(sites::has)) {
            throw new InputException("A hydrograph needs its peak; give a model of FloodMap too");
        }
        Layer targets = sites.targets(notices);
        BasinCurves curves = model.at(targets, null, notices, progress);
        // What a site lacks has been said by the models that it comes from.
        Layer shaped = targets.reportingTo(new Notices())
                .withNumbers("b", site -> curves.shape(site).curve().b())
                .withNumbers("c", site -> curves.shape(site).curve().c())
                .withNumbers("r", site -> curves.shape(site).r());
        List<HydrographStudy> studies = Arrays.stream(periods)
                .mapToObj(
                        period -> new HydrographStudy(shaped, HydrographStudy.Settings.usual(period), shaped.notices()))
                .toList();
        String peak = QuantileColumns.name(periods[0]);
        String origin = sites.origin(peak)
                .map(name -> "The peaks are those of " + name + ".")
                .orElse("The peaks and their intervals are the columns such as " + peak
                        + " of the rivers or the points,"
                        + " so the intervals have the confidence that those were made with, not that of this page.");
        String band = sites.origin(peak).isPresent() ? sites.request().band() : "Given interval";
        var description = new Description(site -> {
            Section section = new Section("hydrograph", "DesignHydrograph", "Design hydrograph")
                    .note(origin + " The intervals carry the uncertainty of the peak, not that of the shape."
                            + (periods.length > 1 ? " The chart shows that of the longest return period." : ""));
            List<DesignFlood> floods =
                    studies.stream().map(study -> study.flood(site)).toList();
            return sites.inheritDoubts(peak, site, section)
                    .flag(curves.flags(site))
                    .picture(chart(periods, floods, band))
                    .add(shape(curves.shape(site)))
                    .add(volumes(periods, floods));
        });
        List.of("b", "c", "r").forEach(column -> description.estimate(column, shaped.numbers(column)));
        description.uses(model.settings.descriptors());
        return model.isValidated()
                ? description.validation(model.scores(sites.request().confidence()))
                : description;
    }

    private static Sheet shape(Hydrograph shape) {
        ReductionCurve curve = shape.curve();
        Sheet sheet = Sheet.list("shape", "Shape");
        if (curve.b() == ReductionCurve.LIMIT_B) {
            sheet.cell("k", "Exponential decay k, 1/h", curve.b() * curve.c());
        } else {
            sheet.cell("b", "Reduction b, 1/h", curve.b()).cell("c", "Exponent c", curve.c());
        }
        return sheet.cell("r", "Share after the peak r", shape.r());
    }

    private static Sheet volumes(double[] periods, List<DesignFlood> floods) {
        Sheet sheet = Sheet.table("volumes", "Largest volume, million m³");
        for (double hours : floods.get(0).exists() ? HydrographStudy.USUAL_DURATIONS : List.<Double>of()) {
            sheet.row().cell("duration_h", "Hours", hours);
            for (int i = 0; i < periods.length; i++) {
                DesignFlood flood = floods.get(i);
                double[] hm3 = DoubleStream.of(flood.peak(), flood.lower(), flood.upper())
                        .map(peak -> peak * flood.seconds(hours) / MILLION)
                        .toArray();
                String key = "hm3_" + QuantileColumns.name(periods[i]).substring(1);
                sheet.cell(key, Numbers.brief(periods[i]) + " years", new Interval(hm3[0], hm3[1], hm3[2]));
            }
        }
        return sheet;
    }

    private static String chart(double[] periods, List<DesignFlood> floods, String band) {
        Hydrograph shape = floods.get(0).shape();
        double after = shape.r() * shape.mainSpan();
        double before = after - shape.mainSpan();
        var chart = new Chart("Design hydrograph", Axis.linear("Hours from the peak"), Axis.linear("Discharge, m³/s"));
        for (int i = floods.size() - 1; i >= 0; i--) {
            DesignFlood flood = floods.get(i);
            double[] hours = Arrays.stream(flood.times())
                    .filter(time -> time >= before && time <= after)
                    .toArray();
            Ink ink = Ink.series(floods.size() - 1 - i);
            if (i == floods.size() - 1) {
                chart.add(flood.band(band, ink, hours));
            }
            chart.add(flood.line(Numbers.brief(periods[i]) + " years", ink, hours));
        }
        return chart.svg();
    }
}
