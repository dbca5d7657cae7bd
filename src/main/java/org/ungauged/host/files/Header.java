package org.ungauged.host.files;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ungauged.gis.Cells;
import org.ungauged.gis.DecimalMark;
import org.ungauged.gis.Units;
import org.ungauged.host.files.Sheet.Line;

/** Finds the header below any titles, comments and export details. */
final class Header {
    private static final Set<String> USUAL =
            Set.of("id", "date", "year", "q_peak", "q_index", "area_km2", "depth_mm", "site_no");
    private static final Pattern DATED = Pattern.compile("\\d{1,4}([-./])\\d\\d?\\1\\d{1,4}");

    private final List<Line> lines;
    // The columns that hold data, as most of the last lines show.
    private final int[] columns;

    private Header(List<Line> lines) {
        this.lines = lines;
        List<Line> filled = lines.stream().filter(line -> !line.isBlank()).toList();
        List<Line> body = filled.stream().filter(line -> !line.isComment()).toList();
        List<Line> last = body.isEmpty() ? filled : body.subList(body.size() / 2, body.size());
        int width = last.stream().mapToInt(line -> line.cells().length).max().orElse(0);
        columns = IntStream.range(0, width)
                .filter(column -> last.stream().anyMatch(line -> line.fills(column)))
                .toArray();
    }

    /** The header's place among the first lines of a file. */
    static int find(List<Line> lines) {
        return new Header(lines).find();
    }

    private int find() {
        int[] wide = IntStream.range(0, lines.size())
                .filter(i -> 2 * covered(i) >= columns.length && covered(i) >= Math.min(2, columns.length))
                .toArray();
        int named = -1;
        for (int i : wide) {
            if (hasUsualNames(i) && (named < 0 || covered(i) > covered(named))) {
                named = i;
            }
        }
        if (named >= 0) {
            return named;
        }
        int dated = aboveDates();
        if (dated >= 0) {
            return dated;
        }
        int[] plain = Arrays.stream(wide).filter(i -> !isRemark(i)).toArray();
        int full = Arrays.stream(plain)
                .filter(i -> covered(i) == columns.length)
                .findFirst()
                .orElse(-1);
        if (full >= 0
                && isWords(full)
                && IntStream.range(full + 1, lines.size()).anyMatch(this::hasNumbers)) {
            return full;
        }
        // A first line that names few columns is still the header if only data follow.
        int first = IntStream.range(0, lines.size())
                .filter(i -> !lines.get(i).isBlank())
                .findFirst()
                .orElse(0);
        return plain.length == 0 || (lines.get(first).cells().length > 1 && isData(plain[0])) ? first : plain[0];
    }

    /** The line of words right above the first date, if keys and values that would pass for a table precede it. */
    private int aboveDates() {
        int above = IntStream.range(0, lines.size())
                        .filter(i -> DATED.matcher(lines.get(i).cell(0)).lookingAt())
                        .findFirst()
                        .orElse(0)
                - 1;
        if (above < 1 || !isWords(above) || isRemark(above) || covered(above) < Math.max(2, covered(above + 1))) {
            return -1;
        }
        return IntStream.range(1, above)
                        .anyMatch(i -> hasNumbers(i) && lines.get(i).fills(0))
                ? above
                : -1;
    }

    private int covered(int line) {
        return (int) Arrays.stream(columns).filter(lines.get(line)::fills).count();
    }

    private Stream<String> cells(int line) {
        return Arrays.stream(lines.get(line).cells()).map(Cells::text).filter(cell -> !cell.isEmpty());
    }

    private boolean isRemark(int line) {
        return lines.get(line).cell(0).startsWith("# ");
    }

    /** Below a header, year and date can be units, and ID beside numbers is Idaho or Indonesia. */
    private boolean hasUsualNames(int line) {
        boolean numbers = hasNumbers(line);
        List<String> usual = cells(line)
                .filter(cell -> !numbers || !cell.equals("ID"))
                .map(cell -> cell.toLowerCase(Locale.ROOT))
                .filter(USUAL::contains)
                .toList();
        return usual.stream().anyMatch(name -> !Units.isUnit(name))
                || (!usual.isEmpty() && cells(line).filter(Units::isUnit).count() == usual.size());
    }

    private boolean hasNumbers(int line) {
        return cells(line).anyMatch(DecimalMark::isNumber);
    }

    private boolean isWords(int line) {
        return !hasNumbers(line)
                && cells(line).noneMatch(Cells::saysMissing)
                && 2 * cells(line).filter(Units::isUnit).count() <= cells(line).count();
    }

    /** A header may have numbers for names, but hardly in its first cell or with decimals. */
    private boolean isData(int line) {
        return cells(line).limit(1).anyMatch(cell -> Character.isDigit(cell.charAt(0)))
                || cells(line).anyMatch(cell -> DecimalMark.isNumber(cell) && !cell.matches("\\d+"));
    }
}
