package org.ungauged.host.files;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.ungauged.gis.Units;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;

/**
 * The tab-separated tables of the U.S. Geological Survey: comments, a header, a line of formats such as {@code 15s},
 * and rows that leave out their last empty cells. Daily mean discharges, which have a header for each site, become a
 * long series. Any other table keeps its columns, by which the processes know one of peak flows.
 */
final class Rdb {
    private static final Pattern FORMATS = Pattern.compile("(?i)\\d{1,3}[sdn](\t\\d{0,3}[sdn])++\t?");
    // The parameter 00060 is discharge in cubic feet per second, and the statistic 00003 the daily mean.
    private static final Pattern DAILY_FLOW = Pattern.compile("(.*_)?00060_00003");

    private final String name;
    private final Notices notes = new Notices();
    private final Sheet sheet;
    private final Set<String> remarks = new TreeSet<>();
    private List<String> header = List.of();
    private boolean daily;
    private boolean formatsDue;
    private int flow;
    private int line;

    private Rdb(String name) {
        this.name = name;
        sheet = new Sheet(name, Sheet.Kind.COMMAS, notes);
    }

    static boolean holds(String text) {
        return text.lines()
                .filter(line -> !line.startsWith("#") && !line.isBlank())
                .skip(1)
                .limit(1)
                .anyMatch(line -> FORMATS.matcher(line).matches());
    }

    static Sheet read(String text, String name) {
        var file = new Rdb(name);
        text.lines().forEach(file::take);
        if (file.daily) {
            file.notes.add(
                    Concern.UNIT_CONVERTED,
                    "",
                    "it holds USGS daily flows, which were converted from cubic feet per second to m3/s");
        }
        if (!file.remarks.isEmpty()) {
            file.notes.add(
                    Concern.MISSING_CODE,
                    "",
                    "days with these remarks in place of a flow are taken as gaps: %s",
                    Notices.names(file.remarks));
        }
        return file.sheet;
    }

    private void take(String text) {
        line++;
        if (text.startsWith("#") || text.isBlank()) {
            return;
        }
        String[] cells = text.split("\t", -1);
        if (header.isEmpty() || cells[0].equals(header.get(0))) {
            start(List.of(cells));
        } else if (formatsDue && FORMATS.matcher(text).matches()) {
            formatsDue = false;
        } else if (daily) {
            day(Arrays.asList(cells));
        } else {
            String[] row = Arrays.copyOf(cells, Math.max(cells.length, header.size()));
            Arrays.fill(row, cells.length, row.length, "");
            sheet.add(line, row);
        }
    }

    private void start(List<String> names) {
        List<String> flows =
                names.stream().filter(DAILY_FLOW.asMatchPredicate()).toList();
        if (sheet.isEmpty()) {
            daily = !flows.isEmpty() && names.containsAll(List.of("site_no", "datetime"));
            sheet.add(line, daily ? new String[] {"id", "date", "q"} : names.toArray(String[]::new));
        } else if (!daily && !names.equals(header)) {
            throw new InputException(
                    "%s, line %d starts a table with other columns; give each its own file", name, line);
        }
        if (daily && flows.size() != 1) {
            throw new InputException(
                    "%s, line %d has %d columns of daily mean discharge; keep one for each site",
                    name, line, flows.size());
        }
        flow = daily ? names.indexOf(flows.get(0)) : -1;
        header = names;
        formatsDue = true;
    }

    private void day(List<String> cells) {
        String cfs = cell(cells, flow);
        var value = Numbers.parse(cfs);
        boolean remark = cfs.matches("[A-Za-z*]{1,4}");
        if (remark) {
            remarks.add(cfs);
        }
        sheet.add(
                line,
                cell(cells, header.indexOf("site_no")),
                cell(cells, header.indexOf("datetime")),
                value.isPresent()
                        ? String.valueOf(Units.CFS.to(Units.CUMECS, value.getAsDouble()))
                        : remark ? "" : cfs);
    }

    private static String cell(List<String> cells, int column) {
        return column >= 0 && column < cells.size() ? cells.get(column).strip() : "";
    }
}
