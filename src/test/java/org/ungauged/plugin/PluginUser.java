package org.ungauged.plugin;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.Processors;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;

/** A program that knows the processes only through GeoTools, as GeoServer does. It names no class of ours. */
public final class PluginUser {
    private PluginUser() {}

    public static void main(String[] arguments) throws Exception {
        System.out.print(results());
    }

    /** For each process, its name and a figure from a fit and from that fit's model, on simulated data. */
    static String results() throws Exception {
        var random = new Random(13);
        var factory = new GeometryFactory();
        var gauges = table(
                "geom:Polygon:srid=32632,id:String,area_km2:Double,q_index:Double,q_index_sd:Double,years:Double,lcv:Double,lca:Double,lkur:Double");
        var rivers = table("geom:LineString:srid=32632,area_km2:Double");
        var flows = table("id:String,date:String,q:Double");
        var peaks = table("id:String,year:Integer,q_peak:Double");
        var stations = table("geom:Point:srid=4326,id:String");
        var maxima = table("id:String,year:Integer,duration_h:Double,depth_mm:Double");
        for (int i = 0; i < 12; i++) {
            double x = 4e5 + 15_000 * (i % 4);
            double side = 1000 * (2 + i);
            double flood = Math.pow(side / 1000, 1.6) * Math.exp(0.2 * random.nextGaussian());
            add(
                    gauges,
                    factory.toGeometry(new Envelope(x, x + side, 5e6, 5e6 + side)),
                    "g" + i,
                    side * side / 1e6,
                    flood,
                    flood / 10,
                    30.0,
                    0.2 + 0.1 * random.nextDouble(),
                    0.1 + 0.2 * random.nextDouble(),
                    0.1 + 0.1 * random.nextDouble());
            add(
                    rivers,
                    factory.createLineString(
                            new Coordinate[] {new Coordinate(x + i, 5e6 + side), new Coordinate(x + i, 5e6)}),
                    side * side / 2e6);
            add(
                    stations,
                    factory.createPoint(new Coordinate(8 + random.nextDouble(), 45 + random.nextDouble())),
                    "s" + i);
            for (int day = 0; day < 400; day++) {
                add(
                        flows,
                        "g" + i,
                        LocalDate.of(2000, 1, 1).plusDays(day).toString(),
                        flood * Math.exp((0.5 + i / 40.0) * random.nextGaussian()));
            }
            for (int year = 2000; year < 2020; year++) {
                double depth = (20 + i) * Math.exp(0.3 * random.nextGaussian());
                add(peaks, "g" + i, year, depth);
                add(maxima, "s" + i, year, 1.0, depth);
                add(maxima, "s" + i, year, 24.0, 3 * depth);
            }
        }
        GridCoverage2D dem = dem(stations);
        Map<String, Object> regression = Map.of("gauges", gauges, "descriptors", List.of("area_km2"));
        return run("TopKriging", Map.of("gauges", gauges, "value", "q_index", "scaling", "FITTED"), Map.of())
                + run("AlongStream", regression, Map.of())
                + run("RegionalRegression", regression, Map.of())
                + rainfall(stations, maxima, dem)
                + run("NetworkKriging", regression, Map.of())
                + run("RegionOfInfluence", regression, Map.of())
                + run("FloodMap", Map.of("gauges", gauges, "rivers", rivers), Map.of("rivers", rivers))
                + twice("GaugeStatistics", Map.of("maxima", peaks), "q_index")
                + twice("FloodQuantiles", Map.of("sites", gauges), "q100_hi")
                + twice("Homogeneity", Map.of("gauges", gauges), "years")
                + twice("CompareMethods", Map.of("gauges", gauges, "folds", 3), "rmse")
                + twice("FlowCurves", Map.of("series", flows), "q")
                + run("FlowCurveTransfer", Map.of("gauges", gauges, "series", flows), Map.of())
                + run("FlowCurveKriging", Map.of("gauges", gauges, "series", flows), Map.of())
                + hydrographs()
                + downscaling(stations)
                + networks(dem, stations);
    }

