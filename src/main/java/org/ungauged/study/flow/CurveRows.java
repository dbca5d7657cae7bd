package org.ungauged.study.flow;

import java.util.Collections;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ungauged.flow.CurveKind;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Table;
import org.ungauged.run.Flag;
import org.ungauged.run.Limits;
import org.ungauged.run.Notices;

/** A long table of curves that share their durations or months: a row for each curve and point. */
final class CurveRows {
    /** A value for one point of one curve. */
    @FunctionalInterface
    interface Cell {
        double at(int curve, int point);
    }

    private final int curves;
    private final int points;
    private final double[] positions;
    private final FeatureOutput output;

    /** There is an id for each curve, and at least one. */
    CurveRows(String name, List<String> ids, double[] positions, Notices notices) {
        this.positions = positions;
        points = positions.length;
        curves = ids.size();
        List<String> repeated = ids.stream()
                .flatMap(id -> Collections.nCopies(points, id).stream())
                .toList();
        output = FeatureOutput.table(name, repeated, notices);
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

    /** Adds {@code exceeded} or {@code month}. */
    CurveRows axis(CurveKind kind) {
        Cell position = (curve, point) -> positions[point];
        return kind == CurveKind.REGIME ? count("month", position) : number("exceeded", position);
    }

    CurveRows number(String column, Cell cell) {
        output.number(column, row -> cell.at(row / points, row % points));
        return this;
    }

    CurveRows text(String column, IntFunction<String> ofCurve) {
        List<String> texts = IntStream.range(0, curves).mapToObj(ofCurve).toList();
        output.text(column, row -> texts.get(row / points));
        return this;
    }

    CurveRows count(String column, Cell cell) {
        output.count(column, row -> cell.at(row / points, row % points));
        return this;
    }

    /** Gives every point the flags of its curve, and flags those that lie further out than the record reaches. */
    Table build(IntFunction<String> flagsOfCurve, IntFunction<DoublePredicate> covers) {
        var flags = new Flags(curves * points);
        for (int row = 0; row < curves * points; row++) {
            flags.addIf(!covers.apply(row / points).test(positions[row % points]), row, Flag.BEYOND_RECORD);
            flags.addAll(row, flagsOfCurve.apply(row / points));
        }
        return output.build(flags);
    }
}
