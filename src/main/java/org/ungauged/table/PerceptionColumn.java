package org.ungauged.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.ungauged.flood.Perception;
import org.ungauged.gis.Layer;
import org.ungauged.run.Numbers;

/** The column that tells a band of a gauge's historical years: {@code 127@7250;55@6000}, years at a threshold. */
public final class PerceptionColumn {
    public static final String NAME = "perception";

    private PerceptionColumn() {}

    public static String text(List<Perception> perceptions) {
        return perceptions.stream()
                .map(period -> period.years() + "@"
                        + BigDecimal.valueOf(period.threshold())
                                .stripTrailingZeros()
                                .toPlainString())
                .collect(Collectors.joining(";"));
    }

    public static List<Perception> parse(Layer layer, int row, String text) {
        List<Perception> perceptions = new ArrayList<>();
        for (String period : text.isEmpty() ? new String[0] : text.split(";", -1)) {
            double[] parts = Arrays.stream(period.split("@", -1))
                    .mapToDouble(part -> Numbers.parse(part).orElse(Double.NaN))
                    .toArray();
            boolean sound = parts.length == 2 && parts[0] >= 1 && parts[0] == (int) parts[0] && parts[1] > 0;
            if (!sound || perceptions.size() == HistoricalTables.MOST_PERIODS) {
                throw layer.error(
                        row,
                        "%s is %s; give up to %d periods as years@threshold, as in 127@7250;55@6000",
                        NAME,
                        text,
                        HistoricalTables.MOST_PERIODS);
            }
            perceptions.add(new Perception((int) parts[0], parts[1]));
        }
        return perceptions;
    }
}
