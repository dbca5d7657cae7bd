package org.ungauged.table.layout;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** The cards that PeakFQ reads. One that starts with 3 is a peak, in fixed columns (Flynn and others 2006, table B.2). */
final class Watstore implements Layout {
    private static final Pattern START = Pattern.compile("(?m)^([ZHNY23] ?\\d{7}|[*I])");
    private static final Pattern PEAK = Pattern.compile("(?m)^3[ \\d]\\d{7}[ \\d]{7}[12]\\d{3}[ \\d]{4}[ \\d.]{7}");

    @Override
    public String name() {
        return "USGS peaks in the WATSTORE format";
    }

    @Override
    public boolean holds(Source source) {
        return START.matcher(source.head()).lookingAt()
                && PEAK.matcher(source.head()).find();
    }

    @Override
    public void read(Source source, Reading into) {
        Sink out = into.sink(Form.USGS_PEAKS);
        while (source.next()) {
            String id = source.field(1, 16);
            if (source.line().startsWith("3")) {
                out.attempt(id, () -> {
                    String date = String.join(
                            "-",
                            source.field(16, 20),
                            twoDigits(source.field(20, 22)),
                            twoDigits(source.field(22, 24)));
                    // The codes stand side by side, and Bd and Bm only say how much of the date is known.
                    String codes = source.field(31, 43)
                            .chars()
                            .mapToObj(Character::toString)
                            .collect(Collectors.joining(","));
                    Usgs.peak(out, source, id, date, source.number(source.field(24, 31)), codes);
                });
            } else if ("ZHNYI24*".indexOf(source.line().charAt(0)) < 0) {
                throw source.fault("it is no WATSTORE card; give the file as it came");
            }
        }
    }

    private static String twoDigits(String number) {
        return StringUtils.leftPad(number, 2, '0');
    }
}
