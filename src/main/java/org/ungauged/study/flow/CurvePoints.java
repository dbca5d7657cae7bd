package org.ungauged.study.flow;

import java.util.List;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurveSet;
import org.ungauged.flow.DailyFlows;
import org.ungauged.flow.Spacing;
import org.ungauged.run.InputException;
import org.ungauged.run.Numbers;

/** Where curves are wanted: at the durations {@code exceeded}, or without any at so many evenly spaced points. */
public record CurvePoints(int points, Spacing spacing, List<Double> exceeded) {
    public CurvePoints {
        exceeded = List.copyOf(exceeded);
        for (double duration : exceeded) {
            if (!(duration > 0 && duration < 1)) {
                throw InputException.of(
                        "exceeded", "%s is out of range; give a fraction above 0 and below 1", Numbers.brief(duration));
            }
        }
    }

    /** Refuses curves that cannot be given for so many targets, before the work for them is done. */
    public void requireFeasible(CurveKind kind, int targets) {
        if (kind == CurveKind.REGIME && !exceeded.isEmpty()) {
            throw InputException.that("exceeded", "has no effect on a regime; leave it out, or use kind DURATION");
        }
        int durations = exceeded.isEmpty() ? points : exceeded.size();
        CurveRows.requireRoom("targets", targets, kind == CurveKind.REGIME ? DailyFlows.MONTHS : durations);
    }

    /** The months, or the durations for records that span these two. */
    double[] positions(CurveKind kind, double first, double last) {
        if (kind == CurveKind.REGIME) {
            return CurveSet.months();
        }
        return exceeded.isEmpty()
                ? spacing.durations(points, first, last)
                : exceeded.stream()
                        .mapToDouble(Double::doubleValue)
                        .sorted()
                        .distinct()
                        .toArray();
    }
}
