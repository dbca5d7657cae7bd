package org.ungauged.host.files;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;

/**
 * Daily station files of the Global Runoff Data Centre, as a long series. Older files have an original and a calculated
 * value, and newer ones a single value. Several may follow each other in one text.
 */
final class Grdc {
    private static final String TITLE = "GRDC STATION DATA FILE";
    // The superscript 3 seldom survives the encodings that a file has been through.
    private static final String CUMECS = "m.{0,3}s";
    private static final double MISSING = -999;
    private static final double NOT_RECOMMENDED = 99;

    private final String name;
    private final Notices notes = new Notices();
    private final Sheet sheet;
    private final Set<String> corrected = new LinkedHashSet<>();
    private final Set<String> doubted = new LinkedHashSet<>();
    private String station = "";
    private List<String> header = List.of();
    private int line;
    private int gaps;

    private Grdc(String name) {
        this.name = name;
        sheet = new Sheet(name, Sheet.Kind.COMMAS, notes);
        sheet.add(0, "id", "date", "q");
    }

    static boolean holds(String text) {
        return text.startsWith("#") && StringUtils.left(text, 200).contains(TITLE);
    }

    static Sheet read(List<String> texts, String name) {
        var file = new Grdc(name);
        for (String text : texts) {
            file.line = 0;
            text.lines().forEach(file::take);
        }
        if (file.gaps > 0) {
            file.notes.add(
                    Concern.MISSING_CODE, "", "days that the GRDC marks with -999 are taken as gaps: %s", file.gaps);
        }
        file.notes.addRows(
                Concern.TABLE_READ,
                "",
                file.corrected,
                "flows that the GRDC calculated replace other original ones at %s");
        file.notes.addRows(
                Concern.DOUBTFUL_VALUE,
                "",
                file.doubted,
                "flows that their provider does not recommend (flag 99) are used at %s");
        return file.sheet;
    }

    private void take(String text) {
        line++;
        if (text.startsWith("#")) {
            describe(text.substring(1).strip());
        } else if (text.startsWith("YYYY")) {
            header = cells(text.toLowerCase(Locale.ROOT));
        } else if (!text.isBlank()) {
            day(cells(text));
        }
    }

    private static List<String> cells(String text) {
        return Arrays.stream(text.split(";", 20)).map(String::strip).toList();
    }

    private void describe(String text) {
        String value = StringUtils.substringAfter(text, ':').strip();
        if (text.contains(TITLE)) {
            station = "";
            header = List.of();
        } else if (text.startsWith("GRDC-No")) {
            station = value;
        } else if (text.startsWith("Data Set Content") && !value.contains("DAILY")) {
            throw fault("it holds " + value + "; give the file of mean daily discharge");
        } else if (text.matches("Unit( of measure)?:.*") && !value.matches(CUMECS)) {
            throw fault("its unit is " + value + "; give discharges in m3/s");
        }
    }

    private void day(List<String> cells) {
        if (station.isEmpty() || cells.size() < 3 || cells.size() != header.size()) {
            throw fault(
                    "it is no day below a GRDC-No. and a header, with a cell for each column; give the file as it came");
        }
        String flow = cells.get(2);
        int calculated = header.indexOf("calculated");
        if (calculated >= 0 && number(cells.get(calculated)) != MISSING) {
            if (number(cells.get(calculated)) != number(flow)) {
                corrected.add(station);
            }
            flow = cells.get(calculated);
        }
        if (header.contains("flag") && number(cells.get(header.indexOf("flag"))) == NOT_RECOMMENDED) {
            doubted.add(station);
        }
        boolean gap = number(flow) == MISSING;
        gaps += gap ? 1 : 0;
        sheet.add(line, station, cells.get(0), gap ? "" : flow);
    }

    private double number(String cell) {
        return Numbers.parse(cell).orElseThrow(() -> fault(cell + " is not a number; give the file as it came"));
    }

    private InputException fault(String text) {
        return new InputException(
                "%s, line %d%s: %s", name, line, station.isEmpty() ? "" : " (station " + station + ")", text);
    }
}
