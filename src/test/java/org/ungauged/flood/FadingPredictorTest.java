package org.ungauged.flood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.kriging.NetworkLayout.Site;
import org.ungauged.regional.Predictor;
import org.ungauged.regional.Sites;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;

class FadingPredictorTest {
    /** ln Q is the sum of the descriptors. */
    private static Predictor sum(double variance) {
        return (targets, progress) -> targets.each(
                progress,
                site -> Estimate.logNormal(
                        Arrays.stream(targets.descriptors(site)).sum(), variance));
    }

    /** The gauges span 1 to 2 in both descriptors, and only the second was searched. */
    @ParameterizedTest
    @CsvSource({"1.5, 10.5, 0.1", "2, 11, 0.1", "2.8284271247461903, 10, 2.2", "4, 9, 4.3", "50, 9, 4.3", "0, 9, 1.3"})
    void beyondTheGaugesASearchedDescriptorGivesWayAndWidensTheError(double searched, double centre, double variance) {
        var model = new FadingPredictor(sum(0.1), sum(0.3), 1, new Ranges(new double[][] {{1, 1}, {2, 2}}));
        var site = new Sites(
                List.of("a"),
                List.of(new Site(1, 0, 0, new int[0], -1)),
                List.of("fixed", "searched"),
                new double[][] {{9}, {searched}},
                null);
        Estimate estimate = model.at(site, Progress.NONE)[0];
        assertThat(estimate.centre()).isCloseTo(centre, within(1e-12));
        assertThat(estimate.variance()).isCloseTo(variance, within(1e-12));
    }
}
