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

    /** The places of so many of the least distances, nearest first; a tie goes to the earlier place. */
    static int[] nearest(double[] distances, int count) {
        int[] places = new int[count];
        int found = 0;
        double bar = Double.POSITIVE_INFINITY;
        for (int place = 0; place < distances.length; place++) {
            double distance = distances[place];
            if (distance < bar || found < count) {
                int slot = found < count ? found++ : count - 1;
                while (slot > 0 && distances[places[slot - 1]] > distance) {
                    places[slot] = places[slot - 1];
                    slot--;
                }
                places[slot] = place;
                bar = distances[places[found - 1]];
            }
        }
        return places;
    }
}
