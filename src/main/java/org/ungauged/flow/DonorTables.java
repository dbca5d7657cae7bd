package org.ungauged.flow;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ungauged.regional.Each;
import org.ungauged.run.Memory;
import org.ungauged.run.Progress;
import org.ungauged.stats.Partition;

/**
 * What the many fits of one validation share. Each entry concerns one gauge or one pair, so a fit that reads only those
 * of its own gauges knows nothing of the others. It is immutable.
 */
public final class DonorTables {
    // A search judges its subsets at no more gauges than this, which keeps its cost linear in their number.
    private static final int MOST_JUDGES = 200;
    // Errors are measured at a point for every five days.
    private static final int ERROR_POINTS = 73;

    /**
     * The user's choices.
     *
     * @param candidates the traits that may be chosen
     * @param position the trait that is the place on the map, or −1
     */
    public record Settings(
            int[] candidates,
            int position,
            TraitSelection selection,
            int maxTerms,
            int neighbours,
            CurveDistance distance) {}

    private final DonorBasins basins;
    private final Settings settings;
    private final CurveSet days;
    private final CurveSet coarse;
    private final double[][] compared;
    private final double[][] observed;
    private final double[][] parameters;
    // Lower triangles. A trait of one number has none, since its distances cost less than looking them up.
    private final double[][] distances;
    private final double[][] squares;
    private final double[][][] traitDistances;

    public DonorTables(DonorBasins basins, Settings settings, Progress progress) {
        this.basins = basins;
        this.settings = settings;
        Memory.take("gauges", bytes(basins));
        CurveDistance distance = settings.distance();
        days = basins.curves().resampled(DailyFlows.YEAR_DAYS, distance.spacing());
        coarse = basins.curves().resampled(ERROR_POINTS, distance.spacing());
        compared = Arrays.stream(days.flows()).map(distance::transform).toArray(double[][]::new);
        observed = Arrays.stream(coarse.flows()).map(distance::transform).toArray(double[][]::new);
        int size = basins.size();
        parameters = new double[size][];
        distances = new double[size][];
        squares = new double[size][];
        traitDistances = new double[basins.traits().size()][size][];
        progress.forEach(size, this::relate);
    }

    /** The triangles, and for each thread the matrix of Ward's clustering and those of the Mantel test. */
    private static double bytes(DonorBasins basins) {
        double square = Math.pow(basins.size(), 2);
        long triangles = 2
                + basins.traits().stream()
                        .filter(trait -> trait != Trait.NUMBER)
                        .count();
        double fit = square
                + Math.pow(judges(basins.size()).length, 2) * basins.traits().size();
        return Double.BYTES
                * (triangles * square / 2 + fit * Runtime.getRuntime().availableProcessors());
    }

    private void relate(int gauge) {
        parameters[gauge] = CurveFormulas.parameters(basins.curves(), gauge);
        distances[gauge] = Each.number(gauge + 1, other -> curveDistance(gauge, compared[other]));
        squares[gauge] = Each.number(gauge + 1, other -> meanSquare(gauge, observed[other]));
        double[][][] values = basins.values();
        for (int index = 0; index < traitDistances.length; index++) {
            int term = index;
            Trait trait = basins.traits().get(term);
            traitDistances[term][gauge] = Each.number(
                    trait == Trait.NUMBER ? 0 : gauge + 1,
                    other -> trait.distance(values[gauge][term], values[other][term]));
        }
    }

    DonorBasins basins() {
        return basins;
    }

    Settings settings() {
        return settings;
    }

    /** The candidates along which basins can be ordered. */
    int[] axes() {
        return Each.where(
                settings.candidates(), trait -> basins.traits().get(trait).isAxis());
    }

    /** What a method lacks, to end "for lack of"; empty if it can run. */
    public String lack(TransferMethod method) {
        return switch (method) {
            case AUTO, MEAN -> "";
            case NEAREST -> settings.position() < 0 ? "the basins' positions" : "";
            case SWAPPING -> axes().length < 2 ? "two descriptors that are plain numbers" : "";
            default -> settings.candidates().length == 0 ? "descriptors" : "";
        };
    }

    /** The places of the gauges at which a search judges, evenly spread over so many. */
    static int[] judges(int gauges) {
        int count = Math.min(gauges, MOST_JUDGES);
        return IntStream.range(0, count).map(k -> k * gauges / count).toArray();
    }

    double[] parameters(int gauge) {
        return parameters[gauge];
    }

    private static double entry(double[][] triangle, int a, int b) {
        return a > b ? triangle[a][b] : triangle[b][a];
    }

    double curveDistance(int a, int b) {
        return entry(distances, a, b);
    }

    /** The mean curve of some gauges, in the space of the distance. */
    double[] meanCurve(int[] gauges) {
        return settings.distance().transform(days.mean(gauges));
    }

    double curveDistance(int gauge, double[] curve) {
        return settings.distance().between(compared[gauge], curve);
    }

    /** The mean square of the differences between two gauges' curves. */
    double square(int a, int b) {
        return entry(squares, a, b);
    }

    /** The distances in one trait between some gauges, by their places in the array. */
    TraitRows rows(int trait, int[] gauges) {
        if (basins.traits().get(trait) != Trait.NUMBER) {
            return (place, scale, row) ->
                    Arrays.setAll(row, other -> scale * entry(traitDistances[trait], gauges[place], gauges[other]));
        }
        double[] numbers = Each.number(gauges, gauge -> basins.values()[gauge][trait][0]);
        return (place, scale, row) -> {
            double own = numbers[place];
            for (int other = 0; other < row.length; other++) {
                row[other] = scale * Math.abs(numbers[other] - own);
            }
        };
    }

    /** A matrix of distances that is never held whole. */
    @FunctionalInterface
    interface TraitRows {
        void fill(int place, double scale, double[] row);
    }

    private double meanSquare(int gauge, double[] curve) {
        return Partition.square(observed[gauge], curve) / curve.length;
    }

    /** The root mean square by which a borrowed curve misses that of a gauge, in the space of the distance. */
    double error(int gauge, CurveTransfer.Borrowed borrowed) {
        return Math.sqrt(meanSquare(gauge, settings.distance().transform(coarse.curve(borrowed))));
    }
}
