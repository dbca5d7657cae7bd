package org.ungauged.flood;

/**
 * How a record is split at a perception threshold x₀. The part below comes from the gauged years and the part above
 * from all years, and both ways give unbiased probability-weighted moments.
 */
public enum HistoricalMethod {
    /** x = min(x, x₀) + max(x − x₀, 0). A flood that crosses the threshold moves neither part by a jump. */
    CLIP,
    /** Each part is x on its side of x₀ and zero on the other. Wang (1990), J. Hydrol. 120, 115–124. */
    WANG
}
