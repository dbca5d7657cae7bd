package org.ungauged.study.basin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ungauged.Inputs;
import org.ungauged.Rows;
import org.ungauged.Tables;
import org.ungauged.gis.Layer;
import org.ungauged.run.Progress;

/** On the simulated region, whose links come from its DEM. */
class LinkStudyTest {
    @Test
    void linesAndGaugesGetTheLinksThatWereTakenFromThem() {
        var rivers = Tables.example("rivers.geojson");
        var gauges = Tables.example("gauges.geojson");
        Layer lines = Inputs.of("rivers", Tables.without(rivers, "down_id"));
        var study = new LinkStudy(lines, null, null, null, 10, Progress.NONE);
        assertThat(IntStream.range(0, lines.size()).map(study.drainage()::down).mapToObj(study::id))
                .containsExactlyElementsOf(Rows.of(rivers).texts("down_id"));
        Layer sites = Inputs.of("gauges", Tables.without(gauges, "down_id"));
        assertThat(Arrays.stream(study.place(sites, Progress.NONE).next())
                        .mapToObj(next -> next < 0 ? "" : sites.label(next)))
                .containsExactlyElementsOf(Rows.of(gauges).texts("down_id"));
    }
}
