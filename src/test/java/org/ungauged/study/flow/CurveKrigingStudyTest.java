package org.ungauged.study.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ungauged.Inputs;
import org.ungauged.Tables;
import org.ungauged.flow.CurveScaling;
import org.ungauged.flow.Spacing;
import org.ungauged.gis.Layer;
import org.ungauged.model.Model;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;

class CurveKrigingStudyTest {
    private static final CurveKrigingStudy.Settings FIXED =
            new CurveKrigingStudy.Settings(CurveScaling.AREA, "Exp(1,30000,0)", 0, 0, Spacing.NORMAL);
    private static final CurvePoints AT = new CurvePoints(2, Spacing.FREQUENCY, List.of(0.3));
    private static final double M3S_PER_M2 = 3e-8;

    private final Notices notices = new Notices();
    private final Layer gauges = Inputs.of("gauges", Tables.slice(Tables.example("gauges.geojson"), 22, 34), notices);
    private final Layer targets = Inputs.of("targets", Tables.slice(Tables.example("gauges.geojson"), 34, 38));

    /** Every gauge's curve is a straight line from its area's share down to zero, so its mean is half its top. */
    private CurveKrigingModel fit(String lastColumn) {
        var text = new StringBuilder("id,exceeded,q," + lastColumn + "\n");
        for (int row = 0; row < gauges.size(); row++) {
            double top = M3S_PER_M2 * gauges.geometry(row).getArea();
            for (int i = 0; i <= 20; i++) {
                text.append(gauges.label(row) + "," + i / 20.0 + "," + top * (1 - i / 20.0) + "," + top / 2 + "\n");
            }
        }
        return CurveKrigingStudy.fit(
                gauges, Inputs.of("curves", Tables.csv(text.toString())), FIXED, notices, Progress.NONE);
    }

    private Model<CurveKrigingModel> reopened(CurveKrigingModel fit) {
        return Model.open(
                new Model<>(CurveKrigingKind.KIND, fit, notices.all()).text(), CurveKrigingKind.KIND, Progress.NONE);
    }

    @Test
    void aSharedShapeIsFoundAtOtherCatchmentsAndAgainFromTheModel() {
        CurveKrigingModel fit = fit("q_mean");
        CurveKrigingModel stored = reopened(fit).fit();
        var found = fit.at(targets, AT, 0.9, new Notices(), Progress.NONE);
        var again = stored.at(targets, AT, 0.9, new Notices(), Progress.NONE);
        for (int row = 0; row < targets.size(); row++) {
            double top = M3S_PER_M2 * targets.geometry(row).getArea();
            // Only rounding may differ, as the weights sum to 1 and all gauges agree.
            assertThat(found.curves().at(row, 0).value() / top).isCloseTo(0.7, within(1e-6));
            assertThat(found.means()[row] / top).isCloseTo(0.5, within(1e-6));
            assertThat(again.curves().at(row, 0)).isEqualTo(found.curves().at(row, 0));
        }
        assertThat(stored.validation(0.8).scores())
                .isEqualTo(fit.validation(0.8).scores());
        assertThat(notices.all()).noneMatch(notice -> notice.code() == Concern.ASSUMED_MEAN);
    }

    @Test
    void curvesWithoutTheirMeanAreNamedAndTheModelRemembers() {
        assertThat(reopened(fit("other")).notices())
                .filteredOn(notice -> notice.code() == Concern.ASSUMED_MEAN)
                .singleElement()
                .satisfies(notice -> assertThat(notice.ids()).isEqualTo(gauges.ids(Vectors.all(gauges.size()))));
    }
}
