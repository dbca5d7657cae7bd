package org.ungauged.study.statistic;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.flood.NetworkKriging;
import org.ungauged.flood.NetworkKriging.Basin;
import org.ungauged.flood.Ranges;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.gis.Centroids;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.kriging.NetworkLayout;
import org.ungauged.kriging.NetworkLayout.Site;
import org.ungauged.model.ReportSites;
import org.ungauged.model.Stored;
import org.ungauged.network.Areas;
import org.ungauged.network.Basins;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.study.Descriptors;
import org.ungauged.study.Nesting;
import org.ungauged.study.Nesting.Related;
import org.ungauged.study.TargetRows;
import org.ungauged.study.Validation;

/**
 * Network kriging with its equations solved.
 *
 * @param byPolygons null unless that candidate was chosen
 */
public record NetworkKrigingModel(
        NetworkKrigingStudy.Settings settings,
        LocatedGauges located,
        NetworkChoice choice,
        NetworkKriging byCentroids,
        @Nullable NetworkKriging byPolygons,
        Validation validation)
        implements StatisticModel {
    // A reach and a catchment with one id are one site if their areas agree to this share.
    private static final double SAME_AREA = 0.01;

    @Override
    public Estimates at(Layer targets, Nesting nesting, Progress share) {
        Progress progress = share.task("Estimating", 0, 1);
        boolean areGauges = targets.isSame(nesting.gauges().layer());
        Estimates found = areGauges ? atGauges(nesting, progress) : atOthers(targets, nesting, progress);
        warnOfFlags(found.rows(), areGauges);
        return found;
    }

    @Override
    public Optional<Estimates> onRivers(Layer rivers, Estimates targets, Nesting nesting, Progress share) {
        Progress progress = share.task("Estimating the rivers", 0, 1);
        NetworkGauges gauges = located.gauges();
        List<String> lacking = Stream.concat(Stream.of(NetworkBasins.AREA), gauges.names().stream())
                .distinct()
                .filter(name -> !rivers.has(name))
                .toList();
        if (!lacking.isEmpty()
                && (targets.catchments() != null || gauges.basins().polygons() != null)) {
            String remedy = "give the rivers " + (lacking.size() > 1 ? "the columns " : "the column ")
                    + String.join(", ", lacking);
            List<Estimates> offered = List.of(targets, atGauges(nesting, progress.part(0, 0.2)));
            return Optional.of(ReachJoin.join(rivers, gauges.frame(), offered, remedy, progress.part(0.2, 1)));
        }
        Estimates reaches = atOthers(rivers, nesting, progress);
        TargetRows rows = preferCatchments(reaches, targets);
        warnOfFlags(rows, false);
        return Optional.of(new Estimates(rows, reaches.catchments(), reaches.sources(), List.of()));
    }

    /** The gauges' true values, which weigh each one's record against what the others say. */
    private Estimates atGauges(Nesting nesting, Progress progress) {
        return estimate(
                TargetRows.of(nesting.gauges()),
                located.gauges().basins(),
                located.centroids(),
                located.related(),
                Map.of(),
                progress);
    }

    private Estimates atOthers(Layer layer, Nesting nesting, Progress progress) {
        NetworkGauges gauges = located.gauges();
        TargetRows rows = TargetRows.of(layer);
        NetworkBasins basins =
                NetworkBasins.read(layer, gauges.names(), gauges.frame(), rows.flags(), progress.part(0, 0.1));
        new Descriptors(gauges.names(), Form.LOG)
                .requireSameCoordinates(new Ranges(gauges.sample().descriptors()), layer, basins.descriptors());
        Centroids centroids = basins.centroids(gauges.frame(), located.layout().extent());
        Nesting.Found found = nesting.of(layer, rows.flags(), progress.part(0.1, 0.4));
        // Otherwise a down_id may equal a gauge's id by chance.
        if (found.source().equals("ids")) {
            flagLargerThanNextGauge(rows, basins.areas());
        }
        if (found.isApart()) {
            layer.notices()
                    .add(
                            Concern.NO_NESTING,
                            layer.name(),
                            "By their %s, none of the %s shares a river with a gauge, so gauges count only as"
                                    + " neighbours.",
                            found.source(),
                            layer.name());
        }
        return estimate(
                rows,
                basins,
                centroids,
                found.rows(),
                Map.of("nesting_of_" + layer.name(), found.source()),
                progress.part(0.4, 1));
    }

    /** The covariance takes the larger of two nested sites as the lower one, which such a link would contradict. */
    private void flagLargerThanNextGauge(TargetRows rows, double[] areas) {
        Layer gauged = validation.gauges().layer();
        if (!rows.layer().has("down_id") || !gauged.has("id")) {
            return;
        }
        Map<String, Integer> byId = Ids.index(gauged);
        String[] next = rows.layer().texts("down_id");
        for (int row = 0; row < next.length; row++) {
            Integer gauge = byId.get(Ids.key(next[row]));
            boolean larger = gauge != null
                    && Areas.exceeds(areas[row], located.gauges().basins().areas()[gauge]);
            rows.flags().addIf(larger, row, Flag.AREA_MISMATCH);
        }
    }

    private Estimates estimate(
            TargetRows rows,
            NetworkBasins basins,
            Centroids centroids,
            List<Related> related,
            Map<String, String> sources,
            Progress progress) {
        int size = related.size();
        var ranges = new Ranges(located.gauges().sample().descriptors());
        NetworkLayout layout = located.layout();
        Envelope region = layout.extent();
        IntFunction<Optional<Basin>> basin = row -> {
            Site site = basins.place(row, centroids, related.get(row));
            boolean placed = layout.isGauge(site) || !Double.isNaN(site.areaKm2() + site.x() + site.y());
            return placed && Descriptors.isComplete(basins.descriptors()[row])
                    ? Optional.of(new Basin(site, basins.descriptors()[row]))
                    : Optional.empty();
        };
        Estimate[] estimates = rows.estimates();
        Basins polygons = basins.polygons();
        if (byPolygons != null && polygons != null) {
            System.arraycopy(byPolygons.byPolygons(polygons, basin, progress.part(0, 0.6)), 0, estimates, 0, size);
        }
        Estimate[] rest = byCentroids.byCentroids(
                size, row -> estimates[row].exists() ? Optional.empty() : basin.apply(row), progress.part(0.6, 0.9));
        progress.part(0.9, 1).forEach(size, row -> {
            basin.apply(row).ifPresent(found -> {
                rows.flags().addIf(layout.isGauge(found.site()), row, Flag.GAUGED);
                rows.flags().addIf(ranges.excludes(found.descriptors()), row, Flag.EXTRAPOLATED);
                if (!layout.isGauge(found.site())) {
                    rows.flags().addIf(NetworkLayout.isRemote(found.site(), region), row, Flag.FAR_FROM_GAUGES);
                    rows.flags().addIf(layout.isMismatched(found.site()), row, Flag.AREA_MISMATCH);
                    rows.flags().addIf(centroids.rough()[row], row, Flag.NO_CENTROID);
                }
            });
            if (rest[row].exists()) {
                estimates[row] = rest[row];
                rows.flags().addIf(byPolygons != null, row, Flag.BY_CENTROID);
            }
            rows.flags().addIf(!estimates[row].exists(), row, Flag.MISSING_INPUT);
        });
        return new Estimates(rows, polygons, sources, List.of());
    }

    /** Gives each reach the estimate of the catchment that has its id and its area, so that the two outputs agree. */
    private static TargetRows preferCatchments(Estimates reaches, Estimates catchments) {
        Layer rivers = reaches.rows().layer();
        Layer other = catchments.rows().layer();
        if (!rivers.has("id") || !other.has("id") || catchments.catchments() == null) {
            return reaches.rows();
        }
        Map<String, Integer> byId = Ids.index(other);
        double[] ours = NetworkBasins.areas(rivers, reaches.catchments());
        double[] theirs = NetworkBasins.areas(other, catchments.catchments());
        String[] ids = rivers.texts("id");
        TargetRows merged = TargetRows.of(rivers);
        for (int row = 0; row < ids.length; row++) {
            int match = byId.getOrDefault(Ids.key(ids[row]), -1);
            boolean same = match >= 0
                    && catchments.rows().estimates()[match].exists()
                    && Math.abs(ours[row] / theirs[match] - 1) <= SAME_AREA;
            TargetRows source = same ? catchments.rows() : reaches.rows();
            merged.estimates()[row] = source.estimates()[same ? match : row];
            merged.flags().addAll(row, source.flags().of(same ? match : row));
        }
        return merged;
    }

    /** Repeats the flags as warnings. Those of the gauges' areas and centroids were given with the fit. */
    private static void warnOfFlags(TargetRows rows, boolean areGauges) {
        rows.warnOf(Flag.MISSING_INPUT, "no estimate, for lack of a descriptor, an area or a position");
        rows.warnOf(Flag.EXTRAPOLATED, "a descriptor outside the range of the gauges");
        rows.warnOf(Flag.FAR_FROM_GAUGES, "no gauge anywhere near, so check their CRS");
        rows.warnOf(
                Flag.BY_CENTROID,
                "no polygon, so they use the candidate CENTROIDS, which has its own validation in the report");
        if (!areGauges) {
            rows.warnOf(Flag.NO_CENTROID, NetworkGauges.NO_CENTROID_MEANS);
            rows.warnOf(
                    Flag.AREA_MISMATCH,
                    "an area that contradicts their polygon or the gauges on their river; check areas and nesting");
        }
    }

    @Override
    public ReportSites.Centred targets(ReportSites sites, Notices notices) {
        return sites.centred(notices);
    }

    @Override
    public Json report(double confidence) {
        NetworkGauges gauges = located.gauges();
        return located.report()
                .put("descriptors", gauges.names())
                .putAll(choice.report(located.inUse().values(), confidence));
    }

    @Override
    public Stored stored() {
        return Stored.of(
                settings,
                located.json().putAll(choice.json()),
                validation.gauges().layer());
    }
}
