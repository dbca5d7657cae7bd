package org.ungauged.table.layout;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;

/** The collections daily, continuous and peaks of the USGS water-data service, which have a row for each parameter. */
final class UsgsService implements Layout {
    private static final int DISCHARGE = 60;
    // The daily mean, and a reading at an instant.
    private static final Set<String> STATISTICS = Set.of("", "3", "11");
    private static final Map<String, String> PEAK_CODES = Map.of(
            "MAXDAILYMEAN",
            "1",
            "DAMFAILURE",
            "3",
            "LESSTHAN",
            "4",
            "UNKNOWNREGULATION",
            "5",
            "REGULATED",
            "6",
            "HISTORIC",
            "7",
            "GREATERTHAN",
            "8",
            "YEARUNKNOWN",
            "A",
            "URBAN",
            "C",
            "OPPORTUNISTIC",
            "O");

    @Override
    public String name() {
        return "a table of the USGS water-data service";
    }

    @Override
    public boolean holds(Source source) {
        return source.has("monitoringlocationid", "parametercode", "time") && source.mayRead(source.column("value"));
    }

    @Override
    public void read(Source source, Reading into) {
        int waterYear = source.columnFor("year", "wateryear");
        boolean peaks = source.has("wateryear");
        Sink out = into.sink(peaks ? Form.USGS_PEAKS : Form.SERIES);
        int site = source.ids("monitoringlocationid");
        int parameter = source.column("parametercode");
        int statistic = source.column("statisticid");
        int time = source.columnFor("date", "time");
        int value = source.column("value");
        int unit = source.column("unitofmeasure");
        int qualifier = source.column("qualifier");
        int year =
                waterYear >= 0 && source.keys().get(waterYear).equals("year") ? source.column("wateryear") : waterYear;
        Map<String, Measure> measures = new HashMap<>(Map.of("", Measure.CFS));
        while (source.next()) {
            String id = Strings.CS.removeStart(source.cell(site), "USGS-");
            out.attempt(id, () -> {
                if (source.whole(source.cell(parameter)) != DISCHARGE) {
                    out.passOver("the parameter " + source.cell(parameter) + ", which is not discharge,");
                } else if (!peaks && !STATISTICS.contains(StringUtils.stripStart(source.cell(statistic), "0"))) {
                    out.passOver("the statistic " + source.cell(statistic) + ", which is not the mean,");
                } else {
                    Measure measure =
                            measures.computeIfAbsent(source.cell(unit), text -> Measure.require(text, false, source));
                    double flow = source.number(value);
                    if (peaks) {
                        double cfs = measure == Measure.CFS ? flow : flow * measure.convert(1) / Measure.CFS.convert(1);
                        Usgs.peak(
                                out,
                                source,
                                id,
                                date(source.cell(time), source.whole(source.cell(year))),
                                cfs,
                                codes(source.cell(qualifier)));
                    } else {
                        out.add(id, source.value(time), flow, measure);
                    }
                }
            });
        }
    }

    /** The stated water year holds, also where the date is a placeholder or is spelt in another way. */
    private static String date(String time, int waterYear) {
        boolean within = time.matches("\\d{4}-\\d\\d-\\d\\d.*")
                && time.compareTo(waterYear - 1 + "-10") > 0
                && time.compareTo(waterYear + "-10") < 0;
        return within ? time.substring(0, 10) : String.valueOf(waterYear);
    }

    /** The qualifiers are a list, which JSON, R and Python each write in their own way. */
    private static String codes(String qualifiers) {
        return Arrays.stream(StringUtils.split(qualifiers, "[](){}\"',;: "))
                .map(PEAK_CODES::get)
                .filter(Objects::nonNull)
                .collect(Collectors.joining(","));
    }
}
