package org.ungauged.study.frequency;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.AnnualPeaks;
import org.ungauged.flood.DesignFloods;
import org.ungauged.flood.FloodLaw;
import org.ungauged.flood.FloodSite;
import org.ungauged.flood.Quantiles;
import org.ungauged.flood.Statistic;
import org.ungauged.flood.Tcev;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.report.Json;
import org.ungauged.report.Records;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Family;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.TargetRows;
import org.ungauged.table.GaugeMoments;

/** The design floods of sites whose statistics are known. One without floods has a flag that names the cause. */
public final class QuantileStudy {
    public static final double LARGEST_SKEW = 5;
    private static final double EXTREME_LCA = 0.7;
    // The presets' printed η are within this share of those that their other parameters give.
    private static final double ETA_TOLERANCE = 0.02;

    /** Regional values for the sites that have none of their own. */
    public record Region(@Nullable Double lca, @Nullable Double skew, double skewMse) {}

    /** What to estimate. Of the regional values and the TCEV curve, only those that the law uses may be given. */
    public record Settings(DesignFloods.Settings design, Region region) {
        public Settings {
            FloodLaw law = design.law();
            requireUse("tcev", design.tcev(), law, law == FloodLaw.TCEV, "choose TCEV");
            requireUse("regionalSkew", region.skew, law, law == FloodLaw.LP3, "choose LP3, or give regionalLca");
            requireUse(
                    "regionalLca", region.lca, law, law.needsLca() && law != FloodLaw.LP3, "for LP3 give regionalSkew");
            if (law == FloodLaw.TCEV && design.tcev() == null) {
                throw InputException.that(
                        "tcev", "is missing; give a preset such as GENOVA, or lambda*,theta*,lambda1");
            }
        }

        private static void requireUse(
                String input, @Nullable Object value, FloodLaw law, boolean used, String remedy) {
            if (value != null && !used) {
                throw InputException.that(
                        input, "has no effect with distribution %s; leave it out, or %s", law, remedy);
            }
        }
    }

    private final DesignFloods.Settings settings;
    private final DesignFloods design;
    private final FloodLaw law;
    private final List<FloodSite> sites;
    private final GaugeMoments own;
    private final TargetRows rows;
    private final List<Optional<Quantiles>> quantiles;
    private final double[][] parameters;

    private QuantileStudy(Layer layer, Settings given) {
        settings = given.design;
        law = settings.law();
        var statistics = new SiteStatistics(layer, law, given.region);
        sites = statistics.read();
        own = statistics.own();
        design = new DesignFloods(settings);
        rows = TargetRows.of(layer);
        quantiles = new ArrayList<>(Collections.nCopies(layer.size(), Optional.empty()));
        parameters = new double[layer.size()][0];
    }

    public static QuantileStudy estimate(Layer sites, Settings settings, Notices notices, Progress progress) {
        Optional.ofNullable(settings.design.tcev()).ifPresent(curve -> doubt(curve, notices));
        var study = new QuantileStudy(sites.reportingTo(notices), settings);
        progress.task("Simulating", 0, 1).forEach(sites.size(), study::estimateRow);
        study.warn();
        return study;
    }

    private static void doubt(Tcev curve, Notices notices) {
        double mean = curve.etaOfUnitMean() / curve.eta();
        if (Math.abs(mean - 1) > ETA_TOLERANCE) {
            notices.add(
                    Concern.BIASED,
                    "tcev",
                    "With this eta the TCEV growth curve has a mean of %s, not 1.",
                    Numbers.brief(mean));
        }
        notices.add(
                Concern.PARTIAL_INTERVALS,
                "",
                "The TCEV growth curve is taken as exact, so the bands show only the error of the index flood.");
    }

    private void estimateRow(int row) {
        FloodSite site = sites.get(row);
        Flags flags = rows.flags();
        Optional<Quantiles> found = design.at(site);
        if (found.isEmpty()) {
            flags.add(row, cause(row));
            return;
        }
        List<Statistic> used = used(site);
        long unknown = used.stream().filter(one -> !hasError(one, site)).count();
        boolean noBand = unknown == used.size();
        boolean sampled = used.stream().anyMatch(Statistic::isSampled);
        quantiles.set(row, noBand ? found.map(Quantiles::withoutBand) : found);
        design.fit(site).ifPresent(fit -> parameters[row] = fit.parameters());
        flags.addIf(law == FloodLaw.KAPPA && site.isBeyondKappa(), row, Flag.KAPPA_AS_GLO);
        flags.addIf(sampled && site.years() < AnnualPeaks.ENOUGH_YEARS, row, Flag.SHORT_RECORD);
        flags.addIf(law.needsLca() && Math.abs(site.lca().value()) > EXTREME_LCA, row, Flag.EXTREME_LCA);
        flags.addIf(found.get().values()[0] == 0, row, Flag.BELOW_ZERO);
        flags.addIf(unknown > 0, row, noBand ? Flag.NO_BAND : Flag.PARTIAL_BAND);
    }

