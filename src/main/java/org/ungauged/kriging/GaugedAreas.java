package org.ungauged.kriging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.network.Basins;
import org.ungauged.network.Outline;
import org.ungauged.run.Memory;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;

/** The gauges' whole catchments, with all that can be known of them before there is a variogram. */
public final class GaugedAreas {
    // Its footprint, and the distances to the other gauges of its block.
    private static final int BYTES_PER_GAUGE = 50_000;

    private final List<Outline> outlines;
    private final List<Footprint> footprints;
    private final double[] shared;
    private final Envelope extent = new Envelope();
    // Empty unless the catchments have been integrated for many fits.
    private final List<Block> integrals;

    public GaugedAreas(List<Outline> outlines, Progress progress) {
        this.outlines = List.copyOf(outlines);
        int size = outlines.size();
        Memory.take("gauges", (double) BYTES_PER_GAUGE * size);
        var cut = new Footprint[size];
        shared = new double[size * size];
        progress.forEach(size, gauge -> {
            cut[gauge] = Footprint.of(outlines.get(gauge));
            Block.fillRow(shared, size, gauge, (i, j) -> outlines.get(i).sharedArea(outlines.get(j)));
        });
        footprints = List.of(cut);
        outlines.forEach(outline -> extent.expandToInclude(outline.extent()));
        integrals = List.of();
    }

    private GaugedAreas(GaugedAreas whole, int[] gauges, List<Block> integrals) {
        outlines = Arrays.stream(gauges).mapToObj(whole.outlines::get).toList();
        footprints = Arrays.stream(gauges).mapToObj(whole.footprints::get).toList();
        shared = Vectors.pickSquare(whole.shared, whole.size(), gauges);
        outlines.forEach(outline -> extent.expandToInclude(outline.extent()));
        this.integrals = integrals;
    }

    /** The same catchments, integrated once for any number of fits to them or to some of them. */
    public GaugedAreas integrated(Progress progress) {
        return !integrals.isEmpty() ? this : new GaugedAreas(this, Vectors.all(size()), blocks(progress));
    }

    /** Some of the gauges, given in rising order and counted anew. */
    GaugedAreas pick(int[] gauges) {
        int[] places = new int[size()];
        Arrays.setAll(places, gauge -> Math.max(-1, Arrays.binarySearch(gauges, gauge)));
        return new GaugedAreas(
                this,
                gauges,
                integrals.stream()
                        .map(block -> block.pick(places))
                        .filter(block -> block.gauges().length > 1)
                        .toList());
    }

    /** The mean of the point variogram within each catchment. */
    double[] within(Regulariser regulariser) {
        return footprints.stream()
                .mapToDouble(shape -> regulariser.mean(shape, shape))
                .toArray();
    }

    /** The matrix Γ. Where one block holds all the integrals, it is theirs, which is good to 0.1 %. */
    double[] semivariances(PointVariogram variogram, Progress progress) {
        int size = size();
        if (variogram.isSmooth()
                && integrals.size() == 1
                && Arrays.equals(integrals.get(0).gauges(), Vectors.all(size))) {
            double[] gamma = integrals.get(0).structure().apply(variogram);
            Vectors.addScaled(gamma, variogram.nugget(), integrals.get(0).nuggetTerms());
            return gamma;
        }
        var regulariser = new Regulariser(variogram);
        double[] within = within(regulariser);
        double[] gamma = new double[size * size];
        Block.Entry between =
                (i, j) -> regulariser.between(footprint(i), footprint(j), within[i] + within[j], shared(i, j));
        progress.forEach(size, gauge -> Block.fillRow(gamma, size, gauge, between));
        return gamma;
    }

    int size() {
        return outlines.size();
    }

    List<Outline> outlines() {
        return outlines;
    }

    Footprint footprint(int gauge) {
        return footprints.get(gauge);
    }

    Envelope extent() {
        return extent;
    }

    /** The areas in m². */
    public double[] areas() {
        return outlines.stream().mapToDouble(Outline::area).toArray();
    }

    double shared(int a, int b) {
        return shared[a * size() + b];
    }

    /** The pairs of gauges that have one and the same catchment. */
    public List<int[]> duplicates() {
        double[] areas = areas();
        List<int[]> pairs = new ArrayList<>();
        for (int j = 0; j < size(); j++) {
            for (int i = 0; i < j; i++) {
                if (Basins.coincide(areas[i], areas[j], shared(i, j))) {
                    pairs.add(new int[] {i, j});
                }
            }
        }
        return pairs;
    }

    List<Block> blocks(Progress progress) {
        if (!integrals.isEmpty()) {
            return integrals;
        }
        double[] x = footprints.stream().mapToDouble(shape -> shape.root().x).toArray();
        double[] y = footprints.stream().mapToDouble(shape -> shape.root().y).toArray();
        double[] areas = areas();
        List<int[]> groups = Block.groups(x, y);
        List<Block> blocks = new ArrayList<>();
        for (int[] group : groups) {
            var histograms = new DistanceHistograms(
                    Arrays.stream(group).mapToObj(footprints::get).toList(),
                    progress.part((double) blocks.size() / groups.size(), (blocks.size() + 1.0) / groups.size()));
            double[] nuggetTerms = Block.symmetric(
                    group.length,
                    (i, j) -> Regulariser.nuggetTerm(areas[group[i]], areas[group[j]], shared(group[i], group[j])));
            blocks.add(new Block(group, Block.distances(group, x, y), nuggetTerms, histograms::semivariances));
        }
        return blocks;
    }
}
