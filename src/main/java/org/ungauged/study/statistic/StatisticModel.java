package org.ungauged.study.statistic;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Layer;
import org.ungauged.model.ReportSites;
import org.ungauged.model.Stored;
import org.ungauged.report.Json;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.study.GaugePlacements;
import org.ungauged.study.Nesting;
import org.ungauged.study.Validation;

/** A fit of one statistic, ready for any sites. It never changes, so runs and threads may share it. */
public interface StatisticModel {
    /** What the settings of every method have. */
    interface Settings {
        /** The column of the gauges that is estimated. */
        String value();

        List<String> descriptors();
    }

    Settings settings();

    /** The gauges, and what the others predict for each. */
    Validation validation();

    /** The report's entries on the fit. */
    Json report(double confidence);

    Stored stored();

    /** Estimates the rows of a layer, which may be the gauges, and no others. Notices go to those of the layer. */
    Estimates at(Layer targets, Nesting nesting, Progress progress);

    /** The same, where any rivers serve only to nest the targets with the gauges. */
    default Estimates at(Layer targets, @Nullable Layer rivers, Notices notices, Progress progress) {
        var nesting = new Nesting(validation().gauges().reportingTo(notices), new GaugePlacements(rivers));
        return at(targets.reportingTo(notices), nesting, progress);
    }

    /** Estimates the rivers in agreement with the targets; empty if this model cannot. */
    default Optional<Estimates> onRivers(Layer rivers, Estimates targets, Nesting nesting, Progress progress) {
        return Optional.empty();
    }

    /** The sites of a report in the form that this method needs. */
    default ReportSites.Centred targets(ReportSites sites, Notices notices) {
        return new ReportSites.Centred(sites.targets(notices), new boolean[sites.size()]);
    }
}
