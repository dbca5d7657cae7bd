package org.ungauged.table.layout;

import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.ungauged.run.Concern;

/** A series from France's Hydroportail. Its unit is the one that was on the screen, and only its name has the station. */
final class Hydroportail implements Layout {
    private static final Pattern CODE = Pattern.compile("([A-Z\\d]\\d{3}[A-Z\\d]{4}(?:\\d\\d)?)[_ -].*");
    private static final Pattern PEAKS = Pattern.compile("_(QIXnJ|QIXM)(?![A-Za-z])");
    private static final Pattern NO_MEANS = Pattern.compile("_(QI[XN]|QmM|QJ-?[XN])");
    // A name such as QmnJ(n=7_glissant) says over how many days, or hours, each value was taken.
    private static final Pattern WINDOW = Pattern.compile("n([JH])\\W?n\\W?(\\d{1,6})");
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
        FrenchPeaks.Span span = span(source);
        Form form = span == FrenchPeaks.Span.NONE ? Form.SERIES : Form.MAXIMA;
        int value = values(source);
        String unit = StringUtils.substringAfter(source.header(value).replace('_', ' '), "en ")
                .replace(")", "");
        Measure measure = Measure.require(unit.isEmpty() ? source.header(value) : unit, false, source);
        Sink out = into.sink(form);
        int ids = source.ids("id");
        Matcher code = CODE.matcher(source.stem());
        String own = ids >= 0 ? "" : into.idFromName(code.matches() ? code.group(1) : source.stem(), form);
        int date = source.columnFor("date", "datetu");
        int quality = source.column("qualification");
        Supplier<String> id = () -> ids < 0 ? own : source.cell(ids);
        if (form == Form.MAXIMA) {
            new FrenchPeaks(source, date, value).read(id, () -> span, quality, measure, out);
            return;
        }
        // The accent of Continuité is not part of a key.
        int continuity = source.column("continuit", "continuite");
        Vertices line = continuity >= 0 && Vertices.areIn(source, date) ? new Vertices() : null;
        while (source.next()) {
            noteDoubt(id.get(), source.cell(quality), out);
            double flow = source.number(value);
            if (line != null) {
                line.leadTo(
                        id.get(),
                        source.cell(date),
                        flow,
                        source.cell(continuity).equals("0"),
                        measure,
                        out);
            }
            out.add(id.get(), source.value(date), flow, measure);
        }
    }

    /** Only the name tells maxima from minima, and daily means from those of a week. */
    private static FrenchPeaks.Span span(Source source) {
        Matcher window = WINDOW.matcher(source.stem());
        if (window.find()
                && Integer.parseInt(window.group(2)) > (window.group(1).equals("J") ? 1 : 24)) {
            throw source.fault("its name says that each value is of more than a day; export it with n=1");
        }
        Matcher peaks = PEAKS.matcher(source.stem());
        if (peaks.find()) {
            return FrenchPeaks.Span.of(peaks.group(1));
        } else if (NO_MEANS.matcher(source.stem()).find() || source.has("datedelamesureduminmaxtu")) {
            throw source.fault(
                    "it holds monthly flows, or extremes that are not named as instantaneous maxima; give the daily means,"
                            + " QmnJ, or the maxima QIXnJ or QIXM under the name that they came with");
        }
        return FrenchPeaks.Span.NONE;
    }

    static void noteDoubt(String id, String qualification, Sink out) {
        if (qualification.equals(DOUBTFUL)) {
            out.note(Concern.DOUBTFUL_VALUE, "flows that are marked as doubtful (qualification 12) are used at", id);
        }
    }
}
