package org.ungauged.testdata;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A reach's whole catchment, with its descriptors and its true mean annual runoff and index flood. */
record Catchment(
        Reach reach,
        List<Position> outline,
        double areaKm2,
        double meanHeightM,
        double precipitationMm,
        double runoffMm,
        double indexFloodM3s) {

    /** One catchment for each reach, in the same order. */
    static List<Catchment> simulate(Drainage drainage, double[] demM, Random random) {
        Grid grid = drainage.grid();
        double[] wetness = new RandomField(random, 25, 90).on(grid);
        double[] losses = new RandomField(random, 8, 50).on(grid);
        double[] flashiness = new RandomField(random, 8, 60).on(grid);
        double[] rainMm = new double[grid.size()];
        double[] runoffMm = new double[grid.size()];
        Arrays.setAll(rainMm, cell -> (750 + 0.4 * demM[cell]) * StrictMath.exp(0.13 * wetness[cell]));
        Arrays.setAll(runoffMm, cell -> runoffMm(rainMm[cell], demM[cell], losses[cell]));

        double[] meanHeightM = drainage.catchmentMeans(demM);
        double[] meanRainMm = drainage.catchmentMeans(rainMm);
        double[] meanRunoffMm = drainage.catchmentMeans(runoffMm);
        double[] meanFlashiness = drainage.catchmentMeans(flashiness);
        List<Reach> reaches = Reach.network(drainage);
        List<List<Position>> outlines = Divides.outlines(drainage, reaches);
        return reaches.stream()
                .map(reach -> {
                    int outlet = reach.outlet();
                    List<Position> outline = outlines.get(reach.index());
                    double areaKm2 = Divides.areaKm2(outline);
                    return new Catchment(
                            reach,
                            outline,
                            areaKm2,
                            meanHeightM[outlet],
                            meanRainMm[outlet],
                            meanRunoffMm[outlet],
                            indexFloodM3s(areaKm2, meanRainMm[outlet], meanFlashiness[outlet]));
                })
                .toList();
    }

    /** A Budyko-type water balance, which keeps runoff between zero and the precipitation. */
    private static double runoffMm(double rainMm, double heightM, double losses) {
        double demandMm = (750 - 0.13 * heightM) * StrictMath.exp(0.25 * losses);
        return rainMm - rainMm * demandMm / StrictMath.hypot(rainMm, demandMm);
    }

    private static double indexFloodM3s(double areaKm2, double rainMm, double flashiness) {
        return 1.6
                * StrictMath.pow(areaKm2, 0.8)
                * StrictMath.pow(rainMm / 1000, 1.2)
                * StrictMath.exp(0.4 * flashiness);
    }
}
