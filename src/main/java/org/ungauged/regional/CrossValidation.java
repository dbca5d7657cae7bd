package org.ungauged.regional;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Folds;
import org.ungauged.stats.Vectors;

/** Predicts each row from a fit to the folds that do not hold it. The folds run on all cores. */
public final class CrossValidation {
    private CrossValidation() {}

    /** The work on one fold. */
    @FunctionalInterface
    public interface Fold<T> {
        /** Fits the kept rows, and gives what that says of each held row; empty if they allow no fit. */
        Optional<IntFunction<T>> fit(int[] kept, int[] held, Progress progress);
    }

    /** What an estimator predicts for each gauge's observation, the sampling error included. */
    public static Estimate[] of(Estimator estimator, Gauges gauges, Folds folds, Progress progress) {
        int[] all = gauges.sites().terms();
        return of((kept, share) -> all, terms -> estimator, gauges, folds, progress);
    }

    /** The same where each fold first chooses its descriptors, and the estimator may depend on those. */
    public static Estimate[] of(
            BiFunction<Gauges, Progress, int[]> search,
            Function<int[], Estimator> estimator,
            Gauges gauges,
            Folds folds,
            Progress progress) {
        double[] errors = gauges.errors();
        return estimates(folds, progress, (kept, held, share) -> {
            Gauges known = gauges.only(kept);
            int[] terms = search.apply(known, share);
            Sites targets = gauges.sites().withTerms(terms).pick(held);
            return estimator
                    .apply(terms)
                    .fit(known.withTerms(terms), share)
                    .map(predictor -> inOrder(held, predictor.observedAt(targets, Vectors.pick(errors, held), share)));
        });
    }

    /** An estimate for each row, which is {@link Estimate#NONE} where its fold allows no fit. */
    public static Estimate[] estimates(Folds folds, Progress progress, Fold<Estimate> fold) {
        return each(folds, progress, fold).stream()
                .map(found -> found.orElse(Estimate.NONE))
                .toArray(Estimate[]::new);
    }

    /** Any result for each row. */
    public static <T> List<Optional<T>> each(Folds folds, Progress progress, Fold<T> fold) {
        List<Optional<T>> results = new ArrayList<>(Collections.nCopies(folds.rows(), Optional.empty()));
        progress.forEach(folds.count(), index -> {
            // Folds run side by side, so they only listen for a cancellation.
            Progress here = progress.part((double) index / folds.count(), (double) index / folds.count());
            int[] held = folds.held(index);
            fold.fit(folds.kept(index), held, here).ifPresent(fitted -> {
                for (int row : held) {
                    here.at(0);
                    results.set(row, Optional.of(fitted.apply(row)));
                }
            });
        });
        return Collections.unmodifiableList(results);
    }

    /** A result for each row, by a method that leaves that row out by itself. */
    public static <T> List<T> leaveOneOut(int rows, Progress progress, BiFunction<Integer, Progress, T> leftOut) {
        Fold<T> fold = (kept, held, share) -> Optional.of(row -> leftOut.apply(row, share));
        return each(new Folds(rows, rows), progress, fold).stream()
                .map(Optional::orElseThrow)
                .toList();
    }

    /** For a fit that predicts all held rows at once. */
    public static <T> IntFunction<T> inOrder(int[] held, T[] found) {
        return row -> found[Arrays.binarySearch(held, row)];
    }
}
