package org.ungauged.study.site;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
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
import org.ungauged.gis.Table;
import org.ungauged.model.ReportSites;
import org.ungauged.network.Areas;
import org.ungauged.network.Basins;
import org.ungauged.network.Spot;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.CatchmentMatch;
import org.ungauged.study.basin.BasinStudy;
import org.ungauged.study.basin.DemSource;
import org.ungauged.study.basin.OutletBasins;
import org.ungauged.study.basin.Outlets;
import org.ungauged.study.basin.RoutedDem;
import org.ungauged.study.site.SiteBasins.Place;

/** Finds the basins of a report's points: on rivers that have areas, or else on a DEM. */
final class SiteFinder {
    // A line ends in the confluence, a cell or two below its own last cell.
    private static final double CELLS_TO_OUTLET = 3;
    private static final double METRES_TO_OUTLET = 500;
    private static final double LONG_MOVE_M = 500;

    /** Flags that are about a basin, whatever is estimated for it. */
    private static final List<Flag> OF_BASINS = List.of(
            Flag.CUT_BY_EDGE,
            Flag.RASTER_GAP,
            Flag.VOIDS,
            Flag.FILLED_DEPRESSION,
            Flag.AREA_FALLS,
            Flag.BRANCH,
            Flag.OUTSIDE_CATCHMENT);

    private final Layer points;
    private final SiteStudy.Ground ground;
    private final ReportSites.Request request;
    private final Json report = new Json();

    SiteFinder(Layer points, SiteStudy.Ground ground, ReportSites.Request request) {
        this.points = points;
        this.ground = ground;
        this.request = request;
    }

    /** What the DEM holds, and what was found on it. */
    Json report() {
        return report;
    }

    SiteBasins find(Progress progress) {
        DemSource dem = ground.dem();
        for (int site = 0; site < points.size(); site++) {
            if (points.geometry(site).isEmpty()) {
                throw points.error(
                        site,
                        "it has no position; give it a point, or the columns x and y, which may be mapped as in columns=points.x=NAME,points.y=NAME");
            }
        }
        Layer rivers = ground.rivers();
        boolean network = rivers != null && rivers.hasDimension(1) && rivers.has("area_km2");

        if (rivers != null && network) {
            return onRivers(rivers, dem, progress);
        }
        if (dem == null) {
            throw new InputException("Inputs dem and rivers: give a dem, or rivers as lines with area_km2, the area of"
                    + " the whole catchment. LinkNetwork with catchments gives that column");
        }
        if (ground.catchments() != null) {
            throw InputException.that("catchments", "needs rivers with area_km2; give those, or leave it out");
        }
        return onDem(dem, progress);
    }

    private BasinStudy route(DemSource dem, Progress progress) {
        BasinStudy study = BasinStudy.route(
                dem,
                ground.rivers(),
                ground.overlays(),
                BasinStudy.Settings.usual(ground.channelAreaKm2()),
                points.notices(),
                progress);
        report.putAll(study.report());
        return study;
    }

    private List<String> ids() {
        return IntStream.range(0, points.size()).mapToObj(points::label).toList();
    }

