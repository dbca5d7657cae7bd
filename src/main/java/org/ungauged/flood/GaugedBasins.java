package org.ungauged.flood;

import java.util.List;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.kriging.NetworkLayout;

/**
 * The gauges, with all that any {@link SiteMethod} needs of them.
 *
 * @param areasKm2 as stated, which those of the layout need not be
 * @param nested for each gauge, the others on its flow path
 */
public record GaugedBasins(Sample sample, NetworkLayout layout, double[] areasKm2, List<int[]> nested) {
    public int size() {
        return sample.size();
    }

    /** The same gauges with some of the descriptors. */
    public GaugedBasins withTerms(int[] terms) {
        return new GaugedBasins(sample.withTerms(terms), layout, areasKm2, nested);
    }
}
