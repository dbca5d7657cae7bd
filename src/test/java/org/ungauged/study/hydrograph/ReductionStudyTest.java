package org.ungauged.study.hydrograph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ungauged.Inputs;
import org.ungauged.Tables;
import org.ungauged.flood.Hydrograph;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.gis.Layer;
import org.ungauged.model.Model;
import org.ungauged.run.Flag;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.study.hydrograph.ReductionStudy.Settings;

class ReductionStudyTest {
    private static final String COLUMNS = "id,ldp_km,h_mean,width_kurt,ldp_slope_pct,idf_n,tc_h";
    private static final String TARGET = COLUMNS + "\nA,25.0,1000.0,2.3,5.0,0.4,8.0";

    /** Simulated gauges with 1/b = 2 √length and c = 3 − 0.3 ln(height), of which the first has no curve. */
    private static Layer gauges(double noise, Notices notices) {
        var random = new Random(1);
        var text = new StringBuilder(COLUMNS + ",b,c,r\nbare,20.0,900.0,2.3,5.0,0.4,8.0,,,");
        for (int i = 0; i < 25; i++) {
            double length = Math.exp(2 + 2 * random.nextDouble());
            double height = Math.exp(6 + 2 * random.nextDouble());
            double b = Math.exp(noise * random.nextGaussian()) / (2 * Math.sqrt(length));
            double c = 3 - 0.3 * Math.log(height) + noise * random.nextGaussian();
            text.append("\n%d,%s,%s,2.3,5.0,0.4,8.0,%s,%s,0.7".formatted(i, length, height, b, c));
        }
        return Inputs.of("gauges", Tables.csv(text.toString()), notices);
    }

    private static ReductionModel fit(ReductionMethod method, double noise, Notices notices) {
        var settings = new Settings(List.of("ldp_km", "h_mean"), method, Form.LOG, null, 48, 10);
        return ReductionStudy.fit(null, gauges(noise, notices), settings, notices, Progress.NONE);
    }

    private static Hydrograph shape(ReductionModel model, Layer targets) {
        return model.at(targets, null, new Notices(), Progress.NONE).shape(0);
    }

    @Test
    void exactRelationsAreFoundAgain() {
        ReductionModel model = fit(ReductionMethod.REGRESSION, 0, new Notices());
        Hydrograph shape = shape(model, Inputs.of("targets", Tables.csv(TARGET)));
        assertThat(shape.curve().b()).isCloseTo(0.1, within(1e-9));
        assertThat(shape.curve().c()).isCloseTo(3 - 0.3 * Math.log(1000), within(1e-9));
        assertThat(shape.r()).isEqualTo(0.7);
        assertThat(model.leftOut(3).curve().b())
                .isCloseTo(model.gauges().own(3).curve().b(), within(1e-9));
    }

    @ParameterizedTest
    @EnumSource(ReductionMethod.class)
    void aStoredModelGivesTheSameNumbersAndNotices(ReductionMethod method) {
        var notices = new Notices();
        ReductionModel fresh = fit(method, 0.05, notices);
        String text = new Model<>(ReductionKind.KIND, fresh, notices.all()).text();
        Model<ReductionModel> stored = Model.open(text, ReductionKind.KIND, Progress.NONE);
        Layer targets = Inputs.of("targets", Tables.csv(TARGET));
        assertThat(shape(stored.fit(), targets)).isEqualTo(shape(fresh, targets));
        assertThat(shape(stored.fit(), null)).isEqualTo(shape(fresh, null));
        assertThat(shape(fresh, null).curve().b()).isPositive();
        assertThat(stored.fit().report(0.9).compact())
                .isEqualTo(fresh.report(0.9).compact());
        assertThat(stored.notices())
                .containsExactlyInAnyOrderElementsOf(notices.all())
                .anyMatch(notice -> notice.code() == Flag.LEFT_OUT);
    }

    @Test
    void theCurvesOfSeriesSurviveStoring() {
        var notices = new Notices();
        Layer series = Inputs.of("series", Tables.example("hourly-flows.csv"), notices);
        ReductionModel fresh = ReductionStudy.fit(series, null, Settings.USUAL, notices, Progress.NONE);
        String text = new Model<>(ReductionKind.KIND, fresh, notices.all()).text();
        assertThat(Model.open(text, ReductionKind.KIND, Progress.NONE)
                        .fit()
                        .gauges()
                        .curves())
                .hasSize(7)
                .allMatch(OwnCurve::hasSeries)
                .usingRecursiveComparison()
                // A single year has errors of NaN, which this takes as equal.
                .withEqualsForType(Arrays::equals, double[].class)
                .isEqualTo(fresh.gauges().curves());
    }
}
