package org.ungauged.testdata;

import java.util.Arrays;
import java.util.Random;

/**
 * A horseshoe of mountains round a plain that opens to the south-east, carved by the stream-power law
 * dh/dt = U − K A^m S, solved implicitly from the outlets upstream.
 */
final class Terrain {
    // Eroded with the rest and then cut off, so that the fixed boundary leaves no mark on the map.
    private static final int MARGIN = 12;
    private static final Grid GRID = new Grid(Grid.REGION.columns() + 2 * MARGIN, Grid.REGION.rows() + 2 * MARGIN);
    private static final int ROUNDS = 40;
    private static final double CONCAVITY = 0.45;
    private static final double STEP_M = 260;
    private static final double CREEP = 0.05;

    private final double[] heightM = new double[GRID.size()];
    /** The slope at which a stream draining 1 km² would keep pace with the uplift. */
    private final double[] steepness = new double[GRID.size()];

    private final double[] erodibility;

    private Terrain(Random random) {
        double[] warpEast = new RandomField(random, 12, 45).on(GRID);
        double[] warpNorth = new RandomField(random, 12, 45).on(GRID);
        double[] massifs = new RandomField(random, 7, 25).on(GRID);
        double[] hills = new RandomField(random, 1.5, 10).on(GRID);
        erodibility = new RandomField(random, 1, 6).on(GRID);
        Arrays.setAll(erodibility, cell -> StrictMath.exp(0.3 * erodibility[cell]));
        for (int cell = 0; cell < GRID.size(); cell++) {
            double eastKm = (GRID.column(cell) - MARGIN) * Grid.CELL_M / 1000.0 + 1.2 * warpEast[cell];
            double northKm = (GRID.row(cell) - MARGIN) * Grid.CELL_M / 1000.0 + 1.2 * warpNorth[cell];
            double mountain = mountain(eastKm, northKm);
            double mouthKm = StrictMath.hypot(eastKm - 64, northKm - 8);
            heightM[cell] = 110 + 6 * mouthKm + 1500 * mountain + (14 + 130 * mountain) * hills[cell];
            steepness[cell] = 0.008 + 0.2 * mountain * StrictMath.exp(0.25 * massifs[cell]);
        }
    }

    /** Heights on {@link Grid#REGION} in whole metres, with a lower neighbour for every cell off the edge. */
    static double[] simulate(Random random) {
        var terrain = new Terrain(random);
        for (int round = 0; round < ROUNDS; round++) {
            terrain.creep();
            terrain.erode(random);
        }
        return terrain.cropped();
    }

    /** One on the crest, falling to zero on the plain and, less far, beyond the crest. */
    private static double mountain(double eastKm, double northKm) {
        double east = Math.abs(eastKm - 35) / 29;
        double north = Math.abs(northKm - 24) / 19.5;
        double radius = StrictMath.cbrt(east * east * east + north * north * north);
        double ring = radius < 1 ? 0.35 + 0.65 * radius * radius : StrictMath.exp(-2.5 * (radius - 1));
        double inland = Math.min(1, Math.max(0, (StrictMath.hypot(eastKm - 58, 1.15 * (northKm - 11)) - 11) / 36));
        return ring * inland * inland * (3 - 2 * inland);
    }

    private void erode(Random random) {
        // Plain steepest descent would cut valleys along the grid's eight directions.
        var drainage = Drainage.of(GRID, heightM, () -> 0.25 + random.nextDouble());
        double[] areasKm2 = drainage.areasKm2();
        for (int cell : drainage.order()) {
            int below = drainage.receiver()[cell];
            if (below != cell) {
                double power = erodibility[cell] * StrictMath.pow(areasKm2[cell], CONCAVITY);
                double pull = STEP_M * power / GRID.stepM(cell, below);
                heightM[cell] = (heightM[cell] + STEP_M * steepness[cell] + pull * heightM[below]) / (1 + pull);
            }
        }
    }

    /** Hillslope diffusion, which rounds the ridges and wipes out gullies one cell wide. */
    private void creep() {
        double[] before = heightM.clone();
        for (int cell = 0; cell < GRID.size(); cell++) {
            if (GRID.cellsFromEdge(cell) > 0) {
                for (int direction = 0; direction < Grid.DIRECTIONS; direction += 2) {
                    heightM[cell] += CREEP * (before[GRID.neighbour(cell, direction)] - before[cell]);
                }
            }
        }
    }

    private double[] cropped() {
        Grid region = Grid.REGION;
        double[] demM = new double[region.size()];
        Arrays.setAll(demM, cell -> heightM[GRID.cell(region.column(cell) + MARGIN, region.row(cell) + MARGIN)]);
        var drainage = Drainage.of(region, demM);
        // Rounding alone would leave flats, on which every D8 program finds different rivers.
        for (int cell : drainage.order()) {
            int below = drainage.receiver()[cell];
            demM[cell] = Math.max(Math.round(demM[cell]), below == cell ? 0 : demM[below] + 1);
        }
        return demM;
    }
}
