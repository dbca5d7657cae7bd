package org.ungauged.study.site;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.linearref.LengthIndexedLine;
import org.ungauged.gis.Degrees;
import org.ungauged.model.Description;
import org.ungauged.network.Reaches;
import org.ungauged.report.BasinMap;
import org.ungauged.report.Section;
import org.ungauged.report.Sheet;
import org.ungauged.run.Concern;
import org.ungauged.run.Notice;
import org.ungauged.run.Numbers;
import org.ungauged.study.basin.RoutedDem;
import org.ungauged.study.site.SiteBasins.Place;

/** The first section of a site's report: the map of its basin, and its descriptors. */
final class SiteOverview {
    private static final int MOST_RIVERS = 1500;
    private static final String WITHOUT_OUTLINE =
            "Unlike other sites here, this one has no outline, so models that go by position cannot place it. Report it alone, and they use its outlet.";
    private static final List<Map.Entry<String, String>> HEADINGS = List.of(
            Map.entry("area_km2", "Area, km²"),
            Map.entry("h_min", "Lowest elevation, m"),
            Map.entry("h_mean", "Mean elevation, m"),
            Map.entry("h_max", "Highest elevation, m"),
            Map.entry("slope_pct", "Mean slope, %"),
            Map.entry("ldp_km", "Longest flow path, km"),
            Map.entry("ldp_slope_pct", "Its slope, %"),
            Map.entry("drainage_density", "Drainage density, km/km²"),
            Map.entry("strahler", "Strahler order"),
            Map.entry("map_mm", "Annual precipitation, mm"),
            Map.entry("idf_a", "Mean 1-hour maximum a, mm"),
            Map.entry("idf_n", "Rainfall exponent n"));

    private SiteOverview() {}

    /** Beside the usual descriptors, it lists those that the models used. */
    static Section of(SiteBasins sites, int site, Collection<String> used, Collection<Description.Gauge> gauges) {
        Place place = sites.place(site);
        Sheet facts = Sheet.list("descriptors", "Descriptors")
                .cell("outlet", "Outlet", Degrees.text(sites.frame(), place.outlet()));
        Map<String, String> headings = new LinkedHashMap<>();
        HEADINGS.forEach(usual -> headings.put(usual.getKey(), usual.getValue()));
        used.forEach(name -> headings.putIfAbsent(name, name));
        headings.forEach((name, heading) -> {
            if (!Double.isNaN(sites.column(name)[site])) {
                facts.cell(name, heading, sites.column(name)[site]);
            }
        });
        String moved = distance(place.movedM());
        boolean leftOut = place.basin().isEmpty() && sites.areOutlined();
        return new Section("basin", "SiteReport", "Basin")
                .warn(
                        leftOut
                                ? List.of(new Notice(
                                        Concern.DOUBTFUL_CATCHMENT,
                                        "points",
                                        List.of(sites.points().label(site)),
                                        WITHOUT_OUTLINE))
                                : List.of())
                .note(
                        sites.areWholeReaches()
                                ? "All figures are for the downstream end of reach "
                                        + sites.rivers().layer().label(place.reach()) + ", " + moved
                                        + " from the point."
                                : place.movedM() < 1
                                        ? "The point lies on the DEM's drainage."
                                        : "The point was moved " + moved + " onto the DEM's drainage.")
                .flag(sites.flags().of(site))
                .headline("Basin area, km²", sites.column("area_km2")[site])
                .picture(map(sites, site, gauges))
                .add(facts);
    }

    static String distance(double metres) {
        return metres < 1000 ? Math.round(metres) + " m" : Numbers.brief(Math.round(metres / 100) / 10.0) + " km";
    }

    private static String map(SiteBasins sites, int site, Collection<Description.Gauge> gauges) {
        Place place = sites.place(site);
        Reaches reaches = sites.rivers().reaches();
        boolean[] own = new boolean[reaches.size()];
        var extent = new Envelope(place.outlet());
        extent.expandToInclude(place.basin().getEnvelopeInternal());
        for (int reach = 0; reach < own.length && place.reach() >= 0; reach++) {
            own[reach] = reaches.drainage().drainsThrough(reach, place.reach());
            if (own[reach] && place.basin().isEmpty()) {
                extent.expandToInclude(reaches.shape(reach).getEnvelopeInternal());
            }
        }
        var map = new BasinMap(extent);
        RoutedDem dem = sites.terrain().dem();
        if (dem != null) {
            DemRelief.shade(map, dem, sites.frame());
        }
        Envelope view = map.view();
        List<Integer> shown = new ArrayList<>(IntStream.range(0, own.length)
                .filter(reach -> view.intersects(reaches.shape(reach).getEnvelopeInternal()))
                .boxed()
                .toList());
        shown.sort((a, b) -> Double.compare(reaches.areaKm2(a), reaches.areaKm2(b)));
        double area = sites.column("area_km2")[site];
        for (int reach : shown.subList(Math.max(0, shown.size() - MOST_RIVERS), shown.size())) {
            Geometry line = reaches.shape(reach);
            boolean passesSite = reach == place.reach() && !sites.areWholeReaches();
            map.river(line, reaches.areaKm2(reach) / area, own[reach] && !passesSite);
            if (passesSite) {
                var along = new LengthIndexedLine(line);
                map.river(along.extractLine(0, along.project(place.outlet())), 1, true);
            }
        }
        gauges.forEach(gauge -> map.gauge(gauge.at(), gauge.id()));
        return map.svg(place.basin(), place.outlet());
    }
}
