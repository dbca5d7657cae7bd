package org.ungauged.study.rain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Grid;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.gis.RasterOutput;
import org.ungauged.rainfall.DownscaledSurface;
import org.ungauged.rainfall.DownscaledSurface.Parameter;
import org.ungauged.rainfall.Downscaling;
import org.ungauged.rainfall.Field;
import org.ungauged.rainfall.FieldChoice;
import org.ungauged.rainfall.Gridded;
import org.ungauged.rainfall.Points;
import org.ungauged.rainfall.WetDays;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.study.Legacy;

/** The rasters of RainfallDownscaling, with a band for each return period. */
public record DownscaledMap(Legacy call, DownscaledStations stations, Downscaling downscaling, RainfallGround ground) {
    private static final int FEWEST_STATIONS = 3;

    /** The inputs that say which cells to map. */
    public record Cells(
            RainfallMaps.Frame frame,
            @Nullable Mask mask,
            @Nullable Double maxDistance) {}

    /** The rows in use that have a position. */
    private int[] placed() {
        Layer layer = stations.rows().layer();
        return Arrays.stream(stations.rows().rows())
                .filter(row -> !layer.geometry(row).isEmpty())
                .toArray();
    }

    private Field.Sample sample(Parameter parameter, Points points) {
        List<WetDays> records =
                Arrays.stream(placed()).mapToObj(stations.monthly()::get).toList();
        return parameter.sample(downscaling, records, points);
    }

    private static String key(Parameter parameter) {
        return parameter.name().toLowerCase(Locale.ROOT);
    }

    /** What a model stores: the stations' places, and how each parameter is interpolated. Empty without a map. */
    public Json fit() {
        int[] placed = placed();
        if (placed.length < FEWEST_STATIONS) {
            return new Json();
        }
        Layer layer = stations.rows().layer();
        Grid dem = ground.cells();
        MetricFrame frame = dem == null ? MetricFrame.of(layer, call.notices()) : MetricFrame.of(dem, call.notices());
        Points points = locate(frame, placed);
        boolean withAltitude = Arrays.stream(points.altitudes()).allMatch(Double::isFinite);
        if (!withAltitude) {
            call.notices()
                    .add(
                            Concern.METHOD_SKIPPED,
                            "dem",
                            "A trend with elevation was not tried: it needs a dem, and every station on it or with altitude_m.");
        }
        if (placed.length < FieldChoice.FEWEST_FOR_KRIGING) {
            call.notices()
                    .add(
                            Concern.MEAN_ONLY,
                            "stations",
                            "With under %d stations nothing is kriged, and the map is their mean.",
                            FieldChoice.FEWEST_FOR_KRIGING);
        }
        var chosen = new Json();
        Progress progress = call.progress().task("Choosing how to interpolate", 0.2, 0.3);
        List<Parameter> parameters = Parameter.of(downscaling.law());
        for (Parameter parameter : parameters) {
            double done = (double) parameters.indexOf(parameter) / parameters.size();
            FieldChoice choice = FieldChoice.of(sample(parameter, points), withAltitude, progress.part(done, done));
            chosen.put(key(parameter), RainfallChoices.write(choice));
        }
        return new Json()
                .put("frame", frame.text())
                .put("x", points.x())
                .put("y", points.y())
                .put("altitude", points.altitudes())
                .put("chosen", chosen);
    }

    /** A polygon, such as the cell of a gridded record, stands at its centroid. */
    private Points locate(MetricFrame frame, int[] placed) {
        Layer layer = stations.rows().layer();
        Geometry[] shapes = frame.project(layer);
        double[] pairs = new double[2 * placed.length];
        for (int i = 0; i < placed.length; i++) {
            Coordinate centre = shapes[placed[i]].getCentroid().getCoordinate();
            pairs[2 * i] = centre.x;
            pairs[2 * i + 1] = centre.y;
        }
        Points points = ground.sampler(frame).at(pairs, pairs);
        ground.preferOwnAltitudes(layer, placed, points.altitudes());
        return points;
    }

    /** The outputs {@code depth}, {@code lower} and {@code upper}. */
    public Map<String, Object> draw(Json fit, Cells cells, double[] periods, double[] shared, double confidence) {
        int count = placed().length;
        if (count < FEWEST_STATIONS) {
            if (ground.hasDem()
                    || cells.frame().envelope() != null
                    || cells.frame().cellSize() != null) {
                throw InputException.of(
                        "stations",
                        "a map needs %d with a position, and there are %d; add some, or leave out dem,"
                                + " envelope and cellSize",
                        FEWEST_STATIONS,
                        count);
            }
            call.notices()
                    .add(
                            Concern.NO_ESTIMATE,
                            "stations",
                            "Under three stations have a position, so the rasters are one cell of nodata.");
            return new Bands(new Grid("stations", 1, 1, new Envelope(0, 1, 0, 1), null), periods).build();
        }
        Layer layer = stations.rows().layer();
        var frame = new MetricFrame(fit.text("frame"));
        var points = new Points(
                fit.numbers("x", count), fit.numbers("y", count), fit.numbers("altitude", count), new double[0][]);
        DownscaledSurface surface = surface(fit.object("chosen"), points);
        call.report().put("crs", frame.name()).put("chosen", fit.object("chosen"));
        Grid grid = cells.frame().grid(call, ground.cells(), layer, frame);
        var source =
                new RainfallCells.Source<>(frame, ground, points, surface.needsAltitude(), Gridded.NONE, surface::at);
        var places = new RainfallCells<>(call, source, grid, cells.mask(), cells.maxDistance());
        var bands = new Bands(grid, periods);
        double z = Estimate.variate(confidence);
        places.forEach(
                cell -> true,
                false,
                (cell, place) -> IntStream.range(0, periods.length)
                        .forEach(band -> bands.set(band, cell, place.depth(periods[band], shared[band]), z)));
        return bands.build();
    }

    private DownscaledSurface surface(Json chosen, Points points) {
        List<Field> fields = new ArrayList<>();
        for (Parameter parameter : Parameter.of(downscaling.law())) {
            fields.add(Field.of(sample(parameter, points), RainfallChoices.read(chosen.object(key(parameter))))
                    .orElseThrow(() -> Json.damaged("its variograms do not fit its stations")));
        }
        return new DownscaledSurface(fields);
    }

    private static final class Bands {
        private final RasterOutput depth;
        private final RasterOutput lower;
        private final RasterOutput upper;

        Bands(Grid grid, double[] periods) {
            double values = (double) grid.width() * grid.height() * periods.length;
            String input = periods.length == 1 ? "cellSize" : "cellSize, times the return periods";
            Limits.CELLS.check(input, values);
            Memory.take(input, 3 * Float.BYTES * values);
            depth = raster("depth", grid, periods);
            lower = raster("lower", grid, periods);
            upper = raster("upper", grid, periods);
        }

        private static RasterOutput raster(String name, Grid grid, double[] periods) {
            return new RasterOutput(
                    name,
                    grid,
                    Arrays.stream(periods)
                            .mapToObj(period -> name + "_mm_" + Numbers.brief(period) + "y")
                            .toArray(String[]::new));
        }

        void set(int band, int cell, Estimate estimate, double z) {
            depth.set(band, cell, estimate.value());
            lower.set(band, cell, estimate.bound(-z));
            upper.set(band, cell, estimate.bound(z));
        }

        Map<String, Object> build() {
            return Map.of("depth", depth, "lower", lower, "upper", upper);
        }
    }
}
