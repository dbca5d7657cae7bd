package org.ungauged.kriging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.network.Basins;
import org.ungauged.network.Outline;
import org.ungauged.run.Progress;

/** The gauges' whole catchments, with all that can be known of them before there is a variogram. */
public final class GaugedAreas {
    private final List<Outline> outlines;
    private final List<Footprint> footprints;
    private final double[] shared;
    private final Envelope extent = new Envelope();

    public GaugedAreas(List<Outline> outlines, Progress progress) {
        this.outlines = List.copyOf(outlines);
        int size = outlines.size();
        var cut = new Footprint[size];
        shared = new double[size * size];
        progress.forEach(size, gauge -> {
            cut[gauge] = Footprint.of(outlines.get(gauge));
            Block.fillRow(shared, size, gauge, (i, j) -> outlines.get(i).sharedArea(outlines.get(j)));
        });
        footprints = List.of(cut);
        outlines.forEach(outline -> extent.expandToInclude(outline.extent()));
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
