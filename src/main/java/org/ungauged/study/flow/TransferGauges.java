package org.ungauged.study.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurveSet;
import org.ungauged.flow.DonorBasins;
import org.ungauged.flow.DurationCurve;
import org.ungauged.flow.TransferValidation;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Progress;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Legacy;

/**
 * The gauges of FlowCurveTransfer, as loaded from the entries of a model.
 *
 * @param byRow the descriptors of all rows of the layer, by trait and then by row
 */
public record TransferGauges(
        GaugeRows rows,
        List<TraitColumns> sources,
        double[][][] byRow,
        @Nullable TransferPositions positions,
        DonorBasins basins) {
    private static final String PURPOSE = "transferring curves";

    /** Joins curves and descriptors to the gauges. Without named descriptors, it finds those that it knows. */
    public static Json store(
            Legacy call, GaugeRows rows, CurveKind kind, List<String> names, boolean placed, Progress progress) {
        List<TraitColumns> named = names.stream()
                .map(name -> TraitColumns.named(name, rows.layer()))
                .toList();
        var descriptors = new TransferDescriptors(call, rows);
        descriptors.locate(placed || named.contains(TraitColumns.POSITION), progress.part(0, 0.2));
        descriptors.take(named);
        Json stored = kind == CurveKind.REGIME
                ? regimes(GivenRegimes.read(call, progress.part(0.2, 1)), call, rows, descriptors, named.isEmpty())
                : durations(GivenCurves.read(call, progress.part(0.2, 1)), call, rows, descriptors, named.isEmpty());
        return stored.put("kind", kind).putAll(descriptors.store());
    }

    private static Json regimes(
            GivenRegimes given, Legacy call, GaugeRows rows, TransferDescriptors descriptors, boolean finding) {
        int[] places = given.join(rows, call.notices());
        double[][] regimes = new double[places.length][];
        for (int row : rows.rows()) {
            regimes[row] = TraitColumns.overMean(given.regimes().get(places[row]));
        }
        settle(rows, descriptors, finding, regimes);
        return curves(rows, places, given.flags(), row -> regimes[row]);
    }

    private static Json durations(
            GivenCurves given, Legacy call, GaugeRows rows, TransferDescriptors descriptors, boolean finding) {
        int[] places = given.join(rows, call.notices());
        settle(rows, descriptors, finding, new double[0][]);
        double[] durations = given.sharedDurations(rows, places);
        if (!GivenCurves.isSeries(GivenCurves.source(call))) {
            warnOfGuessedMeans(given, rows, places);
        }
        return curves(rows, places, given.flags(), row -> {
                    DurationCurve curve = given.curves().get(places[row]);
                    return Arrays.stream(curve.at(durations))
                            .map(flow -> flow / curve.mean())
                            .toArray();
                })
                .put("first", durations[0])
                .put("last", durations[durations.length - 1]);
    }

    /** Validation divides by the same means, so it cannot see their error, which the targets' q_mean does not share. */
    private static void warnOfGuessedMeans(GivenCurves given, GaugeRows rows, int[] places) {
        int[] guessed = Arrays.stream(rows.rows())
                .filter(row -> {
                    DurationCurve curve = given.curves().get(places[row]);
                    return curve.mean()
                            == DurationCurve.ofPoints(curve.exceeded(), curve.flows())
                                    .mean();
                })
                .toArray();
        rows.layer()
                .warn(
                        Concern.ASSUMED_MEAN,
                        guessed,
                        "These curves have no q_mean, so the area under their points is taken as their mean flow: %s."
                                + " If they are coarse or lack their floods, every result is off by a factor that"
                                + " neither validation nor the band shows; add q_mean, which is 1 for curves over"
                                + " their mean.");
    }

    private static void settle(GaugeRows rows, TransferDescriptors descriptors, boolean finding, double[][] regimes) {
        if (finding) {
            descriptors.find(regimes);
        }
        rows.requireAtLeast(TransferValidation.FEWEST_GAUGES, PURPOSE);
    }

    private static Json curves(GaugeRows rows, int[] places, Flags flags, IntFunction<double[]> flows) {
        List<Json> stored = new ArrayList<>();
        for (int row : rows.rows()) {
            stored.add(new Json()
                    .put("row", row)
                    .put("flags", flags.of(places[row]))
                    .put("q", flows.apply(row)));
        }
        return new Json().put("curves", stored);
    }

    /** The gauges in use, from what {@link #store} gave. */
    public static TransferGauges load(GaugeRows rows, Json fit) {
        Layer layer = rows.layer();
        List<Json> stored = fit.objects("curves");
        int[] kept = CurveGauges.keep(rows, stored, TransferValidation.FEWEST_GAUGES);
        CurveKind kind = TransferModel.choice(fit, "kind", CurveKind.class);
        double[] points = kind == CurveKind.REGIME ? CurveSet.months() : CurveGauges.durations(fit);
        var curves = new CurveSet(
                kind,
                points,
                stored.stream()
                        .map(gauge -> TransferModel.amounts(gauge, "q", points.length))
                        .toArray(double[][]::new));
        List<TraitColumns> sources =
                fit.objects("descriptors").stream().map(TraitColumns::of).toList();
        TransferPositions positions = sources.stream().anyMatch(TraitColumns::isPosition)
                ? TransferPositions.of(fit.object("positions"), layer.size())
                : null;
        double[][][] byRow = sources.stream()
                .map(source -> source.isPosition() && positions != null ? positions.values() : source.read(layer))
                .toArray(double[][][]::new);
        double[][][] values =
                Arrays.stream(kept).mapToObj(row -> ofRow(byRow, row)).toArray(double[][][]::new);
        if (!Arrays.stream(values).flatMap(Arrays::stream).allMatch(Descriptors::isComplete)) {
            throw Json.damaged("one of its gauges lacks a descriptor");
        }
        var basins = new DonorBasins(sources.stream().map(TraitColumns::trait).toList(), values, curves);
        return new TransferGauges(rows, sources, byRow, positions, basins);
    }

    /** One row's values by trait. */
    static double[][] ofRow(double[][][] byTrait, int row) {
        return Arrays.stream(byTrait).map(rows -> rows[row]).toArray(double[][]::new);
    }

    /** The trait that is the position, or −1. */
    public int position() {
        return sources.indexOf(TraitColumns.POSITION);
    }

    public List<String> names(int[] terms) {
        return Arrays.stream(terms).mapToObj(term -> sources.get(term).name()).toList();
    }

    List<String> ids(int[] gauges) {
        return IntStream.of(gauges).mapToObj(rows::label).toList();
    }
}
