package org.ungauged.table.layout;

import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** The streamflow files of CAMELS-US: site, year, month, day, cubic feet per second and a code, without a header. */
final class Camels implements Layout {
    private static final Pattern ROW =
            Pattern.compile("\\d{7,15}[ \t]+\\d{4}[ \t]+\\d\\d?[ \t]+\\d\\d?[ \t]+-?[\\d.]+[ \t]+[AMP]");

    @Override
    public String name() {
        return "CAMELS-US flows";
    }

    @Override
    public boolean holds(Source source) {
        return ROW.matcher(source.head()).lookingAt();
    }

    @Override
    public void read(Source source, Reading into) {
        Sink out = into.sink(Form.SERIES);
        while (source.next()) {
            String[] cells = StringUtils.split(source.line());
            if (cells.length < 5) {
                throw source.fault("it lacks a site, a date or a flow; give the file as it came");
            }
            out.attempt(
                    cells[0],
                    () -> out.add(
                            cells[0], source.date(cells[1], cells[2], cells[3]), source.number(cells[4]), Measure.CFS));
        }
    }
}
