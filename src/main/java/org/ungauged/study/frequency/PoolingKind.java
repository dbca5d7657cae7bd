package org.ungauged.study.frequency;

import java.util.List;
import org.ungauged.flood.RegionOfInfluence.Method;
import org.ungauged.gis.Flags;
import org.ungauged.model.Description;
import org.ungauged.model.ModelKind;
import org.ungauged.model.ReportSites;
import org.ungauged.model.Stored;
import org.ungauged.report.Json;
import org.ungauged.report.Records;
import org.ungauged.report.Section;
import org.ungauged.report.Sheet;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.table.GaugeMoments;

/** The model of a region of influence. Pools are formed anew for each target, so its fit is the gauges' statistics. */
public final class PoolingKind implements ModelKind.OfSites<PoolingStudy> {
    public static final PoolingKind KIND = new PoolingKind();

    private static final PoolingSettings ABSENT =
            new PoolingSettings(List.of(), Method.PLAIN, List.of(), List.of(), null, null, 2.5, 2, 2, 10, 500);

    private PoolingKind() {}

    @Override
    public String id() {
        return "RegionOfInfluence";
    }

    @Override
    public Stored write(PoolingStudy study) {
        PooledGauges gauges = study.gauges();
        return Stored.of(
                study.settings(), Records.json(gauges.moments()), gauges.rows().layer());
    }

    @Override
    public PoolingStudy read(Stored stored, Notices notices, Progress progress) {
        PoolingSettings settings = stored.settings(ABSENT);
        if (settings.descriptors().isEmpty()) {
            throw Json.damaged("its setting descriptors is missing");
        }
        GaugeMoments.COLUMNS.forEach(
                name -> stored.fit().numbers(name, stored.gauges().size()));
        GaugeMoments moments = Records.read(stored.fit(), GaugeMoments.class);
        return new PoolingStudy(stored.gauges(), moments, false, settings, progress);
    }

    @Override
    public Description describe(PoolingStudy study, ReportSites sites, Notices notices, Progress progress) {
        if (!sites.has("q_index")) {
            throw new InputException("It needs an index flood; give a model of q_index too, or that column");
        }
        ReportSites.Request asked = sites.request();
        var request = new PooledFloods.Request(asked.distribution(), asked.periods(), asked.confidence());
        PooledFloods found = study.at(sites.targets(notices), request, notices, progress);
        Flags flags = found.flags();
        double[] index = sites.column("q_index");
        var description = new Description(site -> {
            Section section = new Section("floods", id(), "Floods, by a region of influence")
                    .note("The growth curve is pooled from the gauges " + String.join(", ", found.members(site, 2))
                            + ". The distribution is " + request.law() + "; its choice is not in the intervals.")
                    .flag(flags.of(site));
            sites.scaledBy("q_index", "mean annual flood", site, section);
            if (study.settings().isSizedByPeriod()) {
                section.note("The pool is sized for the " + Numbers.brief(request.longest())
                        + "-year flood, as the model has no stationYears, so a run for shorter periods can differ.");
            }
            found.floods(site)
                    .ifPresent(floods -> SiteFloodCurve.draw(section, floods, asked, "-year flood by pooling"));
            return section.add(
                    Sheet.list("statistics", "Annual maximum flood").cell("q_index", "Mean, m³/s", index[site]));
        });
        return SiteFloodCurve.columns(description, sites, found::floods)
                .uses(study.settings().names())
                .validation(found.validation().json(asked.confidence()));
    }
}
