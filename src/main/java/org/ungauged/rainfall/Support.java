package org.ungauged.rainfall;

import java.util.Arrays;
import org.ungauged.regional.Each;

/**
 * The records behind one duration, beside those of the duration that most stations have. Recorders are usually far fewer
 * than daily gauges.
 *
 * @param stations those whose own durations reach it
 * @param years the sum of their years
 * @param commonest the index of the shortest duration that most stations have
 */
record Support(int[] stations, double years, int commonest, int commonestStations, double commonestYears) {
    /** A duration beyond the region's has the support of the nearer end. */
    static Support of(Region region, double hours) {
        double[] durations = region.durations();
        int commonest = 0;
        double[] most = new double[0];
        for (int d = 0; d < durations.length; d++) {
            int duration = d;
            double[] held = region.stations().stream()
                    .mapToDouble(station -> station.years()[duration])
                    .filter(Double::isFinite)
                    .toArray();
            if (held.length > most.length) {
                commonest = d;
                most = held;
            }
        }
        double[] years = Each.number(
                region.stations(),
                station -> Station.interpolate(station.years(), region.nearestCovered(hours), durations));
        int[] stations = Each.where(years.length, s -> years[s] > 0);
        return new Support(
                stations,
                Arrays.stream(stations).mapToDouble(s -> years[s]).sum(),
                commonest,
                most.length,
                Arrays.stream(most).sum());
    }

    /** Whether too few stations have the duration to map it, while another duration is much better off. */
    boolean isThin() {
        return stations.length < FieldChoice.FEWEST_FOR_KRIGING
                && (commonestStations >= FieldChoice.FEWEST_FOR_KRIGING || commonestStations >= 2 * stations.length);
    }

    /** The share of one year's sampling variance that its regional statistics have beyond those of the commonest. */
    double excess() {
        return years > 0 ? Math.max(0, 1 / years - 1 / commonestYears) : 0;
    }
}
