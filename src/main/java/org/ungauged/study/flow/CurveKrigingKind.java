package org.ungauged.study.flow;

import java.util.List;
import java.util.function.IntFunction;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurveKriging;
import org.ungauged.flow.GaugedCurves;
import org.ungauged.model.Description;
import org.ungauged.model.ModelKind;
import org.ungauged.model.ReportSites;
import org.ungauged.model.Stored;
import org.ungauged.report.Json;
import org.ungauged.report.Records;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.study.statistic.TopKrigingChoice;

/** The model of FlowCurveKriging: each gauge's curve, mean flow and TND, and the variograms. */
public final class CurveKrigingKind implements ModelKind.OfSites<CurveKrigingModel> {
    public static final CurveKrigingKind KIND = new CurveKrigingKind();

    private CurveKrigingKind() {}

    @Override
    public String id() {
        return "FlowCurveKriging";
    }

    @Override
    public Stored write(CurveKrigingModel model) {
        GaugedCurves gauged = model.kriging().gauges();
        IntFunction<Json> more =
                gauge -> new Json().put("q_mean", gauged.means()[gauge]).put("tnd", gauged.tnd()[gauge]);
        return model.gauges().write(model.settings(), more, new Json().put("chosen", model.variograms()));
    }

    @Override
    public CurveKrigingModel read(Stored stored, Notices notices, Progress progress) {
        var settings = stored.settings(CurveKrigingStudy.Settings.USUAL);
        Json fit = stored.fit();
        Progress preparing = progress.task("Preparing the gauges", 0, 0.8);
        var catchments = GaugeCatchments.read(stored.gauges(), settings.scaling(), preparing.part(0, 0.1));
        int fewest = CurveKrigingStudy.FEWEST_GAUGES;
        var gauges = CurveGauges.read(catchments.rows(), fit, CurveKind.DURATION, fewest, one -> one.number("q_mean"));
        double[] tnd = fit.objects("curves").stream()
                .mapToDouble(one -> one.number("tnd"))
                .toArray();
        List<TopKrigingChoice> chosen = settings.quantities().stream()
                .map(name -> Records.read(fit.object("chosen").object(name), TopKrigingChoice.class))
                .toList();
        GaugedCurves gauged = catchments.relate(gauges, tnd, preparing.part(0.1, 1));
        CurveKriging kriging = CurveKrigingStudy.solve(gauged, chosen, settings, notices, progress.part(0.8, 1));
        return new CurveKrigingModel(settings, catchments, gauges, chosen, kriging).checked(notices);
    }

    @Override
    public Description describe(CurveKrigingModel model, ReportSites sites, Notices notices, Progress progress) {
        sites.requireOutlines();
        double confidence = sites.request().confidence();
        var found = model.at(sites.targets(notices), CurveSection.DRAWN, confidence, notices, progress);
        var sections = new CurveSection(id(), found.curves(), true, sites.request());
        return new Description(site -> sections.of(site, found.means()[site]))
                .estimate("q_mean", found.means())
                .validation(model.validation(confidence).summary());
    }
}
