package org.ungauged.table.layout;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.ungauged.run.Concern;

/**
 * Daily station files of the Global Runoff Data Centre. Older files have an original and a calculated value, and newer
 * ones a single value. Several may follow each other in one text.
 */
final class Grdc implements Layout {
    private static final String TITLE = "GRDC STATION DATA FILE";
    // The superscript 3 seldom survives the encodings that a file has been through.
    private static final String CUMECS = "m.{0,3}s";
    private static final double MISSING = -999;
    private static final double NOT_RECOMMENDED = 99;

    @Override
    public String name() {
        return "daily flows of the GRDC";
    }

    @Override
    public boolean holds(Source source) {
        return source.head().startsWith("#")
                && StringUtils.left(source.head(), 200).contains(TITLE);
    }

    @Override
    public boolean comesWith(String file) {
        return file.matches("(?i).*(_Q_Month.*|\\.mon|json)");
    }

    @Override
    public void read(Source source, Reading into) {
        Sink out = into.sink(Form.SERIES);
        String station = "";
        List<String> header = List.of();
        while (source.next()) {
            String line = source.line();
            if (line.startsWith("#")) {
                String text = line.substring(1).strip();
                String value = StringUtils.substringAfter(text, ':').strip();
                if (text.contains(TITLE)) {
                    station = "";
                    header = List.of();
                } else if (text.startsWith("GRDC-No")) {
                    station = value;
                } else if (text.startsWith("Data Set Content") && !value.contains("DAILY")) {
                    out.reject(station, source.fault("it holds %s; give the file of mean daily discharge", value));
                } else if (text.matches("Unit( of measure)?:.*") && !value.matches(CUMECS)) {
                    out.reject(station, source.fault("its unit is %s; give discharges in m3/s", value));
                }
            } else if (line.startsWith("YYYY")) {
                header = Arrays.stream(source.split(';', 0)).map(Source::key).toList();
            } else {
                day(source, station, header, out);
            }
        }
    }

    private static void day(Source source, String station, List<String> header, Sink out) {
        out.attempt(station, () -> {
            String[] cells = source.split(';', 0);
            if (station.isEmpty() || cells.length < 3 || cells.length != header.size()) {
                throw source.fault(
                        "it is no day below a GRDC-No. and a header, with a cell for each column; give the file as it came");
            }
            double flow = source.number(cells[2]);
            double calculated =
                    header.contains("calculated") ? source.number(cells[header.indexOf("calculated")]) : MISSING;
            if (calculated != MISSING && calculated != flow) {
                out.note(Concern.TABLE_READ, "flows that the GRDC calculated replace other original ones at", station);
                flow = calculated;
            }
            if (header.contains("flag") && source.number(cells[header.indexOf("flag")]) == NOT_RECOMMENDED) {
                out.note(
                        Concern.DOUBTFUL_VALUE,
                        "flows that their provider does not recommend (flag 99) are used at",
                        station);
            }
            out.add(station, cells[0], flow, Measure.CUMECS);
        });
    }
}
