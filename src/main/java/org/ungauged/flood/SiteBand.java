package org.ungauged.flood;

import java.util.List;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.Vectors;

/** For each draw, a frequency curve that the site might truly have: λ₁ + λ₂ times a tabulated curve. */
final class SiteBand {
    // Keeps a sample mean, as a share of the true one, above zero.
    private static final double LEAST_RATIO = 0.01;

    private final FloodSite site;
    private final List<CurveTable> tables;
    private final Draws draws;
    private final boolean logarithmic;
    private final double[] means;
    private final double[] l2s;
    private final double[] places;
    private double extraLogSd;

    private SiteBand(FloodSite site, List<CurveTable> tables, Draws draws, boolean logarithmic) {
        this.site = site;
        this.tables = tables;
        this.draws = draws;
        this.logarithmic = logarithmic;
        means = new double[draws.count];
        l2s = new double[draws.count];
        places = new double[draws.count];
    }

    /** The published recipe: sampled statistics are normal, and the two ratios correlated. Ganora (2010), section 2.3. */
    static SiteBand normal(FloodSite site, CurveTable table, Draws draws, boolean logarithmic) {
        var band = new SiteBand(site, List.of(table), draws, logarithmic);
        Statistic index = site.index();
        Statistic lcv = site.lcv();
        Statistic lca = site.lca();
        double correlation = lcv.isSampled() && lca.isSampled() && !logarithmic
                ? new LMoments(1, 1, lca.value()).ratioCorrelation()
                : 0;
        for (int i = 0; i < draws.count; i++) {
            double variate = correlation * draws.lcv[i] + Math.sqrt(1 - correlation * correlation) * draws.lca[i];
            double spread = lcv.moved(Statistic.known(lcv.sampleSd()) * draws.lcv[i], draws.lcv[i]);
            band.places[i] = CurveTable.place(lca.moved(Statistic.known(lca.sampleSd()) * variate, variate));
            band.means[i] = index.isSampled() || logarithmic
                    ? index.moved(Statistic.known(index.sampleSd()) * draws.index[i], draws.index[i])
                    : band.regionalIndex(i);
            band.l2s[i] =
                    logarithmic ? Math.max(0, spread) : Math.max(0, band.means[i]) * Math.max(0, Math.min(1, spread));
        }
        return band;
    }

    /**
     * Each draw simulates a record like the site's, and takes the parent under which that record would show the site's
     * sample statistics: a fiducial interval. Unlike errors laid around the estimate, it allows for a short record's
     * tendency to miss the large floods, and so to understate the mean, L-CV and L-CA together.
     *
     * @param tables the laws that the parent may follow, which the draws take in turn
     */
    static SiteBand calibrated(FloodSite site, List<CurveTable> tables, Draws draws, boolean logarithmic) {
        var band = new SiteBand(site, tables, draws, logarithmic);
        Statistic lca = site.lca();
        List<SimulatedRecord> records = tables.stream()
                .map(table -> new SimulatedRecord(table, draws, site.years(), band.perceptions(table)))
                .toList();
        double[] sampleMeans = new double[draws.count];
        for (int i = 0; i < draws.count; i++) {
            SimulatedRecord simulated = records.get(i % records.size());
            simulated.draw(i);
            double error = lca.isSampled() ? simulated.parentLca(lca.sample()) - lca.sample() : 0;
            double place = CurveTable.place(lca.moved(error, draws.lca[i]));
            band.places[i] = place;
            band.invert(i, simulated.mean(place), simulated.l2(place));
            sampleMeans[i] = simulated.mean(CurveTable.place(lca.value()));
        }
        if (site.index().isSampled() && !logarithmic) {
            // A stated error beyond that of sampling, such as the rating curve's, scales the whole curve.
            double stated =
                    Statistic.known(site.index().sampleSd()) / site.index().value();
            double sampling = Math.pow(site.lcv().value(), 2) * Vectors.variance(sampleMeans);
            band.extraLogSd = Math.sqrt(Math.log1p(Math.max(0, stated * stated - sampling)));
        }
        return band;
    }

    /** The site's periods, with each threshold as the log-odds that the fitted curve gives it. */
    private List<Perception> perceptions(CurveTable table) {
        double mean = site.index().value();
        double l2 = site.lcv().value() * (logarithmic ? 1 : mean);
        return site.perceptions().stream()
                .map(period -> {
                    double threshold = logarithmic ? Math.log(period.threshold()) : period.threshold();
                    return new Perception(
                            period.years(), table.logOdds(site.lca().value(), (threshold - mean) / l2));
                })
                .toList();
    }

    /** A parent with λ₁ and λ₂ gives this record the sample values λ₁ + λ₂·mean and λ₂·l2. */
    private void invert(int draw, double mean, double l2) {
        Statistic index = site.index();
        Statistic lcv = site.lcv();
        if (index.isSampled() && lcv.isSampled()) {
            l2s[draw] = lcv.value() * (logarithmic ? 1 : index.value()) / l2;
            means[draw] = index.value() - l2s[draw] * mean;
            return;
        }
        double ratio = lcv.isSampled()
                ? lcv.value() / Math.max(lcv.value(), l2 - lcv.value() * mean)
                : Math.max(0, Math.min(1, lcv.moved(0, draws.lcv[draw])));
        means[draw] = index.isSampled() ? index.value() / Math.max(LEAST_RATIO, 1 + ratio * mean) : regionalIndex(draw);
        l2s[draw] = means[draw] * ratio;
    }

    private double regionalIndex(int draw) {
        return site.index().value() * Math.exp(logSd(site.index()) * draws.index[draw]);
    }

    /** The σ of the lognormal distribution with this median and standard deviation, as regressions report them. */
    static double logSd(Statistic index) {
        double cv = Statistic.known(index.sd()) / index.value();
        return Math.sqrt(Math.log((1 + Math.sqrt(1 + 4 * cv * cv)) / 2));
    }

    /** The flood of a return period under each draw's curve. */
    double[] floods(int period) {
        double[] floods = new double[draws.count];
        for (int i = 0; i < floods.length; i++) {
            double value = means[i] + l2s[i] * tables.get(i % tables.size()).quantile(places[i], period);
            floods[i] = logarithmic ? Math.exp(value) : value;
            if (extraLogSd > 0) {
                floods[i] *= Math.exp(extraLogSd * draws.index[i]);
            }
        }
        return floods;
    }
}
