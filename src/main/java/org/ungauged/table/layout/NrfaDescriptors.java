package org.ungauged.table.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.ungauged.gis.Crss;
import org.ungauged.gis.Table;
import org.ungauged.run.Concern;

/** The .CD3 files of the NRFA: the descriptors of the Flood Estimation Handbook for one catchment. */
final class NrfaDescriptors implements Layout {
    /** Points on the Irish grid are moved to it, so that the whole archive makes one layer. */
    static final String CRS = "EPSG:27700";

    private static final String IRISH_GRID = "EPSG:29902";
    private static final Map<String, String> OURS = Map.of("dtmarea", "area_km2", "altbar", "h_mean", "saar", "map_mm");
    private static final double EDGE_M = 1.4e6;

    @Override
    public String name() {
        return "catchment descriptors of the NRFA, with DTM AREA as area_km2, ALTBAR as h_mean and SAAR as map_mm";
    }

    @Override
    public boolean holds(Source source) {
        return Winfap.has(source, "DESCRIPTORS") && source.head().contains("CD3");
    }

    @Override
    public void read(Source source, Reading into) {
        Sink out = into.sink(Form.GAUGES);
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        Map<String, Geometry> points = new HashMap<>();
        List<String> unfit = new ArrayList<>();
        String id = Winfap.read(source, (section, cells) -> {
            String key = Source.key(cells[0]);
            if (section.equals("descriptors") && key.endsWith("ngr")) {
                points.put(key, point(source, cells));
            } else if (section.equals("descriptors") && !key.isEmpty()) {
                // No descriptor can be negative, and the files mark a gap in several such ways.
                double value = source.number(cells[1]);
                row.put(OURS.getOrDefault(key, key), value >= 0 ? value : null);
            } else if (section.equals("cdsdetails") && (key.equals("name") || key.equals("location"))) {
                row.put(key, cells[1]);
            } else if (section.equals("suitability") && cells[1].equalsIgnoreCase("no")) {
                unfit.add(key.equals("qmed") ? "the index flood" : "pooling");
            }
        });
        out.start(id, points.getOrDefault("ihdtmngr", Table.NO_GEOMETRY));
        row.forEach(out::set);
        Coordinate centroid =
                points.getOrDefault("centroidngr", Table.NO_GEOMETRY).getCoordinate();
        if (centroid != null) {
            out.set("xc", centroid.x);
            out.set("yc", centroid.y);
        }
        unfit.forEach(use -> out.note(
                Concern.DOUBTFUL_VALUE, "the NRFA holds these stations unfit for " + use + ", but they are used", id));
    }

    private static Geometry point(Source source, String[] cells) {
        var place = new Coordinate(source.number(cells[2]), source.number(cells[3]));
        if (!(place.x > 0 && place.x < EDGE_M && place.y > 0 && place.y < EDGE_M)) {
            return Table.NO_GEOMETRY;
        }
        Geometry point = new GeometryFactory().createPoint(place);
        if (cells[1].equalsIgnoreCase("GB")) {
            return point;
        } else if (!Strings.CI.equalsAny(cells[1], "Ireland", "NI", "IE")) {
            throw source.fault("its grid is %s, not GB or Ireland; give the file as it came", cells[1]);
        }
        return Crss.moved(point, IRISH_GRID, CRS);
    }
}
