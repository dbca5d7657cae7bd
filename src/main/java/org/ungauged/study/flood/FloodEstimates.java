package org.ungauged.study.flood;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.ungauged.flood.Quantiles;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.stats.Estimate;
import org.ungauged.study.QuantileColumns;

/**
 * What a flood map gives for each row of a layer.
 *
 * @param statistics the index flood, L-CV and L-CA
 */
public record FloodEstimates(
        Layer layer, List<Estimate[]> statistics, IntFunction<Optional<Quantiles>> quantiles, Flags flags) {
    public Table table(double[] periods, double confidence) {
        double z = Estimate.variate(confidence);
        var output = new FeatureOutput("result", layer);
        for (int i = 0; i < statistics.size(); i++) {
            Estimate[] own = statistics.get(i);
            String column = FloodMapStudy.STATISTICS.get(i);
            output.number(column, row -> own[row].value()).number(column + "_sd", row -> own[row].sd());
            if (i == 0) {
                output.number(column + "_lo", row -> own[row].bound(-z))
                        .number(column + "_hi", row -> own[row].bound(z));
            }
        }
        return QuantileColumns.add(output, periods, quantiles).build(flags);
    }
}
