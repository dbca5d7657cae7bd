package org.ungauged.study.flood;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.NetworkLayer;
import org.ungauged.kriging.NetworkLayout.Site;
import org.ungauged.model.Description;
import org.ungauged.model.ReportSites;
import org.ungauged.network.Spot;
import org.ungauged.regional.Gauges;
import org.ungauged.report.Sheet;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.study.GaugeRows;

/** The gauges of a flood map that bear most on a site: those on its river, and the nearest others. */
record DonorGauges(GaugeRows rows, Gauges gauges, Estimate[] leftOut, double[] years) {
    private static final int ON_RIVER = 6;
    private static final int NEARBY = 4;

    DonorGauges(FittedStatistic index, GaugeRows rows) {
        this(rows, index.gauges(), index.validated(), rows.pick(rows.layer().numbers("years")));
    }

    /** Puts the gauges on the maps. A gauge that is stored as its catchment stands where its river leaves that. */
    void show(Description description, ReportSites sites, Progress progress) {
        NetworkLayer network = sites.rivers();
        Layer layer = rows.layer();
        Geometry[] shapes = sites.frame().project(layer);
        NetworkLayer.Sites placed =
                layer.hasDimension(2) ? network.place(layer, new int[0], new Flags(layer.size()), progress) : null;
        for (int row : rows.rows()) {
            Spot spot = placed == null ? null : placed.spots().get(row);
            if (spot != null && spot.isPlaced()) {
                Coordinate at = network.reaches().course(spot.reach()).pointAt(Math.max(0, spot.position()));
                description.show(new Description.Gauge(at, layer.label(row)));
            } else if (shapes[row].getDimension() == 0 && !shapes[row].isEmpty()) {
                description.show(new Description.Gauge(shapes[row].getCoordinate(), layer.label(row)));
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
        IntStream.range(0, gauges.size())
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
                .cell("observed", "Mean flood, m³/s", gauges.values()[gauge])
                .cell("loo", "Predicted without it", leftOut[gauge].value());
    }

    private double area(int gauge) {
        return gauges.sites().place(gauge).areaKm2();
    }

    private double distanceKm(Site site, int gauge) {
        return Math.hypot(gauges.layout().x()[gauge] - site.x(), gauges.layout().y()[gauge] - site.y()) / 1000;
    }
}
