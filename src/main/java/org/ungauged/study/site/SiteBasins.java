package org.ungauged.study.site;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.geoserver.ows.Request;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Centroids;
import org.ungauged.gis.Excerpt;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.gis.NetworkLayer;
import org.ungauged.gis.Raster;
import org.ungauged.gis.Table;
import org.ungauged.model.ReportSites;
import org.ungauged.network.Course;
import org.ungauged.report.Section;
import org.ungauged.run.Notices;
import org.ungauged.study.basin.RoutedDem;

/**
 * The sites of a report: where they lie on the rivers, their basins, and what is known of those.
 *
 * @param shapes those of the output {@code basins}, in the CRS of the layer that they came from
 */
record SiteBasins(
        Layer points,
        Terrain terrain,
        List<Place> places,
        Layer shapes,
        Flags flags,
        Request request,
        SiteColumns columns)
        implements ReportSites {
    private static final double ABOVE_CONFLUENCE_M = 30;
    /**
     * One site, in metres.
     *
     * @param reach the river line that it lies on, or −1 on a hillslope
     * @param basin empty where its outline is unknown
     * @param movedM from the user's point to the outlet
     */
    record Place(int reach, Coordinate outlet, Geometry basin, double movedM) {}

    /**
     * The rivers, and any DEM as it was given and as it was routed.
     *
     * @param wholeReaches whether a site is the end of its reach, as opposed to a cell of the DEM
     */
    record Terrain(
            MetricFrame frame,
            NetworkLayer network,
            boolean wholeReaches,
            @Nullable Raster given,
            @Nullable RoutedDem dem) {}

    SiteBasins(Layer points, Terrain terrain, List<Place> places, Layer shapes, Flags flags, Request request) {
        this(points, terrain, places, shapes, flags, request, new SiteColumns(places.size()));
    }

    @Override
    public double[] column(String name) {
        return columns.column(name);
    }

    @Override
    public boolean has(String column) {
        return columns.names().contains(column);
    }

    @Override
    public Optional<String> origin(String column) {
        return columns.origin(column);
    }

    @Override
    public Section inheritDoubts(String column, int site, Section section) {
        return section.flag(columns.flags(column, site));
    }

    @Override
    public NetworkLayer rivers() {
        return terrain.network();
    }

    @Override
    public MetricFrame frame() {
        return terrain.frame();
    }

    @Override
    public int reach(int site) {
        return place(site).reach();
    }

    @Override
    public boolean areWholeReaches() {
        return terrain.wholeReaches();
    }

    @Override
    public @Nullable Raster dem() {
        return terrain.given();
    }

    @Override
    public int size() {
        return places.size();
    }

    Place place(int site) {
        return places.get(site);
    }

    @Override
    public boolean areOutlined() {
        return places.stream().anyMatch(place -> !place.basin().isEmpty());
    }

    @Override
    public Layer targets(Notices notices) {
        return targets(centroids(), notices);
    }

    /** An outlet can lie far from the centroid of its basin. */
    @Override
    public Centred centred(Notices notices) {
        Centroids centroids = centroids();
        if (!areOutlined()) {
            Layer lines = terrain.network().layer();
            Centroids ofLines =
                    Centroids.read(lines, terrain.frame(), new Centroids.Known(lines.areasKm2(), null, null));
            for (int site = 0; site < size(); site++) {
                if (Double.isNaN(centroids.x()[site])) {
                    centroids.x()[site] = ofLines.x()[place(site).reach()];
                    centroids.y()[site] = ofLines.y()[place(site).reach()];
                    centroids.rough()[site] = ofLines.rough()[place(site).reach()];
                }
            }
        }
        return new Centred(targets(centroids, notices), centroids.rough());
    }

    private Layer targets(Centroids centroids, Notices notices) {
        // A bare number could be the id of a gauge, which a model would take for that very site.
        List<String> ids = IntStream.range(0, size())
                .mapToObj(site -> "site " + points.label(site))
                .toList();
        List<Coordinate> outlets = places.stream().map(this::position).toList();
        List<Geometry> geometries = IntStream.range(0, size())
                .mapToObj(site -> areOutlined()
                        ? place(site).basin()
                        : Table.NO_GEOMETRY.getFactory().createPoint(outlets.get(site)))
                .toList();
        FeatureOutput output = Excerpt.of("targets", ids, geometries, terrain.frame(), points)
                .number("x", site -> outlets.get(site).x)
                .number("y", site -> outlets.get(site).y);
        for (String name : columns.names()) {
            double[] values = column(name);
            if (!(name.equals("xc") || name.equals("yc"))) {
                output.number(name, site -> values[site]);
            }
        }
        if (!Arrays.stream(centroids.x()).allMatch(Double::isNaN)) {
            output.number("xc", site -> centroids.x()[site])
                    .number("yc", site -> centroids.y()[site]);
        }
        return Layer.of("targets", output.build(new Flags(size())), notices);
    }

    /**
     * Where a model is to find a site. A line ends in a confluence, which is on the other river too, and outside
     * the basin, where x and y pass for those of another CRS.
     */
    private Coordinate position(Place place) {
        Coordinate at = place.outlet();
        if (terrain.wholeReaches()) {
            Course course = terrain.network().reaches().course(place.reach());
            at = course.pointAt(course.length() - Math.min(ABOVE_CONFLUENCE_M, course.length() / 2));
        }
        Envelope box = place.basin().getEnvelopeInternal();
        return box.isNull()
                ? at
                : new Coordinate(
                        Math.max(box.getMinX(), Math.min(box.getMaxX(), at.x)),
                        Math.max(box.getMinY(), Math.min(box.getMaxY(), at.y)));
    }

    /** The columns keep their values when a layer is reprojected. No basin's centroid is further off than this. */
    private Centroids centroids() {
        double[] x = column("xc");
        double[] y = column("yc");
        double[] areas = column("area_km2");
        for (int site = 0; site < size(); site++) {
            if (!(place(site).outlet().distance(new Coordinate(x[site], y[site])) < 5000 * Math.sqrt(areas[site]))) {
                x[site] = Double.NaN;
                y[site] = Double.NaN;
            }
        }
        return new Centroids(x, y, new boolean[size()]);
    }
}
