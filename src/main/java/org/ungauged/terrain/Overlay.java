package org.ungauged.terrain;

import java.util.Arrays;

/**
 * Another raster over the DEM, reduced to sums that add up along a river: the area that has data, and then either the
 * integrals of the value and its square, or those and the area of each class.
 */
public final class Overlay {
    /** The values of a raster at evenly spread points of a DEM's cell. It is used from several threads. */
    public interface Samples {
        /** The number of points in each cell. */
        int perCell();

        /** Fills in the values at a cell's points, with NaN where there is none. */
        void read(int column, int row, float[] values);
    }

    private static final int MOMENTS = 3;
    // A mean over less than this share of a basin says too little about it.
    private static final double LEAST_COVER = 0.5;

    private final Samples samples;
    private final float[] classes;

    /** For a raster with these classes in rising order; none if it is not categorical. */
    public Overlay(Samples samples, float[] classes) {
        this.samples = samples;
        this.classes = classes.clone();
    }

    double[] newSums() {
        return new double[MOMENTS + classes.length];
    }

    float[] newBuffer() {
        return new float[samples.perCell()];
    }

    void add(int column, int row, double cellArea, double[] sums, float[] buffer) {
        samples.read(column, row, buffer);
        double area = cellArea / buffer.length;
        for (float value : buffer) {
            if (!Float.isNaN(value)) {
                sums[0] += area;
                sums[1] += area * value;
                sums[2] += area * value * value;
                if (classes.length > 0) {
                    sums[MOMENTS + Arrays.binarySearch(classes, value + 0f)] += area;
                }
            }
        }
    }

    /** An overlay within one basin. Its statistics are of the part with data, and NaN if that is under half. */
    public static final class Summary {
        private final double[] sums;
        private final double basinArea;

        Summary(double[] sums, double basinArea) {
            this.sums = sums;
            this.basinArea = basinArea;
        }

        /** The share of the basin that has data. */
        public double cover() {
            return sums[0] / basinArea;
        }

        public double mean() {
            return average(1);
        }

        /** The standard deviation over the magnitude of the mean. */
        public double cv() {
            double variance = average(2) - mean() * mean();
            // Below this the difference is rounding, and the raster is constant.
            return variance < 1e-12 * average(2) ? 0 : Math.sqrt(variance) / Math.abs(mean());
        }

        /** The share of the class with this index. */
        public double share(int index) {
            return average(MOMENTS + index);
        }

        private double average(int sum) {
            return cover() < LEAST_COVER ? Double.NaN : sums[sum] / sums[0];
        }
    }
}
