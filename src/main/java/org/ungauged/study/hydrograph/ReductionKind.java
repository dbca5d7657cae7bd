package org.ungauged.study.hydrograph;

import java.util.List;
import org.ungauged.flood.ReductionCurve;
import org.ungauged.model.Description;
import org.ungauged.model.ModelKind;
import org.ungauged.model.ReportSites;
import org.ungauged.model.Stored;
import org.ungauged.report.Json;
import org.ungauged.report.Records;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.study.hydrograph.ReductionModel.Choice;
import org.ungauged.study.hydrograph.ReductionStudy.Settings;

/** The model of FloodReduction. It holds the gauges' curves and the choice of method, from which the rest follows. */
public final class ReductionKind implements ModelKind.OfSites<ReductionModel> {
    public static final ReductionKind KIND = new ReductionKind();
    private static final String LOST = "lost_to_gaps";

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
        var gauges = new GaugedCurves(stored.gauges(), hours, curves);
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

    @Override
    public Description describe(ReductionModel model, ReportSites sites, Notices notices, Progress progress) {
        return HydrographSection.describe(model, sites, notices, progress);
    }
}
