package org.ungauged.study.frequency;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ungauged.flood.DescriptorSpace;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.gis.Layer;
import org.ungauged.report.Json;
import org.ungauged.run.InputException;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;

/** The descriptors by which basins are alike: which of them enter as logarithms, and how much each weighs. */
public final class PoolingDescriptors {
    private static final String NONE = "none";
    // Areas span orders of magnitude; as they are, all but the largest basins would look alike.
    private static final String USUAL_LOGARITHM = "area_km2";

    private final List<String> names;
    private final List<String> logarithms;
    private final double[] weights;

    public PoolingDescriptors(List<String> descriptors, List<String> logarithms, List<Double> weights) {
        names = lowerCase(descriptors);
        if (names.stream().distinct().count() < names.size()) {
            throw InputException.that("descriptors", "names a column twice; name it once, and use the input weights");
        }
        this.logarithms = logarithms.isEmpty() ? List.of(USUAL_LOGARITHM) : lowerCase(logarithms);
        for (String name : logarithms) {
            if (!names.contains(name.toLowerCase(Locale.ROOT)) && !this.logarithms.equals(List.of(NONE))) {
                throw InputException.of(
                        "logarithms",
                        "%s is not among the descriptors; name some of %s, or write none",
                        name,
                        String.join(", ", names));
            }
        }
        this.weights = weights.isEmpty()
                ? Vectors.filled(names.size(), 1)
                : weights.stream().mapToDouble(Double::doubleValue).toArray();
        if (this.weights.length != names.size() || Arrays.stream(this.weights).anyMatch(weight -> weight <= 0)) {
            throw InputException.of(
                    "weights", "give a number above 0 for each of the %d descriptors, in their order", names.size());
        }
    }

    private static List<String> lowerCase(List<String> names) {
        return names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    }

    /** A row for each row of the layer, with logarithms taken, and with NaN where a descriptor is missing. */
    public double[][] read(Layer layer) {
        List<double[]> columns = names.stream().map(name -> column(layer, name)).toList();
        return IntStream.range(0, layer.size())
                .mapToObj(row ->
                        columns.stream().mapToDouble(column -> column[row]).toArray())
                .toArray(double[][]::new);
    }

    private double[] column(Layer layer, String name) {
        boolean logarithm = logarithms.contains(name);
        double[] values = new Descriptors(names, logarithm ? Form.LOG : Form.LINEAR).column(layer, name);
        return logarithm ? Vectors.log(values) : values;
    }

    /** Leaves out the gauges that lack a descriptor. */
    void require(GaugeRows gauges) {
        names.forEach(name -> gauges.require(name, column(gauges.layer(), name)));
    }

    /** The space of the gauges in use. */
    DescriptorSpace space(GaugeRows gauges) {
        var space = new DescriptorSpace(Vectors.pick(read(gauges.layer()), gauges.rows()), weights);
        for (int j = 0; j < names.size(); j++) {
            if (space.sds()[j] == 0) {
                throw InputException.of("descriptors", "%s is the same at all gauges; leave it out", names.get(j));
            }
        }
        return space;
    }

    List<Json> describe(DescriptorSpace space) {
        return IntStream.range(0, names.size())
                .mapToObj(j -> new Json()
                        .put("name", names.get(j))
                        .put("logarithm", logarithms.contains(names.get(j)))
                        .put("weight", weights[j])
                        .put("sd", space.sds()[j]))
                .toList();
    }
}
