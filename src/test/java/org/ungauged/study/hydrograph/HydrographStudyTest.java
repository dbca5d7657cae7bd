package org.ungauged.study.hydrograph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ungauged.Inputs;
import org.ungauged.Rows;
import org.ungauged.Tables;
import org.ungauged.gis.Layer;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.study.hydrograph.HydrographStudy.Settings;

class HydrographStudyTest {
    @Test
    void aWaveThatEndsHoldsTheVolumeOfItsCurve() {
        // With b = 0.1 and c = 2 it ends after 10 hours, whose mean discharge is a quarter of the peak.
        var study = new HydrographStudy(null, new Settings(100, 200.0, 0.1, 2.0, 0.6, null, 0.01), new Notices());
        double volumeM3 = 200 / 4.0 * 10 * 3600;
        assertThat(study.flood(0).peak() * study.flood(0).seconds(24)).isCloseTo(volumeM3, within(1e-6));
        double[] flows = Rows.of(study.waves(Progress.NONE).features("result")).numbers("q");
        // The error of the trapezoids falls with the square of the step.
        assertThat(Arrays.stream(flows).sum() * 36).isCloseTo(volumeM3, withinPercentage(0.01));
    }

    @Test
    void aSiteThatLacksANumberIsNamedAndHasNoRows() {
        var notices = new Notices();
        Layer sites = Inputs.of("sites", Tables.csv("id,q100,b,c,r\nA,50.5,0.1,,0.6\nB,80.5,0.1,0.5,0.6"));
        var study = new HydrographStudy(sites, Settings.usual(100), notices);
        assertThat(study.flood(0).exists()).isFalse();
        assertThat(notices.all())
                .singleElement()
                .satisfies(notice -> assertThat(notice.ids()).containsExactly("A"));
        Rows volumes = Rows.of(study.volumes(List.of(30.0)).features("volumes"));
        assertThat(volumes.texts("id")).containsExactly("B");
        // (1 + 0.1 × 30)^−0.5 is a half.
        assertThat(volumes.get(0).number("q")).isCloseTo(80.5 / 2, within(1e-9));
    }
}
