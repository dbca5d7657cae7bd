package org.ungauged.process;

import java.util.List;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.ungauged.Tables;

/** A small, quick run of each process. */
final class Examples {
    private Examples() {}

    static List<Run> all() {
        SimpleFeatureCollection gauges = Tables.slice(Tables.example("gauges.geojson"), 22, 40);
        SimpleFeatureCollection targets = Tables.slice(Tables.example("catchments.geojson"), 140, 183);
        return List.of(
                Run.of("TopKriging")
                        .with("gauges", gauges)
                        .with("targets", targets)
                        .with("value", "q_index")
                        .with("scaling", "FITTED")
                        .with("errorSd", "q_index_sd")
                        .with("neighbours", 12),
                Run.of("AlongStream")
                        .with("gauges", gauges)
                        .with("targets", targets)
                        .with("descriptors", "area_km2,map_mm")
                        .with("distance", "EUCLIDEAN")
                        .with("limit", 3.0),
                Run.of("RegionalRegression")
                        .with("gauges", gauges)
                        .with("targets", targets)
                        .with("descriptors", "area_km2,map_mm")
                        .with("backTransform", "MEAN"),
                Run.of("RainfallHazard")
                        .with("stations", Tables.slice(Tables.example("rain-stations.geojson"), 0, 14))
                        .with("maxima", Tables.example("rain-maxima.csv"))
                        .with("distribution", "GLO")
                        .with("duration", 3.0)
                        .with("cellSize", 5000.0),
                Run.of("NetworkKriging")
                        .with("gauges", gauges)
                        .with("targets", targets)
                        .with("descriptors", "area_km2,map_mm"),
                Run.of("FloodReduction")
                        .with("gauges", Tables.example("gauges.geojson"))
                        .with("series", Tables.example("hourly-flows.csv"))
                        .with("targets", targets)
                        .with("descriptors", "area_km2")
                        .with("maxDuration", 24),
                Run.of("RainfallDownscaling")
                        .with("monthly", Tables.example("monthly-rain.csv"))
                        .with("stations", Tables.slice(Tables.example("rain-stations.geojson"), 0, 16))
                        .with("series", Tables.example("daily-rain.csv"))
                        .with("cellSize", 5000.0),
                Run.of("RegionOfInfluence")
                        .with("gauges", Tables.slice(Tables.example("piedmont-gauges.csv"), 0, 15))
                        .with("targets", targets)
                        .with("descriptors", "area_km2,map_mm")
                        .with("stationYears", 150)
                        .with("simulations", 100),
                Run.of("FloodMap")
                        .with("gauges", gauges)
                        .with("rivers", Tables.slice(Tables.example("rivers.geojson"), 140, 183)),
                Run.of("FlowCurveTransfer")
                        .with("gauges", gauges)
                        .with("series", Tables.example("daily-flows.csv"))
                        .with("targets", targets)
                        .with("kind", "REGIME"),
                Run.of("FlowCurveKriging")
                        .with("gauges", gauges)
                        .with("series", Tables.example("daily-flows.csv"))
                        .with("targets", targets)
                        .with("points", 20));
    }
}
