package org.ungauged.study.statistic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ungauged.regional.Each;
import org.ungauged.report.Json;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Nesting;

/**
 * Which of the gauges in use share a river. A model stores that, since it may have come from the targets' links.
 *
 * @param source such as {@code ids} or {@code polygons}
 * @param nested for each gauge the others on its flow path
 */
public record NestedGauges(String source, List<int[]> nested) {
    public static NestedGauges of(Nesting.Found found, GaugeRows gauges) {
        List<Nesting.Related> related = gauges.pick(found.rows());
        List<int[]> others = IntStream.range(0, related.size())
                .mapToObj(gauge -> Each.where(related.get(gauge).nested(), other -> other != gauge))
                .toList();
        return new NestedGauges(found.source(), others);
    }

    /** From the fit of a model with this many gauges in use. */
    public static NestedGauges read(Json fit, int gauges) {
        return new NestedGauges(fit.text("nesting"), lists(fit.objects("gauges"), gauges, gauges));
    }

    public Json json() {
        return new Json().put("nesting", source).put("gauges", json(nested));
    }

    static List<Json> json(List<int[]> lists) {
        return lists.stream().map(list -> new Json().put("nested", list)).toList();
    }

    static List<int[]> lists(List<Json> stored, int count, int gauges) {
        List<int[]> lists = stored.stream()
                .map(one -> Arrays.stream(one.numbers("nested"))
                        .mapToInt(index -> (int) index)
                        .toArray())
                .toList();
        if (lists.size() != count
                || lists.stream().flatMapToInt(Arrays::stream).anyMatch(index -> index < 0 || index >= gauges)) {
            throw Json.damaged("its nesting does not fit its gauges");
        }
        return lists;
    }
}
