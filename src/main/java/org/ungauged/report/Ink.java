package org.ungauged.report;

import java.util.Locale;

/** A colour and a dash pattern. The colours are Okabe and Ito's, which colour-blind readers can tell apart. */
public record Ink(String colour, String dashes) {
    private static final String SOLID = "none";
    public static final Ink BLACK = new Ink("#000000", SOLID);
    public static final Ink GREY = new Ink("#8c8c8c", SOLID);

    private static final String[] COLOURS = {"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"};
    private static final String[] DASHES = {SOLID, "8 3", "2 3", "9 3 2 3", "4 4"};
    private static final int[] LIGHT = {0xf0, 0xbe, 0x3c};
    private static final int[] DARK = {0x46, 0x1e, 0x96};

    /** The ink of a series, counted from 0. Neighbours differ in their dashes too, for print in grey. */
    public static Ink series(int index) {
        return new Ink(COLOURS[index % COLOURS.length], DASHES[index % DASHES.length]);
    }

    /** An ink for ordered values, from light at 0 to dark at 1. */
    public static Ink shade(double share) {
        var colour = new StringBuilder("#");
        for (int i = 0; i < LIGHT.length; i++) {
            colour.append(String.format(Locale.ROOT, "%02x", Math.round(LIGHT[i] + share * (DARK[i] - LIGHT[i]))));
        }
        return new Ink(colour.toString(), SOLID);
    }
}
