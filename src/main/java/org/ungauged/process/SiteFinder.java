package org.ungauged.process;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.ungauged.gis.CatchmentLayer;
import org.ungauged.gis.Excerpt;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.gis.NetworkLayer;
import org.ungauged.gis.Raster;
import org.ungauged.gis.Table;
import org.ungauged.network.Areas;
import org.ungauged.network.Basins;
import org.ungauged.network.Spot;
import org.ungauged.process.SiteBasins.Place;
import org.ungauged.process.SiteBasins.Rivers;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.CatchmentMatch;
import org.ungauged.study.basin.BasinStudy;
import org.ungauged.study.basin.OutletBasins;
import org.ungauged.study.basin.Outlets;
import org.ungauged.study.basin.RoutedDem;
import org.ungauged.study.statistic.NetworkBasins;

/**
 * Finds the basins of a report's points: on rivers that have areas, or else on a DEM.
 *
 * @param mapped the columns that the user has mapped, by our names
 */
record SiteFinder(
        Call call,
        Layer points,
        double snapM,
        double channelKm2,
        List<Raster> rasters,
        List<String> rasterNames,
        List<String> mapped) {
    // A line ends in the confluence, a cell or two below its own last cell.
    private static final double CELLS_TO_OUTLET = 3;
    private static final double METRES_TO_OUTLET = 500;

    /** Flags that are about a basin, whatever is estimated for it. */
    private static final List<Flag> OF_BASINS = List.of(
            Flag.CUT_BY_EDGE, Flag.RASTER_GAP, Flag.VOIDS, Flag.AREA_FALLS, Flag.BRANCH, Flag.OUTSIDE_CATCHMENT);

    SiteBasins find(@Nullable Raster dem, Progress progress) {
        for (int site = 0; site < points.size(); site++) {
            if (points.geometry(site).isEmpty()) {
                throw points.error(
                        site,
                        "it has no position; give it a point, or the columns x and y, which may be mapped as in columns=points.x=lon,points.y=lat");
            }
        }
        Layer rivers = call.layer("rivers");
        boolean network = rivers != null && rivers.hasDimension(1) && rivers.has(NetworkBasins.AREA);
        if (dem == null && !rasters.isEmpty()) {
            throw InputException.that("rasters", "has no effect without a dem; leave it out, or give one");
        }
        if (rivers != null && network) {
            return onRivers(rivers, dem, progress);
        }
        if (dem == null) {
            throw new InputException("Inputs dem and rivers: give a dem, or rivers as lines with area_km2, the area of"
                    + " the whole catchment. LinkNetwork with catchments gives that column");
        }
        if (call.layer("catchments") != null) {
            throw InputException.that("catchments", "needs rivers with area_km2; give those, or leave it out");
        }
        return onDem(dem, progress);
    }

    private BasinStudy route(Raster dem, Progress progress) {
        BasinStudy study = BasinStudy.route(
                dem,
                call.layer("rivers"),
                BasinStudy.Overlays.ofValues(rasters, rasterNames),
                BasinStudy.Settings.usual(channelKm2),
                call.notices(),
                progress);
        call.report(study.report());
        return study;
    }

    private List<String> ids() {
        return IntStream.range(0, points.size()).mapToObj(points::label).toList();
    }

    private SiteBasins onDem(Raster dem, Progress progress) {
        BasinStudy study = route(dem, progress.part(0, 0.5));
        RoutedDem routed = study.dem();
        OutletBasins found = study.basins(points, snapM, progress.part(0.5, 0.7));
        Outlets outlets = found.outlets();
        for (int site = 0; site < points.size(); site++) {
            if (outlets.snap(site).isEmpty()) {
                throw points.error(site, "it has no position on the dem; move it, or check the CRS of both");
            }
        }
        call.report(found.report());
        Layer basins = call.read("basins", found.catchments("basins", progress.part(0.7, 0.72)));
        // What is doubtful about all the other reaches does not belong in the report.
        var aside = new Notices();
        Layer reaches = Layer.of(
                "rivers",
                study.reaches(aside, progress.part(0.72, 0.9)).lines("rivers", progress.part(0.9, 0.95)),
                aside);
        MetricFrame frame = MetricFrame.of(routed.grid(), call.notices());
        NetworkLayer network = reaches.network(frame, progress.part(0.95, 1)).network();
        NetworkLayer.Sites placed = network.place(
                Layer.of("outlets", found.points("outlets"), aside), new Flags(points.size()), progress.part(1, 1));
        call.notices().withdraw(Concern.COLUMN_REPLACED);
        Geometry[] polygons = frame.project(basins);
        double[] moved = basins.numbers("snap_m");
        List<Place> places = IntStream.range(0, points.size())
                .mapToObj(site -> new Place(
                        placed.spots().get(site).reach(),
                        placed.shapes()[site].getCoordinate(),
                        polygons[site],
                        moved[site]))
                .toList();
        int[] all = Vectors.all(points.size());
        var sites = new SiteBasins(
                points, new Rivers(frame, network, false, routed), places, shapes(basins, all), outlets.flags());
        sites.describeBy(basins, all, List.of());
        describeByPoints(sites);
        return sites;
    }

    private Layer shapes(Layer source, int[] rows) {
        return shapes(
                source,
                Arrays.stream(rows)
                        .mapToObj(row -> row < 0 ? Table.NO_GEOMETRY : source.geometry(row))
                        .toList());
    }

    private Layer shapes(Layer source, List<Geometry> geometries) {
        return call.read(
                "basins", Excerpt.of("basins", ids(), geometries, source).build(new Flags(points.size())));
    }

    private SiteBasins onRivers(Layer rivers, @Nullable Raster dem, Progress progress) {
        MetricFrame frame = MetricFrame.of(rivers, call.notices());
        NetworkLayer network =
                rivers.network(frame, progress.task("Linking", 0, 0.1)).network();
        var flags = new Flags(points.size());
        NetworkLayer.Sites placed = network.place(points.sites(), flags, progress.part(0.1, 0.15));
        int[] reaches = IntStream.range(0, points.size())
                .map(site -> reach(site, placed.spots().get(site)))
                .toArray();
        List<Coordinate> ends = Arrays.stream(reaches)
                .mapToObj(reach -> network.reaches().course(reach).tail())
                .toList();
        double[] areas = Vectors.pick(rivers.areasKm2(), reaches);
        BasinStudy study = dem == null ? null : route(dem, progress.part(0.15, 0.6));
        RoutedDem routed = study == null ? null : study.dem();
        Layer surveyed = study == null ? null : survey(study, outlets(frame, ends, areas), progress.part(0.6, 0.9));
        int[] sound = IntStream.range(0, reaches.length)
                .map(site -> surveyed != null && Areas.agree(surveyed.areasKm2()[site], areas[site]) ? site : -1)
                .toArray();
        Layer catchments = call.layer("catchments");
        Layer shapes = catchments != null
                ? catchments(catchments, rivers, frame, reaches, progress.part(0.9, 1))
                : surveyed != null ? shapes(surveyed, sound) : shapes(rivers, reaches);
        Geometry[] polygons = frame.project(shapes);
        List<Place> places = IntStream.range(0, reaches.length)
                .mapToObj(site -> new Place(
                        reaches[site],
                        ends.get(site),
                        polygons[site].getDimension() == 2 ? polygons[site] : Table.NO_GEOMETRY,
                        placed.shapes()[site].getCoordinate().distance(ends.get(site))))
                .toList();
        var sites = new SiteBasins(points, new Rivers(frame, network, true, routed), places, shapes, flags);
        sites.describeBy(rivers, reaches, mapped);
        SiteBasins.inherit(OF_BASINS, rivers, reaches, flags);
        if (surveyed != null) {
            warnUnused(
                    "rasters",
                    sites.describeBy(surveyed, sound, List.of()).stream()
                            .filter(name -> rasterNames.stream().anyMatch(name::equalsIgnoreCase))
                            .toList());
            SiteBasins.inherit(OF_BASINS, surveyed, sound, flags);
            points.flag(
                    IntStream.range(0, sound.length)
                            .filter(site -> sound[site] < 0)
                            .toArray(),
                    flags,
                    Flag.AREA_MISMATCH,
                    "have no basin on the dem within 10 % of their reach's area, so the dem does not describe them");
        }
        describeByPoints(sites);
        flagOutlines(places, areas, flags);
        return sites;
    }

    /** A point's area picks the river, and has its own flag where it does not fit. */
    private void describeByPoints(SiteBasins sites) {
        warnUnused(
                "points",
                sites.describeBy(points, Vectors.all(points.size()), mapped).stream()
                        .filter(name -> !name.equals(NetworkBasins.AREA))
                        .toList());
    }

    private void warnUnused(String input, List<String> names) {
        if (!names.isEmpty()) {
            call.notices()
                    .add(
                            Concern.UNUSED_INPUT,
                            input,
                            "These values of the %s were not used, as the basins already have others: %s.",
                            input,
                            String.join(", ", names));
        }
    }

    private void flagOutlines(List<Place> places, double[] areas, Flags flags) {
        int[] outlined = IntStream.range(0, areas.length)
                .filter(site -> !places.get(site).basin().isEmpty())
                .toArray();
        points.flag(
                IntStream.of(outlined).filter(site -> Double.isNaN(areas[site])).toArray(),
                flags,
                Flag.SHARED_CATCHMENT,
                "lie on a reach without area_km2, and get the catchment that holds it, which may end far downstream");
        points.flag(
                IntStream.of(outlined)
                        .filter(site -> Areas.differ(places.get(site).basin().getArea() / 1e6, areas[site]))
                        .toArray(),
                flags,
                Flag.AREA_MISMATCH,
                "have a catchment whose area is over 10 % from that of their reach");
    }

    private int reach(int site, Spot spot) {
        if (!spot.isPlaced() || spot.distanceM() > snapM) {
            throw points.error(
                    site,
                    "no river%s lies within %s m of it; move it onto one, or check the CRS of both",
                    points.areasKm2()[site] > 0 ? " of its area_km2" : "",
                    Numbers.brief(spot.isPlaced() ? snapM : Math.min(snapM, 1000)));
        }
        return spot.reach();
    }

    private FeatureOutput outlets(MetricFrame frame, List<Coordinate> ends, double[] areas) {
        List<Geometry> shapes = ends.stream()
                .<Geometry>map(Table.NO_GEOMETRY.getFactory()::createPoint)
                .toList();
        return Excerpt.of("outlets", ids(), shapes, frame, points).number(NetworkBasins.AREA, site -> areas[site]);
    }

    /** The DEM's basins at the ends of the reaches. How far those had to move says nothing about the user's points. */
    private Layer survey(BasinStudy study, FeatureOutput ends, Progress progress) {
        double reach = Math.max(
                METRES_TO_OUTLET,
                CELLS_TO_OUTLET * study.dem().flow().cells().size(0).height());
        Layer layer = Layer.of("outlets", ends.build(new Flags(points.size())), new Notices());
        OutletBasins basins = study.basins(layer, reach, progress.part(0, 0.9));
        return call.read("basins", basins.catchments("basins", progress.part(0.9, 1)));
    }

    private Layer catchments(Layer catchments, Layer rivers, MetricFrame frame, int[] reaches, Progress progress) {
        Basins basins = CatchmentLayer.read(catchments, frame, new Flags(catchments.size()), progress.part(0, 0.5));
        var match = new CatchmentMatch();
        match.offer(catchments, basins);
        int[] ofLine = match.find(rivers, frame.project(rivers), new Flags(rivers.size()), progress.part(0.5, 1))
                .ofLine();
        List<Geometry> wholes = IntStream.range(0, reaches.length)
                .mapToObj(site -> {
                    int own = ofLine[reaches[site]];
                    if (own < 0) {
                        throw points.error(
                                site,
                                "its reach %s lies in none of the catchments; add one, or leave that input out",
                                rivers.label(reaches[site]));
                    }
                    progress.at(1);
                    return basins.areOwnAreas() ? union(catchments, basins, own) : catchments.geometry(own);
                })
                .toList();
        return shapes(catchments, wholes);
    }

    private static Geometry union(Layer catchments, Basins basins, int outlet) {
        return OverlayNGRobust.union(IntStream.range(0, basins.size())
                .filter(part -> basins.drainage().drainsThrough(part, outlet))
                .mapToObj(part -> GeometryFixer.fix(catchments.geometry(part)))
                .toList());
    }
}
