package org.ungauged.study.statistic;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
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
import org.ungauged.network.Areas;
import org.ungauged.network.Basins;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Legacy;
import org.ungauged.study.Nesting;
import org.ungauged.study.Nesting.Related;
import org.ungauged.study.TargetRows;

/** Applies a fitted network kriging to the rows of a layer, and flags them. */
public final class NetworkEstimates {
    // A reach and a catchment with one id are one site if their areas agree to this share.
    private static final double SAME_AREA = 0.01;

    /** The estimates of a layer, with what was read of it. */
    public record Estimated(TargetRows rows, NetworkBasins basins) {}

    private final Legacy call;
    private final NetworkGauges gauges;
    private final NetworkChoice choice;
    private final NetworkLayout layout;
    private final Envelope region;
    private final Ranges ranges;
    private final NetworkKriging byCentroids;
    private final @Nullable NetworkKriging byPolygons;

    public NetworkEstimates(Legacy call, NetworkChoice choice, NetworkLayout layout, Progress progress) {
        this.call = call;
        this.choice = choice;
        this.layout = layout;
        gauges = choice.gauges();
        region = layout.extent();
        ranges = new Ranges(gauges.sample().descriptors());
        byCentroids = choice.kriging(Covariance.CENTROIDS, layout, progress.part(0, 0.3));
        byPolygons = choice.chosen() == Covariance.POLYGONS
                ? choice.kriging(Covariance.POLYGONS, layout, progress.part(0.3, 1))
                : null;
    }

    /** The gauges' own rows: their true values, which weigh each one's record against what the others say. */
    public Estimated atGauges(Progress progress) {
        GaugeRows used = gauges.rows();
        TargetRows rows = TargetRows.of(used.layer());
        int size = used.layer().size();
        var located = LocatedGauges.read(gauges, choice.fit());
        IntStream.range(0, size)
                .forEach(row -> rows.flags().addAll(row, used.flags().of(row)));
        estimate(rows, gauges.basins(), located.centroids(), located.related(), progress);
        return new Estimated(rows, gauges.basins());
    }

    public Estimated at(Layer layer, Progress progress) {
        TargetRows rows = TargetRows.of(layer);
        NetworkBasins basins =
                NetworkBasins.read(layer, gauges.names(), gauges.frame(), rows.flags(), progress.part(0, 0.1));
        new Descriptors(gauges.names(), Form.LOG).requireSameCoordinates(ranges, layer, basins.descriptors());

        Centroids centroids = basins.centroids(gauges.frame(), region);
        Nesting.Found found =
                new Nesting(gauges.rows(), call.layer("rivers")).of(layer, rows.flags(), progress.part(0.1, 0.4));
        call.report().put("nesting_of_" + layer.name(), found.source());
        // Otherwise a down_id may equal a gauge's id by chance.
        if (found.source().equals("ids")) {
            flagLargerThanNextGauge(rows, basins.areas());
        }
        if (found.rows().stream().allMatch(site -> site.nested().length == 0)) {
            call.notices()
                    .add(
                            Concern.NO_NESTING,
                            layer.name(),
                            "By their %s, none of the %s shares a river with a gauge, so gauges count only as"
                                    + " neighbours.",
                            found.source(),
                            layer.name());
        }
        estimate(rows, basins, centroids, found.rows(), progress.part(0.4, 1));
        return new Estimated(rows, basins);
    }

    /** The covariance takes the larger of two nested sites as the lower one, which such a link would contradict. */
    private void flagLargerThanNextGauge(TargetRows rows, double[] areas) {
        Layer gauged = gauges.rows().layer();
        if (!rows.layer().has("down_id") || !gauged.has("id")) {
            return;
        }
        Map<String, Integer> byId = Ids.index(gauged);
        String[] next = rows.layer().texts("down_id");
        for (int row = 0; row < next.length; row++) {
            Integer gauge = byId.get(Ids.key(next[row]));
            boolean larger =
                    gauge != null && Areas.exceeds(areas[row], gauges.basins().areas()[gauge]);
            rows.flags().addIf(larger, row, Flag.AREA_MISMATCH);
        }
    }

    private void estimate(
            TargetRows rows, NetworkBasins basins, Centroids centroids, List<Related> related, Progress progress) {
        int size = related.size();
        IntFunction<Optional<Basin>> basin = row -> {
            Related near = related.get(row);
            var site =
                    new Site(basins.areas()[row], centroids.x()[row], centroids.y()[row], near.nested(), near.same());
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
            basin.apply(row).ifPresent(found -> flag(rows, row, found, centroids.rough()[row]));
            if (rest[row].exists()) {
                estimates[row] = rest[row];
                rows.flags().addIf(byPolygons != null, row, Flag.BY_CENTROID);
            }
            rows.flags().addIf(!estimates[row].exists(), row, Flag.MISSING_INPUT);
        });
    }

    private void flag(TargetRows rows, int row, Basin basin, boolean rough) {
        Site site = basin.site();
        boolean gauged = layout.isGauge(site);
        rows.flags().addIf(gauged, row, Flag.GAUGED);
        rows.flags().addIf(ranges.excludes(basin.descriptors()), row, Flag.EXTRAPOLATED);
        if (!gauged) {
            rows.flags().addIf(NetworkLayout.isRemote(site, region), row, Flag.FAR_FROM_GAUGES);
            rows.flags().addIf(layout.isMismatched(site), row, Flag.AREA_MISMATCH);
            rows.flags().addIf(rough, row, Flag.NO_CENTROID);
        }
    }

    /** Gives each reach the estimate of the catchment that has its id and its area, so that the two outputs agree. */
    public static TargetRows preferCatchments(Estimated reaches, Estimated catchments) {
        Layer rivers = reaches.rows().layer();
        Layer other = catchments.rows().layer();
        if (!rivers.has("id") || !other.has("id") || catchments.basins().polygons() == null) {
            return reaches.rows();
        }
        Map<String, Integer> byId = Ids.index(other);
        String[] ids = rivers.texts("id");
        TargetRows merged = TargetRows.of(rivers);
        for (int row = 0; row < ids.length; row++) {
            int match = byId.getOrDefault(Ids.key(ids[row]), -1);
            boolean same = match >= 0
                    && catchments.rows().estimates()[match].exists()
                    && Math.abs(reaches.basins().areas()[row]
                                            / catchments.basins().areas()[match]
                                    - 1)
                            <= SAME_AREA;
            TargetRows source = same ? catchments.rows() : reaches.rows();
            merged.estimates()[row] = source.estimates()[same ? match : row];
            merged.flags().addAll(row, source.flags().of(same ? match : row));
        }
        return merged;
    }

    /** Repeats the flags as warnings. Those of the gauges' areas and centroids were given with the fit. */
    public void warnOfFlags(TargetRows rows, boolean areGauges) {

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
}
