package org.ungauged.study.flow;

import org.ungauged.flow.CurveKind;
import org.ungauged.flow.GaugedCurves;
import org.ungauged.model.Description;
import org.ungauged.model.ModelKind;
import org.ungauged.model.ReportSites;
import org.ungauged.model.Stored;
import org.ungauged.report.Json;
import org.ungauged.report.Records;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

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
        return model.stored();
    }

    @Override
    public CurveKrigingModel read(Stored stored, Notices notices, Progress progress) {
        var settings = stored.settings(CurveKrigingStudy.Settings.USUAL);
        Json fit = stored.fit();
        Progress preparing = progress.task("Preparing the gauges", 0, 0.8);
        var catchments = GaugeCatchments.read(stored.gauges(), settings.scaling(), notices, preparing.part(0, 0.1));
        var gauges = CurveGauges.read(
                catchments.rows(),
                fit,
                CurveKind.DURATION,
                CurveKrigingStudy.FEWEST_GAUGES,
                gauge -> gauge.number("q_mean"));
        double[] tnd = fit.objects("curves").stream()
                .mapToDouble(gauge -> gauge.number("tnd"))
                .toArray();
        var variograms = Records.read(fit.object("chosen"), CurveVariograms.class);
        if (variograms.meanFlow().isPresent() != settings.krigesMeanFlow()) {
            throw Json.damaged("its variograms do not match its scaling");
        }
        GaugedCurves gauged = catchments.relate(gauges, tnd, notices, preparing.part(0.1, 1));
        return new CurveKrigingModel(settings, catchments, gauges, gauged, variograms, notices, progress.part(0.8, 1));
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
