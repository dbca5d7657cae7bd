package org.ungauged.flow;

/**
 * A set of descriptors, in which the distance between basins is the sum of those in each, scaled.
 *
 * @param terms the traits, by index
 * @param scales for each, 1 over its mean distance between the gauges
 * @param spacing the mean distance from a gauge to its neighbours
 * @param error the root mean square by which a gauge's neighbours miss its curve
 */
public record TraitSpace(int[] terms, double[] scales, double spacing, double error) {
    /** A distance as a multiple of the spacing. */
    double relative(double distance) {
        return distance == spacing ? 1 : distance / spacing;
    }

    /**
     * The places of the least distances, nearest first; a tie goes to the earlier place.
     *
     * @param guess as many different places as are wanted; the nearer they are, the fewer others have to be ranked
     */
    static int[] nearest(double[] distances, int[] guess) {
        double bar = 0;
        for (int place : guess) {
            bar = Math.max(bar, distances[place]);
        }
        int[] places = new int[guess.length];
        int found = 0;
        for (int place = 0; place < distances.length; place++) {
            if (!(distances[place] > bar)) {
                found = rank(distances, place, places, found);
                bar = found == places.length ? distances[places[found - 1]] : bar;
            }
        }
        return places;
    }

    /** Sorts a place in among so many, dropping the farthest if there is no room, and returns their new number. */
    private static int rank(double[] distances, int place, int[] places, int found) {
        int slot = found;
        while (slot > 0 && distances[places[slot - 1]] > distances[place]) {
            if (slot < places.length) {
                places[slot] = places[slot - 1];
            }
            slot--;
        }
        if (slot < places.length) {
            places[slot] = place;
        }
        return Math.min(found + 1, places.length);
    }
}
