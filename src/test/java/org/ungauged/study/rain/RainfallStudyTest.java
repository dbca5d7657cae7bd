package org.ungauged.study.rain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ungauged.Inputs;
import org.ungauged.Tables;
import org.ungauged.gis.Layer;
import org.ungauged.model.Model;
import org.ungauged.rainfall.GrowthChoice.GrowthCurve;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

class RainfallStudyTest {
    private static final int YEARS = 200;
    private static final double LCV = 0.15;
    private static final RainfallGround FLAT = new RainfallGround(null, null, List.of(), new Notices(), Progress.NONE);

    /** Gumbel's quantile for a mean of 1 (Hosking and Wallis 1997, appendix A.3). */
    private static double growth(double probability) {
        return 1 + LCV / Math.log(2) * (-Math.log(-Math.log(probability)) - 0.5772156649);
    }

    /** Simulated stations whose maxima are evenly spaced quantiles, with a mean of a d^0.3 mm within 1 %. */
    private static Layer stations(double a) {
        var text = new StringBuilder("id,x,y,year,1h,6h,24h");
        for (int station = 0; station < 6; station++) {
            for (int year = 0; year < YEARS; year++) {
                text.append("\ns" + station + "," + (4e5 + 1e4 * station) + "," + (5e6 + 1e4 * (station % 2)));
                text.append(',').append(1800 + year);
                double mm = a * (1 + 0.002 * (station - 2.5)) * growth((year + 0.5) / YEARS);
                List.of(1, 6, 24).forEach(hours -> text.append(',').append(mm * Math.pow(hours, 0.3)));
            }
        }
        return Inputs.of("stations", Tables.csv(text.toString()));
    }

    private static RainfallModel fit(Layer stations, Notices notices) {
        return RainfallStudy.fit(
                stations, null, null, FLAT, RainfallStudy.Settings.USUAL, false, notices, Progress.NONE);
    }

    private static DesignRain use(RainfallModel model) {
        return model.on(FLAT, null, null, 0.9, new Notices(), Progress.NONE);
    }

    @Test
    void depthsAreThoseOfTheSimulatedLaw() {
        SiteDepths depths = use(fit(stations(20), new Notices())).at(null, List.of(3.0), List.of(50.0));
        // Two hundred quantiles cut the tail a little.
        assertThat(depths.depth(2, 0, 0).value()).isCloseTo(20 * Math.pow(3, 0.3) * growth(0.98), withinPercentage(1));
        assertThat(depths.idf(2).a()).isCloseTo(20, withinPercentage(1));
        assertThat(depths.idf(2).n()).isCloseTo(0.3, withinPercentage(1));
    }

    @Test
    void theDepthOfAReturnPeriodHasThatReturnPeriod() {
        DesignRain rain = use(fit(stations(20), new Notices()));
        String place = "id,x,y,depth_mm\np,415000,5004000,";
        Layer target = Inputs.of("targets", Tables.csv(place + 0));
        double mm = rain.at(target, List.of(6.0), List.of(30.0)).depth(0, 0, 0).value();
        var storm = new StormPeriods.Storm(null, Inputs.of("points", Tables.csv(place + mm)), 6);
        assertThat(new StormPeriods(rain, storm).at(0).period()).isCloseTo(30, withinPercentage(1e-4));
    }

    @Test
    void aStoredModelGivesTheSameDepthsAndKeepsItsNotices() {
        var notices = new Notices();
        RainfallModel fresh = fit(stations(20), notices);
        String text = new Model<>(RainfallKind.KIND, fresh, notices.all()).text();
        Model<RainfallModel> stored = Model.open(text, RainfallKind.KIND, Progress.NONE);
        assertThat(use(stored.fit()).at(null, List.of(), List.of()).depth(4, 1, 5))
                .isEqualTo(use(fresh).at(null, List.of(), List.of()).depth(4, 1, 5));
        assertThat(stored.notices()).isNotEmpty().containsExactlyInAnyOrderElementsOf(notices.all());
        assertThat(stored.text()).isEqualTo(text);
    }

    private static boolean choosesForATile(double a, GrowthCurve curve) {
        List<String> tasks = Collections.synchronizedList(new ArrayList<>());
        var usual = RainfallStudy.Settings.USUAL;
        var settings = new RainfallStudy.Settings(
                List.of(), List.of(), 0.9, 1, usual.distribution(), curve, usual.suspects(), usual.correction());
        var progress = new Progress((task, done) -> tasks.add(task));
        RainfallStudy.fit(stations(a), null, null, FLAT, settings, true, new Notices(), progress);
        return tasks.contains("Choosing how to interpolate");
    }

    @Test
    void tilesShareTheChoicesOfTheSameMaximaAndSettingsOnly() {
        assertThat(choosesForATile(21, GrowthCurve.AUTO)).isTrue();
        assertThat(choosesForATile(21, GrowthCurve.AUTO)).isFalse();
        assertThat(choosesForATile(21.001, GrowthCurve.AUTO)).isTrue();
        assertThat(choosesForATile(21, GrowthCurve.REGIONAL)).isTrue();
    }
}
