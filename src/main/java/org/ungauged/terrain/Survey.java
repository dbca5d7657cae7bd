package org.ungauged.terrain;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ungauged.network.Drainage;
import org.ungauged.run.Progress;

/**
 * The basins of some outlets, and the land that each has for its own. Every cell is measured once, and the sums are
 * passed down the river, so the basins of all reaches cost no more than the largest.
 *
 * @param basins in the order of the outlets
 * @param drainage the next outlet downstream of each
 * @param divides traces the borders of their land, which only a drawing of the catchments needs
 */
public record Survey(List<Basin> basins, Drainage drainage, Function<Progress, Divides> divides) {
    // The histograms of elevation are held for only this many parts at a time.
    private static final int BATCH = 512;

    /** For outlet cells of the parts, each given once. */
    public static Survey of(Parts parts, int[] outlets, Ground ground, Progress progress) {
        Drainage links = parts.drainage();
        int[] asked = IntStream.of(outlets).map(parts::endingAt).toArray();
        int[] owners = owners(links, asked);
        int[] needed = IntStream.of(links.upstreamFirst())
                .filter(part -> owners[part] != Drainage.NONE)
                .toArray();
        int[] labels = new int[ground.cells().count()];
        Arrays.fill(labels, Drainage.NONE);
        Basin[] basins = measure(parts, needed, ground, labels, progress.part(0, 0.8));
        double[] perimeters = Perimeters.of(ground.cells(), labels, links, progress.part(0.8, 1));
        IntStream.of(needed).forEach(part -> basins[part].perimeter = perimeters[part]);
        Arrays.setAll(labels, cell -> labels[cell] == Drainage.NONE ? Drainage.NONE : owners[labels[cell]]);
        Cells cells = ground.cells();
        var drainage = new Drainage(IntStream.of(asked)
                .map(links::down)
                .map(down -> down == Drainage.NONE ? Drainage.NONE : owners[down])
                .toArray());
        return new Survey(
                IntStream.of(asked).mapToObj(part -> basins[part]).toList(),
                drainage,
                tracing -> new Divides(cells, labels, drainage, tracing));
    }

    /** For each part, the index of the first part at or below it that was asked for. */
    private static int[] owners(Drainage links, int[] asked) {
        int[] owners = new int[links.size()];
        Arrays.fill(owners, Drainage.NONE);
        IntStream.range(0, asked.length).forEach(index -> owners[asked[index]] = index);
        int[] order = links.upstreamFirst();
        for (int i = order.length - 1; i >= 0; i--) {
            int part = order[i];
            if (owners[part] == Drainage.NONE && links.down(part) != Drainage.NONE) {
                owners[part] = owners[links.down(part)];
            }
        }
        return owners;
    }

    private static Basin[] measure(Parts parts, int[] upstreamFirst, Ground ground, int[] labels, Progress progress) {
        double binWidth = Hypsometry.binWidth(ground.range());
        var basins = new Basin[parts.size()];
        Map<Integer, PartScan> unjoined = new HashMap<>();
        for (int start = 0; start < upstreamFirst.length; start += BATCH) {
            int[] batch = Arrays.copyOfRange(upstreamFirst, start, Math.min(start + BATCH, upstreamFirst.length));
            double total = upstreamFirst.length;
            Progress share = progress.part(start / total, (start + batch.length) / total);
            var scans = new PartScan[batch.length];
            share.forEach(batch.length, i -> {
                scans[i] = new PartScan(parts, batch[i], ground, binWidth);
                scans[i].walk(labels, batch[i], share);
            });
            for (int i = 0; i < batch.length; i++) {
                basins[batch[i]] = scans[i].join(up -> Objects.requireNonNull(unjoined.remove(up)));
                if (parts.drainage().down(batch[i]) != Drainage.NONE) {
                    unjoined.put(batch[i], scans[i]);
                }
            }
        }
        return basins;
    }
}
