package org.ungauged.table.layout;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Flows in the tab-separated text of the USGS's National Water Information System: comments, then for each site a
 * header, a line of formats such as {@code 15s}, and rows that leave out their last empty cells. A file with any other
 * single table, such as peaks, is an ordinary table.
 */
final class UsgsRdb implements Layout {
    private static final Pattern HEADER = Pattern.compile("(?m)^(agency_cd\t)?site_no\tdatetime\t.*+\\R\\d+s\t");
    // The parameter 00060 is discharge in cubic feet per second, and the statistic 00003 the daily mean.
    private static final Pattern FLOW = Pattern.compile("(.*_)?00060(_00003)?");
    private static final Pattern FORMATS = Pattern.compile("\\d+s\t.*");

    @Override
    public String name() {
        return "USGS flows";
    }

    @Override
    public boolean holds(Source source) {
        boolean starts =
                source.head().startsWith("#") || HEADER.matcher(source.head()).lookingAt();
        return starts
                && source.text().contains("00060")
                && HEADER.matcher(source.text()).results().limit(2).count()
                        > (source.text().contains("00060_00003") ? 0 : 1);
    }

    @Override
    public void read(Source source, Reading into) {
        Sink out = into.sink(Form.SERIES);
        Block block = null;
        boolean formatsDue = false;
        while (source.next()) {
            String line = source.line();
            if (line.startsWith("agency_cd\t") || line.startsWith("site_no\t")) {
                block = new Block(List.of(source.split('\t', 0)));
                formatsDue = true;
            } else if (!line.startsWith("#")) {
                if (block == null || block.site < 0 || block.time < 0) {
                    throw source.fault(
                            "it is no row below a header with site_no and datetime; give the file as it came");
                } else if (!formatsDue || !FORMATS.matcher(line).matches()) {
                    block.take(source, out);
                }
                formatsDue = false;
            }
        }
    }

    /** The columns of one site. */
    private static final class Block {
        private final int width;
        private final int site;
        private final int time;
        private final int zone;
        private final int[] flows;

        Block(List<String> names) {
            width = names.size();
            site = names.indexOf("site_no");
            time = names.indexOf("datetime");
            zone = names.indexOf("tz_cd");
            flows = IntStream.range(0, width)
                    .filter(i -> FLOW.matcher(names.get(i)).matches())
                    .toArray();
        }

        void take(Source source, Sink out) {
            String[] cells = source.split('\t', width);
            String id = cells[site];
            out.attempt(id, () -> {
                if (flows.length == 0) {
                    throw source.fault("it has no daily mean discharge (00060_00003)");
                }
                double cfs = Double.NaN;
                for (int column : flows) {
                    cfs = Usgs.first(
                            id,
                            cfs,
                            Usgs.isRemark(cells[column], out) ? Double.NaN : source.number(cells[column]),
                            out);
                }
                out.add(id, Usgs.zoned(cells[time], zone < 0 ? "" : cells[zone]), cfs, Measure.CFS);
            });
        }
    }
}
