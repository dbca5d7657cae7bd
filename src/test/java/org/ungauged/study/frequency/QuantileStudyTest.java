package org.ungauged.study.frequency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.ungauged.Inputs;
import org.ungauged.Tables;
import org.ungauged.flood.DesignFloods;
import org.ungauged.flood.FloodLaw;
import org.ungauged.flood.Quantiles;
import org.ungauged.flood.Tcev;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Notice;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

class QuantileStudyTest {
    private static QuantileStudy.Settings settings(FloodLaw law, Double regionalLca) {
        return new QuantileStudy.Settings(
                new DesignFloods.Settings(law, null, new double[] {100}, 0.9, DesignFloods.Band.CALIBRATED, 200, 1),
                new QuantileStudy.Region(regionalLca, null, 0.302));
    }

    private static QuantileStudy estimate(String table, QuantileStudy.Settings settings) {
        return QuantileStudy.estimate(Inputs.of("sites", Tables.csv(table)), settings, new Notices(), Progress.NONE);
    }

    /** Hosking and Wallis (1997), appendix A.3. */
    @Test
    void gumbelFloodsFollowTheFormulaAndASiteWithoutThemSaysWhy() {
        QuantileStudy study =
                estimate("id,years,q_index,lcv\na,30,50.5,0.2\nb,30,50.5,0\n", settings(FloodLaw.GUMBEL, null));
        double scale = 50.5 * 0.2 / Math.log(2);
        double expected = 50.5 + scale * (-Math.log(-Math.log(0.99)) - 0.5772156649015329);
        Quantiles floods = study.floods(0).orElseThrow();
        assertThat(floods.values()[0]).isCloseTo(expected, within(1e-9));
        assertThat(expected).isStrictlyBetween(floods.lower()[0], floods.upper()[0]);
        assertThat(study.floods(1)).isEmpty();
        assertThat(study.flags().rowsWith(Flag.CONSTANT)).containsExactly(1);
    }

    @Test
    void aTcevCurveWhoseMeanIsNotOneIsBlamedOnItsInput() {
        var notices = new Notices();
        var design = new DesignFloods.Settings(
                FloodLaw.TCEV,
                new Tcev(0.3, 4.9, 9.74, 8),
                new double[] {100},
                0.9,
                DesignFloods.Band.CALIBRATED,
                200,
                1);
        var settings = new QuantileStudy.Settings(design, new QuantileStudy.Region(null, null, 0.302));
        QuantileStudy.estimate(
                Inputs.of("sites", Tables.csv("id,q_index\na,50.5\n")), settings, notices, Progress.NONE);
        assertThat(notices.all())
                .filteredOn(notice -> notice.code() == Concern.BIASED)
                .extracting(Notice::input)
                .containsExactly("tcev");
    }

    /** With an L-CA of 0 the GLO is the logistic distribution, whose scale is λ₂. */
    @Test
    void aRegionalLcaIsImposedOnALawThatUsesOne() {
        QuantileStudy study = estimate("id,years,q_index,lcv,lca\na,30,50.5,0.2,0.4\n", settings(FloodLaw.GLO, 0.0));
        assertThat(study.floods(0).orElseThrow().values()[0]).isCloseTo(50.5 * (1 + 0.2 * Math.log(99)), within(1e-6));
        assertThatThrownBy(() -> settings(FloodLaw.GUMBEL, 0.0)).isInstanceOf(InputException.class);
    }
}
