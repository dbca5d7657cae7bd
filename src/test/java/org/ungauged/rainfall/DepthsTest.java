package org.ungauged.rainfall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.ungauged.Rows;
import org.ungauged.Rows.Row;
import org.ungauged.Shared;
import org.ungauged.kriging.PointVariogram;
import org.ungauged.stats.Distribution;
import org.ungauged.stats.Vectors;

class DepthsTest {
    private static final double[] HOURS = {0.1, 0.5, 1, 6, 24, 72};

    /** The station statistics computed in R for the reference, to 1e-8. */
    @Test
    void stationCurvesMatchTheReference() {
        double[] hours = {1, 2, 4, 8, 16, 24};
        Map<String, Maxima> maxima = new HashMap<>();
        for (Row row : Rows.of(Shared.path("reference/rainfall/wupper_annual_maxima.csv"))
                .all()) {
            int duration = Arrays.binarySearch(hours, row.number("duration_min") / 60);
            if (duration >= 0) {
                maxima.computeIfAbsent(row.text("station_id"), id -> new Maxima(6))
                        .add((int) row.number("year"), duration, row.number("depth_mm"));
            }
        }
        Rows expected = Rows.of(Shared.path("reference/rainfall/wupper_a_n.csv"));
        assertThat(expected.size()).isGreaterThan(35);
        for (Row row : expected.all()) {
            DepthCurve curve = DepthCurve.fit(
                    hours,
                    Station.of(0, 0, 0, maxima.get(row.text("station_id"))).commonMeans(),
                    0);
            assertThat(curve.a()).isCloseTo(row.number("a"), withinPercentage(1e-6));
            assertThat(curve.n()).isCloseTo(row.number("n"), withinPercentage(1e-6));
            Maxima all = maxima.get(row.text("station_id"));
            Station common = Station.of(
                    0,
                    0,
                    0,
                    all.without(all.years().keySet().stream()
                            .filter(year ->
                                    Double.isNaN(Vectors.mean(all.years().get(year))))
                            .toList()));
            assertThat(Vectors.mean(common.lcv())).isCloseTo(row.number("l_cv"), within(1e-8));
            assertThat(Vectors.mean(common.lca())).isCloseTo(row.number("l_skew"), within(1e-8));
        }
    }

    @Test
    void thetaIsRecoveredFromExactCurves() {
        List<Station> stations = List.of(exact(20, 0.3), exact(35, 0.45));
        double theta = DepthCurve.regionalTheta(HOURS, stations);
        assertThat(theta).isCloseTo(0.12, within(1e-6));
        assertThat(DepthCurve.fit(HOURS, stations.get(1).commonMeans(), theta).n())
                .isCloseTo(0.45, within(1e-6));
    }

    private static Station exact(double a, double n) {
        double[] means =
                Arrays.stream(HOURS).map(d -> a * d / Math.pow(0.12 + d, 1 - n)).toArray();
        return new Station(0, 0, 0, means, means, means, means, means, means);
    }

    @Test
    void aShortRecordHardlyBendsTheGrowthCurveOfLongOnes() {
        double none = Double.NaN;
        double[] both = {20, 50};
        double[] daily = {none, 50};
        List<Station> stations = List.of(
                new Station(
                        0,
                        0,
                        0,
                        new double[] {10, 10},
                        both,
                        both,
                        new double[] {0.2, 0.2},
                        new double[] {0.6, 0.1},
                        both),
                new Station(
                        0,
                        0,
                        0,
                        new double[] {none, 80},
                        daily,
                        daily,
                        new double[] {none, 0.2},
                        new double[] {none, 0.1},
                        daily));
        double[] hours = {1, 24};
        // Ten maxima have an L-CA of 0.6, and ninety of 0.1.
        assertThat(Region.of(hours, stations, Gridded.NONE, 0, true).ratios().lca())
                .isCloseTo(0.15, within(1e-12));
        assertThat(Region.of(hours, stations, Gridded.NONE, 0, false).ratios().lca())
                .isCloseTo(0.35, within(1e-12));
    }

    /** Stations whose statistics are nonsense: means that fall with duration, and any L-moment ratios. */
    @Property(tries = 12, seed = "12")
    void depthNeverFallsWhateverTheStations(
            @ForAll long seed, @ForAll Depths.Correction correction, @ForAll Distribution distribution) {
        var random = new Random(seed);
        List<Station> stations = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            double[] means = random.doubles(6, 5, 80).toArray();
            stations.add(new Station(
                    random.nextInt(50_000),
                    random.nextInt(50_000),
                    random.nextInt(2000),
                    random.doubles(6, 20, 90).toArray(),
                    means,
                    means,
                    random.doubles(6, 0.02, 0.7).toArray(),
                    random.doubles(6, -0.9, 0.9).toArray(),
                    new double[6]));
        }
        var region = Region.of(HOURS, stations, Gridded.NONE, Double.NaN, true);
        var kriged = new Field.Model(Field.Method.ELEVATION_DRIFT, PointVariogram.parse("Gau(1,15000,0)"), 0.05);
        var hazard = new Hazard(region, parameter -> kriged, 0.5);
        var depths = new Depths(hazard, correction, true);
        for (int i = 0; i < 5; i++) {
            Hazard.Place place = hazard.at(new Points(
                    new double[] {random.nextInt(60_000)},
                    new double[] {random.nextInt(60_000)},
                    new double[] {random.nextInt(4000)},
                    new double[0][]))[0];
            double[] shorter = new double[4];
            for (double hours : new double[] {0.02, 0.1, 0.3, 0.5, 0.9, 1, 3, 6, 24, 50, 72, 200}) {
                var law = new DepthLaw(depths, distribution, hours);
                double[] byPeriod = DoubleStream.of(1.01, 2, 100, 10_000)
                        .map(period ->
                                new DesignDepth(hazard, law, period).at(place).mm())
                        .toArray();
                assertThat(byPeriod).isSorted();
                for (int t = 0; t < 4; t++) {
                    assertThat(byPeriod[t]).isFinite().isGreaterThan(shorter[t] * (1 - 1e-12));
                }
                shorter = byPeriod;
            }
        }
    }
}
