package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.Rows;
import org.ungauged.Tables;

/** Some recorders in the dry west, and 20 daily gauges whose maxima more than double eastwards. */
class RainfallRecordersTest {
    private static final double[] HOURS = {0.25, 1, 3, 6, 12, 24};
    private static final double LCV = 0.18;
    private static final int REGIONS = 15;

    /** Either all durations have the pattern of a day, or it fades out towards the shortest. */
    private static double mean(double u, double hours, boolean fades) {
        double share = fades ? Math.log(4 * hours) / Math.log(96) : 1;
        return 25 * Math.pow(hours, 0.3) * Math.exp(0.8 * share * (u - 0.5));
    }

    private static String maxima(int seed, int recorders, boolean fades) {
        var random = new Random(seed);
        var text = new StringBuilder("id,x,y,step_h,year,duration_h,depth_mm");
        for (int station = 0; station < recorders + 20; station++) {
            boolean records = station < recorders;
            double u = random.nextDouble() * (records ? 0.3 : 1);
            String site = "\ns" + station + "," + (4e5 + 1e5 * u) + "," + (5e6 + random.nextInt(100_000))
                    + (records ? ",0," : ",24,");
            for (int year = 0; year < (records ? 15 : 50); year++) {
                double growth = SimulatedRain.growth(LCV, random.nextDouble());
                for (int d = records ? 0 : HOURS.length - 1; d < HOURS.length; d++) {
                    text.append(site + (1950 + year) + "," + HOURS[d] + "," + growth * mean(u, HOURS[d], fades));
                }
            }
        }
        return text.toString();
    }

    static Run region(int seed, int recorders, boolean fades) {
        return Run.of("RainfallAtSite")
                .with("stations", Tables.csv(maxima(seed, recorders, fades)))
                .with("targets", Tables.csv("id,x,y\n0.1,410000,5050000\n0.5,450000,5050000\n0.9,490000,5050000"))
                .with("crs", SimulatedRain.CRS)
                .with("returnPeriod", 100.0);
    }

    @ParameterizedTest
    @CsvSource({"3, false", "3, true", "12, false", "12, true"})
    void theIntervalsOfShortDurationsHoldTheTruth(int recorders, boolean fades) {
        int held = 0;
        for (int seed = 0; seed < REGIONS; seed++) {
            for (Rows.Row row : region(seed, recorders, fades)
                    .with("duration", "0.25,1")
                    .go()
                    .rows("table")
                    .all()) {
                double truth = mean(Double.parseDouble(row.text("id")), row.number("duration_h"), fades)
                        * SimulatedRain.growth(LCV, 0.99);
                held += row.number("lower") < truth && truth < row.number("upper") ? 1 : 0;
            }
        }
        // 90 %, less the chance of so few regions.
        assertThat(held / (6.0 * REGIONS)).isGreaterThan(0.85);
    }

    @Test
    void aDurationOfOneStationHasNoEfficiency() {
        String maxima = maxima(0, 3, false).replaceAll("\ns[12],.*,0\\.25,.*", "");
        Run run = region(0, 3, false).with("stations", Tables.csv(maxima));
        assertThat(run.with("duration", 0.25).go().warnings())
                .anyMatch(sentence -> sentence.contains("has no NSE"))
                .noneMatch(sentence -> sentence.contains("Infinity"));
    }

    @Test
    void theUserIsToldWhichDurationsArePoor() {
        Run run = region(0, 3, false);
        Run.Outputs outputs = run.with("duration", "1,18,24").go();
        assertThat(outputs.rows("table").texts("flags").subList(0, 3))
                .containsExactly("few_stations", "few_stations", "");
        assertThat(outputs.warnings())
                .anyMatch(sentence -> sentence.contains("region: 1 h (3 of 23), 18 h (3 of 23)."))
                .anyMatch(sentence -> sentence.contains("how idf_a and idf_n vary"))
                .anyMatch(sentence -> sentence.contains("fixedInterval=1.13 makes up for it: s3, s4,"));
        assertThat(run.with("duration", 24.0).with("fixedInterval", 1.13).go().warnings())
                .noneMatch(sentence -> sentence.contains("too few to map") || sentence.contains("fixedInterval"));
        assertThat(region(0, 12, false).with("duration", 1.0).go().warnings())
                .anyMatch(sentence -> sentence.contains("region: 1 h (12 of 32)."));
    }
}
