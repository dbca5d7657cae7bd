package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.ungauged.Tables;
import org.ungauged.gis.Columns;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.report.Json;
import org.ungauged.report.Records;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.table.GaugeMoments;

class GaugeMomentsTest {
    private final Notices notices = new Notices();

    private Layer layer(String name, SimpleFeatureCollection features) {
        return new Layer(name, Table.read(name, features, Progress.NONE), Columns.none(), null, notices);
    }

    private GaugeMoments joined(String maxima) {
        return GaugeMoments.of(
                layer("gauges", Tables.csv("id\nA\n7\n")),
                layer("maxima", Tables.csv("id,year,q_peak\n" + maxima)),
                notices);
    }

    @Test
    void theExampleMaximaGiveTheColumnsOfTheExampleGauges() {
        Layer gauges = layer("gauges", Tables.example("gauges.geojson"));
        GaugeMoments stated = GaugeMoments.of(gauges, null, notices);
        GaugeMoments found = GaugeMoments.of(gauges, layer("maxima", Tables.example("flood-maxima.csv")), notices);
        // The columns are rounded to two and three decimals.
        for (String name : List.of("years", "q_index", "q_index_sd", "lcv", "lca")) {
            assertThat(found.column(name))
                    .containsExactly(stated.column(name), within(name.startsWith("q") ? 6e-3 : 6e-4));
        }
        assertThat(stated.lkur()).containsOnly(Double.NaN);
        assertThat(notices.texts()).isEmpty();
    }

    @Test
    void whatDoesNotJoinIsNamedAndAModelKeepsTheGaps() {
        GaugeMoments found = joined("007,2001,4.5\n7,2000,1.5\nB,2000,1.0\n7,2002,\n");
        assertThat(found.years()).containsExactly(0, 2);
        assertThat(Records.read(Json.parse(Records.json(found).compact()), GaugeMoments.class)
                        .qIndex())
                .containsExactly(Double.NaN, 3);
        assertThat(String.join(" ", notices.texts())).contains("passed over: 1", "not used: B");
    }

    @Test
    void faultyRowsAreRefused() {
        assertThatThrownBy(() -> joined("A,2000,1.5\nA,2000,2.5\n")).hasMessageContainingAll("row 2", "second maximum");
        assertThatThrownBy(() -> joined("A,2000,-1.5\n")).hasMessageContaining("q_peak is -1.5");
        assertThatThrownBy(() -> joined("A,2000.5,1.5\n")).hasMessageContaining("whole year");
        assertThatThrownBy(() -> joined("B,2000,1.5\n")).hasMessageContaining("none of its ids");
    }
}
