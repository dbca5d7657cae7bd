package org.ungauged.study.statistic;

import java.util.Locale;
import java.util.Map;
import org.ungauged.gis.Flags;
import org.ungauged.model.Description;
import org.ungauged.model.ModelKind;
import org.ungauged.model.ReportSites;
import org.ungauged.model.Stored;
import org.ungauged.report.Section;
import org.ungauged.report.Sheet;
import org.ungauged.report.Sheet.Interval;
import org.ungauged.run.Flag;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;

/** The four kinds of model of one statistic. They differ in how they are read, and have the same section in a site report. */
public enum StatisticKind implements ModelKind.OfSites<StatisticModel> {
    TOP_KRIGING("TopKriging"),
    REGRESSION("RegionalRegression"),
    ALONG_STREAM("AlongStream"),
    NETWORK_KRIGING("NetworkKriging");

    private static final Map<String, String> HEADINGS =
            Map.of("q_index", "Mean annual flood, m³/s", "q_mean", "Mean flow, m³/s");

    private final String id;

    StatisticKind(String id) {
        this.id = id;
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public Stored write(StatisticModel model) {
        return model.stored();
    }

    @Override
    public StatisticModel read(Stored stored, Notices notices, Progress progress) {
        return switch (this) {
            case TOP_KRIGING -> TopKrigingStudy.read(stored, progress);
            case REGRESSION -> RegressionStudy.read(stored, progress);
            case ALONG_STREAM -> AlongStreamStudy.read(stored, progress);
            case NETWORK_KRIGING -> NetworkKrigingStudy.read(stored, progress);
        };
    }

    @Override
    public Description describe(StatisticModel model, ReportSites sites, Notices notices, Progress progress) {
        ReportSites.Centred targets = model.targets(sites, notices);
        Estimates found = model.at(targets.targets(), sites.rivers().layer(), notices, progress);
        Flags flags = Flags.of(targets.targets());
        for (int site = 0; site < sites.size(); site++) {
            flags.addAll(site, found.rows().flags().of(site));
            flags.addIf(targets.rough()[site] && !flags.has(site, Flag.GAUGED), site, Flag.NO_CENTROID);
        }
        String value = model.settings().value();
        double confidence = sites.request().confidence();
        return new Description(site -> section(value, found, site, confidence).flag(flags.of(site)))
                .estimate(value.toLowerCase(Locale.ROOT), found.rows().estimates(), confidence)
                .uses(model.settings().descriptors())
                .validation(model.validation().json(confidence));
    }

    private Section section(String value, Estimates found, int site, double confidence) {
        String heading = HEADINGS.getOrDefault(value.toLowerCase(Locale.ROOT), value);
        Estimate estimate = found.rows().estimates()[site];
        double z = Estimate.variate(confidence);
        Sheet sheet = Sheet.list("estimate", "Estimate")
                .cell("column", "Of the gauges' column", value)
                .cell("value", heading, new Interval(estimate.value(), estimate.bound(-z), estimate.bound(z)));
        if (!found.donations().isEmpty()) {
            Estimates.Donation donation = found.donations().get(site);
            sheet.cell("method", "Method", donation.method()).cell("donor", "Donor gauge", donation.donor());
        }
        return new Section("estimate", id, heading.replace(", m³/s", "") + ", by " + id).add(sheet);
    }
}
