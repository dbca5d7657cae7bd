package org.ungauged.testdata;

import java.util.Random;

/**
 * A stationary, isotropic, nearly Gaussian field with mean 0 and variance 1: a sum of plane waves of random direction
 * and phase, with wavelengths spread evenly in their logarithm.
 */
final class RandomField {
    private static final int WAVES = 48;

    private final double[] eastPerM = new double[WAVES];
    private final double[] northPerM = new double[WAVES];
    private final double[] phase = new double[WAVES];

    RandomField(Random random, double shortestKm, double longestKm) {
        for (int wave = 0; wave < WAVES; wave++) {
            double lengthM = 1000 * shortestKm * StrictMath.pow(longestKm / shortestKm, (wave + 0.5) / WAVES);
            double direction = 2 * Math.PI * random.nextDouble();
            eastPerM[wave] = 2 * Math.PI / lengthM * StrictMath.cos(direction);
            northPerM[wave] = 2 * Math.PI / lengthM * StrictMath.sin(direction);
            phase[wave] = 2 * Math.PI * random.nextDouble();
        }
    }

    double at(double x, double y) {
        double sum = 0;
        for (int wave = 0; wave < WAVES; wave++) {
            sum += StrictMath.cos(
                    eastPerM[wave] * (x - Grid.WEST_M) + northPerM[wave] * (y - Grid.SOUTH_M) + phase[wave]);
        }
        return sum * StrictMath.sqrt(2.0 / WAVES);
    }

    /** The field at every cell's centre; expanding cos(a + b) leaves no trigonometry in the inner loop. */
    double[] on(Grid grid) {
        double[] values = new double[grid.size()];
        double[] cosines = new double[grid.columns()];
        double[] sines = new double[grid.columns()];
        double amplitude = StrictMath.sqrt(2.0 / WAVES);
        for (int wave = 0; wave < WAVES; wave++) {
            for (int column = 0; column < grid.columns(); column++) {
                double angle = eastPerM[wave] * (column + 0.5) * Grid.CELL_M;
                cosines[column] = amplitude * StrictMath.cos(angle);
                sines[column] = amplitude * StrictMath.sin(angle);
            }
            for (int row = 0; row < grid.rows(); row++) {
                double angle = northPerM[wave] * (row + 0.5) * Grid.CELL_M + phase[wave];
                double cos = StrictMath.cos(angle);
                double sin = StrictMath.sin(angle);
                for (int column = 0; column < grid.columns(); column++) {
                    values[grid.cell(column, row)] += cosines[column] * cos - sines[column] * sin;
                }
            }
        }
        return values;
    }
}
