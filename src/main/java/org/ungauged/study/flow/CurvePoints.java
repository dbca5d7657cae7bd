package org.ungauged.study.flow;

import java.util.List;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurveSet;
import org.ungauged.flow.DailyFlows;
import org.ungauged.flow.Spacing;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.study.LongRows;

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
        requireRoom("targets", targets, kind == CurveKind.REGIME ? DailyFlows.MONTHS : durations);
    }

    static void requireRoom(String input, int curves, int points) {
        Limits.ROWS.check(input + " (" + curves + " curves of " + points + " points)", (double) curves * points);
    }

    static void warnOfBeyondRecord(Notices notices) {
        notices.add(
                Flag.BEYOND_RECORD,
                "",
                "Some durations are more extreme than the flows can tell, and have the value at the end of their"
                        + " curve (flag %s).",
                Flag.BEYOND_RECORD.id());
    }

    /** The flag of a point that a record does not reach; empty for one that it covers. */
    static String flag(boolean covered) {
        return covered ? "" : Flag.BEYOND_RECORD.id();
    }

    /** Adds the column {@code exceeded} or {@code month}. */
    static LongRows withAxis(LongRows rows, CurveKind kind, double[] positions) {
        LongRows.Cell position = (curve, point) -> positions[point];
        return kind == CurveKind.REGIME ? rows.count("month", position) : rows.number("exceeded", position);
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
