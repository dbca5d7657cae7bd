package org.ungauged.study.frequency;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.RegionOfInfluence.Method;
import org.ungauged.flood.RegionOfInfluence.Rule;
import org.ungauged.gis.Layer;
import org.ungauged.regional.Each;
import org.ungauged.run.InputException;
import org.ungauged.stats.PoolingGroup;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Descriptors;

/**
 * How regions of influence are formed.
 *
 * @param descriptors the columns by which basins are alike
 * @param logarithms those of them that enter as logarithms, or the word none; empty for the area alone
 * @param weights one for each descriptor; empty for equal ones
 */
public record PoolingSettings(
        List<String> descriptors,
        Method method,
        List<String> logarithms,
        List<Double> weights,
        @Nullable Integer stationYears,
        @Nullable Integer neighbours,
        double h1Limit,
        double h2Limit,
        double h3Limit,
        int minYears,
        int simulations) {
    public static final int MOST_SIMULATIONS = 10_000;

    public PoolingSettings {
        if (neighbours != null && stationYears != null) {
            throw InputException.that("stationYears", "has no effect with neighbours; leave out one of the two");
        }
        List<String> names = lowerCase(descriptors);
        if (names.stream().distinct().count() < names.size()) {
            throw InputException.that("descriptors", "names a column twice; name it once, and use the input weights");
        }
        for (String name : logarithms) {
            if (!names.contains(name.toLowerCase(Locale.ROOT))
                    && !lowerCase(logarithms).equals(List.of("none"))) {
                throw InputException.of(
                        "logarithms",
                        "%s is not among the descriptors; name some of %s, or write none",
                        name,
                        String.join(", ", names));
            }
        }
        if (!weights.isEmpty()
                && (weights.size() != names.size() || !weights.stream().allMatch(weight -> weight > 0))) {
            throw InputException.of(
                    "weights", "give a number above 0 for each of the %d descriptors, in their order", names.size());
        }
        if (!isWithin(stationYears, 1, 1e6)
                || !isWithin(neighbours, 2, 1e5)
                || !isWithin(simulations, 1, MOST_SIMULATIONS)
                || minYears < PoolingGroup.FEWEST_YEARS
                || !DoubleStream.of(h1Limit, h2Limit, h3Limit).allMatch(h -> h >= 0)) {
            throw new IllegalArgumentException("A size, a limit or the count of simulations is out of range");
        }
    }

    private static boolean isWithin(@Nullable Integer value, double least, double most) {
        return value == null || (value >= least && value <= most);
    }

    private static List<String> lowerCase(List<String> names) {
        return names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    }

    /** Whether the size of a pool is left to the longest return period of each run. */
    boolean isSizedByPeriod() {
        return stationYears == null && neighbours == null;
    }

    Rule rule(double longestPeriod) {
        double years = stationYears == null ? Rule.stationYearsFor(longestPeriod) : stationYears;
        return new Rule(method, years, neighbours == null ? 0 : neighbours, new double[] {h1Limit, h2Limit, h3Limit});
    }

    List<String> names() {
        return lowerCase(descriptors);
    }

    boolean isLogarithm(String name) {
        // Areas span orders of magnitude; as they are, all but the largest basins would look alike.
        return logarithms.isEmpty()
                ? name.equals("area_km2")
                : lowerCase(logarithms).contains(name);
    }

    double weight(int descriptor) {
        return weights.isEmpty() ? 1 : weights.get(descriptor);
    }

    /** A row for each row of the layer, with logarithms taken, and with NaN where a descriptor is missing. */
    double[][] read(Layer layer) {
        double[][] columns = names().stream().map(name -> column(layer, name)).toArray(double[][]::new);
        return Each.transposed(columns, layer.size());
    }

    double[] column(Layer layer, String name) {
        return isLogarithm(name) ? Vectors.log(Descriptors.positives(layer, name)) : layer.measurements(name);
    }
}
