package org.ungauged.testdata;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** A gauge's hourly flows over one water year, from storms that the region shares and three linear reservoirs. */
record HourlyRecord(String id, double[] flowsM3s) {
    static final LocalDateTime FIRST_HOUR = LocalDateTime.of(2018, 10, 1, 0, 0);
    static final int HOURS = 8760;

    private static final int COUNT = 7;
    private static final double STORMS_PER_HOUR = 1 / 250.0;
    private static final double SLOW_HOURS = 120;

    /** For seven gauges from the smallest to the largest. */
    static List<HourlyRecord> simulate(List<Gauge> gauges, Random random) {
        double[] rain = new double[HOURS];
        for (int hour = 0; hour < HOURS; hour++) {
            if (random.nextDouble() < STORMS_PER_HOUR) {
                double intensity = -StrictMath.log(1 - random.nextDouble());
                Arrays.fill(rain, hour, Math.min(HOURS, hour + 2 + random.nextInt(6)), intensity);
            }
        }
        List<Gauge> bySize = gauges.stream()
                .sorted(Comparator.comparingDouble(gauge -> gauge.catchment().areaKm2()))
                .toList();
        List<HourlyRecord> records = new ArrayList<>();
        for (int i = 0; i < COUNT; i++) {
            records.add(route(bySize.get(i * (bySize.size() - 1) / (COUNT - 1)), rain, random));
        }
        records.sort(Comparator.comparing(HourlyRecord::id));
        return List.copyOf(records);
    }

    private static HourlyRecord route(Gauge gauge, double[] rain, Random random) {
        Catchment site = gauge.catchment();
        double quickHours = 1.2 * StrictMath.pow(site.areaKm2(), 0.3) * StrictMath.exp(0.1 * random.nextGaussian());
        double slowShare = 0.55 + 0.05 * random.nextGaussian();
        double upper = 0;
        double lower = 0;
        double slow = 0;
        double[] flows = new double[HOURS];
        for (int hour = 0; hour < HOURS; hour++) {
            double fallen = rain[hour] * StrictMath.exp(0.2 * random.nextGaussian());
            upper += (fallen - upper) / (1 + quickHours / 2);
            lower += (upper - lower) / quickHours;
            slow += (upper - slow) / SLOW_HOURS;
            flows[hour] = (1 - slowShare) * lower + slowShare * slow;
        }
        double peakM3s = gauge.peaksM3s()[gauge.peaksM3s().length - 2];
        double factor = peakM3s / Arrays.stream(flows).max().orElseThrow();
        return new HourlyRecord(
                site.reach().id(),
                Arrays.stream(flows)
                        .map(flow -> 0.01 * peakM3s + 0.99 * factor * flow)
                        .toArray());
    }
}
