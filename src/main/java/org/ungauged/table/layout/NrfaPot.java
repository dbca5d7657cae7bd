package org.ungauged.table.layout;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices.Mention;

/** The .PT files of the NRFA: peaks over a threshold, of which the largest of each nearly whole water year is taken. */
final class NrfaPot implements Layout {
    private static final int MOST_MISSING_DAYS = 30;

    private record Period(LocalDate from, LocalDate to) {
        static Period of(Source source, String from, String to) {
            return new Period(day(source, from), day(source, to));
        }

        private static LocalDate day(Source source, String text) {
            return Winfap.Peak.of(source, new String[] {text, ""}).day();
        }

        boolean holds(LocalDate day) {
            return !day.isBefore(from) && !day.isAfter(to);
        }
    }

    @Override
    public String name() {
        return "peaks over a threshold of the NRFA, of which the largest of each year is taken";
    }

    @Override
    public boolean holds(Source source) {
        return Winfap.has(source, "POT Values");
    }

    @Override
    public void read(Source source, Reading into) {
        Sink out = into.sink(Form.THRESHOLD_MAXIMA);
        Winfap.noteYears(Winfap.OCTOBER, out);
        List<Winfap.Peak> peaks = new ArrayList<>();
        List<Period> records = new ArrayList<>();
        List<Period> gaps = new ArrayList<>();
        List<Period> rejected = new ArrayList<>();
        String id = Winfap.read(source, (section, cells) -> {
            if (section.equals("potvalues")) {
                peaks.add(Winfap.Peak.of(source, cells));
            } else if (section.equals("potgaps") || section.equals("potrejected")) {
                (section.equals("potgaps") ? gaps : rejected).add(Period.of(source, cells[0], cells[1]));
            } else if (Source.key(cells[0]).equals("recordperiod")) {
                records.add(Period.of(source, cells[1], cells[2]));
            }
        });
        if (records.size() != 1) {
            throw source.fault("it needs one Record Period; give the file as it came");
        }
        gaps.addAll(rejected);
        Map<Integer, Double> largest = new HashMap<>();
        peaks.stream()
                .filter(peak -> peak.flow() >= 0 && rejected.stream().noneMatch(period -> period.holds(peak.day())))
                .forEach(peak -> largest.merge(peak.year(Winfap.OCTOBER), peak.flow(), Math::max));
        Period record = records.get(0);
        for (int year = record.from().getYear(); year <= record.to().getYear() + 1; year++) {
            LocalDate end = LocalDate.of(year, Winfap.OCTOBER, 1);
            List<LocalDate> days = end.minusYears(1).datesUntil(end).toList();
            long missing = days.stream()
                    .filter(day -> !record.holds(day) || gaps.stream().anyMatch(gap -> gap.holds(day)))
                    .count();
            var mention = new Mention(id + " in " + year, id);
            Double flow = largest.get(year);
            if (missing <= MOST_MISSING_DAYS && flow != null) {
                out.add(id, (long) year, flow, Measure.CUMECS);
            } else if (missing <= MOST_MISSING_DAYS) {
                out.note(
                        Concern.DOUBTFUL_VALUE,
                        "these years have no peak over the threshold, so the maxima are too high on average; give the .AM file",
                        mention);
            } else if (days.stream().anyMatch(record::holds)) {
                out.note(
                        Concern.ROWS_PASSED_OVER,
                        "years with over " + MOST_MISSING_DAYS + " days of gaps or rejected periods were left out",
                        mention);
            }
        }
    }
}
