package org.ungauged.study.basin;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.terrain.Basin;
import org.ungauged.terrain.Descriptor;

/**
 * The descriptors and flags of rows that are basins, for reaches and outlets alike.
 *
 * @param things what the rows are, for sentences
 * @param basins for each row; empty where it has none
 */
record BasinRows(
        String things, List<Optional<Basin>> basins, IntFunction<String> ids, BasinRasters rasters, Flags flags) {
    private static final double MOST_VOID_SHARE = 0.05;
    private static final double MOST_DEPRESSION_SHARE = 0.1;
    private static final double LEAST_COVER = 0.99;

    /** Flags what can be wrong with any basin, and says so in the report. */
    void check(Notices notices) {
        for (int row = 0; row < basins.size(); row++) {
            flags.addIf(basins.get(row).filter(Basin::meetsEdge).isPresent(), row, Flag.CUT_BY_EDGE);
            flags.addIf(value(Basin::voidShare).applyAsDouble(row) > MOST_VOID_SHARE, row, Flag.VOIDS);
            flags.addIf(
                    value(Basin::depressionShare).applyAsDouble(row) > MOST_DEPRESSION_SHARE,
                    row,
                    Flag.FILLED_DEPRESSION);
        }
        warnOf(Flag.CUT_BY_EDGE, "a basin that meets the edge of the dem, so it may be larger than stated", notices);
        warnOf(Flag.VOIDS, "over 5 % of their basin in interpolated voids", notices);
        warnOf(
                Flag.FILLED_DEPRESSION,
                "over 10 % of their basin above the spill of a filled depression, so they are too large if it is a closed basin",
                notices);
        IntStream.range(0, rasters.names().size()).forEach(this::checkCover);
        warnOf(
                Flag.RASTER_GAP,
                "a basin that a raster does not cover; its statistics are of the covered part, and empty below half",
                notices);
    }

    private void checkCover(int overlay) {
        double[] covers = IntStream.range(0, basins.size())
                .mapToDouble(value(basin -> basin.overlay(overlay).cover()))
                .toArray();
        IntStream.range(0, covers.length).forEach(row -> flags.addIf(covers[row] < LEAST_COVER, row, Flag.RASTER_GAP));
        if (IntStream.range(0, covers.length).noneMatch(row -> covers[row] > 0)
                && basins.stream().anyMatch(Optional::isPresent)) {
            throw InputException.of(
                    "rasters",
                    "%s has no value in any basin; check its CRS and extent",
                    rasters.names().get(overlay));
        }
    }

    /** Repeats a flag as a warning, for those who read only the report. */
    void warnOf(Flag flag, String meaning, Notices notices) {
        List<String> named = IntStream.of(flags.rowsWith(flag)).mapToObj(ids).toList();
        flags.warn(notices, things, "have " + meaning, flag, named);
    }

    FeatureOutput addDescriptors(FeatureOutput output) {
        for (Descriptor descriptor : Descriptor.values()) {
            if (descriptor.isCount()) {
                output.count(descriptor.column(), value(descriptor::of));
            } else {
                output.number(descriptor.column(), value(descriptor::of));
            }
        }
        rasters.statistics().forEach(statistic -> output.number(statistic.column(), value(statistic.value())));
        return output;
    }

    /** A quantity by row, which is NaN without a basin. */
    IntToDoubleFunction value(ToDoubleFunction<Basin> quantity) {
        return row -> basins.get(row).map(quantity::applyAsDouble).orElse(Double.NaN);
    }
}
