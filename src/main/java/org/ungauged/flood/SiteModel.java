package org.ungauged.flood;

import java.util.Optional;
import java.util.function.IntFunction;
import org.ungauged.flood.NetworkKriging.Basin;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;

/** A fitted way to estimate a positive flood statistic at sites. Gauges go by their index in the whole sample. */
public interface SiteModel {
    /** The true values at sites. A basin that is empty has no estimate. */
    Estimate[] byCentroids(int count, IntFunction<Optional<Basin>> basins, Progress progress);

    /** The observations of gauges that took no part, each with its sampling error included. */
    Estimate[] atHeldOut(int[] gauges);
}
