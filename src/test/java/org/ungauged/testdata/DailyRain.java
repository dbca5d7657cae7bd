package org.ungauged.testdata;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A station's daily rain in whole millimetres: independent days, of which the wet ones are drizzle or storms. */
record DailyRain(String id, int[] depthsMm) {
    static final LocalDate FIRST_DAY = LocalDate.of(2006, 1, 1);
    static final int DAYS = 5479;

    private static final int COUNT = 16;
    private static final double STORM_DAYS = 45;
    private static final double DRIZZLE_DAYS = 40;
    private static final double EULER = 0.5772156649;

    /** For the first 16 stations. Storm depths are exponential, with the true mean maximum of 24 hours. */
    static List<DailyRain> simulate(List<RainStation> stations, Storms storms, Random random) {
        List<DailyRain> records = new ArrayList<>();
        for (RainStation station : stations.subList(0, COUNT)) {
            Position site = station.position();
            double scaleMm = storms.meanMm(site.x(), site.y(), 24) / (StrictMath.log(STORM_DAYS) + EULER);
            int[] depthsMm = new int[DAYS];
            for (int day = 0; day < DAYS; day++) {
                double draw = 365.25 * random.nextDouble();
                double depthMm = -StrictMath.log(1 - random.nextDouble()) * (draw < STORM_DAYS ? scaleMm : 2);
                depthsMm[day] = draw < STORM_DAYS + DRIZZLE_DAYS ? (int) Math.round(depthMm) : 0;
            }
            records.add(new DailyRain(station.id(), depthsMm));
        }
        return List.copyOf(records);
    }
}
