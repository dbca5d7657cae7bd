package org.ungauged.testdata;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The text of each simulated file in {@code test-data/}. */
record RegionFiles(SimulatedRegion region) {
    private static final int LAST_FLOOD_YEAR = 2020;
    private static final int DAYS_OF_DAILY_RAIN = 3653;
    private static final String UTM_32N = """
            PROJCS["WGS 84 / UTM zone 32N",GEOGCS["WGS 84",DATUM["WGS_1984",\
            SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],\
            PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",0],PARAMETER["central_meridian",9],\
            PARAMETER["scale_factor",0.9996],PARAMETER["false_easting",500000],PARAMETER["false_northing",0],\
            UNIT["metre",1],AXIS["Easting",EAST],AXIS["Northing",NORTH],AUTHORITY["EPSG","32632"]]
            """;

    Map<String, String> byName() {
        return Map.ofEntries(
                Map.entry("dem.asc", dem()),
                Map.entry("dem.prj", UTM_32N),
                Map.entry(
                        "catchments.geojson",
                        Feature.collection(
                                region.catchments.stream().map(this::catchment).toList())),
                Map.entry(
                        "rivers.geojson",
                        Feature.collection(
                                region.catchments.stream().map(this::river).toList())),
                Map.entry("gauges.geojson", gauges()),
                Map.entry("flood-maxima.csv", floods()),
                Map.entry("daily-flows.csv", dailyFlows()),
                Map.entry("hourly-flows.csv", hourlyFlows()),
                Map.entry(
                        "rain-stations.geojson",
                        Feature.collection(
                                region.stations.stream().map(this::station).toList())),
                Map.entry("rain-maxima.csv", maxima()),
                Map.entry("monthly-rain.csv", monthlyRain()),
                Map.entry("daily-rain.csv", dailyRain()));
    }

    private String dem() {
        Grid grid = Grid.REGION;
        var text = new StringBuilder("ncols " + grid.columns() + "\nnrows " + grid.rows())
                .append("\nxllcorner " + Grid.WEST_M + "\nyllcorner " + Grid.SOUTH_M)
                .append("\ncellsize " + Grid.CELL_M + "\nNODATA_value -9999\n");
        for (int row = grid.rows() - 1; row >= 0; row--) {
            text.append(Arrays.stream(region.demM, grid.cell(0, row), grid.cell(0, row + 1))
                    .mapToObj(heightM -> Long.toString(Math.round(heightM)))
                    .collect(joining(" ", "", "\n")));
        }
        return text.toString();
    }

    private Feature catchment(Catchment catchment) {
        Position outlet = region.rivers.outlet(catchment.reach());
        return described(Feature.polygon(catchment.outline()), catchment, index -> true)
                .number("x", outlet.x(), 0)
                .number("y", outlet.y(), 0)
                .number("true_runoff_mm", catchment.runoffMm(), 1)
                .number("true_q_index", catchment.indexFloodM3s(), 2);
    }

    private Feature river(Catchment catchment) {
        return described(Feature.line(region.rivers.line(catchment.reach())), catchment, index -> true);
    }

    private String gauges() {
        List<Integer> gauged = region.gauges.stream()
                .map(gauge -> gauge.catchment().reach().index())
                .toList();
        List<Feature> features = new ArrayList<>();
        for (Gauge gauge : region.gauges) {
            Catchment catchment = gauge.catchment();
            Position outlet = region.rivers.outlet(catchment.reach());
            features.add(described(Feature.polygon(catchment.outline()), catchment, gauged::contains)
                    .text("name", "Simulated gauge " + (features.size() + 1))
                    .number("x", outlet.x(), 0)
                    .number("y", outlet.y(), 0)
                    .number("years", gauge.peaks().size(), 0)
                    .number("runoff_mm", gauge.runoffMm(), 1)
                    .number("q_index", gauge.peaks().mean(), 2)
                    .number("q_index_sd", gauge.peaks().sdOfMean(), 2)
                    .number("lcv", gauge.peaks().lCv(), 3)
                    .number("lca", gauge.peaks().lCa(), 3));
        }
        return Feature.collection(features);
    }

