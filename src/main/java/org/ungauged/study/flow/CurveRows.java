package org.ungauged.study.flow;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.Spacing;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Table;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;

/** A long table of curves that share their durations or months: a row for each curve and point. */
public final class CurveRows {
    static final String POINTS = "Number of points on each duration curve";
    static final String SPACING = "Whether the points are evenly spaced in frequency, or in its normal variate, which"
            + " reaches the ends of the shortest record";
    static final String EXCEEDED = "Fractions of time, such as 0.95, at which to give the flow, in place of the points";
    static final String TND_AXIS = "Axis along which the total negative deviation is integrated";

    /** A value for one point of one curve. */
    @FunctionalInterface
    interface Cell {
        double at(int curve, int point);
    }

    private final int points;
    private final FeatureOutput output;
    private final Flags flags;
    private final Notices notices;

    /** There is an id for each curve, and at least one. */
    public CurveRows(String name, List<String> ids, int points, Notices notices) {
        this.points = points;
        this.notices = notices;
        List<String> repeated = ids.stream()
                .flatMap(id -> Collections.nCopies(points, id).stream())
                .toList();
        output = FeatureOutput.table(name, repeated, notices);
        flags = new Flags(repeated.size());
    }

    /** Refuses a table that would be too long, before the work for it is done. */
    public static void requireRoom(String input, int curves, int points) {
        Limits.ROWS.check(input + " (" + curves + " curves of " + points + " points)", (double) curves * points);
    }

    public static void refuseForRegime(CurveKind kind, List<Double> exceeded) {
        if (kind == CurveKind.REGIME && !exceeded.isEmpty()) {
            throw InputException.that("exceeded", "has no effect on a regime; leave it out, or use kind DURATION");
        }
    }

    /** The durations that the inputs ask for, given those that the records span. */
    public static double[] durations(List<Double> exceeded, int points, Spacing spacing, double first, double last) {
        for (double duration : exceeded) {
            if (!(duration > 0 && duration < 1)) {
                throw InputException.of(
                        "exceeded", "%s is out of range; give a fraction above 0 and below 1", Numbers.brief(duration));
            }
        }
        return exceeded.isEmpty()
                ? spacing.durations(points, first, last)
                : exceeded.stream()
                        .mapToDouble(Double::doubleValue)
                        .sorted()
                        .distinct()
                        .toArray();
    }

    /** Adds {@code exceeded} or {@code month}. */
    public CurveRows axis(CurveKind kind, double[] positions) {
        return kind == CurveKind.REGIME
                ? count("month", (curve, point) -> positions[point])
                : number("exceeded", (curve, point) -> positions[point]);
    }

    public CurveRows number(String column, Cell cell) {
        output.number(column, row -> cell.at(row / points, row % points));
        return this;
    }

    public CurveRows text(String column, IntFunction<String> ofCurve) {
        output.text(column, row -> ofCurve.apply(row / points));
        return this;
    }

    public CurveRows count(String column, Cell cell) {
        output.count(column, row -> cell.at(row / points, row % points));
        return this;
    }

    /** Flags a point that lies further out than the record reaches. */
    void beyondRecord(int curve, int point) {
        flags.add(curve * points + point, Flag.BEYOND_RECORD);
        notices.add(
                Flag.BEYOND_RECORD,
                "",
                "Some durations are more extreme than the flows can tell, and have the value at the end of their"
                        + " curve (flag %s).",
                Flag.BEYOND_RECORD.id());
    }

    /** Flags these points of every curve. */
    void allBeyondRecord(int curves, IntStream beyond) {
        beyond.forEach(point -> IntStream.range(0, curves).forEach(curve -> beyondRecord(curve, point)));
    }

    /** Gives every point the flags of its curve, and fills the features. */
    public Table build(int curves, IntFunction<String> flagsOfCurve) {
        for (int row = 0; row < curves * points; row++) {
            flags.addAll(row, flagsOfCurve.apply(row / points));
        }
        return output.build(flags);
    }
}