    private static String rainfall(ListFeatureCollection stations, ListFeatureCollection maxima, GridCoverage2D dem) {
        return run("RainfallHazard", Map.of("stations", stations, "maxima", maxima, "dem", dem), Map.of("dem", dem))
                + twice("RainfallAtSite", Map.of("stations", stations, "maxima", maxima), "idf_a")
                + twice(
                        "RainfallReturnPeriod",
                        Map.of("stations", stations, "maxima", maxima, "storm", dem, "duration", 24),
                        "upper");
    }

    private static GridCoverage2D dem(ListFeatureCollection stations) {
        return new GridCoverageFactory()
                .create(
                        "dem",
                        new float[][] {{100, 300}, {700, 200}},
                        new ReferencedEnvelope(
                                8, 9, 45, 46, stations.getSchema().getCoordinateReferenceSystem()));
    }

    private static String downscaling(ListFeatureCollection stations) throws Exception {
        var random = new Random(17);
        var monthly = table("id:String,year:Integer,month:Integer,depth_mm:Double,wet_days:Double");
        for (int i = 0; i < 12 * 120; i++) {
            add(monthly, "s" + i / 120, 2000 + i / 12 % 10, 1 + i % 12, 50 + 90 * random.nextDouble(), 8.0);
        }
        return run("RainfallDownscaling", Map.of("monthly", monthly, "stations", stations, "factor", 0.5), Map.of());
    }

    private static String hydrographs() throws Exception {
        var series = table("date:String,q:Double");
        for (int hour = 0; hour < 8760; hour++) {
            add(
                    series,
                    LocalDate.of(2000, 10, 1).atStartOfDay().plusHours(hour).toString(),
                    1 + 90.0 / Math.pow(1 + hour % 500 / 9.0, 3));
        }
        return run("FloodReduction", Map.of("series", series, "maxDuration", 6), Map.of())
                + twice("DesignHydrograph", Map.of("peak", 90.0, "b", 0.05, "c", 0.6, "r", 1.0), "q");
    }

    private static String networks(GridCoverage2D dem, ListFeatureCollection points) {
        Map<String, Object> routing = Map.of("dem", dem, "rasters", List.of(dem));
        Object rivers = execute("RiverNetwork", routing).get("result");
        return twice("RiverNetwork", routing, "area_km2")
                + twice("Catchments", Map.of("dem", dem, "outlets", points), "h_mean")
                + twice("LinkNetwork", Map.of("rivers", rivers), "outlet_id")
                + "SiteReport " + page(dem, points) + " " + page(dem, points) + "\n";
    }

    private static int page(GridCoverage2D dem, ListFeatureCollection points) {
        return execute("SiteReport", Map.of("dem", dem, "points", points))
                        .get("facts")
                        .hashCode()
                & Integer.MAX_VALUE;
    }

    private static Map<String, Object> execute(String process, Map<String, Object> inputs) {
        return Processors.createProcess(new NameImpl("hydro", process)).execute(inputs, null);
    }

    /** For a process without a model. */
    private static String twice(String process, Map<String, Object> inputs, String column) {
        return process + " " + figure(execute(process, inputs), column) + " " + figure(execute(process, inputs), column)
                + "\n";
    }

    private static ListFeatureCollection table(String columns) throws Exception {
        return new ListFeatureCollection(DataUtilities.createType("table", columns));
    }

    private static void add(ListFeatureCollection table, Object... values) {
        table.add(SimpleFeatureBuilder.build(table.getSchema(), values, null));
    }

    private static String run(String process, Map<String, Object> inputs, Map<String, Object> withModel) {
        Map<String, Object> fitted = execute(process, inputs);
        Map<String, Object> again = new HashMap<>(withModel);
        again.put("model", fitted.get("model"));
        String column = Map.of("FloodMap", "q100_hi", "RegionOfInfluence", "q100_hi", "FloodReduction", "c")
                .getOrDefault(process, "upper");
        return process + " " + figure(fitted, column) + " " + figure(execute(process, again), column) + "\n";
    }

    private static Object figure(Map<String, Object> outputs, String column) {
        if (outputs.get(column) instanceof GridCoverage2D raster) {
            return raster.getRenderedImage().getData().getSampleDouble(0, 0, 0);
        }
        return DataUtilities.first((SimpleFeatureCollection) outputs.get("result"))
                .getAttribute(column);
    }
}