    private void warn() {
        rows.warnOf(Flag.CONSTANT, "no quantiles, since their series is constant: L-CV or the index flood is 0");
        rows.warnOf(
                Flag.TOO_FEW_YEARS,
                "no quantiles, for too few years: L-CV needs 2, L-CA 3 and L-kurtosis 4. Add regional values");
        rows.warnOf(
                Flag.NO_LOGARITHMS,
                "no quantiles, since LP3 needs logarithms and a peak of zero has none; choose another distribution");
        rows.warnOf(Flag.MISSING_INPUT, "no quantiles, for lack of a statistic that the distribution needs");
        rows.warnOf(
                Flag.NO_FIT,
                "no quantiles, since the distribution cannot have their L-CA, or for KAPPA their L-kurtosis. L-CA is 1"
                        + " or -1 where all peaks but one are equal, and LN3 ends at 0.95. Add a regional L-CA");
        rows.warnOf(
                Flag.KAPPA_AS_GLO,
                "an L-kurtosis too high for any kappa distribution, so the nearest one, GLO, is used");
        rows.warnOf(
                Flag.SHORT_RECORD,
                "statistics from under " + AnnualPeaks.ENOUGH_YEARS + " years; regional values would help");
        rows.warnOf(
                Flag.EXTREME_LCA,
                "an L-CA beyond 0.7 either way, which usually rests on one peak; distrust their quantiles");
        rows.warnOf(Flag.BELOW_ZERO, "a fitted quantile below zero, which is given as 0");
        rows.warnOf(Flag.NO_BAND, "no band, for lack of both years and standard deviations");
        rows.warnOf(
                Flag.PARTIAL_BAND,
                "too narrow a band, since a statistic without a standard deviation is taken as exact");
    }

    private List<Statistic> used(FloodSite site) {
        return Stream.of(site.index(), site.lcv(), site.lca())
                .limit(SiteStatistics.statisticsOf(law))
                .toList();
    }

    /** A simulated record gives a sampled statistic its error, unless the curve is a given one. */
    private boolean hasError(Statistic statistic, FloodSite site) {
        return !Double.isNaN(statistic.sd())
                || (statistic.isSampled() && site.lcv().exists() && law != FloodLaw.TCEV);
    }

    private Flag cause(int row) {
        FloodSite site = sites.get(row);
        if (own.lcv()[row] == 0
                || own.qIndex()[row] == 0
                || site.lcv().value() == 0
                || (law != FloodLaw.LP3 && site.index().value() == 0)) {
            return Flag.CONSTANT;
        }
        if (law == FloodLaw.LP3 && !site.index().exists() && own.qIndex()[row] > 0) {
            return Flag.NO_LOGARITHMS;
        }
        boolean kappa = law == FloodLaw.KAPPA;
        if (used(site).stream().allMatch(Statistic::exists) && !(kappa && Double.isNaN(site.lkur()))) {
            return Flag.NO_FIT;
        }
        return site.years() > 0 && site.years() < used(site).size() + (kappa ? 1 : 0)
                ? Flag.TOO_FEW_YEARS
                : Flag.MISSING_INPUT;
    }

    public Optional<Quantiles> floods(int row) {
        return quantiles.get(row);
    }

    public Flags flags() {
        return Flags.of(rows.layer()).addAll(rows.flags());
    }

    public Table table() {
        var output =
                QuantileColumns.add(new FeatureOutput("result", rows.layer()), settings.returnPeriods(), this::floods);
        List<String> names = law.family().map(Family::parameterNames).orElse(List.of());
        for (String name : names) {
            int i = names.indexOf(name);
            output.number("fit_" + name, row -> parameter(parameters[row], i));
        }
        return output.text("from_region", this::fromRegion).build(flags());
    }

    private static double parameter(double[] all, int i) {
        // The GLO that stands in for a kappa is the one with h = −1.
        return all.length == 0 ? Double.NaN : i < all.length ? all[i] : -1;
    }

    public Json report() {
        var report = new Json();
        Tcev curve = settings.tcev();
        if (curve != null) {
            double[] periods = settings.returnPeriods();
            double[] growth = Arrays.stream(periods).map(curve::growth).toArray();
            report.put(
                    "tcev", Records.json(curve).put("return_periods", periods).put("growth", growth));
        }
        long estimated = quantiles.stream().filter(Optional::isPresent).count();
        return report.put("sites", sites.size()).put("estimated", estimated);
    }

    private String fromRegion(int row) {
        List<Statistic> used = used(sites.get(row));
        List<String> names = law == FloodLaw.LP3 ? List.of("log_mean", "log_l2", "skew") : SiteStatistics.COLUMNS;
        return IntStream.range(0, used.size())
                .filter(i -> used.get(i).exists() && used.get(i).sampleWeight() < 1)
                .mapToObj(names::get)
                .collect(Collectors.joining(";"));
    }
}
