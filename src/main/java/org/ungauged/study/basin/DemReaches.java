package org.ungauged.study.basin;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Table;
import org.ungauged.network.Drainage;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.terrain.Basin;
import org.ungauged.terrain.Descriptor;
import org.ungauged.terrain.Flow;
import org.ungauged.terrain.Ground;
import org.ungauged.terrain.Parts;
import org.ungauged.terrain.Survey;

/** The reaches of a DEM with their basins. They are numbered from 1, each after those upstream of it. */
public final class DemReaches {
    private static final int FEWEST_CELLS = 10;
    // Its basin with the sums behind the descriptors, and its line.
    private static final double BYTES_PER_REACH = 1000;

    private final Notices notices;
    private final RoutedDem dem;
    private final Parts parts;
    private final int[] order;
    private final Survey survey;
    private final BasinRows rows;

    DemReaches(RoutedDem dem, double channelAreaKm2, BasinRasters rasters, Notices notices, Progress progress) {
        this.notices = notices;
        this.dem = dem;
        Flow flow = dem.flow();
        parts = new Parts(flow, channelAreaKm2 * 1e6, new int[0], progress.task("Finding the reaches", 0, 0.1));
        check(channelAreaKm2);
        order = parts.drainage().upstreamFirst();
        survey = Survey.of(
                parts,
                IntStream.of(order).map(parts::outlet).toArray(),
                new Ground(flow.cells(), dem.elevations(), dem.voids(), rasters.overlays()),
                progress.task("Measuring the basins", 0.1, 1));
        List<Optional<Basin>> basins =
                survey.basins().stream().map(Optional::of).toList();
        rows = new BasinRows("reaches", basins, DemReaches::id, rasters, new Flags(order.length));
        rows.check(notices);
    }

    public Json report() {
        List<Basin> mouths = IntStream.range(0, order.length)
                .filter(row -> survey.drainage().down(row) == Drainage.NONE)
                .mapToObj(survey.basins()::get)
                .toList();
        return new Json()
                .put("reaches", order.length)
                .put("outlets", mouths.size())
                .put(
                        "area_km2",
                        mouths.stream().mapToDouble(Descriptor.AREA_KM2::of).sum())
                .put(
                        "network_km",
                        mouths.stream().mapToDouble(Descriptor.NETWORK_KM::of).sum());
    }

    private void check(double channelAreaKm2) {
        Flow flow = dem.flow();
        if (parts.size() == 0) {
            double largest = IntStream.range(0, flow.cells().count())
                    .mapToDouble(flow::area)
                    .filter(area -> area > 0)
                    .max()
                    .orElseThrow();
            throw InputException.of(
                    "channelArea",
                    "no cell of the dem drains %s km2, and the most is %s; give less, or check the CRS",
                    Numbers.brief(channelAreaKm2),
                    Numbers.brief(largest / 1e6));
        }
        Limits.ROWS.check("channelArea", parts.size());
        Memory.take("channelArea", BYTES_PER_REACH * parts.size());
        if (channelAreaKm2 * 1e6 < FEWEST_CELLS * flow.cells().size(0).area()) {
            notices.add(
                    Concern.SCOPE,
                    "channelArea",
                    "A channel starts at fewer than %d cells, so the smallest reaches mean little; raise channelArea.",
                    FEWEST_CELLS);
        }
    }

    private static String id(int row) {
        return row == Drainage.NONE ? "" : String.valueOf(row + 1);
    }

    public Table lines(String name, Progress progress) {
        var factory = new GeometryFactory();
        return output(name, row -> parts.line(order[row], factory), progress);
    }

    public Table ownCatchments(String name, Progress progress) {
        return output(name, survey.divides().apply(progress.part(0, 0.2))::own, progress.part(0.2, 1));
    }

    private Table output(String name, IntFunction<Geometry> shape, Progress progress) {
        var shapes = new Geometry[order.length];
        progress.forEach(shapes.length, row -> shapes[row] = shape.apply(row));
        List<String> ids =
                IntStream.range(0, order.length).mapToObj(DemReaches::id).toList();
        FeatureOutput output = FeatureOutput.of(
                        name, ids, Arrays.asList(shapes), dem.grid().crs(), notices)
                .text("down_id", row -> id(survey.drainage().down(row)))
                .number("length_km", rows.value(basin -> basin.reachLength() / 1000));
        return rows.addDescriptors(output).build(rows.flags());
    }
}
