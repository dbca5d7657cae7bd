package org.ungauged.flood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.flood.NetworkKriging.Basin;
import org.ungauged.kriging.NetworkLayout.Site;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;

class VouchedModelTest {
    /** ln Q is the sum of the descriptors. */
    private record Sum(double variance) implements SiteModel {
        @Override
        public Estimate[] byCentroids(int count, IntFunction<Optional<Basin>> basins, Progress progress) {
            return IntStream.range(0, count)
                    .mapToObj(row -> basins.apply(row)
                            .map(basin -> Estimate.logNormal(
                                    Arrays.stream(basin.descriptors()).sum(), variance))
                            .orElse(Estimate.NONE))
                    .toArray(Estimate[]::new);
        }

        @Override
        public Estimate[] atHeldOut(int[] gauges) {
            return new Estimate[0];
        }
    }

    /** The gauges span 1 to 2 in both descriptors, and only the second was searched. */
    @ParameterizedTest
    @CsvSource({"1.5, 10.5, 0.1", "2, 11, 0.1", "2.8284271247461903, 10, 2.2", "4, 9, 4.3", "50, 9, 4.3", "0, 9, 1.3"})
    void beyondTheGaugesASearchedDescriptorGivesWayAndWidensTheError(double searched, double centre, double variance) {
        var model = new VouchedModel(new Sum(0.1), new Sum(0.3), 1, new Ranges(new double[][] {{1, 1}, {2, 2}}));
        var basin = new Basin(new Site(1, 0, 0, new int[0], -1), new double[] {9, searched});
        Estimate estimate = model.estimate(1, row -> Optional.of(basin), Progress.NONE)[0];
        assertThat(estimate.centre()).isCloseTo(centre, within(1e-12));
        assertThat(estimate.variance()).isCloseTo(variance, within(1e-12));
    }
}
