package org.ungauged.study.statistic;

import java.util.List;
import java.util.stream.IntStream;
import org.ungauged.regional.Each;
import org.ungauged.report.Json;
import org.ungauged.stats.Estimate;

/** Parts of a model's fit that several processes store alike. */
public final class StoredFit {
    private StoredFit() {}

    /** Estimates, such as those of a validation that would take long to repeat. */
    public static Json json(Estimate[] estimates) {
        List<Estimate> all = List.of(estimates);
        return new Json()
                .put("value", Each.number(all, Estimate::value))
                .put("centre", Each.number(all, Estimate::centre))
                .put("variance", Each.number(all, Estimate::variance));
    }

    public static Estimate[] estimates(Json json, int count, boolean logarithmic) {
        double[] values = json.numbers("value", count);
        double[] centres = json.numbers("centre", count);
        double[] variances = json.numbers("variance", count);
        return IntStream.range(0, count)
                .mapToObj(i -> logarithmic
                        ? Estimate.logNormal(centres[i], variances[i]).withValue(values[i])
                        : Estimate.normal(centres[i], variances[i]))
                .toArray(Estimate[]::new);
    }

    /** Numbers that are solved again from a model's gauges have to be those that it holds, within a share of a scale. */
    static void requireSame(String key, double[] expected, double[] found, double[] scales) {
        for (int j = 0; j < found.length; j++) {
            if (expected.length != found.length
                    || !(Math.abs(found[j] - expected[j]) <= 1e-6 * (scales[j] + Math.abs(found[j])))) {
                throw Json.damaged("its " + key + " do not follow from its gauges");
            }
        }
    }
}
