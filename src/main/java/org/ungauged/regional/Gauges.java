package org.ungauged.regional;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ungauged.kriging.GaugedAreas;
import org.ungauged.kriging.NestedAreas;
import org.ungauged.kriging.NetworkLayout;
import org.ungauged.kriging.NetworkLayout.Site;
import org.ungauged.network.Basins;
import org.ungauged.network.Outline;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.HoskingWallis;
import org.ungauged.stats.PoolingGroup;
import org.ungauged.stats.Vectors;

/**
 * Sites where a statistic was measured. A gauge that validation holds back keeps its site and its number, since where
 * it lies is known whatever it measured, but its value is NaN, so that no estimator can see it.
 *
 * @param sds the sampling errors of the values; zero where they are unknown
 */
public record Gauges(Sites sites, double[] values, double[] sds, Scale scale, Setting setting) {
    /** The scale on which a statistic is estimated. */
    public enum Scale {
        /** In logarithms, as for a flood. */
        LOG,
        /** As it is, as for an L-moment ratio. */
        LINEAR
    }

    /**
     * What is known of the gauges beside their values. It is worked out once, for all statistics, estimators and folds.
     *
     * @param nested whether it is known which of them share a river
     * @param catchments their outlines, integrated
     */
    public record Setting(
            NetworkLayout layout,
            boolean nested,
            @Nullable GaugedAreas catchments,
            @Nullable Series series) {}

    /**
     * The length and the L-moment ratios of each gauge's annual maxima.
     *
     * @param poolable the gauges whose entries are good enough for a pool, in rising order
     * @param returnPeriod in years, which a pool has to be large enough for
     * @param tester of heterogeneity, whose random draws all folds share
     */
    public record Series(PoolingGroup all, int[] poolable, double returnPeriod, HoskingWallis tester) {
        public boolean isPoolable(int gauge) {
            return Arrays.binarySearch(poolable, gauge) >= 0;
        }
    }

    public Gauges {
        if (values.length != sites.size() || sds.length != sites.size() || setting.layout.size() != sites.size()) {
            throw new IllegalArgumentException("Each gauge needs a site, a value and a sampling error");
        }
    }

    /** Gauges of a statistic above zero. The nesting of their sites counts only if it is said to be known. */
    public static Gauges of(Sites sites, boolean nested, double[] values, double[] sds) {
        List<Site> places = sites.places();
        var nesting = new NestedAreas(
                sites.areasKm2(), places.stream().map(Site::nested).toList());
        var layout = new NetworkLayout(nesting, Each.number(places, Site::x), Each.number(places, Site::y), null);
        return new Gauges(sites, values, sds, Scale.LOG, new Setting(layout, nested, null, null));
    }

    public int size() {
        return values.length;
    }

    public NetworkLayout layout() {
        return setting.layout;
    }

    /** The gauges that are not held back, in rising order. */
    public int[] used() {
        return Each.where(size(), gauge -> !Double.isNaN(values[gauge]));
    }

    /** Holds back all but these. */
    public Gauges only(int[] kept) {
        double[] known = Vectors.filled(size(), Double.NaN);
        Arrays.stream(kept).forEach(gauge -> known[gauge] = values[gauge]);
        return with(known, sds, scale);
    }

    /** Another statistic at the same gauges. */
    public Gauges with(double[] others, double[] errors, Scale theirs) {
        return new Gauges(sites, others, errors, theirs, setting);
    }

    /** The same gauges with some of their descriptors. */
    public Gauges withTerms(int[] terms) {
        return new Gauges(sites.withTerms(terms), values, sds, scale, setting);
    }

    /** The same gauges with their whole catchments, which are integrated once for all fits. */
    public Gauges withOutlines(List<Outline> whole, Progress progress) {
        GaugedAreas catchments = new GaugedAreas(whole, progress.part(0, 0.4)).integrated(progress.part(0.4, 1));
        var drawn = new Sites(sites.ids(), sites.places(), sites.names(), sites.columns(), Basins.whole(whole));
        return new Gauges(drawn, values, sds, scale, new Setting(layout(), setting.nested, catchments, setting.series));
    }

    public Gauges withSeries(Series series) {
        return new Gauges(sites, values, sds, scale, new Setting(layout(), setting.nested, setting.catchments, series));
    }

    /** The values as estimators take them, in logarithms. On the linear scale that is e to the power of each. */
    public double[] positives() {
        return scale == Scale.LOG ? values : Each.number(size(), i -> Math.exp(values[i]));
    }

    /** The sampling errors of {@link #positives}. */
    public double[] positiveSds() {
        return scale == Scale.LOG ? sds : Each.number(size(), i -> sds[i] * Math.exp(values[i]));
    }

    /** The sampling variances of the logarithms of {@link #positives}. */
    public double[] errors() {
        double[] positives = positives();
        double[] spreads = positiveSds();
        return Each.number(size(), i -> Math.pow(spreads[i] / positives[i], 2));
    }

    /**
     * Estimates of {@link #positives} in the units of the values. On the linear scale they are held to the range of the
     * gauges, since kriging can overshoot, and a ratio beyond those of all gauges may have no distribution.
     */
    public Estimate[] inOwnUnits(Estimate[] estimates) {
        if (scale == Scale.LOG) {
            return estimates;
        }
        var range = Arrays.stream(Vectors.pick(values, used())).summaryStatistics();
        return Arrays.stream(estimates)
                .map(power -> Estimate.normal(
                        Math.max(range.getMin(), Math.min(range.getMax(), power.centre())), power.variance()))
                .toArray(Estimate[]::new);
    }

    public boolean has(Need need) {
        return switch (need) {
            case CENTROIDS -> sites.places().stream().noneMatch(place -> Double.isNaN(place.x() + place.y()));
            case AREAS -> sites.places().stream().allMatch(place -> place.areaKm2() > 0);
            case NESTING -> setting.nested;
            case SHARED_RIVER -> layout().nesting().pairs() > 0;
            case SAMPLING_ERRORS -> Arrays.stream(sds).noneMatch(sd -> sd == 0);
            case OUTLINES -> setting.catchments != null;
            case RECORDS -> setting.series != null;
            case LOG_SCALE -> scale == Scale.LOG;
        };
    }
}
