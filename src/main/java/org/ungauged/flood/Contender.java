package org.ungauged.flood;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Folds;

/** A method in a comparison. It is used from several threads. */
@FunctionalInterface
public interface Contender {
    /**
     * Fits everything to some gauges, and predicts the observations of others with their sampling errors included;
     * empty if it cannot be fitted to them.
     */
    Optional<Estimate[]> predict(int[] kept, int[] held, Progress progress);

    /** Each gauge's prediction from the folds that do not hold it. */
    default Estimate[] validate(Folds folds, Progress progress) {
        var estimates = new Estimate[folds.rows()];
        Arrays.fill(estimates, Estimate.NONE);
        progress.forEach(folds.count(), fold -> {
            int[] held = folds.held(fold);
            double done = (double) fold / folds.count();
            predict(folds.kept(fold), held, progress.part(done, done))
                    .ifPresent(found -> IntStream.range(0, held.length).forEach(i -> estimates[held[i]] = found[i]));
        });
        return estimates;
    }
}
