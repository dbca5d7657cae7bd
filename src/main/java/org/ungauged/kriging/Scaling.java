package org.ungauged.kriging;

import java.util.stream.IntStream;
import org.ungauged.stats.Regression;
import org.ungauged.stats.Vectors;

/** The power β of the area that values are divided by, since only quantities that average over an area may be kriged. */
public enum Scaling {
    /** β = 0, for values that are already per unit area. */
    NONE,
    /** β = 1, for mean flow. */
    AREA,
    /** β from least squares of ln value on ln area, for floods. */
    FITTED;

    /** β; NaN if it is to be fitted and all areas are equal. */
    public double exponent(double[] values, double[] areas) {
        return switch (this) {
            case NONE -> 0;
            case AREA -> 1;
            case FITTED -> Regression.line(Vectors.log(areas), Vectors.log(values))[1];
        };
    }

    /** The power of the area that the positive values follow, if it explains a good part of their spread; else 0. */
    public static double trend(double[] values, double[] areas) {
        int[] positive =
                IntStream.range(0, values.length).filter(i -> values[i] > 0).toArray();
        if (positive.length < 3) {
            return 0;
        }
        double[] x = Vectors.log(Vectors.pick(areas, positive));
        double[] y = Vectors.log(Vectors.pick(values, positive));
        double slope = Regression.line(x, y)[1];
        return slope * slope * Vectors.variance(x) > 0.3 * Vectors.variance(y) ? slope : 0;
    }
}
