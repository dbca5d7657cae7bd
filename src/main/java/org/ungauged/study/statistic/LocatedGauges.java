package org.ungauged.study.statistic;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.ungauged.gis.Centroids;
import org.ungauged.kriging.GaugedAreas;
import org.ungauged.kriging.NestedAreas;
import org.ungauged.kriging.NetworkLayout;
import org.ungauged.network.Basins;
import org.ungauged.network.Outline;
import org.ungauged.regional.Gauges;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.Progress;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Nesting;

/**
 * Gauges with their centroids and their nesting. A model stores both, since they may rest on other inputs of the run
 * that made it: the rivers, the targets' links and {@code crs}.
 *
 * @param centroids of every row
 * @param ofLeftOut for each row that is not in use, the gauges on its flow path
 * @param inUse the others, as any estimator takes them
 */
public record LocatedGauges(
        NetworkGauges gauges, Centroids centroids, NestedGauges nesting, List<int[]> ofLeftOut, Gauges inUse) {
    private static final int FEW_GAUGES = 20;

    /** Lays the gauges out, and flags and warns of what is amiss with that. */
    static LocatedGauges of(NetworkGauges gauges, Centroids centroids, NestedGauges nested, List<int[]> ofLeftOut) {
        GaugeRows rows = gauges.rows();
        Gauges inUse =
                gauges.values().at(gauges.basins().gauged(rows, gauges.names(), centroids, nested.nested()), true);
        Arrays.stream(gauges.rough(centroids)).forEach(row -> rows.flags().add(row, Flag.NO_CENTROID));
        check(rows, inUse.layout().nesting());
        return new LocatedGauges(gauges, centroids, nested, ofLeftOut, inUse);
    }

    /** Of the gauges in use, by their centroids. */
    public NetworkLayout layout() {
        return inUse.layout();
    }

    private static void check(GaugeRows rows, NestedAreas nesting) {
        int[] mismatched = rows.rowsOf(nesting::isMismatched);
        Arrays.stream(mismatched).forEach(row -> rows.flags().add(row, Flag.AREA_MISMATCH));
        rows.warn(
                Flag.AREA_MISMATCH,
                mismatched,
                "The gauged tributaries of these gauges add up to over 10 %% more than their area; check"
                        + " the areas and the nesting (flag %s): %s.",
                Flag.AREA_MISMATCH.id());
        if (nesting.pairs() == 0) {
            rows.note(
                    Concern.NO_NESTING,
                    "No two gauges share a river, so nothing shows how far along a river a gauge can be trusted.");
        }
        if (rows.size() < FEW_GAUGES) {
            rows.note(
                    Concern.FEW_GAUGES,
                    "The covariance rests on only %d gauges. The intervals leave out its uncertainty, and may"
                            + " be too narrow.",
                    rows.size());
        }
    }

    /** From the fit of a model, which holds the entries of {@link #json}. */
    public static LocatedGauges read(NetworkGauges gauges, Json fit) {
        int size = gauges.rows().layer().size();
        double[] marks = fit.numbers("centroid_rough", size);
        boolean[] rough = new boolean[size];
        IntStream.range(0, size).forEach(row -> rough[row] = marks[row] == 1);
        var centroids = new Centroids(fit.numbers("centroid_x", size), fit.numbers("centroid_y", size), rough);
        gauges.keepLocated(centroids);
        int used = gauges.rows().size();
        NestedGauges nested = NestedGauges.read(fit, used);
        return of(gauges, centroids, nested, NestedGauges.lists(fit.objects("left_out"), size - used, used));
    }

    public Json json() {
        boolean[] rough = centroids.rough();
        int[] marks =
                IntStream.range(0, rough.length).map(row -> rough[row] ? 1 : 0).toArray();
        return nesting.json()
                .put("left_out", NestedGauges.json(ofLeftOut))
                .put("centroid_x", centroids.x())
                .put("centroid_y", centroids.y())
                .put("centroid_rough", marks);
    }

    /** How each row is related to the gauges in use. */
    List<Nesting.Related> related() {
        Iterator<int[]> next = ofLeftOut.iterator();
        return IntStream.range(0, centroids.x().length)
                .map(gauges.rows()::gaugeOf)
                .mapToObj(gauge ->
                        gauge < 0 ? new Nesting.Related(next.next(), -1) : new Nesting.Related(new int[0], gauge))
                .toList();
    }

    /** The layout with the catchments, which every gauge has to have. */
    NetworkLayout withPolygons(Progress progress) {
        Basins polygons = gauges.basins().polygons();
        if (polygons == null || gauges.withoutPolygon().length > 0) {
            throw Json.damaged("its gauges have lost their polygons");
        }
        List<Outline> whole = polygons.outlines(progress.part(0, 0.5));
        var areas = new GaugedAreas(gauges.rows().pick(whole), progress.part(0.5, 1));
        return new NetworkLayout(layout().nesting(), layout().x(), layout().y(), areas);
    }

    /** The report's entries on the gauges and their layout. */
    public Json report() {
        var report = new Json();
        if (!gauges.values().source().equals(GaugeValues.UNKNOWN)) {
            report.put("sampling_errors", gauges.values().source());
        }
        GaugeRows rows = gauges.rows();
        return report.put("gauges", rows.size())
                .put("crs", gauges.frame().name())
                .put("nesting", nesting.source())
                .put("nested_pairs", layout().nesting().pairs())
                .put("areas_raised", rows.layer().ids(rows.rowsOf(layout().nesting()::isRaised)));
    }
}
