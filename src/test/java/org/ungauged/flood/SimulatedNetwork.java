package org.ungauged.flood;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.ungauged.flood.NetworkKriging.Basin;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.kriging.NestedAreas;
import org.ungauged.kriging.NetworkLayout;
import org.ungauged.kriging.NetworkLayout.Site;
import org.ungauged.network.Drainage;
import org.ungauged.regional.Gauges;
import org.ungauged.regional.Sites;
import org.ungauged.stats.Vectors;

/** A seeded random river network, whose first reaches in a shuffled order are gauged. */
public record SimulatedNetwork(Drainage drainage, double[] areas, double[] x, double[] y, int[] gauges) {
    private static final double STEP_M = 6_000;

    /** Each reach flows into one of the last few before it, or now and then starts a new basin. */
    public static SimulatedNetwork of(int reaches, int gauges, Random random) {
        int[] down = new int[reaches];
        double[] east = new double[reaches];
        double[] north = new double[reaches];
        double side = STEP_M * Math.sqrt(reaches);
        int outlet = 0;
        for (int reach = 0; reach < reaches; reach++) {
            outlet = reach - outlet >= reaches / 8 ? reach : outlet;
            down[reach] = reach == outlet ? Drainage.NONE : random.nextInt((outlet + reach) / 2, reach);
            east[reach] =
                    reach == outlet ? random.nextDouble(side) : east[down[reach]] + STEP_M * random.nextGaussian();
            north[reach] =
                    reach == outlet ? random.nextDouble(side) : north[down[reach]] + STEP_M * random.nextGaussian();
        }
        var drainage = new Drainage(down);
        double[] own = random.doubles(reaches, 5, 40).toArray();
        double[] areas = drainage.accumulate(own);
        for (double[] axis : List.of(east, north)) {
            Arrays.setAll(axis, reach -> axis[reach] * own[reach]);
            double[] moments = drainage.accumulate(axis);
            Arrays.setAll(axis, reach -> moments[reach] / areas[reach]);
        }
        int[] gauged = random.ints(0, reaches).distinct().limit(gauges).sorted().toArray();
        return new SimulatedNetwork(drainage, areas, east, north, gauged);
    }

    private int[] nested(int reach) {
        return IntStream.range(0, gauges.length)
                .filter(gauge -> drainage.nested(reach, gauges[gauge]))
                .toArray();
    }

    public NetworkLayout layout() {
        var nesting = new NestedAreas(
                Vectors.pick(areas, gauges),
                Arrays.stream(gauges).mapToObj(this::nested).toList());
        return new NetworkLayout(nesting, Vectors.pick(x, gauges), Vectors.pick(y, gauges), null);
    }

    public Optional<Basin> basin(int reach) {
        int same = Math.max(-1, Arrays.binarySearch(gauges, reach));
        return Optional.of(new Basin(
                new Site(areas[reach], x[reach], y[reach], nested(reach), same), new double[] {areas[reach]}));
    }

    /** Some reaches, with their area as the one descriptor. */
    public Sites sites(int... reaches) {
        return new Sites(
                Arrays.stream(reaches).mapToObj(String::valueOf).toList(),
                Arrays.stream(reaches)
                        .mapToObj(reach -> basin(reach).orElseThrow().site())
                        .toList(),
                List.of(Sites.AREA),
                new double[][] {Vectors.pick(areas, reaches)},
                null);
    }

    public Gauges gauged(Sample sample) {
        return Gauges.of(sites(gauges), true, sample.values(), sample.sds());
    }

    /** The gauges' observations of these logarithms, with sampling errors of 5 to 20 %. */
    public Sample observe(double[] logs, Random random) {
        double[] shares = random.doubles(gauges.length, 0.05, 0.2).toArray();
        double[] values = new double[gauges.length];
        Arrays.setAll(values, i -> Math.exp(logs[gauges[i]] + shares[i] * random.nextGaussian()));
        Arrays.setAll(shares, i -> shares[i] * values[i]);
        return new Sample(
                values,
                shares,
                Arrays.stream(gauges)
                        .mapToObj(reach -> new double[] {areas[reach]})
                        .toArray(double[][]::new));
    }
}
