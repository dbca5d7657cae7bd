package org.ungauged.process;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.flood.GaugedBasins;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.NetworkLayer;
import org.ungauged.kriging.NetworkLayout.Site;
import org.ungauged.network.Spot;
import org.ungauged.report.Sheet;
import org.ungauged.run.Progress;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.flood.MapFit;

/** The gauges of a flood map that bear most on a site: those on its river, and the nearest others. */
final class SiteDonors {
    private static final int ON_RIVER = 6;
    private static final int NEARBY = 4;

    private final GaugeRows rows;
    private final GaugedBasins basins;
    private final double[] observed;
    private final double[] leftOut;
    private final double[] years;

    SiteDonors(MapFit fit, Layer validation) {
        rows = fit.gauges().rows();
        basins = fit.statistics().get(0).gauges();
        observed = rows.pick(validation.numbers("observed"));
        leftOut = rows.pick(validation.numbers("loo"));
        years = rows.pick(rows.layer().numbers("years"));
    }

    /** Puts the gauges on the maps. A gauge that is stored as its catchment stands where its river leaves that. */
    void show(SiteSections report, Progress progress) {
        NetworkLayer network = report.sites().rivers().network();
        Layer layer = rows.layer();
        Geometry[] shapes = report.sites().rivers().frame().project(layer);
        NetworkLayer.Sites placed =
                layer.hasDimension(2) ? network.place(layer, new int[0], new Flags(layer.size()), progress) : null;
        for (int row : rows.rows()) {
            Spot spot = placed == null ? null : placed.spots().get(row);
            if (spot != null && spot.isPlaced()) {
                Coordinate at = network.reaches().course(spot.reach()).pointAt(Math.max(0, spot.position()));
                report.show(new SiteOverview.Gauge(at, layer.label(row)));
            } else if (shapes[row].getDimension() == 0 && !shapes[row].isEmpty()) {
                report.show(new SiteOverview.Gauge(shapes[row].getCoordinate(), layer.label(row)));
            }
        }
    }

    Sheet of(Site site) {
        Sheet sheet = Sheet.table("donors", "Gauges on this river, and the nearest others");
        IntStream.of(site.nested())
                .boxed()
                .sorted(Comparator.comparingDouble(gauge -> Math.abs(Math.log(area(gauge) / site.areaKm2()))))
                .limit(ON_RIVER)
                .forEach(gauge -> add(sheet, site, gauge, relation(site, gauge)));
        IntStream.range(0, basins.size())
                .filter(gauge -> IntStream.of(site.nested()).noneMatch(nested -> nested == gauge))
                .boxed()
                .sorted(Comparator.comparingDouble(gauge -> distanceKm(site, gauge)))
                .limit(NEARBY)
                .forEach(gauge -> add(sheet, site, gauge, "nearby"));
        return sheet;
    }

    private String relation(Site site, int gauge) {
        if (gauge == site.same()) {
            return "here";
        }
        return area(gauge) < site.areaKm2() ? "upstream" : "downstream";
    }

    private void add(Sheet sheet, Site site, int gauge, String relation) {
        sheet.row()
                .cell("id", "Gauge", rows.label(gauge))
                .cell("relation", "Lies", relation)
                .cell("area_km2", "Area, km²", area(gauge))
                .cell("distance_km", "Between centroids, km", Math.rint(distanceKm(site, gauge) * 10) / 10)
                .cell("years", "Years", years[gauge])
                .cell("observed", "Mean flood, m³/s", observed[gauge])
                .cell("loo", "Predicted without it", leftOut[gauge]);
    }

    private double area(int gauge) {
        return basins.areasKm2()[gauge];
    }

    private double distanceKm(Site site, int gauge) {
        return Math.hypot(basins.layout().x()[gauge] - site.x(), basins.layout().y()[gauge] - site.y()) / 1000;
    }
}
