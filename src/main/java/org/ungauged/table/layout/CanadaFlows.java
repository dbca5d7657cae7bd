package org.ungauged.table.layout;

import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.ungauged.run.Concern;

/**
 * Flows of the Water Survey of Canada in m³/s, as its web site, its services, the Data Explorer and tidyhydat write them:
 * by date, by the day of the year, or with a column for each month.
 */
final class CanadaFlows implements Layout {
    private static final List<String> MONTHS =
            List.of("jan feb mar apr may jun jul aug sep oct nov dec".split(" ", -1));
    // The real-time service numbers the discharge 47, and its daily mean 6.
    private static final Set<String> FLOWS = Set.of("1", "47", "6", "Flow", "flow", "dischargedbit", "discharge");

    @Override
    public String name() {
        return "flows of the Water Survey of Canada";
    }

    static int parameter(Source source) {
        return source.has("stationnumber")
                ? source.column("parameter", "datatypeen")
                : source.column("param", "parameterparamtre");
    }

    /** Whether the row is of a flow. One of anything else is noted, but not the disclaimer that may close a table. */
    static boolean isFlow(Source source, int parameter, Sink out) {
        String text = source.cell(parameter);
        boolean flow = parameter < 0 || FLOWS.contains(text) || FLOWS.contains(Source.key(text));
        if (!flow && !text.isEmpty()) {
            out.passOver(text.equals("2") ? "water levels (PARAM 2)" : "the parameter " + text);
        }
        return flow;
    }

    private static int values(Source source) {
        return parameter(source) >= 0
                ? source.column("value", "flow", "valuevaleur", "jan")
                : source.has("stationnumber", "dischargesymbolen") ? source.column("discharge") : -1;
    }

    @Override
    public boolean holds(Source source) {
        boolean marked = source.column("sym", "symbol", "symbolsymbole", "dischargesymbolen") >= 0;
        return marked
                && source.column("stationnumber", "id") >= 0
                && (source.has("date") || source.has("year", "dd"))
                && source.column("peakcode", "sumstat") < 0
                && source.mayRead(values(source));
    }

    @Override
    public void read(Source source, Reading into) {
        Sink out = into.sink(Form.SERIES);
        int station = source.ids("stationnumber", "id");
        int parameter = parameter(source);
        int date = source.columnFor("date");
        int year = source.column("year");
        int day = source.column("dd");
        int value = values(source);
        int[] months = MONTHS.stream().mapToInt(source::column).toArray();
        while (source.next()) {
            String id = source.cell(station);
            if (isFlow(source, parameter, out)) {
                out.attempt(id, () -> {
                    if (date >= 0) {
                        out.add(id, source.value(date), source.number(value), Measure.CUMECS);
                    } else if (months[0] < 0) {
                        LocalDate first = source.day(source.whole(source.cell(year)), 1, 1);
                        add(id, first, source.whole(source.cell(day)), first.lengthOfYear(), source.number(value), out);
                    } else {
                        for (int month = 0; month < months.length; month++) {
                            LocalDate first = source.day(source.whole(source.cell(year)), month + 1, 1);
                            add(
                                    id,
                                    first,
                                    source.whole(source.cell(day)),
                                    first.lengthOfMonth(),
                                    source.number(months[month]),
                                    out);
                        }
                    }
                });
            }
        }
    }

    /** The tables have a blank cell for a day such as 30 February. */
    private static void add(String id, LocalDate first, int day, int last, double flow, Sink out) {
        if (day >= 1 && day <= last) {
            out.add(id, first.plusDays(day - 1L).toString(), flow, Measure.CUMECS);
        } else if (!Double.isNaN(flow)) {
            out.note(Concern.DOUBTFUL_DATE, "flows on days that do not exist were left out at", id);
        }
    }
}
