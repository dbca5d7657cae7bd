package org.ungauged.study.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.Trait;
import org.ungauged.flow.TransferValidation;
import org.ungauged.gis.Layer;
import org.ungauged.regional.Each;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Progress;
import org.ungauged.stats.Partition;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;

/** Settles which descriptors FlowCurveTransfer may choose from, and leaves out the gauges that lack one. */
final class TransferDescriptors {
    // A descriptor that was not asked for may cost no more than a tenth of the gauges.
    private static final double LEAST_SHARE = 0.9;

    private record Read(TraitColumns source, double[][] byRow) {
        int[] having(int[] rows) {
            return Each.where(rows, row -> !isMissingAt(row));
        }

        boolean isMissingAt(int row) {
            return !Descriptors.isComplete(byRow[row]);
        }
    }

    private final @Nullable Layer targets;
    private final GaugeRows rows;
    private final Layer layer;
    private final List<Read> candidates = new ArrayList<>();
    private @Nullable TransferPositions positions;

    TransferDescriptors(GaugeRows rows, @Nullable Layer targets) {
        this.targets = targets;
        this.rows = rows;
        layer = rows.layer();
    }

    /** Reads the gauges' positions. Unless they are needed, a fault in them only costs the methods that use them. */
    void locate(boolean needed, Progress progress) {
        if (needed) {
            positions = TransferPositions.read(layer, progress);
            rows.leaveOut("a position", read(TraitColumns.POSITION)::isMissingAt);
        } else if (TransferPositions.areIn(layer) && (targets == null || TransferPositions.areIn(targets))) {
            try {
                positions = TransferPositions.read(layer, progress);
            } catch (InputException e) {
                String sentence = "The basins' positions are not used. %s.";
                layer.notices().add(Concern.METHOD_SKIPPED, "gauges", sentence, e.getMessage());
            }
        }
    }

    /** Takes the descriptors that the user has named. */
    void take(List<TraitColumns> named) {
        Limits.DESCRIPTORS.check("descriptors", named.size());
        for (TraitColumns source : named) {
            String key = source.name().toLowerCase(Locale.ROOT);
            if (candidates.stream().anyMatch(known -> known.source().name().equalsIgnoreCase(key))) {
                throw InputException.that("descriptors", "names %s twice; give it once", source.name());
            } else if (!source.isPosition()) {
                source.columns().forEach(layer::measurements);
            }
            Read read = read(source);
            rows.leaveOut("a value in " + source.name(), read::isMissingAt);
            candidates.add(read);
        }
    }

    /** Takes the descriptors that the gauges have, and the targets too. */
    void find(Layer flows, JoinedCurves joined) {
        DefaultTraits.of(layer, flows, targets).forEach(source -> candidates.add(read(source)));
        pass("they are the measured flows", read -> repeats(read, joined));
        if (positions != null) {
            candidates.add(read(TraitColumns.POSITION));
        }
        if (!candidates.isEmpty()) {
            rows.leaveOut("descriptors", row -> candidates.stream().allMatch(read -> read.isMissingAt(row)));
        }
        List<Read> affordable = affordable();
        pass("too many gauges lack them", read -> !affordable.contains(read));
        candidates.forEach(read -> rows.leaveOut("a value in " + read.source().name(), read::isMissingAt));
    }

    /** The most complete candidates, as long as nearly all gauges have them all. */
    private List<Read> affordable() {
        int[] complete = rows.rows();
        double fewest =
                Math.min(complete.length, Math.max(TransferValidation.FEWEST_GAUGES, LEAST_SHARE * complete.length));
        List<Read> kept = new ArrayList<>();
        for (Read read : candidates.stream()
                .sorted(Comparator.comparingInt(each -> -each.having(rows.rows()).length))
                .toList()) {
            int[] having = read.having(complete);
            if (having.length >= fewest) {
                kept.add(read);
                complete = having;
            }
        }
        return kept;
    }

    /** A wide table of flow regimes may serve as the gauges too, with the column names of a rainfall regime. */
    private boolean repeats(Read read, JoinedCurves joined) {
        return read.source().form() == Trait.REGIME
                && joined.given().kind() == CurveKind.REGIME
                && Arrays.stream(rows.rows())
                        .allMatch(row -> Partition.square(
                                        read.byRow()[row],
                                        TraitColumns.overMean(joined.curve(row).flows()))
                                < 1e-4);
    }

    private Read read(TraitColumns source) {
        return new Read(source, source.isPosition() && positions != null ? positions.values() : source.read(layer));
    }

    private void pass(String reason, Predicate<Read> test) {
        List<String> names = candidates.stream()
                .filter(test)
                .map(read -> read.source().name())
                .toList();
        candidates.removeIf(test);
        DefaultTraits.warnOfUnused(layer.notices(), reason, names);
    }

    private boolean isConstant(Read read) {
        double[][] values = Vectors.pick(read.byRow(), rows.rows());
        return Arrays.stream(values).allMatch(own -> Arrays.equals(own, values[0]));
    }

    /** Gives the gauges in use their descriptors: the candidates, and after them a position that is none. */
    TransferGauges settle(CurveGauges gauges) {
        pass("they are the same at all gauges", this::isConstant);
        List<TraitColumns> sources =
                new ArrayList<>(candidates.stream().map(Read::source).toList());
        if (positions != null && !sources.contains(TraitColumns.POSITION)) {
            Read place = read(TraitColumns.POSITION);
            if (IntStream.of(rows.rows()).noneMatch(place::isMissingAt) && !isConstant(place)) {
                sources.add(TraitColumns.POSITION);
            }
        }
        return TransferGauges.of(
                gauges, sources, candidates.size(), sources.contains(TraitColumns.POSITION) ? positions : null);
    }
}
