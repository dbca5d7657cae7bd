package org.ungauged.table.layout;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A catchment of CAMELS-GB, -DE, -CH or -FR, which has its flow as a volume beside a depth and the weather. */
final class CamelsTable implements Layout {
    private static final Pattern NAME =
            Pattern.compile("CAMELS_.*(?:timeseries|based|tsd)_([A-Za-z\\d-]+)(?:_\\d{8}-\\d{8})?");

    @Override
    public String name() {
        return "CAMELS flows";
    }

    private static int values(Source source) {
        return source.column("dischargevol", "dischargevolobs", "dischargevolm3s", "tsdql");
    }

    @Override
    public boolean holds(Source source) {
        return source.column("date", "tsddate") >= 0
                && source.column("dischargespec", "dischargespecobs", "dischargespecmmd", "tsdqmm") >= 0
                && source.mayRead(values(source));
    }

    @Override
    public void read(Source source, Reading into) {
        Sink out = into.sink(Form.SERIES);
        int ids = source.ids("gaugeid", "id");
        Matcher name = NAME.matcher(source.stem());
        String own = ids >= 0 ? "" : into.idFromName(name.matches() ? name.group(1) : source.stem());
        int date = source.columnFor("date", "tsddate");
        int flow = values(source);
        Measure measure = source.has("tsdql") ? Measure.LITRES : Measure.CUMECS;
        while (source.next()) {
            out.add(ids < 0 ? own : source.cell(ids), source.value(date), source.number(flow), measure);
        }
    }
}
