package org.ungauged.regional;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ungauged.run.Progress;

/** A way to estimate a statistic at ungauged sites. It has no state that changes, and serves several threads. */
public interface Estimator {
    /** Its name in reports and stored models, in capitals. */
    String id();

    /** A study tries it only on gauges that have all of these. */
    Set<Need> needs();

    /** Everything fitted to the gauges in use; empty if they allow no fit, as when a descriptor is redundant. */
    Optional<Predictor> fit(Gauges gauges, Progress progress);

    /** The fit of a model that stored its {@link Predictor#parameters}; empty if those are lacking or impossible. */
    default Optional<Predictor> restore(Gauges gauges, Map<String, Map<String, Double>> parameters, Progress progress) {
        return fit(gauges, progress);
    }

    /** Whether it weighs all the descriptors that there are by itself, so that a study searches none for it. */
    default boolean weighsDescriptors() {
        return false;
    }

    /** The fewest gauges for a fit on the descriptors of these sites. */
    default int fewestGauges(Sites sites) {
        return sites.names().size() + 2;
    }

    /** What a fit finds, and so what validation finds anew in each fold. */
    default String refitted() {
        return "everything";
    }

    /** The same for the folds of these gauges. A search may start from the fit to all, and so stop a little elsewhere. */
    default Estimator startingFrom(Gauges all) {
        return this;
    }

    /** The same for the thousands of fits of a simulation, without any variant that is slow and seldom better. */
    default Estimator hasty() {
        return this;
    }
}
