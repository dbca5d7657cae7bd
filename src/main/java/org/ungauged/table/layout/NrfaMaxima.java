package org.ungauged.table.layout;

import java.util.ArrayList;
import java.util.List;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices.Mention;

/** The .AM files of the NRFA's peak flows: annual maxima in m³/s, and the years that are not to be used. */
final class NrfaMaxima implements Layout {
    @Override
    public String name() {
        return "annual maxima of the NRFA";
    }

    @Override
    public boolean holds(Source source) {
        return Winfap.has(source, "AM Values");
    }

    @Override
    public boolean comesWith(String file) {
        return file.matches("(?i)\\d+\\.(cd2|csv|xml)");
    }

    @Override
    public void read(Source source, Reading into) {
        Sink out = into.sink(Form.MAXIMA);
        List<Winfap.Peak> peaks = new ArrayList<>();
        List<int[]> rejected = new ArrayList<>();
        int[] start = {Winfap.OCTOBER};
        String id = Winfap.read(source, (section, cells) -> {
            if (section.equals("amvalues")) {
                peaks.add(Winfap.Peak.of(source, cells));
            } else if (section.equals("amrejected")) {
                rejected.add(new int[] {source.whole(cells[0]), source.whole(cells[cells[1].isEmpty() ? 0 : 1])});
            } else if (section.equals("amdetails") && Source.key(cells[0]).equals("yeartype")) {
                start[0] = Source.key(cells[1]).startsWith("calendar") ? 1 : Winfap.month(cells[2], source);
            }
        });
        Winfap.byYear(peaks, start[0], source, out).forEach((year, flow) -> {
            // The rejected years are named for their start.
            int named = start[0] > 1 ? year - 1 : year;
            if (rejected.stream().anyMatch(span -> span[0] <= named && named <= span[1])) {
                out.note(
                        Concern.ROWS_PASSED_OVER,
                        "the years that the NRFA rejects were left out",
                        new Mention(id + " in " + year, id));
            } else {
                out.add(id, (long) year, flow, Measure.CUMECS);
            }
        });
    }
}
