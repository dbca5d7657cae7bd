package org.ungauged.study.rain;

import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.gis.FrameWindow;
import org.ungauged.gis.Grid;
import org.ungauged.rainfall.Gridded;
import org.ungauged.rainfall.Points;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

/** Evaluates a rainfall model at the centres of a grid's cells. A cell's value depends on nothing but its centre. */
final class RainfallCells {
    private static final int BATCH = 4096;

    private final StationReach reach;
    private final Grid grid;
    private final boolean followsAltitude;
    private final Gridded followedGrid;
    private final Envelope window;
    private final UnaryOperator<double[]> toMetres;
    private final RainfallGround.Sampler sampler;
    private final boolean needsAltitude;
    private final LongAdder mapped = new LongAdder();
    private final LongAdder remote = new LongAdder();
    private final LongAdder lacking = new LongAdder();
    private final LongAdder beyondAltitudes = new LongAdder();
    private final LongAdder beyondGrid = new LongAdder();

    RainfallCells(Grid grid, StationReach reach, RainfallGround ground, boolean followsAltitude, Gridded followedGrid) {
        this.grid = grid;
        this.reach = reach;
        this.followsAltitude = followsAltitude;
        this.followedGrid = followedGrid;
        ground.require(followsAltitude, followedGrid.exists());
        toMetres = reach.frame().from(grid);
        window = reach.masks() ? FrameWindow.around(reach.vicinity().extent(), reach.frame(), grid) : grid.extent();
        sampler = ground.sampler(grid);
        needsAltitude = ground.hasDem();
    }

    /** Visits the place of each wanted cell that has an estimate. Different cells come from different threads. */
    <P> void forEach(IntPredicate wanted, Function<Points, P[]> places, ObjIntConsumer<P> visitor, Progress progress) {
        int cells = grid.width() * grid.height();
        progress.task("Mapping", 0, 1).forEach((cells - 1) / BATCH + 1, batch -> {
            int first = batch * BATCH;
            visit(first, Math.min(BATCH, cells - first), wanted, places, visitor);
        });
    }

    /** Says what there is to beware of in the cells that were visited. */
    void check(boolean mayBeEmpty, Notices notices) {
        if (mapped.sum() == 0 && !mayBeEmpty) {
            if (reach.masks() && lacking.sum() == 0) {
                throw InputException.of(
                        "mask",
                        "no cell of the map is within %s km of a station; check the extent and its CRS, or"
                                + " raise maxDistance",
                        reach.kilometres());
            }
            throw InputException.that(
                    needsAltitude ? "dem" : followedGrid.exists() ? "grid" : "stations",
                    "has no data in the map; check its nodata value, its CRS and envelope");
        }
        if (remote.sum() > 0) {
            notices.add(
                    Flag.FAR_FROM_GAUGES,
                    "",
                    "%s of the map lies far outside the stations, over %s km from the nearest, %s.",
                    share(remote, mapped.sum() + (reach.masks() ? remote.sum() : 0)),
                    reach.kilometres(),
                    reach.masks() ? "and is nodata" : "where no validation holds");
        }
        if (followsAltitude && beyondAltitudes.sum() > 0) {
            notices.add(
                    Concern.SCOPE,
                    "dem",
                    "%s of the map lies outside the altitudes of the stations, %.0f to %.0f m. The trend with"
                            + " elevation is not continued there, and the interval is wider.",
                    share(beyondAltitudes, mapped.sum()),
                    reach.altitudes().getMin(),
                    reach.altitudes().getMax());
        }
        if (beyondGrid.sum() > 0) {
            notices.add(
                    Concern.BEYOND_DATA,
                    "grid",
                    "In %d cells the grid has over twice or under half of what it has at any station. The map"
                            + " follows it there, untested; check it for clutter and for codes such as 9999.",
                    beyondGrid.sum());
        }
    }

    /** How many of the wanted cells were off the data of the DEM or the grid. */
    long lacking() {
        return lacking.sum();
    }

    private <P> void visit(
            int first, int count, IntPredicate wanted, Function<Points, P[]> placesOf, ObjIntConsumer<P> visitor) {
        int[] cells = new int[count];
        double[] pairs = new double[2 * count];
        int taken = 0;
        int outside = 0;
        for (int cell = first; cell < first + count; cell++) {
            double x = grid.centreX(cell % grid.width());
            double y = grid.centreY(cell / grid.width());
            if (!wanted.test(cell)) {
                continue;
            }
            if (window.contains(x, y)) {
                pairs[2 * taken] = x;
                pairs[2 * taken + 1] = y;
                cells[taken++] = cell;
            } else {
                outside++;
            }
        }
        remote.add(outside);
        pairs = Arrays.copyOf(pairs, 2 * taken);
        Points points = sampler.at(FrameWindow.whereDefined(toMetres, pairs, 2), pairs);
        int[] kept = select(points);
        beyondGrid.add(
                Arrays.stream(kept).filter(followedGrid.beyondStations(points)).count());
        P[] places = placesOf.apply(points.pick(kept));
        for (int i = 0; i < kept.length; i++) {
            visitor.accept(places[i], cells[kept[i]]);
        }
    }

    private int[] select(Points points) {
        boolean[] near = reach.vicinity().holds(points);
        int[] kept = new int[points.size()];
        int count = 0;
        int far = 0;
        int unknown = 0;
        int beyond = 0;
        for (int i = 0; i < kept.length; i++) {
            if (!points.isKnown(i, needsAltitude, followedGrid.exists())) {
                unknown++;
                continue;
            }
            far += near[i] ? 0 : 1;
            if (near[i] || !reach.masks()) {
                kept[count++] = i;
                beyond += reach.isBeyond(points.altitudes()[i]) ? 1 : 0;
            }
        }
        mapped.add(count);
        remote.add(far);
        lacking.add(unknown);
        beyondAltitudes.add(beyond);
        return Arrays.copyOf(kept, count);
    }

    private static String share(LongAdder cells, long whole) {
        return (long) Math.ceil(100.0 * cells.sum() / whole) + " %";
    }
}
