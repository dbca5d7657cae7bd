package org.ungauged.table.layout;

import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.ungauged.run.Concern;

/** The annual extremes of the Water Survey of Canada and of tidyhydat, in m³/s and in calendar years. */
final class CanadaPeaks implements Layout {
    @Override
    public String name() {
        return "annual maxima of the Water Survey of Canada, whose years are calendar years";
    }

    private static int extreme(Source source) {
        return source.column("peakcode", "peakcodeen", "sumstat");
    }

    private static int values(Source source) {
        return extreme(source) >= 0 ? source.column("value", "peak") : source.has("sym") ? source.column("max") : -1;
    }

    @Override
    public boolean holds(Source source) {
        return CanadaFlows.parameter(source) >= 0
                && source.column("stationnumber", "id") >= 0
                && source.column("year", "date") >= 0
                && source.mayRead(values(source));
    }

    @Override
    public void read(Source source, Reading into) {
        Sink out = into.sink(Form.MAXIMA);
        int station = source.ids("stationnumber", "id");
        int parameter = CanadaFlows.parameter(source);
        int extreme = extreme(source);
        int year = source.columnFor("year", "date");
        int value = values(source);
        if (source.column("peakcode", "peakcodeen", "timezone", "hhmm") < 0) {
            out.note(
                    Concern.LOW_MAXIMA,
                    "its maxima are daily means, which lie below the peaks; give the instantaneous extremes");
        }
        while (source.next()) {
            String id = source.cell(station);
            if (extreme >= 0 && !Strings.CI.startsWith(source.cell(extreme), "max")) {
                out.passOver("minima or means");
            } else if (CanadaFlows.isFlow(source, parameter, out)) {
                out.attempt(
                        id,
                        () -> out.add(
                                id,
                                (long) source.whole(StringUtils.left(source.cell(year), 4)),
                                source.number(value),
                                Measure.CUMECS));
            }
        }
    }
}
