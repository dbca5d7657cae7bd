package org.ungauged.testdata;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;

class RegionRainfallTest {
    private static final Layer STATIONS = Layer.read("rain-stations");

    private record Maximum(String id, int year, int durationH, double depthMm) {
        double overTrueMean() {
            Coordinate site = STATIONS.get(id).geometry().getCoordinate();
            return depthMm / SimulatedRegion.trueMeanDepthMm(site.x, site.y, durationH);
        }
    }

    @Test
    void everyYearHasAllDurationsAndDepthNeverFalls() throws IOException {
        var byStation = maxima().stream().collect(groupingBy(Maximum::id, groupingBy(Maximum::year)));
        assertThat(byStation.keySet()).hasSize(40).isEqualTo(STATIONS.byId().keySet());
        assertThat(byStation.values())
                .allSatisfy(years -> assertThat(years.values())
                        .hasSizeBetween(15, 45)
                        .allSatisfy(year -> {
                            assertThat(year).extracting(Maximum::durationH).containsExactly(1, 3, 6, 12, 24);
                            assertThat(year)
                                    .extracting(Maximum::depthMm)
                                    .isSorted()
                                    .allMatch(depthMm -> depthMm > 0);
                        }));
    }

    @Test
    void recordsFollowTheTruthAtEveryDuration() throws IOException {
        for (List<Maximum> maxima :
                maxima().stream().collect(groupingBy(Maximum::durationH)).values()) {
            assertGrowthCurve(maxima.stream().mapToDouble(Maximum::overTrueMean).toArray());
        }
    }

    @Test
    void keepingAYearInOrderBiasesNoDuration() {
        // On the plain, where n is least and the order binds most often.
        double x = 455_000;
        double y = 4_965_000;
        var random = new Random(1);
        double[][] years = new double[100_000][];
        for (int year = 0; year < years.length; year++) {
            years[year] = SimulatedRegion.INSTANCE.storms.annualMaximaMm(x, y, random);
        }
        for (int i = 0; i < Storms.DURATIONS_H.size(); i++) {
            double meanMm = SimulatedRegion.trueMeanDepthMm(x, y, Storms.DURATIONS_H.get(i));
            double[] growth = new double[years.length];
            for (int year = 0; year < years.length; year++) {
                growth[year] = years[year][i] / meanMm;
            }
            assertGrowthCurve(growth);
        }
    }

    @Test
    void trueTenYearDepthIsExceededInATenthOfTheYears() throws IOException {
        List<Maximum> daily =
                maxima().stream().filter(maximum -> maximum.durationH() == 24).toList();
        long exceeded = daily.stream()
                .filter(maximum -> {
                    Coordinate site = STATIONS.get(maximum.id()).geometry().getCoordinate();
                    return maximum.depthMm() > SimulatedRegion.trueDepthMm(site.x, site.y, 24, 10);
                })
                .count();
        double binomialSd = Math.sqrt(0.1 * 0.9 / daily.size());
        assertThat((double) exceeded / daily.size()).isCloseTo(0.1, within(3 * binomialSd));
    }

    @Test
    void parametersStayInTheirStatedRangesInEveryCell() {
        Grid grid = Grid.REGION;
        for (int cell = 0; cell < grid.size(); cell++) {
            double a = SimulatedRegion.trueMeanDepthMm(grid.x(cell), grid.y(cell), 1);
            assertThat(a).isBetween(18.0, 38.0);
            assertThat(Math.log(SimulatedRegion.trueMeanDepthMm(grid.x(cell), grid.y(cell), Math.E) / a))
                    .isBetween(0.26, 0.47);
        }
    }

    @Test
    void thereIsNoTruthOutsideTheRegion() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SimulatedRegion.trueDepthMm(399_999, 4_970_000, 1, 10))
                .withMessageContaining("outside the simulated region");
    }

    /** Allows about four standard errors of each statistic. */
    private static void assertGrowthCurve(double[] growth) {
        var sample = Sample.of(growth);
        double root = Math.sqrt(growth.length);
        assertThat(sample.mean()).isCloseTo(1, within(1.5 / root));
        assertThat(sample.lCv()).isCloseTo(0.2, within(0.65 / root));
        assertThat(sample.lCa()).isCloseTo(0.2, within(2.2 / root));
    }

    private static List<Maximum> maxima() throws IOException {
        return Files.readAllLines(Layer.DIRECTORY.resolve("rain-maxima.csv")).stream()
                .skip(1)
                .map(line -> line.split(","))
                .map(cells -> new Maximum(
                        cells[0], Integer.parseInt(cells[1]), Integer.parseInt(cells[2]), Double.parseDouble(cells[3])))
                .toList();
    }
}
