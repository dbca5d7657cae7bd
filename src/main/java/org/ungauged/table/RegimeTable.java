package org.ungauged.table;

import java.time.Month;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ungauged.flow.DailyFlows;
import org.ungauged.gis.Layer;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.stats.Vectors;

/** Tables of monthly regimes, long or wide. Each group of rows gives twelve flows from January, NaN where one is missing. */
final class RegimeTable {
    private static final int MONTHS = DailyFlows.MONTHS;
    private static final Pattern NUMBERED = Pattern.compile("(?:q|m|qm|month|x)?[_ .]?(\\d{1,2})");

    private RegimeTable() {}

    static List<double[]> fromLong(Layer table, List<int[]> groups) {
        double[] months = table.numbers("month");
        double[] flows = FlowSeries.flows(table, "q");
        List<double[]> regimes = new ArrayList<>();
        for (int[] rows : groups) {
            double[] regime = Vectors.filled(MONTHS, Double.NaN);
            int[] seen = new int[MONTHS];
            for (int row : rows) {
                int month = (int) months[row];
                if (month != months[row] || month < 1 || month > MONTHS) {
                    throw table.error(
                            row,
                            "month is %s; give 1 for January to 12 for December",
                            Double.isNaN(months[row]) ? "missing" : Numbers.brief(months[row]));
                } else if (seen[month - 1] > 0) {
                    throw table.error(
                            row,
                            "row %d has the same id and month; give one regime for each gauge, not one for each year",
                            seen[month - 1]);
                }
                seen[month - 1] = row + 1;
                regime[month - 1] = flows[row];
            }
            regimes.add(regime);
        }
        return regimes;
    }

    static List<double[]> fromWide(Layer table, List<int[]> groups, Notices notices) {
        double[][] byMonth = monthColumns(table, notices).stream()
                .map(column -> FlowSeries.flows(table, column))
                .toArray(double[][]::new);
        for (int[] rows : groups) {
            if (rows.length > 1) {
                throw table.error(
                        rows[1],
                        "row %d has the same id; give one regime for each gauge, not one for each year",
                        rows[0] + 1);
            }
        }
        return groups.stream().map(rows -> Vectors.column(byMonth, rows[0])).toList();
    }

    /** From January: by their names, so that a table of water years is read rightly, and else in their order. */
    private static List<String> monthColumns(Layer table, Notices notices) {
        String[] ids = table.texts("id");
        List<String> others = table.names().stream()
                .filter(name -> !name.matches("(?i)flags|q_mean") && !Arrays.equals(table.texts(name), ids))
                .toList();
        List<String> named = IntStream.rangeClosed(1, MONTHS)
                .boxed()
                .flatMap(month -> others.stream().filter(name -> month(name) == month))
                .toList();
        if (named.size() == MONTHS
                && named.stream().map(RegimeTable::month).distinct().count() == MONTHS) {
            return named;
        } else if (others.size() != MONTHS) {
            throw InputException.that(
                    "curves",
                    "is no table of curves that can be read; give id, exceeded and q, or id, month and q,"
                            + " or id and twelve columns such as m01 to m12. Its columns are %s",
                    Notices.names(table.names()));
        }
        notices.add(
                Concern.COLUMN_MATCHED,
                "curves",
                "The columns of the curves are taken as January to December: %s.",
                String.join(", ", others));
        return others;
    }

    /** The month that a column is named for, as in m01, q_1, jan or January; 0 for none. */
    private static int month(String column) {
        Matcher numbered = NUMBERED.matcher(column.toLowerCase(Locale.ROOT));
        if (numbered.matches()) {
            return Integer.parseInt(numbered.group(1));
        }
        String name = column.toUpperCase(Locale.ROOT).replaceFirst("^Q_?", "");
        return Arrays.stream(Month.values())
                .filter(month -> name.length() >= 3 && month.name().startsWith(name))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(0);
    }
}
