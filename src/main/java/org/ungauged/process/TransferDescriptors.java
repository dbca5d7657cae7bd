package org.ungauged.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flow.Trait;
import org.ungauged.gis.Layer;
import org.ungauged.report.Json;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Progress;
import org.ungauged.run.Warnings;
import org.ungauged.stats.Partition;
import org.ungauged.stats.Vectors;

/** Settles which descriptors FlowCurveTransfer may choose from, and leaves out the gauges that lack one. */
final class TransferDescriptors {
    private record Read(TraitColumns source, double[][] byRow) {
        boolean isMissingAt(int row) {
            return !Descriptors.isComplete(byRow[row]);
        }
    }

    private final Call call;
    private final GaugeRows rows;
    private final Layer layer;
    private final List<Read> candidates = new ArrayList<>();
    private @Nullable TransferPositions positions;

    TransferDescriptors(Call call, GaugeRows rows) {
        this.call = call;
        this.rows = rows;
        layer = rows.layer();
    }

    /** Reads the gauges' positions. Unless they are needed, a fault in them only costs the methods that use them. */
    void locate(boolean needed, Progress progress) {
        if (needed) {
            positions = TransferPositions.read(layer, call, progress);
            var read = new Read(TraitColumns.POSITION, positions.values());
            rows.leaveOut("a position", read::isMissingAt);
        } else if (TransferPositions.areIn(layer) && TransferPositions.areIn(call.targets())) {
            try {
                TransferPositions found = TransferPositions.read(layer, call, progress);
                if (call.layer("targets") != null) {
                    found.values(call.targets(), call, progress);
                }
                positions = found;
            } catch (InputException e) {
                call.warnings().add("The basins' positions are not used. %s.", e.getMessage());
            }
        }
    }

    /** Takes the descriptors that the user has named. */
    void take(List<TraitColumns> named) {
        Limits.DESCRIPTORS.check("descriptors", named.size());
        for (TraitColumns source : named) {
            String key = source.name().toLowerCase(Locale.ROOT);
            if (candidates.stream().anyMatch(known -> known.source().name().equalsIgnoreCase(key))) {
                throw new InputException("Input descriptors names %s twice; give it once", source.name());
            } else if (!source.isPosition()) {
                source.columns().forEach(layer::measurements);
            }
            Read read = read(source);
            rows.leaveOut("a value in " + source.name(), read::isMissingAt);
            candidates.add(read);
        }
    }

    /** Takes the known descriptors that all gauges have, and the targets too. The regimes are by row, if any. */
    void find(double[][] regimes) {
        TraitColumns.KNOWN.stream()
                .map(name -> TraitColumns.named(name, layer))
                .filter(source -> source.isIn(layer))
                .forEach(source -> candidates.add(read(source)));
        pass("the targets lack them", read -> !read.source().isIn(call.targets()));
        pass("they are the measured flows", read -> repeats(read, regimes));
        if (positions != null) {
            candidates.add(read(TraitColumns.POSITION));
        }
        if (!candidates.isEmpty()) {
            rows.leaveOut("descriptors", row -> candidates.stream().allMatch(read -> read.isMissingAt(row)));
        }
        pass("some gauges lack them", read -> Arrays.stream(rows.rows()).anyMatch(read::isMissingAt));
    }

    /** A wide table of flow regimes may serve as the gauges too, with the column names of a rainfall regime. */
    private boolean repeats(Read read, double[][] regimes) {
        return read.source().trait().form() == Trait.Form.REGIME
                && regimes.length > 0
                && Arrays.stream(rows.rows()).allMatch(row -> Partition.square(read.byRow()[row], regimes[row]) < 1e-4);
    }

    private Read read(TraitColumns source) {
        return new Read(source, source.isPosition() && positions != null ? positions.values() : source.read(layer));
    }

    private void pass(String reason, Predicate<Read> test) {
        List<String> names = candidates.stream()
                .filter(test)
                .map(read -> read.source().name())
                .toList();
        if (!names.isEmpty()) {
            candidates.removeIf(test);
            call.warnings().add("These descriptors are not used, as %s: %s.", reason, Warnings.names(names));
        }
    }

    private boolean isConstant(Read read) {
        double[][] values = Vectors.pick(read.byRow(), rows.rows());
        return Arrays.stream(values).allMatch(own -> Arrays.equals(own, values[0]));
    }

    /** Once the gauges are settled, the entries of a model: the candidates, and after them a position that is none. */
    Json store() {
        pass("they are the same at all gauges", this::isConstant);
        List<TraitColumns> sources =
                new ArrayList<>(candidates.stream().map(Read::source).toList());
        var stored = new Json().put("candidates", sources.size());
        if (positions != null) {
            Read place = read(TraitColumns.POSITION);
            if (IntStream.of(rows.rows()).noneMatch(place::isMissingAt) && !isConstant(place)) {
                stored.put("positions", positions.json());
                if (sources.stream().noneMatch(TraitColumns::isPosition)) {
                    sources.add(TraitColumns.POSITION);
                }
            }
        }
        return stored.put(
                "descriptors", sources.stream().map(TraitColumns::json).toList());
    }
}
