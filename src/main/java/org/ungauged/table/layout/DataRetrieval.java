package org.ungauged.table.layout;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** USGS flows as the packages dataRetrieval for R and dataretrieval for Python name their columns. */
final class DataRetrieval implements Layout {
    // R puts an X before a number and may name the instrument; renameNWISColumns writes Flow.
    private static final Pattern FLOW = Pattern.compile(".*00060(00003|00000|00011|mean)?|(.*flow)(inst)?");

    @Override
    public String name() {
        return "USGS flows from dataRetrieval";
    }

    private static int[] flows(Source source) {
        List<String> keys = source.keys();
        // Without its column of codes, a column Flow is the user's own, and may be in any unit.
        int[] flows = IntStream.range(0, keys.size())
                .filter(i -> FLOW.matcher(keys.get(i)).matches())
                .filter(i -> keys.get(i).contains("00060") || source.has("agencycd", keys.get(i) + "cd"))
                .toArray();
        int chosen = source.columnFor("q");
        return chosen < 0
                ? flows
                : Arrays.stream(flows).filter(i -> i == chosen).toArray();
    }

    @Override
    public boolean holds(Source source) {
        return source.has("siteno")
                && source.column("date", "datetime") >= 0
                && Arrays.stream(flows(source)).anyMatch(source::mayRead);
    }

    @Override
    public void read(Source source, Reading into) {
        Sink out = into.sink(Form.SERIES);
        int site = source.ids("siteno");
        int time = source.columnFor("date", "datetime");
        int zone = source.column("tzcd");
        int[] flows = flows(source);
        while (source.next()) {
            String id = source.cell(site);
            out.attempt(id, () -> {
                double cfs = Double.NaN;
                for (int column : flows) {
                    boolean remark = source.value(column) instanceof String && Usgs.isRemark(source.cell(column), out);
                    double own = remark ? Double.NaN : source.number(column);
                    // The service behind the packages marks a gap so.
                    cfs = Usgs.first(id, cfs, own == -999_999 ? Double.NaN : own, out);
                }
                Object when = source.value(time);
                out.add(id, when instanceof String text ? Usgs.zoned(text, source.cell(zone)) : when, cfs, Measure.CFS);
            });
        }
    }
}
