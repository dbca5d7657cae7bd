package org.ungauged.gis;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the numbers of a column or of a table tell of their decimal mark.
 *
 * @param points how many can only have a decimal point, such as 2.5 or 1,234.5
 * @param commas how many can only have a decimal comma
 * @param openPoints how many are like 1.234, which either mark can read
 * @param openCommas how many are like 1,234
 */
public record Marks(long points, long commas, long openPoints, long openCommas) {
    public static final Marks NONE = new Marks(0, 0, 0, 0);
    public static final Marks POINT = new Marks(1, 0, 0, 0);

    private static final Marks COMMA = new Marks(0, 1, 0, 0);
    private static final Marks OPEN_POINT = new Marks(0, 0, 1, 0);
    private static final Marks OPEN_COMMA = new Marks(0, 0, 0, 1);
    // One mistyped cell must not multiply a whole column by 1000.
    private static final int SETTLED_BY_EACH = 4;

    /** Of a column, or null if it holds something other than numbers and gaps. */
    public static @Nullable Marks of(List<? extends @Nullable Object> cells) {
        IntFunction<@Nullable Marks> known = Packed.map(cells, Marks::ofCell);
        Marks sum = NONE;
        for (int row = 0; row < cells.size(); row++) {
            Marks one = cells instanceof Packed packed && packed.decimals(row) >= 0
                    ? ofPlain(packed, row)
                    : known.apply(row);
            if (one == null) {
                return null;
            }
            sum = sum.plus(one);
        }
        return sum;
    }

    /** What {@link #ofCell} finds for such a cell, without its text being made and matched. */
    private static Marks ofPlain(Packed cells, int row) {
        if (cells.decimals(row) != 3) {
            return cells.decimals(row) == 0 ? NONE : POINT;
        }
        double size = Math.abs(cells.spelt(row).doubleValue());
        return size >= 1 && size < 1000 ? OPEN_POINT : POINT;
    }

    static @Nullable Marks ofCell(@Nullable Object cell) {
        if (cell instanceof Number || Cells.isMissing(cell)) {
            return NONE;
        }
        String text = Cells.text(cell);
        boolean point = DecimalMark.POINT.plain(text) != null;
        int at = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
        if (at < 0) {
            return point ? NONE : null;
        }
        if (!point) {
            return DecimalMark.COMMA.plain(text) == null ? null : COMMA;
        }
        if (text.length() - at != ",000".length() || DecimalMark.COMMA.plain(text) == null) {
            return POINT;
        }
        return text.charAt(at) == '.' ? OPEN_POINT : OPEN_COMMA;
    }

    public Marks plus(Marks other) {
        return new Marks(
                points + other.points,
                commas + other.commas,
                openPoints + other.openPoints,
                openCommas + other.openCommas);
    }

    /**
     * The mark of a column that has these counts, or null if neither it nor its table settles that.
     *
     * @param pointIsUsual whether 1.234 has a decimal point where nothing speaks against it
     */
    public @Nullable DecimalMark mark(Marks table, boolean pointIsUsual) {
        if (points > 0 && commas > 0) {
            return null;
        }
        DecimalMark proven = proven();
        if (proven == null) {
            proven = table.proven();
        }
        if (proven != null) {
            return proven;
        }
        return commas + openCommas == 0 && (openPoints == 0 || pointIsUsual) ? DecimalMark.POINT : null;
    }

    private @Nullable DecimalMark proven() {
        if (points > 0 && commas == 0 && SETTLED_BY_EACH * points >= openCommas) {
            return DecimalMark.POINT;
        }
        return commas > 0 && points == 0 && SETTLED_BY_EACH * commas >= openPoints ? DecimalMark.COMMA : null;
    }
}
