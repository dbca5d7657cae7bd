package org.ungauged.testdata;

/** Easting and northing in metres. */
record Position(double x, double y) {
    Position rounded() {
        return new Position(Math.round(x), Math.round(y));
    }

    double distanceM(Position other) {
        return StrictMath.hypot(x - other.x, y - other.y);
    }

    /** Moved a share of the way to the midpoint of two others; a negative share moves it away. */
    Position towards(Position first, Position second, double share) {
        return new Position(x + share * ((first.x + second.x) / 2 - x), y + share * ((first.y + second.y) / 2 - y));
    }

    /** The area of the triangle with two others, positive if the three run anticlockwise. */
    double triangleM2(Position first, Position second) {
        return ((first.x - x) * (second.y - y) - (second.x - x) * (first.y - y)) / 2;
    }
}
