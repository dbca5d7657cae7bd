package org.ungauged.flood;

/** A number of ungauged years in which every flood of at least the threshold would have been noted. */
public record Perception(int years, double threshold) {}
