package org.ungauged.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ungauged.flow.CurveTransfer.Borrowed;
import org.ungauged.regional.CrossValidation;
import org.ungauged.regional.Each;
import org.ungauged.run.Progress;
import org.ungauged.stats.Folds;
import org.ungauged.stats.PairedGap;
import org.ungauged.stats.Vectors;

/**
 * Validates every method with its whole fit repeated in each fold, and for AUTO also the choice among them.
 *
 * <p>That choice needs a validation within the validation. So the gauges are dealt into blocks, and the methods are
 * fitted without each two. A block's gauges get the method that did best at all other blocks, in the fits that never
 * saw their own. Each fit thus serves two blocks, and there are 45 for any number of gauges above 20.
 */
public final class TransferValidation {
    /** With two left out, four remain to fit. */
    public static final int FEWEST_GAUGES = 6;

    private static final int MOST_SINGLE = 20;
    private static final int BLOCKS = 10;

    private final DonorTables tables;
    private final List<TransferMethod> methods;
    private final Folds folds;
    private final Folds blocks;
    // For each gauge, the fit of each method to the folds that do not hold it.
    private final List<Optional<CurveTransfer[]>> fits;
    // By method and gauge.
    private final double[][] errors;
    private final int[] choices;

    /** The methods, without AUTO, are validated; with {@code choosing}, so is AUTO. */
    public TransferValidation(DonorTables tables, List<TransferMethod> methods, boolean choosing, Progress progress) {
        this.tables = tables;
        this.methods = methods;
        int size = tables.basins().size();
        folds = Folds.affordable(size);
        blocks = new Folds(size, size <= MOST_SINGLE ? size : BLOCKS);
        List<int[]> pairs = new ArrayList<>();
        for (int a = 0; choosing && a < blocks.count(); a++) {
            for (int b = 0; b < a; b++) {
                pairs.add(new int[] {a, b});
            }
        }

        errors = new double[methods.size()][size];
        double[][][] inner = new double[choosing ? blocks.count() : 0][methods.size()][size];
        double share = (double) folds.count() / (folds.count() + pairs.size());
        fits = CrossValidation.each(folds, progress.part(0, share), (kept, held, here) -> {
            CurveTransfer[] fitted = fitAll(kept, here);
            score(fitted, held, errors);
            return Optional.of(gauge -> fitted);
        });
        Progress rest = progress.part(share, 1);
        rest.forEach(pairs.size(), pair -> {
            double done = (double) pair / pairs.size();
            scoreWithout(pairs.get(pair), inner, rest.part(done, done));
        });
        choices = IntStream.range(0, inner.length)
                .map(block -> choose(inner[block], blocks.kept(block)))
                .toArray();
    }

    private CurveTransfer[] fitAll(int[] gauges, Progress progress) {
        var fitter = new TransferFitter(tables, gauges, progress);
        return methods.stream().map(fitter::fit).toArray(CurveTransfer[]::new);
    }

    private void scoreWithout(int[] pair, double[][][] inner, Progress progress) {
        int[] kept = Each.where(blocks.kept(pair[0]), gauge -> block(gauge) != pair[1]);
        CurveTransfer[] fitted = fitAll(kept, progress);
        score(fitted, blocks.held(pair[0]), inner[pair[1]]);
        score(fitted, blocks.held(pair[1]), inner[pair[0]]);
    }

    private int block(int gauge) {
        return gauge % blocks.count();
    }

    private SiteDistances site(int gauge) {
        return new SiteDistances(tables.basins(), tables.basins().values()[gauge]);
    }

    private void score(CurveTransfer[] fitted, int[] held, double[][] into) {
        for (int gauge : held) {
            SiteDistances site = site(gauge);
            for (int method = 0; method < fitted.length; method++) {
                into[method][gauge] = tables.error(gauge, fitted[method].at(site));
            }
        }
    }

    /** The least of many noisy errors flatters its method, so that has to lead the steadiest one by a standard error. */
    private int choose(double[][] byMethod, int[] gauges) {
        double[][] known =
                Arrays.stream(byMethod).map(all -> Vectors.pick(all, gauges)).toArray(double[][]::new);
        int best = IntStream.range(0, known.length)
                .boxed()
                .min(Comparator.comparingDouble(method -> rootMeanSquare(known[method])))
                .orElseThrow();
        int standard = methods.indexOf(TransferMethod.ENSEMBLE);
        if (standard < 0) {
            return best;
        }
        var lead = PairedGap.of(known[standard], known[best]);
        return lead.gap() > lead.standardError() ? best : standard;
    }

    private static double rootMeanSquare(double[] values) {
        return Math.sqrt(Vectors.dot(values, values) / values.length);
    }

    public Folds folds() {
        return folds;
    }

    /** The method that AUTO takes, knowing all gauges. */
    public TransferMethod choice() {
        return methods.get(choose(errors, Vectors.all(folds.rows())));
    }

    /** The methods by rising error. */
    public List<TransferMethod> ranking() {
        return methods.stream().sorted(Comparator.comparingDouble(this::error)).toList();
    }

    private int index(TransferMethod method, int gauge) {
        return method == TransferMethod.AUTO ? choices[block(gauge)] : methods.indexOf(method);
    }

    /** The root mean square over all gauges and points, in the space of the distance. */
    public double error(TransferMethod method) {
        return rootMeanSquare(Each.number(folds.rows(), gauge -> errors[index(method, gauge)][gauge]));
    }

    /** What a gauge gets from a fit that knows nothing of it. */
    public Borrowed leftOut(TransferMethod method, int gauge) {
        return fits.get(gauge).orElseThrow()[index(method, gauge)].at(site(gauge));
    }
}
