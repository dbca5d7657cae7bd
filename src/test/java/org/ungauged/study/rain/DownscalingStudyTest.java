package org.ungauged.study.rain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ungauged.Inputs;
import org.ungauged.Tables;
import org.ungauged.gis.Layer;
import org.ungauged.model.Model;
import org.ungauged.rainfall.WetDays;
import org.ungauged.run.Flag;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;

class DownscalingStudyTest {
    private static final RainfallGround FLAT = new RainfallGround(null, null, List.of(), new Notices(), Progress.NONE);

    /** Simulated stations with 120 wet days a year, of 8 mm on average at the first and 1 mm more at each next. */
    private static DownscalingModel fit(Double factor, Notices notices) {
        var text = new StringBuilder("id,x,y,year,month,depth_mm,wet_days");
        for (int station = 0; station < 4; station++) {
            for (int month = 0; month < 12 * 20; month++) {
                double mm = 10 * (8 + station) + (month / 12 % 2 == 0 ? 5 : -5);
                text.append("\ns" + station + "," + (4e5 + 1e4 * station) + "," + (5e6 + 1e4 * (station % 2)));
                text.append("," + (2000 + month / 12) + "," + (month % 12 + 1) + "," + mm + ",10");
            }
        }
        var settings = new DownscalingStudy.Settings(WetDays.Law.EXPONENTIAL, factor, 0.9);
        Layer monthly = Inputs.of("monthly", Tables.csv(text.toString()));
        return DownscalingStudy.fit(monthly, null, null, null, FLAT, settings, notices, Progress.NONE);
    }

    private static Estimate hundredYears(DownscalingModel model) {
        return model.at(List.of(100.0), 0.9, new Notices()).depth(0, 0);
    }

    @Test
    void poissonStormsOfExponentialDepthHaveGumbelMaxima() {
        // With half the wet days as storms, there are 60 a year of 16 mm.
        double expected = 16 * (Math.log(60) - Math.log(-Math.log(0.99)));
        assertThat(hundredYears(fit(0.5, new Notices())).value()).isCloseTo(expected, withinPercentage(1e-6));
    }

    @Test
    void aStoredModelGivesTheSameDepths() {
        var notices = new Notices();
        DownscalingModel fresh = fit(0.5, notices);
        String text = new Model<>(DownscalingKind.KIND, fresh, notices.all()).text();
        Model<DownscalingModel> stored = Model.open(text, DownscalingKind.KIND, Progress.NONE);
        assertThat(hundredYears(stored.fit())).isEqualTo(hundredYears(fresh));
        assertThat(stored.text()).isEqualTo(text);
    }

    @Test
    void theFitItselfWarnsOfAFactorThatNothingCalibrates() {
        var notices = new Notices();
        DownscalingModel model = fit(null, notices);
        assertThat(notices.all()).anyMatch(notice -> notice.code() == Flag.UNCALIBRATED);
        assertThat(model.stations().rows().flags().rowsWith(Flag.UNCALIBRATED)).hasSize(4);
    }
}
