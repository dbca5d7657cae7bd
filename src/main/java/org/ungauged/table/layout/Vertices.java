package org.ungauged.table.layout;

import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import org.ungauged.run.Concern;

/**
 * France's instantaneous flows are the vertices of a line, and are far apart where it is straight. Without values in
 * between, the quiet days would count as gaps, and the mean of the others would be too high.
 */
final class Vertices {
    private static final int HOUR = 60;
    private static final int LONGEST_MINUTES = 31 * 24 * HOUR;

    private String lastId = "";
    private long lastMinute;
    private double lastFlow = Double.NaN;

    /** Means of hours or days start on the hour, and so are no vertices. */
    static boolean areIn(Source source, int date) {
        boolean found = false;
        while (!found && source.next()) {
            found = minute(source.cell(date)).orElse(0L) % HOUR != 0;
        }
        source.rewind();
        return found;
    }

    private static Optional<Long> minute(String time) {
        try {
            return time.endsWith("Z")
                    ? Optional.of(Math.floorDiv(Instant.parse(time).getEpochSecond(), 60))
                    : Optional.empty();
        } catch (DateTimeParseException none) {
            // The reader of series names the row.
            return Optional.empty();
        }
    }

    /** Adds the whole hours that lead up to a reading, if it is continuous with the one before. */
    void leadTo(String id, String time, double flow, boolean continuous, Measure measure, Sink out) {
        Optional<Long> known = minute(time);
        long minute = known.orElse(lastMinute);
        long span = minute - lastMinute;
        if (continuous && id.equals(lastId) && span <= LONGEST_MINUTES && flow >= 0 && lastFlow >= 0) {
            for (long at = (Math.floorDiv(lastMinute, HOUR) + 1) * HOUR; at < minute; at += HOUR) {
                out.count(
                        Concern.VALUE_DERIVED,
                        "hours were interpolated between readings that are marked as continuous");
                out.add(
                        id,
                        Instant.ofEpochSecond(60 * at).toString(),
                        lastFlow + (flow - lastFlow) * (double) (at - lastMinute) / (double) span,
                        measure);
            }
        }
        lastId = id;
        lastMinute = minute;
        lastFlow = known.isPresent() ? flow : Double.NaN;
    }
}
