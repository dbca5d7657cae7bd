package org.ungauged.flood;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.regional.Each;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Family;
import org.ungauged.stats.Fitted;
import org.ungauged.stats.Vectors;

/**
 * The floods of some return periods under one law, with seeded Monte Carlo bands. Make one for a run and share it
 * between threads: a site's result depends on that site alone.
 */
public final class DesignFloods {
    public static final int SIMULATIONS = 2000;
    public static final int SEED = 1;
    private static final List<FloodLaw> PARENTS = List.of(FloodLaw.LN3, FloodLaw.GEV, FloodLaw.GLO);
    // An L-CA of ±1, from values that are all equal but one, may be rounded to just inside the range.
    private static final double LARGEST_LCA = 0.999;

    /** How the errors of a gauge's own statistics are drawn. Regional ones are drawn the same way under both. */
    public enum Band {
        /** By simulating records like the gauge's. */
        CALIBRATED,
        /** From normal distributions, as published. Too narrow, above all on the upper side. */
        NORMAL
    }

    /**
     * What to compute.
     *
     * @param tcev the growth curve, for that law alone
     * @param returnPeriods each above 1
     */
    public record Settings(
            FloodLaw law,
            @Nullable Tcev tcev,
            double[] returnPeriods,
            double confidence,
            Band band,
            int simulations,
            int seed) {}

    /** A site's exact standardised curve, and the table of the curves that its band draws from. */
    private record Curve(DoubleUnaryOperator standardised, CurveTable table) {}

    /** The growth curve of the last site without a sample, since the next one often has the same ratios. */
    private record Remembered(List<Object> ratios, Optional<GrowthBand> band) {}

    private final Settings settings;
    private final double[] periods;
    private final Draws draws;
    private final Map<FloodLaw, CurveTable> tables = new ConcurrentHashMap<>();
    private volatile Remembered last = new Remembered(List.of(), Optional.empty());

    public DesignFloods(Settings settings) {
        this.settings = settings;
        periods = settings.returnPeriods.clone();
        draws = new Draws(settings.simulations, settings.seed, settings.confidence);
    }

    /** With the default draws, for any law but TCEV. */
    public DesignFloods(FloodLaw law, double[] returnPeriods, double confidence) {
        this(new Settings(law, null, returnPeriods, confidence, Band.CALIBRATED, SIMULATIONS, SEED));
    }

    /**
     * For a site without a sample: the index flood is lognormal, and the ratios are independent normals. A run of sites
     * with the same ratios costs next to nothing. Empty where a value is missing or the law cannot have these ratios,
     * and always for LP3 and KAPPA, which need more than these.
     */
    public Optional<Quantiles> regional(Estimate index, Estimate lcv, Estimate lca) {
        if (settings.law == FloodLaw.LP3) {
            return Optional.empty();
        }
        var site = FloodSite.regional(Statistic.regional(index.value(), index.sd()), lcv, lca, Double.NaN);
        return scaled(site, index.logarithmic() ? Math.sqrt(index.variance()) : SiteBand.logSd(site.index()));
    }

    /** Empty where a value is missing, or the law cannot have the site's ratios. An unknown error counts as none. */
    public Optional<Quantiles> at(FloodSite given) {
        FloodSite site = settings.law.needsLca() ? given : withLca(given, Statistic.regional(0, 0));
        boolean logarithmic = settings.law == FloodLaw.LP3;
        if (settings.law == FloodLaw.TCEV || !(site.isSampled() || logarithmic)) {
            return scaled(site, SiteBand.logSd(site.index()));
        }
        if (!(logarithmic ? site.index().exists() : site.index().value() > 0)) {
            return Optional.empty();
        }
        return curve(site).map(curve -> simulate(site, curve, logarithmic)).filter(Quantiles::isFinite);
    }

    /** The site's distribution, for a law that is one; for a kappa beyond the GLO's line, the GLO. */
    public Optional<Fitted> fit(FloodSite site) {
        double mean = site.index().value();
        double l2 = site.lcv().value() * (settings.law == FloodLaw.LP3 ? 1 : mean);
        return lawAt(site)
                .family()
                .flatMap(family -> family.fit(mean, l2, site.lca().value(), site.lkur()));
    }

    private FloodLaw lawAt(FloodSite site) {
        return settings.law == FloodLaw.KAPPA && site.isBeyondKappa() ? FloodLaw.GLO : settings.law;
    }

