package org.ungauged.study.flow;

import java.util.Arrays;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurveSet;
import org.ungauged.flow.DailyFlows;
import org.ungauged.flow.DurationCurve;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Plausibility;
import org.ungauged.regional.Each;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;
import org.ungauged.table.FlowSeries;
import org.ungauged.table.GivenCurves;

/**
 * The given curves, joined to the gauges by their ids.
 *
 * @param places for each row of the gauges, the place of its curve or −1
 */
record JoinedCurves(GaugeRows rows, GivenCurves given, int[] places) {
    // A curve has to reach this far towards both floods and droughts.
    private static final double WIDEST_TAIL = 0.1;

    /** Leaves out the gauges without a curve that can be used. */
    static JoinedCurves read(GaugeRows rows, Layer flows, CurveKind kind, Progress progress) {
        Notices notices = rows.layer().notices();
        var given = GivenCurves.read(flows, rows.layer(), kind, notices, progress);
        int[] places = FlowSeries.match(rows.layer(), given.ids(), given.input(), notices);
        var joined = new JoinedCurves(rows, given, places);
        rows.leaveOut("flows in the " + given.input(), row -> places[row] < 0);
        rows.leaveOut(
                DailyFlows.YEAR_DAYS + " days of flows", row -> given.flags().has(places[row], Flag.SHORT_RECORD));
        double[] means = Each.number(
                places.length,
                row -> places[row] < 0 ? Double.NaN : joined.curve(row).mean());
        // Curves that are divided by their mean have no unit to set against the area.
        if (Arrays.stream(means).anyMatch(flow -> Math.abs(flow - 1) > 0.1)) {
            Plausibility.meanFlows(rows.layer(), "the mean flow", means);
        }
        rows.leaveOut(
                "a flow in every month",
                row -> !Descriptors.isComplete(joined.curve(row).flows()));
        rows.leaveOut("any flow above zero", row -> !(means[row] > 0));
        return joined;
    }

    GivenCurves.Curve curve(int row) {
        return given.curves().get(places[row]);
    }

    /**
     * Once the gauges are settled: their curves at the months, or at the durations that all of them span. Validation
     * works with the same means, so it cannot see the error of a guessed one, whose outcome the warning ends with.
     */
    CurveGauges settle(boolean overMean, String outcome) {
        boolean regime = given.kind() == CurveKind.REGIME;
        double[] positions = regime ? CurveSet.months() : sharedDurations();
        int[] kept = rows.rows();
        var flags = new Flags(kept.length);
        double[][] flows = new double[kept.length][];
        double[] means = new double[kept.length];
        for (int gauge = 0; gauge < kept.length; gauge++) {
            GivenCurves.Curve curve = curve(kept[gauge]);
            double[] own = regime ? curve.flows() : curve.duration().at(positions);
            flows[gauge] = overMean
                    ? Arrays.stream(own).map(flow -> flow / curve.mean()).toArray()
                    : own;
            means[gauge] = overMean ? 1 : curve.mean();
            flags.addAll(gauge, given.flags().of(places[kept[gauge]]));
            rows.flags().addAll(kept[gauge], flags.of(gauge));
        }
        int[] guessed = Each.where(kept, row -> curve(row).meanGuessed());
        String sentence = "These curves have no q_mean, so the area under their points is taken as their mean flow: %s."
                + " If they are coarse or lack their floods, " + outcome;
        rows.layer().warn(Concern.ASSUMED_MEAN, guessed, sentence);
        return new CurveGauges(rows, flags, new CurveSet(given.kind(), positions, flows), means);
    }

    private double[] sharedDurations() {
        double first = 0;
        double last = 1;
        for (int row : rows.rows()) {
            DurationCurve curve = curve(row).duration();
            if (!curve.covers(WIDEST_TAIL) || !curve.covers(1 - WIDEST_TAIL)) {
                throw InputException.of(
                        "curves",
                        "that of gauge %s does not span exceeded from 0.1 to 0.9; give whole curves",
                        rows.layer().label(row));
            }
            double margin = given.rarest(curve);
            first = Math.max(first, Math.max(margin, curve.first()));
            last = Math.min(last, Math.min(1 - margin, curve.last()));
        }
        return CurveSet.durations(first, last);
    }
}
