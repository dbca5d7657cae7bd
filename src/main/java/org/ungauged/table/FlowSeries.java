package org.ungauged.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flow.DailyFlows;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Packed;
import org.ungauged.gis.PackedLongs;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

/** The input {@code series}, long or wide: the daily flows of each gauge that has any, in the order of the table. */
public record FlowSeries(List<String> ids, List<DailyFlows> records) {
    /** Flows such as mm a day are converted where areas are known, and otherwise keep their unit. */
    public static FlowSeries read(Layer layer, @Nullable Layer gauges, Notices notices, Progress progress) {
        return of(new SeriesReader(layer, Quantity.FLOW, true, notices).all(new Runoff(gauges, false), progress));
    }

    /** The same, but flows that cannot be converted are refused. */
    static FlowSeries readDischarges(Layer layer, Layer gauges, Notices notices, Progress progress) {
        return of(new SeriesReader(layer, Quantity.FLOW, true, notices).all(new Runoff(gauges, true), progress));
    }

    private static FlowSeries of(List<TimeSeries> gauges) {
        return new FlowSeries(
                gauges.stream().map(TimeSeries::id).toList(),
                gauges.stream()
                        .map(gauge -> new DailyFlows(gauge.days(), gauge.values()))
                        .toList());
    }

    /** The rows of each id of a long table, in the order in which the ids first come. */
    public static Map<String, int[]> byId(Layer layer) {
        Map<String, Group> byKey = new LinkedHashMap<>();
        IntFunction<Group> group = Packed.map(layer.values("id"), value -> {
            String id = Ids.text(value);
            return byKey.computeIfAbsent(Ids.key(id), key -> new Group(id, new PackedLongs()));
        });
        int most = Limits.GAUGES.most();
        for (int row = 0; row < layer.size() && byKey.size() <= most; row++) {
            Group own = group.apply(row);
            if (own.id().isEmpty()) {
                throw layer.error(row, "the id is missing; give every row one");
            }
            own.rows().add(row);
        }
        Limits.GAUGES.check(layer.name(), byKey.size());
        Map<String, int[]> groups = new LinkedHashMap<>();
        for (Group own : byKey.values()) {
            int[] rows = new int[own.rows().size()];
            Arrays.setAll(rows, i -> (int) own.rows().get(i));
            groups.put(own.id(), rows);
        }
        return groups;
    }

    private record Group(String id, PackedLongs rows) {}

    /** A column of flows, with NaN for gaps. */
    public static double[] flows(Layer layer, String column) {
        return TimeSeries.amounts(layer, column, "flow");
    }

    /** What there is to beware of in each record. The warnings say the same. */
    public Flags flags(Notices notices) {
        var flags = new Flags(ids.size());
        flag(flags, Flag.GAPS, "days without a value, which were skipped", days -> days.missing() > 0, notices);
        flag(
                flags,
                Flag.SHORT_RECORD,
                "less than a year of flows",
                days -> days.size() < DailyFlows.YEAR_DAYS,
                notices);
        flag(
                flags,
                Flag.UNEVEN_SEASONS,
                "some months at most half as often as others, which biases their curves",
                DailyFlows::isSeasonal,
                notices);
        flag(flags, Flag.ZERO_FLOWS, "days without flow, which count as 0", days -> days.zeroShare() > 0, notices);
        return flags;
    }

    private void flag(Flags flags, Flag flag, String meaning, Predicate<DailyFlows> test, Notices notices) {
        int[] gauges = IntStream.range(0, ids.size())
                .filter(gauge -> test.test(records.get(gauge)))
                .toArray();
        Arrays.stream(gauges).forEach(gauge -> flags.add(gauge, flag));
        if (gauges.length > 0) {
            notices.addRows(
                    flag,
                    "series",
                    Arrays.stream(gauges).mapToObj(ids::get).toList(),
                    "These series have %s (flag %s): %s.",
                    meaning,
                    flag.id());
        }
    }

    /** For each row of the gauges, the place of its id among those of an input, or −1. */
    public static int[] match(Layer gauges, List<String> ids, String input, Notices notices) {
        Map<String, Integer> rows = Ids.index(gauges);
        int[] places = new int[gauges.size()];
        Arrays.fill(places, -1);
        List<String> unknown = new ArrayList<>();
        for (int place = 0; place < ids.size(); place++) {
            Integer row = rows.get(Ids.key(ids.get(place)));
            if (row == null) {
                unknown.add(ids.get(place));
            } else {
                places[row] = place;
            }
        }
        if (unknown.size() == ids.size()) {
            throw InputException.of(
                    input,
                    "none of its ids, such as %s, is that of a gauge, such as %s; name the right column with"
                            + " columns=gauges.id=NAME",
                    ids.get(0),
                    gauges.label(0));
        } else if (!unknown.isEmpty()) {
            notices.addRows(
                    Concern.UNMATCHED_IDS, input, unknown, "These ids of the input %s match no gauge: %s.", input);
        }
        return places;
    }
}
