package org.ungauged.testdata;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** A rain gauge at the centre of a cell, with a row of annual maxima for each year from its first. */
record RainStation(int number, Position position, int firstYear, List<double[]> maximaMm) {
    private static final int COUNT = 40;
    private static final int LAST_YEAR = 2020;
    private static final double LEAST_SPACING_M = 4500;

    String id() {
        return String.format(Locale.ROOT, "P%02d", number);
    }

    static List<RainStation> simulate(Storms storms, Random random) {
        Grid grid = Grid.REGION;
        List<RainStation> stations = new ArrayList<>();
        while (stations.size() < COUNT) {
            int cell = random.nextInt(grid.size());
            Position site = grid.centre(cell);
            if (grid.cellsFromEdge(cell) >= 4 && stations.stream().noneMatch(other -> other.crowds(site))) {
                int years = 15 + random.nextInt(31);
                List<double[]> maximaMm = new ArrayList<>();
                for (int year = 0; year < years; year++) {
                    maximaMm.add(storms.annualMaximaMm(site.x(), site.y(), random));
                }
                stations.add(new RainStation(stations.size() + 1, site, LAST_YEAR + 1 - years, maximaMm));
            }
        }
        return List.copyOf(stations);
    }

    private boolean crowds(Position site) {
        return position.distanceM(site) < LEAST_SPACING_M;
    }
}
