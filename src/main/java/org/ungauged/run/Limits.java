package org.ungauged.run;

/** Sizes above which a run is refused before it takes memory. A system property changes each. */
public enum Limits {
    GAUGES("ungauged.max.gauges", "gauges", 3_000),
    GLS_GAUGES("ungauged.max.glsGauges", "gauges for method GLS", 1_000),
    DESCRIPTORS("ungauged.max.descriptors", "descriptors", 500),
    /** A search of descriptors that has more subsets than this is not refused, but goes stepwise. */
    SUBSETS("ungauged.max.subsets", "subsets", 1_000_000),
    TARGETS("ungauged.max.targets", "targets", 500_000),
    /** Of all the geometries of one input. */
    VERTICES("ungauged.max.vertices", "vertices", 50_000_000),
    ROWS("ungauged.max.rows", "rows", 2_000_000),
    CELLS("ungauged.max.cells", "cells", 250_000_000);

    private final String property;
    private final String things;
    private final int standard;

    Limits(String property, String things, int standard) {
        this.property = property;
        this.things = things;
        this.standard = standard;
    }

    public int most() {
        return Integer.getInteger(property, standard);
    }

    /** Refuses a count above the limit, naming the input that brought it. */
    public void check(String input, double count) {
        int limit = most();
        if (!(count <= limit)) {
            throw new InputException(
                    "Input %s: more than %d %s; send less, or have the administrator raise %s",
                    input, limit, things, property);
        }
    }
}
