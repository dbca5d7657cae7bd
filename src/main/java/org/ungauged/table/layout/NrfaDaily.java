package org.ungauged.table.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.Strings;
import org.ungauged.run.Concern;

/** A series of the UK's National River Flow Archive: lines such as {@code station,id,39001}, then dates and values. */
final class NrfaDaily implements Layout {
    private static final Pattern KEYS = Pattern.compile("(?m)^\"?station\"?,\"?id\"?,");

    @Override
    public String name() {
        return "a series of the NRFA";
    }

    @Override
    public boolean holds(Source source) {
        return Strings.CS.startsWithAny(Strings.CS.removeStart(source.head(), "\""), "file", "database", "station")
                && KEYS.matcher(source.head()).find()
                && source.text().contains("dataType");
    }

    @Override
    public void read(Source source, Reading into) {
        Map<String, String> keys = new HashMap<>();
        boolean more = source.next();
        while (more) {
            // A description may run over several lines, but all of them stand above the data type.
            boolean closed = false;
            for (; more && !(closed && isRow(source)); more = source.next()) {
                String[] cells = source.split(',', 3);
                keys.put(cells[0] + "," + cells[1], cells[2]);
                closed |= cells[0].equals("dataType");
            }
            more = more && values(source, keys, into);
        }
    }

    private static boolean isRow(Source source) {
        return Character.isDigit(source.line()
                .charAt(source.line().startsWith("\"") && source.line().length() > 1 ? 1 : 0));
    }

    /** Whether another station follows. */
    private static boolean values(Source source, Map<String, String> keys, Reading into) {
        String id = keys.getOrDefault("station,id", "");
        String type = keys.getOrDefault("dataType,id", "");
        boolean peaks = type.equals("amax-flow");
        if (!peaks && !Set.of("gdf", "ndf", "cdr").contains(type)) {
            throw source.fault("it holds the data type %s; give gdf, ndf, cdr or amax-flow", type);
        }
        boolean rain = type.equals("cdr");
        Measure measure = Measure.require(keys.getOrDefault("dataType,units", rain ? "mm" : "m3/s"), rain, source);
        Sink out = into.sink(peaks ? Form.MAXIMA : Form.SERIES);
        List<Winfap.Peak> maxima = new ArrayList<>();
        boolean more = true;
        for (; more && isRow(source); more = source.next()) {
            String[] cells = source.split(',', 2);
            if (peaks) {
                maxima.add(Winfap.Peak.of(source, cells));
            } else {
                out.add(id, cells[0], source.number(cells[1]), measure);
            }
        }
        if (peaks) {
            out.note(
                    Concern.DOUBTFUL_VALUE,
                    "this download does not say which years the NRFA rejects, as its .AM files do");
            Winfap.byYear(maxima, Winfap.OCTOBER, source, out)
                    .forEach((year, flow) -> out.add(id, (long) year, flow, measure));
        }
        return more;
    }
}
