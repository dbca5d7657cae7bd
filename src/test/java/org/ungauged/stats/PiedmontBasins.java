package org.ungauged.stats;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ungauged.Rows;
import org.ungauged.Shared;

/** The 47 basins of nsRFA, as the references for clustering and the Mantel test use them. */
public final class PiedmontBasins {
    private static final String FOLDER = "reference/frequency/";

    private PiedmontBasins() {}

    static JsonNode expected(String file) throws IOException {
        return new ObjectMapper()
                .readTree(Shared.path(FOLDER + "clustering/" + file).toFile());
    }

    public static double[] descriptor(String name) {
        return Rows.of(Shared.path(FOLDER + "piedmont/descriptors.csv")).numbers(name);
    }

    /** Each over its mean. */
    public static double[][] regimes() {
        return Rows.of(Shared.path(FOLDER + "piedmont/mean_monthly_flows.csv")).all().stream()
                .map(row -> IntStream.rangeClosed(1, 12)
                        .mapToDouble(month -> row.number((month < 10 ? "m0" : "m") + month))
                        .toArray())
                .map(flows -> Arrays.stream(flows)
                        .map(flow -> flow / Vectors.mean(flows))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The Manhattan distances between regimes, on the absolute differences of some descriptors. */
    public static Mantel mantel(double[][] regimes, double[][] descriptors, int permutations) {
        int size = regimes.length;
        return new Mantel(
                size,
                Mantel.unfold(
                        size,
                        (a, b) -> IntStream.range(0, 12)
                                .mapToDouble(month -> Math.abs(regimes[a][month] - regimes[b][month]))
                                .sum()),
                Arrays.stream(descriptors)
                        .map(values -> Mantel.unfold(size, (a, b) -> Math.abs(values[a] - values[b])))
                        .toArray(double[][]::new),
                permutations);
    }
}
