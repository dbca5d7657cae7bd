package org.ungauged.kriging;

/**
 * The semivariance between two catchments: Γ(A,B) = ḡ(A,B) − [ḡ(A,A) + ḡ(B,B)]/2 + C₀ N(A,B), where ḡ is the mean of
 * the point variogram over pairs of points, and C₀ its nugget. Skøien, Merz and Blöschl (2006).
 */
final class Regulariser {
    private final double[] table;
    private final double nugget;

    Regulariser(PointVariogram variogram) {

        table = DistanceScale.FINE.tabulate(variogram);
        nugget = variogram.nugget();
    }

    /** N(A,B) = (1/|A| + 1/|B| − 2|A∩B|/(|A||B|)) / 2. */
    static double nuggetTerm(double areaA, double areaB, double shared) {
        return Math.max(0, areaA + areaB - 2 * shared) / (2 * areaA * areaB);
    }

    /** ḡ(A,B). */
    double mean(Footprint a, Footprint b) {
        var sum = new Sum();
        sum.integrate(a, b);
        return sum.total;
    }

    /** Γ(A,B), given ḡ(A,A) + ḡ(B,B) and |A∩B|. */
    double between(Footprint a, Footprint b, double within, double shared) {
        return mean(a, b) - within / 2 + nugget * nuggetTerm(a.area(), b.area(), shared);
    }

    private final class Sum extends PairIntegral {
        private double total;

        @Override
        void add(double[] squaredDistances, double[] weights, int count) {
            double sum = 0;
            for (int i = 0; i < count; i++) {
                long place = DistanceScale.place(squaredDistances[i]);
                int node = DistanceScale.FINE.node(place);
                sum += weights[i]
                        * (table[node] + DistanceScale.FINE.fraction(place) * (table[node + 1] - table[node]));
            }
            total += sum;
        }
    }
}
