package org.ungauged.stats;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;

/**
 * Generalised least squares for y = Xβ + e with cov e = C: β = (XᵀC⁻¹X)⁻¹XᵀC⁻¹y. Regression and kriging both solve
 * through this class. It factors L⁻¹X = QR and never forms XᵀC⁻¹X, so a descriptor that is nearly constant, such as
 * the logarithm of a northing, costs no accuracy. It is immutable, and safe to share between threads.
 */
public final class Gls {
    private static final double LEAST_INDEPENDENT_SHARE = 1e-10;

    private final Whitener whitener;
    private final int terms;
    private final double[][] q;
    private final double[] r;

    private Gls(Whitener whitener, double[][] q, double[] r) {
        this.whitener = whitener;
        this.terms = q.length;
        this.q = q;
        this.r = r;
    }

    /** The solver for a design with one row for each observation; empty if its columns are linearly dependent. */
    public static Optional<Gls> of(Whitener whitener, double[][] design) {
        int size = design.length;
        int terms = design[0].length;
        if (size < terms) {
            return Optional.empty();
        }
        if (terms == 0) {
            return Optional.of(new Gls(whitener, new double[0][], new double[0]));
        }
        var whitened = new DMatrixRMaj(size, terms);
        double[] lengths = new double[terms];
        for (int term = 0; term < terms; term++) {
            double[] column = whitener.whiten(Vectors.column(design, term));
            lengths[term] = Math.sqrt(Vectors.dot(column, column));
            for (int i = 0; i < size; i++) {
                whitened.set(i, term, column[i]);
            }
        }
        var qr = new QRDecompositionHouseholderColumn_DDRM();
        if (!qr.decompose(whitened)) {
            return Optional.empty();
        }
        DMatrixRMaj upper = qr.getR(null, true);
        DMatrixRMaj basis = qr.getQ(null, true);
        double[][] q = new double[terms][size];
        for (int term = 0; term < terms; term++) {
            if (!(Math.abs(upper.get(term, term)) > LEAST_INDEPENDENT_SHARE * lengths[term])) {
                return Optional.empty();
            }
            for (int i = 0; i < size; i++) {
                q[term][i] = basis.data[i * terms + term];
            }
        }
        return Optional.of(new Gls(whitener, q, upper.data));
    }

    /** The solver for observations that weigh the same. */
    public static Optional<Gls> ordinary(double[][] design) {
        return of(Whitener.ofVariances(Vectors.filled(design.length, 1)), design);
    }

    public Whitener whitener() {
        return whitener;
    }

    /** β. */
    public double[] coefficients(double[] y) {
        double[] beta = project(whitener.whiten(y));
        TriangularSolver_DDRM.solveU(r, beta, terms);
        return beta;
    }

    /** L⁻¹(y − Xβ), whose squared length is the weighted sum of squared residuals. */
    public double[] whitenedResiduals(double[] y) {
        double[] residuals = whitener.whiten(y);
        Vectors.addScaled(residuals, -1, expand(project(residuals)));
        return residuals;
    }

    /** For each observation, 1 over the variance of its miss when the others predict it. */
    double[] leftOutPrecisions() {
        double[] precisions = whitener.precisions();
        for (double[] column : q) {
            double[] weights = whitener.whitenTransposed(column);
            Arrays.setAll(precisions, i -> precisions[i] - weights[i] * weights[i]);
        }
        return precisions;
    }

    /** Qᵀ v. */
    public double[] project(double[] whitened) {
        double[] projected = new double[terms];
        Arrays.setAll(projected, j -> Vectors.dot(q[j], whitened));
        return projected;
    }

    /** Q v. */
    public double[] expand(double[] projected) {
        double[] whitened = new double[whitener.size()];
        for (int j = 0; j < terms; j++) {
            Vectors.addScaled(whitened, projected[j], q[j]);
        }
        return whitened;
    }

    /** R⁻ᵀ x, whose squared length is x · cov β · xᵀ. */
    public double[] standardise(double[] x) {
        double[] result = x.clone();
        for (int j = 0; j < terms; j++) {
            for (int k = 0; k < j; k++) {
                result[j] -= r[k * terms + j] * result[k];
            }
            result[j] /= r[j * terms + j];
        }
        return result;
    }

    /** ln |C| + ln |XᵀC⁻¹X|, the part of the restricted likelihood that does not depend on y. */
    public double logDeterminants() {
        double sum = whitener.logDeterminant();
        for (int j = 0; j < terms; j++) {
            sum += 2 * Math.log(Math.abs(r[j * terms + j]));
        }
        return sum;
    }
}
