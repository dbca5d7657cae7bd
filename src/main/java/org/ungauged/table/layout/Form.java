package org.ungauged.table.layout;

/** The plain tables that layouts give, in the order in which they are preferred. */
enum Form {
    /** {@code id}, {@code date}, and {@code q} or {@code depth_mm}. */
    SERIES("series", "date"),
    /** {@code id}, {@code year} and {@code q_peak}. */
    MAXIMA("maxima", "year"),
    /** The columns of {@link UsgsPeaks}, since only the input tells whether the historic peaks are meant. */
    USGS_PEAKS("maxima", "peak_dt"),
    /** Like {@link #MAXIMA}, but taken from the peaks over a threshold. */
    THRESHOLD_MAXIMA("maxima", "year"),
    /** A row of descriptors for each gauge. */
    GAUGES("gauges", "");

    final String input;
    final String time;

    Form(String input, String time) {
        this.input = input;
        this.time = time;
    }

    boolean serves(String wanted) {
        return input.equalsIgnoreCase(wanted)
                || (this == GAUGES && wanted.equalsIgnoreCase("targets"))
                || (input.equals("maxima") && wanted.equalsIgnoreCase("historical"));
    }
}