    private SiteBasins onDem(DemSource dem, Progress progress) {
        BasinStudy study = route(dem, progress.part(0, 0.5));
        RoutedDem routed = study.dem();
        OutletBasins found = study.basins(points, ground.snapM(), progress.part(0.5, 0.7));
        Outlets outlets = found.outlets();
        for (int site = 0; site < points.size(); site++) {
            if (outlets.snap(site).isEmpty()) {
                throw points.error(site, "it has no position on the dem; move it, or check the CRS of both");
            }
        }
        report.putAll(found.report());
        Layer basins = basins(found.catchments("basins", progress.part(0.7, 0.72)));
        // What is doubtful about all the other reaches does not belong in the report.
        var aside = new Notices();
        Layer reaches = Layer.of(
                "rivers",
                study.reaches(aside, progress.part(0.72, 0.9)).lines("rivers", progress.part(0.9, 0.95)),
                aside);
        MetricFrame frame = MetricFrame.of(routed.grid(), points.notices());
        NetworkLayer network = reaches.network(frame, progress.part(0.95, 1)).network();
        NetworkLayer.Sites placed = network.place(
                Layer.of("outlets", found.points("outlets"), aside), new Flags(points.size()), progress.part(1, 1));
        points.notices().withdraw(Concern.COLUMN_REPLACED);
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
                points,
                new SiteBasins.Terrain(frame, network, false, dem.dem(), routed),
                places,
                shapes(basins, all),
                outlets.flags(),
                request);
        sites.columns().describeBy(basins, all, List.of());
        describeByPoints(sites);
        return sites;
    }

    private Layer basins(Table table) {
        return Layer.of("basins", table, points.notices());
    }

    private Layer shapes(Layer source, int[] rows) {
        return shapes(
                source,
                Arrays.stream(rows)
                        .mapToObj(row -> row < 0 ? Table.NO_GEOMETRY : source.geometry(row))
                        .toList());
    }

    private Layer shapes(Layer source, List<Geometry> geometries) {
        return basins(Excerpt.of("basins", ids(), geometries, source).build(new Flags(points.size())));
    }

    private SiteBasins onRivers(Layer rivers, @Nullable DemSource dem, Progress progress) {
        MetricFrame frame = MetricFrame.of(rivers, points.notices());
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
        Layer catchments = ground.catchments();
        Layer shapes = catchments != null
                ? catchments(catchments, rivers, frame, reaches, flags, progress.part(0.9, 1))
                : surveyed != null ? shapes(surveyed, sound) : shapes(rivers, reaches);
        Geometry[] polygons = frame.project(shapes);
        List<Place> places = IntStream.range(0, reaches.length)
                .mapToObj(site -> new Place(
                        reaches[site],
                        ends.get(site),
                        polygons[site].getDimension() == 2 ? polygons[site] : Table.NO_GEOMETRY,
                        placed.shapes()[site].getCoordinate().distance(ends.get(site))))
                .toList();
        var sites = new SiteBasins(
                points,
                new SiteBasins.Terrain(frame, network, true, dem == null ? null : dem.dem(), routed),
                places,
                shapes,
                flags,
                request);
        sites.columns().describeBy(rivers, reaches, ground.mapped());
        SiteColumns.inherit(OF_BASINS, rivers, reaches, flags);
        if (surveyed != null) {
            warnUnused(
                    "rasters",
                    sites.columns().describeBy(surveyed, sound, List.of()).stream()
                            .filter(name -> ground.overlays().names().stream().anyMatch(name::equalsIgnoreCase))
                            .toList());
            SiteColumns.inherit(OF_BASINS, surveyed, sound, flags);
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
        warnOfDistantEnds(places);
        return sites;
    }

    private void warnOfDistantEnds(List<Place> places) {
        List<Notices.Mention> distant = IntStream.range(0, places.size())
                .filter(site -> places.get(site).movedM() > LONG_MOVE_M)
                .mapToObj(site -> new Notices.Mention(
                        points.label(site) + " ("
                                + SiteOverview.distance(places.get(site).movedM()) + ")",
                        points.label(site)))
                .toList();
        points.notices()
                .addRows(
                        Concern.DISTANT_OUTLET,
                        "points",
                        distant,
                        "The figures are for the downstream end of a reach, which drains more land than a point further up."
                                + " For the point itself, split the line there or give a dem without rivers. These points lie far from that end: %s.");
    }

    /** A point's area picks the river, and has its own flag where it does not fit. */
    private void describeByPoints(SiteBasins sites) {
        warnUnused(
                "points",
                sites.columns().describeBy(points, Vectors.all(points.size()), ground.mapped()).stream()
                        .filter(name -> !name.equals("area_km2"))
                        .toList());
    }

    private void warnUnused(String input, List<String> names) {
        if (!names.isEmpty()) {
            points.notices()
                    .add(
                            Concern.UNUSED_DATA,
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
        if (!spot.isPlaced() || spot.distanceM() > ground.snapM()) {
            throw points.error(
                    site,
                    "no river%s lies within %s m of it; move it onto one, or check the CRS of both",
                    points.areasKm2()[site] > 0 ? " of its area_km2" : "",
                    Numbers.brief(spot.isPlaced() ? ground.snapM() : Math.min(ground.snapM(), 1000)));
        }
        return spot.reach();
    }

    private FeatureOutput outlets(MetricFrame frame, List<Coordinate> ends, double[] areas) {
        List<Geometry> shapes = ends.stream()
                .<Geometry>map(Table.NO_GEOMETRY.getFactory()::createPoint)
                .toList();
        return Excerpt.of("outlets", ids(), shapes, frame, points).number("area_km2", site -> areas[site]);
    }

    /** The DEM's basins at the ends of the reaches. How far those had to move says nothing about the user's points. */
    private Layer survey(BasinStudy study, FeatureOutput ends, Progress progress) {
        double reach = Math.max(
                METRES_TO_OUTLET,
                CELLS_TO_OUTLET * study.dem().flow().cells().size(0).height());
        Layer layer = Layer.of("outlets", ends.build(new Flags(points.size())), new Notices());
        OutletBasins basins = study.basins(layer, reach, progress.part(0, 0.9));
        return basins(basins.catchments("basins", progress.part(0.9, 1)));
    }

    private Layer catchments(
            Layer catchments, Layer rivers, MetricFrame frame, int[] reaches, Flags flags, Progress progress) {
        Basins basins = CatchmentLayer.read(catchments, frame, new Flags(catchments.size()), progress.part(0, 0.5));
        var match = new CatchmentMatch();
        match.offer(catchments, basins);
        var found = match.find(rivers, frame.project(rivers), new Flags(rivers.size()), progress.part(0.5, 0.8));
        int[] ofLine = found.ofLine();
        boolean[] drains = match.drainsWhole(found, rivers, frame, progress.part(0.8, 1));
        double[] areas = rivers.areasKm2();
        // The models would estimate the outline that they are given, and not the reach.
        IntPredicate within = line -> ofLine[line] >= 0
                && !drains[line]
                && (Double.isNaN(areas[line]) || Areas.exceeds(match.wholeKm2(ofLine[line]), areas[line]));
        points.flag(
                IntStream.range(0, reaches.length)
                        .filter(site -> within.test(reaches[site]))
                        .toArray(),
                flags,
                Flag.SHARED_CATCHMENT,
                "lie on a reach within a larger catchment, so they get no outline; add their own catchments, or give a dem in place of that input");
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
                    if (within.test(reaches[site])) {
                        return Table.NO_GEOMETRY;
                    }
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
