package org.ungauged.gis;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.geotools.api.referencing.operation.MathTransform;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.run.InputException;

/** Relates a frame to a grid that may reach far beyond what the frame's projection covers, as a web map does. */
public final class FrameWindow {
    private static final int STEPS = 16;

    private FrameWindow() {}

    /** A box in the grid's CRS that holds a box of the frame with room to spare, or else the grid's own extent. */
    public static Envelope around(Envelope metres, MetricFrame frame, Grid grid) {
        MathTransform transform = Crss.transform(grid.input(), frame.crs(), grid.crs());
        boolean degrees = Crss.isDegrees(grid.crs());
        var box = new Envelope();
        for (int i = 0; i <= STEPS; i++) {
            for (int j = 0; j <= STEPS; j++) {
                double[] pair = {
                    metres.getMinX() + metres.getWidth() * i / STEPS, metres.getMinY() + metres.getHeight() * j / STEPS
                };
                try {
                    Crss.apply(transform, pair);
                } catch (InputException outside) {
                    return grid.extent();
                }
                box.expandToInclude(
                        degrees ? Longitudes.near(pair[0], grid.extent().centre().x) : pair[0], pair[1]);
            }
        }
        box.expandBy(box.getWidth() / STEPS, box.getHeight() / STEPS);
        return Double.isFinite(box.getArea()) ? box : grid.extent();
    }

    /**
     * Applies a function of x, y pairs that refuses those outside some CRS, and gives NaN for these.
     *
     * @param each how many numbers it gives for a pair
     */
    public static double[] whereDefined(UnaryOperator<double[]> function, double[] pairs, int each) {
        try {
            return function.apply(pairs.clone());
        } catch (InputException outside) {
            int count = pairs.length / 2;
            double[] found = new double[each * count];
            if (count <= 1) {
                Arrays.fill(found, Double.NaN);
                return found;
            }
            int half = count / 2;
            double[] first = whereDefined(function, Arrays.copyOf(pairs, 2 * half), each);
            double[] second = whereDefined(function, Arrays.copyOfRange(pairs, 2 * half, pairs.length), each);
            System.arraycopy(first, 0, found, 0, first.length);
            System.arraycopy(second, 0, found, first.length, second.length);
            return found;
        }
    }
}
