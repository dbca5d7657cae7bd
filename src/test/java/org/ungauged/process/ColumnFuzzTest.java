package org.ungauged.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.Inputs;
import org.ungauged.Tables;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.table.FloodMaxima;
import org.ungauged.table.TimeSeries;

/** Seeded properties of the reading of columns, with the same settings as {@link ParserFuzzTest}. */
class ColumnFuzzTest {
    private static final int TRIES = Integer.getInteger("fuzz.tries", 150);

    private final Random random = new Random(Long.getLong("fuzz.seed", 1));
    private final Damage damage = new Damage(random);

    /** Columns in any order, spelling and unit, among others that hold no flows. */
    @Test
    void theFlowsOfAnyAgencysTableAreReadRightly() {
        var sizes =
                new TreeMap<>(Map.of("m3/s", 1.0, "l/s", 0.001, "cfs", Math.pow(0.3048, 3), "Ml/d", 1000 / 86_400.0));
        for (int i = 0; i < TRIES; i++) {
            String unit = damage.any(List.copyOf(sizes.keySet()));
            boolean mixed = random.nextBoolean();
            String value = mixed
                    ? "Value"
                    : damage.any(List.of("Flow (%s)", "discharge_%s", "Q [%s]", "Abfluss in %s"))
                            .formatted(unit);
            List<List<String>> columns = new ArrayList<>(List.of(
                    List.of(damage.any(List.of("Station", "site_no", "GaugeID", "id")), "407", "407", "407"),
                    List.of(
                            damage.any(List.of("Date", "timestamp", "Datum", "when")),
                            "2020-01-01",
                            "2020-01-02",
                            "2020-01-02"),
                    List.of(value, "12.5", "40", mixed ? "-0.2" : "40")));
            if (mixed) {
                columns.add(List.of(
                        damage.any(List.of("Parameter", "variable", "what")),
                        "Flow",
                        "Flow",
                        damage.any(List.of("Level", "Stage"))));
                columns.add(List.of(damage.any(List.of("Unit", "uom", "in")), unit, unit, "m"));
            }
            for (String other : List.of("Quality code", "Stage (ft)", "temp_c", "Lat", "batch")) {
                if (random.nextBoolean()) {
                    columns.add(List.of(other, "10", "90", "90"));
                }
            }
            Collections.shuffle(columns, random);
            String text = IntStream.range(0, 4)
                    .mapToObj(row ->
                            columns.stream().map(column -> column.get(row)).collect(Collectors.joining(",")))
                    .collect(Collectors.joining("\n"));
            List<TimeSeries> read =
                    TimeSeries.readDaily(Inputs.of("series", Tables.csv(text)), "q", new Notices(), Progress.NONE);
            assertThat(read).as(text).extracting(TimeSeries::id).containsExactly("407");
            assertThat(read.get(0).values())
                    .as(text)
                    .containsExactly(new double[] {12.5 * sizes.get(unit), 40 * sizes.get(unit)}, within(1e-12));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Flows in cfs\nStation,Date,Hour,Parameter,Value,Unit,Grade,rejected\n7,2020-01-01,3,Flow,1.5,cfs,A,no\n7,2020-01-01,15,00060,-99.9,cfs,bad,\n7,2020-01-02,3,Level,2,m,,yes\n8,2020-01-02,3,Flow,2,l/s,,",
                "Unit: l/s\nDatum,A_cfs,B (mm/d),Qls,X_00060_00003,code\n2020-01-01 00:00,1,2,3,4,5\n2020-01-01 12:00,2,3,,5,5",
                "Site,Lat,Lon,Area (mi2),1990,X1991,1991/92 (cfs)\na,45.1,7.2,12,3,4,5\nb,45.2,7.3,-99,3,,5\nc,45.3,7.3,9,3,2,5"
            })
    void aDamagedTableIsJudgedOrRefused(String table) {
        int read = 0;
        for (int i = 0; i < 2 * TRIES; i++) {
            String text = new String(damage.bytes(table.getBytes(ISO_8859_1)), ISO_8859_1);
            Runnable reading = () -> {
                if (table.startsWith("Site")) {
                    FloodMaxima.read(
                            Inputs.of("maxima", Tables.csv(text)),
                            Inputs.of("gauges", Tables.csv(text)),
                            new Notices());
                } else {
                    TimeSeries.readDaily(Inputs.of("series", Tables.csv(text)), "q", new Notices(), Progress.NONE);
                }
            };
            read += ParserFuzzTest.reads(text, "test", reading) ? 1 : 0;
        }
        assertThat(read).isBetween(1, 2 * TRIES - 1);
    }
}
