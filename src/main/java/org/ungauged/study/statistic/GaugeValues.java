package org.ungauged.study.statistic;

import java.util.List;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.regional.Gauges;
import org.ungauged.regional.Sites;
import org.ungauged.run.Concern;
import org.ungauged.stats.Estimate;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Leaks;
import org.ungauged.study.Validation;

/**
 * What the gauges have measured of one statistic, as every method takes it.
 *
 * @param observed the value of every row
 * @param sds its sampling error; zero where that is unknown
 * @param source of those errors, for the report's entry {@code sampling_errors}
 */
public record GaugeValues(GaugeRows rows, double[] observed, double[] sds, String source) {
    static final String UNKNOWN = "none";

    public static GaugeValues withoutErrors(GaugeRows rows, double[] observed) {
        return new GaugeValues(rows, observed, new double[observed.length], UNKNOWN);
    }

    /** The same with a notice, for a method that would have weighed the values of that name by their errors. */
    public static GaugeValues alike(GaugeRows rows, double[] observed, String name, Concern concern) {
        rows.note(
                concern,
                "The gauges have no column %s_sd and errorSd is not given, so all gauges weigh the same.",
                name);
        return withoutErrors(rows, observed);
    }

    /** With the errors that the input {@code errorSd} describes. */
    public static GaugeValues of(GaugeRows rows, double[] observed, String errorSd) {
        return new GaugeValues(rows, observed, rows.errors(errorSd, observed), errorSd);
    }

    /** Warns of each descriptor that was made from these values, which go by a name. */
    public void warnOfLeaks(String name, List<String> descriptors) {
        descriptors.forEach(Leaks.of(rows.layer(), name, observed, sds)::warnOf);
    }

    /** The gauges in use, given the descriptors of every row. */
    public Sample sample(double[][] descriptors) {
        return new Sample(observed, sds, descriptors).pick(rows.rows());
    }

    /** The gauges in use at their sites, whose nesting counts only if it is said to be known. */
    public Gauges at(Sites sites, boolean nested) {
        return Gauges.of(sites, nested, rows.pick(observed), rows.pick(sds));
    }

    /** A validation of these values, which warns if it is poor. */
    public Validation validated(Estimate[] leftOut, String refitted) {
        return new Validation(rows, observed, leftOut, refitted)
                .check(rows.layer().notices());
    }
}
