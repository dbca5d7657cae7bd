package org.ungauged.flow;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ungauged.flow.SiteDistances.Neighbours;
import org.ungauged.regional.Each;
import org.ungauged.stats.Vectors;

/**
 * One method, fitted: all that it takes to give a basin its curve. Gauges are indices into the {@link DonorBasins}.
 *
 * @param gauges those that it was fitted to
 * @param likeness the spaces that tell how far a basin is from all of these
 * @param regions one for each cluster
 * @param regressions one for each parameter of the method's formula
 */
public record CurveTransfer(
        TransferMethod method,
        int neighbours,
        int[] gauges,
        List<TraitSpace> likeness,
        TraitClusters clusters,
        List<Region> regions,
        List<ShapeRegression> regressions) {
    private static final double REMOTE = 1.5;
    private static final double UNLIKE = 2;
    // Errors cannot grow for ever with the distance, as curves with a mean of 1 differ only so much.
    private static final double MOST_REMOTENESS = 10;

    /** The gauges that lend to a cluster's basins: the nearest in some spaces, best first, or without one all. */
    public record Region(int[] members, List<TraitSpace> spaces) {}

    /**
     * What a basin gets; {@link CurveSet#curve} draws it.
     *
     * @param donors by falling weight; for a formula, which draws on all gauges, the most similar ones
     * @param weights of the donors, with a sum of 1; none for a formula
     * @param remoteness the distance to the nearest gauges, where an average gauge has 1
     * @param unlike whether even the most similar gauge is twice as far as an average gauge's neighbours
     */
    public record Borrowed(
            TransferMethod method,
            int[] donors,
            double[] weights,
            double[] parameters,
            double remoteness,
            boolean unlike,
            boolean swapped) {}

    private record Loan(int[] donors, double[] weights, boolean swapped) {
        static Loan even(int[] donors, boolean swapped) {
            return new Loan(donors, Vectors.filled(donors.length, 1.0 / donors.length), swapped);
        }
    }

    /** The traits that a basin needs, in rising order. */
    public int[] terms() {
        Stream<int[]> ofSpaces = Stream.concat(
                        likeness.stream(), regions.stream().flatMap(region -> region.spaces().stream()))
                .map(TraitSpace::terms);
        Stream<int[]> others =
                Stream.concat(Stream.of(clusters.terms()), regressions.stream().map(ShapeRegression::terms));
        return Stream.concat(ofSpaces, others)
                .flatMapToInt(Arrays::stream)
                .distinct()
                .sorted()
                .toArray();
    }

    public Borrowed at(SiteDistances site) {
        List<Neighbours> alike = likeness.stream()
                .map(space -> site.neighbours(space, gauges, neighbours))
                .toList();
        Loan loan = method.isParametric()
                ? new Loan(alike.get(0).gauges(), new double[0], false)
                : loan(site, regions.get(clusters.of(site.values())));
        double remoteness =
                alike.stream().mapToDouble(Neighbours::remoteness).average().orElse(1);
        return new Borrowed(
                method,
                loan.donors(),
                loan.weights(),
                Each.number(regressions, each -> each.at(site)),
                Math.min(MOST_REMOTENESS, remoteness),
                alike.stream().mapToDouble(Neighbours::gap).average().orElse(0) > UNLIKE,
                loan.swapped());
    }

    private Loan loan(SiteDistances site, Region region) {
        List<Neighbours> near = region.spaces().stream()
                .map(space -> site.neighbours(space, region.members(), neighbours))
                .toList();
        if (near.isEmpty()) {
            return Loan.even(region.members(), false);
        } else if (method == TransferMethod.ENSEMBLE) {
            return pooled(near);
        }
        int taken = 0;
        if (method == TransferMethod.SWAPPING && near.get(0).remoteness() > REMOTE) {
            int[] sectors = IntStream.range(0, near.size())
                    .map(k -> site.sectors(region.spaces().get(k), near.get(k).gauges()))
                    .toArray();
            for (int k = 1; k < sectors.length; k++) {
                taken = sectors[k] > sectors[taken] ? k : taken;
            }
        }
        return Loan.even(near.get(taken).gauges(), taken > 0);
    }

    /** Every space has the same say, and within one the neighbour of rank r has 1/r. */
    private Loan pooled(List<Neighbours> near) {
        double[] votes = new double[gauges[gauges.length - 1] + 1];
        double total = 0;
        for (Neighbours each : near) {
            for (int rank = 1; rank <= each.gauges().length; rank++) {
                votes[each.gauges()[rank - 1]] += 1.0 / rank;
                total += 1.0 / rank;
            }
        }
        int[] voted = Each.where(gauges, gauge -> votes[gauge] > 0);
        int[] donors = Arrays.stream(Vectors.order(Each.number(voted, gauge -> -votes[gauge])))
                .map(place -> voted[place])
                .toArray();
        double[] weights = new double[donors.length];
        Vectors.addScaled(weights, 1 / total, Vectors.pick(votes, donors));
        return new Loan(donors, weights, false);
    }
}