    private String floods() {
        var text = new StringBuilder("id,year,q_peak\n");
        for (Gauge gauge : region.gauges) {
            int year = LAST_FLOOD_YEAR - gauge.peaksM3s().length;
            for (double peakM3s : gauge.peaksM3s()) {
                year++;
                text.append(gauge.catchment().reach().id() + "," + year + "," + Feature.decimal(peakM3s, 3) + "\n");
            }
        }
        return text.toString();
    }

    private String dailyFlows() {
        var text = new StringBuilder("date");
        region.dailyRecords.forEach(record -> text.append("," + record.id()));
        for (int day = 0; day < DailyRecord.DAYS; day++) {
            text.append("\n" + DailyRecord.FIRST_DAY.plusDays(day));
            for (DailyRecord record : region.dailyRecords) {
                text.append("," + Feature.decimal(record.flowsM3s()[day], 3));
            }
        }
        return text + "\n";
    }

    /** Few digits keep the file small. */
    private String hourlyFlows() {
        var text = new StringBuilder("date");
        region.hourlyRecords.forEach(record -> text.append("," + record.id()));
        for (int hour = 0; hour < HourlyRecord.HOURS; hour++) {
            text.append("\n" + HourlyRecord.FIRST_HOUR.plusHours(hour));
            for (HourlyRecord record : region.hourlyRecords) {
                double flowM3s = record.flowsM3s()[hour];
                text.append("," + Feature.decimal(flowM3s, flowM3s < 20 || hour == 0 ? 1 : 0));
            }
        }
        return text + "\n";
    }

    private String monthlyRain() {
        var text = new StringBuilder("id,year,month,depth_mm,wet_days\n");
        for (DailyRain record : region.dailyRain) {
            for (int day = 0; day < DailyRain.DAYS; ) {
                LocalDate first = DailyRain.FIRST_DAY.plusDays(day);
                int[] month = Arrays.copyOfRange(record.depthsMm(), day, day + first.lengthOfMonth());
                text.append(record.id() + "," + first.getYear() + "," + first.getMonthValue() + ",")
                        .append(Arrays.stream(month).sum() + ",")
                        .append(Arrays.stream(month).filter(depth -> depth > 0).count() + "\n");
                day += month.length;
            }
        }
        return text.toString();
    }

    /** The last ten years of the first four stations. */
    private String dailyRain() {
        List<DailyRain> records = region.dailyRain.subList(0, 4);
        var text = new StringBuilder("date");
        records.forEach(record -> text.append("," + record.id()));
        for (int day = DailyRain.DAYS - DAYS_OF_DAILY_RAIN; day < DailyRain.DAYS; day++) {
            text.append("\n" + DailyRain.FIRST_DAY.plusDays(day));
            for (DailyRain record : records) {
                text.append("," + record.depthsMm()[day]);
            }
        }
        return text + "\n";
    }

    private Feature described(Feature feature, Catchment catchment, IntPredicate inLayer) {
        return feature.text("id", catchment.reach().id())
                .text("down_id", nextDownstream(catchment.reach(), inLayer))
                .number("area_km2", catchment.areaKm2(), 3)
                .number("h_mean", catchment.meanHeightM(), 1)
                .number("map_mm", catchment.precipitationMm(), 1);
    }

    private @Nullable String nextDownstream(Reach from, IntPredicate inLayer) {
        Reach reach = from;
        while (reach.down() != Reach.NONE) {
            reach = region.catchments.get(reach.down()).reach();
            if (inLayer.test(reach.index())) {
                return reach.id();
            }
        }
        return null;
    }

    private Feature station(RainStation station) {
        Position site = station.position();
        return Feature.point(site)
                .text("id", station.id())
                .text("name", "Simulated station " + station.number())
                .number("altitude_m", region.storms.altitudeM(site.x(), site.y()), 0);
    }

    private String maxima() {
        var text = new StringBuilder("id,year,duration_h,depth_mm\n");
        for (RainStation station : region.stations) {
            int year = station.firstYear();
            for (double[] depthsMm : station.maximaMm()) {
                for (int i = 0; i < depthsMm.length; i++) {
                    text.append(station.id() + "," + year + "," + Storms.DURATIONS_H.get(i) + ",")
                            .append(Feature.decimal(depthsMm[i], 1) + "\n");
                }
                year++;
            }
        }
        return text.toString();
    }
}
