package org.ungauged.table.layout;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.ungauged.run.Concern;

/** A series from France's Hydroportail. Its unit is the one that was on the screen, and only its name has the station. */
final class Hydroportail implements Layout {
    private static final Pattern CODE = Pattern.compile("([A-Z\\d]\\d{3}[A-Z\\d]{4}(?:\\d\\d)?)[_ -].*");
    private static final Pattern NO_MEANS = Pattern.compile(".*_(QI[XN]|QmM|QJ-?[XN]).*");
    private static final String DOUBTFUL = "12";

    @Override
    public String name() {
        return "flows of Hydroportail";
    }

    private static int values(Source source) {
        List<String> keys = source.keys();
        return IntStream.range(0, keys.size())
                .filter(i -> keys.get(i).startsWith("valeuren"))
                .findFirst()
                .orElse(-1);
    }

    @Override
    public boolean holds(Source source) {
        return source.has("datetu") && source.mayRead(values(source));
    }

    @Override
    public void read(Source source, Reading into) {
        if (NO_MEANS.matcher(source.stem()).matches()) {
            throw source.fault("its name says that it holds extremes or monthly flows; give the daily means, QmnJ");
        }
        int value = values(source);
        String unit = StringUtils.substringAfter(source.header(value).replace('_', ' '), "en ")
                .replace(")", "");
        Measure measure = Measure.require(unit.isEmpty() ? source.header(value) : unit, false, source);
        Sink out = into.sink(Form.SERIES);
        int ids = source.ids("id");
        Matcher code = CODE.matcher(source.stem());
        String own = ids >= 0 ? "" : into.idFromName(code.matches() ? code.group(1) : source.stem());
        int date = source.columnFor("date", "datetu");
        int quality = source.column("qualification");
        while (source.next()) {
            String id = ids < 0 ? own : source.cell(ids);
            noteDoubt(id, source.cell(quality), out);
            out.add(id, source.value(date), source.number(value), measure);
        }
    }

    static void noteDoubt(String id, String qualification, Sink out) {
        if (qualification.equals(DOUBTFUL)) {
            out.note(Concern.DOUBTFUL_VALUE, "flows that are marked as doubtful (qualification 12) are used at", id);
        }
    }
}
