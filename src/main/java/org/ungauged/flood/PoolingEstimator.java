package org.ungauged.flood;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.ungauged.flood.RegionOfInfluence.Rule;
import org.ungauged.regional.Estimator;
import org.ungauged.regional.Gauges;
import org.ungauged.regional.Need;
import org.ungauged.regional.Predictor;
import org.ungauged.regional.Sites;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;

/** The values of a site's {@link RegionOfInfluence}, each scaled to its area. */
record PoolingEstimator() implements Estimator {
    @Override
    public String id() {
        return "REGION_OF_INFLUENCE";
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.AREAS, Need.RECORDS, Need.LOG_SCALE);
    }

    @Override
    public String refitted() {
        return "the scales of the descriptors, the pool with its tests, and the area exponent";
    }

    @Override
    public Optional<Predictor> fit(Gauges gauges, Progress progress) {
        Gauges.Series series = Objects.requireNonNull(gauges.setting().series());
        int[] donors = Arrays.stream(gauges.used()).filter(series::isPoolable).toArray();
        double[] areas = Vectors.pick(gauges.sites().areasKm2(), donors);
        if (donors.length < RegionOfInfluence.FEWEST_MEMBERS
                || Arrays.stream(areas).distinct().count() < 2) {
            return Optional.empty();
        }
        double[][] points = Arrays.stream(donors)
                .mapToObj(gauge -> point(gauges.sites(), gauge))
                .toArray(double[][]::new);
        var space = new DescriptorSpace(points, Vectors.filled(points[0].length, 1));
        var pooling = new RegionOfInfluence(
                series.all().pick(donors), space, Rule.standard(series.returnPeriod()), series.tester());
        var scaled =
                new PooledIndexFlood(areas, Vectors.pick(gauges.values(), donors), Vectors.pick(gauges.sds(), donors));
        return Optional.of((targets, share) -> targets.each(
                share,
                site -> scaled.estimate(
                        pooling.pool(point(targets, site), RegionOfInfluence.UNGAUGED, () -> share.at(0)),
                        targets.place(site).areaKm2())));
    }

    /** As the process RegionOfInfluence has it by default: equal weights, and the logarithm of the area alone. */
    private static double[] point(Sites sites, int site) {
        double[] point = sites.descriptors(site);
        Arrays.setAll(point, j -> sites.isArea(j) ? Math.log(point[j]) : point[j]);
        return point;
    }
}
