package org.ungauged.study.basin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.network.Drainage;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.Progress;
import org.ungauged.terrain.Basin;
import org.ungauged.terrain.Cells;
import org.ungauged.terrain.Divides;
import org.ungauged.terrain.Ground;
import org.ungauged.terrain.Parts;
import org.ungauged.terrain.Snap;
import org.ungauged.terrain.Survey;

/** The whole catchments of snapped outlets, and how they nest. */
public final class OutletBasins {
    private final RoutedDem dem;
    private final Outlets outlets;
    private final Layer layer;
    private final int[] cells;
    private final Survey survey;
    private final BasinRows rows;
    private final Json report;

    OutletBasins(RoutedDem dem, Outlets outlets, double channelArea, BasinRasters rasters, Progress progress) {
        this.dem = dem;
        this.outlets = outlets;
        layer = outlets.layer();
        cells = outlets.cells();
        survey = Survey.of(
                new Parts(dem.flow(), channelArea, cells, progress.task("Finding the reaches", 0, 0.1)),
                cells,
                new Ground(dem.flow().cells(), dem.elevations(), dem.voids(), rasters.overlays()),
                progress.task("Measuring the basins", 0.1, 1));
        List<Optional<Basin>> basins = IntStream.range(0, layer.size())
                .mapToObj(row -> index(row).map(survey.basins()::get))
                .toList();
        rows = new BasinRows(layer.name(), basins, layer::label, rasters, outlets.flags());
        outlets.warn(rows, layer.notices());
        rows.check(layer.notices());
        report = new Json().put("catchments", outlets.count());
        if (layer.has("id") && layer.has("down_id")) {
            compareNesting();
        }
    }

    /** The row's place in the survey. */
    private Optional<Integer> index(int row) {
        return outlets.snap(row).map(snap -> Arrays.binarySearch(cells, snap.cell()));
    }

    /** The next row downstream, or −1. Rows on one cell are linked in their order, so that they count as nested. */
    private int down(int row) {
        return index(row)
                .map(index -> {
                    int twin = outlets.rowAfter(row, cells[index]);
                    int below = survey.drainage().down(index);
                    return twin >= 0 || below == Drainage.NONE ? twin : outlets.rowAfter(-1, cells[below]);
                })
                .orElse(-1);
    }

    private String downId(int row) {
        return down(row) < 0 ? "" : layer.label(down(row));
    }

    /** A stated link to an outlet that is not on the DEM cannot be checked. */
    private void compareNesting() {
        Map<String, Integer> byId = Ids.index(layer);
        String[] stated = layer.texts("down_id");
        List<Json> differences = new ArrayList<>();
        List<String> named = new ArrayList<>();
        for (int row = 0; row < stated.length; row++) {
            int expected = byId.getOrDefault(Ids.key(stated[row]), -1);
            boolean unknowable = expected >= 0 && index(expected).isEmpty() && down(row) < 0;
            if (index(row).isPresent() && expected != down(row) && !unknowable) {
                differences.add(new Json()
                        .put("id", layer.label(row))
                        .put("stated", stated[row].isEmpty() ? null : stated[row])
                        .put("found", down(row) < 0 ? null : downId(row)));
                named.add(layer.label(row));
            }
        }
        report.put("nesting_differences", differences);
        layer.notices()
                .addRows(
                        Concern.DOUBTFUL_LINK,
                        layer.name(),
                        named,
                        "On the dem these %s drain to another than their down_id says (see nesting_differences): %s.",
                        layer.name());
    }

    public Table catchments(String name, Progress progress) {
        var polygons = new Geometry[cells.length];
        Divides divides = survey.divides().apply(progress.part(0, 0.2));
        progress.part(0.2, 1).forEach(polygons.length, index -> polygons[index] = divides.whole(index));
        return output(name, row -> index(row).map(index -> polygons[index]).orElse(Table.NO_GEOMETRY));
    }

    public Table points(String name) {
        return output(name, this::point);
    }

    /** The snapped outlet; empty where there is none. */
    public Geometry point(int row) {
        Cells grid = dem.flow().cells();
        return outlets.snap(row)
                .map(snap -> new Coordinate(grid.centreX(snap.cell()), grid.centreY(snap.cell())))
                .<Geometry>map(Table.NO_GEOMETRY.getFactory()::createPoint)
                .orElse(Table.NO_GEOMETRY);
    }

    /** Whether the DEM gives a row its true basin: one of the stated area, or without that, a whole one on a channel. */
    public boolean isSound(int row) {
        return rows.basins()
                .get(row)
                .filter(basin -> Double.isNaN(outlets.statedKm2(row))
                        ? basin.hasChannel() && !basin.meetsEdge()
                        : !outlets.flags().has(row, Flag.AREA_MISMATCH))
                .isPresent();
    }

    public IntToDoubleFunction value(ToDoubleFunction<Basin> quantity) {
        return rows.value(quantity);
    }

    private Table output(String name, IntFunction<Geometry> shape) {
        List<Geometry> shapes = IntStream.range(0, layer.size()).mapToObj(shape).toList();
        FeatureOutput output = new FeatureOutput(name, layer).drawnAs(shapes, dem.grid());
        if (layer.isMapped("id")) {
            output.text("id", layer::label);
        }
        output.text("down_id", this::downId)
                .number("area_stated_km2", outlets::statedKm2)
                .number("snap_m", row -> outlets.snap(row).map(Snap::distance).orElse(Double.NaN));
        return rows.addDescriptors(output).build(rows.flags());
    }

    public Outlets outlets() {
        return outlets;
    }

    public Json report() {
        return report;
    }
}
