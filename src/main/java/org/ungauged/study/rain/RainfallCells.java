package org.ungauged.study.rain;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.gis.FrameWindow;
import org.ungauged.gis.Grid;
import org.ungauged.gis.MetricFrame;
import org.ungauged.rainfall.Gridded;
import org.ungauged.rainfall.Hazard;
import org.ungauged.rainfall.Points;
import org.ungauged.rainfall.Vicinity;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Numbers;
import org.ungauged.study.Legacy;

/** Evaluates a rainfall model at the centres of a grid's cells. A cell's value depends on nothing but its centre. */
public final class RainfallCells<P> {
    private static final int BATCH = 4096;

    /** Takes a cell that has an estimate. Different cells come from different threads. */
    @FunctionalInterface
    public interface Visitor<P> {
        void visit(int cell, P place);
    }

    /** What is mapped: the stations, which rasters it follows, and how it gets from points to their estimates. */
    record Source<P>(
            MetricFrame frame,
            RainfallGround ground,
            Points stations,
            boolean followsAltitude,
            Gridded followedGrid,
            Function<Points, P[]> places) {}

    private final Legacy call;
    private final Source<P> source;
    private final Grid grid;
    private final Vicinity vicinity;
    private final boolean masks;
    private final Envelope window;
    private final UnaryOperator<double[]> toMetres;
    private final RainfallGround.Sampler sampler;
    private final boolean needsAltitude;
    private final boolean needsGrid;
    private final DoubleSummaryStatistics altitudes;
    private final LongAdder mapped = new LongAdder();
    private final LongAdder remote = new LongAdder();
    private final LongAdder lacking = new LongAdder();
    private final LongAdder beyondAltitudes = new LongAdder();
    private final LongAdder beyondGrid = new LongAdder();

    public RainfallCells(Legacy call, Source<P> source, Grid grid, @Nullable Mask mask, @Nullable Double maxDistance) {
        this.call = call;
        this.grid = grid;
        this.source = source;
        source.ground().require(source.followsAltitude(), source.followedGrid().exists());
        Points stations = source.stations();
        vicinity = new Vicinity(stations, maxDistance);
        masks = mask == null ? maxDistance != null : mask == Mask.FAR;
        toMetres = source.frame().from(grid);
        window = masks ? FrameWindow.around(vicinity.extent(), source.frame(), grid) : grid.extent();
        sampler = source.ground().sampler(grid);
        needsAltitude = source.ground().hasDem();
        needsGrid = source.followedGrid().exists();
        altitudes = Arrays.stream(stations.altitudes()).summaryStatistics();
        call.report().put("max_distance_m", vicinity.radius());
    }

    public static RainfallCells<Hazard.Place> of(
            Legacy call, RainfallModel model, Grid grid, @Nullable Mask mask, @Nullable Double maxDistance) {
        Hazard hazard = model.hazard();
        var source = new Source<Hazard.Place>(
                model.frame(),
                model.ground(),
                model.region().points(),
                hazard.needsAltitude(),
                hazard.followedGrid(),
                hazard::at);
        return new RainfallCells<>(call, source, grid, mask, maxDistance);
    }

    /** Visits those of the wanted cells that have an estimate, and says what there is to beware of. */
    public void forEach(IntPredicate wanted, boolean mayBeEmpty, Visitor<P> visitor) {
        int cells = grid.width() * grid.height();
        call.progress().task("Mapping", 0.4, 1).forEach((cells - 1) / BATCH + 1, batch -> {
            int first = batch * BATCH;
            visit(first, Math.min(BATCH, cells - first), wanted, visitor);
        });
        if (mapped.sum() == 0 && !mayBeEmpty) {
            if (masks && lacking.sum() == 0) {
                throw InputException.of(
                        "mask",
                        "no cell of the map is within %s km of a station; check the extent and its CRS, or"
                                + " raise maxDistance",
                        kilometres());
            }
            throw InputException.that(
                    needsAltitude ? "dem" : needsGrid ? "grid" : "stations",
                    "has no data in the map; check its nodata value, its CRS and envelope");
        }
        warn();
    }

    /** How many of the wanted cells were off the data of the DEM or the grid. */
    long lacking() {
        return lacking.sum();
    }

    private void visit(int first, int count, IntPredicate wanted, Visitor<P> visitor) {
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
        beyondGrid.add(Arrays.stream(kept)
                .filter(source.followedGrid().beyondStations(points))
                .count());
        P[] places = source.places().apply(points.pick(kept));
        for (int i = 0; i < kept.length; i++) {
            visitor.visit(cells[kept[i]], places[i]);
        }
    }

    private int[] select(Points points) {
        boolean[] near = vicinity.holds(points);
        int[] kept = new int[points.size()];
        int count = 0;
        int far = 0;
        int unknown = 0;
        int beyond = 0;
        for (int i = 0; i < kept.length; i++) {
            if (!points.isKnown(i, needsAltitude, needsGrid)) {
                unknown++;
                continue;
            }
            far += near[i] ? 0 : 1;
            if (near[i] || !masks) {
                kept[count++] = i;
                double altitude = points.altitudes()[i];
                beyond += altitude < altitudes.getMin() || altitude > altitudes.getMax() ? 1 : 0;
            }
        }
        mapped.add(count);
        remote.add(far);
        lacking.add(unknown);
        beyondAltitudes.add(beyond);
        return Arrays.copyOf(kept, count);
    }

    private void warn() {
        if (remote.sum() > 0) {
            call.notices()
                    .add(
                            Flag.FAR_FROM_GAUGES,
                            "",
                            "%s of the map lies far outside the stations, over %s km from the nearest, %s.",
                            share(remote, mapped.sum() + (masks ? remote.sum() : 0)),
                            kilometres(),
                            masks ? "and is nodata" : "where no validation holds");
        }
        if (source.followsAltitude() && beyondAltitudes.sum() > 0) {
            call.notices()
                    .add(
                            Concern.SCOPE,
                            "dem",
                            "%s of the map lies outside the altitudes of the stations, %.0f to %.0f m. The trend with"
                                    + " elevation is not continued there, and the interval is wider.",
                            share(beyondAltitudes, mapped.sum()),
                            altitudes.getMin(),
                            altitudes.getMax());
        }
        if (beyondGrid.sum() > 0) {
            call.notices()
                    .add(
                            Concern.BEYOND_DATA,
                            "grid",
                            "In %d cells the grid has over twice or under half of what it has at any station. The map"
                                    + " follows it there, untested; check it for clutter and for codes such as 9999.",
                            beyondGrid.sum());
        }
    }

    private String kilometres() {
        return Numbers.brief(Math.rint(vicinity.radius() / 10) / 100);
    }

    private static String share(LongAdder cells, long whole) {
        return (long) Math.ceil(100.0 * cells.sum() / whole) + " %";
    }
}
