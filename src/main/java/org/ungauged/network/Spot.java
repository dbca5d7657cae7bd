package org.ungauged.network;

/**
 * Where a site lies on a network.
 *
 * @param reach its reach, or {@link Drainage#NONE}
 * @param position metres from the reach's head; {@link #ASIDE} for a site in the reach's catchment but off its river
 * @param distanceM from the site to the reach
 */
public record Spot(int reach, double position, double distanceM, Fit fit) {
    /** The position of a site that drains to a reach, while the reaches upstream do not drain through it. */
    public static final double ASIDE = -1;

    /** How far a placing can be trusted. */
    public enum Fit {
        GOOD,
        /** Placed, but another river is about as likely. */
        AMBIGUOUS,
        /** Placed, but its area is not quite the river's. */
        OTHER_AREA,
        /** Not placed: no river nearby has about its area. */
        NO_SUCH_AREA,
        /** Not placed: no river is near. */
        TOO_FAR
    }

    public static Spot nowhere(Fit why) {
        return new Spot(Drainage.NONE, 0, Double.NaN, why);
    }

    public boolean isPlaced() {
        return reach != Drainage.NONE;
    }
}
