package org.ungauged.study.flow;

import java.time.Month;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ungauged.flow.DailyFlows;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Legacy;
import org.ungauged.table.FlowSeries;

/**
 * The gauges' monthly regimes, from the input {@code series} or the input {@code curves}, long or wide.
 *
 * @param regimes twelve flows from January, with NaN for one that is missing
 */
public record GivenRegimes(String input, List<String> ids, List<double[]> regimes, Flags flags) {
    private static final int MONTHS = DailyFlows.MONTHS;
    private static final Pattern NUMBERED = Pattern.compile("(?:q|m|qm|month|x)?[_ .]?(\\d{1,2})");

    /** Whether a table of curves holds regimes. One with q but no month is a duration curve that lacks its axis. */
    public static boolean areIn(Layer table) {
        return !table.has("exceeded") && (table.has("month") || !table.has("q"));
    }

    public static GivenRegimes read(Legacy call, Progress progress) {
        Layer source = GivenCurves.source(call);
        if (GivenCurves.isSeries(source)) {
            var read = FlowSeries.read(source, call.notices(), progress);
            return new GivenRegimes(
                    source.name(),
                    read.ids(),
                    read.records().stream().map(DailyFlows::regime).toList(),
                    read.flags(call.notices()));
        } else if (source.has("exceeded") && !source.has("month")) {
            throw InputException.that("curves", "holds duration curves; give monthly regimes, or use kind DURATION");
        }
        var groups = FlowSeries.byId(source);
        List<int[]> rows = List.copyOf(groups.values());
        Flags given = Flags.of(source);
        var flags = new Flags(rows.size());
        IntStream.range(0, rows.size()).forEach(place -> flags.addAll(place, given.of(rows.get(place)[0])));
        return new GivenRegimes(
                source.name(),
                List.copyOf(groups.keySet()),
                source.has("month") ? fromLong(source, rows) : fromWide(source, rows, call.notices()),
                flags);
    }

    /** For each row of the gauges, the place of its regime. Those without one that can be used are left out. */
    int[] join(GaugeRows rows, Notices notices) {
        int[] places = GivenCurves.match(rows, ids, input, flags, notices);
        GivenCurves.checkMeans(rows, places, place -> Vectors.mean(regimes.get(place)));
        rows.leaveOut("a flow in every month", row -> !Descriptors.isComplete(regimes.get(places[row])));
        rows.leaveOut("any flow above zero", row -> !(Vectors.mean(regimes.get(places[row])) > 0));
        return places;
    }

    private static List<double[]> fromLong(Layer table, List<int[]> groups) {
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

    private static List<double[]> fromWide(Layer table, List<int[]> groups, Notices notices) {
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
                && named.stream().map(GivenRegimes::month).distinct().count() == MONTHS) {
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
