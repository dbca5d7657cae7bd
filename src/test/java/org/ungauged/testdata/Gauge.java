package org.ungauged.testdata;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** What a gauge at a catchment's outlet has recorded: its mean annual runoff and its annual peaks in m³/s. */
record Gauge(Catchment catchment, double runoffMm, double[] peaksM3s) {
    private static final int COUNT = 40;
    private static final double SMALLEST_KM2 = 10;
    // Two gauges on one river with nearly the same catchment would be one gauge twice.
    private static final double LEAST_AREA_RATIO = 1.3;
    // Closer gauges would hide each other on a map of the whole region.
    private static final double LEAST_SPACING_M = 1500;
    private static final double RUNOFF_ERROR = 0.03;
    private static final GrowthCurve FLOODS = GrowthCurve.of(0.25, 0.25);

    /** In the order of their reaches. */
    static List<Gauge> simulate(List<Catchment> catchments, Random random) {
        // Starting with the largest basin's mouth, so that the main river is gauged.
        List<Catchment> sites = new ArrayList<>(List.of(catchments.get(0)));
        List<Catchment> candidates = new ArrayList<>(catchments);
        while (sites.size() < COUNT) {
            Catchment site = candidates.remove(random.nextInt(candidates.size()));
            if (site.areaKm2() >= SMALLEST_KM2
                    && sites.stream().noneMatch(other -> tooClose(site, other) || tooAlike(site, other, catchments))) {
                sites.add(site);
            }
        }
        sites.sort(Comparator.comparingInt(site -> site.reach().index()));
        List<Gauge> gauges = new ArrayList<>();
        for (Catchment site : sites) {
            gauges.add(observe(site, random));
        }
        return List.copyOf(gauges);
    }

    private static boolean tooClose(Catchment first, Catchment second) {
        return Grid.REGION
                        .centre(first.reach().outlet())
                        .distanceM(Grid.REGION.centre(second.reach().outlet()))
                < LEAST_SPACING_M;
    }

    private static boolean tooAlike(Catchment first, Catchment second, List<Catchment> catchments) {
        Catchment small = first.areaKm2() < second.areaKm2() ? first : second;
        Catchment large = first.areaKm2() < second.areaKm2() ? second : first;
        int index = small.reach().index();
        while (index > large.reach().index()) {
            index = catchments.get(index).reach().down();
        }
        return index == large.reach().index() && large.areaKm2() < LEAST_AREA_RATIO * small.areaKm2();
    }

    private static Gauge observe(Catchment site, Random random) {
        double[] peaksM3s = new double[12 + random.nextInt(49)];
        for (int year = 0; year < peaksM3s.length; year++) {
            // This GEV reaches below zero, though very rarely.
            peaksM3s[year] = site.indexFloodM3s() * Math.max(0, FLOODS.quantile(random.nextDouble()));
        }
        return new Gauge(site, site.runoffMm() * (1 + RUNOFF_ERROR * random.nextGaussian()), peaksM3s);
    }

    Sample peaks() {
        return Sample.of(peaksM3s);
    }
}
