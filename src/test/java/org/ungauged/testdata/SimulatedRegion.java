package org.ungauged.testdata;

import java.util.List;
import java.util.Random;

/**
 * The simulated region of {@code test-data/}, and the truth behind its rainfall. Coordinates are in EPSG:32632 and
 * must lie on the DEM. The first call builds the region, which takes a second or two.
 */
public final class SimulatedRegion {
    private static final long SEED = 1;

    static final SimulatedRegion INSTANCE = new SimulatedRegion();

    final double[] demM;
    final List<Catchment> catchments;
    final RiverLines rivers;
    final List<Gauge> gauges;
    final Storms storms;
    final List<RainStation> stations;
    final List<DailyRecord> dailyRecords;
    final List<HourlyRecord> hourlyRecords;
    final List<DailyRain> dailyRain;

    private SimulatedRegion() {
        // Each part has its own stream, so that changing how many numbers one draws leaves the others as they are.
        var seeds = new Random(SEED);
        demM = Terrain.simulate(new Random(seeds.nextLong()));
        var drainage = Drainage.of(Grid.REGION, demM);
        catchments = Catchment.simulate(drainage, demM, new Random(seeds.nextLong()));
        rivers = new RiverLines(drainage, new Random(seeds.nextLong()));
        gauges = Gauge.simulate(catchments, new Random(seeds.nextLong()));
        storms = new Storms(demM, new Random(seeds.nextLong()));
        stations = RainStation.simulate(storms, new Random(seeds.nextLong()));
        dailyRecords = DailyRecord.simulate(gauges, new Random(seeds.nextLong()));
        hourlyRecords = HourlyRecord.simulate(gauges, new Random(seeds.nextLong()));
        dailyRain = DailyRain.simulate(stations, storms, new Random(seeds.nextLong()));
    }

    /** The true mean annual maximum, a·dⁿ, at the altitude of the DEM's cell; one hour gives a. */
    public static double trueMeanDepthMm(double x, double y, double durationH) {
        return INSTANCE.storms.meanMm(x, y, durationH);
    }

    /** The true ratio of the T-year depth to the mean, the same everywhere and for every duration. */
    public static double trueGrowthFactor(double returnPeriodYears) {
        return Storms.GROWTH.quantile(1 - 1 / returnPeriodYears);
    }

    /** The true depth that is exceeded once in the return period, on average. */
    public static double trueDepthMm(double x, double y, double durationH, double returnPeriodYears) {
        return trueMeanDepthMm(x, y, durationH) * trueGrowthFactor(returnPeriodYears);
    }
}
