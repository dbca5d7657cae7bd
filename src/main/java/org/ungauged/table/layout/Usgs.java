package org.ungauged.table.layout;

import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices.Mention;

/** What the layouts of the U.S. Geological Survey share. */
final class Usgs {
    private static final int LONGEST_REMARK = 4;
    private static final Map<String, String> OFFSETS = Map.ofEntries(
            Map.entry("AST", "-04:00"),
            Map.entry("EST", "-05:00"),
            Map.entry("EDT", "-04:00"),
            Map.entry("CST", "-06:00"),
            Map.entry("CDT", "-05:00"),
            Map.entry("MST", "-07:00"),
            Map.entry("MDT", "-06:00"),
            Map.entry("PST", "-08:00"),
            Map.entry("PDT", "-07:00"),
            Map.entry("AKST", "-09:00"),
            Map.entry("AKDT", "-08:00"),
            Map.entry("HST", "-10:00"));

    private Usgs() {}

    /** Whether a cell has a remark such as Ice in place of a flow, which is then noted. */
    static boolean isRemark(String cell, Sink out) {
        boolean remark = !cell.isEmpty()
                && cell.length() <= LONGEST_REMARK
                && (StringUtils.isAlpha(cell) || cell.startsWith("*"));
        if (remark) {
            out.note(
                    Concern.MISSING_CODE,
                    "days with these remarks in place of a flow are taken as gaps",
                    new Mention(cell));
        }
        return remark;
    }

    /** A site may have a series for each of its instruments, which mostly follow one another. */
    static double first(String id, double earlier, double next, Sink out) {
        if (!Double.isNaN(earlier) && !Double.isNaN(next) && earlier != next) {
            out.note(
                    Concern.DOUBTFUL_VALUE,
                    "the first of several series of discharge is used where they differ, at",
                    id);
        }
        return Double.isNaN(earlier) ? next : earlier;
    }

    /** With its offset, without which the hour at the end of summer time would come twice. */
    static String zoned(String time, String zone) {
        return time.indexOf(':') < 0 ? time : time + OFFSETS.getOrDefault(zone, "");
    }

    /** A peak in the form that {@link UsgsPeaks} reads. */
    static void peak(Sink out, Source source, String id, String date, double cfs, String codes) {
        out.start(id, source.geometry());
        out.set("peak_dt", date);
        out.set("peak_va", Double.isNaN(cfs) ? null : cfs);
        out.set("peak_cd", codes);
    }
}
