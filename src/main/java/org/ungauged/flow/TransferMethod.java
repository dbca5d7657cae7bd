package org.ungauged.flow;

/** The ways to give a basin a curve from those of gauged basins. A tie in validation goes to the earlier one. */
public enum TransferMethod {
    /** Whichever of the others validation prefers. */
    AUTO,
    /** The mean curve of all gauges. */
    MEAN,
    /** The nearest gauges in each of the best sets of descriptors, weighted by their rank. */
    ENSEMBLE,
    /** The nearest gauges in the best set of descriptors. */
    NEIGHBOURS,
    /** The mean curve of the basin's cluster. */
    CLUSTERS,
    /** The nearest gauges within the basin's cluster, which has its own set of descriptors. */
    CLUSTER_MODELS,
    /** The same with pairs of descriptors, where a remote basin swaps to a pair in which gauges surround it. */
    SWAPPING,
    /** The nearest gauges in space. */
    NEAREST,
    /** A regime of two harmonics, regressed on descriptors. */
    FOURIER,
    /** A lognormal duration curve of two parameters, from a regressed L-CV. */
    LOGNORMAL,
    /** A generalised Pareto duration curve, from regressed L-CV and L-CA. */
    PARETO,
    /** The same with Pearson III. */
    PEARSON,
    /** The same with Burr XII or one of its limits. */
    BURR;

    /** Whether the curve is a formula with regressed parameters, and not a mean of gauged curves. */
    public boolean isParametric() {
        return compareTo(FOURIER) >= 0;
    }

    public boolean suits(CurveKind kind) {
        return !isParametric() || (this == FOURIER) == (kind == CurveKind.REGIME);
    }
}
