package org.ungauged.study;

import java.util.Arrays;
import java.util.List;
import org.ungauged.flood.Ranges;
import org.ungauged.flood.RegionalModel;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.gis.Layer;
import org.ungauged.regional.Each;
import org.ungauged.report.Json;
import org.ungauged.run.Numbers;
import org.ungauged.stats.Regression;

/** The basin descriptors of a regression: read alike from gauges and targets, and reported with their coefficients. */
public record Descriptors(List<String> names, Form form) {
    // A target may lie this far beyond the gauges, plus the width of their region.
    private static final double MARGIN_M = 500_000;
    private static final double MARGIN_DEGREES = 5;

    /** A row of descriptors for each row of the layer, with NaN where one is missing. */
    public double[][] read(Layer layer) {
        return Each.transposed(names.stream().map(name -> column(layer, name)).toArray(double[][]::new), layer.size());
    }

    /** Reads the gauges' descriptors, and leaves out the gauges that lack one. */
    public double[][] read(GaugeRows gauges) {
        names.forEach(name -> gauges.require(name, column(gauges.layer(), name)));
        return read(gauges.layer());
    }

    /** A column that the regression's form can take. */
    public double[] column(Layer layer, String name) {
        return form == Form.LOG ? positives(layer, name) : layer.measurements(name);
    }

    /** A column that enters as a logarithm. */
    public static double[] positives(Layer layer, String name) {
        return layer.positives(name, "it enters as a logarithm, so give a value above 0 or leave it empty");
    }

    /**
     * Refuses a coordinate that serves as a descriptor and is plainly not in the gauges' system. Its coefficient would
     * turn that into an estimate that is off by orders of magnitude.
     */
    public void requireSameCoordinates(Ranges gauges, Layer targets, double[][] rows) {
        for (int j = 0; j < names.size(); j++) {
            if (!names.get(j).matches("(?i)[xy]c?")) {
                continue;
            }
            double least = gauges.least(j);
            double most = gauges.most(j);
            boolean degrees = Math.max(-least, most) <= 360;
            double margin = most - least + (degrees ? MARGIN_DEGREES : MARGIN_M);
            for (int row = 0; row < rows.length; row++) {
                if (rows[row][j] < least - margin || rows[row][j] > most + margin) {
                    throw targets.error(
                            row,
                            "%s is %s, while that of the gauges runs from %s to %s; give it in the same CRS",
                            names.get(j),
                            Numbers.brief(rows[row][j]),
                            Numbers.brief(least),
                            Numbers.brief(most));
                }
            }
        }
    }

    /** Some of these descriptors, by index. */
    public Descriptors pick(int[] terms) {
        return new Descriptors(Each.of(names, terms), form);
    }

    public static boolean isComplete(double[] descriptors) {
        return Arrays.stream(descriptors).noneMatch(Double::isNaN);
    }

    public Json describe(RegionalModel model) {
        Regression regression = model.regression();
        return new Json()
                .put("descriptors", names)
                .put("coefficients", regression.coefficients())
                .put("standard_errors", regression.standardErrors())
                .put("model_variance", regression.modelVariance())
                .put("avp", model.avp());
    }
}
