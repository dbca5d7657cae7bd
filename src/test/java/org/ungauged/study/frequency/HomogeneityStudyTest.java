package org.ungauged.study.frequency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ungauged.Inputs;
import org.ungauged.Tables;
import org.ungauged.gis.Layer;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.Notice;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Heterogeneity;

class HomogeneityStudyTest {
    private static HomogeneityStudy.Settings settings(Integer... splitYears) {
        return new HomogeneityStudy.Settings(new double[0], null, null, null, List.of(splitYears), 5, 100);
    }

    /** Hosking and Wallis (1997), equation 4.4: V is the standard deviation of L-CV, weighted by the years. */
    @Test
    void gaugesOfVeryDifferentLcvAreHeterogeneous() {
        var notices = new Notices();
        Layer gauges = Inputs.of("gauges", Tables.csv("id,years,lcv,lca\na,30,0.1,0.1\nb,90,0.5,0.2\n"));
        Heterogeneity test = HomogeneityStudy.test(gauges, null, settings(), notices, Progress.NONE)
                .heterogeneity();
        assertThat(test.average().lcv()).isCloseTo(0.4, within(1e-12));
        assertThat(test.v()[0]).isCloseTo(Math.sqrt(0.25 * 0.09 + 0.75 * 0.01), within(1e-12));
        assertThat(notices.all()).extracting(Notice::code).contains(Flag.HETEROGENEOUS);
    }

    @Test
    void aPeriodTooShortToTestIsBlamedOnItsInput() {
        var notices = new Notices();
        Layer maxima = Inputs.of("maxima", Tables.example("flood-maxima.csv"));
        int first = (int) Arrays.stream(maxima.numbers("year")).min().orElseThrow();
        HomogeneityStudy.test(null, maxima, settings(first), notices, Progress.NONE);
        assertThat(notices.all())
                .filteredOn(notice -> notice.code() == Concern.STATISTIC_UNKNOWN)
                .extracting(Notice::input)
                .containsExactly("splitYear");
    }

    /** The example's maxima are simulated from one GEV. */
    @Test
    void theWholePeriodIsTheRegionAndTheSubPeriodsPartIt() {
        Layer maxima = Inputs.of("maxima", Tables.example("flood-maxima.csv"));
        HomogeneityStudy study = HomogeneityStudy.test(null, maxima, settings(2005), new Notices(), Progress.NONE);
        List<RegionPeriod> periods = study.periods();
        RegionPeriod whole = periods.get(0);
        assertThat(study.heterogeneity().h()[0]).isLessThan(Heterogeneity.H_LIMIT);
        assertThat(whole.test().orElseThrow().h())
                .containsExactly(study.heterogeneity().h(), within(1e-9));
        assertThat(periods).extracting(RegionPeriod::from).containsExactly(whole.from(), whole.from(), 2006);
        assertThat(periods).extracting(RegionPeriod::to).containsExactly(whole.to(), 2005, whole.to());
    }
}
