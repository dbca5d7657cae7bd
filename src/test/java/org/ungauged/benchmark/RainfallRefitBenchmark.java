package org.ungauged.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.ungauged.Rows;
import org.ungauged.Rows.Row;
import org.ungauged.Tables;
import org.ungauged.host.files.Layers;
import org.ungauged.process.HydroProcessFactory;
import org.ungauged.rainfall.DurationCheck;

/** Leaves out each rain station and repeats the whole fit, which the processes' own validation does not. */
public final class RainfallRefitBenchmark {
    private static final Path FOLDER = Path.of("../shared/reference/rainfall");
    /** The return period of the mean in Gumbel's distribution. */
    private static final double OF_THE_MEAN = 2.327620;

    private RainfallRefitBenchmark() {}

    public static void main(String[] arguments) {
        swiss();
        wupper();
    }

    private static void swiss() {
        Map<String, Object> inputs = inputs("swiss_stations.geojson", "swiss_summer_maxima.csv");
        inputs.put("dem", Layers.readRaster(FOLDER.resolve("swiss_dem_2km.tif")));
        inputs.put("returnPeriod", 10);
        Map<String, Row> depths = leftOut(inputs).by("id");
        List<Row> maxima = Rows.of(FOLDER.resolve("swiss_summer_maxima.csv")).all();
        long above = maxima.stream()
                .filter(row -> row.number("depth_mm")
                        > depths.get(row.text("station_id")).number("depth_mm"))
                .count();
        System.out.printf(Locale.ROOT, "Swiss: %d of %d maxima above the 10-year depth%n", above, maxima.size());
    }

    private static void wupper() {
        Map<String, Object> inputs = inputs("wupper_stations.geojson", "wupper_annual_maxima.csv");
        Rows observed = run("RainfallHazard", inputs, "statistics");
        inputs.putAll(Map.of("distribution", "GUMBEL", "growthCurve", "REGIONAL", "returnPeriod", OF_THE_MEAN));
        Map<String, Double> predicted = leftOut(inputs).all().stream()
                .filter(row -> !row.text("depth_mm").isEmpty())
                .collect(Collectors.toMap(RainfallRefitBenchmark::key, row -> row.number("depth_mm")));
        observed.all().stream()
                .collect(Collectors.groupingBy(row -> row.number("duration_h"), TreeMap::new, Collectors.toList()))
                .forEach((hours, rows) -> {
                    double rmse = Math.sqrt(rows.stream()
                            .mapToDouble(row -> Math.pow(predicted.get(key(row)) - row.number("mean_mm"), 2))
                            .average()
                            .orElseThrow());
                    double ofMean = DurationCheck.rmseOfMean(new Rows(rows).numbers("mean_mm"));
                    System.out.printf(
                            Locale.ROOT,
                            "Wupper, %.0f min, %d stations: RMSE %.3f mm, regional mean %.3f, ratio %.3f%n",
                            60 * hours,
                            rows.size(),
                            rmse,
                            ofMean,
                            rmse / ofMean);
                });
    }

    private static String key(Row row) {
        return row.text("id") + " " + row.text("duration_h");
    }

    private static Map<String, Object> inputs(String stations, String maxima) {
        return new HashMap<>(Map.of(
                "stations", Layers.readFeatures(FOLDER.resolve(stations)),
                "maxima", Layers.readFeatures(FOLDER.resolve(maxima)),
                "columns", "id=station_id"));
    }

    private static Rows leftOut(Map<String, Object> inputs) {
        var stations = (SimpleFeatureCollection) inputs.get("stations");
        List<Row> tables = new ArrayList<>();
        for (int i = 0; i < stations.size(); i++) {
            int station = i;
            SimpleFeatureCollection target = Tables.slice(stations, i, i + 1);
            if (DataUtilities.first(target).getDefaultGeometry() != null) {
                Map<String, Object> without = new HashMap<>(inputs);
                without.put("stations", Tables.edit(stations, rows -> rows.remove(station)));
                without.put("targets", target);
                tables.addAll(run("RainfallAtSite", without, "table").all());
            }
        }
        return new Rows(tables);
    }

    private static Rows run(String process, Map<String, Object> inputs, String output) {
        return Rows.of((SimpleFeatureCollection) new HydroProcessFactory()
                .create(new NameImpl("hydro", process))
                .execute(inputs, null)
                .get(output));
    }
}
