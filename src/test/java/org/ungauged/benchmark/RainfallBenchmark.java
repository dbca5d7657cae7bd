package org.ungauged.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotools.feature.NameImpl;
import org.ungauged.Rows;
import org.ungauged.host.files.Layers;
import org.ungauged.kriging.PointKriging;
import org.ungauged.kriging.PointSurface;
import org.ungauged.kriging.PointVariogram;
import org.ungauged.process.HydroProcessFactory;
import org.ungauged.run.Progress;

/**
 * Prediction and variance on 1000 × 1000 cells from the 79 Swiss stations, beside gstat: the kriging alone, and then
 * the whole of RainfallHazard. The argument {@code alone} leaves gstat out.
 */
public final class RainfallBenchmark {
    private static final Path FOLDER = Path.of("../shared/reference/rainfall");
    private static final int SIDE = 1000;
    private static final int ROWS_A_BATCH = 4;

    private RainfallBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Rows stations = Rows.of(FOLDER.resolve("swiss_lmoments.csv"));
        DoubleSummaryStatistics x = Arrays.stream(stations.numbers("x")).summaryStatistics();
        DoubleSummaryStatistics y = Arrays.stream(stations.numbers("y")).summaryStatistics();
        Map<String, Object> cells = Map.of(
                "envelope",
                x.getMin() + "," + y.getMin() + "," + x.getMax() + "," + y.getMax() + ",EPSG:21781",
                "width",
                SIDE,
                "height",
                SIDE,
                "dem",
                Layers.readRaster(FOLDER.resolve("swiss_dem_2km.tif")));
        Map<String, Object> records = Map.of(
                "stations", Layers.readFeatures(FOLDER.resolve("swiss_stations.geojson")),
                "maxima", Layers.readFeatures(FOLDER.resolve("swiss_summer_maxima.csv")),
                "columns", "id=station_id");
        for (String method : List.of("ok", "ked")) {
            Timing peer = List.of(arguments).contains("alone")
                    ? new Timing(Double.NaN, Double.NaN)
                    : Timing.ofPeer("Rscript", "src/benchmark/gstat.R", FOLDER.toString(), method);
            boolean drifts = method.equals("ked");
            Runnable job = () -> krige(stations, drifts, x, y);
            Timing.of(0, 1, job).printBeside(method + ", first run", "gstat", peer);
            Timing.of(2, 5, job).printBeside(method, "gstat", peer);
            if (drifts) {
                Map<String, Object> model = Map.of("model", run(cells, records).get("model"));
                Timing.of(3, 5, () -> run(cells, model)).printBeside("RainfallHazard from a model", "gstat", peer);
            }
        }
    }

    private static void krige(Rows stations, boolean drifts, DoubleSummaryStatistics x, DoubleSummaryStatistics y) {
        double[][] drift = Arrays.stream(stations.numbers("altitude_m"))
                .mapToObj(altitude -> drifts ? new double[] {1, altitude} : new double[] {1})
                .toArray(double[][]::new);
        PointSurface surface = PointKriging.of(
                        new PointKriging.Sites(stations.numbers("x"), stations.numbers("y"), drift),
                        PointVariogram.parse("Exp(45,40000,4)"),
                        new double[stations.size()],
                        0)
                .orElseThrow()
                .surface(stations.numbers("mean_mm"));
        var found = new PointSurface.Values[SIDE / ROWS_A_BATCH];
        Progress.NONE.forEach(found.length, batch -> {
            double[][] points = new double[3][SIDE * ROWS_A_BATCH];
            for (int i = 0; i < points[0].length; i++) {
                int row = batch * ROWS_A_BATCH + i / SIDE;
                points[0][i] = x.getMin() + (i % SIDE + 0.5) * (x.getMax() - x.getMin()) / SIDE;
                points[1][i] = y.getMin() + (row + 0.5) * (y.getMax() - y.getMin()) / SIDE;
                points[2][i] = 400 + (i + 1) % SIDE;
            }
            found[batch] = drifts ? surface.at(points[0], points[1], points[2]) : surface.at(points[0], points[1]);
        });
    }

    private static Map<String, Object> run(Map<String, Object> cells, Map<String, Object> fit) {
        Map<String, Object> inputs = new HashMap<>(cells);
        inputs.putAll(fit);
        return new HydroProcessFactory()
                .create(new NameImpl("hydro", "RainfallHazard"))
                .execute(inputs, null);
    }
}