    private static FloodSite withLca(FloodSite site, Statistic lca) {
        return new FloodSite(site.index(), site.lcv(), lca, site.lkur(), site.years(), site.perceptions());
    }

    private Optional<Curve> curve(FloodSite site) {
        double lca = site.lca().value();
        if (!(site.lcv().value() > 0 && Math.abs(lca) < LARGEST_LCA)) {
            return Optional.empty();
        }
        FloodLaw law = lawAt(site);
        if (law == FloodLaw.KAPPA) {
            return Family.KAPPA.fit(0, 1, lca, site.lkur()).map(this::kappa);
        }
        return law.standardised(lca).map(exact -> new Curve(exact, tables.computeIfAbsent(law, this::table)));
    }

    private CurveTable table(FloodLaw law) {
        return new CurveTable(law::standardised, law.standardised(0).orElseThrow(), periods);
    }

    /** The band varies k and holds h. */
    private Curve kappa(Fitted fit) {
        double h = fit.parameters()[3];
        var table = new CurveTable(
                lca -> Family.standardKappa(lca, h).map(other -> other::exceededWith), fit::exceededWith, periods);
        return new Curve(fit::exceededWith, table);
    }

    private Quantiles simulate(FloodSite site, Curve curve, boolean logarithmic) {
        SiteBand band = settings.band == Band.CALIBRATED && site.isSampled()
                ? SiteBand.calibrated(site, parents(curve), draws, logarithmic)
                : SiteBand.normal(site, curve.table, draws, logarithmic);
        double index = site.index().value();
        double[] values = Each.number(
                spreads(site, curve), spread -> logarithmic ? Math.exp(index + spread) : index * (1 + spread));
        double[] lower = new double[periods.length];
        double[] upper = new double[periods.length];
        for (int period = 0; period < periods.length; period++) {
            double[] limits = draws.limits(band.floods(period));
            lower[period] = limits[0];
            upper[period] = limits[1];
        }
        return Quantiles.ordered(values, lower, upper);
    }

    /**
     * LN3 is the default because it lies near the average of the laws, not because floods are known to follow it. So
     * the band of either allows for a parent of any of the three laws with which floods are usually fitted.
     */
    private List<CurveTable> parents(Curve curve) {
        if (settings.law != FloodLaw.LN3 && settings.law != FloodLaw.AVERAGE) {
            return List.of(curve.table);
        }
        return PARENTS.stream()
                .map(law -> tables.computeIfAbsent(law, this::table))
                .toList();
    }

    /** L-CV times the standardised quantile of each period. */
    private double[] spreads(FloodSite site, Curve curve) {
        return Each.number(periods, period -> site.lcv().value() * curve.standardised.applyAsDouble(1 / period));
    }

    private Optional<Quantiles> scaled(FloodSite site, double logSd) {
        double index = site.index().value();
        if (!(index > 0 && Double.isFinite(logSd))) {
            return Optional.empty();
        }
        List<Object> ratios =
                settings.law == FloodLaw.TCEV ? List.of(settings.law) : List.of(site.lcv(), site.lca(), site.lkur());
        Remembered known = last;
        if (!known.ratios.equals(ratios)) {
            known = new Remembered(ratios, growth(site));
            last = known;
        }
        return known.band.map(band -> band.times(index, logSd)).filter(Quantiles::isFinite);
    }

    private Optional<GrowthBand> growth(FloodSite site) {
        Tcev tcev = settings.tcev;
        if (settings.law == FloodLaw.TCEV && tcev != null) {
            double[] growth = Arrays.stream(periods).map(tcev::growth).toArray();
            double[][] drawn = Arrays.stream(growth)
                    .mapToObj(factor -> Vectors.filled(draws.count, factor))
                    .toArray(double[][]::new);
            return Optional.of(new GrowthBand(growth, drawn, draws));
        }
        Statistic lca = settings.law.needsLca() ? site.lca() : Statistic.regional(0, 0);
        var unit = new FloodSite(Statistic.sampled(1, 0), site.lcv(), lca, site.lkur(), 0, List.of());
        return curve(unit).map(curve -> {
            SiteBand band = SiteBand.normal(unit, curve.table, draws, false);
            double[] growth = Each.number(spreads(unit, curve), spread -> 1 + spread);
            double[][] drawn =
                    IntStream.range(0, periods.length).mapToObj(band::floods).toArray(double[][]::new);
            return new GrowthBand(growth, drawn, draws);
        });
    }
}
