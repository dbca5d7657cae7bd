package org.ungauged.study.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ungauged.Inputs;
import org.ungauged.Tables;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurvePeriod;
import org.ungauged.flow.Spacing;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

class FlowCurvesStudyTest {
    /** The flows 1 to 365 in a shuffled order, and in the next year twice those. */
    private static FlowCurvesStudy study(CurvePeriod period) {
        var text = new StringBuilder("id,date,q\n");
        for (int day = 0; day < 730; day++) {
            int flow = (day % 365 * 7 % 365 + 1) * (day / 365 + 1);
            text.append("a," + LocalDate.of(2001, 1, 1).plusDays(day) + "," + flow + "\n");
        }
        var points = new CurvePoints(2, Spacing.FREQUENCY, List.of(0.5));
        var settings = new FlowCurvesStudy.Settings(CurveKind.DURATION, period, 1, points, Spacing.NORMAL);
        return new FlowCurvesStudy(
                Inputs.of("series", Tables.csv(text.toString())), null, settings, new Notices(), Progress.NONE);
    }

    @Test
    void eachYearHasItsOwnMedianAndMaximum() {
        FlowCurvesStudy annual = study(CurvePeriod.ANNUAL);
        assertThat(annual.curves()).extracting(FlowCurvesStudy.Curve::year).containsExactly(2001, 2002);
        assertThat(annual.curves().get(0).flows()[0]).isCloseTo(183, within(1e-9));
        assertThat(annual.curves().get(1).flows()[0]).isCloseTo(366, within(1e-9));
        assertThat(annual.meanAnnualMaximum(annual.series().records().get(0))).isEqualTo(1.5 * 365);
    }

    @Test
    void theWholeRecordHasTheMeanOfItsDays() {
        assertThat(study(CurvePeriod.RECORD).curves().get(0).mean()).isCloseTo(1.5 * 183, within(1e-9));
    }
}
