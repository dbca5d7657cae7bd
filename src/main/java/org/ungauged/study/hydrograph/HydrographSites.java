package org.ungauged.study.hydrograph;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.Hydrograph;
import org.ungauged.flood.ReductionCurve;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Numbers;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Legacy;
import org.ungauged.study.QuantileColumns;

/** The peak and the shape of each site's flood, from the columns of {@code sites} and the numbers that replace them. */
public final class HydrographSites {
    /**
     * A site that has all it needs.
     *
     * @param lower the ends of the peak's band, NaN where it has none
     */
    public record Site(int row, String id, double peak, double lower, double upper, Hydrograph shape) {}

    /** The inputs that give one value for all sites. */
    public record Given(
            @Nullable Double peak,
            @Nullable Double b,
            @Nullable Double c,
            @Nullable Double r) {}

    public static final List<Double> USUAL_DURATIONS = List.of(1.0, 3.0, 6.0, 12.0, 24.0, 48.0, 72.0);

    private final Legacy call;
    private final Layer layer;
    private final boolean hasTable;
    private final Flags flags;

    public HydrographSites(Legacy call) {
        this.call = call;
        Layer sites = call.layer("sites");
        hasTable = sites != null;
        layer = sites != null ? sites : Layer.ofIds("sites", List.of("1"), call.notices());
        flags = Flags.of(layer);
    }

    public Layer layer() {
        return layer;
    }

    public Flags flags() {
        return flags;
    }

    public List<Site> read(Given given, double returnPeriod) {
        String quantile = QuantileColumns.name(returnPeriod);
        String limit = "a value above 0. For the limit exp(-kD) give b = 1e-8 and c = k/b";
        double[] peaks = values("peak", quantile, given.peak(), value -> value >= 0, "0 or more");
        double[] b = values("b", "b", given.b(), value -> value > 0, limit);
        double[] c = values("c", "c", given.c(), value -> value > 0, "a value above 0");
        double[] r = values("r", "r", given.r(), value -> value >= 0 && value <= 1, "a share from 0 to 1");
        double[] lower = band(quantile + "_lo", given);
        double[] upper = band(quantile + "_hi", given);
        int[] lacking = IntStream.range(0, layer.size())
                .filter(row -> Double.isNaN(peaks[row] + b[row] + c[row] + r[row]))
                .toArray();
        if (lacking.length == layer.size()) {
            throw InputException.of("sites", "no row has all of %s, b, c and r; fill them", quantile);
        } else if (lacking.length > 0) {
            layer.warn(
                    Flag.MISSING_INPUT,
                    lacking,
                    "These sites lack %s, b, c or r, and have no hydrograph: %s.",
                    quantile);
        }
        List<Site> sites = new ArrayList<>();
        for (int row = 0; row < layer.size(); row++) {
            if (!Double.isNaN(peaks[row] + b[row] + c[row] + r[row])) {
                var shape = new Hydrograph(new ReductionCurve(b[row], c[row]), r[row]);
                sites.add(new Site(row, layer.label(row), peaks[row], lower[row], upper[row], shape));
            }
        }
        if (sites.stream().map(site -> Ids.key(site.id())).distinct().count() < sites.size()) {
            call.notices()
                    .add(
                            Concern.DOUBTFUL_ID,
                            "sites",
                            "Some sites share an id, so only the order of the rows tells their hydrographs apart.");
        }
        return sites;
    }

    private double[] band(String column, Given given) {
        return given.peak() == null && layer.has(column)
                ? layer.numbers(column)
                : Vectors.filled(layer.size(), Double.NaN);
    }

    private double[] values(String input, String column, @Nullable Double given, DoublePredicate valid, String remedy) {
        if (given != null) {
            if (!valid.test(given)) {
                throw InputException.that(input, "is %s; give %s", Numbers.brief(given), remedy);
            } else if (layer.has(column)) {
                call.notices()
                        .add(
                                Concern.UNUSED_INPUT,
                                input,
                                "The input %s replaces the column %s at all sites.",
                                input,
                                column);
            }
            return Vectors.filled(layer.size(), given);
        } else if (!hasTable) {
            throw InputException.that(input, "is missing; give peak, b, c and r, or sites that have them");
        } else if (!layer.has(column)) {
            throw InputException.noColumn(
                    "sites",
                    "%s; its columns are %s. %s, give the input %s, or map a column with columns=sites.%s=NAME",
                    column,
                    String.join(", ", layer.names()),
                    input.equals(column)
                            ? "Pass the sites through FloodReduction"
                            : "Set returnPeriod to one that they have",
                    input,
                    column);
        }
        double[] values = layer.measurements(column);
        for (int row = 0; row < values.length; row++) {
            if (!Double.isNaN(values[row]) && !valid.test(values[row])) {
                throw layer.error(row, "%s is %s; give %s", column, Numbers.brief(values[row]), remedy);
            }
        }
        return values;
    }
}
