package org.ungauged.study.flood;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Plausibility;
import org.ungauged.gis.Projection;
import org.ungauged.regional.Each;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.study.basin.BasinRasters;
import org.ungauged.study.basin.BasinStudy;
import org.ungauged.study.basin.OutletBasins;
import org.ungauged.study.basin.Outlets;
import org.ungauged.study.basin.RoutedDem;
import org.ungauged.table.GaugeMoments;
import org.ungauged.terrain.Basin;
import org.ungauged.terrain.Descriptor;

/** Completes the gauges of a flood map from their maxima and from the DEM, so that a model holds all that it needs. */
final class GaugeCompletion {
    // The coefficient of variation of Gumbel's distribution over its L-CV.
    private static final double CV_PER_LCV = 1.85;
    private static final List<Flag> OF_SNAPPING =
            List.of(Flag.OWN_DESCRIPTORS, Flag.LONG_SNAP, Flag.SAME_CELL, Flag.NO_CHANNEL, Flag.LARGER_RIVER_NEAR);

    private GaugeCompletion() {}

    /** The gauges with years, q_index, q_index_sd, lcv and lca. */
    static Layer withStatistics(Layer gauges, @Nullable Layer maxima) {
        Notices notices = gauges.notices();
        GaugeMoments moments = GaugeMoments.of(gauges, maxima, notices);
        if (maxima != null) {
            if (gauges.has("q_index")) {
                notices.add(
                        Concern.VALUE_DERIVED,
                        "gauges",
                        "The statistics of the gauges come from the maxima, not from their own columns.");
            }
            Layer completed = gauges;
            for (String name : GaugeMoments.COLUMNS) {
                double[] column = moments.column(name);
                completed = completed.withNumbers(name, row -> moments.qIndex()[row] > 0 ? column[row] : Double.NaN);
            }
            return completed;
        }
        for (String name : List.of("q_index", "lcv", "lca", "years")) {
            if (!gauges.has(name)) {
                throw InputException.noColumn(
                        "gauges", "%s; give it, map it with columns=%s=NAME, or give the input maxima", name, name);
            }
        }
        if (gauges.has("q_index_sd")) {
            return gauges;
        }
        notices.add(
                Concern.VALUE_DERIVED,
                "gauges",
                "The gauges have no column q_index_sd, so it is taken as 1.85 lcv q_index / sqrt(years).");
        return gauges.withNumbers(
                "q_index_sd",
                row -> CV_PER_LCV * moments.lcv()[row] * moments.qIndex()[row] / Math.sqrt(moments.years()[row]));
    }

    /**
     * The gauges as snapped points with the DEM's descriptors, which are those that the reaches have. A gauge whose
     * basin the DEM does not give keeps its own place and columns, and so still serves if it has them.
     */
    static Layer onDem(OutletBasins basins, BasinStudy terrain) {
        Outlets outlets = basins.outlets();
        RoutedDem dem = terrain.dem();
        Layer given = outlets.layer();
        Notices notices = given.notices();
        boolean[] measured = new boolean[given.size()];
        Geometry[] points = Projection.onto(given.sites(), dem.grid());
        for (int row = 0; row < measured.length; row++) {
            measured[row] = basins.isSound(row);
            points[row] = measured[row] ? basins.point(row) : points[row];
        }
        int[] others = Each.where(measured.length, row -> !measured[row]);
        if (others.length == measured.length) {
            throw InputException.of(
                    "gauges",
                    "the dem gives the basin of none of them; check their positions, their"
                            + " area_km2 and the CRS of both");
        }
        notices.add(
                Concern.VALUE_DERIVED,
                "gauges",
                "The gauges' positions, areas and descriptors are those that the dem gives, as for the reaches.");
        given.warn(
                Flag.OWN_DESCRIPTORS,
                others,
                "The dem does not give the whole basins of these gauges, so they keep their own area_km2 and other"
                        + " columns (flag %s): %s.",
                Flag.OWN_DESCRIPTORS.id());
        Flags flags = Flags.of(given);
        for (int row = 0; row < measured.length; row++) {
            flags.addAll(row, measured[row] ? outlets.flags().of(row) : Flag.OWN_DESCRIPTORS.id());
        }
        Layer layer = given.withGeometries(Arrays.asList(points), dem.grid()).withFlags(flags);
        for (Descriptor descriptor : Descriptor.values()) {
            layer = merge(layer, descriptor.column(), descriptor::of, basins, measured);
        }
        for (BasinRasters.Statistic statistic : terrain.rasters().statistics()) {
            layer = merge(layer, statistic.column(), statistic.value(), basins, measured);
        }
        if (!given.has(Descriptor.AREA_KM2.column())) {
            Plausibility.floods(layer, "q_index", layer.numbers("q_index"));
        }
        return layer;
    }

    /** The first models hold the flags of snapping without its warnings. */
    static void recallSnapping(Layer gauges) {
        Flags flags = Flags.of(gauges);
        for (Flag flag : OF_SNAPPING) {
            if (gauges.notices().all().stream().noneMatch(notice -> notice.code() == flag)) {
                gauges.warn(
                        flag,
                        flags.rowsWith(flag),
                        "%s That holds for these gauges (flag %s): %s.",
                        flag.meaning(),
                        flag.id());
            }
        }
    }

    private static Layer merge(
            Layer layer, String column, ToDoubleFunction<Basin> quantity, OutletBasins basins, boolean[] measured) {
        double[] own = GaugeMoments.optional(layer, column);
        IntToDoubleFunction found = basins.value(quantity);
        return layer.withNumbers(column, row -> measured[row] ? found.applyAsDouble(row) : own[row]);
    }
}
