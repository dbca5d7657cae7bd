package org.ungauged.network;

import static org.ungauged.network.Drainage.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.run.Progress;

/**
 * Where lines meet. Line i has the ends 2i (its head, as drawn) and 2i + 1 (its tail). Ends within the tolerance form a
 * node, the nearest first; a node that no river runs through may lie in the middle of another line, its host.
 */
final class Junctions {
    // Enough for any real confluence, and it bounds the work under a tolerance that is far too large.
    private static final int NEIGHBOURS = 8;

    private record Gap(int a, int b, double distance) {}

    private final List<Course> lines;
    private final double toleranceM;
    private final int[] nodeOfEnd;
    private final int[][] endsOfNode;
    private final int[] hosts;

    /** For lines that are not empty. */
    Junctions(List<Course> lines, double toleranceM, Progress progress) {
        this.lines = lines;
        this.toleranceM = toleranceM;
        int ends = 2 * lines.size();
        var groups = new Groups(ends);
        Map<Coordinate, Integer> first = new HashMap<>();
        for (int end = 0; end < ends; end++) {
            Integer earlier = first.putIfAbsent(point(end), end);
            groups.join(end, earlier == null ? end : earlier);
        }
        closeGaps(groups, progress.part(0, 0.6));
        nodeOfEnd = new int[ends];
        int nodes = 0;
        for (int end = 0; end < ends; end++) {
            nodeOfEnd[end] = groups.of(end) == end ? nodes++ : nodeOfEnd[groups.of(end)];
        }
        endsOfNode = Members.of(nodeOfEnd, nodes);
        hosts = new int[nodes];
        var index = new NearIndex(lines.stream()
                .map(line -> line.geometry().getEnvelopeInternal())
                .toList());
        progress.part(0.6, 1).forEach(nodes, node -> hosts[node] = findHost(node, index));
    }

    private void closeGaps(Groups groups, Progress progress) {
        int[] owners = IntStream.range(0, 2 * lines.size()).map(groups::of).toArray();
        int[][] members = Members.of(owners, owners.length);
        boolean[] sound = new boolean[owners.length];
        IntStream.range(0, owners.length).forEach(end -> sound[end] = runsThrough(members[end]));
        int[] places = IntStream.of(owners).distinct().toArray();
        for (Gap gap : gaps(places, progress)) {
            int a = groups.of(gap.a());
            int b = groups.of(gap.b());
            // Two rivers that are each drawn without a gap stay apart, and a short line keeps its two ends.
            boolean apart = a == b
                    || (sound[a] && sound[b])
                    || IntStream.of(members[b]).anyMatch(end -> groups.of(end ^ 1) == a);
            if (!apart) {
                groups.join(a, b);
                members[groups.of(a)] = IntStream.concat(IntStream.of(members[a]), IntStream.of(members[b]))
                        .toArray();
                sound[groups.of(a)] = sound[a] || sound[b];
            }
        }
    }

    private List<Gap> gaps(int[] places, Progress progress) {
        var index = new NearIndex(
                IntStream.of(places).mapToObj(end -> new Envelope(point(end))).toList());
        List<List<Gap>> found = new ArrayList<>(Collections.nCopies(places.length, List.of()));
        progress.forEach(places.length, i -> {
            Coordinate here = point(places[i]);
            List<Gap> nearest = IntStream.of(index.near(here, toleranceM))
                    .mapToObj(j -> new Gap(places[i], places[j], here.distance(point(places[j]))))
                    .filter(gap -> gap.a() != gap.b() && gap.distance() <= toleranceM)
                    .sorted(Comparator.comparingDouble(Gap::distance))
                    .limit(NEIGHBOURS)
                    .toList();
            found.set(i, nearest);
        });
        return found.stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(Gap::distance))
                .toList();
    }

    private static boolean runsThrough(int[] ends) {
        return Arrays.stream(ends).anyMatch(end -> end % 2 != ends[0] % 2);
    }

    private int findHost(int node, NearIndex index) {
        int host = NONE;
        if (runsThrough(endsOfNode[node])) {
            return host;
        }
        double nearest = Math.nextUp(toleranceM);
        for (int end : endsOfNode[node]) {
            for (int line : index.near(point(end), toleranceM)) {
                if (node(2 * line) == node || node(2 * line + 1) == node) {
                    continue;
                }
                double distance = distance(point(end), line);
                if (distance < nearest && !isOnlyShort(end, line)) {
                    nearest = distance;
                    host = line;
                }
            }
        }
        return host;
    }

    /** The free end of a very short line is near the lines at its other end, without meeting them. */
    private boolean isOnlyShort(int end, int line) {
        int other = node(end ^ 1);
        return (node(2 * line) == other || node(2 * line + 1) == other)
                && point(end).distance(point(end ^ 1)) <= 3 * toleranceM;
    }

    double distance(Coordinate point, int line) {
        Geometry geometry = lines.get(line).geometry();
        return geometry.distance(geometry.getFactory().createPoint(point));
    }

    Coordinate point(int end) {
        return end % 2 == 0 ? lines.get(end / 2).head() : lines.get(end / 2).tail();
    }

    int lineCount() {
        return lines.size();
    }

    int nodeCount() {
        return hosts.length;
    }

    int node(int end) {
        return nodeOfEnd[end];
    }

    /** The ends at a node; not to be changed. */
    int[] ends(int node) {
        return endsOfNode[node];
    }

    /** The line in whose middle a node lies, or {@link Drainage#NONE}. */
    int host(int node) {
        return hosts[node];
    }

    /** Whether one line ends at a node, and meets nothing there. */
    boolean isFree(int node) {
        return endsOfNode[node].length == 1 && hosts[node] == NONE;
    }
}
