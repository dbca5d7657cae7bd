package org.ungauged;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.locationtech.jts.geom.Coordinate;

/**
 * A simulated river tree that fills a square lattice of 1 km. Line i runs from node i to the next node downstream; line
 * 0 leaves the lattice.
 *
 * @param steps each line's number of lines to the mouth
 */
public record SimulatedRivers(int side, int[] down, double[] areasKm2, int[] steps) {
    public static SimulatedRivers of(int side, Random random) {
        int[] down = new int[side * side];
        Arrays.fill(down, -1);
        int[] steps = new int[down.length];
        List<Integer> order = new ArrayList<>(List.of(0));
        List<Integer> open = new ArrayList<>(order);
        while (!open.isEmpty()) {
            int pick = random.nextInt(open.size());
            int node = open.get(pick);
            List<Integer> free = new ArrayList<>();
            for (int next : new int[] {node - side, node + side, node - 1, node + 1}) {
                boolean adjacent = next / side == node / side || next % side == node % side;
                if (next > 0 && next < down.length && adjacent && down[next] < 0) {
                    free.add(next);
                }
            }
            if (free.isEmpty()) {
                open.set(pick, open.get(open.size() - 1));
                open.remove(open.size() - 1);
            } else {
                int next = free.get(random.nextInt(free.size()));
                down[next] = node;
                steps[next] = steps[node] + 1;
                order.add(next);
                open.add(next);
            }
        }
        double[] areas = random.doubles(down.length, 0.5, 1.5).toArray();
        for (int i = order.size() - 1; i > 0; i--) {
            areas[down[order.get(i)]] += areas[order.get(i)];
        }
        return new SimulatedRivers(side, down, areas, steps);
    }

    public int size() {
        return down.length;
    }

    private Coordinate node(int node) {
        int row = node / side;
        return node < 0 ? new Coordinate(499_000, 5e6) : new Coordinate(5e5 + 1000 * (node % side), 5e6 + 1000 * row);
    }

    /** A line drawn downstream, whose middle is bent aside by some metres. */
    public Coordinate[] line(int line, double bendM) {
        Coordinate head = node(line);
        Coordinate tail = node(down[line]);
        var middle = new Coordinate(
                (head.x + tail.x) / 2 + (tail.y - head.y) * bendM / 1000,
                (head.y + tail.y) / 2 - (tail.x - head.x) * bendM / 1000);
        return new Coordinate[] {head, middle, tail};
    }
}
