package org.ungauged.testdata;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A gauge's daily flows, from a snow store and two linear reservoirs under weather that the region shares. */
record DailyRecord(String id, double[] flowsM3s) {
    static final LocalDate FIRST_DAY = LocalDate.of(2017, 1, 1);
    static final int DAYS = 1461;

    // A year before the record fills the stores.
    private static final int WARM_UP = 365;
    private static final double SECONDS_PER_YEAR = 365.25 * 86400;

    /** For every second gauge. */
    static List<DailyRecord> simulate(List<Gauge> gauges, Random random) {
        double[] rain = new double[WARM_UP + DAYS];
        double[] seaLevelC = new double[rain.length];
        for (int day = 0; day < rain.length; day++) {
            rain[day] = random.nextDouble() < 0.3 ? -StrictMath.log(1 - random.nextDouble()) : 0;
            seaLevelC[day] = 13 - 10 * StrictMath.cos(2 * Math.PI * (day - 15) / 365.25) + 3 * random.nextGaussian();
        }
        List<DailyRecord> records = new ArrayList<>();
        for (int index = 0; index < gauges.size(); index += 2) {
            records.add(route(gauges.get(index), rain, seaLevelC, random));
        }
        return List.copyOf(records);
    }

    private static DailyRecord route(Gauge gauge, double[] rain, double[] seaLevelC, Random random) {
        Catchment site = gauge.catchment();
        double quickShare = Math.min(0.9, site.precipitationMm() / 2200);
        double quickDays = 1.5 * StrictMath.pow(site.areaKm2(), 0.15);
        double snow = 0;
        double quick = 0;
        double slow = 0;
        double[] flows = new double[rain.length];
        for (int day = 0; day < rain.length; day++) {
            double celsius = seaLevelC[day] - 0.006 * site.meanHeightM();
            double fallen = rain[day] * StrictMath.exp(0.25 * random.nextGaussian());
            double melt = Math.min(snow, 0.15 * Math.max(0, celsius));
            snow += (celsius < 0 ? fallen : 0) - melt;
            double water = (celsius < 0 ? 0 : fallen) + melt;
            quick += quickShare * water - quick / quickDays;
            slow += (1 - quickShare) * water - slow / 70;
            flows[day] = quick / quickDays + slow / 70;
        }
        double[] recorded = Arrays.copyOfRange(flows, WARM_UP, flows.length);
        double meanM3s = gauge.runoffMm() * site.areaKm2() * 1000 / SECONDS_PER_YEAR;
        double factor = meanM3s * DAYS / Arrays.stream(recorded).sum();
        return new DailyRecord(
                site.reach().id(),
                Arrays.stream(recorded).map(flow -> flow * factor).toArray());
    }
}
