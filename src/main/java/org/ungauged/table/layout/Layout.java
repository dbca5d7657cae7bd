package org.ungauged.table.layout;

/** One agency's way of writing its records. It keeps no state, and streams its rows into a sink of the reading. */
interface Layout {
    /** Completes "it was read as". */
    String name();

    /** Told from the start of a text, or from the columns of a table. */
    boolean holds(Source source);

    void read(Source source, Reading into);

    /** Whether a file comes with those of this layout and holds no records, so that nobody misses it. */
    default boolean comesWith(String file) {
        return false;
    }
}
