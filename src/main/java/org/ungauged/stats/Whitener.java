package org.ungauged.stats;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** The Cholesky factor L of a covariance matrix C = L Lᵀ. It is immutable, and safe to share between threads. */
public final class Whitener {
    // A variable that the others explain but for this share of its variance is a copy of them, within rounding.
    private static final double LEAST_PIVOT = 1e-12;

    private final int size;
    private final boolean diagonal;
    private final double[] factor;

    private Whitener(int size, boolean diagonal, double[] factor) {
        this.size = size;
        this.diagonal = diagonal;
        this.factor = factor;
    }

    /** For independent variables with these positive variances. */
    public static Whitener ofVariances(double[] variances) {
        return new Whitener(
                variances.length, true, Arrays.stream(variances).map(Math::sqrt).toArray());
    }

    /** For a full matrix, given row by row; empty unless it is positive definite. */
    public static Optional<Whitener> of(double[] covariance, int size) {
        var matrix = new DMatrixRMaj(size, size, true, covariance);
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(matrix)) {
            return Optional.empty();
        }
        for (int i = 0; i < size; i++) {
            double pivot = matrix.get(i, i);
            if (!(pivot * pivot > LEAST_PIVOT * covariance[i * size + i])) {
                return Optional.empty();
            }
        }
        return Optional.of(new Whitener(size, false, matrix.data));
    }

    /** L⁻¹ v. */
    public double[] whiten(double[] vector) {
        double[] result = vector.clone();
        if (diagonal) {
            for (int i = 0; i < size; i++) {
                result[i] /= factor[i];
            }
        } else {
            TriangularSolver_DDRM.solveL(factor, result, size);
        }
        return result;
    }

    /**
     * L⁻¹ v for many vectors, in place. Its inner loop runs across the vectors, so the processor works on several at
     * once and reads L only once. No vector's digits depend on the others.
     */
    public void whitenAll(double[][] vectors) {
        double[][] lanes = new double[size][vectors.length];
        for (int i = 0; i < size; i++) {
            for (int v = 0; v < vectors.length; v++) {
                lanes[i][v] = vectors[v][i];
            }
        }
        whitenAcross(lanes);
        for (int i = 0; i < size; i++) {
            for (int v = 0; v < vectors.length; v++) {
                vectors[v][i] = lanes[i][v];
            }
        }
    }

    /** The same for vectors that lie across the arrays: {@code lanes[i]} holds entry i of each. */
    public void whitenAcross(double[][] lanes) {
        for (int i = 0; i < size; i++) {
            if (!diagonal) {
                subtractEarlier(lanes, i);
            }
            scale(lanes[i], 1 / factor[diagonal ? i : i * size + i]);
        }
    }

    private static void scale(double[] lane, double by) {
        for (int v = 0; v < lane.length; v++) {
            lane[v] *= by;
        }
    }

    private void subtractEarlier(double[][] lanes, int i) {
        int k = 0;
        for (; k + 4 <= i; k += 4) {
            subtractFour(lanes[i], lanes, k, i * size + k);
        }
        for (; k < i; k++) {
            Vectors.addScaled(lanes[i], -factor[i * size + k], lanes[k]);
        }
    }

    /** Java 17 vectorises this loop with four terms, but not with six. */
    private void subtractFour(double[] target, double[][] lanes, int k, int entry) {
        double a = factor[entry];
        double b = factor[entry + 1];
        double c = factor[entry + 2];
        double d = factor[entry + 3];
        double[] w = lanes[k];
        double[] x = lanes[k + 1];
        double[] y = lanes[k + 2];
        double[] z = lanes[k + 3];
        for (int v = 0; v < target.length; v++) {
            target[v] -= (a * w[v] + b * x[v]) + (c * y[v] + d * z[v]);
        }
    }

    /** L⁻ᵀ v; after {@link #whiten} this completes C⁻¹ v. */
    public double[] whitenTransposed(double[] vector) {
        if (diagonal) {
            return whiten(vector);
        }
        double[] result = vector.clone();
        TriangularSolver_DDRM.solveTranL(factor, result, size);
        return result;
    }

    /** The diagonal of C⁻¹. */
    double[] precisions() {
        double[] precisions = new double[size];
        Arrays.setAll(precisions, i -> diagonal ? 1 / (factor[i] * factor[i]) : squaredColumnOfInverse(i));
        return precisions;
    }

    /** A column of L⁻¹ is zero above the diagonal, which spares two thirds of the work. */
    private double squaredColumnOfInverse(int column) {
        double[] entries = new double[size];
        double squares = 0;
        for (int i = column; i < size; i++) {
            double sum = i == column ? 1 : 0;
            for (int k = column; k < i; k++) {
                sum -= factor[i * size + k] * entries[k];
            }
            entries[i] = sum / factor[i * size + i];
            squares += entries[i] * entries[i];
        }
        return squares;
    }

    int size() {
        return size;
    }

    /** ln |C|. */
    double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += Math.log(factor[diagonal ? i : i * size + i]);
        }
        return 2 * sum;
    }
}
