package org.ungauged.study.flood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ungauged.flood.CorrelatedRegion;
import org.ungauged.flood.CorrelationExperiment;
import org.ungauged.flood.CorrelationExperiment.Entrant;
import org.ungauged.flood.CorrelationExperiment.Outcome;
import org.ungauged.gis.Centroids;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Table;
import org.ungauged.regional.Each;
import org.ungauged.regional.Estimator;
import org.ungauged.regional.Gauges;
import org.ungauged.regional.Need;
import org.ungauged.regional.Sites;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Family;
import org.ungauged.stats.Fitted;
import org.ungauged.stats.Folds;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.PoolingGroup;
import org.ungauged.stats.Skill;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.statistic.SamplingErrors;

/** The cross-correlation experiment on a run's gauges. It checks its inputs at once, before the long work. */
public final class SimulatedRegions {
    // Of regions times folds times gauges. Persiano's own experiment comes to 1,200,000.
    private static final long MOST_WORK = 2_000_000;

    /** What the user asks for: a number of regions, perhaps 0, for each mean cross-correlation. */
    public record Design(int realisations, List<Double> correlations, double alpha, int seed) {
        public static final Design NONE = new Design(0, List.of(), 0, 1);

        public Design {
            if (realisations == 0 && !correlations.isEmpty()) {
                throw InputException.that("correlation", "has no effect without realisations; give those too");
            }
            correlations = correlations.isEmpty() ? List.of(0.2, 0.6, 0.8) : List.copyOf(correlations);
        }
    }

    /** The regions of one mean cross-correlation, which is theta^(d/(1+alpha d)) at a distance of d miles. */
    public record Scenario(double correlation, double theta, double alpha) {}

    /** How a method did in the regions of one mean cross-correlation. */
    public record Row(double correlation, Outcome outcome) {}

    private final ComparisonGauges gauges;
    private final Design design;
    private final Folds folds;
    private final Centroids centroids;
    private final LMoments ratios;
    private final Fitted parent;
    private final int[] years;

    SimulatedRegions(ComparisonGauges gauges, Folds folds, Design design) {
        this.gauges = gauges;
        this.design = design;
        this.folds = folds;
        Limits.GLS_GAUGES.check("gauges", folds.rows());
        long work = (long) design.realisations() * design.correlations().size() * folds.count() * folds.rows();
        if (work > MOST_WORK) {
            throw InputException.of(
                    "realisations",
                    "times the correlations, the folds and the gauges they come to %d, and at most"
                            + " %d are run; give fewer realisations or folds",
                    work,
                    MOST_WORK);
        }
        centroids = Optional.ofNullable(gauges.centroids()).orElseThrow(() -> lacking(gauges.unlocated()));
        Gauges.Series records = gauges.series();
        if (records.poolable().length == 0) {
            throw lacking(ComparisonGauges.RECORDS);
        }
        PoolingGroup group = records.all().pick(records.poolable());
        ratios = group.average();
        parent = Family.LN3.fit(ratios).orElseThrow(() -> lacking("a mean L-CA between -0.95 and 0.95"));
        years = years(records.all().years(), group.stationYears() / group.size());
    }

    private static InputException lacking(String what) {
        return InputException.of(
                "realisations", "the experiment needs gauges with %s; give those, or leave it out", what);
    }

    private int[] years(int[] own, int usual) {
        int[] lengths = Arrays.stream(own)
                .map(length ->
                        length >= PoolingGroup.FEWEST_YEARS && length <= ComparisonGauges.MOST_YEARS ? length : usual)
                .toArray();
        GaugeRows rows = gauges.rows();
        rows.warn(
                Concern.VALUE_DERIVED,
                rows.rowsOf(gauge -> lengths[gauge] != own[gauge]),
                "These gauges have no usable record length, so the experiment gives each %d years: %s.",
                usual);
        return lengths;
    }

