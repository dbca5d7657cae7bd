package org.ungauged.run;

/** Sizes above which a run is refused before it takes memory. A system property changes each. */
public enum Limits {
    GAUGES("gauges", "gauges", 3_000),
    GLS_GAUGES("glsGauges", "gauges for method GLS", 1_000),
    DESCRIPTORS("descriptors", "descriptors", 500),
    /** A search of descriptors that has more subsets than this is not refused, but goes stepwise. */
    SUBSETS("subsets", "subsets", 1_000_000),
    TARGETS("targets", "targets", 1_000_000),
    /** The points of one site report. */
    SITES("sites", "sites", 200),
    /** Of all the geometries of one input. */
    VERTICES("vertices", "vertices", 50_000_000),
    ROWS("rows", "rows", 2_000_000),
    /** Of a series, whose rows are packed. An administrator who has only set {@link #ROWS} means these too. */
    SERIES_ROWS("seriesRows", "rows", 100_000_000),
    COLUMNS("columns", "columns", 20_000),
    CELLS("cells", "cells", 250_000_000),
    SIMULATIONS("simulations", "simulations", 100_000),
    /** Of one repeatable input. */
    VALUES("values", "values", 2_000),
    /** Of a literal that is no document. */
    TEXT("text", "characters", 100_000),
    /** Of a document such as a model. */
    DOCUMENT("document", "characters", 200_000_000),
    /** Of XML, JSON, geometry collections and the brackets of a CRS. */
    NESTING("nesting", "levels of nesting", 200),
    CHAIN("chain", "processes are chained in a row", 10),
    /** Of one process, where the caller may have no time limit of its own, as when a map is drawn. */
    SECONDS("seconds", "seconds", Integer.MAX_VALUE);

    private final String property;
    private final String things;
    private final int standard;

    Limits(String name, String things, int standard) {
        this.property = "ungauged.max." + name;
        this.things = things;
        this.standard = standard;
    }

    /** The whole number that the administrator has set. A slip of the pen must not lift a limit in silence. */
    public static int setting(String property, int standard) {
        String text = System.getProperty(property);
        if (text == null) {
            return standard;
        }
        double value = Numbers.parse(text).orElse(0);
        if (value < 1 || value != (int) value) {
            throw new InputException(
                    "The setting %s is %s; have the administrator give a whole number from 1 to %d",
                    property, text, Integer.MAX_VALUE);
        }
        return (int) value;
    }

    public String property() {
        return property;
    }

    public int most() {
        return setting(governing().property, standard);
    }

    private Limits governing() {
        boolean inherited = this == SERIES_ROWS
                && System.getProperty(property) == null
                && System.getProperty(ROWS.property) != null;
        return inherited ? ROWS : this;
    }

    /** Refuses a count above the limit, naming the input that brought it. */
    public void check(String input, double count) {
        if (!(count <= most())) {
            throw exceeded().in(input);
        }
    }

    /** The parser of well-known text recurses once for each bracket. */
    public static void checkBrackets(String input, String text) {
        int depth = 0;
        int deepest = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            depth = c == '[' || c == '(' ? depth + 1 : Math.max(0, c == ']' || c == ')' ? depth - 1 : depth);
            deepest = Math.max(deepest, depth);
        }
        NESTING.check(input, deepest);
    }

    /** The refusal, for a caller that does not know the input. */
    public InputException exceeded() {
        return new InputException(
                        "more than %d %s; send less, or have the administrator raise %s",
                        most(), things, governing().property)
                .as(this == SECONDS ? Failure.TIMEOUT : Failure.LIMIT);
    }
}
