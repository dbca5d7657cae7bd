package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ungauged.Rows;
import org.ungauged.Tables;

/** Whichever process reads flood maxima tells of the doubts that GaugeStatistics has about them. */
class DoubtfulMaximaTest {
    private static final SimpleFeatureCollection GAUGES = Tables.slice(Tables.example("gauges.geojson"), 20, 40);
    private static final List<String> IDS = Rows.of(GAUGES).texts("id");

    /** The first gauge has zeros and the second is constant. */
    private static SimpleFeatureCollection maxima() {
        var text = new StringBuilder("id,year,q_peak\n");
        for (Rows.Row row : Rows.of(Tables.example("flood-maxima.csv")).all()) {
            int year = (int) row.number("year");
            int gauge = IDS.indexOf(row.text("id"));
            double peak =
                    switch (gauge) {
                        case 0 -> year % 3 == 0 ? 0 : row.number("q_peak");
                        case 1 -> 50;
                        default -> row.number("q_peak");
                    };
            text.append(gauge < 0 ? "" : row.text("id") + "," + year + "," + peak + "\n");
        }
        return Tables.csv(text.toString());
    }

    static Stream<Run> readers() {
        return Stream.of(
                Run.of("GaugeStatistics"),
                Run.of("Homogeneity").with("simulations", 100),
                Run.of("RegionOfInfluence").with("descriptors", "area_km2").with("simulations", 100),
                Run.of("RegionalRegression")
                        .with("value", "q_index")
                        .with("descriptors", "area_km2")
                        .with("method", "GLS"),
                Run.of("FloodMap").with("method", "REGRESSION").with("rivers", Tables.example("rivers.geojson")));
    }

    @ParameterizedTest
    @MethodSource("readers")
    void everyReaderWarnsAndEveryModelRemembers(Run run) {
        Run.Outputs outputs =
                run.with("gauges", GAUGES).with("maxima", maxima()).go();
        for (String output : List.of("report", "model")) {
            if (outputs.all().get(output) instanceof String text) {
                assertThat(text)
                        .as(output)
                        .contains("if it means missing, leave it empty (flag zeros): " + IDS.get(0) + ".")
                        .contains("which has no L-CA and no tests (flag constant): " + IDS.get(1) + ".");
            }
        }
        assertThat(outputs.all().get("report")).isInstanceOf(String.class);
    }
}
