package org.ungauged.study.frequency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ungauged.Inputs;
import org.ungauged.Tables;
import org.ungauged.flood.GaugeSummary;
import org.ungauged.flood.HistoricalMethod;
import org.ungauged.gis.Layer;
import org.ungauged.run.Flag;
import org.ungauged.run.Notice;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

class GaugeStudyTest {
    private static GaugeStudy summarise(String rows, Notices notices) {
        Layer maxima = Inputs.of("maxima", Tables.csv("id,year,q_peak\n" + rows));
        return GaugeStudy.summarise(maxima, null, null, null, HistoricalMethod.CLIP, notices, Progress.NONE);
    }

    /** For 1 to n, λ₂ is (n + 1) / 6, the sample is symmetric, and the variance is n (n + 1) / 12. */
    @Test
    void evenlySpacedPeaksHaveTheirKnownMoments() {
        GaugeSummary gauge = summarise("a,2001,3\na,2002,1\na,2003,5\na,2004,2\na,2005,4\n", new Notices())
                .summaries()
                .get(0);
        assertThat(gauge.moments().mean()).isCloseTo(3, within(1e-12));
        assertThat(gauge.moments().lcv()).isCloseTo(1.0 / 3, within(1e-12));
        assertThat(gauge.moments().lca()).isCloseTo(0, within(1e-12));
        assertThat(gauge.meanSd()).isCloseTo(Math.sqrt(2.5 / 5), within(1e-12));
    }

    @Test
    void aDoubtIsRaisedOnceAndNamesItsGauge() {
        var notices = new Notices();
        summarise("a,2001,3\na,2002,1\nb,2001,0\nb,2002,2\n", notices);
        assertThat(notices.all())
                .filteredOn(notice -> notice.code() == Flag.ZEROS)
                .extracting(Notice::ids)
                .containsExactly(List.of("b"));
    }
}