    /** Generalised least squares, against the estimators that borrow from neighbours. */
    private Map<String, Entrant> entrants(Sites sites, Collection<Estimator> estimators) {
        double spreadShare = new SamplingErrors("", gauges.series().returnPeriod()).spreadShare();
        int[] all = sites.terms();
        int[] area = Each.where(all, sites::isArea);
        Map<String, Entrant> entrants = new LinkedHashMap<>();
        if (area.length == 1 && all.length > 1) {
            entrants.put("GLS_AREA", CorrelationExperiment.gls(area, spreadShare));
        }
        entrants.put("GLS", CorrelationExperiment.gls(all, spreadShare));
        estimators.stream()
                .filter(one ->
                        one.needs().contains(Need.CENTROIDS) || one.needs().contains(Need.OUTLINES))
                .forEach(one -> entrants.put(one.id(), new Entrant(all, concurrence -> one.hasty())));
        return entrants;
    }

    Results run(Gauges truth, Collection<Estimator> estimators, Progress progress) {
        double period = gauges.series().returnPeriod();
        var experiment = new CorrelationExperiment(truth, parent, ratios.lcv(), period, folds);
        double[] x = gauges.rows().pick(centroids.x());
        double[] y = gauges.rows().pick(centroids.y());
        List<Row> rows = new ArrayList<>();
        List<Scenario> scenarios = new ArrayList<>();
        int count = design.correlations().size();
        for (int i = 0; i < count; i++) {
            double mean = design.correlations().get(i);
            Progress part = progress.part((double) i / count, (i + 1.0) / count);
            var region = new CorrelatedRegion(x, y, years, mean, design.alpha());
            if (Math.abs(region.meanCorrelation() - mean) > 1e-6) {
                throw InputException.of(
                        "correlation",
                        "gauges at these centroids cannot have a mean of %s; give a higher one, or a lower alpha",
                        mean);
            }
            scenarios.add(new Scenario(mean, region.theta(), design.alpha()));
            experiment
                    .run(region, entrants(truth.sites(), estimators), design.realisations(), design.seed(), part)
                    .forEach(outcome -> rows.add(new Row(mean, outcome)));
        }
        return new Results(ratios, period, design.realisations(), List.copyOf(scenarios), List.copyOf(rows));
    }

    /** What the experiment found, with the ratios of its parent distribution. */
    public record Results(
            LMoments parent, double returnPeriod, int realisations, List<Scenario> scenarios, List<Row> rows) {
        Json report() {
            return new Json()
                    .put("parent", Family.LN3)
                    .put("lcv", parent.lcv())
                    .put("lca", parent.lca())
                    .put("return_period", returnPeriod)
                    .put("scenarios", scenarios);
        }

        public Table table(Notices notices) {
            List<Outcome> outcomes = rows.stream().map(Row::outcome).toList();
            var flags = new Flags(rows.size());
            for (int row = 0; row < rows.size(); row++) {
                flags.addIf(outcomes.get(row).regions().size() < realisations, row, Flag.NO_FIT);
            }
            if (flags.rowsWith(Flag.NO_FIT).length > 0) {
                notices.add(
                        Flag.NO_FIT,
                        "",
                        "In some simulated regions a method could not be fitted; its scores leave those out (flag no_fit).");
            }
            List<String> ids = IntStream.rangeClosed(1, rows.size())
                    .mapToObj(String::valueOf)
                    .toList();
            return FeatureOutput.table("experiment", ids, notices)
                    .number("correlation", row -> rows.get(row).correlation())
                    .text("method", row -> outcomes.get(row).method())
                    .text("against", row -> outcomes.get(row).against().name())
                    .count("realisations", row -> outcomes.get(row).regions().size())
                    .number("rmse_ln", row -> outcomes.get(row).rmseLn())
                    .number("rmse_ln_se", row -> outcomes.get(row).rmseLnError())
                    .number("rbias", row -> outcomes.get(row).mean(Skill::relativeBias))
                    .number("rmsne", row -> outcomes.get(row).mean(Skill::rmsNormalisedError))
                    .number("rnse", row -> outcomes.get(row).mean(Skill::relativeNse))
                    .build(flags);
        }
    }
}
