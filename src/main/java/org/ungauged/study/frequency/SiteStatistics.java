package org.ungauged.study.frequency;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.FloodLaw;
import org.ungauged.flood.FloodSite;
import org.ungauged.flood.Perception;
import org.ungauged.flood.Statistic;
import org.ungauged.gis.Layer;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.stats.LMoments;
import org.ungauged.table.GaugeMoments;
import org.ungauged.table.PerceptionColumn;

/**
 * Reads the input {@code sites}. The statistics of a row with {@code years} are a sample's, those of any other row are
 * regional estimates, and columns ending in {@code _reg} hold regional estimates to set against them.
 */
final class SiteStatistics {
    /** λ₁, λ₂ and τ₃ of the natural logarithms of the peaks. */
    static final List<String> LOG_COLUMNS = List.of("log_mean", "log_l2", "log_lca");

    static final List<String> COLUMNS = List.of("q_index", "lcv", "lca");
    static final String REGIONAL = "_reg";
    // The standard deviation of a Gumbel distribution over its λ₂.
    private static final double SD_OVER_L2 = 1.85;

    private final Layer sites;
    private final FloodLaw law;
    private final QuantileStudy.Region region;
    private final GaugeMoments own;
    private final double[] years;

    SiteStatistics(Layer sites, FloodLaw law, QuantileStudy.Region region) {
        this.sites = sites;
        this.law = law;
        this.region = region;
        own = GaugeMoments.of(sites, null, sites.notices());
        years = Arrays.stream(own.years()).map(n -> Double.isNaN(n) ? 0 : n).toArray();
    }

    /** How many of the three statistics a law takes from a site. */
    static int statisticsOf(FloodLaw law) {
        return law == FloodLaw.TCEV ? 1 : law.needsLca() ? 3 : 2;
    }

    /** The sites' own columns, before any choice. */
    GaugeMoments own() {
        return own;
    }

    List<FloodSite> read() {
        requireColumns();
        List<Statistic[]> all = law == FloodLaw.LP3 ? ofLogarithms() : ofPeaks();
        String[] texts = sites.has(PerceptionColumn.NAME) ? sites.texts(PerceptionColumn.NAME) : new String[0];
        double[] allYears = GaugeMoments.optional(sites, "years_equiv");
        List<FloodSite> read = new ArrayList<>();
        IntStream.Builder unexplained = IntStream.builder();
        for (int row = 0; row < sites.size(); row++) {
            List<Perception> periods = texts.length == 0 ? List.of() : PerceptionColumn.parse(sites, row, texts[row]);
            if (periods.isEmpty() && allYears[row] > years[row] && years[row] > 0) {
                unexplained.add(row);
            }
            read.add(new FloodSite(
                    all.get(0)[row], all.get(1)[row], all.get(2)[row], own.lkur()[row], years[row], periods));
        }
        sites.warn(
                Concern.PARTIAL_INTERVALS,
                unexplained.build().toArray(),
                "These sites have historical years in years_equiv but no thresholds in perception, so their bands"
                        + " are those of their gauged years alone: %s.");
        return read;
    }

    private void requireColumns() {
        if (law == FloodLaw.LP3) {
            if (!LOG_COLUMNS.stream().allMatch(sites::has)) {
                throw InputException.of(
                        "sites",
                        "LP3 is fitted to the logarithms of the peaks, so it needs the columns %s; take"
                                + " them from GaugeStatistics, or choose another distribution",
                        String.join(", ", LOG_COLUMNS));
            }
            return;
        }
        // Asking for a column that is absent raises the error that lists the columns.
        COLUMNS.stream()
                .limit(statisticsOf(law))
                .filter(name -> !sites.has(name + REGIONAL) && !(name.equals("lca") && region.lca() != null))
                .forEach(sites::numbers);
        if (law == FloodLaw.KAPPA) {
            sites.numbers("lkur");
        }
    }

