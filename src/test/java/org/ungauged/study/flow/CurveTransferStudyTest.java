package org.ungauged.study.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ungauged.Inputs;
import org.ungauged.Tables;
import org.ungauged.flow.Spacing;
import org.ungauged.flow.TraitSelection;
import org.ungauged.flow.TransferMethod;
import org.ungauged.gis.Layer;
import org.ungauged.model.Model;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

class CurveTransferStudyTest {
    private static final int GAUGES = 12;
    private static final CurvePoints AT = new CurvePoints(2, Spacing.FREQUENCY, List.of(0.25));

    private final Notices notices = new Notices();

    /** Low basins have the curve 2 − 2p, and high ones the flatter 1.5 − p. Both have a mean of 1. */
    private CurveTransferModel fit(TransferMethod method) {
        var basins = new StringBuilder("id,h_mean\n");
        var curves = new StringBuilder("id,exceeded,q,q_mean\n");
        for (int gauge = 0; gauge < GAUGES; gauge++) {
            boolean high = gauge % 2 == 1;
            basins.append("g" + gauge + "," + ((high ? 2000.5 : 200.5) + gauge) + "\n");
            for (double p : new double[] {0.01, 0.5, 0.99}) {
                curves.append("g" + gauge + "," + p + "," + (high ? 1.5 - p : 2 - 2 * p) + ",1\n");
            }
        }
        var settings = new CurveTransferStudy.Settings(null, List.of(), method, TraitSelection.ERROR, 1, 3, null);
        Layer gauges = Inputs.of("gauges", Tables.csv(basins.toString()), notices);
        return CurveTransferStudy.fit(
                gauges, Inputs.of("curves", Tables.csv(curves.toString())), null, settings, notices, Progress.NONE);
    }

    private static CurveTransferModel.Estimates at(CurveTransferModel model) {
        Layer targets = Inputs.of("targets", Tables.csv("id,h_mean,q_mean\nlow,205.5,10.0\nhigh,2005.5,4.0\n"));
        return model.at(targets, AT, 0.9, new Notices(), Progress.NONE);
    }

    @Test
    void aBasinGetsTheCurveOfItsLikeTimesItsMeanFlow() {
        var found = at(fit(TransferMethod.NEIGHBOURS));
        assertThat(found.curves().at(0, 0).value()).isCloseTo(10 * 1.5, within(1e-9));
        assertThat(found.curves().at(1, 0).value()).isCloseTo(4 * 1.25, within(1e-9));
        assertThat(found.loans().get(1).donors()).containsExactlyInAnyOrder("g3", "g5", "g7");
    }

    /** The mean of 1 is given, and is also the area under the points. */
    @Test
    void aGivenMeanIsNeverCalledAGuess() {
        fit(TransferMethod.MEAN);
        assertThat(notices.all()).noneMatch(notice -> notice.code() == Concern.ASSUMED_MEAN);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "CLUSTERS", "PARETO"})
    void aStoredModelGivesTheSameCurvesAndTheSameDocument(TransferMethod method) {
        CurveTransferModel fit = fit(method);
        String text = new Model<>(CurveTransferKind.KIND, fit, notices.all()).text();
        Model<CurveTransferModel> stored = Model.open(text, CurveTransferKind.KIND, Progress.NONE);
        assertThat(at(stored.fit()).curves().at(1, 0))
                .isEqualTo(at(fit).curves().at(1, 0));
        assertThat(Json.parse(stored.text()).object("fit").compact())
                .isEqualTo(Json.parse(text).object("fit").compact());
    }
}