    private List<Statistic[]> ofPeaks() {
        List<Statistic[]> all = List.of(
                own("q_index", 1, own.qIndex(), row -> SD_OVER_L2 * own.at(row).l2() / Math.sqrt(years[row])),
                own("lcv", 2, own.lcv(), row -> own.at(row).lcvSd(years[row])),
                own("lca", 3, own.lca(), row -> own.at(row).lcaSd(years[row])));
        choose(all.get(0), regional("q_index", 0, Double.MAX_VALUE, null));
        choose(all.get(1), regional("lcv", 0, 1, null));
        choose(all.get(2), regional("lca", -1, 1, region.lca()));
        return all;
    }

    private void choose(Statistic[] statistics, Statistic[] regional) {
        for (int row = 0; row < statistics.length; row++) {
            // A constant series has errors of zero, which is no reason to prefer it.
            boolean constant = (own.lcv()[row] == 0 || own.qIndex()[row] == 0) && regional[row].exists();
            statistics[row] = constant ? regional[row] : statistics[row].orBetter(regional[row]);
        }
    }

    private List<Statistic[]> ofLogarithms() {
        double[] means = sites.numbers("log_mean");
        double[] l2s = GaugeMoments.within(sites, "log_l2", 0, Double.MAX_VALUE);
        double[] lcas = GaugeMoments.within(sites, "log_lca", -1, 1);
        Statistic[] skews = own("log_lca", 3, lcas, row -> new LMoments(1, 1, lcas[row]).lcaSd(years[row]));
        Statistic[] regional = regional("skew", -QuantileStudy.LARGEST_SKEW, QuantileStudy.LARGEST_SKEW, region.skew());
        for (int row = 0; row < skews.length; row++) {
            if (regional[row].exists()) {
                double sd = regional[row].sd();
                skews[row] = Statistic.weightedSkew(
                        skews[row], years[row], regional[row].value(), Double.isNaN(sd) ? region.skewMse() : sd * sd);
            }
        }
        if (COLUMNS.stream().anyMatch(name -> sites.has(name + REGIONAL))) {
            sites.notices()
                    .add(
                            Concern.UNUSED_DATA,
                            "sites",
                            "LP3 takes only a skew from the region, so q_index_reg, lcv_reg and lca_reg were not used.");
        }
        return List.of(
                own("log_mean", 1, means, row -> SD_OVER_L2 * l2s[row] / Math.sqrt(years[row])),
                own("log_l2", 2, l2s, row -> new LMoments(1, l2s[row], 0).lcvSd(years[row])),
                skews);
    }

    /** A statistic that needs this many years to be a sample's, with the sampling error that stands in for a stated one. */
    private Statistic[] own(String name, int fewestYears, double[] values, IntToDoubleFunction samplingSd) {
        double[] sds = GaugeMoments.within(sites, name + "_sd", 0, Double.MAX_VALUE);
        var statistics = new Statistic[values.length];
        Arrays.setAll(
                statistics,
                row -> years[row] >= fewestYears
                        ? Statistic.sampled(
                                values[row], Double.isNaN(sds[row]) ? samplingSd.applyAsDouble(row) : sds[row])
                        : Statistic.regional(values[row], sds[row]));
        return statistics;
    }

    private Statistic[] regional(String name, double least, double most, @Nullable Double ofAll) {
        Statistic otherwise = ofAll == null ? Statistic.NONE : Statistic.regional(ofAll, Double.NaN);
        double[] values = GaugeMoments.within(sites, name + REGIONAL, least, most);
        double[] sds = GaugeMoments.within(sites, name + REGIONAL + "_sd", 0, Double.MAX_VALUE);
        var statistics = new Statistic[values.length];
        Arrays.setAll(
                statistics, row -> Double.isNaN(values[row]) ? otherwise : Statistic.regional(values[row], sds[row]));
        return statistics;
    }
}
